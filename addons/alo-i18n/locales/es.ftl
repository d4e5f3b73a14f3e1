# Model-translated.

## Parts of sentences

verbatim = { $text }
sentences = { $first } { $second }
list-comma = { $others }, { $last }
list-or = { $others } o { $last }
list-and = { $others } y { $last }
did-you-mean = ¿Quiso decir { $nearest }?
in-item = Elemento { $number }: { $problem }

## Keys, and the rules between them

required = Obligatorio.
required-unless = Obligatorio, salvo que se indique { $instead }.
needed = Necesario cuando se indica { $given }.
needed-unless = Necesario cuando se indica { $given }, salvo que se indique { $instead }.
conflict = No se puede indicar junto con { $given }.
dropped = Se ignora porque se indica { $given }.
unused = No tiene efecto sin { $missing }.
unknown-key = Parámetro desconocido.
repeated = Se indica más de una vez, con valores distintos.
nested = Debe ser un valor o una lista de valores.
confirm = Hay advertencias. Confirme para continuar de todos modos.

## Bounds and lengths

min = Debe ser { $min } o más.
max = Debe ser { $max } o menos.
min-moment = Debe ser { $min } o posterior.
max-moment = Debe ser { $max } o anterior.
between = Debe estar entre { $min } y { $max }.
from-to = Debe ser un valor de { $min } a { $max }.
min-above-max = No debe ser mayor que { $other }.
range-two-ends = Debe ser el valor más bajo y el más alto, con una coma entre ellos. Se puede omitir uno.
range-order = El valor más bajo debe ir primero.
negative = No debe ser negativo.
zero = No debe ser 0.
min-characters = { $count ->
    [one] Debe tener al menos { $count } carácter.
   *[other] Debe tener al menos { $count } caracteres.
}
max-characters = { $count ->
    [one] Debe tener como máximo { $count } carácter.
   *[other] Debe tener como máximo { $count } caracteres.
}
min-items = { $count ->
    [one] Debe tener al menos { $count } elemento.
   *[other] Debe tener al menos { $count } elementos.
}
max-items = { $count ->
    [one] Debe tener como máximo { $count } elemento.
   *[other] Debe tener como máximo { $count } elementos.
}

## Limits. A unit completes too-large.

too-large = Demasiado grande: como máximo { $max } { $what }.
unit-input-bytes = { $max ->
    [one] byte de entrada
   *[other] bytes de entrada
}
unit-items = { $max ->
    [one] elemento
   *[other] elementos
}
unit-list-items = { $max ->
    [one] elemento en una lista
   *[other] elementos en una lista
}
unit-words = { $max ->
    [one] palabra
   *[other] palabras
}
unit-pairs = { $max ->
    [one] parámetro con valor
   *[other] parámetros con valor
}
unit-pattern-characters = { $max ->
    [one] carácter en un patrón
   *[other] caracteres en un patrón
}
too-costly = Esta búsqueda es demasiado costosa.
costly-conditions = Use menos condiciones o palabras.
costly-count = Omita el recuento de filas relacionadas.
costly-counts = Cuente a través de menos de { $relations } relaciones, o pregunte solo si hay alguna.
costly-columns = Compare la columna relacionada con un valor, no con una columna.
costly-relations = Siga menos relaciones.
costly-regex = Use texto simple en lugar de la expresión regular.
costly-list = Use una lista más corta.

## What a value must be. Those that start with a- or an- complete must-be.

must-be = Debe ser { $form }.
must-be-without-commas = Debe ser { $form }. Revise las comas.
must-be-without-points = Debe ser { $form }, sin puntos de millar.
a-whole-number = un número entero, como 42
a-decimal = un número, como 9.99
a-float = un número, como 3.14
a-date = una fecha, como 2024-02-29
a-time = una hora de 00:00 a 23:59:59, como 14:30
an-instant = una fecha y una hora, como 2024-02-29 14:30
a-date-or-instant = una fecha con o sin hora, como 2024-02-29 o 2024-02-29 14:30
# The examples are in the neutral spelling, which a form reads with or without a locale.
a-period = un período, como 2024-02, 2024-02-01..2024-02-29, today o last 7 days
boolean = Debe ser true o false (o yes/no, on/off, 1/0).
choice = Debe ser { $choices }.
not-a-choice = { $text } no es una de las opciones.
not-comparable = No se puede comparar con un valor.
uuid = Debe ser un UUID, como 67e55044-10b1-426f-9247-bb680e5fe0c8.
ip-address = Debe ser una dirección IP, como 192.0.2.1 o 2001:db8::1.
ipv4-address = Debe ser una dirección IPv4, como 192.0.2.1.
ipv6-address = Debe ser una dirección IPv6, como 2001:db8::1.
composite-key = Debe ser una clave de { $count } partes, unidas por «{ $separator }».
not-utf8 = Debe ser texto en UTF-8.
nul = Debe ser texto en UTF-8 sin el carácter NUL.
open-quote = Se abren comillas que nunca se cierran.

