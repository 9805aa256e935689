"""Who holds which track, and when: each rule as the judge sees it and as `optimise` obeys it.

A change of track costs 1 min across the platform and 1.75 min to the next platform.
"""

from dataclasses import replace

import pytest

from railway.judging.conflicts import overlap_class
from railway.judging.judge import evaluate
from railway.running.situation import Closure, Report
from railway.station.infrastructure import Track
from railway.station.model import Category, Preference
from tests.judging import clashes, optimum, span, tracks
from tests.miniature import at, situation, station, train


def two_for_track_1(**options):
    """A, 6 min late, holds track 1 from 08:04 to 08:13. B wants it from 08:10."""
    made = station(train("A", "08:00", "08:05", "1"), train("B", "08:12", "08:15", "1"), **options)
    return situation(made, {"A": 6})


def test_a_train_holds_its_track_from_route_setting_until_it_has_cleared():
    made = station(train("A", "08:00", "08:05", "1"), settings={"route_setting": 60})
    # 08:00 - 2 approach - 1 route setting; 08:05 + 2 clearing.
    assert span(evaluate(situation(made)), "A") == ("07:57", "08:07")


def test_one_occupation_may_begin_as_another_ends():
    day = two_for_track_1()
    # 3 min late, A clears at 08:10 just as B passes the signal. One second more is too much.
    assert not evaluate(replace(day, reports={"A": Report(180)})).conflicts
    assert evaluate(replace(day, reports={"A": Report(181)})).conflicts


def test_a_late_train_keeps_its_planned_dwell_unless_a_shorter_stay_is_given():
    made = station(train("A", "08:00", "08:05", "1"), train("B", "08:00", "08:05", "2", stay=60))
    calls = evaluate(situation(made, {"A": 10, "B": 10})).calls
    # Both arrive at 08:10. A stays 5 min and B 1.
    assert (calls["A"].departure, calls["B"].departure) == (at("08:15"), at("08:11"))


def test_no_train_departs_early():
    day = situation(station(train("A", "08:00", "08:05", "1")), {"A": -10})
    assert span(evaluate(day), "A") == span(optimum(day), "A") == ("07:48", "08:07")


def test_a_delay_at_departure_keeps_the_train_at_the_platform():
    day = situation(station(train("A", "08:00", "08:05", "1")))
    judged = evaluate(replace(day, reports={"A": Report(departure_delay=240)}))
    assert (span(judged, "A"), judged.cost) == (("07:58", "08:11"), 4)


def test_starting_and_ending_trains_get_boarding_and_alighting_time():
    made = station(train("S", None, "08:00", "1"), train("E", "08:00", None, "2"))
    judged = evaluate(situation(made))
    # 5 min boarding and 2 to bring it in; 5 min alighting and 2 to take it away.
    assert span(judged, "S") == ("07:53", "08:02")
    assert span(judged, "E") == ("07:58", "08:07")


def test_an_ending_train_costs_nothing_by_being_late():
    assert evaluate(situation(station(train("E", "08:00", None, "1")), {"E": 30})).cost == 0


def test_a_starting_train_is_brought_in_when_its_track_is_free():
    made = station(train("A", "07:40", "07:45", "1"), train("S", None, "08:00", "1"), tracks=1)
    best = optimum(situation(made, {"A": 8}))
    # A clears at 07:55, 2 min after S was to be brought in: 8 + 2, and no wait at a signal.
    assert (best.calls["S"].departure, best.cost) == (at("08:02"), 10)


def test_the_track_across_the_platform_is_the_cheapest_way_out():
    day = two_for_track_1()
    assert clashes(evaluate(day)) == [("track", {"A", "B"}, "1", "08:10", "08:13")]
    best = optimum(day)
    # A leaves 6 late, and one of the two crosses the platform for 1.
    assert (set(tracks(best).values()), best.cost) == ({"1", "2"}, 7)


def test_a_train_waits_at_the_signal_until_the_only_track_clears():
    best = optimum(two_for_track_1(tracks=1))
    # A's 6, and B waits 3 and so leaves 3 late.
    assert (best.calls["B"].signal_wait, best.cost) == (180, 12)


def test_a_short_wait_beats_a_change_of_track():
    best = optimum(replace(two_for_track_1(), reports={"A": Report(200)}))
    # 20 s at the signal and 20 s late are less than the 1 min of a change.
    assert (tracks(best), best.calls["B"].signal_wait) == ({"A": "1", "B": "1"}, 20)


