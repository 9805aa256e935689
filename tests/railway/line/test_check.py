from dataclasses import replace

import pytest

from railway.errors import InputError
from railway.line import alter
from railway.line.changes import changes, changes_from_published
from railway.line.check import judge
from tests.planning import NOON, line, line_train

SLOW = line_train("slow", 0, 1, 0, 1, 11, 12, 22, 23)


def kinds(made, timetable=None):
    return [conflict.kind for conflict in judge(made, timetable or made.wanted).conflicts]


def moved(train, *minutes):
    return {train.name: train.shifted(tuple(60 * minute for minute in minutes))}


@pytest.mark.parametrize(
    ("times", "expected"),
    [
        ((2, 3, 13, 14), []),
        ((1, 2, 13, 14), ["headway"]),
        ((2, 3, 12, 14), ["headway"]),
        ((2, 3, 9, 9), ["overtaking"]),
    ],
)
def test_trains_keep_the_headway_at_both_ends_and_never_overtake(times, expected):
    assert kinds(line(SLOW, line_train("next", 0, 1, *times), headway=120)) == expected


def test_overtaking_is_marked_where_the_paths_cross():
    # Four minutes behind at A and four ahead at B: half way, five minutes after 12:01.
    made = line(SLOW, line_train("fast", 0, 1, 5, 5, 7, 7))
    (conflict,) = judge(made, made.wanted).conflicts
    assert conflict.position == 0.5
    assert conflict.describe(made) == "12:06  slow, fast overtake on the open line A – B"


def test_a_station_may_have_a_headway_of_its_own():
    made = line(SLOW, line_train("next", 0, 1, 2, 3, 13, 14))
    slow_points = replace(made.stations[1], headway=180)
    assert kinds(made) == []
    assert kinds(replace(made, stations=(made.stations[0], slow_points, made.stations[2]))) == [
        "headway"
    ]


@pytest.mark.parametrize(
    ("leaves_b", "expected"), [(5, ["opposing"]), (11, ["opposing"]), (12, [])]
)
def test_opposing_trains_cross_only_in_stations_on_single_track(leaves_b, expected):
    back = line_train("back", 1, -1, leaves_b, leaves_b, 25, 25)
    assert kinds(line(SLOW, back, line_tracks=1)) == expected
    assert kinds(line(SLOW, back)) == []


@pytest.mark.parametrize(
    ("arrives", "gap", "full"), [(12, 0, True), (13, 0, False), (13, 60, True)]
)
def test_a_track_is_taken_at_both_ends_of_a_stay_and_for_the_gap(arrives, gap, full):
    back = line_train("back", 2, -1, 0, 0, arrives, 15)
    assert kinds(line(SLOW, back, tracks=1, reuse_gap=gap)) == ["capacity"] * full


def test_closed_tracks_count_only_while_they_are_closed():
    assert kinds(alter.close_tracks(line(SLOW), "B", 2, (NOON, NOON + 11 * 60))) == []
    assert kinds(alter.close_tracks(line(SLOW), "B", 2, (NOON + 12 * 60, NOON + 3600))) == [
        "capacity"
    ]
    with pytest.raises(InputError, match="B has only 2 tracks"):
        alter.close_tracks(line(SLOW), "B", 3)


def test_a_train_stays_within_its_flexibility_and_never_catches_up():
    assert kinds(line(SLOW), moved(SLOW, -5, -5, 0, 5, 5, 5)) == []
    assert kinds(line(SLOW), moved(SLOW, 0, 0, 0, 6, 6, 6)) == ["flexibility"]
    assert kinds(line(SLOW), moved(SLOW, 1, 1, 0, 0, 0, 0)) == ["shortened"]


def test_fixed_times_decisions_and_services_are_checked():
    late = moved(SLOW, *[1] * 6)
    assert kinds(alter.keep_connection(line(SLOW), "slow", "B", NOON + 660, None), late) == [
        "connection"
    ]
    assert kinds(alter.fix(line(SLOW), "slow"), late) == ["decision"]
    hourly = alter.keep_clock_face(
        line(SLOW, line_train("later", 0, 1, 60, 61, 71, 72, 82, 83)), "Os"
    )
    assert kinds(hourly, {**hourly.wanted, **late}) == ["service"]


