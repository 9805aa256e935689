"""A method at the desk. Every method is asked at the same moments and told the same things."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace

from desk.advice.changes import DUE_NOTICE, due_part, find_changes
from desk.advice.groups import moved
from desk.advice.pending import Carried, Pending
from desk.advice.steadying import steadied
from desk.day.events import Amendment
from railway.clock import MINUTE
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.judging.relinking import wants_stock
from railway.running.diversion import lines_in_reach, notice_needed, way_taken
from railway.running.outlook import Outlook, Past
from railway.running.past import settle_past
from railway.running.plan import Choice, Plan
from railway.running.situation import Situation
from railway.station.stock import Leg
from solver.search import Limits
from solver.station.methods.by_name import Method, advise
from solver.station.methods.spread import with_room_for_errors


@dataclass
class Dispatcher:
    """Serves one run, and works as the desk does. An order binds once it is given.

    It gives only the orders that are due, and keeps the rest of its plan steady until they are.
    """

    method: Method = "optimise"
    # Trouble within the horizon is planned for, with regard to every train within sight.
    horizon: int = 20 * MINUTE
    sight: int = 50 * MINUTE
    # The search allowed for one plan, in the solver's repeatable units. Nearly every plan is proved
    # best well within it, so more would only lengthen the rare hard day.
    effort: float = 0.4
    # It takes each estimate as exact, and orders the whole of each plan at once.
    trusting: bool = False
    pending: Pending | None = field(default=None, init=False)

    def orders(self, situation: Situation, trains: Collection[str]) -> Amendment:
        """The orders that these trains are to have now."""
        horizon = self._horizon(Outlook(situation, trains))
        judge = Judge(replace(situation, horizon=horizon), trains)
        if not any(_in_trouble(judge.in_force)):
            self.pending = Pending(judge, judge.in_force)
            return Amendment()
        proposed = self._proposal(judge)
        self.pending, plan = Pending(judge, proposed), proposed.plan
        if not self.trusting and plan != situation.agreed:
            plan = due_part(judge, find_changes(judge, proposed).values())
        return Amendment.between(situation.agreed, plan)

    def _proposal(self, judge: Judge) -> Evaluation:
        carried = self.pending and Carried(judge, self.pending)
        if carried and not _needs_thought(carried):
            return carried.evaluation
        start = carried.evaluation.plan if carried else None
        advice = advise(judge, self.method, Limits(self.effort, repeatable=True), start=start)
        if self.trusting:
            return advice.evaluation
        new = with_room_for_errors(judge, advice).evaluation
        return steadied(carried, new) if carried else new

    def _horizon(self, outlook: Outlook) -> int:
        """Far enough to see what falls due, and a swap before the spare set has gone."""
        now, cheapest = outlook.situation.now or 0, outlook.station.settings.swap_cost
        lacking = (
            each.train.time - now + 1
            for each in outlook.expected.values()
            if each.train.stock_type and each.train.arrival is None
            if each.stock.state == "missing" or (each.signal is None and each.delay > cheapest)
        )
        settings = outlook.station.settings
        announce = settings.announce if settings.late_change else 0
        notice = max(announce, notice_needed(outlook.station)) + DUE_NOTICE
        return max(self.horizon, notice, min(max(lacking, default=0), self.sight))


def _needs_thought(carried: Carried) -> bool:
    """Whether the pending plan fails, or there is news of a train in trouble or of its cause."""
    judge, kept, (then, proposed) = carried.judge, carried.evaluation, carried.pending
    if kept.conflicts or then.situation.closures != judge.situation.closures:
        return True
    troubled = {*_in_trouble(judge.in_force), *_in_trouble(then.in_force), *_in_trouble(kept)}
    return not troubled.isdisjoint([*carried.news, *moved(proposed, kept)])


def binding_plan(outlook: Outlook) -> Plan:
    """The plan in force, less every order to these trains that has not been carried out.

    Swaps and shunts stand, since crews and shunters have been told: a plan may take them back.
    """
    situation, past = outlook.situation, settle_past(outlook)
    agreed, choices = situation.agreed, {}
    for stock in outlook.stocks:
        names = [train.name for train in stock.trains]
        is_bound = stock.shunt or any(n in situation.actuals or n in past.entries for n in names)
        track = outlook.track(stock, agreed)
        for name in names:
            was = agreed.choice(name)
            choice = Choice(track if is_bound else None, queues_from=was.queues_from)
            choices[name] = choice.with_diagram_of(was)
        for leg in stock.legs:
            choices[leg.name] = _binding(outlook, past, leg, track, choices[leg.name])
    return Plan(agreed.choices).with_choices(choices)


def _binding(outlook: Outlook, past: Past, leg: Leg, track: str, choice: Choice) -> Choice:
    """A made move keeps its way. A train on its way here keeps its line and its place on it."""
    situation = outlook.situation
    way = way_taken(situation, situation.agreed, leg, track)
    if past.made(leg) is not None or way.is_shunt:
        return choice.by(leg, way)
    if way.outbound:
        # The track that it stands on may reach no other line.
        is_bound = choice.track and not situation.station.routes_to(leg.way.line, track)
        return choice.by(leg, way) if is_bound else choice
    signal = outlook.expected[leg.name].time(outbound=False)
    if leg.way.line not in lines_in_reach(situation, leg, signal):
        choice = choice.by(leg, way._replace(number=0))
    held_back = past.held_back.get(leg.name, signal)
    entry = held_back if held_back > signal else None
    return replace(choice, entry=entry, on_line_from=past.on_line.get(leg.name))


def _in_trouble(ahead: Evaluation) -> Iterator[str]:
    """The trains in conflict or kept waiting, and those that another platform or stock may help."""
    for conflict in (*ahead.conflicts, *ahead.shortages):
        yield from conflict.trains
    for call in ahead.window_calls:
        moves = (move for move in (call.entering, call.leaving) if move and not move.made)
        if wants_stock(call) or any(move.time > move.by_the_rules for move in moves):
            yield call.train.name
    for transfer in ahead.transfers:
        pair = transfer.connection.pair
        if (transfer.hold or transfer.given_up) and not _has_left(ahead, pair[1]):
            yield from pair


def _has_left(evaluation: Evaluation, train: str) -> bool:
    leaving = evaluation.calls[train].leaving
    return leaving is not None and leaving.made
