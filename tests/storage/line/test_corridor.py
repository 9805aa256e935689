import datetime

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


def test_where_the_published_trains_overtake_there_are_four_tracks(tmp_path):
    feed = write_feed(tmp_path / "feed", express="A 08:05 D 08:13")
    imported = read_corridor(feed, ("A", "D"), datetime.date(2024, 1, 2))
    line = read_line(line_tables(imported, imported.wanted))[0]
    assert [station.line_tracks for station in line.stations] == [2, 4, 2, 2]
    assert [train.name for train in line.trains if train.fast] == ["express"]
    assert not judge(line, line.wanted).conflicts
