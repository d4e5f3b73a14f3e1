# Model-translated.

## Parts of sentences

verbatim = { $text }
sentences = { $first } { $second }
list-comma = { $others }, { $last }
list-or = { $others } oder { $last }
list-and = { $others } und { $last }
did-you-mean = Meinten Sie { $nearest }?
in-item = Eintrag { $number }: { $problem }

## Keys, and the rules between them

required = Pflichtangabe.
required-unless = Pflichtangabe, außer wenn { $instead } angegeben ist.
needed = Nötig, wenn { $given } angegeben ist.
needed-unless = Nötig, wenn { $given } angegeben ist, außer wenn { $instead } angegeben ist.
conflict = Kann nicht zusammen mit { $given } angegeben werden.
dropped = Wird ignoriert, weil { $given } angegeben ist.
unused = Hat ohne { $missing } keine Wirkung.
unknown-key = Unbekannter Parameter.
repeated = Ist mehrmals mit verschiedenen Werten angegeben.
nested = Muss ein Wert oder eine Liste von Werten sein.
confirm = Es gibt Warnungen. Bestätigen Sie, um trotzdem fortzufahren.

## Bounds and lengths

min = Muss mindestens { $min } sein.
max = Darf höchstens { $max } sein.
min-moment = Muss { $min } oder später sein.
max-moment = Muss { $max } oder früher sein.
between = Muss zwischen { $min } und { $max } liegen.
from-to = Muss ein Wert von { $min } bis { $max } sein.
min-above-max = Darf nicht über { $other } liegen.
range-two-ends = Muss der niedrigste und der höchste Wert sein, mit einem Komma dazwischen. Einer darf fehlen.
range-order = Der niedrigste Wert muss zuerst stehen.
negative = Darf nicht negativ sein.
zero = Darf nicht 0 sein.
min-characters = Muss mindestens { $count } Zeichen haben.
max-characters = Darf höchstens { $count } Zeichen haben.
min-items = { $count ->
    [one] Muss mindestens { $count } Eintrag haben.
   *[other] Muss mindestens { $count } Einträge haben.
}
max-items = { $count ->
    [one] Darf höchstens { $count } Eintrag haben.
   *[other] Darf höchstens { $count } Einträge haben.
}

## Limits. A unit completes too-large.

too-large = Zu groß: höchstens { $max } { $what }.
unit-input-bytes = Byte an Eingaben
unit-items = { $max ->
    [one] Eintrag
   *[other] Einträge
}
unit-list-items = { $max ->
    [one] Eintrag in einer Liste
   *[other] Einträge in einer Liste
}
unit-words = { $max ->
    [one] Wort
   *[other] Wörter
}
unit-pairs = Parameter mit Werten
unit-pattern-characters = Zeichen in einem Muster
too-costly = Diese Suche ist zu aufwendig.
costly-conditions = Verwenden Sie weniger Bedingungen oder Wörter.
costly-count = Lassen Sie die Anzahl der verknüpften Zeilen weg.
costly-counts = Zählen Sie über weniger als { $relations } Beziehungen, oder fragen Sie nur, ob es welche gibt.
costly-columns = Vergleichen Sie die verknüpfte Spalte mit einem Wert statt mit einer Spalte.
costly-relations = Folgen Sie weniger Beziehungen.
costly-regex = Verwenden Sie einfachen Text statt des regulären Ausdrucks.
costly-list = Verwenden Sie eine kürzere Liste.

## What a value must be. Those that start with a- or an- complete must-be.

