"""Whose update it is, which run it is about, and what it changes."""

import datetime

import pytest

from desk.day.events import FeedRead
from railway.judging.judge import evaluate
from railway.running.situation import Report, Situation
from storage.realtime.message import Message
from storage.realtime.reports import read_message
from tests.feeds import DATE, STOPS, TRIPS, imported, instant, late, message, update
from tests.miniature import at

SKIPPED = {"schedule_relationship": "SKIPPED"}


@pytest.fixture(scope="module")
def station(tmp_path_factory):
    trips = {
        **TRIPS,
        "101": TRIPS["101"].replace(" W ", " west-1 "),
        "103": "W 11:50, M1 12:00-12:10, E 12:20",
        "199": "W 24:10, M1 24:20",
    }
    stops = STOPS + "west-1,Westby,50,13.9,W,1\nother,Westby,50,13.9,W,2\nM_9,Elsewhere,51,14,,\n"
    links = "transfer_type,from_trip_id,to_trip_id\n1,201,101\n1,101,102"
    return imported(tmp_path_factory.mktemp("feed"), trips, stops=stops, transfers=links).station


def read(station, *updates, **header):
    return read_message(station, Message(message(*updates, **header), "live.pb"))


def forecast(station, *updates):
    reading = read(station, *updates)
    event = FeedRead(reading.reports, reading.trains, reading.tracks)
    return evaluate(event.apply(Situation(station)))


def timed(stop, arrival, departure=None):
    events = {"arrival": arrival, "departure": departure or arrival}
    return {"stop_id": stop, **{name: {"time": instant(time)} for name, time in events.items()}}


@pytest.mark.parametrize("number", [{}, {"stop_sequence": 2}])
def test_a_change_of_platform_upstream_keeps_its_delay(station, number):
    found = read(station, update("101", late(180, stop_id="other", **number)))
    assert found.reports == {"101": Report(180)}


@pytest.mark.parametrize("stop", ["M_9", "E", "N"])
@pytest.mark.parametrize("number", [{}, {"stop_sequence": 3}])
def test_another_stations_stop_is_never_this_one(station, stop, number):
    assert not read(station, update("101", late(180, stop_id=stop, **number))).reports


def test_skipped_stops_start_or_end_a_train_and_its_connections_lapse(station):
    before, after = (
        [{"stop_id": id, **SKIPPED} for id in ids] for ids in (["FW", "W"], ["E", "FE"])
    )
    starts, ends = (forecast(station, update("101", *stops)) for stops in (before, after))
    assert (starts.calls["101"].arrival, starts.calls["101"].departure) == (None, at("08:02"))
    assert (ends.calls["101"].arrival, ends.calls["101"].departure) == (at("08:00"), None)
    assert [transfer.connection.pair for transfer in starts.transfers] == [("201", "101")]
    assert [transfer.connection.pair for transfer in ends.transfers] == [("101", "102")]
    assert not read(station, update("101", after[0])).reports
    assert "201" not in forecast(station, update("201", {"stop_id": "N", **SKIPPED})).calls


def test_a_replacement_is_the_whole_journey(station):
    stops = timed("N", "07:50"), timed("M2", "08:05")
    found = read(station, update("101", *stops, schedule_relationship="REPLACEMENT"))
    assert found.reports == {"101": Report(300, track="2", ends_here=True)}


# 103 stops from 12:00 to 12:10, and needs 2 minutes.
@pytest.mark.parametrize(
    ("arrival", "departure", "leaves"),
    [(4, None, "12:10"), (9, None, "12:11"), (4, 4, "12:14"), (9, 0, "12:10"), (30, 0, "12:32")],
    ids=["recovers", "as far as it can", "is kept", "sooner than its least", "out of date"],
)
def test_a_late_train_shortens_a_long_stop(station, arrival, departure, leaves):
    stop = late(60 * arrival, stop_id="M1")
    if departure is not None:
        stop["departure"] = {"delay": 60 * departure}
    assert forecast(station, update("103", stop)).calls["103"].departure == at(leaves)


@pytest.mark.parametrize("date", ["20240514", "20240515", ""])
def test_round_midnight_the_times_decide_the_run(station, date):
    found = read(station, update("199", timed("M1", "24:25"), start_date=date))
    assert found.reports == {"199": Report(300)}


def test_last_nights_run_is_not_tonights(station):
    for stop, date in ((timed("M1", "00:25"), "20240514"), (late(300, stop_id="M1"), "20240513")):
        assert read(station, update("199", stop, start_date=date)).reports == {
            "199 (-1d)": Report(300)
        }
    undated = read(station, update("199", delay=300), made_at=instant("00:15"))
    assert undated.reports.keys() == {"199 (-1d)"}


def test_a_trip_with_no_id_goes_by_its_route_and_start(station):
    named = {"route_id": "fast", "start_date": "20240514"}
    assert read(station, update("", delay=60, start_time="08:30:00", **named)).reports.keys() == {
        "102"
    }
    assert not read(station, update("", delay=60, start_time="08:31:00", **named)).reports


@pytest.mark.parametrize("kind", ["ADDED", "NEW", "REPLACEMENT"])
def test_a_trip_that_the_timetable_lacks_is_an_extra_train(station, kind):
    stops = timed("W", "13:50"), timed("M2", "14:00", "14:03"), timed("FE", "14:30")
    call = forecast(
        station, update("X", *stops, route_id="fast", schedule_relationship=kind)
    ).calls["X"]
    assert (call.arrival, call.departure, call.track) == (at("14:00"), at("14:03"), "2")
    assert (call.train.from_line, call.train.to_line) == ("Westby in", "Eastby out")


def test_an_added_trip_never_stands_for_the_timetables(station):
    stops = timed("W", "08:20"), timed("M2", "08:30")
    calls = forecast(station, update("101", *stops, schedule_relationship="ADDED")).calls
    assert (calls["101"].arrival, calls["101+"].arrival) == (at("08:00"), at("08:30"))


def test_an_added_trip_of_an_unknown_route_on_no_track_is_left_out(station):
    stops = timed("W", "13:50"), timed("M", "14:00")
    found = read(station, update("X", *stops, route_id="bus", schedule_relationship="ADDED"))
    assert (found.trains, found.warnings) == (
        (),
        ("These added trips may be buses, so they are left out: X.",),
    )


@pytest.mark.parametrize(("days", "arrival"), [(0, at("15:01")), (1, None)])
def test_a_copy_runs_from_its_own_start(station, days, arrival):
    date = f"{DATE + datetime.timedelta(days):%Y%m%d}"
    copy = update("101", late(60, stop_sequence=2), schedule_relationship="DUPLICATED")
    copy["trip_properties"] = {"trip_id": "X", "start_date": date, "start_time": "14:30:00"}
    calls = forecast(station, copy).calls
    assert calls["101"].arrival == at("08:00")
    assert (calls.get("X") and calls["X"].arrival) == arrival
