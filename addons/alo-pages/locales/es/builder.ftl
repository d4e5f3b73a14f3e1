# Model-translated.

## The page

builder-title = Informes
builder-new-report = Informe nuevo
builder-start-from = Partir de
builder-update = Actualizar la vista previa
builder-yes = Sí
builder-no = No
builder-automatic = Automático

## Columns

builder-columns = Columnas
builder-columns-help = Para agrupar, muestre una suma, un promedio o el número de filas. Las demás columnas forman entonces los grupos.
builder-add-column = Añadir una columna
builder-raise-column = Subir la columna { $number }
builder-remove-column = Quitar la columna { $number }
builder-distinct = Mostrar una sola vez las filas iguales
builder-field = Campo
builder-choose-field = Elija un campo…
builder-number-of-rows = Número de filas
builder-show = Mostrar
builder-show-each = Cada valor
builder-show-sum = Suma
builder-show-average = Promedio
builder-show-min = Mínimo
builder-show-max = Máximo
builder-show-count = Recuento
builder-show-count-distinct = Recuento de distintos
builder-heading = Encabezado
builder-sort = Ordenar
builder-sort-ascending = Ascendente
builder-sort-descending = Descendente
builder-sort-then-ascending = Luego ascendente
builder-sort-then-descending = Luego descendente

## Labels. $name is a field's label, and $lower is the same with a small first letter.

builder-behind = { $way } › { $name }
builder-count = Recuento
builder-heading-count = Recuento: { $name }
builder-heading-count-distinct = Recuento de distintos: { $name }
builder-heading-sum = Suma: { $name }
builder-heading-average = Promedio: { $name }
builder-heading-min = Mínimo: { $name }
builder-heading-max = Máximo: { $name }
builder-part-count = { $name } (recuento)
builder-part-sum = { $name } (suma)
builder-part-average = { $name } (promedio)
builder-part-min = { $name } (mínimo)
builder-part-max = { $name } (máximo)
builder-part-date = { $name } (día)
builder-part-time = { $name } (hora del día)
builder-part-year = { $name } (año)
builder-part-iso-year = { $name } (año ISO)
builder-part-quarter = { $name } (trimestre)
builder-part-month = { $name } (mes)
builder-part-week = { $name } (semana)
builder-part-day = { $name } (día del mes)
builder-part-week-day = { $name } (día de la semana, domingo = 1)
builder-part-iso-week-day = { $name } (día de la semana, lunes = 1)
builder-part-hour = { $name } (hora)
builder-part-minute = { $name } (minuto)
builder-part-second = { $name } (segundo)

## Criteria

builder-criteria = Criterios
builder-no-criteria = Aún no hay ninguno, así que cuentan todas las filas.
builder-add-criterion = Añadir un criterio
builder-remove-criterion = Quitar el criterio { $number }
builder-match = Una fila debe cumplir
builder-match-all = todos
builder-match-any = al menos uno
builder-kept = Guardado por otro programa:
builder-test = Comparación
builder-value = Valor
builder-test-is = es
builder-test-is-not = no es
builder-test-is-one-of = es uno de
builder-test-is-none-of = no es ninguno de
builder-test-contains = contiene
builder-test-does-not-contain = no contiene
builder-test-starts-with = empieza por
builder-test-ends-with = termina en
builder-test-matches = coincide con
builder-test-is-above = es mayor que
builder-test-is-at-least = es como mínimo
builder-test-is-below = es menor que
builder-test-is-at-most = es como máximo
builder-test-is-between = está entre
builder-test-is-during = está en el período
builder-test-is-not-during = no está en el período
builder-test-is-before = es anterior a
builder-test-is-on-or-before = es a más tardar
builder-test-is-on-or-after = es a partir de
builder-test-is-after = es posterior a
builder-test-is-empty = está vacío
builder-test-is-not-empty = no está vacío

## Periods

builder-period-example = el año pasado, 2024-03 o un día
builder-today = hoy
builder-yesterday = ayer
builder-this-week = esta semana
builder-last-week = la semana pasada
builder-this-month = este mes
builder-last-month = el mes pasado
builder-this-quarter = este trimestre
builder-last-quarter = el trimestre pasado
builder-this-year = este año
builder-last-year = el año pasado
builder-last-7-days = últimos 7 días
builder-last-30-days = últimos 30 días
builder-last-90-days = últimos 90 días
builder-last-12-months = últimos 12 meses

## The preview. $all is the number of rows, written for reading.

builder-preview = Vista previa
builder-rows =
    { $count ->
        [one] { $all } fila
       *[other] { $all } filas
    }
builder-first-rows = Las primeras { $shown } de { $all } filas
builder-total = Total
builder-export = Exportar
builder-no-rows = Ninguna fila cumple los criterios.
builder-no-preview = No se puede mostrar el informe:

## Charts

builder-chart = Gráfico
builder-chart-automatic = Automático
builder-chart-bar = Barras
builder-chart-line = Línea
builder-chart-hidden = Ninguno
builder-draw = Dibujar
builder-caption = { $measure } por { $groups }
builder-chart-cut = ({ $shown } de { $all } grupos)
builder-bar-chart = Gráfico de barras. Máximo: { $highest }. Mínimo: { $lowest }.
builder-line-chart = Gráfico de líneas. Máximo: { $highest }. Mínimo: { $lowest }.
builder-empty-group = (vacío)

## Saved reports

builder-save-as = Guardar como
builder-name = Nombre del informe
builder-save = Guardar
builder-rename = Renombrar
builder-save-own = Guardar con otro nombre crea una copia.
builder-save-copy = Al guardar se crea una copia suya.
builder-saved = El informe está guardado.
builder-your-reports = Sus informes
builder-none-saved = Lo que guarde aparecerá aquí.
builder-delete = Eliminar
builder-delete-for-good = Eliminar definitivamente

## Faults

builder-unfit-test = Esta comparación no sirve para este campo.
builder-no-value = Introduzca un valor.
builder-cannot-show = El orden de este informe no se puede representar aquí. Se puede exportar.
builder-no-such-control = El editor de informes no tiene ese control u opción.
builder-not-utf8 = Debe ser texto UTF-8.
builder-not-owner = Solo su propietario puede eliminar un informe.
builder-unit-rows = filas
builder-unit-values = valores
