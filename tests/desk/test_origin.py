import datetime
from contextlib import closing
from dataclasses import replace

from desk.importing import Sources, on_layout
from desk.origin import Origin
from storage.database.store import Store
from storage.realtime.fetch import Source
from tests.feeds import DATE, TRIPS, feed_tables, serving, write_feed
from tests.formats import STATION, document, planned
from tests.maps import through_station

NEXT = DATE + datetime.timedelta(1)


def next_day(folder, last, trips, *, ladder=False):
    feed = write_feed(folder, feed_tables(trips))
    return Origin((str(feed),), "M", ladder).station_on(NEXT, last, None, None)


def test_the_next_date_is_fitted_to_a_real_layout(tmp_path):
    layout = through_station().laid_out().station
    last = on_layout(Sources([write_feed(tmp_path)]).station("M", DATE), layout).station
    station = next_day(tmp_path, last, {**TRIPS, "103": "W 11:50, M1 12:00"})
    assert (station.sections, station.settings.date) == (layout.sections, NEXT)
    assert station.train("103").from_line in layout.lines


def test_a_quiet_day_keeps_the_tracks_the_settings_and_the_assumed_throat(tmp_path):
    last = Sources([write_feed(tmp_path)]).station("M", DATE, ladder=True).station
    last = replace(last, settings=replace(last.settings, max_wait=600))
    station = next_day(tmp_path, last, {"101": TRIPS["101"]}, ladder=True)
    assert [train.name for train in station.trains] == ["101"]
    assert (station.tracks, station.routes) == (last.tracks, last.routes)
    assert station.settings.max_wait == 600


def test_a_service_is_asked_with_the_feeds_key_which_is_never_kept(tmp_path):
    plan = document(planned(7, "12:00", None, "1"))
    with serving(**{"fchg/42": document(), "plan/42/240514/12": plan}) as server:
        source = Source(f"{server.url}/fchg/42", "DB-Api-Key", "sesame")
        last = Sources([source]).station(STATION, DATE).station
        with closing(Store(tmp_path / "stations.db")) as store:
            Origin.of([source], STATION, ladder=False, connections=False).remember(store, STATION)
            station = Origin.recall(store, STATION).station_on(DATE, last, source, None)
    assert station.trains == last.trains
    assert {request["DB-Api-Key"] for request in server.requests} == {"sesame"}
    assert b"sesame" not in (tmp_path / "stations.db").read_bytes()
