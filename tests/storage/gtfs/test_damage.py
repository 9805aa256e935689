"""Damaged and oversized feeds get a clear error, soon."""

import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from desk.importing import import_station
from railway.clock import hms
from railway.errors import InputError
from railway.judging.judge import evaluate
from railway.matching.references import PlannedCall, TripReference, parse_reference
from railway.running.situation import Situation
from storage import limits
from storage.gtfs import fields
from storage.station.read import load_station
from storage.station.write import save_station
from tests.feeds import DATE, STOPS, TRIPS, feed_tables, imported, message, write_feed

HEADWAYS = "trip_id,start_time,end_time,headway_secs\n"
TABLES = feed_tables(
    frequencies=HEADWAYS + "102,12:00:00,13:00:00,1800\n",
    transfers="from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_trip_id,to_trip_id\n"
    "M,M,2,300,,\nM3,M1,1,,201,101\nM3,M3,4,,201,202\n",
    calendar_dates="service_id,date,exception_type\nweekdays,20240514,1\n",
)


@pytest.mark.parametrize(
    ("table", "old", "new", "complaint"),
    [
        ("stop_times", "08:02:00", "8h02", "stop_times.txt, row 4, column departure_time: '8h02'"),
        ("stop_times", "stop_sequence", "order", "row 1: the column stop_sequence is missing"),
        ("stop_times", "07:45:00", "", "trip 201 has no time at its first or last stop"),
        ("stop_times", ",M1,", ',"M1,', "row 4: a quotation mark is not closed"),
        ("calendar", "20240524", "24.5.2024", "calendar.txt, row 2, column end_date"),
        ("calendar_dates", ",1", ",3", "column exception_type"),
        ("routes", "R,2", "R,rail", "routes.txt, row 2, column route_type"),
        ("routes", "2\nlocal,Os,106", "3", "no trips on rail routes"),
        ("frequencies", "1800", "0", "a headway must be more than 0"),
    ],
)
def test_a_fault_names_its_place(tmp_path, table, old, new, complaint):
    path = write_feed(tmp_path, {**TABLES, table: TABLES[table].replace(old, new)})
    with pytest.raises(InputError, match=complaint):
        import_station(path, "Město", DATE)


@pytest.mark.parametrize(
    ("table", "old", "new", "warning"),
    [
        ("stop_times", ",FW,", ",F9,", "row 2, column stop_id: stops.txt has no stop 'F9'"),
        ("stop_times", "07:50:00", "7h50", "row 3, column arrival_time"),
        ("stop_times", "07:30:00", "", "trip 101 has no time at its first or last stop"),
        ("stop_times", "12:00:00,FW,1", "12:00:00,FW,x", "column stop_sequence"),
        ("routes", "Bus,3", "Boat,?", "routes.txt, row 4, column route_type"),
        ("frequencies", "secs\n", "secs\n901,12:00:00,13:00:00,0\n", "a headway must be more"),
        ("calendar", "date\n", "date\nodd,1,1,1,1,1,1,1,May,June\n", "calendar.txt, row 2"),
    ],
)
def test_a_fault_elsewhere_is_a_warning_that_names_its_place(tmp_path, table, old, new, warning):
    tables = feed_tables(
        {**TRIPS, "901": "FW 12:00, W 12:30", "301": "FW 13:00, W 13:30"}, frequencies=HEADWAYS
    )
    tables["trips"] = tables["trips"].replace("weekdays,301", "odd,301")
    if table != "routes":
        tables["routes"] = tables["routes"].replace("Bus,3", "Sp,2")
    path = write_feed(tmp_path, {**tables, table: tables[table].replace(old, new)})
    result = import_station(path, "Město", DATE)
    assert result.calls == 4
    assert warning in result.warnings[0]


def test_a_name_too_long_for_a_cell_is_refused_before_anything_is_written(tmp_path):
    with pytest.raises(InputError, match="a cell is longer"):
        imported(tmp_path, stops=STOPS.replace("Far West", "x" * 40_000))