def test_the_weights_of_delay_and_signal_wait_are_settings():
    weights = {"delay_weight": 2, "signal_wait_weight": 0.5}
    # 2 x (6 + 3) + 0.5 x 3
    assert optimum(two_for_track_1(tracks=1, settings=weights)).cost == 19.5


def test_the_heavier_category_goes_first():
    made = station(
        train("Os", "08:00", "08:02", "1", category="Os"),
        train("EC", "08:01", "08:03", "1", category="EC"),
        tracks=1,
        categories=(Category("EC", 3),),
    )
    best = optimum(situation(made))
    # EC behind Os would lose 5 min twice at weight 3, 30; Os behind EC loses 7 twice, 14.
    assert (best.calls["Os"].signal_wait, best.cost) == (420, 14)


@pytest.mark.parametrize(
    ("track_2", "limit"),
    [
        (Track("2", "I", 200), {"length": 300}),
        (Track("2", "I", lines=("West",)), {"from_line": "East"}),
        (Track("2", "I", lines=("West",)), {"to_line": "East"}),
        (Track("2", "I"), {"allowed_tracks": ("1", "3")}),
    ],
    ids=["too short", "not reached", "no way out", "not allowed"],
)
def test_a_track_that_a_train_cannot_use_is_passed_over(track_2, limit):
    rails = Track("1", "I"), track_2, Track("3", "II")
    made = station(train("A", "08:00", "08:05", "1", **limit), tracks=rails)
    best = optimum(situation(made, closures=(Closure("1", 0, at("12:00")),)))
    assert (tracks(best), best.cost) == ({"A": "3"}, 1.75)

    misplanned = situation(replace(made, trains=(replace(made.trains[0], track="2"),)))
    assert [conflict.kind for conflict in evaluate(misplanned).conflicts] == ["unfit"]
    assert tracks(optimum(misplanned)) == {"A": "1"}


def test_the_preference_table_steers_a_change_of_track():
    made = station(
        train("A", "08:00", "08:05", "1", category="EC"),
        preferences=(Preference("2", 0.1, category="EC"), Preference("4", 0.9, category="EC")),
    )
    best = optimum(situation(made, closures=(Closure("1", 0, at("12:00")),)))
    # Track 4 is now as good as one across the platform.
    assert (tracks(best), best.cost) == ({"A": "4"}, 1)


def test_a_train_with_no_track_gets_a_free_one_at_no_cost():
    day = situation(station(train("A", "08:00", "08:05", "1"), train("B", "08:00", "08:05", None)))
    assert tracks(evaluate(day)) == {"A": "1", "B": "2"}
    assert optimum(day).rank == (0, 0, 0)


def test_a_cancelled_train_frees_its_track():
    day = two_for_track_1(tracks=1)
    day = replace(day, reports={**day.reports, "B": Report(cancelled=True)})
    assert list(evaluate(day).calls) == ["A"]
    assert optimum(day).cost == 6


def test_a_closed_track_is_waited_for_where_there_is_no_other():
    made = station(train("A", "08:00", "08:05", "1"), tracks=1)
    day = situation(made, closures=(Closure("1", at("07:00"), at("08:03")),))
    assert clashes(evaluate(day)) == [("closure", {"A"}, "1", "07:58", "08:03")]
    # It waits from 07:58 to 08:03, and leaves 5 late.
    assert optimum(day).cost == 10


def test_a_day_runs_on_past_midnight():
    made = station(train("A", "23:55", "23:58", "1"), train("B", "24:10", "24:12", "1"), tracks=1)
    day = situation(made, {"A": 10})
    assert clashes(evaluate(day)) == [("track", {"A", "B"}, "1", "24:08", "24:10")]
    # 10, and B waits 2 and leaves 2 late.
    assert optimum(day).cost == 14


@pytest.mark.parametrize(
    ("other", "expected"),
    [((0, 15), "C1"), ((15, 30), "C2"), ((12, 18), "C3"), ((0, 30), "C4"), ((10, 20), "C4")],
)
def test_overlaps_fall_into_four_classes(other, expected):
    assert overlap_class(10, 20, *other) == expected