def test_deviation_is_the_mean_shift_of_each_dwell_and_run():
    # Dwell at B (0 + 2) / 2, the run to C 2, the dwell at C 2.
    waits = moved(SLOW, 0, 0, 0, 2, 2, 2)
    verdict = judge(alter.prioritise(line(SLOW, quadratic=True), "slow", 3), waits)
    assert (verdict.deviation, verdict.penalty) == (5, 3 * 10)
    (change,) = changes(line(SLOW), line(SLOW).wanted, waits)
    assert change.words == "waits 2 min more at B, ends 2 min late"


def test_a_speed_restriction_lengthens_runs_both_ways_and_moves_what_follows():
    back = line_train("back", 2, -1, 0, 1, 11, 12, 22, 23)
    # 10 km at 40 km/h take 15 min, not 10.
    there, home = alter.restrict_speed(line(SLOW, back), ("B", "A"), speed=40).trains
    assert SLOW.shifts(there.times) == (0, 0, 300, 300, 300, 300)
    assert back.shifts(home.times) == (0, 0, 0, 0, 300, 300)
    later = alter.restrict_speed(line(SLOW), ("A", "C"), extra=60, period=(NOON + 720, NOON + 3600))
    assert SLOW.shifts(later.trains[0].times) == (0, 0, 0, 0, 60, 60)


def test_on_four_tracks_only_trains_on_one_line_hinder_each_other():
    made = line(SLOW, line_train("quick", 0, 1, 3, 3, 8, 8), line_tracks=4)
    assert kinds(made) == ["overtaking"]
    assert kinds(alter.take_fast_line(made, "quick")) == []
    assert kinds(alter.take_fast_line(made, "Os")) == ["overtaking"]
    assert kinds(alter.take_fast_line(line(*made.trains), "quick")) == ["overtaking"]


def test_a_slowing_is_for_each_section_or_for_the_whole_stretch():
    def loss(**how):
        made = alter.restrict_speed(line(SLOW), ("A", "C"), **how)
        return SLOW.shifts(made.trains[0].times)[2::2], made.restrictions[0].loss

    assert loss(extra=180) == ((180, 360), 360)
    assert loss(total=180) == ((120, 180), 180)
    assert loss(total=30)[1] == 30


def test_lateness_counts_from_the_published_times_and_its_words_add_up():
    made = alter.restrict_speed(alter.shift(line(SLOW), "slow", 300), ("A", "C"), extra=180)
    assert judge(made, made.wanted).late == {"slow": 11 * 60}
    (change,) = changes_from_published(made, moved(made.trains[0], -2, -2, -2, -1, -1, -1))
    assert change.lateness == 10 * 60
    assert change.words == (
        "shifted 5 min later, starts 2 min before that, slowed by 6 min, waits 1 min more at B,"
        " ends 10 min late"
    )


def test_no_train_leaves_earlier_than_published_unless_the_planner_shifts_it():
    made = line(SLOW, never_early=True)
    assert kinds(made, moved(SLOW, -1, -1, -1, 0, 0, 0)) == ["early"]
    assert kinds(made, moved(SLOW, -1, 0, 0, 0, 0, 0)) == []
    late, early = alter.shift(made, "slow", 120), alter.shift(made, "slow", -120)
    assert kinds(late, moved(SLOW, *[0] * 6)) == kinds(early) == []
    assert kinds(late, moved(SLOW, *[-1] * 6)) == kinds(early, moved(SLOW, *[-3] * 6)) == ["early"]


def test_an_added_freight_path_has_no_published_times():
    made = alter.add_freight(line(never_early=True), "Pn", ("A", "B"), NOON, 60)
    assert kinds(made, moved(made.trains[0], *[-1] * 4)) == []
    assert not judge(made, moved(made.trains[0], *[1] * 4)).late
