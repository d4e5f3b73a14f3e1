# Model-translated.

## Definitions

report-version = Este informe tiene la versión de formato { $version }. Solo se puede leer la { $known }.
report-not-a-report = No es un informe: { $cause }.
report-not-json = JSON no válido: { $cause }.
report-unknown-model = No hay informes sobre «{ $model }».
report-did-you-mean = ¿Quiso decir { $name }?

## Columns

report-no-columns = Elija al menos una columna.
report-no-path = Falta el nombre de una columna.
report-not-available = La columna «{ $name }» no está disponible.
report-relation = { $name } es una relación. Elija una de sus columnas.
report-not-readable = { $name } se puede usar en un filtro, pero no mostrar.
report-no-aggregate = La función { $aggregate } no se aplica a { $name }.
report-several = { $name } tiene varios valores en una fila.
report-use-aggregate = Use { $name }, que tiene solo uno.
report-start-there = Empiece el informe por el modelo que tiene esa columna.
report-group-by-it = Agrupe por esa columna añadiendo un recuento o una suma.
report-group-by-items = Agrupe por sus elementos o muestre cuántos son.
report-one-relation = Un informe solo puede agrupar por una relación de este tipo.
report-repeated = Ya hay otra columna llamada «{ $heading }». Cambie el encabezado de una.
report-no-such-column = No existe la columna { $column }. Se cuentan desde 0.
report-sorted-already = El informe ya está ordenado por la columna { $column }.
report-unit-columns = columnas
report-unit-relations = relaciones en las columnas

## Names and headings

report-blank = No debe estar en blanco.
report-too-long = Debe tener como máximo { $max } caracteres.
report-one-line = Debe ser una sola línea, sin caracteres de control.

## Exports and batches

report-cell-too-long = El texto de la columna «{ $column }», fila { $row }, supera los 32 767 caracteres que caben en una celda de Excel. Elija otro formato.
report-nothing-ticked = Marque al menos una fila.
report-stale = Filas marcadas que aún existen: { $found } de { $ticked }. No se cambió nada.
