import json
import threading
from contextlib import closing
from dataclasses import astuple, replace

import pytest

from desk.day.examples import example_station
from desk.records.shift import Period
from desk.simulation.delays import Lateness, lateness_by_category
from desk.simulation.outcome import Outcome
from desk.studies.comparing import compared, comparison
from desk.studies.days import Days, track_use
from desk.studies.intervals import mean_interval, saving_interval
from desk.studies.keeping import load_study, read_checkpoint, save_study, write_checkpoint
from desk.studies.running import advance
from desk.studies.snapshot import Snapshot
from desk.studies.study import Progress
from desk.studies.sweep import Pairs, Sweep, rolling_windows
from railway.clock import FURTHER_NOTICE
from railway.running.plan import Choice, Plan
from railway.running.situation import Actual, Closure, Situation
from solver.search import Limits
from storage.database.store import Store
from tests.miniature import at, connection_station, situation, station, train


def teaching_days(days=3, **fields):
    made = example_station("teaching")
    return Days(Snapshot.of(Situation(made)), lateness_by_category(made), days, 7, **fields)


def finished(study, **where):
    *_, done = advance(Progress(study), **{"jobs": 1, **where})
    return done


def test_mean_interval_is_students():
    # The standard error is 1.5811 / sqrt(5), and t for 4 degrees of freedom is 2.7764.
    assert mean_interval([1, 2, 3, 4, 5]) == pytest.approx((3, 1.0368, 4.9632), abs=1e-3)
    # Thirty days: the standard error is 1 / sqrt(29), and t is 2.0452.
    assert mean_interval([1, -1] * 15).high == pytest.approx(2.0452 / 29**0.5, abs=1e-4)
    assert mean_interval([4]) == (4, None, None)


def test_limits_from_few_days_stay_possible():
    assert mean_interval([1, 18]).low == 0
    assert saving_interval([1, 18], [10, 20]).high == 1


def test_saving_is_certain_when_every_day_saves_the_same_share():
    assert saving_interval([7, 70, 35], [10, 100, 50]) == pytest.approx((0.3, 0.3, 0.3))
    assert saving_interval([0, 0], [0, 0]) is None


def test_snapshot_gives_back_the_situation():
    whole = situation(
        connection_station(),
        {"R424": 5},
        "06:50",
        closures=(Closure("2", 0, 60),),
        actuals={"R424": Actual(entry=5)},
        agreed=Plan({"R424": Choice("2")}, frozenset({("R424", "R852")})),
        fixed={"R852": Choice("3")},
        verdicts={("R424", "R852"): True},
    )
    assert Snapshot.of(whole).situation() == whole


def test_one_seed_gives_the_same_primary_delays_under_every_method():
    methods = "optimise", "published", "rules"
    primary = {teaching_days(method=method).run(0).outcome.primary_delay_min for method in methods}
    assert len(primary) == 1
    assert primary.pop() > 0


def test_what_a_stored_day_did_not_count_is_not_shown_as_none_at_all():
    study = teaching_days(method="rules")
    day = study.run(0)
    stored = replace(day, outcome=Outcome(*astuple(day.outcome)[:8]))
    tables = {table.name: table for table in study.tables({0: stored})}
    assert next(iter(tables["days"].records()))["trains_moved"] is None
    assert "Trains moved" not in [row["figure"] for row in tables["means"].records()]


def test_stop_ends_the_runs_under_way():
    (stop := threading.Event()).set()
    assert len(list(advance(Progress(teaching_days(1000)), jobs=2, stop=stop))) <= 1


def test_results_are_the_same_for_any_number_of_jobs():
    study = teaching_days(against="rules")
    assert finished(study, jobs=2).results == finished(study, jobs=1).results


def test_results_are_the_same_on_a_cluster():
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": None, "protocol": "tcp://"}
    study = teaching_days(method="rules")
    with distributed.LocalCluster(n_workers=1, processes=False, **local) as cluster:
        assert finished(study, scheduler=cluster.scheduler_address) == finished(study)


