# Model-translated.

## Parts of sentences

verbatim = { $text }
sentences = { $first } { $second }
list-comma = { $others }, { $last }
list-or = { $others } ou { $last }
list-and = { $others } et { $last }
did-you-mean = Vouliez-vous dire { $nearest } ?
in-item = Élément { $number } : { $problem }

## Keys, and the rules between them

required = Obligatoire.
required-unless = Obligatoire, sauf si { $instead } est renseigné.
needed = Nécessaire quand { $given } est renseigné.
needed-unless = Nécessaire quand { $given } est renseigné, sauf si { $instead } est renseigné.
conflict = Ne peut pas être renseigné en même temps que { $given }.
dropped = Ignoré, car { $given } est renseigné.
unused = Sans effet sans { $missing }.
unknown-key = Paramètre inconnu.
repeated = Est renseigné plusieurs fois, avec des valeurs différentes.
nested = Doit être une valeur ou une liste de valeurs.
confirm = Il y a des avertissements. Confirmez pour continuer quand même.

## Bounds and lengths

min = Doit valoir au moins { $min }.
max = Doit valoir au plus { $max }.
min-moment = Doit être { $min } ou plus tard.
max-moment = Doit être { $max } ou plus tôt.
between = Doit être compris entre { $min } et { $max }.
from-to = Doit être une valeur de { $min } à { $max }.
min-above-max = Ne doit pas dépasser { $other }.
range-two-ends = Doit être la valeur la plus basse et la plus haute, séparées par une virgule. L’une peut être omise.
range-order = La valeur la plus basse doit venir en premier.
negative = Ne doit pas être négatif.
zero = Ne doit pas valoir 0.
min-characters = { $count ->
    [one] Doit avoir au moins { $count } caractère.
   *[other] Doit avoir au moins { $count } caractères.
}
max-characters = { $count ->
    [one] Doit avoir au plus { $count } caractère.
   *[other] Doit avoir au plus { $count } caractères.
}
min-items = { $count ->
    [one] Doit avoir au moins { $count } élément.
   *[other] Doit avoir au moins { $count } éléments.
}
max-items = { $count ->
    [one] Doit avoir au plus { $count } élément.
   *[other] Doit avoir au plus { $count } éléments.
}

## Limits. A unit completes too-large.

too-large = Trop grand : au plus { $max } { $what }.
unit-input-bytes = { $max ->
    [one] octet en entrée
   *[other] octets en entrée
}
unit-items = { $max ->
    [one] élément
   *[other] éléments
}
unit-list-items = { $max ->
    [one] élément dans une liste
   *[other] éléments dans une liste
}
unit-words = { $max ->
    [one] mot
   *[other] mots
}
unit-pairs = { $max ->
    [one] paramètre avec valeur
   *[other] paramètres avec valeur
}
unit-pattern-characters = { $max ->
    [one] caractère dans un motif
   *[other] caractères dans un motif
}
too-costly = Cette recherche est trop coûteuse.
costly-conditions = Utilisez moins de conditions ou de mots.
costly-count = Retirez le comptage des lignes liées.
costly-counts = Comptez à travers moins de { $relations } relations, ou demandez seulement s’il y en a.
costly-columns = Comparez la colonne liée à une valeur, pas à une colonne.
costly-relations = Suivez moins de relations.
costly-regex = Utilisez du texte simple à la place de l’expression régulière.
costly-list = Utilisez une liste plus courte.

## What a value must be. Those that start with a- or an- complete must-be.

must-be = Doit être { $form }.
must-be-without-commas = Doit être { $form }. Vérifiez les virgules.
must-be-without-points = Doit être { $form }, sans point entre les milliers.
a-whole-number = un nombre entier, comme 42
a-decimal = un nombre, comme 9.99
a-float = un nombre, comme 3.14
a-date = une date, comme 2024-02-29
a-time = une heure de 00:00 à 23:59:59, comme 14:30
an-instant = une date et une heure, comme 2024-02-29 14:30
a-date-or-instant = une date avec ou sans heure, comme 2024-02-29 ou 2024-02-29 14:30
# The examples are in the neutral spelling, which a form reads with or without a locale.
a-period = une période, comme 2024-02, 2024-02-01..2024-02-29, today ou last 7 days
boolean = Doit être true ou false (ou yes/no, on/off, 1/0).
choice = Doit être { $choices }.
not-a-choice = { $text } ne fait pas partie des choix.
not-comparable = Ne peut pas être comparé à une valeur.
uuid = Doit être un UUID, comme 67e55044-10b1-426f-9247-bb680e5fe0c8.
ip-address = Doit être une adresse IP, comme 192.0.2.1 ou 2001:db8::1.
ipv4-address = Doit être une adresse IPv4, comme 192.0.2.1.
ipv6-address = Doit être une adresse IPv6, comme 2001:db8::1.
composite-key = Doit être une clé en { $count } parties, reliées par « { $separator } ».
not-utf8 = Doit être du texte en UTF-8.
nul = Doit être du texte en UTF-8 sans le caractère NUL.
open-quote = Un guillemet est ouvert et jamais fermé.