must-be = Muss { $form } sein.
must-be-without-commas = Muss { $form } sein. Prüfen Sie die Kommas.
must-be-without-points = Muss { $form } sein, ohne Tausenderpunkte.
a-whole-number = eine ganze Zahl wie 42
a-decimal = eine Zahl wie 9.99
a-float = eine Zahl wie 3.14
a-date = ein Datum wie 2024-02-29
a-time = eine Uhrzeit von 00:00 bis 23:59:59 wie 14:30
an-instant = ein Datum mit Uhrzeit wie 2024-02-29 14:30
a-date-or-instant = ein Datum mit oder ohne Uhrzeit wie 2024-02-29 oder 2024-02-29 14:30
# The examples are in the neutral spelling, which a form reads with or without a locale.
a-period = ein Zeitraum wie 2024-02, 2024-02-01..2024-02-29, today oder last 7 days
boolean = Muss true oder false sein (oder yes/no, on/off, 1/0).
choice = Muss { $choices } sein.
not-a-choice = { $text } steht nicht zur Auswahl.
not-comparable = Kann nicht mit einem Wert verglichen werden.
uuid = Muss eine UUID wie 67e55044-10b1-426f-9247-bb680e5fe0c8 sein.
ip-address = Muss eine IP-Adresse wie 192.0.2.1 oder 2001:db8::1 sein.
ipv4-address = Muss eine IPv4-Adresse wie 192.0.2.1 sein.
ipv6-address = Muss eine IPv6-Adresse wie 2001:db8::1 sein.
composite-key = Muss ein Schlüssel aus { $count } Teilen sein, verbunden durch „{ $separator }“.
not-utf8 = Muss Text in UTF-8 sein.
nul = Muss Text in UTF-8 ohne das NUL-Zeichen sein.
open-quote = Ein Anführungszeichen wird geöffnet und nie geschlossen.

## Numbers

point-groups = Ist mehrdeutig, da ein Punkt auch Tausender trennen kann: Schreiben Sie { $whole } oder { $grouped }.
comma-in-list = Hat zwei Lesarten: „{ $text }“ kann eine Zahl oder zwei sein. Schreiben Sie Zahlen ohne Komma und in einer Liste nach jedem Komma ein Leerzeichen.
decimal-comma-in-list = Hat zwei Lesarten: „{ $text }“ kann eine Zahl oder mehrere sein. Schreiben Sie einen Dezimalpunkt oder nach jeder Zahl ein Semikolon.
too-many-digits = Darf höchstens { $max } Ziffern haben, einschließlich der Nachkommastellen.
float-too-small = Muss 0 oder mindestens 5e-324 davon entfernt sein.
float-too-large = Muss zwischen -1.79e308 und 1.79e308 liegen.
single-precision = Muss 0 sein oder einen Betrag zwischen 1e-45 und 3.4e38 haben.
money = Muss ein Geldbetrag mit höchstens 2 Nachkommastellen sein.

## Dates, times and durations

month = { $number ->
    [1] Januar
    [2] Februar
    [3] März
    [4] April
    [5] Mai
    [6] Juni
    [7] Juli
    [8] August
    [9] September
    [10] Oktober
    [11] November
   *[12] Dezember
}
weekday = { $number ->
    [1] Montag
    [2] Dienstag
    [3] Mittwoch
    [4] Donnerstag
    [5] Freitag
    [6] Samstag
   *[7] Sonntag
}
date-in-words = { $day }. { $month } { $year }
date-ambiguous = Ist mehrdeutig: Schreiben Sie { $one } für den { $one_in_words } oder { $other } für den { $other_in_words }.
wrong-weekday = Datum und Wochentag müssen zusammenpassen: { $date } ist ein { $actual }, kein { $typed }.
no-such-month = Muss ein Datum mit einem Monat von 1 bis 12 sein.
no-such-day = Muss ein Datum sein, das es gibt: { $month } { $year } hat die Tage 1 bis { $days }.
year-out-of-range = Muss in den Jahren 1 bis 9999 liegen.
time-missing = Muss eine Uhrzeit enthalten, etwa { $date } 14:30.
after-time = Muss mit der Uhrzeit enden oder mit einem Zeitversatz wie Z oder +05:30.
time-skipped = Diese Uhrzeit gibt es in { $zone } wegen der Zeitumstellung nicht.
time-repeated = Diese Uhrzeit kommt in { $zone } wegen der Zeitumstellung zweimal vor.
add-offset = Geben Sie einen Zeitversatz an: { $before } oder { $after }.
zone = Muss eine Zeitzone wie Europe/Berlin, UTC oder +05:30 sein.
period-backwards = Darf nicht vor dem Anfang enden.
duration = Muss eine Dauer wie 1h 30m, 1:30:00 oder 90 (Sekunden) sein.
duration-varies = Muss in Wochen, Tagen oder kleineren Einheiten angegeben sein, da Monate und Jahre verschieden lang sind.
duration-two-parts = Ist mehrdeutig: Geben Sie Stunden, Minuten und Sekunden an, etwa 1:30:00 oder 0:01:30.
duration-signed-days = Ist mehrdeutig: Schreiben Sie eine negative Dauer mit Einheiten, etwa -2d 1h 30m.
duration-too-long = Darf höchstens { $max } Tage lang sein.

