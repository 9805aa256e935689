"""What a day that has been run came to, by the desk's own judge."""

from dataclasses import dataclass, replace

from desk.simulation.ledger import Ledger
from railway.clock import MINUTE
from railway.judging.cost import PER_MINUTE, unhindered_price
from railway.judging.judge import Judge
from railway.running.expectation import Expectation
from railway.running.moves import Call
from railway.running.outlook import Outlook
from railway.running.plan import Plan
from railway.running.situation import Situation


@dataclass(frozen=True)
class Outcome:
    """A day's figures."""

    # In minutes, without the delay that each train would have had alone in the station.
    cost: float
    primary_delay_min: float
    knock_on_delay_min: float
    signal_wait_min: float
    track_changes: int
    connections_kept: int
    connections_missed: int
    # Of those missed, the ones that the waiting rules said to keep.
    due_connections_missed: int
    # The trains that were ordered to another track, and those of them that were more than once.
    # None in a stored day that did not count them.
    trains_moved: int | None = None
    trains_moved_again: int | None = None
    # The part of the cost that is for changes of mind and short notice.
    surcharge_min: float = 0.0

    @classmethod
    def of(cls, judge: Judge, ledger: Ledger | None = None) -> "Outcome":
        """Without a ledger, the day is priced only as it ended."""
        evaluation, ledger = judge.in_force, ledger or Ledger()
        calls, transfers = evaluation.calls.values(), evaluation.transfers
        expected = alone(judge)
        kept = sum(transfer.kept for transfer in transfers)
        return cls(
            (evaluation.price + ledger.surcharge - price_alone(judge)) / PER_MINUTE,
            sum(primary_delay(judge.situation, name) for name in expected) / MINUTE,
            sum(knock_on_delay(call, expected[call.train.name]) for call in calls) / MINUTE,
            sum(call.signal_wait for call in calls) / MINUTE,
            sum(call.has_changed_track for call in calls),
            kept,
            len(transfers) - kept,
            sum(transfer.due and not transfer.kept for transfer in transfers),
            len(ledger.moves),
            sum(moves > 1 for moves in ledger.moves.values()),
            ledger.surcharge / PER_MINUTE,
        )


def judge_of_whole_day(situation: Situation) -> Judge:
    """Judges what was done by the station's rules, whatever the dispatcher ruled on the day."""
    return Judge(replace(situation, now=None, fixed={}, verdicts={}))


def outcome(situation: Situation) -> Outcome:
    """The figures of a day as it ended, whatever was ordered on the way."""
    return Outcome.of(judge_of_whole_day(situation))


def price_alone(judge: Judge) -> int:
    """The price of the delay that each train would have had alone in the station."""
    return sum(unhindered_price(judge.station, each) for each in alone(judge).values())


def alone(judge: Judge) -> dict[str, Expectation]:
    """How each train would have run with no other in its way, whatever was done with its stock.

    One with a type of stock need not wait for its own, so that wait counts as knock-on delay.
    """
    situation, outlook = judge.situation, judge.outlook
    if situation.agreed.diagram:
        outlook = Outlook(replace(situation, agreed=Plan()))
    expected = {n: outlook.expected.get(n, each) for n, each in judge.outlook.expected.items()}
    for name, each in expected.items():
        if each.signal is None and each.train.stock_type:
            expected[name] = each._replace(leaving=each.not_before)
    return expected


def primary_delay(situation: Situation, train: str) -> int:
    """The seconds that a train is late of itself."""
    report = situation.report(train)
    return max(0, report.delay, report.departure_delay)


def knock_on_delay(call: Call, expectation: Expectation) -> int:
    """How much later the train leaves than it would alone; if it ends here, how much it arrives."""
    if call.departure is None or expectation.leaving is None:
        return call.signal_wait
    return max(0, call.departure - expectation.leaving)
