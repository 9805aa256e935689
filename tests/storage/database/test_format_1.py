"""format-1.db was written by Perron 1.0.0, from invented data. Every later version must open it.

Never write it again: when the format changes, add a fixture of the new one beside it.
"""

import gzip
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from desk.advice.weights import remembered_comparisons
from desk.day.desk import Desk
from desk.day.live import FeedSetup
from desk.planning.capacity import CapacityPlanning
from desk.planning.line import LinePlanning
from desk.planning.yard import YardPlanning
from desk.simulation.outcome import outcome
from desk.studies.keeping import load_study, study_names
from desk.training.attempt import Attempt
from desk.training.library import Library
from railway.running.situation import Closure
from storage.database.file import backup_folder
from storage.database.store import Store
from tests.miniature import at

EVENTS = {
    "Accepted", "Closed", "ConnectionDecided", "DelayReported", "FeedRead", "Overridden",
    "Reopened", "ReportWithdrawn", "StationRevised", "TrainAdded", "TrainCancelled", "TrainMoved",
    "Undone",
}  # fmt: skip


@pytest.fixture
def store(tmp_path):
    copy = shutil.copy(Path(__file__).with_name("format-1.db"), tmp_path)
    with closing(Store(Path(copy))) as opened:
        yield opened


@pytest.mark.parametrize(("day", "kind"), [(1, "live"), (2, "what-if")])
def test_a_day_with_every_kind_of_event_is_as_it_was_left(store, day, kind):
    desk = Desk.open(store, day)
    assert (store.day(day).kind, desk.situation.now) == (kind, at("07:54"))
    assert {type(entry.event).__name__ for entry in desk.log.entries} == EVENTS
    assert all(entry.event.describe() for entry in desk.log.entries)
    calls, situation = desk.evaluation.calls, desk.situation
    # B was moved by the proposal, and its cancellation undone. C was moved by an override.
    assert [calls[name].track for name in ("B", "C", "Extra")] == ["2", "4", "1"]
    assert [calls[name].arrival_delay for name in ("A", "C", "R424")] == [300, 0, 1200]
    assert situation.closures == (Closure("2", at("10:00"), at("10:30")),)
    assert situation.verdicts == {("R424", "R852"): False}
    assert situation.actuals["Os1"].entry == at("07:53")
    assert (desk.station.settings.headway, desk.station.lines) == (60, ("Děčín",))
    (proposal,) = desk.proposals
    assert str(proposal.changes[0].steps[0]) == "B: track 1 → 2"


def test_what_the_window_remembers(store):
    assert store.document("window", "day", int) == 1
    assert FeedSetup.recall(store, "Miniature").interval == 45
    assert len(store.document_names("comparisons")) == 1
    assert sorted(remembered_comparisons(Desk.open(store, 1))) == [1, 9, 9, 9, 9, 9]


def test_training(store):
    library = Library(store)
    assert library.exercise("Taken").briefing == "Mind B."
    assert Attempt.resume(library.run_under_way("Trainee", "Taken")).now == at("07:55")
    assert [result.exercise for result in library.results("Trainee")] == ["Taken"]
    assert Attempt.resume(library.finished_run("Trainee", 0)).desk.situation.actuals.keys() == {
        "A",
        "B",
    }


def test_studies(store):
    studies = [load_study(store, name) for name in study_names(store)]
    assert {progress.study.kind for progress in studies} == {"sweep", "pairs", "days"}
    assert all(list(progress.results) == [0] and progress.tables() for progress in studies)


@pytest.mark.parametrize("workspace", [LinePlanning, CapacityPlanning, YardPlanning])
def test_planning(store, workspace):
    planning = workspace(store)
    planning.resume()
    assert (planning.name, planning.faults) == ("Small", ())
    assert planning.agreed
    assert planning.proposal.answer.status == "optimal"


def test_it_is_backed_up_as_it_was_and_then_brought_up_to_date(store):
    (backup,) = backup_folder(store.path).iterdir()
    with closing(sqlite3.connect(backup)) as old, closing(sqlite3.connect(store.path)) as new:
        versions = [db.execute("PRAGMA user_version").fetchone()[0] for db in (old, new)]
        assert (versions, list(old.iterdump())) == ([1, 2], list(new.iterdump()))


@pytest.mark.parametrize("name", ["dispatch", "planning"])
def test_a_database_written_in_the_released_window_opens_whole(public_data, tmp_path, name):
    path, packed = tmp_path / "stations.db", public_data.parent / "released"
    path.write_bytes(gzip.decompress((packed / f"format-1-{name}.db.gz").read_bytes()))
    with closing(Store(path)) as store:
        assert store.days()
        for day in store.days():
            desk = Desk.open(store, day.id)
            assert len(desk.log.entries) == len(store.events(day.id))
            assert all(entry.event.describe() for entry in desk.log.entries)
            assert all(str(s) for p in desk.proposals for c in p.changes for s in c.steps)
            assert desk.evaluation.calls
        assert all(load_study(store, name).tables() for name in study_names(store))
        assert_training_opens(store)
        for workspace in (LinePlanning, CapacityPlanning, YardPlanning):
            for plan in store.document_names(workspace.kind):
                planning = workspace(store)
                planning.open(plan)
                assert (planning.name, planning.faults) == (plan, ())


def assert_training_opens(store):
    library = Library(store)
    assert all(library.exercise(title).stage.trains for title in library.titles())
    for trainee in library.trainees():
        for index, result in enumerate(library.results(trainee)):
            attempt = library.resume(library.finished_run(trainee, index))
            assert attempt.exercise.title == result.exercise
            assert outcome(attempt.desk.situation).cost >= 0
