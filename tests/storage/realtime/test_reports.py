import datetime
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from railway.errors import InputError
from railway.running.situation import Report
from storage.realtime.message import Message
from storage.realtime.reports import read_message
from tests.feeds import STOPS, TRIPS, imported, instant, late, message, update
from tests.miniature import connection_station

SKIPPED = {"schedule_relationship": "SKIPPED"}
ASSIGNED = {"stop_time_properties": {"assigned_stop_id": "M2"}}
NO_DATA = {"schedule_relationship": "NO_DATA"}


@pytest.fixture(scope="module")
def station(tmp_path_factory):
    return imported(tmp_path_factory.mktemp("feed")).station


def reports(station, *updates, **header):
    return read_message(station, Message(message(*updates, **header), "live.pb")).reports


# Train 101 calls at FW, W (07:50), M1 here (08:00-08:02), E and FE: sequences 1 to 5.
@pytest.mark.parametrize(
    ("stops", "expected"),
    [
        ([late(300, stop_sequence=3)], Report(300)),
        ([late(-60, stop_id="M1")], Report(-60)),
        ([late(300, stop_id="M  ")], Report(300)),
        ([late(300, stop_sequence=1)], Report(300)),
        ([late(300, stop_id="FW"), late(60, stop_id="W"), late(900, stop_id="E")], Report(60)),
        ([late(60, stop_sequence=2), late(300, stop_sequence=1)], Report(60)),
        ([late(300, stop_id="FW"), late(60, stop_sequence=2)], Report(60)),
        ([late(60, stop_id="W", departure={"delay": 240})], Report(240)),
        ([late(300, stop_sequence=4)], None),
        ([late(300, stop_id="E")], None),
        ([late(300, stop_id="FW"), {"stop_id": "W", **SKIPPED}], Report(300)),
        ([late(300, stop_id="FW"), {"stop_id": "W", **NO_DATA}], None),
        ([{"stop_id": "W", **NO_DATA}, late(120, stop_id="M1")], Report(120)),
        ([{"stop_sequence": 3, **SKIPPED}], Report(cancelled=True, skipping_trips=("101",))),
        ([late(60, stop_id="M1", departure={"delay": 400})], Report(60, 400)),
        ([late(60, stop_id="W"), {"stop_id": "M1", "departure": {"delay": 400}}], Report(60, 400)),
        ([{"stop_id": "M1", "arrival": {"time": instant("08:07"), "delay": 1}}], Report(420)),
        ([{"stop_id": "W", "departure": {"time": instant("07:54")}}], Report(240)),
        ([{"stop_id": "M1", "arrival": {"time": 0, "delay": 60}}], Report(60)),
        ([{"stop_id": "M1", "arrival": {"time": instant("32:00")}}], None),
        ([late(60, stop_id="M3")], Report(60, track="3")),
        ([{"stop_sequence": 3, **ASSIGNED}], Report(track="2")),
        ([late(60, stop_sequence=3, stop_id="M77")], None),
        ([late(60, stop_id="M_77")], None),
    ],
    ids=[
        "by sequence", "by stop", "by station", "carried forward", "the last before here",
        "out of order", "by either", "the departure is carried", "never backwards",
        "never backwards by stop", "across a skipped stop", "not across no data", "data again",
        "skipped here", "held here", "held after a carried delay", "time before delay",
        "time at an earlier stop", "no time", "tomorrow's train", "another track's stop",
        "an assigned stop", "a number that the id belies", "an id that only looks alike",
    ],
)  # fmt: skip
def test_stop_time_updates_follow_the_reference(station, stops, expected):
    assert reports(station, update("101", *stops)).get("101") == expected


@pytest.mark.parametrize("first", [0, 2])
def test_stop_ids_win_where_the_update_counts_the_stops_otherwise(station, first):
    delays = {"FW": 30, "W": 60, "M1": 120, "E": 900}
    stops = [late(delays[id], stop_id=id, stop_sequence=n) for n, id in enumerate(delays, first)]
    assert reports(station, update("101", *stops)) == {"101": Report(120)}


def test_a_trip_delay_holds_until_a_stop_gives_another(station):
    assert reports(station, update("101", late(0, stop_id="E"), delay=90)) == {"101": Report(90)}
    assert reports(station, update("101", late(30, stop_id="W"), delay=90)) == {"101": Report(30)}


