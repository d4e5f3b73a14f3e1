# Model-translated.

## The page

builder-title = Relatórios
builder-new-report = Novo relatório
builder-start-from = Começar por
builder-update = Atualizar a prévia
builder-yes = Sim
builder-no = Não
builder-automatic = Automático

## Columns

builder-columns = Colunas
builder-columns-help = Para agrupar, mostre uma soma, uma média ou o número de linhas. As outras colunas formam então os grupos.
builder-add-column = Adicionar uma coluna
builder-raise-column = Mover a coluna { $number } para cima
builder-remove-column = Remover a coluna { $number }
builder-distinct = Mostrar linhas iguais só uma vez
builder-field = Campo
builder-choose-field = Escolha um campo…
builder-number-of-rows = Número de linhas
builder-show = Mostrar
builder-show-each = Cada valor
builder-show-sum = Soma
builder-show-average = Média
builder-show-min = Mínimo
builder-show-max = Máximo
builder-show-count = Contagem
builder-show-count-distinct = Contagem distinta
builder-heading = Título
builder-sort = Ordenar
builder-sort-ascending = Crescente
builder-sort-descending = Decrescente
builder-sort-then-ascending = Depois crescente
builder-sort-then-descending = Depois decrescente

## Labels. $name is a field's label, and $lower is the same with a small first letter.

builder-behind = { $way } › { $name }
builder-count = Contagem
builder-heading-count = Contagem: { $name }
builder-heading-count-distinct = Contagem distinta: { $name }
builder-heading-sum = Soma: { $name }
builder-heading-average = Média: { $name }
builder-heading-min = Mínimo: { $name }
builder-heading-max = Máximo: { $name }
builder-part-count = { $name } (contagem)
builder-part-sum = { $name } (soma)
builder-part-average = { $name } (média)
builder-part-min = { $name } (mínimo)
builder-part-max = { $name } (máximo)
builder-part-date = { $name } (dia)
builder-part-time = { $name } (horário)
builder-part-year = { $name } (ano)
builder-part-iso-year = { $name } (ano ISO)
builder-part-quarter = { $name } (trimestre)
builder-part-month = { $name } (mês)
builder-part-week = { $name } (semana)
builder-part-day = { $name } (dia do mês)
builder-part-week-day = { $name } (dia da semana, domingo = 1)
builder-part-iso-week-day = { $name } (dia da semana, segunda = 1)
builder-part-hour = { $name } (hora)
builder-part-minute = { $name } (minuto)
builder-part-second = { $name } (segundo)

## Criteria

builder-criteria = Critérios
builder-no-criteria = Nenhum ainda, então todas as linhas contam.
builder-add-criterion = Adicionar um critério
builder-remove-criterion = Remover o critério { $number }
builder-match = Uma linha deve atender a
builder-match-all = todos
builder-match-any = pelo menos um
builder-kept = Salvo por outro programa:
builder-test = Comparação
builder-value = Valor
builder-test-is = é
builder-test-is-not = não é
builder-test-is-one-of = é um de
builder-test-is-none-of = não é nenhum de
builder-test-contains = contém
builder-test-does-not-contain = não contém
builder-test-starts-with = começa com
builder-test-ends-with = termina com
builder-test-matches = corresponde a
builder-test-is-above = é maior que
builder-test-is-at-least = é no mínimo
builder-test-is-below = é menor que
builder-test-is-at-most = é no máximo
builder-test-is-between = está entre
builder-test-is-during = está no período
builder-test-is-not-during = não está no período
builder-test-is-before = é anterior a
builder-test-is-on-or-before = é até
builder-test-is-on-or-after = é a partir de
builder-test-is-after = é posterior a
builder-test-is-empty = está vazio
builder-test-is-not-empty = não está vazio

## Periods

builder-period-example = ano passado, 2024-03 ou um dia
builder-today = hoje
builder-yesterday = ontem
builder-this-week = esta semana
builder-last-week = semana passada
builder-this-month = este mês
builder-last-month = mês passado
builder-this-quarter = este trimestre
builder-last-quarter = trimestre passado
builder-this-year = este ano
builder-last-year = ano passado
builder-last-7-days = últimos 7 dias
builder-last-30-days = últimos 30 dias
builder-last-90-days = últimos 90 dias
builder-last-12-months = últimos 12 meses

## The preview. $all is the number of rows, written for reading.

builder-preview = Prévia
builder-rows =
    { $count ->
        [one] { $all } linha
       *[other] { $all } linhas
    }
builder-first-rows = As primeiras { $shown } de { $all } linhas
builder-total = Total
builder-export = Exportar
builder-no-rows = Nenhuma linha atende aos critérios.
builder-no-preview = Não é possível mostrar o relatório:

## Charts

builder-chart = Gráfico
builder-chart-automatic = Automático
builder-chart-bar = Barras
builder-chart-line = Linha
builder-chart-hidden = Nenhum
builder-draw = Desenhar
builder-caption = { $measure } por { $groups }
builder-chart-cut = ({ $shown } de { $all } grupos)
builder-bar-chart = Gráfico de barras. Máximo: { $highest }. Mínimo: { $lowest }.
builder-line-chart = Gráfico de linhas. Máximo: { $highest }. Mínimo: { $lowest }.
builder-empty-group = (vazio)

## Saved reports

builder-save-as = Salvar como
builder-name = Nome do relatório
builder-save = Salvar
builder-rename = Renomear
builder-save-own = Salvar com outro nome cria uma cópia.
builder-save-copy = Salvar cria uma cópia sua.
builder-saved = O relatório foi salvo.
builder-your-reports = Seus relatórios
builder-none-saved = O que você salvar aparece aqui.
builder-delete = Excluir
builder-delete-for-good = Excluir definitivamente

## Faults

builder-unfit-test = Esta comparação não serve para este campo.
builder-no-value = Informe um valor.
builder-cannot-show = A ordenação deste relatório não pode ser representada aqui. Ele pode ser exportado.
builder-no-such-control = O editor de relatórios não tem esse controle ou opção.
builder-not-utf8 = Deve ser texto UTF-8.
builder-not-owner = Só o proprietário pode excluir um relatório.
builder-unit-rows = linhas
builder-unit-values = valores
