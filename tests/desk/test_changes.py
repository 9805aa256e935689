import msgspec
from hypothesis import given
from hypothesis import strategies as st

from desk.advice.proposal import Proposal, Queueing, price_of_waiting, propose
from desk.day.desk import Desk
from desk.day.log import Entry
from railway.clock import hm
from railway.judging.judge import Judge
from railway.running.plan import Choice, Plan
from railway.running.situation import Closure
from railway.station.timetable import Connection
from railway.words import use_translator
from tests.miniature import at, situation, station, train


@st.composite
def crowded_days(draw):
    trains, late = [], {}
    for number in range(draw(st.integers(3, 7))):
        arrival = at("08:00") + 60 * draw(st.integers(0, 30))
        departure = arrival + 60 * draw(st.integers(1, 6))
        track, line = draw(st.sampled_from("123")), draw(st.sampled_from(["", "West", "East"]))
        trains.append(train(f"T{number}", hm(arrival), hm(departure), track, from_line=line))
        late[f"T{number}"] = draw(st.sampled_from([0, 0, 3, 9]))
    first, *_, last = sorted(trains, key=lambda each: each.arrival)
    connections = (Connection(first.name, last.name, 600),) * draw(st.booleans())
    now = draw(st.sampled_from([None, "07:50", "08:07"]))
    return situation(station(*trains, tracks=3, connections=connections), late, now)


def pairs(evaluation):
    return {frozenset(conflict.trains) for conflict in evaluation.conflicts}


@given(crowded_days(), st.randoms(use_true_random=False))
def test_cards_accepted_in_any_order_add_no_conflict_and_end_in_the_proposed_plan(day, chance):
    desk = Desk(day)
    proposal = propose(day)
    desk.offer(proposal, desk.basis)
    for index in chance.sample(list(desk.pending), len(desk.pending)):
        if index not in desk.pending:
            continue
        before = pairs(desk.evaluation)
        assert desk.pending[index].trains
        assert desk.pending[index].reasons
        desk.accept(index)
        assert pairs(desk.evaluation) <= before
    if proposal.status != "infeasible":
        assert desk.evaluation.conflicts == ()
        assert sum(c.departure_delay for c in desk.evaluation.window_calls) == round(
            60 * proposal.proposed.delay_min
        )


def test_advice_to_enter_now_is_not_accepted_long_after():
    waiting = Plan({"B": Choice(entry=at("08:30"))})
    day = station(train("B", "08:05", "08:07", "1"))
    desk = Desk(situation(day, now="08:06", agreed=waiting))
    desk.offer(propose(desk.situation), desk.basis)
    desk.set_clock(at("08:07"))
    assert desk.pending[0].steps[0].time == at("08:06")
    # By now B would be recorded as having entered when it was in fact still waiting.
    desk.set_clock(at("08:08"))
    assert desk.proposal is None


def test_a_swap_of_tracks_is_one_card():
    swap = station(
        train("A", "08:00", "08:10", "1", allowed_tracks=("1", "2")),
        train("B", "08:00", "08:30", "2"),
        train("C", "08:15", "08:30", "1", allowed_tracks=("1",)),
    )
    (change,) = propose(situation(swap, late={"A": 15})).changes
    assert [(step.train, step.old) for step in change.steps] == [("A", "1"), ("B", "2")]


def test_a_train_diverted_at_the_signal_is_not_told_to_wait():
    pair = station(train("A", "08:00", "08:20", "1"), train("B", "08:05", "08:08", "1"))
    (change,) = propose(Desk(situation(pair, now="08:04:07")).situation).changes
    assert list(map(str, change.steps)) == ["B: track 1 → 2"]


def test_a_wait_counts_from_now_and_a_short_one_is_in_seconds():
    pair = station(train("A", "08:00", "08:05", "1"), train("B", "08:05", "08:08", "1"), tracks=1)
    (change,) = propose(Desk(situation(pair, now="08:06:40")).situation).changes
    assert list(map(str, change.consequences)) == ["B: wait 20 s outside, enter at 08:07"]


def test_doing_nothing_counts_the_wait_for_a_closed_track():
    closure = Closure("1", at("07:55"), at("08:28"))
    day = situation(station(train("A", "08:00", "08:05", "1")), now="07:50", closures=(closure,))
    # It reaches the signal at 07:58, stands there 30 min, and leaves 30 min late.
    assert price_of_waiting(Judge(day)) == Queueing(cost=60, delay_min=30)
    assert propose(day).changes[0].reasons == ("A needs closed track 1 at 07:58",)


def test_a_stored_day_reads_in_the_language_of_the_moment():
    pair = station(train("A", "08:00", "08:20", "1"), train("B", "08:05", "08:08", "1"))
    desk = Desk(situation(pair))
    stored = msgspec.json.encode(propose(desk.situation))
    desk.offer(msgspec.json.decode(stored, type=Proposal), desk.basis)
    (change,) = desk.pending.values()
    desk.accept()
    entry = Entry.from_row(desk.log.entries[-1].to_row())
    use_translator(lambda text: text.replace("track", "kolej"))
    try:
        assert "both need kolej 1" in change.reasons[0]
        assert "kolej 1 → 2" in entry.event.describe()
    finally:
        use_translator(str)