def test_a_conflict_is_classed_from_the_side_of_the_late_train():
    day = two_for_track_1()
    # 6 late, A finds the track free and B outlasts it. 14 late, it finds B there, leaving first.
    assert evaluate(day).conflicts[0].overlap_class == "C2"
    assert evaluate(replace(day, reports={"A": Report(840)})).conflicts[0].overlap_class == "C1"


SECTORS = (
    Track("6", "I", 400),
    Track("6AB", length=200, part_of="6", sectors=("A", "B")),
    Track("6CD", length=200, part_of="6", sectors=("C", "D")),
)


def test_two_short_trains_share_a_track_by_its_sectors():
    short = (train(name, "08:00", "08:05", "6", length=150) for name in "AB")
    best = optimum(situation(station(*short, tracks=SECTORS)))
    # Each moves within its platform, for 1.
    assert (set(tracks(best).values()), best.cost) == ({"6AB", "6CD"}, 2)


def test_a_long_train_takes_every_sector():
    made = station(
        train("Long", "08:00", "08:05", "6", length=300),
        train("Short", "08:08", "08:10", "6CD", length=150),
        tracks=SECTORS,
    )
    assert clashes(evaluate(situation(made))) == [
        ("track", {"Long", "Short"}, "6", "08:06", "08:07")
    ]
    # No sector is free, so Short waits 1 and leaves 1 late.
    assert optimum(situation(made)).cost == 2


def turnround(*others, **options):
    arriving = train("In", "08:00", None, "1", stay=600, continues_as=("Out",))
    return station(arriving, train("Out", None, "08:30", "1"), *others, **options)


def test_the_track_stays_held_between_a_train_and_the_one_formed_from_it():
    day = situation(turnround(train("X", "08:14", "08:15", "1")))
    assert span(evaluate(day), "In") == ("07:58", "08:32")
    assert [conflict.overlap_class for conflict in evaluate(day).conflicts] == ["C4"]
    # Moving X costs 1; moving the two that share their stock would cost 2.
    assert tracks(optimum(day)) == {"In": "1", "Out": "1", "X": "2"}


def test_a_late_arrival_delays_the_train_formed_from_it_by_the_turnround():
    day = situation(turnround(), {"In": 25})
    # 08:25 + 10 is 5 after 08:30.
    assert evaluate(day).cost == optimum(day).cost == 5


def test_trains_that_share_stock_change_track_together():
    best = optimum(situation(turnround(), closures=(Closure("1", at("08:20"), at("12:00")),)))
    assert (tracks(best), best.cost) == ({"In": "2", "Out": "2"}, 2)


def test_a_formed_train_starts_here_when_its_stock_is_cancelled():
    day = replace(situation(turnround()), reports={"In": Report(cancelled=True)})
    assert span(evaluate(day), "Out") == ("08:23", "08:32")


def test_both_portions_of_a_split_wait_for_the_turnround():
    made = station(
        train("In", "08:00", None, "1", stay=360, continues_as=("X", "Y")),
        train("X", None, "08:10", "1"),
        train("Y", None, "08:14", "1"),
    )
    day = situation(made, {"In": 10})
    # Both are ready at 08:16: 6 and 2 late.
    assert evaluate(day).rank == optimum(day).rank
    assert evaluate(day).cost == 8


def join(**options):
    return station(
        train("X", "08:00", None, "1", length=150, continues_as=("Out",)),
        train("Y", "08:05", None, "1", length=150, continues_as=("Out",)),
        train("Out", None, "08:15", "1"),
        **options,
    )


def test_a_joined_train_waits_for_its_last_portion():
    day = situation(join(), {"X": 14})
    # X arrives at 08:14 and needs 5 min; Y has held the track since 08:03.
    assert span(evaluate(day), "Out") == ("08:03", "08:21")
    assert evaluate(day).cost == optimum(day).cost == 4


def test_portions_that_join_need_a_track_long_enough_for_both():
    made = join(tracks=(Track("1", "I", 400), Track("2", "I", 200), Track("3", "II", 300)))
    best = optimum(situation(made, closures=(Closure("1", 0, at("12:00")),)))
    assert set(tracks(best).values()) == {"3"}


def test_waiting_at_the_signal_is_weighed_by_category():
    made = station(
        train("IC", "08:00", None, "1", category="IC"), tracks=1, categories=(Category("IC", 2.5),)
    )
    # It ends here, so only its 12 min at the signal cost anything.
    day = situation(made, closures=(Closure("1", at("07:00"), at("08:10")),))
    assert optimum(day).cost == 2.5 * 12
