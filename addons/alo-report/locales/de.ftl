# Model-translated.

## Definitions

report-version = Dieser Bericht hat die Formatversion { $version }. Nur Version { $known } kann gelesen werden.
report-not-a-report = Kein Bericht: { $cause }.
report-not-json = Kein gültiges JSON: { $cause }.
report-unknown-model = Zu „{ $model }“ gibt es keine Berichte.
report-did-you-mean = Meinten Sie { $name }?

## Columns

report-no-columns = Wählen Sie mindestens eine Spalte.
report-no-path = Der Name einer Spalte fehlt.
report-not-available = Die Spalte „{ $name }“ ist nicht verfügbar.
report-relation = { $name } ist eine Beziehung. Wählen Sie eine ihrer Spalten.
report-not-readable = { $name } kann in einem Filter verwendet, aber nicht angezeigt werden.
report-no-aggregate = Die Funktion { $aggregate } passt nicht zu { $name }.
report-several = { $name } hat mehrere Werte in einer Zeile.
report-use-aggregate = Verwenden Sie { $name }, das nur einen hat.
report-start-there = Beginnen Sie den Bericht bei dem Modell, zu dem die Spalte gehört.
report-group-by-it = Gruppieren Sie danach, indem Sie eine Anzahl oder eine Summe hinzufügen.
report-group-by-items = Gruppieren Sie nach den Einträgen, oder zeigen Sie deren Anzahl.
report-one-relation = Ein Bericht kann nur über eine solche Beziehung gruppieren.
report-repeated = Eine andere Spalte heißt schon „{ $heading }“. Geben Sie einer eine neue Überschrift.
report-no-such-column = Es gibt keine Spalte { $column }. Die Zählung beginnt bei 0.
report-sorted-already = Der Bericht ist bereits nach Spalte { $column } sortiert.
report-unit-columns = Spalten
report-unit-relations = Beziehungen in den Spalten

## Names and headings

report-blank = Darf nicht leer sein.
report-too-long = Darf höchstens { $max } Zeichen haben.
report-one-line = Muss eine einzelne Zeile ohne Steuerzeichen sein.

## Exports and batches

report-cell-too-long = Der Text in Spalte „{ $column }“, Zeile { $row }, ist länger als die 32.767 Zeichen, die eine Excel-Zelle fasst. Wählen Sie ein anderes Format.
report-nothing-ticked = Wählen Sie mindestens eine Zeile aus.
report-stale = Von den { $ticked } ausgewählten Zeilen wurden nur noch { $found } gefunden. Es wurde nichts geändert.
