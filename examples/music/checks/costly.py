"""The clients of the check `costly`. Its one argument is the address of the app that the check has started."""

import http.client
import itertools
import json
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import quote, urlsplit

CLIENTS = 12
SECONDS = 6
ORDINARY_LIMIT = 1
COSTLY_LIMIT = 8

ORDINARY = ["/api/tracks?name=love", "/api/artists?genre=Jazz", "/api/invoices?sort=-total", "/api/plays?liked=true"]
COUNTS = " or ".join(f"album.tracks count < {number}" for number in range(3))
# It is slow only for want of an index, which no estimate can know.
UNINDEXED = "plays count > 0"
# A name, a path, a query, and how long the client waits before it hangs up.
COSTLY = [
    ("above the budget", "/api/plays", "customer.plays.track.album.artist.albums.tracks.playlists count<0", 20),
    ("within the budget", "/api/tracks", COUNTS, 20),
    ("estimated as cheap", "/api/tracks", UNINDEXED, 20),
    ("with facets", "/tracks", COUNTS, 20),
    ("as an export", "/export/tracks.csv", COUNTS, 20),
    ("given up by the client", "/api/tracks", UNINDEXED, 0.2),
]


def get(path, patience=20):
    """The seconds that a request took, and its status with the code of its error."""
    start = time.monotonic()
    connection = http.client.HTTPConnection(urlsplit(sys.argv[1]).netloc, timeout=patience)
    try:
        connection.request("GET", path)
        reply = connection.getresponse()
        body = reply.read()
        answer = str(reply.status)
        if reply.status != 200 and "json" in reply.headers["content-type"]:
            answer += " " + next(iter(json.loads(body)["errors"].values()))[0]["code"]
    except TimeoutError:
        answer = "hung up"
    finally:
        connection.close()
    return time.monotonic() - start, answer


def repeat(paths, until, patience=20):
    outcomes = []
    for path in itertools.cycle(paths):
        if time.monotonic() >= until:
            return outcomes
        outcomes.append(get(path, patience))
        time.sleep(0.05)


def summary(outcomes):
    answers = Counter(answer for _, answer in outcomes)
    return f"longest {max(outcomes)[0]:.2f} s ({', '.join(f'{n} x {answer}' for answer, n in sorted(answers.items()))})"


def holds(name, path, query, patience):
    until = time.monotonic() + SECONDS
    with ThreadPoolExecutor(CLIENTS) as threads:
        clients = [threads.submit(repeat, [f"{path}?q={quote(query)}"], until, patience) for _ in range(CLIENTS)]
        ordinary = repeat(ORDINARY, until)
    costly = [outcome for client in clients for outcome in client.result()]
    # Any other 400 would mean that the request was never costly.
    accepted = {"400 limit"} if name == "above the budget" else {"200", "503", "503 busy", "503 time_limit", "hung up"}
    is_good = all(seconds < ORDINARY_LIMIT and answer == "200" for seconds, answer in ordinary)
    is_good &= all(seconds < COSTLY_LIMIT and answer in accepted for seconds, answer in costly)
    print(f"{'ok  ' if is_good else 'FAIL'} {name}\n     ordinary: {summary(ordinary)}\n     costly: {summary(costly)}", flush=True)
    return is_good


print(f"Alone, ordinary: {summary([get(path) for path in ORDINARY * 2])}")
sys.exit(0 if all([holds(*kind) for kind in COSTLY]) else 1)
