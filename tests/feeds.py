"""Invented GTFS feeds, GTFS-Realtime messages, and a server for them on loopback."""

import csv
import datetime
import io
import os
import threading
import zipfile
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from unittest.mock import patch

from google.protobuf.json_format import ParseDict
from google.transit import gtfs_realtime_pb2 as gtfs

from desk.importing import import_station

DATE = datetime.date(2024, 5, 14)  # a Tuesday
MIDNIGHT = 1_715_637_600  # of that day in Prague

# One line from west to east, and a branch to the north-east.
STOPS = """stop_id,stop_name,stop_lat,stop_lon,parent_station,platform_code
FW,Far West,50,13.6,,
W,Westby,50,13.9,,
M,Město,50,14,,
M1,Město,50,14,M,1
M2,Město,50,14,M,2
M3,Město,50,14,M,3
E,Eastby,50,14.1,,
FE,Far East,50,14.4,,
N,Northby,50.1,14.05,,
"""
TRIPS = {
    "101": "FW 07:30, W 07:50, M1 08:00-08:02, E 08:10, FE 08:30",
    "102": "FE 08:30, E 08:50, M2 09:00-09:02, W 09:10",
    "201": "N 07:30, M3 07:45",
    "202": "M3 10:10, N 10:25",
}


def feed_tables(trips=TRIPS, blocks=None, **tables):
    """A trip is `stop time, stop arrival-departure, ...`; `101/b` is a second trip numbered 101."""
    stop_times = [("trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence")]
    for trip, course in trips.items():
        for sequence, call in enumerate(course.split(", "), start=1):
            stop, _, times = call.partition(" ")
            both = [time and f"{time}:00" for time in times.split("-")]
            stop_times.append((trip, both[0], both[-1], stop, sequence))
    trip_rows = [("route_id", "service_id", "trip_id", "trip_short_name", "block_id")]
    for trip in trips:
        route = {"2": "local", "9": "bus"}.get(trip[0], "fast")
        trip_rows.append((route, "weekdays", trip, trip.split("/")[0], (blocks or {}).get(trip)))
    made = {
        "agency": "agency_name,agency_url,agency_timezone\n"
        "Invented Railways,https://example.org,Europe/Prague\n",
        "routes": "route_id,route_short_name,route_type\nfast,R,2\nlocal,Os,106\nbus,Bus,3\n",
        "calendar": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,"
        "start_date,end_date\nweekdays,1,1,1,1,1,0,0,20240513,20240524\n",
        "stops": STOPS,
        "trips": _csv(trip_rows),
        "stop_times": _csv(stop_times),
    }
    return {name: text for name, text in {**made, **tables}.items() if text is not None}


def _csv(rows):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def write_feed(folder, tables=None, inside=""):
    path = folder / "feed.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in (tables or feed_tables()).items():
            archive.writestr(f"{inside}{name}.txt", text)
    return path


def imported(folder, trips=TRIPS, **changes):
    return import_station(write_feed(folder, feed_tables(trips, **changes)), "Město", DATE)


def instant(clock):
    hours, minutes = map(int, clock.split(":"))
    return MIDNIGHT + 3600 * hours + 60 * minutes


def update(trip_id, *stops, delay=None, **trip):
    made = {"trip": {"trip_id": trip_id, **trip}, "stop_time_update": list(stops)}
    return made if delay is None else {**made, "delay": delay}


def late(seconds, **stop):
    return {"arrival": {"delay": seconds}, **stop}


def message(*updates, made_at=MIDNIGHT + 7 * 3600, **header):
    entities = [{"id": str(number), "trip_update": each} for number, each in enumerate(updates)]
    header = {"gtfs_realtime_version": "2.0", "timestamp": int(made_at), **header}
    return ParseDict({"header": header, "entity": entities}, gtfs.FeedMessage()).SerializeToString()


def answer(status, headers, body=b""):
    """A reply for `serving` with headers of its own."""

    def reply(handler):
        handler.send_response(status)
        for name, value in headers.items():
            handler.send_header(name, value)
        handler.end_headers()
        handler.wfile.write(body)

    return reply


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.headers)
        reply = self.server.replies.get(self.path.partition("?")[0], 404)
        if callable(reply):
            reply(self)
        elif isinstance(reply, int):
            self.send_error(reply)
        else:
            self.send_response(302 if isinstance(reply, str) else 200)
            if isinstance(reply, str):
                self.send_header("Location", reply)
            self.end_headers()
            self.wfile.write(b"" if isinstance(reply, str) else reply)

    def log_message(self, *_):
        pass


@contextmanager
def serving(**replies):
    """Each reply, by path, is a body, a status, an address to redirect to, or a function."""
    with (
        patch.dict(os.environ, no_proxy="127.0.0.1"),
        ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server,
    ):
        server.replies = {f"/{path}": reply for path, reply in replies.items()}
        server.requests = []
        server.url = f"http://127.0.0.1:{server.server_port}"
        server.handle_error = lambda *_: None
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()
