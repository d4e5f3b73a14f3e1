# Model-translated.

## Definitions

report-version = Este relatório tem a versão de formato { $version }. Só é possível ler a { $known }.
report-not-a-report = Não é um relatório: { $cause }.
report-not-json = JSON inválido: { $cause }.
report-unknown-model = Não há relatórios sobre “{ $model }”.
report-did-you-mean = Você quis dizer { $name }?

## Columns

report-no-columns = Escolha pelo menos uma coluna.
report-no-path = Falta o nome de uma coluna.
report-not-available = A coluna “{ $name }” não está disponível.
report-relation = { $name } é uma relação. Escolha uma de suas colunas.
report-not-readable = { $name } pode ser usado em um filtro, mas não exibido.
report-no-aggregate = A função { $aggregate } não se aplica a { $name }.
report-several = { $name } tem vários valores em uma linha.
report-use-aggregate = Use { $name }, que tem apenas um.
report-start-there = Comece o relatório pelo modelo que tem essa coluna.
report-group-by-it = Agrupe por essa coluna adicionando uma contagem ou uma soma.
report-group-by-items = Agrupe pelos seus itens ou mostre quantos são.
report-one-relation = Um relatório só pode agrupar por uma relação desse tipo.
report-repeated = Outra coluna já se chama “{ $heading }”. Dê outro título a uma delas.
report-no-such-column = Não existe a coluna { $column }. Elas são contadas a partir de 0.
report-sorted-already = O relatório já está ordenado pela coluna { $column }.
report-unit-columns = colunas
report-unit-relations = relações nas colunas

## Names and headings

report-blank = Não pode ficar em branco.
report-too-long = Deve ter no máximo { $max } caracteres.
report-one-line = Deve ser uma única linha, sem caracteres de controle.

## Exports and batches

report-cell-too-long = O texto da coluna “{ $column }”, linha { $row }, excede os 32.767 caracteres que cabem em uma célula do Excel. Escolha outro formato.
report-nothing-ticked = Marque pelo menos uma linha.
report-stale = Linhas marcadas que ainda existem: { $found } de { $ticked }. Nada foi alterado.
