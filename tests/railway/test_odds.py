"""Doubt and chances. In the invented table a train reported on time is so, and one reported 5 min
late or more turns out from 2 min better to 6 min worse, with a median of 1 min worse."""

from dataclasses import replace
from functools import partial

import pytest

from railway.judging.judge import evaluate
from railway.judging.odds import Odds
from railway.judging.tight_gaps import tight_gaps
from railway.running.doubt import doubt_of
from railway.running.plan import Choice, Plan
from railway.running.situation import Actual, Closure
from railway.station.estimate_errors import CERTAIN, EstimateError, Spread
from railway.station.infrastructure import Route
from railway.station.leipzig import LEIPZIG_ERRORS
from tests.miniature import at, connection_station, situation, station, train
from tests.random_stations import random_situation, random_stock_situation

SPREAD = Spread(-120, 60, 360)
ERRORS = EstimateError(0, 0, 0, 0, 0), EstimateError(0, 300, *SPREAD)


def two_trains(late, now="7:30", errors=ERRORS, **fields):
    """A holds track 1 until 08:04 and B from 08:18, so A has 14 min to spare."""
    trains = train("A", "8:00", "8:02", "1"), train("B", "8:20", "8:22", "1")
    return situation(station(*trains, estimate_errors=errors), {"A": late}, now, **fields)


def doubt(day, name="A"):
    return doubt_of(day, day.station.train(name))


def chance_of_conflict(day, plan=None):
    evaluation = evaluate(day, plan)
    (conflict,) = evaluation.conflicts
    return Odds(day, evaluation).of_conflict(conflict)


def chance_of_missing(late, *, held=True, **fields):
    day = situation(connection_station(estimate_errors=ERRORS), {"R424": late}, "6:40", **fields)
    evaluation = evaluate(day)
    return Odds(day, evaluation).of_missing(evaluation.transfers[0], held=held)


def test_a_spread_gives_back_its_quantiles_and_has_a_tail_only_above():
    assert [SPREAD.quantile(share) for share in (0.01, 0.1, 0.5, 0.9)] == [-120, *SPREAD]
    assert SPREAD.quantile(0.98) == 660


def test_a_row_holds_up_to_the_next_and_the_least_below_it():
    assert [doubt(two_trains(late)) for late in (-3, 4, 5, 90)] == [CERTAIN] * 2 + [SPREAD] * 2


def test_no_train_turns_out_to_have_come_before_now():
    # It is expected at the signal at 08:08.
    assert doubt(two_trains(10, "8:07")) == Spread(-60, 60, 360)
    assert doubt(two_trains(10, "8:10", observed=True)) == Spread(120, 120, 360)


def test_there_is_no_doubt_of_a_train_that_is_here_nor_without_a_clock():
    assert doubt(two_trains(10, "8:09")) == CERTAIN
    assert doubt(two_trains(10, actuals={"A": Actual(at("7:29"))})) == CERTAIN
    assert doubt(two_trains(10, None)) == CERTAIN


def test_a_train_formed_here_has_no_error_of_its_own():
    trains = train("A", "8:00", None, "1", continues_as=("B",)), train("B", None, "8:20", "1")
    day = situation(station(*trains, estimate_errors=ERRORS), {"A": 10, "B": 10}, "7:30")
    assert (doubt(day, "A"), doubt(day, "B")) == (SPREAD, CERTAIN)


def test_a_station_without_the_table_gives_no_chances():
    assert chance_of_conflict(two_trains(15, errors=())) is None


def test_a_conflict_is_gone_if_the_late_train_is_better_or_much_worse():
    # 15 min late, it clashes for errors from -1 to 11 min: all but the lowest 17% and the top 2%.
    assert chance_of_conflict(two_trains(15)) == pytest.approx(0.81, abs=0.05)
    # 25 min late, it is clear of B after one more, which is the median.
    assert chance_of_conflict(two_trains(25)) == pytest.approx(0.5, abs=0.03)


def test_a_planned_wait_is_not_cut_short_by_better_news():
    waits = Plan({"A": Choice(departure=at("8:17"))})
    assert chance_of_conflict(two_trains(5), waits) == 1


def test_the_chance_of_running_into_a_closure():
    day = two_trains(10, closures=(Closure("1", at("7:50"), at("8:09")),))
    assert chance_of_conflict(day) == pytest.approx(0.5, abs=0.03)


def test_a_connection_is_missed_once_the_feeder_is_past_the_waiting_time():
    # R852 waits for a feeder that is up to 28 min late.
    assert [chance_of_missing(late) for late in (0, 22, 27, 31)] == [0, 0.1, 0.5, 1]


def test_the_chance_that_a_hold_is_needed():
    # The passengers make it unaided up to 15 min late.
    assert [chance_of_missing(late, held=False) for late in (9, 14, 25)] == [0.1, 0.5, 1]


def test_the_dispatchers_word_on_a_connection_counts():
    assert chance_of_missing(40, verdicts={("R424", "R852"): True}) == 0
    assert chance_of_missing(14, verdicts={("R424", "R852"): False}) == 0.5


def gaps(day, plan=None):
    return tight_gaps(Odds(day, evaluate(day, plan)))


def test_a_gap_is_tight_once_the_median_error_closes_it():
    assert gaps(two_trains(13)) == []
    (gap,) = gaps(two_trains(13.5))
    assert gap[:5] == (("A", "B"), "track", "1", at("8:17:30"), at("8:18"))
    assert gap.chance == pytest.approx(0.61, abs=0.03)


def test_a_conflict_is_no_tight_gap_and_nor_is_an_ordered_wait():
    assert gaps(two_trains(15)) == []
    assert gaps(two_trains(15), Plan({"B": Choice(entry=at("8:19"))})) == []


def test_a_gap_in_the_throat():
    trains = (
        train("A", "8:00", None, "1", from_line="W"),
        train("B", "8:15", None, "2", from_line="N"),
    )
    routes = Route("W", "1", ("X",)), Route("N", "2", ("X",))
    made = station(*trains, routes=routes, estimate_errors=ERRORS, settings={"approach": 300})
    day = situation(made, {"A": 10}, "7:30")
    assert [gap[:3] for gap in gaps(day)] == [(("A", "B"), "section", "X")]


@pytest.mark.parametrize("make", [partial(random_situation, strict=True), random_stock_situation])
def test_on_random_days_exact_estimates_give_the_forecast_and_real_ones_a_chance(make):
    for seed in range(60):
        day = make(seed, 8, 3)
        day = replace(day, now=day.now or min(each.time for each in day.station.trains) - 900)
        exact, real = (
            Odds(
                own := replace(day, station=replace(day.station, estimate_errors=rows)),
                evaluate(own),
            )
            for rows in (ERRORS[:1], LEIPZIG_ERRORS)
        )
        for conflict in (*exact.evaluation.to_resolve, *exact.evaluation.strandings):
            assert exact.of_conflict(conflict) == 1, seed
            assert 0 <= real.of_conflict(conflict) <= 1
        for transfer in exact.evaluation.transfers:
            assert exact.of_missing(transfer) == (not transfer.kept), seed
            assert real.of_missing(transfer) <= real.of_missing(transfer, held=False)
        assert tight_gaps(exact) == []
        assert all(gap.start <= gap.end and gap.chance > 0.5 for gap in tight_gaps(real))
