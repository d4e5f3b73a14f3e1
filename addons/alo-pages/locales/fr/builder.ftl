# Model-translated.

## The page

builder-title = Rapports
builder-new-report = Nouveau rapport
builder-start-from = Partir de
builder-update = Actualiser l’aperçu
builder-yes = Oui
builder-no = Non
builder-automatic = Automatique

## Columns

builder-columns = Colonnes
builder-columns-help = Pour regrouper, affichez une somme, une moyenne ou le nombre de lignes. Les autres colonnes forment alors les groupes.
builder-add-column = Ajouter une colonne
builder-raise-column = Monter la colonne { $number }
builder-remove-column = Retirer la colonne { $number }
builder-distinct = Masquer les lignes en double
builder-field = Champ
builder-choose-field = Choisir un champ…
builder-number-of-rows = Nombre de lignes
builder-show = Afficher
builder-show-each = Chaque valeur
builder-show-sum = Somme
builder-show-average = Moyenne
builder-show-min = Minimum
builder-show-max = Maximum
builder-show-count = Nombre
builder-show-count-distinct = Nombre distinct
builder-heading = Titre
builder-sort = Trier
builder-sort-ascending = Croissant
builder-sort-descending = Décroissant
builder-sort-then-ascending = Puis croissant
builder-sort-then-descending = Puis décroissant

## Labels. $name is a field's label, and $lower is the same with a small first letter.

builder-behind = { $way } › { $name }
builder-count = Nombre
builder-heading-count = Nombre : { $name }
builder-heading-count-distinct = Nombre distinct : { $name }
builder-heading-sum = Somme : { $name }
builder-heading-average = Moyenne : { $name }
builder-heading-min = Minimum : { $name }
builder-heading-max = Maximum : { $name }
builder-part-count = { $name } (nombre)
builder-part-sum = { $name } (somme)
builder-part-average = { $name } (moyenne)
builder-part-min = { $name } (minimum)
builder-part-max = { $name } (maximum)
builder-part-date = { $name } (jour)
builder-part-time = { $name } (heure du jour)
builder-part-year = { $name } (année)
builder-part-iso-year = { $name } (année ISO)
builder-part-quarter = { $name } (trimestre)
builder-part-month = { $name } (mois)
builder-part-week = { $name } (semaine)
builder-part-day = { $name } (jour du mois)
builder-part-week-day = { $name } (jour de la semaine, dimanche = 1)
builder-part-iso-week-day = { $name } (jour de la semaine, lundi = 1)
builder-part-hour = { $name } (heure)
builder-part-minute = { $name } (minute)
builder-part-second = { $name } (seconde)

## Criteria

builder-criteria = Critères
builder-no-criteria = Aucun pour l’instant : toutes les lignes comptent.
builder-add-criterion = Ajouter un critère
builder-remove-criterion = Retirer le critère { $number }
builder-match = Une ligne remplit
builder-match-all = tous les critères
builder-match-any = au moins un critère
builder-kept = Enregistré par un autre programme :
builder-test = Test
builder-value = Valeur
builder-test-is = est
builder-test-is-not = n’est pas
builder-test-is-one-of = est parmi
builder-test-is-none-of = n’est pas parmi
builder-test-contains = contient
builder-test-does-not-contain = ne contient pas
builder-test-starts-with = commence par
builder-test-ends-with = se termine par
builder-test-matches = correspond à
builder-test-is-above = dépasse
builder-test-is-at-least = vaut au moins
builder-test-is-below = est en dessous de
builder-test-is-at-most = vaut au plus
builder-test-is-between = est entre
builder-test-is-during = est dans la période
builder-test-is-not-during = est hors de la période
builder-test-is-before = est avant
builder-test-is-on-or-before = est au plus tard
builder-test-is-on-or-after = est au plus tôt
builder-test-is-after = est après
builder-test-is-empty = est vide
builder-test-is-not-empty = n’est pas vide

## Periods

builder-period-example = l’année dernière, 2024-03 ou un jour
builder-today = aujourd’hui
builder-yesterday = hier
builder-this-week = cette semaine
builder-last-week = la semaine dernière
builder-this-month = ce mois-ci
builder-last-month = le mois dernier
builder-this-quarter = ce trimestre
builder-last-quarter = le trimestre dernier
builder-this-year = cette année
builder-last-year = l’année dernière
builder-last-7-days = 7 derniers jours
builder-last-30-days = 30 derniers jours
builder-last-90-days = 90 derniers jours
builder-last-12-months = 12 derniers mois

## The preview. $all is the number of rows, written for reading.

builder-preview = Aperçu
builder-rows =
    { $count ->
        [one] { $all } ligne
       *[other] { $all } lignes
    }
builder-first-rows = Les { $shown } premières lignes sur { $all }
builder-total = Total
builder-export = Exporter
builder-no-rows = Aucune ligne ne remplit les critères.
builder-no-preview = Le rapport ne peut pas être affiché :

## Charts

builder-chart = Graphique
builder-chart-automatic = Automatique
builder-chart-bar = Barres
builder-chart-line = Courbe
builder-chart-hidden = Aucun
builder-draw = Tracer
builder-caption = { $measure } par { $groups }
builder-chart-cut = ({ $shown } groupes sur { $all })
builder-bar-chart = Graphique en barres. Maximum : { $highest }. Minimum : { $lowest }.
builder-line-chart = Courbe. Maximum : { $highest }. Minimum : { $lowest }.
builder-empty-group = (vide)

## Saved reports

builder-save-as = Enregistrer sous
builder-name = Nom du rapport
builder-save = Enregistrer
builder-rename = Renommer
builder-save-own = Enregistrer sous un autre nom crée une copie.
builder-save-copy = Enregistrer crée votre propre copie.
builder-saved = Le rapport est enregistré.
builder-your-reports = Vos rapports
builder-none-saved = Ce que vous enregistrez apparaît ici.
builder-delete = Supprimer
builder-delete-for-good = Supprimer définitivement

## Faults

builder-unfit-test = Ce test ne convient pas à ce champ.
builder-no-value = Saisissez une valeur.
builder-cannot-show = Le tri de ce rapport ne peut pas être représenté ici. Il peut être exporté.
builder-no-such-control = L’éditeur de rapports n’a pas ce champ ou ce choix.
builder-not-utf8 = Doit être du texte UTF-8.
builder-not-owner = Seul son propriétaire peut supprimer un rapport.
builder-unit-rows = lignes
builder-unit-values = valeurs
