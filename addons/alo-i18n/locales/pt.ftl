# Model-translated.

## Parts of sentences

verbatim = { $text }
sentences = { $first } { $second }
list-comma = { $others }, { $last }
list-or = { $others } ou { $last }
list-and = { $others } e { $last }
did-you-mean = Você quis dizer { $nearest }?
in-item = Item { $number }: { $problem }

## Keys, and the rules between them

required = Obrigatório.
required-unless = Obrigatório, a menos que { $instead } seja informado.
needed = Necessário quando { $given } é informado.
needed-unless = Necessário quando { $given } é informado, a menos que { $instead } seja informado.
conflict = Não pode ser informado junto com { $given }.
dropped = Ignorado, porque { $given } foi informado.
unused = Não tem efeito sem { $missing }.
unknown-key = Parâmetro desconhecido.
repeated = Foi informado mais de uma vez, com valores diferentes.
nested = Deve ser um valor ou uma lista de valores.
confirm = Há avisos. Confirme para continuar mesmo assim.

## Bounds and lengths

min = Deve ser { $min } ou mais.
max = Deve ser { $max } ou menos.
min-moment = Deve ser { $min } ou depois.
max-moment = Deve ser { $max } ou antes.
between = Deve estar entre { $min } e { $max }.
from-to = Deve ser um valor de { $min } a { $max }.
min-above-max = Não deve ser maior que { $other }.
range-two-ends = Deve ser o menor e o maior valor, com uma vírgula entre eles. Um pode ser omitido.
range-order = O menor valor deve vir primeiro.
negative = Não deve ser negativo.
zero = Não deve ser 0.
min-characters = { $count ->
    [one] Deve ter pelo menos { $count } caractere.
   *[other] Deve ter pelo menos { $count } caracteres.
}
max-characters = { $count ->
    [one] Deve ter no máximo { $count } caractere.
   *[other] Deve ter no máximo { $count } caracteres.
}
min-items = { $count ->
    [one] Deve ter pelo menos { $count } item.
   *[other] Deve ter pelo menos { $count } itens.
}
max-items = { $count ->
    [one] Deve ter no máximo { $count } item.
   *[other] Deve ter no máximo { $count } itens.
}

## Limits. A unit completes too-large.

too-large = Grande demais: no máximo { $max } { $what }.
unit-input-bytes = { $max ->
    [one] byte de entrada
   *[other] bytes de entrada
}
unit-items = { $max ->
    [one] item
   *[other] itens
}
unit-list-items = { $max ->
    [one] item em uma lista
   *[other] itens em uma lista
}
unit-words = { $max ->
    [one] palavra
   *[other] palavras
}
unit-pairs = { $max ->
    [one] parâmetro com valor
   *[other] parâmetros com valor
}
unit-pattern-characters = { $max ->
    [one] caractere em um padrão
   *[other] caracteres em um padrão
}
too-costly = Esta busca é custosa demais.
costly-conditions = Use menos condições ou palavras.
costly-count = Retire a contagem de linhas relacionadas.
costly-counts = Conte por menos de { $relations } relações, ou pergunte apenas se há alguma.
costly-columns = Compare a coluna relacionada com um valor, não com uma coluna.
costly-relations = Siga menos relações.
costly-regex = Use texto simples em vez da expressão regular.
costly-list = Use uma lista mais curta.

## What a value must be. Those that start with a- or an- complete must-be.

must-be = Deve ser { $form }.
must-be-without-commas = Deve ser { $form }. Verifique as vírgulas.
must-be-without-points = Deve ser { $form }, sem pontos de milhar.
a-whole-number = um número inteiro, como 42
a-decimal = um número, como 9.99
a-float = um número, como 3.14
a-date = uma data, como 2024-02-29
a-time = um horário de 00:00 a 23:59:59, como 14:30
an-instant = uma data e um horário, como 2024-02-29 14:30
a-date-or-instant = uma data com ou sem horário, como 2024-02-29 ou 2024-02-29 14:30
# The examples are in the neutral spelling, which a form reads with or without a locale.
a-period = um período, como 2024-02, 2024-02-01..2024-02-29, today ou last 7 days
boolean = Deve ser true ou false (ou yes/no, on/off, 1/0).
choice = Deve ser { $choices }.
not-a-choice = { $text } não é uma das opções.
not-comparable = Não pode ser comparado com um valor.
uuid = Deve ser um UUID, como 67e55044-10b1-426f-9247-bb680e5fe0c8.
ip-address = Deve ser um endereço IP, como 192.0.2.1 ou 2001:db8::1.
ipv4-address = Deve ser um endereço IPv4, como 192.0.2.1.
ipv6-address = Deve ser um endereço IPv6, como 2001:db8::1.
composite-key = Deve ser uma chave de { $count } partes, unidas por “{ $separator }”.
not-utf8 = Deve ser texto em UTF-8.
nul = Deve ser texto em UTF-8 sem o caractere NUL.
open-quote = As aspas são abertas e nunca fechadas.

