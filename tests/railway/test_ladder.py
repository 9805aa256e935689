from dataclasses import replace

from railway.inference.ladder import with_ladder_throat
from railway.judging.judge import evaluate
from railway.station.infrastructure import Line, Track
from tests.miniature import TRACKS, situation, station, train


def arriving(name, time, track, line):
    return train(name, time, None, track, from_line=line)


# North leads straight to platform I and South to platform II. Train X crosses over.
USUAL = (
    arriving("N1", "07:00", "1", "North"),
    arriving("N2", "08:00", "2", "North"),
    arriving("S1", "07:00", "3", "South"),
    arriving("S2", "08:00", "4", "South"),
)


def laddered(*trains, **tables):
    lines = Line("North", "left"), Line("South", "left")
    return with_ladder_throat(station(*USUAL, *trains, line_tracks=lines, **tables))


def ways(made, line, track):
    return tuple(route.sections for route in made.routes_to(line, track))


def test_lines_run_side_by_side_into_their_own_platforms():
    made = laddered()
    assert made.settings.throat_assumed
    assert ways(made, "North", "1") == (("L1",),)
    assert ways(made, "South", "1") == (("L2", "L1"),)
    assert not evaluate(situation(made)).conflicts


def test_a_late_train_that_crosses_over_meets_the_other_line():
    made = laddered(arriving("X", "07:30", "3", "North"))
    conflicts = evaluate(situation(made, {"X": 30})).conflicts
    assert {(c.kind, c.trains) for c in conflicts} == {
        ("route", ("X", "N2")),
        ("route", ("X", "S2")),
    }


def test_a_second_ladder_is_laid_where_the_timetable_needs_it():
    made = laddered(arriving("X", "08:00", "3", "North"))
    assert sorted(ways(made, "North", "3")) == [("L1a", "L2a"), ("L1b", "L2b")]
    assert not evaluate(situation(made)).conflicts


def test_a_track_gains_no_line_and_a_sector_takes_its_tracks_routes():
    tracks = (replace(TRACKS[0], lines=("North",)), *TRACKS[1:], Track("4A", part_of="4"))
    made = laddered(tracks=tracks)
    assert ways(made, "South", "1") == ()
    assert ways(made, "South", "4A") == ways(made, "South", "4")


def test_a_station_with_no_lines_gets_no_throat():
    bare = station(train("A", "07:00", "07:02", "1"))
    assert with_ladder_throat(bare) == bare


def test_two_trains_on_one_way_at_once_do_not_make_it_hunt_for_ever():
    made = laddered(arriving("N3", "07:01", "1", "North"))
    assert ways(made, "North", "1")
