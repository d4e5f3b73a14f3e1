# Model-translated.

## Definitions

report-version = Ce rapport est au format de version { $version }. Seule la version { $known } peut être lue.
report-not-a-report = Ce n’est pas un rapport : { $cause }.
report-not-json = JSON non valide : { $cause }.
report-unknown-model = Il n’existe pas de rapports sur « { $model } ».
report-did-you-mean = Vouliez-vous dire { $name } ?

## Columns

report-no-columns = Choisissez au moins une colonne.
report-no-path = Il manque le nom d’une colonne.
report-not-available = La colonne « { $name } » n’est pas disponible.
report-relation = { $name } est une relation. Choisissez l’une de ses colonnes.
report-not-readable = { $name } peut servir dans un filtre, mais ne peut pas être affiché.
report-no-aggregate = La fonction { $aggregate } ne s’applique pas à { $name }.
report-several = { $name } a plusieurs valeurs par ligne.
report-use-aggregate = Utilisez { $name }, qui n’en a qu’une.
report-start-there = Faites partir le rapport du modèle qui possède cette colonne.
report-group-by-it = Regroupez selon cette colonne en ajoutant un nombre ou une somme.
report-group-by-items = Regroupez selon ses éléments ou affichez leur nombre.
report-one-relation = Un rapport ne peut regrouper que sur une seule relation de ce type.
report-repeated = Une autre colonne s’appelle déjà « { $heading } ». Donnez un autre titre à l’une des deux.
report-no-such-column = Il n’y a pas de colonne { $column }. Elles sont comptées à partir de 0.
report-sorted-already = Le rapport est déjà trié selon la colonne { $column }.
report-unit-columns = colonnes
report-unit-relations = relations dans les colonnes

## Names and headings

report-blank = Ne doit pas être vide.
report-too-long = Doit comporter au plus { $max } caractères.
report-one-line = Doit tenir sur une ligne, sans caractères de contrôle.

## Exports and batches

report-cell-too-long = Le texte de la colonne « { $column } », ligne { $row }, dépasse les 32 767 caractères d’une cellule Excel. Choisissez un autre format.
report-nothing-ticked = Cochez au moins une ligne.
report-stale = Lignes cochées encore présentes : { $found } sur { $ticked }. Rien n’a été modifié.
