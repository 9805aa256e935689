"""A small exercise, and playing it."""

import math

from desk.day.events import DelayReported
from desk.simulation.incidents import Incident
from desk.training.debrief import debrief
from desk.training.exercise import Exercise
from tests.miniature import at, station, train


def taken_track(*incidents):
    """A stays on track 1 until 08:12, and B reaches the signal for it at 08:08."""
    made = station(train("A", "08:00", "08:05", "1"), train("B", "08:10", "08:12", "1"))
    incidents = incidents or (Incident(at("07:51"), DelayReported("A", 300)),)
    return Exercise("Taken", "Mind B.", 1, at("07:50"), at("08:20"), made, incidents)


def run_to(run, time):
    run.advance(at(time) - run.now)
    return run


def finish(run):
    run.advance(math.inf)
    return debrief(run)
