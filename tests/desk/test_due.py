"""What is a decision, when it is due, and what a card says of it."""

from dataclasses import replace

import pytest

from desk.advice.changes import due_part, find_changes, with_needs
from desk.advice.explaining import explained
from desk.advice.proposal import price_of_waiting, propose
from desk.advice.reasons import Grounds, Reason
from desk.day.alarms import Watch
from desk.day.desk import Desk
from desk.day.events import Amendment, DelayReported
from desk.day.steps import Step, by_train
from desk.day.to_do import orders
from railway.clock import hm
from railway.judging.judge import Judge
from railway.running.plan import Choice, Plan
from railway.station.infrastructure import Track
from railway.station.leipzig import LEIPZIG_ERRORS
from solver.search import Budget, Limits
from solver.station.methods.by_name import advise
from tests.gui.driving import two_pairs
from tests.miniature import at, situation, station, train
from tests.random_stations import random_situation, random_stock_situation

LATE = {"IC 1": 10, "IC 3": 10}


def advised(day):
    desk = Desk(day)
    desk.offer(propose(desk.situation), desk.basis)
    return desk


def changes(day, **choices):
    judge = Judge(day)
    return list(find_changes(judge, judge.evaluate(Plan(choices))).values())


def one_track(*others, now="07:50"):
    """A holds the track from 07:58 to 08:12, and B reaches the signal at 08:03."""
    trains = train("A", "08:00", "08:10", "1"), train("B", "08:05", "08:06", "1"), *others
    return situation(station(*trains, tracks=1), now=now)


def test_a_track_is_due_five_minutes_before_it_is_announced():
    # The trains are due at 08:10 and 08:30, and are announced 20 min before.
    desk = advised(situation(two_pairs(), LATE, "07:44"))
    assert [hm(card.decide_by) for card in desk.cards] == ["07:50", "08:10"]
    assert desk.due == []
    desk.set_clock(at("07:45"))
    assert desk.due == [0]
    desk.accept_due()
    assert list(desk.pending) == [1]
    assert len(desk.evaluation.conflicts) == 1


def test_a_track_that_costs_no_more_later_waits_until_its_route_is_set():
    day = two_pairs(settings={"late_change": 0, "route_setting": 30})
    assert hm(advised(situation(day, LATE, "07:44")).cards[0].decide_by) == "08:07:30"


def test_a_track_that_is_already_announced_is_due_at_once():
    card = advised(situation(two_pairs(), LATE, "08:00")).cards[0]
    assert (hm(card.decide_by), hm(card.expires)) == ("08:00", "08:08")


def test_with_no_clock_nothing_is_due():
    desk = advised(situation(two_pairs(), LATE))
    desk.accept_due()
    assert (len(desk.cards), desk.log.entries) == (2, [])


def test_the_due_part_needs_no_desk():
    judge = Judge(situation(two_pairs(), LATE, "07:46"))
    found = find_changes(judge, advise(judge).evaluation).values()
    assert due_part(judge, found).choices.keys() <= {"IC 1", "R 2"}
    assert len(judge.evaluate(due_part(judge, found)).conflicts) == 1


def test_first_come_first_served_is_no_card_no_order_and_no_alarm():
    day = one_track(now="08:00")
    day = replace(day, fixed={"A": Choice(departure=at("08:10"))})
    desk, watch = advised(day), Watch()
    assert (desk.cards, watch.look(desk)) == ([], [])
    desk.accept_due()
    assert (desk.evaluation.conflicts, orders(desk)) == ((), [])
    assert desk.log.entries[-1].event.describe() == (
        "Left to wait their turn: B: wait 9 min outside, enter at 08:12"
    )


def test_letting_a_later_train_go_first_is_a_decision():
    (change,) = changes(one_track(), A=Choice(entry=at("08:08")))
    assert list(map(str, change.steps)) == ["A: wait outside, let B go first"]
    assert hm(change.decide_by) == "07:58"


def test_a_queue_is_one_card_with_its_order():
    # C comes after B, yet has the track first, from 08:12 to 08:17.
    day = one_track(train("C", "08:07", "08:08", "1"))
    (change,) = changes(day, C=Choice(entry=at("08:12")), B=Choice(entry=at("08:17")))
    assert list(map(str, change.steps)) == ["B: wait outside, let C go first"]
    assert [step.train for step in change.consequences] == ["C"]
    assert list(map(str, change.queues)) == ["Order on track 1: A, C, B"]


@pytest.mark.parametrize(
    ("told", "decisions"), [({}, 0), ({("B", "entry"): Step("B", "entry")}, 1)]
)
def test_only_a_wait_that_was_ordered_needs_an_order_to_end(told, decisions):
    waiting = Plan({"B": Choice(entry=at("08:30"))})
    judge = Judge(situation(station(train("B", "08:05", "08:07", "1")), agreed=waiting))
    (change,) = find_changes(judge, judge.evaluate(Plan()), told).values()
    assert len(change.steps) == decisions


