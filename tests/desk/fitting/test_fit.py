from dataclasses import replace
from random import Random

import pytest

from benchmarks.estimates import leipzig
from desk.fitting.censoring import completed
from desk.fitting.errors import fit_errors
from desk.fitting.fit import fit_record
from desk.fitting.lateness import fit_lateness, lateness_of
from desk.fitting.record import Record
from desk.simulation.delays import Lateness
from railway.errors import InputError
from railway.judging.cost import preference
from railway.station.estimate_errors import ErrorTable
from railway.station.leipzig import LEIPZIG_ERRORS
from railway.station.model import Category, Preference
from tests.miniature import station, train
from tests.records import call, hopeful_days

STATION = station(
    train("A", "08:00", "08:05", "1", category="R"), train("B", "9:00", "9:02", "2", category="Os")
)


def spread(calls, lead, estimate):
    table = ErrorTable(fit_errors(Record.of(row for rows in calls for row in rows)))
    return tuple(error / 60 for error in table.spread(60 * lead, 60 * estimate))


def test_errors_go_by_lead_and_by_size():
    late = [call(n, (70, 10), (12, 10 + n % 11)) for n in range(110)]
    punctual = [call(-n, (70, 0), (2, 3 * (n % 4 == 0))) for n in range(1, 101)]
    assert spread(late + punctual, 30, 10) == (1, 5, 9)
    assert spread(late + punctual, 10, 10) == (0, 0, 0)
    assert spread(late + punctual, 30, 0) == (0, 0, 3)
    # No train was said to be 40 min late, so the nearest row stands in.
    assert spread(late + punctual, 30, 40) == (1, 5, 9)


def test_the_order_of_the_rows_does_not_matter():
    rows = hopeful_days()
    shuffled = Random(1).sample(rows, len(rows))
    assert fit_record(STATION, Record.of(shuffled)) == fit_record(STATION, Record.of(rows))


def test_a_cancelled_train_is_left_out_unless_it_ran_after_all():
    first, last = call("A", (30, 5))
    assert len(Record.of([first, last._replace(cancelled=True)]).calls) == 0
    assert len(Record.of([first._replace(cancelled=True), last]).calls) == 1


def test_a_train_that_drops_off_goes_on_to_lose_what_others_did():
    seen = [call(n, (70, 10), (-9, 10 + n % 11)) for n in range(110)]
    dropped = [call(-n, (70, 10), (5, 10), gone=False) for n in range(1, 331)]
    # Taken at their last word, three in four would have no error.
    assert spread(seen + dropped, 30, 10) == pytest.approx((1, 5, 9), abs=1)
    record = Record.of(row for rows in seen + dropped for row in rows)
    assert fit_lateness(STATION, record)["R"].mean == pytest.approx(15 * 60, abs=10)


def test_the_latest_trains_count_although_none_is_seen_to_go():
    seen = [call(n, (70, 10)) for n in range(80)]
    dropped = [call(-n, (70, 10), (-5, 40), gone=False) for n in range(1, 21)]
    assert spread(seen + dropped, 30, 10) == (0, 0, 30)


def test_a_bound_that_is_no_guess_does_not_inflate_the_errors():
    """The record stops at a random time, and says only that the train has not gone."""
    random, calls = Random(1), []
    for name in range(2000):
        delay, stop = 10 + random.randint(0, 20), 10 + random.randint(0, 40)
        last = (-delay, delay) if delay <= stop else (-stop, stop + 1)
        calls.append(call(name, (70, 10), last, gone=False))
    assert spread(calls, 30, 10) == pytest.approx((2, 10, 18), abs=1)


def test_lateness_follows_a_category_seen_often_and_pools_one_seen_seldom():
    rows = [row for n in range(1000) for row in call(n, (9, n % 2 * 10))]
    fitted = fit_lateness(STATION, Record.of(rows + call("B", (9, 10), category="Os")))
    assert (fitted["R"].share, fitted["R"].mean) == (pytest.approx(0.5, abs=0.001), 600)
    # One late train, and five like the whole station's: (1 + 2.5) / 6.
    assert fitted["Os"].share == pytest.approx(3.5 / 6, abs=0.001)


def test_nothing_seen_is_no_fit():
    for fit in (fit_lateness, fit_record):
        with pytest.raises(InputError, match="nothing can be fitted"):
            fit(STATION, Record.of([]))


def test_the_track_that_is_chosen_is_preferred_to_the_one_across_the_platform():
    slow = [row for n in range(20) for row in call(-n - 1, (9, 0), category="Os", tracks="13")]
    fitted = fit_record(STATION, Record.of(hopeful_days() + slow)).applied_to(STATION)
    best = [
        max("234", key=lambda track: preference(fitted, each, track, "1")) for each in fitted.trains
    ]
    assert best == ["4", "3"]


def test_the_last_days_are_kept_aside():
    worse = [row for n in range(10) for row in call(n, (70, 10), (0, 22), day=9, tracks="14")]
    trial = fit_record(STATION, Record.of(hopeful_days(4) + worse)).trial
    assert (trial.days_fitted, trial.days_tried) == (4, 1)
    # An error of 12 against 1, 5 and 9: 0.1 * 11 + 0.5 * 7 + 0.9 * 3, or 1.5 * 12.
    assert trial.errors == pytest.approx((30, 7.3, 18, 0))
    assert trial.tracks.changes == 10
    assert (trial.lateness_fitted, trial.lateness_found) == (Lateness(1, 900), Lateness(1, 1320))


def test_what_the_record_says_nothing_of_stays():
    own = Preference("3", 0.2, category="Os"), Preference("3", 0.7, planned_track="2")
    made = replace(
        STATION,
        categories=(Category("R", 3), Category("Os", 1, 0.2, 60)),
        preferences=(*own, Preference("2", 0.3, planned_track="1")),
        estimate_errors=LEIPZIG_ERRORS,
    )
    rows = [row for n in range(4) for row in call(n, (9, 5), tracks=("1", "4449"[n]))]
    fit = fit_record(made, Record.of(rows))
    fitted = fit.applied_to(made)
    assert fitted.categories == (Category("R", 3, 1, 300), made.categories[1])
    assert (fitted.preferences[:2], fitted.estimate_errors) == (own, LEIPZIG_ERRORS)
    assert fit.applied_to(fitted) == fitted
    told = "not fitted", "no track 9", "fitted for Os", "replaces: 1"
    assert all(part in line for part, line in zip(told, fit.warnings, strict=True))


def test_the_default_figures_are_those_of_leipzig_before_june(public_data):
    _, seen, _ = leipzig()
    assert fit_errors(seen) == LEIPZIG_ERRORS
    found, default = lateness_of(completed(seen).calls), Lateness()
    assert (found.share, found.mean) == pytest.approx((default.share, default.mean), rel=0.02)