## Numbers

point-groups = Es ambiguo, porque un punto puede separar los miles: escriba { $whole } o { $grouped }.
comma-in-list = Tiene dos lecturas: «{ $text }» puede ser un número o dos. Escriba los números sin comas, y un espacio tras cada coma de una lista.
decimal-comma-in-list = Tiene dos lecturas: «{ $text }» puede ser un número o varios. Escriba un punto decimal, o un punto y coma tras cada número.
too-many-digits = Debe tener como máximo { $max } dígitos, contando los decimales.
float-too-small = Debe ser 0, o alejarse de 0 al menos 5e-324.
float-too-large = Debe estar entre -1.79e308 y 1.79e308.
single-precision = Debe ser 0, o estar entre 1e-45 y 3.4e38 en valor absoluto.
money = Debe ser un importe, con 2 decimales como máximo.

## Dates, times and durations

month = { $number ->
    [1] enero
    [2] febrero
    [3] marzo
    [4] abril
    [5] mayo
    [6] junio
    [7] julio
    [8] agosto
    [9] septiembre
    [10] octubre
    [11] noviembre
   *[12] diciembre
}
weekday = { $number ->
    [1] lunes
    [2] martes
    [3] miércoles
    [4] jueves
    [5] viernes
    [6] sábado
   *[7] domingo
}
date-in-words = { $day } de { $month } de { $year }
date-ambiguous = Es ambiguo: escriba { $one } para el { $one_in_words }, o { $other } para el { $other_in_words }.
wrong-weekday = La fecha y el día deben coincidir: el { $date } es { $actual }, no { $typed }.
no-such-month = Debe ser una fecha con un mes de 1 a 12.
no-such-day = Debe ser una fecha que exista: { $month } de { $year } tiene los días 1 a { $days }.
year-out-of-range = Debe estar entre los años 1 y 9999.
time-missing = Debe incluir una hora, como { $date } 14:30.
after-time = Debe terminar con la hora, o con un desfase como Z o +05:30.
time-skipped = Esta hora no existe en { $zone }, por el cambio de hora.
time-repeated = Esta hora ocurre dos veces en { $zone }, por el cambio de hora.
add-offset = Añada un desfase: { $before } o { $after }.
zone = Debe ser una zona horaria, como Europe/Madrid, UTC o +05:30.
period-backwards = No debe terminar antes de empezar.
duration = Debe ser una duración, como 1h 30m, 1:30:00 o 90 (segundos).
duration-varies = Debe estar en semanas, días o unidades menores, porque los meses y los años varían de duración.
duration-two-parts = Es ambiguo: indique horas, minutos y segundos, como 1:30:00 o 0:01:30.
duration-signed-days = Es ambiguo: escriba una duración negativa con unidades, como -2d 1h 30m.
duration-too-long = Debe durar como máximo { $max } días.

## Places

order-latitude-first = latitud,longitud
order-longitude-first = longitud,latitud
order-south-first = sur,oeste,norte,este
order-west-first = oeste,sur,este,norte
two-numbers = Introduzca dos números con punto decimal como { $order }.
four-numbers = Introduzca cuatro números con punto decimal como { $order }.
place-out-of-range = Introduzca { $order }, con la longitud entre -180 y 180 y la latitud entre -90 y 90.
longitude = La longitud debe estar entre -180 y 180.
latitude = La latitud debe estar entre -90 y 90.
south-above-north = El borde sur no debe estar al norte del borde norte.

## Regular expressions. The others complete regex.