## Places

order-latitude-first = Breitengrad,Längengrad
order-longitude-first = Längengrad,Breitengrad
order-south-first = Süd,West,Nord,Ost
order-west-first = West,Süd,Ost,Nord
two-numbers = Geben Sie zwei Zahlen mit Dezimalpunkt als { $order } ein.
four-numbers = Geben Sie vier Zahlen mit Dezimalpunkt als { $order } ein.
place-out-of-range = Geben Sie { $order } ein, mit einem Längengrad zwischen -180 und 180 und einem Breitengrad zwischen -90 und 90.
longitude = Der Längengrad muss zwischen -180 und 180 liegen.
latitude = Der Breitengrad muss zwischen -90 und 90 liegen.
south-above-north = Der Südrand darf nicht nördlich des Nordrands liegen.

## Regular expressions. The others complete regex.

regex = Ungültiger regulärer Ausdruck bei Zeichen { $position }: { $why }.
regex-backtracks = Das kann denselben Text auf zu viele Arten treffen, so wie (a+)+; verwenden Sie weniger oder engere Wiederholungen
regex-bad-count = Schreiben Sie eine Anzahl als { "{2}" }, { "{2,}" } oder { "{2,5}" }, oder { "\\{" } für das Zeichen selbst
regex-large-count = Eine Anzahl darf höchstens 255 sein
regex-repeated-assertion = ^, $, \b und \B können nicht wiederholt werden
regex-flags = Eingebettete Optionen werden nicht unterstützt
regex-named-group = Benannte Gruppen werden nicht unterstützt
regex-unsupported = Diese Syntax wird nicht unterstützt
regex-too-long = Das Muster ist zu lang
regex-nul = NUL ist nicht erlaubt
regex-open-group = Diese ( wird nie geschlossen
regex-unopened-group = Diese ) schließt keine Gruppe
regex-backwards = Dieser Bereich läuft rückwärts
regex-lookaround = Lookahead und Lookbehind werden nicht unterstützt
regex-count-order = Die kleinere Anzahl muss zuerst stehen
regex-nothing-to-repeat = Vor { $sign } steht nichts zum Wiederholen; schreiben Sie \{ $sign } für das Zeichen selbst
regex-special-group = Besondere Gruppen außer (?: werden nicht unterstützt
regex-too-deep = Gruppen sind mehr als { $max } Ebenen tief verschachtelt
regex-double-repeat = Eine Wiederholung kann nicht auf eine andere folgen
regex-empty-repeat = Eine Gruppe, die leer sein kann, kann nicht wiederholt werden
regex-backreference = Rückverweise werden nicht unterstützt
regex-escape = { $escape } wird nicht unterstützt
regex-lone-backslash = Auf \ folgt nichts; schreiben Sie \\ für das Zeichen selbst
regex-bare-class = Schreiben Sie eine benannte Klasse als [[:alpha:]]
regex-range-ends = Ein Bereich braucht an jedem Ende ein Zeichen; schreiben Sie \- für einen Bindestrich
regex-open-bracket = Diese [ wird nie geschlossen
regex-unknown-class = Erwartet wird eine benannte Klasse wie [:alpha:]
regex-collating = Weder [. noch [= wird unterstützt; schreiben Sie \[ für das Zeichen selbst
regex-many-assertions = ^, $, \b und \B kommen zu oft vor
regex-too-large = Das Muster wird zu groß; verwenden Sie kleinere Anzahlen oder weniger Klassen

## Sorting and paging

sort-both-ways = Sortiert in beide Richtungen nach { $key }.
sort-direction = Auf einen Sortierschlüssel kann nur asc oder desc folgen.
needed-to-sort = Nötig, um nach { $key } zu sortieren.
cursor = Muss ein unveränderter Cursor aus einem Link zu einer anderen Seite sein.
cursor-of-other-sort = Gehört zu einer anderen Sortierung. Lassen Sie ihn weg, um auf der ersten Seite zu beginnen.
pager-pages = Seiten
pager-previous = Zurück
pager-next = Weiter

## Active filters

value-yes = ja
value-no = nein
range-between = { $min } bis { $max }
range-from = ab { $min }
range-up-to = bis { $max }
range-any = beliebig
range-or-empty = { $range } (oder leer)
range-typed-empty = oder leer: { $text }
within = im Umkreis von { $radius } um { $center }

## The words of a form's HTML

form-search = Suchen
form-submit = Senden
form-clear = Zurücksetzen
form-remove = Entfernen
form-active-filters = Aktive Filter
form-from = Von
form-to = Bis
form-from-to = Von, bis
form-comparison = Vergleich
form-value = Wert
form-or-empty = Oder leer
form-box = Rechteck
form-corner = Ecke
form-opposite-corner = Gegenüberliegende Ecke
form-yes = Ja
form-no = Nein
form-any = Beliebig
form-choose = Auswählen
form-default = Standard
form-descending = absteigend
form-and = und
form-or = oder
form-sort = Sortierung
form-page = Seite
form-per-page = Pro Seite
form-per-page-help = Die Höchstzahl der Zeilen auf einer Seite.
form-after = Nach
form-go-ahead-anyway = Trotzdem fortfahren
form-date-spelling = JJJJ-MM-TT
form-time-spelling = HH:MM
form-instant-spelling = JJJJ-MM-TT HH:MM
form-offset = Versatz
form-offset-help = Wie viele Zeilen übersprungen werden.
form-direction = Richtung
form-direction-help = Die Richtung der Sortierung.
form-direction-ascending = Aufsteigend
form-direction-descending = Absteigend

## Requests that are refused as a whole

body-not-utf8 = Der Inhalt der Anfrage muss UTF-8 sein.
body-charset = Der Inhalt der Anfrage muss in UTF-8 kodiert sein.
body-not-json = Der Inhalt der Anfrage muss ein JSON-Objekt sein: { $error }.
body-cut-off = Der Inhalt der Anfrage konnte nicht bis zum Ende gelesen werden.
body-compressed = Der Inhalt der Anfrage darf nicht komprimiert sein.
content-type = Der Content-Type muss { $form } oder application/json sein.
get-with-body = Eine GET-Anfrage kann keinen Inhalt haben. Verwenden Sie den Query-String oder POST.
json-with-query = Neben einem JSON-Inhalt kann es keinen Query-String geben. Verwenden Sie eines von beiden.
cross-origin = Eine Anfrage, die Daten ändert, muss von den Seiten dieser Website kommen.
not-found = Unter dieser Adresse gibt es nichts.
server-error = Auf dem Server ist ein Fehler aufgetreten.
unfit-value = Einer der Werte steht für sein Feld nicht zur Auswahl oder enthält ein Zeichen, das das Feld nicht aufnehmen kann.
time-limit = Das hat zu lange gedauert. Grenzen Sie die Suche ein, oder versuchen Sie es später erneut.
busy = Es laufen zu viele aufwendige Suchen. Versuchen Sie es gleich noch einmal.
unavailable = Die Datenbank hat nicht geantwortet. Versuchen Sie es gleich noch einmal.

## Operators that the visitor picks, and choices for no value

comparison = { $operator } { $value }
operator-any-case = { $operator } (Groß- und Kleinschreibung egal)
operator-exact = ist
operator-after = nach
operator-not-before = nicht vor
operator-before = vor
operator-not-after = nicht nach
operator-gt = mehr als
operator-gte = mindestens
operator-lt = weniger als
operator-lte = höchstens
operator-contains = enthält
operator-startswith = beginnt mit
operator-endswith = endet mit
operator-regex = passt zu
choice-null = Ohne Wert
choice-empty = Leer

## JSON values

json-too-large = Das JSON darf höchstens { $values } Werte auf { $levels } Ebenen haben.
json-nul = Das JSON darf kein NUL-Zeichen enthalten.
json-syntax = Kein gültiges JSON, in Zeile { $line }, Spalte { $column }.