## Numbers

point-groups = É ambíguo, pois um ponto pode separar os milhares: escreva { $whole } ou { $grouped }.
comma-in-list = Tem duas leituras: “{ $text }” pode ser um número ou dois. Escreva os números sem vírgulas, e um espaço após cada vírgula de uma lista.
decimal-comma-in-list = Tem duas leituras: “{ $text }” pode ser um número ou vários. Escreva um ponto decimal, ou um ponto e vírgula após cada número.
too-many-digits = Deve ter no máximo { $max } dígitos, contando as casas decimais.
float-too-small = Deve ser 0, ou estar a pelo menos 5e-324 de 0.
float-too-large = Deve estar entre -1.79e308 e 1.79e308.
single-precision = Deve ser 0, ou estar entre 1e-45 e 3.4e38 em valor absoluto.
money = Deve ser um valor monetário, com no máximo 2 casas decimais.

## Dates, times and durations

month = { $number ->
    [1] janeiro
    [2] fevereiro
    [3] março
    [4] abril
    [5] maio
    [6] junho
    [7] julho
    [8] agosto
    [9] setembro
    [10] outubro
    [11] novembro
   *[12] dezembro
}
weekday = { $number ->
    [1] segunda-feira
    [2] terça-feira
    [3] quarta-feira
    [4] quinta-feira
    [5] sexta-feira
    [6] sábado
   *[7] domingo
}
date-in-words = { $day } de { $month } de { $year }
date-ambiguous = É ambíguo: escreva { $one } para { $one_in_words }, ou { $other } para { $other_in_words }.
wrong-weekday = A data e o dia da semana devem coincidir: { $date } é { $actual }, não { $typed }.
no-such-month = Deve ser uma data com um mês de 1 a 12.
no-such-day = Deve ser uma data que exista: { $month } de { $year } tem os dias 1 a { $days }.
year-out-of-range = Deve estar entre os anos 1 e 9999.
time-missing = Deve incluir um horário, como { $date } 14:30.
after-time = Deve terminar com o horário, ou com um deslocamento como Z ou +05:30.
time-skipped = Este horário não existe em { $zone }, por causa da mudança de horário.
time-repeated = Este horário ocorre duas vezes em { $zone }, por causa da mudança de horário.
add-offset = Acrescente um deslocamento: { $before } ou { $after }.
zone = Deve ser um fuso horário, como America/Sao_Paulo, UTC ou +05:30.
period-backwards = Não deve terminar antes de começar.
duration = Deve ser uma duração, como 1h 30m, 1:30:00 ou 90 (segundos).
duration-varies = Deve estar em semanas, dias ou unidades menores, pois meses e anos variam de duração.
duration-two-parts = É ambíguo: informe horas, minutos e segundos, como 1:30:00 ou 0:01:30.
duration-signed-days = É ambíguo: escreva uma duração negativa com unidades, como -2d 1h 30m.
duration-too-long = Deve durar no máximo { $max } dias.

## Places

order-latitude-first = latitude,longitude
order-longitude-first = longitude,latitude
order-south-first = sul,oeste,norte,leste
order-west-first = oeste,sul,leste,norte
two-numbers = Digite dois números com ponto decimal como { $order }.
four-numbers = Digite quatro números com ponto decimal como { $order }.
place-out-of-range = Digite { $order }, com a longitude entre -180 e 180 e a latitude entre -90 e 90.
longitude = A longitude deve estar entre -180 e 180.
latitude = A latitude deve estar entre -90 e 90.
south-above-north = A borda sul não deve ficar ao norte da borda norte.

## Regular expressions. The others complete regex.

