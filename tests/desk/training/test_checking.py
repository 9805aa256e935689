import threading

import pytest

from desk.day.events import DelayReported
from desk.simulation.incidents import Incident
from desk.training.checking import stakes, warnings
from desk.training.course import COURSE
from desk.training.exercise import INCIDENTS, read_exercise
from storage.tables.sheet import Sheet
from tests.desk.training.playing import taken_track
from tests.miniature import at


def warned(*rows):
    """A passes the signal at 08:03. B could at 08:08, but with no orders waits until 08:12."""
    typed = (*(row.split(",") for row in rows), ["07:51", "delay", "A", "5"])
    sheet = Sheet(INCIDENTS.header, tuple((*row, *[""] * (6 - len(row))) for row in typed))
    exercise = read_exercise({**taken_track().tables(), "incidents": sheet})
    return [(fault.row, fault.cause) for fault in warnings(exercise)]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("08:04,delay,A,9", "No effect: by 08:04, A is already past the signal."),
        ("08:11,cancel,A", "No effect: by 08:11, A has already left."),
        ("08:09,delay,B,2", "No effect unless B is kept waiting: it can go at 08:08."),
        ("07:55,delay,A,5", "This has no effect on the times of A."),
        ("07:55,departure delay,A,2", "This has no effect on the times of A."),
        ("07:51,delay,A,8", "No effect: another estimate replaces it at once."),
        ("09:00,close,1,,,09:30", "No effect: by 09:00, the last train has gone."),
        (
            "07:52,close,1,,09:00,09:30",
            "No effect: no train of the exercise runs while it is closed.",
        ),
        ("07:52,close,2,,,09:30", "It delays no train: it can only take a choice away."),
    ],
)
def test_incident_with_no_effect_is_named_by_its_row(row, cause):
    assert warned(row) == [(2, cause)]


def test_repeated_incident():
    assert warned("07:51,delay,A,5") == [(3, "No effect: it repeats another incident.")]


@pytest.mark.parametrize(
    "rows",
    [
        ["08:03,delay,A,6"],
        ["08:10,departure delay,A,9"],
        ["07:52,close,1,,,08:30"],
        ["07:52,delay,A,20", "07:53,departure delay,A,9", "07:54,delay,A,5"],
    ],
)
def test_incident_that_tells_gets_no_warning(rows):
    assert warned(*rows) == []


def test_exercise_with_nothing_at_stake():
    quiet = taken_track(Incident(at("07:51"), DelayReported("B", 60)))
    assert "can give no points" in warnings(quiet)[0].cause
    assert stakes(quiet, threading.Event()).endswith("there are no points.")
    assert stakes(taken_track(), threading.Event()).endswith("8.0 min, the optimiser 1.0.")


@pytest.mark.parametrize("assignment", COURSE, ids=lambda assignment: assignment.name)
def test_every_incident_of_the_course_tells(assignment):
    assert warnings(assignment.exercise()) == []
