from dataclasses import replace

import pytest

from desk.records.shift import Period
from desk.studies.closure_hours import ClosureHours, closure_starts, round_the_clock
from desk.studies.comparing import compared, comparison, comparison_report
from desk.studies.hours import following, hours_of
from desk.studies.keeping import load_study, save_study
from desk.studies.running import advance
from desk.studies.snapshot import Snapshot
from desk.studies.study import Progress
from desk.studies.sweep import Sweep, sweepable
from railway.clock import DAY, HOUR
from railway.errors import InputError
from railway.running.plan import Choice, Plan
from railway.running.situation import Actual, Closure, Report
from solver.search import Limits
from storage.database.store import Store
from tests.miniature import at, situation, station, train

DAY_LONG = station(
    train("Early", "05:00", "05:02", "1"),
    train("Noon", "12:00", "12:02", "1"),
    train("Late", "21:00", "21:02", "1"),
)
WORKS = (Closure("1", at("08:00"), at("22:00")),)


def period(start, end):
    return Period(at(start), at(end))


def figures(branch):
    (row,) = comparison({"": branch}).records()
    return row


def finished(study):
    *_, done = advance(Progress(study), jobs=1)
    return done


def test_a_closure_hours_after_the_clock_is_compared():
    branch = situation(DAY_LONG, now="04:56", closures=WORKS)
    standing, planned = figures(compared(branch)), figures(compared(branch, limits=Limits()))
    assert (standing["conflicts"], standing["hours"]) == (2, "05:00-22:00")
    # Noon and Late each cross the platform, for 1 min.
    assert (planned["conflicts"], planned["cost"], planned["track_changes"]) == (0, 2, 2)


def test_narrowed_hours_say_what_they_leave_out():
    branch = situation(DAY_LONG, {"Late": 5}, closures=WORKS)
    narrowed = compared(branch, period("11:00", "13:00"), Limits())
    assert (figures(narrowed)["cost"], figures(narrowed)["hours"]) == (1, "11:00-13:00")
    report = comparison_report({"Works": narrowed})
    assert report.subtitle == "11:00–13:00 only"
    assert report.sections[-1].paragraphs == [
        "Works: Track 1 is closed from 08:00 to 22:00. Only what falls in 11:00–13:00 is counted.",
        "Works: Reported, but outside 11:00–13:00: Late.",
    ]


def test_a_sweep_names_its_closures_once_and_the_reports_that_it_misses():
    day = following(situation(DAY_LONG, {"Late": 5}, closures=WORKS), "Noon", (0,))
    done = finished(Sweep(Snapshot.of(day), "Noon", (0,)))
    assert done.subtitle() == "11:30–13:30 only. Track 1 is closed from 08:00 to 22:00."
    assert done.findings()[1:] == ["Reported, but outside 11:30–13:30: Late."]


def test_a_change_accepted_for_the_evening_is_no_cost_of_noon():
    plan = Plan({"Noon": Choice("2"), "Late": Choice("2")})
    branch = situation(DAY_LONG, closures=WORKS, agreed=plan)
    assert figures(compared(branch, period("11:00", "13:00")))["cost"] == 1


def test_a_cancelled_train_is_counted_where_its_cost_is_not():
    branch = replace(situation(DAY_LONG), reports={"Late": Report(cancelled=True)})
    assert compared(branch).not_run == 1
    assert compared(branch, period("11:00", "13:00")).not_run == 0


@pytest.mark.parametrize(
    ("now", "longest", "hours"),
    [
        (None, 60, ("11:30", "13:32")),
        ("04:56", 60, ("11:30", "13:32")),
        ("20:00", 10, ("11:30", "13:30")),
        ("11:00", 10, ("11:00", "13:00")),
        ("11:00", 180, ("11:00", "15:32")),
    ],
)
def test_a_sweep_follows_its_train(now, longest, hours):
    day = following(situation(DAY_LONG, now=now), "Noon", (0, longest * 60))
    assert hours_of(day) == period(*hours)
    rows = finished(Sweep(Snapshot.of(day), "Noon", (0, longest * 60))).tables()[0].records()
    assert [row["departure_delay_min"] for row in rows] == [0, longest]


def test_a_train_that_is_recorded_as_gone_cannot_be_swept():
    gone = situation(DAY_LONG, now="13:00", actuals={"Noon": Actual(at("11:58"), at("12:02"))})
    with pytest.raises(InputError, match="already left"):
        sweepable(gone, "Noon")


def test_the_least_harmful_hours_are_those_with_fewest_trains():
    starts = tuple(map(at, ("04:30", "06:00", "12:30")))
    study = ClosureHours(Snapshot.of(situation(DAY_LONG)), (("track", "1"),), 8 * HOUR, starts)
    done = finished(study)
    # Each train in the closure crosses the platform, for 1 min.
    ranked = [(row["from"], row["added_cost"]) for row in done.tables()[0].records()]
    assert ranked == [("12:30", 0), ("06:00", 1), ("04:30", 2)]
    assert "12:30–20:30, which adds 0.0 min" in done.findings()[0]

    store = Store()
    save_study(store, "When", done)
    assert load_study(store, "When") == done
    store.close()


def test_a_night_closure_meets_the_next_mornings_trains():
    study = ClosureHours(
        Snapshot.of(situation(DAY_LONG)), (("track", "1"),), 7 * HOUR, (at("23:00"),)
    )
    assert finished(study).tables()[0].records()[0]["added_cost"] == 1


def test_trains_after_midnight_are_met_once():
    made = station(train("Night", "24:30", "24:32", "1"), train("Early", "05:00", "05:02", "1"))
    assert round_the_clock(made, period("00:00", "06:00")) == [
        period("24:00", "30:00"),
        period("00:32", "06:00"),
    ]
    assert round_the_clock(made, period("08:00", "22:00")) == [period("08:00", "22:00")]


def test_every_start_that_fits_is_tried():
    assert len(closure_starts(Period(0, 2 * DAY), 6 * HOUR)) == 24
    assert closure_starts(period("08:00", "11:30"), 2 * HOUR) == tuple(
        map(at, ("08:00", "09:00", "09:30"))
    )
    with pytest.raises(InputError, match="longer than the hours"):
        closure_starts(period("08:00", "09:00"), 2 * HOUR)


def test_hours_that_are_as_harmless_as_the_best_are_named():
    starts = tuple(map(at, ("07:00", "11:30", "14:00")))
    study = ClosureHours(Snapshot.of(situation(DAY_LONG)), (("track", "1"),), HOUR, starts)
    assert finished(study).findings()[1] == "It is no worse to start at 14:00."