def test_cancelled_study_resumes_from_the_database_to_the_same_results():
    study, store = teaching_days(method="rules"), Store()
    with closing(advance(Progress(study), jobs=1)) as steps:
        save_study(store, "Three days", next(steps))
    kept = load_study(store, "Three days")
    assert kept.remaining == [1, 2]
    assert list(advance(kept, jobs=1))[-1] == finished(study)
    store.close()


def test_days_of_an_earlier_pricing_are_shown_but_run_again_on_resuming(tmp_path):
    study, file = teaching_days(method="rules"), tmp_path / "days.json"
    whole = finished(study)
    write_checkpoint(file, Progress(study, {0: whole.results[0]}))
    assert read_checkpoint(file, study).remaining == [1, 2]
    stored = json.loads(file.read_text())
    del stored["pricing"]
    stored["results"]["0"]["outcome"]["cost"] = 12345
    file.write_text(json.dumps(stored))
    write_checkpoint(file, read_checkpoint(file, study))
    old = read_checkpoint(file, study)
    assert old.results[0].outcome.cost == 12345
    assert old.findings()[-1] == "Resuming runs them again."
    assert list(advance(old, jobs=1))[-1] == whole


def test_track_use_is_the_share_of_each_hour():
    made = station(train("A", "07:47", "08:28", "1"), tracks=2)
    study = Days(Snapshot.of(Situation(made)), {"": Lateness(0, 0)}, 2)
    use = track_use(finished(study).results)
    # With its margins, A holds track 1 from 07:45 to 08:30.
    assert (use.tracks, use.hours, use.shares) == (["1", "2"], range(7, 9), [[0.25, 0.5], [0, 0]])


def test_sweep_gives_the_papers_second_table():
    study = Sweep(Snapshot.of(Situation(connection_station())), "R424", tuple(range(0, 3601, 300)))
    late = [point.connecting["R852"] // 60 for point in finished(study).results.values()]
    assert late == [0, 0, 0, 0, 1, 6, 0, 0, 0, 0, 0, 0, 0]


def test_sweep_says_that_stranded_trains_are_in_no_figure():
    made = station(train("A", "08:00", "08:05", "1", from_line="West", to_line="East"))
    closed = Closure("East", 0, FURTHER_NOTICE, "line", open_ended=True)
    study = Sweep(Snapshot.of(situation(made, closures=(closed,))), "A", (0, 600))
    findings = study.findings(finished(study).results)
    assert "Trains that a closure stops until further notice are in no figure: 1." in findings


def test_each_rolling_window_has_its_own_two_trains_from_different_lines():
    praha = Situation(example_station("praha"))
    windows = rolling_windows(praha, at("05:00"), at("10:00"))
    assert [window.start for window in windows] == list(range(at("05:00"), at("08:01"), 1800))
    assert len({name for window in windows for name in window.trains}) == 14
    for window in windows:
        first, second = map(praha.station.train, window.trains)
        assert first.from_line != second.from_line
        assert window.start < first.arrival <= second.arrival <= first.arrival + 600


def test_two_late_through_trains_leave_late_together():
    made = station(
        train("A", "08:10", "08:12", "1", from_line="W"),
        train("B", "08:11", "08:13", "2", from_line="E"),
    )
    windows = rolling_windows(Situation(made), at("08:00"), at("10:00"))
    (row,) = finished(Pairs(Snapshot.of(Situation(made)), windows)).tables()[0].records()
    assert (row["window"], row["departure_delay_min"]) == ("08:00-10:00", 50)


def test_branches_are_compared_over_the_same_hours():
    hours = Period(at("07:50"), at("09:50"))
    made = station(train("A", "08:00", "08:05", "1"), train("B", "08:10", "08:12", "1"))
    punctual, late = situation(made, now="07:00"), situation(made, {"A": 5}, now="12:00")
    branches = {
        "punctual": compared(punctual, hours),
        "as it stands": compared(late, hours),
        "planned": compared(late, hours, Limits()),
    }
    rows = [(r["conflicts"], r["cost_difference"]) for r in comparison(branches).records()]
    # A's own 5 min; and with the conflict cleared, 1 more for a change across the platform.
    assert rows == [(0, 0), (1, 5), (0, 6)]
