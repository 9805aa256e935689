import datetime

import pytest

from railway.line import alter
from railway.line.check import judge
from solver.line.repair import repair
from solver.search import Limits
from storage.line.corridor import read_corridor
from storage.line.read import read_line
from storage.line.write import line_tables
from tests.miniature import at
from tests.planning import write_feed


def test_a_corridor_has_the_trains_of_both_directions_and_those_that_leave_it(tmp_path):
    line = read_corridor(write_feed(tmp_path / "feed"), ("A", "D"), datetime.date(2024, 1, 2))
    assert [(s.name, s.km) for s in line.stations] == [
        ("A", 0),
        ("B", 5.6),
        ("C", 11.1),
        ("D", 16.7),
    ]
    trains = line.train_by_name
    assert trains["express"].times[2:6:2] == (at("08:23"), at("08:26"))
    assert (trains["back"].stations, trains["branch"].stations) == ((3, 2, 1, 0), (0, 1))
    assert not trains["branch"].ends


def test_caltrain_is_imported_disturbed_and_repaired(public_data):
    ends = "San Francisco Caltrain Station", "San Jose Diridon Caltrain Station"
    line = read_corridor(public_data / "gtfs" / "caltrain.zip", ends, datetime.date(2023, 11, 7))
    assert len(line.trains) == 104
    assert 70 < line.stations[-1].km < 76
    assert not judge(line, line.wanted).conflicts
    late = alter.shift(line, "B7", 12 * 60)
    answer = repair(late, Limits(1))
    assert judge(late, late.wanted).conflicts
    assert not judge(late, answer.plan).conflicts


def imported(tmp_path, **trips):
    """As it reads back from its tables."""
    line = read_corridor(write_feed(tmp_path / "f", **trips), ("A", "D"), datetime.date(2024, 1, 2))
    line = read_line(line_tables(line, line.wanted))[0]
    assert not judge(line, line.wanted).conflicts
    return line


def tracks(line):
    return [station.line_tracks for station in line.stations[:-1]]


def test_where_the_published_trains_overtake_there_are_four_tracks(tmp_path):
    line = imported(tmp_path, express="A 08:05 D 08:13")
    assert tracks(line) == [2, 4, 2]
    assert "B – C has 4 (trains that need them: 1)" in line.settings.note


def test_three_trains_abreast_need_six_tracks(tmp_path):
    line = imported(tmp_path, one="A 08:00 B 08:05", two="A 08:00 B 08:04")
    assert (tracks(line), line.stations[0].tracks) == ([6, 2, 2], 6)


def test_a_guessed_passing_time_is_moved_rather_than_a_track_invented(tmp_path):
    # At an even speed the express would pass C at 08:14, before the slow train that it follows.
    line = imported(tmp_path, local="A 08:00 B 08:06 C 08:15 D 08:19", express="A 08:02 D 08:20")
    express = line.train_by_name["express"]
    assert (tracks(line), express.times[4]) == ([2, 2, 2], at("08:16"))
    assert (express.times[1], express.times[-1]) == (at("08:02"), at("08:20"))
    assert "eased to clear others: 1." in line.settings.note


def test_coupled_portions_are_one_train_as_far_as_they_run_together(tmp_path):
    line = imported(tmp_path, portion="A 08:00 B 08:06 C 08:12")
    assert (tracks(line), "portion" in line.train_by_name) == ([2, 2, 2], False)
    assert "coupled to another, and shown as one: 1." in line.settings.note


@pytest.mark.parametrize(("behind", "headway"), [(1, 60), (2, 120), (9, 180)])
def test_the_headway_is_the_longest_that_the_timetable_keeps(tmp_path, behind, headway):
    line = imported(tmp_path, next=f"A 08:0{behind} B 08:{6 + behind:02}")
    assert (line.settings.headway, line.settings.never_early) == (headway, True)


@pytest.mark.parametrize(
    ("feed", "date", "ends", "most_tracks"),
    [
        ("sncb-2019-06-04-standard.zip", "2019-06-04", ("Bruxelles-Nord", "Bruxelles-Midi"), 6),
        ("metro-north.zip", "2026-08-25", ("Grand Central", "Stamford"), 4),
        ("sbb-zug.zip", "2021-08-30", ("Zug", "Luzern"), 2),
    ],
)
def test_a_punctual_real_day_is_nearly_free_of_conflicts(
    public_data, feed, date, ends, most_tracks
):
    line = read_corridor(public_data / "gtfs" / feed, ends, datetime.date.fromisoformat(date))
    assert 100 * len(judge(line, line.wanted).conflicts) <= len(line.trains)
    assert (max(tracks(line)), line.settings.headway >= 60) == (most_tracks, True)


def test_a_bus_on_a_rail_route_is_no_train_of_the_line(tmp_path):
    feed = write_feed(tmp_path / "feed", coach="a 08:01 d 08:17")
    header, *stops = (feed / "stops.txt").read_text().splitlines()
    bays = "a,A,50,14,Bus", "d,D,50.15,14,Bus"
    (feed / "stops.txt").write_text("\n".join([f"{header},platform_code", *stops, *bays]))
    line = read_corridor(feed, ("A", "D"), datetime.date(2024, 1, 2))
    assert set(line.train_by_name) == {"local", "express", "back", "branch"}
