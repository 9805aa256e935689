import pytest

from railway.judging.judge import Judge
from railway.judging.pairwise import PUBLISHED, weigh
from railway.judging.suitability import Criteria, Suitability, weights_of
from railway.station.model import Preference
from railway.station.settings import Settings
from tests.miniature import connection_station, situation, station, train


def criteria(day, name, track, **options):
    judge = Judge(day)
    return Suitability(judge, **options).criteria(judge.call(name).stock, track)


def around(*others, late=None, **options):
    """A arrives at 08:00, and holds a track for 2 + 6 + 2 = 10 min."""
    return situation(station(train("A", "08:00", "08:06", "1"), *others, **options), late)


def test_a_falls_with_the_wait_for_the_track():
    day = around(train("X", "07:50", "08:01", "2"), train("Y", "07:50", "08:30", "3"))
    # X clears 3 min after A's arrival, of a lookahead of 15.
    assert [criteria(day, "A", track).a for track in "123"] == [1, 0.8, 0]


def test_b_is_the_share_of_the_occupation_that_fits_before_the_next_train():
    day = around(
        train("Next", "08:09", None, "2"),
        train("Before", "07:50", "08:01", "3"),
        train("After", "08:09", None, "3"),
    )
    # Until 08:07: from A's arrival at 08:00, or from 08:03 when Before has cleared.
    assert [criteria(day, "A", track).b for track in "123"] == [1, 0.7, 0.4]


def test_the_static_plan_does_not_know_that_another_train_is_late():
    day = around(train("X", "07:40", "07:51", "2"), late={"X": 10})
    assert (criteria(day, "A", "2").a, criteria(day, "A", "2", static=True).a) == (0.8, 1)


@pytest.mark.parametrize(("late", "c"), [(14, 0), (15, 1), (28, 1), (29, 0)])
def test_c_is_for_the_track_across_from_a_connection_that_is_tight_and_due(late, c):
    # From 07:20 less the 8 min of transfer, to 07:20 and the 5 of waiting.
    day = situation(connection_station(), {"R424": late})
    assert [criteria(day, "R424", track).c for track in "1234"] == [0, 0, c, 0]


def test_d_is_1_for_the_planned_track_and_else_from_the_table_or_by_distance():
    day = around(preferences=(Preference("4", 0.2), Preference("4", 0.7, train="A")))
    assert [criteria(day, "A", track).d for track in "1234"] == [1, 0.9, 0.5, 0.7]


def test_suitability_is_the_weighted_sum():
    assert Criteria(1, 0.5, 0, 1).weighed(Criteria(0.4, 0.4, 0.1, 0.1)) == pytest.approx(0.7)


def test_the_papers_comparisons_give_the_papers_weights_and_are_inconsistent():
    weighing = weigh(PUBLISHED)
    assert tuple(round(weight, 4) for weight in weighing.weights) == weights_of(Settings())
    assert weights_of(Settings()) == (0.4431, 0.4431, 0.0853, 0.0284)
    assert (round(weighing.consistency_ratio, 2), weighing.is_consistent) == (0.24, False)


def test_consistent_comparisons_give_their_own_ratios():
    weighing = weigh((2, 4, 8, 2, 4, 2))
    assert weighing.weights == pytest.approx((8 / 15, 4 / 15, 2 / 15, 1 / 15))
    assert weighing.consistency_ratio == pytest.approx(0)