regex = Expressão regular inválida no caractere { $position }: { $why }.
regex-backtracks = isto pode corresponder ao mesmo texto de formas demais, como (a+)+; use menos repetições ou repetições mais restritas
regex-bad-count = escreva uma quantidade como { "{2}" }, { "{2,}" } ou { "{2,5}" }, ou { "\\{" } para o caractere
regex-large-count = uma quantidade deve ser 255 ou menos
regex-repeated-assertion = ^, $, \b e \B não podem ser repetidos
regex-flags = opções embutidas não são aceitas
regex-named-group = grupos nomeados não são aceitos
regex-unsupported = esta sintaxe não é aceita
regex-too-long = o padrão é longo demais
regex-nul = NUL não é permitido
regex-open-group = este ( nunca é fechado
regex-unopened-group = este ) não fecha nenhum grupo
regex-backwards = este intervalo está invertido
regex-lookaround = lookahead e lookbehind não são aceitos
regex-count-order = a quantidade menor deve vir primeiro
regex-nothing-to-repeat = { $sign } não tem nada para repetir; escreva \{ $sign } para o caractere
regex-special-group = grupos especiais além de (?: não são aceitos
regex-too-deep = os grupos se aninham em mais de { $max } níveis
regex-double-repeat = uma repetição não pode seguir outra
regex-empty-repeat = um grupo que pode ser vazio não pode ser repetido
regex-backreference = retrorreferências não são aceitas
regex-escape = { $escape } não é aceito
regex-lone-backslash = não há nada após a \; escreva \\ para o caractere
regex-bare-class = escreva uma classe nomeada como [[:alpha:]]
regex-range-ends = um intervalo precisa de um caractere em cada ponta; escreva \- para um hífen
regex-open-bracket = este [ nunca é fechado
regex-unknown-class = era esperada uma classe nomeada, como [:alpha:]
regex-collating = nem [. nem [= são aceitos; escreva \[ para o caractere
regex-many-assertions = há ^, $, \b e \B demais
regex-too-large = o padrão fica grande demais; use quantidades menores ou menos classes

## Sorting and paging

sort-both-ways = Ordena por { $key } nos dois sentidos.
sort-direction = Após uma chave de ordenação só pode vir asc ou desc.
needed-to-sort = Necessário para ordenar por { $key }.
cursor = Deve ser um cursor inalterado, de um link para outra página.
cursor-of-other-sort = Foi criado para outra ordenação. Retire-o para começar da primeira página.
pager-pages = Páginas
pager-previous = Anterior
pager-next = Próxima

## Active filters

value-yes = sim
value-no = não
range-between = de { $min } a { $max }
range-from = a partir de { $min }
range-up-to = até { $max }
range-any = qualquer
range-or-empty = { $range } (ou vazio)
range-typed-empty = ou vazio: { $text }
within = a até { $radius } de { $center }

## The words of a form's HTML

form-search = Buscar
form-submit = Enviar
form-clear = Limpar
form-remove = Remover
form-active-filters = Filtros ativos
form-from = De
form-to = Até
form-from-to = De, até
form-comparison = Comparação
form-value = Valor
form-or-empty = Ou vazio
form-box = Retângulo
form-corner = Canto
form-opposite-corner = Canto oposto
form-yes = Sim
form-no = Não
form-any = Qualquer
form-choose = Escolher
form-default = Padrão
form-descending = decrescente
form-and = e
form-or = ou
form-sort = Ordenação
form-page = Página
form-per-page = Por página
form-per-page-help = O número máximo de linhas por página.
form-after = Depois de
form-go-ahead-anyway = Continuar mesmo assim
form-date-spelling = AAAA-MM-DD
form-time-spelling = HH:MM
form-instant-spelling = AAAA-MM-DD HH:MM
form-offset = Deslocamento
form-offset-help = Quantas linhas pular.
form-direction = Sentido
form-direction-help = O sentido da ordenação.
form-direction-ascending = Crescente
form-direction-descending = Decrescente

## Requests that are refused as a whole

body-not-utf8 = O corpo da requisição deve ser UTF-8.
body-charset = O corpo da requisição deve estar codificado em UTF-8.
body-not-json = O corpo da requisição deve ser um objeto JSON: { $error }.
body-cut-off = Não foi possível ler o corpo da requisição até o fim.
body-compressed = O corpo da requisição não deve estar compactado.
content-type = O Content-Type deve ser { $form } ou application/json.
get-with-body = Uma requisição GET não pode ter corpo. Use a query string, ou POST.
json-with-query = Um corpo JSON não pode vir com uma query string. Use um dos dois.
cross-origin = Uma requisição que altera dados deve vir das páginas deste site.
not-found = Não há nada neste endereço.
server-error = Ocorreu um erro no servidor.
unfit-value = Um dos valores não é uma opção do seu campo, ou tem um caractere que o campo não aceita.
time-limit = Isso demorou demais. Restrinja a busca ou tente mais tarde.
busy = Há muitas buscas custosas em andamento. Tente de novo em instantes.
unavailable = O banco de dados não respondeu. Tente de novo em instantes.

## Operators that the visitor picks, and choices for no value

comparison = { $operator } { $value }
operator-any-case = { $operator } (sem distinguir maiúsculas)
operator-exact = é
operator-after = depois de
operator-not-before = não antes de
operator-before = antes de
operator-not-after = não depois de
operator-gt = mais de
operator-gte = pelo menos
operator-lt = menos de
operator-lte = no máximo
operator-contains = contém
operator-startswith = começa com
operator-endswith = termina com
operator-regex = corresponde a
choice-null = Sem valor
choice-empty = Em branco

## JSON values

json-too-large = O JSON pode ter no máximo { $values } valores em { $levels } níveis.
json-nul = O JSON não pode ter um caractere NUL.
json-syntax = JSON inválido, na linha { $line }, coluna { $column }.