## Numbers

point-groups = Est ambigu, car un point peut séparer les milliers : écrivez { $whole } ou { $grouped }.
comma-in-list = A deux lectures : « { $text } » peut être un nombre ou deux. Écrivez un nombre sans virgule, et une espace après chaque virgule d’une liste.
decimal-comma-in-list = A deux lectures : « { $text } » peut être un nombre ou plusieurs. Écrivez un point décimal, ou un point-virgule après chaque nombre.
too-many-digits = Doit avoir au plus { $max } chiffres, décimales comprises.
float-too-small = Doit valoir 0, ou s’en écarter d’au moins 5e-324.
float-too-large = Doit être compris entre -1.79e308 et 1.79e308.
single-precision = Doit valoir 0, ou être entre 1e-45 et 3.4e38 en valeur absolue.
money = Doit être un montant, avec au plus 2 décimales.

## Dates, times and durations

month = { $number ->
    [1] janvier
    [2] février
    [3] mars
    [4] avril
    [5] mai
    [6] juin
    [7] juillet
    [8] août
    [9] septembre
    [10] octobre
    [11] novembre
   *[12] décembre
}
weekday = { $number ->
    [1] lundi
    [2] mardi
    [3] mercredi
    [4] jeudi
    [5] vendredi
    [6] samedi
   *[7] dimanche
}
date-in-words = { $day } { $month } { $year }
date-ambiguous = Est ambigu : écrivez { $one } pour le { $one_in_words }, ou { $other } pour le { $other_in_words }.
wrong-weekday = La date et le jour doivent correspondre : le { $date } est un { $actual }, pas un { $typed }.
no-such-month = Doit être une date avec un mois de 1 à 12.
no-such-day = Doit être une date qui existe : { $month } { $year } va du 1 au { $days }.
year-out-of-range = Doit se situer entre les années 1 et 9999.
time-missing = Doit inclure une heure, comme { $date } 14:30.
after-time = Doit finir par l’heure, ou par un décalage comme Z ou +05:30.
time-skipped = Cette heure n’existe pas dans le fuseau { $zone }, à cause du changement d’heure.
time-repeated = Cette heure existe deux fois dans le fuseau { $zone }, à cause du changement d’heure.
add-offset = Ajoutez un décalage : { $before } ou { $after }.
zone = Doit être un fuseau horaire, comme Europe/Paris, UTC ou +05:30.
period-backwards = Ne doit pas finir avant de commencer.
duration = Doit être une durée, comme 1h 30m, 1:30:00 ou 90 (secondes).
duration-varies = Doit être en semaines, en jours ou en unités plus petites, car la durée des mois et des années varie.
duration-two-parts = Est ambigu : donnez les heures, les minutes et les secondes, comme 1:30:00 ou 0:01:30.
duration-signed-days = Est ambigu : écrivez une durée négative avec des unités, comme -2d 1h 30m.
duration-too-long = Doit durer au plus { $max } jours.

## Places

order-latitude-first = latitude,longitude
order-longitude-first = longitude,latitude
order-south-first = sud,ouest,nord,est
order-west-first = ouest,sud,est,nord
two-numbers = Saisissez deux nombres à point décimal sous la forme { $order }.
four-numbers = Saisissez quatre nombres à point décimal sous la forme { $order }.
place-out-of-range = Saisissez { $order }, avec une longitude entre -180 et 180 et une latitude entre -90 et 90.
longitude = La longitude doit être comprise entre -180 et 180.
latitude = La latitude doit être comprise entre -90 et 90.
south-above-north = Le bord sud ne doit pas être au nord du bord nord.

## Regular expressions. The others complete regex.

