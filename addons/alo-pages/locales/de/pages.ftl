# Model-translated.

pages-menu = Website
pages-skip-to-content = Zum Inhalt springen
pages-back-to-start = Zurück zum Anfang
pages-error-forbidden = Kein Zugriff
pages-error-not-found = Nicht gefunden
pages-error-unavailable = Dienst nicht verfügbar
pages-error-server = Serverfehler
pages-error-refused = Die Anfrage wurde abgelehnt
pages-body-too-large = Das Formular ist zu groß.
pages-not-a-form = Das Gesendete lässt sich nicht als Formular lesen.
pages-wrong-method = Diese Adresse lässt sich so nicht verwenden.
pages-not-admitted = Sie dürfen diese Seite nicht öffnen.
pages-action-not-allowed = Sie dürfen diese Aktion nicht ausführen.
pages-constraint = Die Datenbank lässt das nicht zu. Vielleicht hängen andere Zeilen von diesen ab, oder ein Wert ist vergeben oder nicht erlaubt.
pages-from-above-to = „Von“ darf nicht über „Bis“ liegen.
pages-name-not-here = Enthält einen Namen, den diese Liste nicht kennt.
pages-needed-with = Nötig, wenn „{ $label }“ angegeben ist.

pages-title-error = Fehler: { $title }
pages-skip-to-results = Zu den Ergebnissen springen
pages-search = Suchen
pages-filters = Filter
pages-more-filters = Weitere Filter
pages-apply = Filter anwenden
pages-find-more = Weitere suchen …
pages-find-more-of = { $label }: weitere suchen
pages-results = { $count ->
    [one] { $count } Ergebnis
   *[other] { $count } Ergebnisse
}
pages-more-than = Mehr als { $results }
pages-needs-correction = Diese Suche muss korrigiert werden
pages-active-filters = Aktive Filter
pages-remove = Entfernen: { $label }: { $text }
pages-without = Ohne { $label }: { $text }
pages-clear = Alle entfernen
pages-export = Exportieren
pages-past-the-end = Die Liste endet vor dieser Seite
pages-to-first-page = Zur ersten Seite
pages-nothing-matches = Keine Treffer
pages-try-fewer = Eine Zeile muss jeden Filter erfüllen. Lassen Sie einen davon weg.
pages-pages = Seiten
pages-rows-of = { $first }–{ $last } von { $count }
pages-previous = Zurück
pages-next = Weiter
pages-yes = Ja
pages-no = Nein

pages-ticked = Ausgewählt
pages-tick = { $row } auswählen
pages-tick-page = Alle auf dieser Seite auswählen
pages-actions = Für die ausgewählten Zeilen
pages-all-matching = Die ganze Liste nehmen: { $results }
pages-applies-to = { $count ->
    [one] Dies betrifft { $count } Zeile.
   *[other] Dies betrifft { $count } Zeilen.
}
pages-all-pages-warning = Es gilt für jede Seite der Suche, ob ausgewählt oder nicht.
pages-nothing-changed = Nichts wurde geändert
pages-back-to-list = Zurück zur Liste
pages-done = Erledigt: { $action }

pages-syntax = So schreiben Sie eine Abfrage
pages-syntax-introduction = Eine Bedingung besteht aus Name, Operator und Wert. Texte und Daten stehen in Anführungszeichen, Dezimalzahlen haben einen Punkt. Die Beispiele suchen Bücher; das Abfragefeld schlägt die Namen Ihrer Liste vor.
pages-syntax-comparing = Vergleichen
pages-syntax-equal = Genau dieser Titel
pages-syntax-unequal = Jeder andere Titel oder keiner
pages-syntax-greater = Mehr als 320 Seiten; auch >=, < und <=
pages-syntax-between = Zwischen zwei Werten, beide eingeschlossen
pages-syntax-in = Einer dieser Werte
pages-syntax-null = Kein Wert; != null findet die übrigen
pages-syntax-bool = Ja ist true, nein ist false
pages-syntax-text = Text
pages-syntax-contains = Enthält dies, groß oder klein geschrieben
pages-syntax-lacks = Enthält es nicht
pages-syntax-starts = Beginnt damit; auch endswith
pages-syntax-regex = Passt auf einen regulären Ausdruck
pages-syntax-dates = Datumsangaben
pages-syntax-after = Nach diesem Tag
pages-syntax-within = In diesem Monat
pages-syntax-period = Heute und die sechs Tage davor; auch "yesterday", "this week" und "last year"
pages-syntax-part = Im Januar jedes Jahres; auch year, quarter, week und day
pages-syntax-combining = Bedingungen verbinden
pages-syntax-and = Beide Bedingungen
pages-syntax-or = Eine der ersten beiden und die dritte
pages-syntax-not = Alle, die die Bedingung nicht erfüllen
pages-syntax-related = Verknüpfte Einträge
pages-syntax-dot = Ein Punkt führt zu einem verknüpften Eintrag
pages-syntax-any = Mindestens eine Rezension hat fünf Sterne
pages-syntax-all = Keine Rezension hat weniger als vier Sterne
pages-syntax-count = Zwei oder mehr Rezensionen
