import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from desk.day import decisions
from desk.day.events import DelayReported
from desk.simulation.incidents import Incident
from desk.training import telling
from desk.training.attempt import Attempt
from desk.training.library import Library, Result
from desk.training.marking import points
from desk.training.overview import Standing, overview, overview_report
from storage.database.store import Store
from tests.desk.training.playing import finish, run_to, taken_track
from tests.miniature import at

PASSED = Result("Taken", "2026-01-05T10:00:00+00:00", 70, "hidden", 0, 3.1, 1, idle_loss=8)


@pytest.fixture
def library(tmp_path):
    """With one result on the earlier scale: 61 points for doing nothing."""
    fixture = Path(__file__).parents[2] / "storage" / "database" / "format-1.db"
    store = Store(Path(shutil.copy(fixture, tmp_path)))
    yield Library(store)
    store.close()


@pytest.mark.parametrize(("idle", "best"), [(15, 1), (318, 4), (508, 36)])
def test_points_are_the_share_saved_whatever_is_at_stake(idle, best):
    losses = idle + 5, idle, (idle + best) / 2, best, best - 1
    assert [points(loss, idle, best, 0) for loss in losses] == [0, 0, 50, 100, 100]


def test_exercise_with_nothing_to_save_gives_no_points():
    run = Attempt(taken_track(Incident(at("07:51"), DelayReported("B", 60))), "Ann", "hidden")
    found = finish(run)
    result = Result.of(run, found)
    assert (found.points, result.mark, result.counts_as_best) == (None, "No points", False)


def test_order_that_changes_nothing_scores_as_doing_nothing():
    run = run_to(Attempt(taken_track(), "Ann", "hidden"), "07:55")
    run.desk.record(decisions.override(run.desk.judge, "A", track="1"))
    found = finish(run)
    assert found.idle is not found.trainee
    assert (found.idle.loss, found.points) == (8, 0)


@pytest.mark.parametrize(
    "change", [{"points": 69}, {"advice": "shown"}, {"incidents_put_in": 1}, {"idle_loss": None}]
)
def test_what_does_not_pass(change):
    assert PASSED.passes
    assert not replace(PASSED, **change).passes


def test_earlier_result_is_kept_and_told_apart(library):
    (earlier,) = library.results("Trainee")
    assert earlier.mark == "61 (earlier scale)"
    run = library.resume(library.finished_run("Trainee", 0))
    found = finish(run)
    assert telling.headline(run, found, earlier) == "Points: 0 of 100, not counted"
    assert telling.verdict(run, found, earlier).endswith("On record: 61 (earlier scale).")
    library.keep_result(run, Result.of(run, found))
    assert library.results("Trainee")[0] == earlier
    assert str(Standing(library.results("Trainee"))) == "0"


def test_overview_has_every_trainee_and_every_exercise_with_a_result(library):
    run = Attempt(taken_track(), "Ann", "hidden")
    for result in (replace(PASSED, points=20), PASSED, replace(PASSED, points=99, advice="shown")):
        library.keep_result(run, result)
    ann, other = overview(library, ["Unplayed"])
    assert [*map(str, ann.standings.values())] == ["", "70, passed"]
    assert [*map(str, other.standings.values())] == ["", "61 (earlier scale)"]
    summary, *each = overview_report([ann, other]).sections
    assert [row[:3] for row in summary.rows] == [("Ann", "1 of 2", "3"), ("Trainee", "0 of 2", "1")]
    assert "earlier scale" in summary.paragraphs[0]
    assert [section.heading for section in each] == ["Ann", "Trainee"]
