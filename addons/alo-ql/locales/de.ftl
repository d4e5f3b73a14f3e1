# Model-translated.

## Where a mistake is, and what could have stood there

ql-at-column = Spalte { $column }: { $problem }
ql-at-line = Zeile { $line }, Spalte { $column }: { $problem }
ql-quoted = „{ $text }“
ql-expected = Erwartet wird { $what }.
ql-expected-instead = Erwartet wird { $what }, nicht { $found }.
ql-did-you-mean = Meinten Sie { $name }?
ql-a-name = ein Name
ql-a-value = ein Wert
ql-an-operator-after = ein Operator nach { $name }

## Names and operators

ql-unknown-name = Unbekannter Name { $name }.
ql-unknown-word = Unbekanntes Wort { $word }.
ql-no-operator = { $name } hat keinen Operator { $word }.
ql-not-with-null = { $name } kann nicht mit null verglichen werden.
ql-only-with-null = { $name } kann nur mit null verglichen werden.
ql-name-a-column = Nennen Sie eine der zugehörigen Spalten.
ql-name-a-column-such-as = Nennen Sie eine der zugehörigen Spalten, etwa { $name }.
ql-not-comparable = { $left } kann nicht mit { $right } verglichen werden.
ql-several-values = { $name } kann für eine Zeile mehrere Werte haben.

## Values

ql-needs-value = Braucht einen Wert.
ql-must-be-list = Muss eine Liste sein.
ql-must-be-single-value = Muss ein einzelner Wert sein.
ql-must-be-single-day = Muss ein einzelner Tag sein.
ql-must-be-two-values = Müssen zwei Werte sein: der erste und der letzte.
ql-must-be-value = Muss ein Wert sein: Dieser Operator vergleicht keine Spalten.
ql-must-be-quoted = Muss Text in Anführungszeichen sein.
ql-must-not-be-null = Darf hier nicht null sein.
ql-must-be-point = Müssen zwei Zahlen sein: Längengrad und Breitengrad.
ql-must-be-circle = Müssen drei Zahlen sein: Längengrad, Breitengrad und 0 oder mehr Meter.
ql-must-be-box = Müssen vier Zahlen sein: Westen, Süden, Osten und Norden.

## The spelling of a query

ql-unexpected = { $text } ist hier nicht erlaubt.
ql-unexpected-character = Das Zeichen U+{ $code } ist hier nicht erlaubt.
ql-list-in-parentheses = Eine Liste steht zwischen ( und ).
ql-text-needs-quotes = Text braucht Anführungszeichen.
ql-dates-need-quotes = Datum und Uhrzeit brauchen Anführungszeichen.
ql-unclosed-text = Diesem Text fehlt das schließende Anführungszeichen.
ql-unknown-escape = Unbekannte Escape-Sequenz. Schreiben Sie \\ für einen Backslash.
ql-half-a-character = Muss UTF-8-Text sein, und diese Escape-Sequenz ist ein halbes Surrogatpaar.
ql-number-with-commas = Prüfen Sie die Kommas. Eine Zahl wie 1250.50 wird immer verstanden.
ql-number-with-groups = Schreiben Sie Zahlen ohne Tausendertrennzeichen: 1250.50.
ql-comma-in-list = Schreiben Sie in einer Liste einen Punkt vor den Dezimalstellen und ein Leerzeichen nach jedem Komma: (1.5, 2).

## The spelling of a JSON filter

ql-json-malformed = Kein gültiges JSON: { $cause }.
ql-json-ends-early = Kein gültiges JSON: Es endet zu früh.
ql-json-unknown-form = Erwartet wird { $forms } oder [Operator, Name, Wert].
ql-json-list = {"["}"{ $word }", { $members }]
ql-json-after-not = Filter
ql-json-after-quantifier = Beziehung, Filter
ql-json-after-operator = Name, Wert
ql-json-zone = {"{"}"zone": Name{"}"}
ql-a-filter = ein Filter wie ["exact", "name", "value"]
ql-a-relation = eine Beziehung
ql-a-lookup = eine Bedingung
ql-an-object-of-lookups = ein Objekt mit Bedingungen
ql-an-operator-name = der Name eines Operators
ql-a-zone-name = der Name einer Zeitzone
ql-a-json-value = Text, eine Zahl, true, false oder null
ql-some-text = Text
ql-in-quotes = { $what } in Anführungszeichen

## What a limit counts

ql-unit-bytes = Byte
ql-unit-conditions =
    { $max ->
        [one] Bedingung
       *[other] Bedingungen
    }
ql-unit-levels =
    { $max ->
        [one] Verschachtelungsebene
       *[other] Verschachtelungsebenen
    }
ql-unit-list-items =
    { $max ->
        [one] Eintrag in einer Liste
       *[other] Einträge in einer Liste
    }
ql-unit-all-list-items = Einträge in allen Listen zusammen
ql-unit-relations =
    { $max ->
        [one] Beziehung hintereinander
       *[other] Beziehungen hintereinander
    }
ql-unit-compared-relations = Zu-viele-Beziehungen vor einer Spalte, die mit einer anderen verglichen wird

## Beside a suggested operator

ql-hint-not = nicht: { $meaning }
ql-hint-equal = gleich
ql-hint-containing = enthält
ql-hint-greater = größer
ql-hint-greater-or-equal = größer oder gleich
ql-hint-less = kleiner
ql-hint-less-or-equal = kleiner oder gleich
ql-hint-in = einer aus einer Liste
ql-hint-starting-with = beginnt mit
ql-hint-ending-with = endet mit
ql-hint-range = im Bereich (erster, letzter)
ql-hint-between = zwischen zwei Werten, verbunden mit and
ql-hint-period = in einem Zeitraum
ql-hint-iexact = gleich, ob groß oder klein geschrieben
ql-hint-regex = passt zu einem regulären Ausdruck
ql-hint-iregex = passt zu einem regulären Ausdruck, ob groß oder klein geschrieben
ql-hint-near = im Umkreis (Längengrad, Breitengrad, Meter)
ql-hint-far = außerhalb des Umkreises (Längengrad, Breitengrad, Meter)
ql-hint-inside = innerhalb (Westen, Süden, Osten, Norden)
ql-hint-search = enthält diese Wörter
ql-hint-has-key = hat diesen Schlüssel
ql-hint-json-contains = enthält dieses JSON
ql-hint-empty = leer
ql-hint-not-empty = nicht leer

## Beside a suggested name

ql-type-relation = Beziehung
ql-type-boolean = ja oder nein
ql-type-integer = ganze Zahl
ql-type-float = Gleitkommazahl
ql-type-decimal = Dezimalzahl
ql-type-text = Text
ql-type-uuid = UUID
ql-type-ip-address = IP-Adresse
ql-type-date = Datum
ql-type-time = Uhrzeit
ql-type-datetime = Datum und Uhrzeit
ql-type-duration = Dauer
ql-type-choice = Auswahl
ql-type-place = Ort
ql-type-list = Liste
ql-type-fulltext = Volltext
ql-type-opaque = Daten

## Beside a suggested period

ql-period-today = heute
ql-period-yesterday = gestern
ql-period-last-7-days = letzte 7 Tage
ql-period-this-week = diese Woche
ql-period-last-week = letzte Woche
ql-period-this-month = dieser Monat
ql-period-last-month = letzter Monat
ql-period-this-year = dieses Jahr
ql-period-last-year = letztes Jahr
