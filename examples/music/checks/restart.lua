-- For wrk, with one thread: asks for these paths in turn, and sorts the answers.
local paths = {
  "/api/tracks?search=love&sort=-price,name",
  "/api/tracks?genre=Rock,Jazz&sold_year=2024&page=2&per_page=5",
  "/api/artists?q=albums.tracks+any+(milliseconds+%3E+300000)",
  "/api/plays?year=2024&tz=Asia/Tokyo",
  "/api/cities?near=2.35,48.85",
  "/export/tracks.csv?genre=Jazz",
  "/tracks?search=love",
}
local turn, thread = 0, nil
ok, unavailable, wrong = 0, 0, 0

function setup(own) thread = own end

function request()
  turn = turn + 1
  return wrk.format("GET", paths[turn % #paths + 1])
end

function response(status, _, body)
  if status == 200 then
    ok = ok + 1
  elseif status == 503 and body:find("The database did not answer", 1, true) then
    unavailable = unavailable + 1
  else
    wrong = wrong + 1
  end
end

function done(summary)
  local errors = summary.errors
  print(("ok %d, unavailable %d, wrong %d, lost %d"):format(
    thread:get("ok"), thread:get("unavailable"), thread:get("wrong"),
    errors.connect + errors.read + errors.write + errors.timeout))
end
