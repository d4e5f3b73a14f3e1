# Model-translated.

## The page

builder-title = Berichte
builder-new-report = Neuer Bericht
builder-start-from = Ausgehend von
builder-update = Vorschau aktualisieren
builder-yes = Ja
builder-no = Nein
builder-automatic = Automatisch

## Columns

builder-columns = Spalten
builder-columns-help = Zum Gruppieren zeigen Sie eine Summe, einen Mittelwert oder die Anzahl der Zeilen. Die übrigen Spalten bilden dann die Gruppen.
builder-add-column = Spalte hinzufügen
builder-raise-column = Spalte { $number } nach oben verschieben
builder-remove-column = Spalte { $number } entfernen
builder-distinct = Gleiche Zeilen nur einmal zeigen
builder-field = Feld
builder-choose-field = Feld wählen…
builder-number-of-rows = Anzahl der Zeilen
builder-show = Anzeigen
builder-show-each = Jeden Wert
builder-show-sum = Summe
builder-show-average = Mittelwert
builder-show-min = Minimum
builder-show-max = Maximum
builder-show-count = Anzahl
builder-show-count-distinct = Anzahl verschiedener
builder-heading = Überschrift
builder-sort = Sortieren
builder-sort-ascending = Aufsteigend
builder-sort-descending = Absteigend
builder-sort-then-ascending = Dann aufsteigend
builder-sort-then-descending = Dann absteigend

## Labels. $name is a field's label, and $lower is the same with a small first letter.

builder-behind = { $way } › { $name }
builder-count = Anzahl
builder-heading-count = Anzahl: { $name }
builder-heading-count-distinct = Anzahl verschiedener: { $name }
builder-heading-sum = Summe: { $name }
builder-heading-average = Mittelwert: { $name }
builder-heading-min = Minimum: { $name }
builder-heading-max = Maximum: { $name }
builder-part-count = { $name } (Anzahl)
builder-part-sum = { $name } (Summe)
builder-part-average = { $name } (Mittelwert)
builder-part-min = { $name } (Minimum)
builder-part-max = { $name } (Maximum)
builder-part-date = { $name } (Tag)
builder-part-time = { $name } (Uhrzeit)
builder-part-year = { $name } (Jahr)
builder-part-iso-year = { $name } (ISO-Jahr)
builder-part-quarter = { $name } (Quartal)
builder-part-month = { $name } (Monat)
builder-part-week = { $name } (Kalenderwoche)
builder-part-day = { $name } (Tag im Monat)
builder-part-week-day = { $name } (Wochentag, Sonntag = 1)
builder-part-iso-week-day = { $name } (Wochentag, Montag = 1)
builder-part-hour = { $name } (Stunde)
builder-part-minute = { $name } (Minute)
builder-part-second = { $name } (Sekunde)

## Criteria

builder-criteria = Bedingungen
builder-no-criteria = Noch keine, also zählt jede Zeile.
builder-add-criterion = Bedingung hinzufügen
builder-remove-criterion = Bedingung { $number } entfernen
builder-match = Eine Zeile erfüllt
builder-match-all = alle
builder-match-any = mindestens eine
builder-kept = Von einem anderen Programm gespeichert:
builder-test = Vergleich
builder-value = Wert
builder-test-is = ist
builder-test-is-not = ist nicht
builder-test-is-one-of = ist eines von
builder-test-is-none-of = ist keines von
builder-test-contains = enthält
builder-test-does-not-contain = enthält nicht
builder-test-starts-with = beginnt mit
builder-test-ends-with = endet auf
builder-test-matches = passt zu
builder-test-is-above = ist größer als
builder-test-is-at-least = ist mindestens
builder-test-is-below = ist kleiner als
builder-test-is-at-most = ist höchstens
builder-test-is-between = liegt zwischen
builder-test-is-during = liegt im Zeitraum
builder-test-is-not-during = liegt nicht im Zeitraum
builder-test-is-before = liegt vor
builder-test-is-on-or-before = ist spätestens
builder-test-is-on-or-after = ist frühestens
builder-test-is-after = liegt nach
builder-test-is-empty = ist leer
builder-test-is-not-empty = ist nicht leer

## Periods

builder-period-example = letztes Jahr, 2024-03 oder ein Tag
builder-today = heute
builder-yesterday = gestern
builder-this-week = diese Woche
builder-last-week = letzte Woche
builder-this-month = dieser Monat
builder-last-month = letzter Monat
builder-this-quarter = dieses Quartal
builder-last-quarter = letztes Quartal
builder-this-year = dieses Jahr
builder-last-year = letztes Jahr
builder-last-7-days = letzte 7 Tage
builder-last-30-days = letzte 30 Tage
builder-last-90-days = letzte 90 Tage
builder-last-12-months = letzte 12 Monate

## The preview. $all is the number of rows, written for reading.

builder-preview = Vorschau
builder-rows =
    { $count ->
        [one] { $all } Zeile
       *[other] { $all } Zeilen
    }
builder-first-rows = Die ersten { $shown } von { $all } Zeilen
builder-total = Gesamt
builder-export = Exportieren
builder-no-rows = Keine Zeile erfüllt die Bedingungen.
builder-no-preview = Der Bericht kann nicht angezeigt werden:

## Charts

builder-chart = Diagramm
builder-chart-automatic = Automatisch
builder-chart-bar = Balken
builder-chart-line = Linie
builder-chart-hidden = Keines
builder-draw = Zeichnen
builder-caption = { $measure } nach { $groups }
builder-chart-cut = ({ $shown } von { $all } Gruppen)
builder-bar-chart = Balkendiagramm. Höchster Wert: { $highest }. Niedrigster Wert: { $lowest }.
builder-line-chart = Liniendiagramm. Höchster Wert: { $highest }. Niedrigster Wert: { $lowest }.
builder-empty-group = (leer)

## Saved reports

builder-save-as = Speichern unter
builder-name = Name des Berichts
builder-save = Speichern
builder-rename = Umbenennen
builder-save-own = Speichern unter einem neuen Namen legt eine Kopie an.
builder-save-copy = Speichern legt eine eigene Kopie an.
builder-saved = Der Bericht ist gespeichert.
builder-your-reports = Ihre Berichte
builder-none-saved = Was Sie speichern, erscheint hier.
builder-delete = Löschen
builder-delete-for-good = Endgültig löschen

## Faults

builder-unfit-test = Dieser Vergleich passt nicht zu diesem Feld.
builder-no-value = Geben Sie einen Wert ein.
builder-cannot-show = Die Sortierung dieses Berichts lässt sich hier nicht darstellen. Er kann exportiert werden.
builder-no-such-control = Der Berichtseditor hat kein solches Feld und keine solche Auswahl.
builder-not-utf8 = Muss UTF-8-Text sein.
builder-not-owner = Einen Bericht kann nur löschen, wer ihn gespeichert hat.
builder-unit-rows = Zeilen
builder-unit-values = Werte