def test_a_starting_train_is_as_late_as_its_departure_and_never_early(station):
    for delay, expected in ((120, 120), (-120, 0)):
        stop = {"stop_sequence": 1, "departure": {"delay": delay}}
        assert reports(station, update("202", stop)) == {"202": Report(expected)}


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("CANCELED", Report(cancelled=True)),
        ("DELETED", Report(cancelled=True)),
        ("DUPLICATED", None),
    ],
)
def test_a_trip_is_cancelled_but_its_copy_is_another_train(station, kind, expected):
    assert (
        reports(station, update("101", delay=60, schedule_relationship=kind)).get("101") == expected
    )


def test_another_day_is_not_applied_and_the_reading_says_why(station):
    assert reports(station, update("101", delay=60, start_date="20240514"))
    assert not reports(station, update("101", delay=60, start_date="20240513"))
    tomorrow = message(update("101", delay=60), made_at=instant("31:00"))
    reading = read_message(station, Message(tomorrow, "live.pb"))
    assert not reading.reports
    assert "made on 2024-05-15" in str(reading.doubt)


def test_an_earlier_stop_may_be_named_by_its_station(tmp_path):
    trips = {"101": TRIPS["101"].replace(" W ", " W_2 ")}
    station = imported(tmp_path, trips, stops=STOPS + "W_2,Westby,50,13.9,W,2\n").station
    assert reports(station, update("101", late(180, stop_id="W"))) == {"101": Report(180)}


def test_the_start_time_picks_one_run_of_a_repeated_trip(tmp_path):
    table = "trip_id,start_time,end_time,headway_secs\n101,12:00:00,13:00:00,1800\n"
    station = imported(tmp_path, frequencies=table).station
    assert reports(station, update("101", delay=60, start_time="12:31:00")).keys() == {"101 12:30"}
    assert not reports(station, update("101", delay=60))


def test_a_trip_that_calls_twice_has_a_delay_for_each_call(tmp_path):
    station = imported(tmp_path, {"101": "W 07:50, M1 08:00, N 08:20, M1 08:40, E 08:50"}).station
    found = reports(station, update("101", late(60, stop_id="M1"), late(300, stop_id="M1")))
    assert found == {"101": Report(60), "101 (2)": Report(300)}


def test_coupled_portions_run_until_both_are_cancelled(tmp_path):
    station = imported(tmp_path, dict.fromkeys(("101/a", "101/b"), TRIPS["101"])).station
    first, second = (update(f"101/{part}", schedule_relationship="CANCELED") for part in "ab")
    assert reports(station, first, update("101/b", delay=60)) == {
        "101": Report(60, cancelled_trips=("101/a",))
    }
    assert reports(station, first, second) == {"101": Report(cancelled=True)}


@pytest.mark.parametrize(("date", "utc_hour"), [((2024, 3, 31), 6), ((2024, 10, 27), 7)])
def test_times_are_right_on_the_days_that_clocks_change(station, date, utc_hour):
    changed = replace(station, settings=replace(station.settings, date=datetime.date(*date)))
    arrival = int(datetime.datetime(*date, utc_hour, 5, tzinfo=datetime.UTC).timestamp())
    stop = {"stop_id": "M1", "arrival": {"time": arrival}}
    assert reports(changed, update("101", stop), made_at=arrival) == {"101": Report(300)}


def test_a_train_from_no_feed_goes_by_its_name():
    found = reports(connection_station(), update("R424", late(600, stop_id="Miniature")))
    assert found == {"R424": Report(600)}


@pytest.mark.parametrize("data", [b"", b"<html>Sign in</html>", b'{"header": {}}', message()[:-1]])
def test_what_is_no_feed_is_called_so(data):
    with pytest.raises(InputError, match=r"live\.pb: it is not a GTFS-Realtime feed"):
        Message(data, "live.pb")


@settings(max_examples=300)
@given(st.integers(0, 120), st.binary(max_size=6), st.integers(0, 6))
def test_no_damage_brings_a_traceback(station, place, junk, lost):
    stops = late(60, stop_id="W"), {"stop_sequence": 3, "arrival": {"time": instant("08:05")}}
    data = message(update("101", *stops, start_date="20240514"), update("202", delay=5))
    try:
        reading = read_message(station, Message(data[:place] + junk + data[place + lost :], "x"))
    except InputError as error:
        assert str(error).startswith("x")
    else:
        assert reading.reports.keys() <= station.train_by_name.keys()
