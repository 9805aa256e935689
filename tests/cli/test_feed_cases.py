"""Small feeds that are easy to misread, each with its right value. Most have this timetable:

T1: A 08:00, Central track 1 08:10-08:12, B 08:30, C 08:50
T2: B 09:00, Central track 2 09:10-09:12, A 09:30
"""

from pathlib import Path

import pytest
from google.protobuf import text_format
from google.transit import gtfs_realtime_pb2 as gtfs

from storage.station.read import load_station

CASES = Path(__file__).parent / "feed_cases"
Trip, Stop = gtfs.TripDescriptor, gtfs.TripUpdate.StopTimeUpdate


class Case:
    """A case imported, then checked with its live feed and published."""

    def __init__(self, perron, folder, name, command):
        out, options = folder / "station", ["--publish", folder / "plan.pb", "--json"]
        self.imported = perron(
            "import-gtfs", CASES / name / "feed", "--station", "Central", "--date", "2026-03-10",
            "--out", out, "--json",
        ).json  # fmt: skip
        self.warnings = " ".join(self.imported["warnings"])
        self.station, _ = load_station(out)
        if (live := CASES / name / "rt.txt").exists():
            message = text_format.Parse(live.read_text(), gtfs.FeedMessage())
            (folder / "live.pb").write_bytes(message.SerializeToString())
            options += ["--realtime", folder / "live.pb"]
        outcome = perron(command, out, *options)
        self.result, self.complaints = outcome.json, outcome.err
        self.calls = {
            t["train"]: (
                t["arrival"] and t["arrival"][:5],
                t["departure"] and t["departure"][:5],
                t["track"],
            )
            for t in self.result["trains"]
        }
        plan = gtfs.FeedMessage.FromString((folder / "plan.pb").read_bytes())
        self.published = {e.trip_update.trip.trip_id: e.trip_update for e in plan.entity}


@pytest.fixture
def case(perron, tmp_path):
    return lambda name, command="check": Case(perron, tmp_path, name, command)


@pytest.mark.parametrize("command", ["check", "propose"])
@pytest.mark.parametrize(
    ("name", "train", "call"),
    [
        ("sequence-of-next-station", "T1", ("08:10", "08:12", "1")),
        ("replacement-diverted", "T1", None),
        ("platform-change-unused-track", "T1", ("08:30", "08:30", "3")),
        ("platform-only-in-realtime", "T1", ("08:12", "08:14", "2")),
        ("short-turn", "T1", ("08:10", None, "1")),
        ("no-trip-id", "T1", ("08:30", "08:30", "1")),
        ("thirteen-hours-late", "T1", ("21:10", "21:12", "1")),
        ("hours-early", "T1", ("08:10", "08:12", "1")),
        ("overnight", "T1 (-1d)", ("09:10", "09:10", "1")),
        ("overnight", "T1", ("32:10", "32:20", "1")),
        ("no-recovery", "T1", ("08:14", "08:21", "1")),
        ("trackless-terminus", "T2", (None, "08:45", "1")),
        ("impossible-transfer", "T2", (None, "08:12", "3")),
        ("stop-timezone", "T1", ("07:10", "07:12", "1")),
    ],
)
def test_the_train_runs_as_it_really_would(case, command, name, train, call):
    assert case(name, command).calls.get(train) == call


def test_an_absurdly_early_time_is_warned_of(case):
    assert "A time for T1 is ignored" in case("hours-early").complaints


def test_an_island_platform_is_two_tracks(case):
    found = case("peron-as-track")
    assert [(t.name, t.platform) for t in found.station.tracks] == [
        ("III/1", "III"),
        ("III/2", "III"),
    ]
    assert not any(train.continues_as for train in found.station.trains)
    assert not found.result["conflicts"]


@pytest.mark.parametrize("name", ["bus-trip", "coach-stop-as-track"])
def test_a_bus_is_no_train(case, name):
    found = case(name)
    assert (found.imported["calls"], [*found.calls]) == (1, ["T1"])
    assert not any("OCE" in track.name for track in found.station.tracks)


def test_an_impossible_transfer_is_no_connection(case):
    found = case("impossible-transfer")
    assert (found.station.connections, found.station.transfers) == ((), {})
    assert "no connections: T1 → T2" in found.warnings


def test_a_code_page_is_read_and_reported(case):
    found = case("latin-1")
    assert (found.station.train("T1").origin, found.station.train("T2").origin) == (
        "Liège",
        "Besançon",
    )
    assert "stops.txt is not in UTF-8" in found.warnings


def test_the_station_keeps_its_own_time(case):
    found = case("stop-timezone")
    assert found.station.settings.timezone == "Europe/London"
    assert "Europe/Paris" in found.warnings
    assert found.published["T1"].stop_time_update[0].arrival.time == 1_773_126_600  # 07:10 UTC


def test_a_fault_elsewhere_is_a_warning(case):
    found = case("bad-trip-elsewhere")
    assert [*found.calls] == ["T1", "T2"]
    assert "trip T9 has no time" in found.warnings


def test_too_many_trips_for_a_cell_still_open_and_all_match(case):
    found = case("cell-too-long")
    assert len(found.station.train("92").trips) == len(found.published) == 55


def test_a_skipped_stop_is_not_published_as_a_cancelled_trip(case):
    update = case("skipped-republished").published["T1"]
    assert update.trip.schedule_relationship == Trip.SCHEDULED
    assert [(s.stop_sequence, s.schedule_relationship) for s in update.stop_time_update] == [
        (2, Stop.SKIPPED)
    ]


def test_a_short_turn_is_published_with_the_stops_that_it_loses(case):
    here, *later = case("short-turn").published["T1"].stop_time_update
    assert (here.stop_id, here.arrival.delay) == ("X1", 0)
    assert [(s.stop_id, s.schedule_relationship) for s in later] == [
        ("B", Stop.SKIPPED),
        ("C", Stop.SKIPPED),
    ]


def test_a_cancelled_onward_trip_is_published_as_cancelled(case):
    found = case("portion-republished")
    assert found.calls["101"] == ("08:10", None, "1")
    kinds = {id: update.trip.schedule_relationship for id, update in found.published.items()}
    assert kinds == {"T1": Trip.SCHEDULED, "T1b": Trip.CANCELED, "T2": Trip.SCHEDULED}


def test_a_trip_that_runs_once_is_published_without_a_start_time(case):
    assert not case("start-time-e023").published["T1"].trip.HasField("start_time")
