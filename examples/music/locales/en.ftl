tracks-count = { $count ->
    [one] { $count } track
   *[other] { $count } tracks
}