regex = Expresión regular no válida en el carácter { $position }: { $why }.
regex-backtracks = esto puede coincidir con el mismo texto de demasiadas formas, como (a+)+; use menos repeticiones o más acotadas
regex-bad-count = escriba una cantidad como { "{2}" }, { "{2,}" } o { "{2,5}" }, o { "\\{" } para el carácter
regex-large-count = una cantidad debe ser 255 o menos
regex-repeated-assertion = ^, $, \b y \B no se pueden repetir
regex-flags = no se admiten opciones en línea
regex-named-group = no se admiten grupos con nombre
regex-unsupported = no se admite esta sintaxis
regex-too-long = el patrón es demasiado largo
regex-nul = no se permite NUL
regex-open-group = este ( nunca se cierra
regex-unopened-group = este ) no cierra ningún grupo
regex-backwards = este intervalo está al revés
regex-lookaround = no se admiten lookahead ni lookbehind
regex-count-order = la cantidad menor debe ir primero
regex-nothing-to-repeat = { $sign } no tiene nada que repetir; escriba \{ $sign } para el carácter
regex-special-group = no se admiten grupos especiales salvo (?:
regex-too-deep = los grupos se anidan más de { $max } niveles
regex-double-repeat = una repetición no puede seguir a otra
regex-empty-repeat = un grupo que puede estar vacío no se puede repetir
regex-backreference = no se admiten retrorreferencias
regex-escape = no se admite { $escape }
regex-lone-backslash = no hay nada tras la \; escriba \\ para el carácter
regex-bare-class = escriba una clase con nombre como [[:alpha:]]
regex-range-ends = un intervalo necesita un carácter en cada extremo; escriba \- para un guion
regex-open-bracket = este [ nunca se cierra
regex-unknown-class = se esperaba una clase con nombre, como [:alpha:]
regex-collating = no se admiten [. ni [=; escriba \[ para el carácter
regex-many-assertions = hay demasiados ^, $, \b y \B
regex-too-large = el patrón crece demasiado; use cantidades menores o menos clases

## Sorting and paging

sort-both-ways = Ordena por { $key } en ambos sentidos.
sort-direction = Tras una clave de orden solo puede ir asc o desc.
needed-to-sort = Necesario para ordenar por { $key }.
cursor = Debe ser un cursor sin modificar, de un enlace a otra página.
cursor-of-other-sort = Se creó para otro orden. Omítalo para empezar por la primera página.
pager-pages = Páginas
pager-previous = Anterior
pager-next = Siguiente

## Active filters

value-yes = sí
value-no = no
range-between = de { $min } a { $max }
range-from = desde { $min }
range-up-to = hasta { $max }
range-any = cualquiera
range-or-empty = { $range } (o vacío)
range-typed-empty = o vacío: { $text }
within = a menos de { $radius } de { $center }

## The words of a form's HTML

form-search = Buscar
form-submit = Enviar
form-clear = Limpiar
form-remove = Quitar
form-active-filters = Filtros activos
form-from = Desde
form-to = Hasta
form-from-to = Desde, hasta
form-comparison = Comparación
form-value = Valor
form-or-empty = O vacío
form-box = Rectángulo
form-corner = Esquina
form-opposite-corner = Esquina opuesta
form-yes = Sí
form-no = No
form-any = Cualquiera
form-choose = Elegir
form-default = Predeterminado
form-descending = descendente
form-and = y
form-or = o
form-sort = Orden
form-page = Página
form-per-page = Por página
form-per-page-help = El número máximo de filas por página.
form-after = Después de
form-go-ahead-anyway = Continuar de todos modos
form-date-spelling = AAAA-MM-DD
form-time-spelling = HH:MM
form-instant-spelling = AAAA-MM-DD HH:MM
form-offset = Desplazamiento
form-offset-help = Cuántas filas omitir.
form-direction = Sentido
form-direction-help = El sentido del orden.
form-direction-ascending = Ascendente
form-direction-descending = Descendente

## Requests that are refused as a whole

body-not-utf8 = El cuerpo de la solicitud debe ser UTF-8.
body-charset = El cuerpo de la solicitud debe estar codificado en UTF-8.
body-not-json = El cuerpo de la solicitud debe ser un objeto JSON: { $error }.
body-cut-off = No se pudo leer el cuerpo de la solicitud hasta el final.
body-compressed = El cuerpo de la solicitud no debe estar comprimido.
content-type = El Content-Type debe ser { $form } o application/json.
get-with-body = Una solicitud GET no puede tener cuerpo. Use la cadena de consulta, o POST.
json-with-query = Un cuerpo JSON no puede ir con una cadena de consulta. Use uno de los dos.
cross-origin = Una solicitud que cambia datos debe venir de las páginas de este sitio.
not-found = No hay nada en esta dirección.
server-error = Se produjo un error en el servidor.
unfit-value = Uno de los valores no es una opción de su campo, o tiene un carácter que el campo no admite.
time-limit = Esto tardó demasiado. Acote la búsqueda o inténtelo más tarde.
busy = Hay demasiadas búsquedas costosas en curso. Inténtelo de nuevo en un momento.
unavailable = La base de datos no respondió. Inténtelo de nuevo en un momento.

## Operators that the visitor picks, and choices for no value

comparison = { $operator } { $value }
operator-any-case = { $operator } (sin distinguir mayúsculas)
operator-exact = es
operator-after = después de
operator-not-before = no antes de
operator-before = antes de
operator-not-after = no después de
operator-gt = más de
operator-gte = al menos
operator-lt = menos de
operator-lte = como máximo
operator-contains = contiene
operator-startswith = empieza por
operator-endswith = termina en
operator-regex = coincide con
choice-null = Sin valor
choice-empty = En blanco

## JSON values

json-too-large = El JSON puede tener como máximo { $values } valores en { $levels } niveles.
json-nul = El JSON no puede tener un carácter NUL.
json-syntax = JSON no válido, en la línea { $line }, columna { $column }.
