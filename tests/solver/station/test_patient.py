"""The rule of thumb that waits where waiting is cheaper than moving."""

from dataclasses import replace

from railway.running.situation import Closure
from tests.judging import advice, tracks
from tests.miniature import at, situation, station, train


def overlap(minutes, *others, **fields):
    """A would clear track 1 at 08:07, and B wants it from 08:08."""
    both = train("A", "08:00", "08:05", "1"), train("B", "08:10", "08:20", "1", stay=60, **fields)
    return situation(station(*both, *others), {"A": 1 + minutes})


def test_half_a_minute_at_the_signal_is_cheaper_than_a_change_of_track():
    found = advice(overlap(0.5), "patient")
    assert (found.method, found.status, found.bound) == ("patient", "feasible", None)
    assert tracks(found.evaluation) == {"A": "1", "B": "1"}
    assert found.evaluation.calls["B"].signal_wait == 30
    # The plain rule pays a minute to cross the platform.
    assert advice(overlap(0.5), "rules").evaluation.cost == found.evaluation.cost + 0.5


def test_longer_wait_is_not():
    patient, plain = (advice(overlap(2), method).evaluation for method in ("patient", "rules"))
    assert patient.plan == plain.plan
    assert len(set(tracks(patient).values())) == 2


def test_trains_in_the_queue_behind_count_too():
    behind = train("C", "08:10", "08:12", "3", from_line="W")
    day = overlap(0.5, replace(behind, arrival=at("08:10") + 1), from_line="W")
    # B would wait 30 s, and C 29 s at the signal and as long again in leaving.
    assert len(set(tracks(advice(day, "patient").evaluation).values())) == 3


def test_it_waits_for_a_closure_only_if_that_is_about_to_end():
    def track(until):
        made = station(train("B", "08:10", "08:20", "1", stay=60))
        day = situation(made, closures=(Closure("1", at("07:00"), until),))
        return tracks(advice(day, "patient").evaluation)["B"]

    assert (track(at("08:08") + 30), track(at("08:15"))) == ("1", "2")
