## The page

builder-title = Reports
builder-new-report = New report
builder-start-from = Start from
builder-update = Update the preview
builder-yes = Yes
builder-no = No
builder-automatic = Automatic

## Columns

builder-columns = Columns
builder-columns-help = To group, show a sum, an average or the number of rows. The other columns then make the groups.
builder-add-column = Add a column
builder-raise-column = Move column { $number } up
builder-remove-column = Remove column { $number }
builder-distinct = Show equal rows once
builder-field = Field
builder-choose-field = Choose a field…
builder-number-of-rows = Number of rows
builder-show = Show
builder-show-each = Each value
builder-show-sum = Sum
builder-show-average = Average
builder-show-min = Lowest
builder-show-max = Highest
builder-show-count = Count
builder-show-count-distinct = Count of different
builder-heading = Heading
builder-sort = Sort
builder-sort-ascending = Ascending
builder-sort-descending = Descending
builder-sort-then-ascending = Then ascending
builder-sort-then-descending = Then descending

## Labels. $name is a field's label, and $lower is the same with a small first letter.

builder-behind = { $way } { $lower }
builder-count = Count
builder-heading-count = Count of { $lower }
builder-heading-count-distinct = Count of different { $lower }
builder-heading-sum = Sum of { $lower }
builder-heading-average = Average { $lower }
builder-heading-min = Lowest { $lower }
builder-heading-max = Highest { $lower }
builder-part-count = { $name } count
builder-part-sum = { $name } (sum)
builder-part-average = { $name } (average)
builder-part-min = { $name } (lowest)
builder-part-max = { $name } (highest)
builder-part-date = { $name } (day)
builder-part-time = { $name } (time of day)
builder-part-year = { $name } year
builder-part-iso-year = { $name } ISO year
builder-part-quarter = { $name } quarter
builder-part-month = { $name } month
builder-part-week = { $name } week
builder-part-day = { $name } day
builder-part-week-day = { $name } weekday (Sunday is 1)
builder-part-iso-week-day = { $name } weekday (Monday is 1)
builder-part-hour = { $name } hour
builder-part-minute = { $name } minute
builder-part-second = { $name } second

## Criteria

builder-criteria = Criteria
builder-no-criteria = None yet, so every row counts.
builder-add-criterion = Add a criterion
builder-remove-criterion = Remove criterion { $number }
builder-match = A row must meet
builder-match-all = all of them
builder-match-any = any of them
builder-kept = Saved by another program:
builder-test = Test
builder-value = Value
builder-test-is = is
builder-test-is-not = is not
builder-test-is-one-of = is one of
builder-test-is-none-of = is none of
builder-test-contains = contains
builder-test-does-not-contain = does not contain
builder-test-starts-with = starts with
builder-test-ends-with = ends with
builder-test-matches = matches
builder-test-is-above = is above
builder-test-is-at-least = is at least
builder-test-is-below = is below
builder-test-is-at-most = is at most
builder-test-is-between = is between
builder-test-is-during = is during
builder-test-is-not-during = is not during
builder-test-is-before = is before
builder-test-is-on-or-before = is on or before
builder-test-is-on-or-after = is on or after
builder-test-is-after = is after
builder-test-is-empty = is empty
builder-test-is-not-empty = is not empty

## Periods

builder-period-example = last year, 2024-03 or a day
builder-today = today
builder-yesterday = yesterday
builder-this-week = this week
builder-last-week = last week
builder-this-month = this month
builder-last-month = last month
builder-this-quarter = this quarter
builder-last-quarter = last quarter
builder-this-year = this year
builder-last-year = last year
builder-last-7-days = last 7 days
builder-last-30-days = last 30 days
builder-last-90-days = last 90 days
builder-last-12-months = last 12 months

## The preview. $all is the number of rows, written for reading.

builder-preview = Preview
builder-rows =
    { $count ->
        [one] { $all } row
       *[other] { $all } rows
    }
builder-first-rows = The first { $shown } of { $all } rows
builder-total = Total
builder-export = Export
builder-no-rows = No row meets the criteria.
builder-no-preview = The report cannot be shown:

## Charts

builder-chart = Chart
builder-chart-automatic = Automatic
builder-chart-bar = Bars
builder-chart-line = Line
builder-chart-hidden = None
builder-draw = Draw
builder-caption = { $measure } by { $groups }
builder-chart-cut = ({ $shown } of { $all } groups)
builder-bar-chart = Bar chart. Highest: { $highest }. Lowest: { $lowest }.
builder-line-chart = Line chart. Highest: { $highest }. Lowest: { $lowest }.
builder-empty-group = (empty)

## Saved reports

builder-save-as = Save as
builder-name = The report's name
builder-save = Save
builder-rename = Rename
builder-save-own = Saving under a new name makes a copy.
builder-save-copy = Saving makes a copy of your own.
builder-saved = The report is saved.
builder-your-reports = Your reports
builder-none-saved = What you save is listed here.
builder-delete = Delete
builder-delete-for-good = Delete for good

## Faults

