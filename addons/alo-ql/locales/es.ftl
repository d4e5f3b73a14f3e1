# Model-translated.

## Where a mistake is, and what could have stood there

ql-at-column = Columna { $column }: { $problem }
ql-at-line = Línea { $line }, columna { $column }: { $problem }
ql-quoted = «{ $text }»
ql-expected = Se esperaba { $what }.
ql-expected-instead = Se esperaba { $what }, no { $found }.
ql-did-you-mean = ¿Quiso decir { $name }?
ql-a-name = un nombre
ql-a-value = un valor
ql-an-operator-after = un operador después de { $name }

## Names and operators

ql-unknown-name = Nombre desconocido: { $name }.
ql-unknown-word = Palabra desconocida: { $word }.
ql-no-operator = { $name } no tiene el operador { $word }.
ql-not-with-null = { $name } no se puede comparar con null.
ql-only-with-null = { $name } solo se puede comparar con null.
ql-name-a-column = Indique una de sus columnas.
ql-name-a-column-such-as = Indique una de sus columnas, como { $name }.
ql-not-comparable = { $left } no se puede comparar con { $right }.
ql-several-values = { $name } puede tener varios valores para una misma fila.

## Values

ql-needs-value = Necesita un valor.
ql-must-be-list = Debe ser una lista.
ql-must-be-single-value = Debe ser un solo valor.
ql-must-be-single-day = Debe ser un solo día.
ql-must-be-two-values = Deben ser dos valores: el primero y el último.
ql-must-be-value = Debe ser un valor: este operador no compara columnas.
ql-must-be-quoted = Debe ser un texto entre comillas.
ql-must-not-be-null = No puede ser null aquí.
ql-must-be-point = Deben ser dos números: longitud y latitud.
ql-must-be-circle = Deben ser tres números: longitud, latitud y 0 o más metros.
ql-must-be-box = Deben ser cuatro números: oeste, sur, este y norte.

## The spelling of a query

ql-unexpected = No se esperaba { $text }.
ql-unexpected-character = No se esperaba el carácter U+{ $code }.
ql-list-in-parentheses = Una lista va entre ( y ).
ql-text-needs-quotes = El texto va entre comillas.
ql-dates-need-quotes = Las fechas y las horas van entre comillas.
ql-unclosed-text = A este texto le faltan las comillas de cierre.
ql-unknown-escape = Secuencia de escape desconocida. Escriba \\ para una barra invertida.
ql-half-a-character = Debe ser texto UTF-8, y esta secuencia es la mitad de un par sustituto.
ql-number-with-commas = Revise las comas. Un número como 1250.50 siempre se entiende.
ql-number-with-groups = Escriba los números sin separador de miles: 1250.50.
ql-comma-in-list = En una lista, escriba un punto para los decimales y un espacio después de cada coma: (1.5, 2).

## The spelling of a JSON filter

ql-json-malformed = No es JSON válido: { $cause }.
ql-json-ends-early = No es JSON válido: termina antes de tiempo.
ql-json-unknown-form = Se esperaba { $forms }, o bien [operador, nombre, valor].
ql-json-list = {"["}"{ $word }", { $members }]
ql-json-after-not = filtro
ql-json-after-quantifier = relación, filtro
ql-json-after-operator = nombre, valor
ql-json-zone = {"{"}"zone": nombre{"}"}
ql-a-filter = un filtro, como ["exact", "name", "value"]
ql-a-relation = una relación
ql-a-lookup = un criterio
ql-an-object-of-lookups = un objeto de criterios
ql-an-operator-name = el nombre de un operador
ql-a-zone-name = el nombre de una zona horaria
ql-a-json-value = un texto, un número, true, false o null
ql-some-text = un texto
ql-in-quotes = { $what } entre comillas

## What a limit counts

ql-unit-bytes =
    { $max ->
        [one] byte
       *[other] bytes
    }
ql-unit-conditions =
    { $max ->
        [one] condición
       *[other] condiciones
    }
ql-unit-levels =
    { $max ->
        [one] nivel de anidamiento
       *[other] niveles de anidamiento
    }
ql-unit-list-items =
    { $max ->
        [one] elemento en una lista
       *[other] elementos en una lista
    }
ql-unit-all-list-items = elementos entre todas las listas
ql-unit-relations =
    { $max ->
        [one] relación seguida
       *[other] relaciones seguidas
    }
ql-unit-compared-relations = relaciones a muchos antes de una columna que se compara con otra

## Beside a suggested operator

ql-hint-not = no: { $meaning }
ql-hint-equal = igual
ql-hint-containing = contiene
ql-hint-greater = mayor
ql-hint-greater-or-equal = mayor o igual
ql-hint-less = menor
ql-hint-less-or-equal = menor o igual
ql-hint-in = uno de una lista
ql-hint-starting-with = empieza por
ql-hint-ending-with = termina en
ql-hint-range = en el intervalo (primero, último)
ql-hint-between = entre dos valores, unidos por and
ql-hint-period = dentro de un periodo
ql-hint-iexact = igual, en mayúsculas o minúsculas
ql-hint-regex = coincide con una expresión regular
ql-hint-iregex = coincide con una expresión regular, en mayúsculas o minúsculas
ql-hint-near = dentro del radio (longitud, latitud, metros)
ql-hint-far = fuera del radio (longitud, latitud, metros)
ql-hint-inside = dentro de (oeste, sur, este, norte)
ql-hint-search = contiene estas palabras
ql-hint-has-key = tiene esta clave
ql-hint-json-contains = contiene este JSON
ql-hint-empty = vacío
ql-hint-not-empty = no vacío

## Beside a suggested name

ql-type-relation = relación
ql-type-boolean = sí o no
ql-type-integer = número entero
ql-type-float = número de coma flotante
ql-type-decimal = número decimal
ql-type-text = texto
ql-type-uuid = UUID
ql-type-ip-address = dirección IP
ql-type-date = fecha
ql-type-time = hora
ql-type-datetime = fecha y hora
ql-type-duration = duración
ql-type-choice = opción
ql-type-place = lugar
ql-type-list = lista
ql-type-fulltext = texto completo
ql-type-opaque = datos

## Beside a suggested period

ql-period-today = hoy
ql-period-yesterday = ayer
ql-period-last-7-days = últimos 7 días
ql-period-this-week = esta semana
ql-period-last-week = la semana pasada
ql-period-this-month = este mes
ql-period-last-month = el mes pasado
ql-period-this-year = este año
ql-period-last-year = el año pasado
