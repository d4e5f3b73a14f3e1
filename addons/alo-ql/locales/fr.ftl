# Model-translated.

## Where a mistake is, and what could have stood there

ql-at-column = Colonne { $column } : { $problem }
ql-at-line = Ligne { $line }, colonne { $column } : { $problem }
ql-quoted = « { $text } »
ql-expected = Attendu : { $what }.
ql-expected-instead = Attendu : { $what }, et non { $found }.
ql-did-you-mean = Vouliez-vous dire { $name } ?
ql-a-name = un nom
ql-a-value = une valeur
ql-an-operator-after = un opérateur après { $name }

## Names and operators

ql-unknown-name = Nom inconnu : { $name }.
ql-unknown-word = Mot inconnu : { $word }.
ql-no-operator = { $name } n’a pas d’opérateur { $word }.
ql-not-with-null = { $name } ne peut pas être comparé à null.
ql-only-with-null = { $name } ne peut être comparé qu’à null.
ql-name-a-column = Indiquez l’une de ses colonnes.
ql-name-a-column-such-as = Indiquez l’une de ses colonnes, par exemple { $name }.
ql-not-comparable = { $left } ne peut pas être comparé à { $right }.
ql-several-values = { $name } peut avoir plusieurs valeurs pour une même ligne.

## Values

ql-needs-value = Une valeur est nécessaire.
ql-must-be-list = Doit être une liste.
ql-must-be-single-value = Doit être une seule valeur.
ql-must-be-single-day = Doit être un seul jour.
ql-must-be-two-values = Il faut deux valeurs : la première et la dernière.
ql-must-be-value = Doit être une valeur : cet opérateur ne compare pas de colonnes.
ql-must-be-quoted = Doit être un texte entre guillemets.
ql-must-not-be-null = Ne doit pas être null ici.
ql-must-be-point = Il faut deux nombres : la longitude et la latitude.
ql-must-be-circle = Il faut trois nombres : la longitude, la latitude et 0 mètre ou plus.
ql-must-be-box = Il faut quatre nombres : ouest, sud, est et nord.

## The spelling of a query

ql-unexpected = { $text } est inattendu.
ql-unexpected-character = Le caractère U+{ $code } est inattendu.
ql-list-in-parentheses = Une liste se place entre ( et ).
ql-text-needs-quotes = Un texte se met entre guillemets.
ql-dates-need-quotes = Les dates et les heures se mettent entre guillemets.
ql-unclosed-text = Il manque le guillemet fermant de ce texte.
ql-unknown-escape = Séquence d’échappement inconnue. Écrivez \\ pour une barre oblique inverse.
ql-half-a-character = Doit être un texte UTF-8, or cette séquence est la moitié d’une paire de substitution.
ql-number-with-commas = Vérifiez les virgules. Un nombre comme 1250.50 est toujours compris.
ql-number-with-groups = Écrivez les nombres sans séparateur de milliers : 1250.50.
ql-comma-in-list = Dans une liste, écrivez un point pour les décimales et une espace après chaque virgule : (1.5, 2).

## The spelling of a JSON filter

ql-json-malformed = JSON non valide : { $cause }.
ql-json-ends-early = JSON non valide : il se termine trop tôt.
ql-json-unknown-form = Attendu : { $forms }, ou [opérateur, nom, valeur].
ql-json-list = {"["}"{ $word }", { $members }]
ql-json-after-not = filtre
ql-json-after-quantifier = relation, filtre
ql-json-after-operator = nom, valeur
ql-json-zone = {"{"}"zone": nom{"}"}
ql-a-filter = un filtre, tel que ["exact", "name", "value"]
ql-a-relation = une relation
ql-a-lookup = un critère
ql-an-object-of-lookups = un objet de critères
ql-an-operator-name = le nom d’un opérateur
ql-a-zone-name = le nom d’un fuseau horaire
ql-a-json-value = un texte, un nombre, true, false ou null
ql-some-text = un texte
ql-in-quotes = { $what } entre guillemets

## What a limit counts

ql-unit-bytes =
    { $max ->
        [one] octet
       *[other] octets
    }
ql-unit-conditions =
    { $max ->
        [one] condition
       *[other] conditions
    }
ql-unit-levels =
    { $max ->
        [one] niveau d’imbrication
       *[other] niveaux d’imbrication
    }
ql-unit-list-items =
    { $max ->
        [one] élément dans une liste
       *[other] éléments dans une liste
    }
ql-unit-all-list-items = éléments dans l’ensemble des listes
ql-unit-relations =
    { $max ->
        [one] relation à la suite
       *[other] relations à la suite
    }
ql-unit-compared-relations = relations à plusieurs avant une colonne comparée à une autre

## Beside a suggested operator

ql-hint-not = non : { $meaning }
ql-hint-equal = égal
ql-hint-containing = contient
ql-hint-greater = supérieur
ql-hint-greater-or-equal = supérieur ou égal
ql-hint-less = inférieur
ql-hint-less-or-equal = inférieur ou égal
ql-hint-in = parmi une liste
ql-hint-starting-with = commence par
ql-hint-ending-with = se termine par
ql-hint-range = dans l’intervalle (premier, dernier)
ql-hint-between = entre deux valeurs, reliées par and
ql-hint-period = dans une période
ql-hint-iexact = égal, sans tenir compte de la casse
ql-hint-regex = correspond à une expression régulière
ql-hint-iregex = correspond à une expression régulière, sans tenir compte de la casse
ql-hint-near = dans un rayon (longitude, latitude, mètres)
ql-hint-far = hors d’un rayon (longitude, latitude, mètres)
ql-hint-inside = à l’intérieur (ouest, sud, est, nord)
ql-hint-search = contient ces mots
ql-hint-has-key = a cette clé
ql-hint-json-contains = contient ce JSON
ql-hint-empty = vide
ql-hint-not-empty = non vide

## Beside a suggested name

ql-type-relation = relation
ql-type-boolean = oui ou non
ql-type-integer = nombre entier
ql-type-float = nombre à virgule flottante
ql-type-decimal = nombre décimal
ql-type-text = texte
ql-type-uuid = UUID
ql-type-ip-address = adresse IP
ql-type-date = date
ql-type-time = heure
ql-type-datetime = date et heure
ql-type-duration = durée
ql-type-choice = choix
ql-type-place = lieu
ql-type-list = liste
ql-type-fulltext = texte intégral
ql-type-opaque = données

## Beside a suggested period

ql-period-today = aujourd’hui
ql-period-yesterday = hier
ql-period-last-7-days = 7 derniers jours
ql-period-this-week = cette semaine
ql-period-last-week = la semaine dernière
ql-period-this-month = ce mois-ci
ql-period-last-month = le mois dernier
ql-period-this-year = cette année
ql-period-last-year = l’année dernière
