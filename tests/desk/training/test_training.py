import math
from dataclasses import replace

import pytest

from desk.day import decisions
from desk.day.events import Closed, DelayReported, TrainCancelled
from desk.simulation.incidents import Incident
from desk.training.attempt import Attempt
from desk.training.course import COURSE
from desk.training.debrief import debrief
from desk.training.exercise import INCIDENTS, Exercise, load_exercise, read_exercise, save_exercise
from desk.training.library import Library, Result
from railway.errors import InputError
from railway.running.situation import Closure
from storage.database.store import Store
from storage.tables.sheet import Sheet
from tests.desk.training.playing import finish, run_to, taken_track
from tests.miniature import at, connection_station, station, train


def test_course_has_six_exercises_of_rising_difficulty():
    levels = [lesson.exercise().difficulty for lesson in COURSE]
    assert len(levels) >= 6
    assert levels == sorted(levels)


def test_bad_peak_runs_to_its_end():
    run = Attempt(COURSE[-1].exercise(), "Ann", "hidden")
    run.advance(math.inf)
    assert run.desk.station.train_by_name.keys() - run.desk.situation.actuals.keys() == {"Sp1904"}


def test_exercise_survives_its_file(tmp_path):
    exercise = replace(COURSE[3].exercise(), briefing="=Signs, and <b>markup</b>.")
    save_exercise(tmp_path / "shared.xlsx", exercise)
    assert load_exercise(tmp_path / "shared.xlsx") == exercise


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        (("07:55", "delya", "A", "5", "", ""), "row 2, column event: .*nearest: delay"),
        (("07:55", "delay", "Z", "5", "", ""), "row 2, column subject: there is no train Z"),
        (("07:55", "delay", "A", "", "", ""), "row 2, column minutes"),
        (("07:55", "close", "1", "", "", ""), "row 2, column until"),
        (("07:55", "close", "1", "", "07:00", "09:00"), "before it is known"),
    ],
)
def test_faulty_incident_is_named(cells, fault):
    tables = {**taken_track().tables(), "incidents": Sheet(INCIDENTS.header, (cells,))}
    with pytest.raises(InputError, match=fault):
        read_exercise(tables)


def test_step_goes_to_the_next_thing_that_happens():
    run, times = Attempt(taken_track(), "Ann", "hidden"), []
    for _ in range(3):
        run.step()
        times.append(run.now)
    assert times == [at("07:51"), at("08:03"), at("08:10")]


def test_doing_nothing_is_set_beside_the_others():
    found = finish(Attempt(taken_track(), "Ann", "hidden"))
    # B loses 4 min at the signal and leaves 4 min late; crossing the platform costs 1.
    assert (found.trainee.loss, found.optimiser.loss, found.hindsight.loss) == (8, 1, 1)
    assert found.is_hindsight_proved
    assert (found.idle.loss, found.points) == (8, 0)


def test_best_decision_gets_full_points_less_the_advice_asked_for():
    run = run_to(Attempt(taken_track(), "Ann", "on request"), "08:05")
    run.desk.record(decisions.override(run.desk.judge, "B", track="2"))
    run.requests = 2
    found = finish(run)
    assert (found.points, found.lessons) == (90, ())


def test_only_hindsight_foresees_a_surprise():
    # B is already on the only track that C may use when it breaks down.
    made = station(
        train("B", "08:00", "08:05", "1"), train("C", "08:15", "08:16", "1", allowed_tracks=("1",))
    )
    surprise = Incident(at("08:01"), DelayReported("B", 900, at_departure=True))
    found = finish(Attempt(replace(taken_track(surprise), station=made), "Ann", "hidden"))
    assert found.hindsight.loss == 1 < found.optimiser.loss == found.trainee.loss
    assert found.lessons == ()


def test_dropping_a_due_connection_is_no_saving():
    late = Incident(at("06:51"), DelayReported("R424", 1500))
    run = Attempt(
        Exercise("", "", 1, at("06:50"), at("07:30"), connection_station(), (late,)), "A", "hidden"
    )
    run.desk.record(decisions.connection_verdict(run.desk.judge, "R424", "R852", hold=False))
    found = finish(run)
    assert (found.trainee.outcome.cost, found.trainee.loss) == (0, 60)
    assert "does not wait for R424" in found.lessons[0].done
    assert "left without the passengers from R424" in found.lessons[0].why


def test_what_has_happened_stays():
    run = run_to(Attempt(taken_track(), "Ann", "hidden"), "08:04")
    desk = run.desk
    for order in (
        lambda: desk.record(decisions.override(desk.judge, "A", track="2")),
        lambda: desk.record(DelayReported("A", 1200)),
        lambda: desk.record(TrainCancelled("A")),
        lambda: desk.record(decisions.movement(desk.judge, "A", at("08:04"), leaving=True)),
        desk.undo,
    ):
        with pytest.raises(InputError):
            order()


def test_instructors_incident_befalls_every_dispatcher():
    run = run_to(Attempt(taken_track(), "Ann", "hidden"), "07:55")
    run.desk.record(Closed(Closure("2", at("07:55"), at("09:00"))))
    # The nearest free track is now on the other platform.
    assert finish(run).optimiser.loss > 1


@pytest.mark.parametrize("minutes", [0, 9, 20, 33])
def test_run_saved_midway_continues_exactly(minutes):
    store = Store()
    run = Attempt(COURSE[3].exercise(), "Ann", "on request")
    run.advance(60 * minutes + 7)
    run.desk.record(decisions.override(run.desk.judge, "IC507", track="1"))
    run.desk.record(DelayReported("Os3007", 240))
    run.requests = 1
    Library(store).keep_run(run)
    resumed = Attempt.resume(Library(store).run_under_way("Ann", run.exercise.title))
    assert (resumed.desk.situation, resumed.requests) == (run.desk.situation, 1)
    for each in (run, resumed):
        each.advance(math.inf)
    assert [(e.clock, e.event) for e in resumed.desk.log.entries] == [
        (e.clock, e.event) for e in run.desk.log.entries
    ]
    assert resumed.incidents == run.incidents
    store.close()


def test_results_are_kept_per_trainee():
    store = Store()
    library, run = Library(store), Attempt(taken_track(), "Ann", "hidden")
    library.keep_run(run)
    library.keep_result(run, Result.of(run, found := finish(run)))
    assert [result.points for result in library.results("Ann")] == [found.points]
    assert (library.results("Bob"), library.trainees()) == ([], ["Ann"])
    assert library.run_under_way("Ann", "Taken") is None
    assert debrief(Attempt.resume(library.finished_run("Ann", 0))).lessons == found.lessons
    store.close()
