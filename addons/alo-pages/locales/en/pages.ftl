# The layout, the list page and the help for queries.

pages-menu = Site
pages-skip-to-content = Skip to the content
pages-back-to-start = Back to the start
pages-error-forbidden = No access
pages-error-not-found = Not found
pages-error-unavailable = Service Unavailable
pages-error-server = Server error
pages-error-refused = The request was refused

pages-title-error = Error: { $title }
pages-skip-to-results = Skip to the results
pages-search = Search
pages-filters = Filters
pages-more-filters = More filters
pages-apply = Apply filters
pages-find-more = Find more…
pages-find-more-of = { $label }: find more
pages-results = { $count ->
    [one] { $count } result
   *[other] { $count } results
}
pages-more-than = More than { $results }
pages-needs-correction = This search needs a correction
pages-active-filters = Active filters
pages-remove = Remove { $label }: { $text }
pages-without = Without { $label }: { $text }
pages-clear = Clear all
pages-export = Export
pages-past-the-end = The list ends before this page
pages-to-first-page = Go to the first page
pages-nothing-matches = Nothing matches
pages-try-fewer = A row must pass every filter. Try the search without one of them.
pages-pages = Pages
pages-rows-of = { $first }–{ $last } of { $count }
pages-previous = Previous
pages-next = Next
pages-yes = Yes
pages-no = No

pages-ticked = Ticked
pages-tick = Tick { $row }
pages-tick-page = Tick all on this page
pages-actions = For the ticked rows
pages-all-matching = Take the whole list: { $results }
pages-applies-to = { $count ->
    [one] This applies to { $count } row.
   *[other] This applies to { $count } rows.
}
pages-all-pages-warning = It reaches every page of the search, ticked or not.
pages-nothing-changed = Nothing was changed
pages-back-to-list = Back to the list
pages-done = Done: { $action }

pages-syntax = How to write a query
pages-syntax-introduction = A condition is a name, an operator and a value. Text and dates stand between quotes, and decimals take a point. These examples search books; the query box suggests the names of your list.
pages-syntax-comparing = Comparing
pages-syntax-equal = Exactly this title
pages-syntax-unequal = Any other title, or none
pages-syntax-greater = More than 320 pages; also >=, < and <=
pages-syntax-between = Between two values, both included
pages-syntax-in = One of these values
pages-syntax-null = No value; != null finds the others
pages-syntax-bool = Yes is true, and no is false
pages-syntax-text = Text
pages-syntax-contains = Contains this, in capital or small letters
pages-syntax-lacks = Does not contain it
pages-syntax-starts = Starts with it; also endswith
pages-syntax-regex = Matches a regular expression
pages-syntax-dates = Dates
pages-syntax-after = After that day
pages-syntax-within = Within that month
pages-syntax-period = Today and the six days before; also "yesterday", "this week" and "last year"
pages-syntax-part = In January of any year; also year, quarter, week and day
pages-syntax-combining = Combining conditions
pages-syntax-and = Both conditions
pages-syntax-or = Either of the first two, and the third
pages-syntax-not = All that do not meet the condition
pages-syntax-related = Related items
pages-syntax-dot = A dot leads to a related item
pages-syntax-any = At least one review has five stars
pages-syntax-all = No review has fewer than four stars
pages-syntax-count = Two reviews or more