regex = Expression régulière invalide au caractère { $position } : { $why }.
regex-backtracks = ceci peut correspondre au même texte de trop de façons, comme (a+)+ ; utilisez des répétitions moins nombreuses ou plus étroites
regex-bad-count = écrivez un nombre de répétitions comme { "{2}" }, { "{2,}" } ou { "{2,5}" }, ou { "\\{" } pour le caractère
regex-large-count = un nombre de répétitions doit valoir au plus 255
regex-repeated-assertion = ^, $, \b et \B ne peuvent pas être répétés
regex-flags = les options intégrées ne sont pas prises en charge
regex-named-group = les groupes nommés ne sont pas pris en charge
regex-unsupported = cette syntaxe n’est pas prise en charge
regex-too-long = le motif est trop long
regex-nul = NUL n’est pas autorisé
regex-open-group = cette ( n’est jamais fermée
regex-unopened-group = cette ) ne ferme aucun groupe
regex-backwards = cet intervalle est à l’envers
regex-lookaround = les assertions avant et arrière ne sont pas prises en charge
regex-count-order = le plus petit nombre doit venir en premier
regex-nothing-to-repeat = { $sign } n’a rien à répéter ; écrivez \{ $sign } pour le caractère
regex-special-group = les groupes spéciaux autres que (?: ne sont pas pris en charge
regex-too-deep = les groupes s’imbriquent sur plus de { $max } niveaux
regex-double-repeat = une répétition ne peut pas en suivre une autre
regex-empty-repeat = un groupe qui peut être vide ne peut pas être répété
regex-backreference = les références arrière ne sont pas prises en charge
regex-escape = { $escape } n’est pas pris en charge
regex-lone-backslash = rien ne suit le \ ; écrivez \\ pour le caractère
regex-bare-class = écrivez une classe nommée comme [[:alpha:]]
regex-range-ends = un intervalle a besoin d’un caractère à chaque bout ; écrivez \- pour un tiret
regex-open-bracket = ce [ n’est jamais fermé
regex-unknown-class = une classe nommée comme [:alpha:] est attendue
regex-collating = ni [. ni [= ne sont pris en charge ; écrivez \[ pour le caractère
regex-many-assertions = il y a trop de ^, $, \b et \B
regex-too-large = le motif devient trop grand ; utilisez moins de répétitions ou moins de classes

## Sorting and paging

sort-both-ways = Trie par { $key } dans les deux sens.
sort-direction = Seul asc ou desc peut suivre une clé de tri.
needed-to-sort = Nécessaire pour trier par { $key }.
cursor = Doit être un curseur inchangé, tiré d’un lien vers une autre page.
cursor-of-other-sort = A été créé pour un autre tri. Retirez-le pour repartir de la première page.
pager-pages = Pages
pager-previous = Précédente
pager-next = Suivante

## Active filters

value-yes = oui
value-no = non
range-between = de { $min } à { $max }
range-from = à partir de { $min }
range-up-to = jusqu’à { $max }
range-any = indifférent
range-or-empty = { $range } (ou vide)
range-typed-empty = ou vide : { $text }
within = à moins de { $radius } de { $center }

## The words of a form's HTML

form-search = Rechercher
form-submit = Envoyer
form-clear = Effacer
form-remove = Retirer
form-active-filters = Filtres actifs
form-from = De
form-to = À
form-from-to = De, à
form-comparison = Comparaison
form-value = Valeur
form-or-empty = Ou vide
form-box = Rectangle
form-corner = Coin
form-opposite-corner = Coin opposé
form-yes = Oui
form-no = Non
form-any = Indifférent
form-choose = Choisir
form-default = Par défaut
form-descending = décroissant
form-and = et
form-or = ou
form-sort = Tri
form-page = Page
form-per-page = Par page
form-per-page-help = Le nombre maximal de lignes par page.
form-after = Après
form-go-ahead-anyway = Continuer quand même
form-date-spelling = AAAA-MM-JJ
form-time-spelling = HH:MM
form-instant-spelling = AAAA-MM-JJ HH:MM
form-offset = Décalage
form-offset-help = Le nombre de lignes à sauter.
form-direction = Sens
form-direction-help = Le sens du tri.
form-direction-ascending = Croissant
form-direction-descending = Décroissant

## Requests that are refused as a whole

body-not-utf8 = Le corps de la requête doit être en UTF-8.
body-charset = Le corps de la requête doit être encodé en UTF-8.
body-not-json = Le corps de la requête doit être un objet JSON : { $error }.
body-cut-off = Le corps de la requête n’a pas pu être lu jusqu’au bout.
body-compressed = Le corps de la requête ne doit pas être compressé.
content-type = Le Content-Type doit être { $form } ou application/json.
get-with-body = Une requête GET ne peut pas avoir de corps. Utilisez la chaîne de requête, ou POST.
json-with-query = Un corps JSON ne peut pas s’accompagner d’une chaîne de requête. Utilisez l’un des deux.
cross-origin = Une requête qui modifie des données doit venir des pages de ce site.
not-found = Il n’y a rien à cette adresse.
server-error = Une erreur s’est produite sur le serveur.
unfit-value = L’une des valeurs n’est pas un choix de son champ, ou contient un caractère que le champ n’accepte pas.
time-limit = Cela a pris trop de temps. Affinez la recherche, ou réessayez plus tard.
busy = Trop de recherches coûteuses sont en cours. Réessayez dans un instant.
unavailable = La base de données n’a pas répondu. Réessayez dans un instant.

## Operators that the visitor picks, and choices for no value

comparison = { $operator } { $value }
operator-any-case = { $operator } (casse indifférente)
operator-exact = est
operator-after = après
operator-not-before = pas avant
operator-before = avant
operator-not-after = pas après
operator-gt = plus de
operator-gte = au moins
operator-lt = moins de
operator-lte = au plus
operator-contains = contient
operator-startswith = commence par
operator-endswith = finit par
operator-regex = correspond à
choice-null = Aucune valeur
choice-empty = Vide

## JSON values

json-too-large = Le JSON peut avoir au plus { $values } valeurs sur { $levels } niveaux.
json-nul = Le JSON ne peut pas contenir de caractère NUL.
json-syntax = JSON invalide, à la ligne { $line }, colonne { $column }.
