# Model-translated.

## Where a mistake is, and what could have stood there

ql-at-column = Coluna { $column }: { $problem }
ql-at-line = Linha { $line }, coluna { $column }: { $problem }
ql-quoted = “{ $text }”
ql-expected = Esperava-se { $what }.
ql-expected-instead = Esperava-se { $what }, não { $found }.
ql-did-you-mean = Você quis dizer { $name }?
ql-a-name = um nome
ql-a-value = um valor
ql-an-operator-after = um operador depois de { $name }

## Names and operators

ql-unknown-name = Nome desconhecido: { $name }.
ql-unknown-word = Palavra desconhecida: { $word }.
ql-no-operator = { $name } não tem o operador { $word }.
ql-not-with-null = { $name } não pode ser comparado com null.
ql-only-with-null = { $name } só pode ser comparado com null.
ql-name-a-column = Indique uma de suas colunas.
ql-name-a-column-such-as = Indique uma de suas colunas, como { $name }.
ql-not-comparable = { $left } não pode ser comparado com { $right }.
ql-several-values = { $name } pode ter vários valores para uma mesma linha.

## Values

ql-needs-value = Precisa de um valor.
ql-must-be-list = Deve ser uma lista.
ql-must-be-single-value = Deve ser um único valor.
ql-must-be-single-day = Deve ser um único dia.
ql-must-be-two-values = Devem ser dois valores: o primeiro e o último.
ql-must-be-value = Deve ser um valor: este operador não compara colunas.
ql-must-be-quoted = Deve ser um texto entre aspas.
ql-must-not-be-null = Não pode ser null aqui.
ql-must-be-point = Devem ser dois números: longitude e latitude.
ql-must-be-circle = Devem ser três números: longitude, latitude e 0 ou mais metros.
ql-must-be-box = Devem ser quatro números: oeste, sul, leste e norte.

## The spelling of a query

ql-unexpected = Não se esperava { $text }.
ql-unexpected-character = Não se esperava o caractere U+{ $code }.
ql-list-in-parentheses = Uma lista fica entre ( e ).
ql-text-needs-quotes = O texto precisa de aspas.
ql-dates-need-quotes = Datas e horas precisam de aspas.
ql-unclosed-text = Faltam as aspas de fechamento deste texto.
ql-unknown-escape = Sequência de escape desconhecida. Escreva \\ para uma barra invertida.
ql-half-a-character = Deve ser texto UTF-8, e esta sequência é metade de um par substituto.
ql-number-with-commas = Verifique as vírgulas. Um número como 1250.50 é sempre entendido.
ql-number-with-groups = Escreva os números sem separador de milhares: 1250.50.
ql-comma-in-list = Em uma lista, escreva um ponto para os decimais e um espaço depois de cada vírgula: (1.5, 2).

## The spelling of a JSON filter

ql-json-malformed = Não é um JSON válido: { $cause }.
ql-json-ends-early = Não é um JSON válido: termina cedo demais.
ql-json-unknown-form = Esperava-se { $forms }, ou [operador, nome, valor].
ql-json-list = {"["}"{ $word }", { $members }]
ql-json-after-not = filtro
ql-json-after-quantifier = relação, filtro
ql-json-after-operator = nome, valor
ql-json-zone = {"{"}"zone": nome{"}"}
ql-a-filter = um filtro, como ["exact", "name", "value"]
ql-a-relation = uma relação
ql-a-lookup = um critério
ql-an-object-of-lookups = um objeto de critérios
ql-an-operator-name = o nome de um operador
ql-a-zone-name = o nome de um fuso horário
ql-a-json-value = um texto, um número, true, false ou null
ql-some-text = um texto
ql-in-quotes = { $what } entre aspas

## What a limit counts

ql-unit-bytes =
    { $max ->
        [one] byte
       *[other] bytes
    }
ql-unit-conditions =
    { $max ->
        [one] condição
       *[other] condições
    }
ql-unit-levels =
    { $max ->
        [one] nível de aninhamento
       *[other] níveis de aninhamento
    }
ql-unit-list-items =
    { $max ->
        [one] item em uma lista
       *[other] itens em uma lista
    }
ql-unit-all-list-items = itens em todas as listas juntas
ql-unit-relations =
    { $max ->
        [one] relação em sequência
       *[other] relações em sequência
    }
ql-unit-compared-relations = relações para muitos antes de uma coluna comparada com outra

## Beside a suggested operator

ql-hint-not = não: { $meaning }
ql-hint-equal = igual
ql-hint-containing = contém
ql-hint-greater = maior
ql-hint-greater-or-equal = maior ou igual
ql-hint-less = menor
ql-hint-less-or-equal = menor ou igual
ql-hint-in = um de uma lista
ql-hint-starting-with = começa com
ql-hint-ending-with = termina com
ql-hint-range = no intervalo (primeiro, último)
ql-hint-between = entre dois valores, unidos por and
ql-hint-period = dentro de um período
ql-hint-iexact = igual, em maiúsculas ou minúsculas
ql-hint-regex = corresponde a uma expressão regular
ql-hint-iregex = corresponde a uma expressão regular, em maiúsculas ou minúsculas
ql-hint-near = dentro do raio (longitude, latitude, metros)
ql-hint-far = fora do raio (longitude, latitude, metros)
ql-hint-inside = dentro de (oeste, sul, leste, norte)
ql-hint-search = contém estas palavras
ql-hint-has-key = tem esta chave
ql-hint-json-contains = contém este JSON
ql-hint-empty = vazio
ql-hint-not-empty = não vazio

## Beside a suggested name

ql-type-relation = relação
ql-type-boolean = sim ou não
ql-type-integer = número inteiro
ql-type-float = número de ponto flutuante
ql-type-decimal = número decimal
ql-type-text = texto
ql-type-uuid = UUID
ql-type-ip-address = endereço IP
ql-type-date = data
ql-type-time = hora
ql-type-datetime = data e hora
ql-type-duration = duração
ql-type-choice = opção
ql-type-place = local
ql-type-list = lista
ql-type-fulltext = texto completo
ql-type-opaque = dados

## Beside a suggested period

ql-period-today = hoje
ql-period-yesterday = ontem
ql-period-last-7-days = últimos 7 dias
ql-period-this-week = esta semana
ql-period-last-week = semana passada
ql-period-this-month = este mês
ql-period-last-month = mês passado
ql-period-this-year = este ano
ql-period-last-year = ano passado
