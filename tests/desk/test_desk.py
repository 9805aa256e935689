import pytest

from desk.advice.proposal import propose
from desk.day import decisions
from desk.day.desk import Desk, OvertakenError
from desk.day.events import DelayReported, TrainCancelled
from desk.day.steps import Step
from railway.errors import InputError
from storage.database.store import Store
from tests.miniature import at, situation, station, train


@pytest.fixture
def store(tmp_path):
    opened = Store(tmp_path / "stations.db")
    yield opened
    opened.close()


@pytest.fixture
def desk(store):
    """A and C run 10 min late, into the tracks of B and D: two conflicts, far apart."""
    two_pairs = station(
        train("A", "08:00", "08:04", "1"),
        train("B", "08:10", "08:14", "1"),
        train("C", "09:00", "09:04", "3"),
        train("D", "09:10", "09:14", "3"),
    )
    opened = Desk.open(store, store.start_day(store.save_station(two_pairs), "Monday", at("07:50")))
    opened.record(DelayReported("A", 600))
    opened.record(DelayReported("C", 600))
    assert opened.offer(propose(opened.situation), opened.basis)
    return opened


def test_changes_are_accepted_one_at_a_time(desk):
    assert len(desk.evaluation.conflicts) == len(desk.pending) == 2
    desk.accept(0)
    assert len(desk.evaluation.conflicts) == 1
    assert list(desk.pending) == [1]
    assert desk.proposed.conflicts == ()


def test_a_newer_event_overtakes_the_proposal(desk):
    basis, proposal = desk.basis, desk.proposal
    desk.record(DelayReported("B", 60))
    assert desk.proposal is None
    assert not desk.offer(proposal, basis)
    with pytest.raises(OvertakenError):
        desk.accept()


def test_the_clock_overtakes_a_change_whose_train_has_entered(desk):
    desk.set_clock(at("08:08"))
    assert desk.proposal is not None
    desk.set_clock(at("08:09"))
    assert desk.proposal is None


def test_an_override_stays_fixed_and_records_the_advice(desk):
    (moved,) = desk.pending[0].trains
    desk.record(decisions.override(desk.judge, moved, track="1"))
    assert desk.log.entries[-1].event.advice == (Step(moved, "track", "1", "2"),)
    desk.offer(propose(desk.situation), desk.basis)
    desk.accept()
    assert desk.evaluation.calls[moved].track == "1"
    assert desk.evaluation.conflicts == ()


def test_undo_brings_back_the_proposal_and_redo_the_decision(desk):
    before, proposal = desk.situation, desk.proposal
    desk.record(decisions.override(desk.judge, "A", track="4"))
    after = desk.situation
    desk.undo()
    assert (desk.situation, desk.proposal) == (before, proposal)
    desk.redo()
    assert (desk.situation, desk.proposal) == (after, None)


def test_reopening_shows_the_same_state(desk, store):
    desk.accept(1)
    desk.record(TrainCancelled("B"))
    desk.undo()
    reopened = Desk.open(store, desk.day_id)
    assert reopened.situation == desk.situation
    assert reopened.pending == desk.pending != {}
    assert reopened.log.to_redo == desk.log.to_redo


def test_a_train_standing_at_the_signal_is_offered_a_free_track():
    # A stays on track 1 until 08:30, so B has stood at the signal since 08:08.
    blocked = station(train("A", "08:00", "08:30", "1"), train("B", "08:10", "08:14", "1"))
    desk = Desk(situation(blocked, now="08:11"))
    desk.offer(propose(desk.situation), desk.basis)
    desk.accept()
    call = desk.evaluation.calls["B"]
    assert (call.track, call.arrival, desk.evaluation.conflicts) == ("2", at("08:13"), ())


def test_a_train_cannot_leave_before_its_stock_has_come():
    turning = train("A", "08:00", None, "1", continues_as=("B",)), train("B", None, "08:10", "1")
    desk = Desk(situation(station(*turning), {"A": 15}, "08:10"))
    with pytest.raises(InputError, match="first record the arrival of A"):
        decisions.movement(desk.judge, "B", at("08:10"), leaving=True)