def test_an_order_of_who_goes_first_outlasts_a_small_change_of_time():
    trains = train("A", "08:00", "08:20", "1"), train("B", "08:03", "08:04", "1")
    desk = advised(situation(station(*trains, tracks=1), now="07:50"))
    desk.accept()
    (order,) = orders(desk)
    assert str(order) == "A: wait outside, let B go first"
    desk.record(DelayReported("B", 60))
    judge = desk.judge
    (change,) = find_changes(judge, advise(judge).evaluation, desk.order_book.waits()).values()
    assert (change.steps, [step.train for step in change.consequences]) == ((), ["A"])


def test_a_watched_conflict_raises_no_alarm_until_its_card_is_due():
    day = situation(two_pairs(settings={"announce": 0}), LATE, "08:00")
    assert [alarm.kind for alarm in Watch().look(Desk(day))] == ["conflict"]
    desk, watch = advised(day), Watch()
    assert watch.look(desk) == []
    desk.set_clock(at("08:03"))
    assert [alarm.kind for alarm in watch.look(desk)] == ["conflict"]


def test_a_long_chain_comes_in_stages_and_a_stage_brings_those_that_it_needs():
    # Each train is to take the track that the one before it is to leave.
    tracks = tuple(Track(str(n), "I", 400) for n in range(8))
    trains = (train(f"T{n}", f"08:{5 * n:02}", f"08:{5 * n + 6:02}", str(n)) for n in range(1, 8))
    day = situation(station(*trains, tracks=tracks), now="07:41")
    pending = dict(enumerate(changes(day, **{f"T{n}": Choice(str(n - 1)) for n in range(1, 8)})))
    assert [change.needs for change in pending.values()][:3] == [(), ("T1",), ("T2",)]
    assert with_needs(pending, [2]) == [0, 1, 2]
    assert due_part(Judge(day), pending.values()).choices.keys() == {"T1"}


@pytest.mark.parametrize("seed", range(24))
def test_after_any_one_change_each_train_runs_as_in_force_or_as_proposed(seed, monkeypatch):
    monkeypatch.setattr("desk.advice.changes.GLANCE", seed % 2)
    judge = Judge(random_stock_situation(seed, 8, 3) if seed < 8 else random_situation(seed, 9, 3))
    proposed = advise(judge, "rules").evaluation
    pending = dict(enumerate(find_changes(judge, proposed).values()))
    for place in pending:
        taken = Amendment.joined(pending[each].amendment for each in with_needs(pending, [place]))
        mixed = judge.evaluate(taken.applied_to(judge.situation.agreed))
        for name, call in mixed.calls.items():
            assert call.visit in (judge.in_force.calls[name].visit, proposed.calls[name].visit)
        known = {frozenset(c.trains) for c in (*judge.in_force.conflicts, *proposed.conflicts)}
        assert {frozenset(conflict.trains) for conflict in mixed.conflicts} <= known


def test_a_card_says_how_likely_its_conflict_is_only_where_estimates_err():
    assert advised(situation(two_pairs(), LATE, "07:44")).cards[0].chance is None
    card = advised(situation(two_pairs(estimate_errors=LEIPZIG_ERRORS), LATE, "07:44")).cards[0]
    assert 0.5 < card.chance < 0.95
    assert card.reasons[0].endswith(f"at 08:08 ({10 * round(10 * card.chance)}% likely)")


@pytest.mark.parametrize(
    ("kind", "chance", "words"),
    [
        ("track", 0.97, "almost certain"),
        ("track", 0.02, "unlikely"),
        ("connection kept", 0.63, "otherwise 60% likely to be missed"),
    ],
)
def test_a_chance_is_given_no_finer_than_it_is_known(kind, chance, words):
    assert Reason(kind, chance=chance).likelihood == words


def test_with_no_time_left_the_cards_are_the_same_but_for_their_savings():
    judge, spent = Judge(situation(two_pairs(), LATE, "07:44")), Budget(Limits(0))
    proposed = advise(judge).evaluation
    found = find_changes(judge, proposed)
    for rough, fine in zip(
        *(explained(judge, proposed, found, b) for b in (spent, None)), strict=True
    ):
        assert rough.saves < fine.saves
        assert (rough.saves_more, fine.saves_more) == (True, False)
        assert replace(rough, saves=fine.saves, saves_more=False) == fine
    assert price_of_waiting(judge, spent) is None


def test_each_train_has_one_line_and_trains_told_the_same_share_it():
    steps = [Step(name, "line in", "2", "3") for name in "ABC"] + [Step("C", "track", "1", "2")]
    assert by_train(steps) == ["A, B: divert, in on line 3", "C: divert, in on line 3; track 1 → 2"]


def test_a_change_of_track_gives_the_track_as_its_first_reason():
    lines = {"from_line": "W", "to_line": "E"}
    trains = train("A", "08:00", "08:04", "1", **lines), train("B", "08:01", "08:05", "1", **lines)
    judge = Judge(situation(station(*trains, settings={"headway": 180}), now="07:30"))
    plan = judge.evaluate(Plan({"B": Choice(track="2", entry=at("08:03"), departure=at("08:10"))}))
    moved = Grounds(judge, plan).of(["B"], [Step("B", "track", "1", "2")], odds=True)
    diverted = Grounds(judge, plan).of(["B"], [Step("B", "line out", "E", "F")], odds=True)
    assert (moved[0].kind, diverted[0].kind) == ("track", "headway")