def test_what_is_no_whole_feed_is_called_so(tmp_path):
    with pytest.raises(InputError, match=r"lacks stops\.txt, calendar\.txt"):
        imported(tmp_path, stops=None, calendar=None)
    path = write_feed(tmp_path)
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(InputError, match="not a zip file"):
        import_station(path, "Město", DATE)
    with pytest.raises(InputError, match="no such file"):
        import_station(tmp_path / "absent.zip", "Město", DATE)


def test_a_zip_of_two_feeds_names_them(tmp_path):
    path = write_feed(tmp_path, inside="summer/")
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("winter/stop_times.txt", "")
    with pytest.raises(InputError, match="several feeds: summer, winter"):
        import_station(path, "Město", DATE)


def test_a_zip_of_zips_names_them(tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.write(write_feed(tmp_path), "rail.zip")
    with pytest.raises(InputError, match=r"import one of: rail\.zip"):
        import_station(tmp_path / "all.zip", "Město", DATE)


@pytest.mark.parametrize(
    "limit",
    ["FEED_BYTES", "FEED_UNPACKED_BYTES", "FEED_ROWS", "FEED_KEPT_ROWS", "TRAINS", "TRACKS"],
)
def test_each_limit_refuses(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(InputError, match="the limit of"):
        imported(tmp_path)


def packed_zeros(folder):
    path = write_feed(folder, feed_tables(stop_times=None))
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive,
        archive.open("stop_times.txt", "w") as member,
    ):
        for _ in range(20):
            member.write(bytes(limits.MEGABYTE))
    return path


def one_long_row(folder):
    for name, text in feed_tables().items():
        (folder / f"{name}.txt").write_text(text, encoding="utf-8")
    with (folder / "stop_times.txt").open("r+b") as file:
        file.truncate(600 * limits.MEGABYTE)
    return folder


def a_train_every_second(folder):
    return write_feed(folder, feed_tables(frequencies=HEADWAYS + "101,0:00:00,999:00:00,1\n"))


def run_capped(*arguments):
    """A command in 500 MB and 10 s of processor time."""
    script = (
        "import resource, sys\n"
        "resource.setrlimit(resource.RLIMIT_DATA, (500_000_000,) * 2)\n"
        "resource.setrlimit(resource.RLIMIT_CPU, (10, 10))\n"
        "from cli.app import run\n"
        "sys.exit(run(sys.argv[1:]))"
    )
    command = [sys.executable, "-c", script, *map(str, arguments)]
    return subprocess.run(command, cwd=Path(__file__).parents[3], capture_output=True, text=True)


capped = pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")


@capped
@pytest.mark.parametrize(
    ("make", "complaint"),
    [
        (packed_zeros, "times its size"),
        (one_long_row, "a row is longer"),
        (a_train_every_second, "more than 1000000 stop times"),
    ],
)
def test_an_oversized_feed_is_refused_under_a_cap(tmp_path, make, complaint):
    out = tmp_path / "out"
    done = run_capped("import-gtfs", make(tmp_path), "--station", "M", "--date", DATE, "--out", out)
    assert done.returncode == 2
    assert complaint in done.stderr
    assert not out.exists()


@capped
def test_a_capture_of_endless_empty_entities_is_refused_under_a_cap(tmp_path):
    save_station(tmp_path / "station", imported(tmp_path).station)
    (tmp_path / "live.pb").write_bytes(message() + b"\x12\x00" * 20_000_000)
    done = run_capped("check", tmp_path / "station", "--realtime", tmp_path / "live.pb")
    assert done.returncode == 2
    assert "entities" in done.stderr


def import_or_refuse(path):
    """Either a station that the judge can take, or an error that says something."""
    try:
        station = import_station(path, "M", DATE, ladder=True, connections=True).station
    except InputError as error:
        assert str(error)
    else:
        assert len(evaluate(Situation(station)).calls) == len(station.trains)


CELLS = st.sampled_from(
    ["", "M", "M1", "W", "101", "202", "0", "1", "4", "-1", "nan", "1e9", "99:59:59", "00:00:00",
     "999:00:00", "99991231", '"', "a|b", "=1+1", "٣"]
) | st.text(max_size=4)  # fmt: skip


@settings(max_examples=250)
@given(
    st.lists(
        st.tuples(st.sampled_from(sorted(TABLES)), *[st.integers(0, 20)] * 2, CELLS), max_size=3
    )
)
def test_no_cell_brings_a_traceback(tmp_path_factory, edits):
    tables = {name: [row.split(",") for row in text.splitlines()] for name, text in TABLES.items()}
    for name, row, column, cell in edits:
        cells = tables[name][row % len(tables[name])]
        cells[column % len(cells)] = cell
    texts = {name: "\n".join(map(",".join, rows)) for name, rows in tables.items()}
    import_or_refuse(write_feed(tmp_path_factory.getbasetemp(), texts))


@settings(max_examples=250)
@given(st.integers(0, 2000), st.binary(min_size=1, max_size=4))
def test_no_damage_to_the_zip_brings_a_traceback(tmp_path_factory, place, junk):
    path = write_feed(tmp_path_factory.getbasetemp(), TABLES)
    data = bytearray(path.read_bytes())
    place %= len(data)
    data[place : place + len(junk)] = junk
    path.write_bytes(data)
    import_or_refuse(path)


@st.composite
def crowded_trips(draw):
    trips = {}
    for index in range(draw(st.integers(1, 7))):
        arrival, dwell = draw(st.integers(0, 12)), draw(st.integers(0, 4))
        stop = draw(st.sampled_from(["M", "M1", "M1", "M2"]))
        here = f"{stop} 08:{arrival:02}-08:{arrival + dwell:02}"
        before = draw(st.sampled_from(["", "W 07:50, ", "FE 07:30, ", "M2 07:59, "]))
        after = draw(st.sampled_from(["", ", E 08:30", ", N 08:40"]))
        trips[f"10{draw(st.integers(0, 4))}/{index}"] = before + here + after
    return trips


@settings(max_examples=150)
@given(crowded_trips(), st.booleans())
def test_any_timetable_imports_and_runs_to_time(tmp_path_factory, trips, one_block):
    blocks = dict.fromkeys(trips, "b") if one_block else None
    result = imported(tmp_path_factory.getbasetemp(), trips, blocks=blocks)
    assert sum(len(train.trips) for train in result.station.trains) == result.calls
    assert not any(c.departure_delay for c in evaluate(Situation(result.station)).calls.values())


@pytest.mark.parametrize("name", ["<b>5", "=1+1", "'); --", "a|b", "424.0"])
def test_odd_names_survive_saving(tmp_path, name):
    trips = {**TRIPS, name: "W 11:50, M1 12:00, E 12:10"}
    station = imported(tmp_path, trips, stops=STOPS.replace("Westby", name)).station
    save_station(tmp_path / "station", station)
    assert load_station(tmp_path / "station") == (station, [])


@given(st.integers(0, 100 * 3600))
def test_a_time_reads_as_it_is_written(time):
    assert fields.time(hms(time)) == time


TIMES = st.none() | st.integers(-40 * 3600, 40 * 3600)
CALLS = st.builds(PlannedCall, st.integers(0, 999), st.text(max_size=8), TIMES, TIMES)


COURSES = st.lists(CALLS, max_size=5).map(tuple)
OFFSETS = st.integers(-400_000, 400_000)


@given(
    st.builds(
        TripReference, st.text(), CALLS, st.text(), COURSES, COURSES, st.text(), st.text(),
        OFFSETS, OFFSETS, st.sampled_from(["", "repeated", "extra"]),
    )
)  # fmt: skip
def test_a_trip_reference_reads_as_it_is_written(reference):
    assert "|" not in str(reference)
    assert parse_reference(str(reference)) == reference


def test_a_very_long_trip_keeps_its_ends_and_its_nearest_calls():
    course = tuple(PlannedCall(n, f"stop {n}", n * 60, n * 60) for n in range(100))
    kept = TripReference("t", course[50], "", course[:50], course[51:]).shortened(2).course
    assert [call.sequence for call in kept] == [0, 48, 49, 50, 51, 52, 99]
