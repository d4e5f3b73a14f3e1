# Model-translated.

pages-menu = Site
pages-skip-to-content = Aller au contenu
pages-back-to-start = Retour au début
pages-error-forbidden = Accès refusé
pages-error-not-found = Introuvable
pages-error-unavailable = Service indisponible
pages-error-server = Erreur du serveur
pages-error-refused = La requête a été refusée
pages-body-too-large = Le formulaire est trop volumineux.
pages-not-a-form = Ce qui a été envoyé ne se lit pas comme un formulaire.
pages-wrong-method = Cette adresse ne s’utilise pas de cette façon.
pages-not-admitted = Vous n’avez pas le droit d’ouvrir cette page.
pages-action-not-allowed = Vous n’avez pas le droit d’effectuer cette action.
pages-constraint = La base de données ne le permet pas. D’autres lignes dépendent peut-être de celles-ci, ou une valeur est déjà prise ou interdite.
pages-from-above-to = « De » ne doit pas dépasser « À ».
pages-name-not-here = Contient un nom que cette liste ne connaît pas.
pages-needed-with = Nécessaire quand « { $label } » est renseigné.

pages-title-error = Erreur : { $title }
pages-skip-to-results = Aller aux résultats
pages-search = Rechercher
pages-filters = Filtres
pages-more-filters = Plus de filtres
pages-apply = Appliquer les filtres
pages-find-more = En chercher d’autres…
pages-find-more-of = { $label } : en chercher d’autres
pages-results = { $count ->
    [one] { $count } résultat
   *[other] { $count } résultats
}
pages-more-than = Plus de { $results }
pages-needs-correction = Cette recherche doit être corrigée
pages-active-filters = Filtres actifs
pages-remove = Retirer { $label } : { $text }
pages-without = Sans { $label } : { $text }
pages-clear = Tout effacer
pages-export = Exporter
pages-past-the-end = La liste se termine avant cette page
pages-to-first-page = Aller à la première page
pages-nothing-matches = Aucun résultat
pages-try-fewer = Une ligne doit satisfaire tous les filtres. Essayez d’en retirer un.
pages-pages = Pages
pages-rows-of = { $first }–{ $last } sur { $count }
pages-previous = Précédent
pages-next = Suivant
pages-yes = Oui
pages-no = Non

pages-ticked = Coché
pages-tick = Cocher { $row }
pages-tick-page = Tout cocher sur cette page
pages-actions = Pour les lignes cochées
pages-all-matching = Prendre toute la liste : { $results }
pages-applies-to = { $count ->
    [one] Cela concerne { $count } ligne.
   *[other] Cela concerne { $count } lignes.
}
pages-all-pages-warning = Toutes les pages de la recherche sont touchées, cochées ou non.
pages-nothing-changed = Rien n’a été modifié
pages-back-to-list = Retour à la liste
pages-done = Terminé : { $action }

pages-syntax = Comment écrire une requête
pages-syntax-introduction = Une condition se compose d’un nom, d’un opérateur et d’une valeur. Les textes et les dates se mettent entre guillemets, et les décimales prennent un point. Ces exemples cherchent des livres ; le champ de requête propose les noms de votre liste.
pages-syntax-comparing = Comparer
pages-syntax-equal = Exactement ce titre
pages-syntax-unequal = Tout autre titre, ou aucun
pages-syntax-greater = Plus de 320 pages ; aussi >=, < et <=
pages-syntax-between = Entre deux valeurs, bornes comprises
pages-syntax-in = L’une de ces valeurs
pages-syntax-null = Aucune valeur ; != null trouve les autres
pages-syntax-bool = Oui s’écrit true, et non false
pages-syntax-text = Texte
pages-syntax-contains = Contient ceci, en majuscules ou en minuscules
pages-syntax-lacks = Ne le contient pas
pages-syntax-starts = Commence par ceci ; aussi endswith
pages-syntax-regex = Correspond à une expression régulière
pages-syntax-dates = Dates
pages-syntax-after = Après ce jour
pages-syntax-within = Pendant ce mois
pages-syntax-period = Aujourd’hui et les six jours précédents ; aussi "yesterday", "this week" et "last year"
pages-syntax-part = En janvier de n’importe quelle année ; aussi year, quarter, week et day
pages-syntax-combining = Combiner des conditions
pages-syntax-and = Les deux conditions
pages-syntax-or = L’une des deux premières, et la troisième
pages-syntax-not = Tout ce qui ne remplit pas la condition
pages-syntax-related = Éléments liés
pages-syntax-dot = Un point mène à un élément lié
pages-syntax-any = Au moins un avis a cinq étoiles
pages-syntax-all = Aucun avis n’a moins de quatre étoiles
pages-syntax-count = Deux avis ou plus
