"""Swaps worth trying: a cheapest assignment of sets to departures, by delay alone.

It knows nothing of other trains, so each chain of swaps that it finds is only a candidate.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from railway.clock import FURTHER_NOTICE
from railway.graph import components
from railway.judging.cost import PER_SECOND, PRICELESS, change_price, delay_price
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.judging.relinking import can_work, locked_until, relinked
from railway.running.diagram import least_turnround, timetabled_sources
from railway.running.moves import Call
from railway.running.plan import NO_CHOICE, Plan

Links = Mapping[str, str | None]
"""Each departure's arrival, or None."""

# A set that waits blocks a track, so among equals the one that waits least is taken.
_PER_SECOND_WAITING = 1
# After a chain has been offered, the assignment is solved without its first link, this often.
_ALTERNATIVES = 3


class _Set(NamedTuple):
    """The vehicles of an arrival, and when they could leave as another train."""

    call: Call
    ready: int


def can_swap(judge: Judge) -> bool:
    """Whether any train of the window has a type of stock."""
    return any(judge.outlook.expected[name].train.stock_type for name in judge.window)


def swaps_to_try(judge: Judge, best: Evaluation) -> Iterator[Plan]:
    """The judge's plan in force with each chain of swaps, the one that saves most first."""
    assignment = _Assignment(judge, best)
    for _ in range(_ALTERNATIVES):
        chains = assignment.chains()
        yield from (relinked(judge, chain) for chain in chains)
        if not chains:
            return
        for chain in chains:
            assignment.rule_out(chain)


class _Assignment:
    def __init__(self, judge: Judge, best: Evaluation) -> None:
        self._judge, self._best = judge, best
        self._current: dict[str, str | None] = {}
        for name in (name for name in best.calls if name in judge.window):
            if self._is_open(best.calls[name]):
                self._current[name] = next(
                    iter(best.calls[name].stock.formed_from.get(name, ())), None
                )
        spoken_for = {
            by for c in best.calls.values() for own in c.stock.formed_from.values() for by in own
        }
        free = (best.calls.keys() & judge.window) - spoken_for | set(self._current.values())
        sets = (self._set(call) for name, call in best.calls.items() if name in free)
        self._sets = {each.call.train.name: each for each in sets if each}
        for departure, arrival in list(self._current.items()):
            if arrival and locked_until(judge, best.calls[arrival]) >= FURTHER_NOTICE:
                self._current[departure] = None
            elif arrival and arrival not in self._sets:
                del self._current[departure]
        self._prices = {
            (departure, arrival): price
            for departure in self._current
            for arrival in (*self._sets, None)
            if (price := self._price(departure, arrival)) is not None
        }

    def chains(self) -> list[Links]:
        """The parts of the cheapest assignment that each stand alone, and each save something."""
        changed = {d: a for d, a in self._solved().items() if a != self._current[d]}
        taker = {arrival: departure for departure, arrival in changed.items() if arrival}
        links = ((d, other) for d in changed if (other := taker.get(self._current[d] or "")))
        chains = [{d: changed[d] for d in sorted(group)} for group in components(changed, links)]
        return sorted(
            (chain for chain in chains if self._saving(chain) > 0), key=self._saving, reverse=True
        )

    def rule_out(self, chain: Links) -> None:
        """Forbid the link that the chain is for."""
        departure = max(chain, key=lambda name: self._saving({name: chain[name]}))
        if chain[departure]:
            del self._prices[departure, chain[departure]]

    def _saving(self, chain: Links) -> int:
        return sum(self._prices[d, self._current[d]] - self._prices[d, a] for d, a in chain.items())

    def _solved(self) -> Links:
        from ortools.graph.python import min_cost_flow  # Slow to import, so not before now.

        flow, links = min_cost_flow.SimpleMinCostFlow(), {}
        node = {name: n for n, name in enumerate((None, *self._current, *self._sets))}
        for (departure, arrival), price in self._prices.items():
            arc = flow.add_arc_with_capacity_and_unit_cost(node[departure], node[arrival], 1, price)
            links[arc] = departure, arrival
        for arrival in self._sets:
            flow.add_arc_with_capacity_and_unit_cost(node[arrival], 0, 1, 0)
        for departure in self._current:
            flow.set_node_supply(node[departure], 1)
        flow.set_node_supply(0, -len(self._current))
        if not self._current or flow.solve() != flow.OPTIMAL:
            return {}
        return dict(link for arc, link in links.items() if flow.flow(arc))

    def _is_open(self, call: Call) -> bool:
        """A departure that is formed from one arrival, or lacks one, and is not fixed."""
        judge, name, stock = self._judge, call.train.name, call.stock
        fixed, sources = judge.situation.fixed.get(name, NO_CHOICE), stock.formed_from.get(name, ())
        is_simple = len(sources) == 1 and len(stock.exits) == 1 and call.train.arrival is None
        has_moved = name in judge.past.entries or name in judge.past.departures
        is_free = fixed.formed_from is None and not has_moved
        return is_free and (is_simple or stock.state == "missing")

    def _set(self, call: Call) -> _Set | None:
        """None for a train that is no single set, or whose stock has gone."""
        judge, train, shunt = self._judge, call.train, call.stock.shunt
        if train.departure is not None or call.arrival is None or len(call.stock.entries) > 1:
            return None
        if (train.name in judge.past.departures and not shunt) or (shunt and shunt.across):
            return None
        if judge.situation.agreed.choice(train.name).shunt and call.stock.state == "taken away":
            return None
        if (free := max(judge.past.now or 0, locked_until(judge, call))) >= FURTHER_NOTICE:
            return None
        ready = max(call.arrival + judge.station.dwell(train), free)
        if shunt:
            back = max(call.move(outbound=True).end, free) + shunt.way.running_time
            ready = back + judge.station.settings.boarding
        return _Set(call, ready)

    def _price(self, departure: str, arrival: str | None) -> int | None:
        """None where the set cannot work the train."""
        if arrival is None:
            return PRICELESS
        judge, station = self._judge, self._judge.station
        call, (source, ready) = self._best.calls[departure], self._sets[arrival]
        if arrival != self._current[departure] and not self._can_take_over(source, call):
            return None
        ready = max(ready, source.visit.stop + least_turnround(station, source.train, departure))
        due = judge.outlook.expected[departure].not_before or 0
        price = delay_price(station, call.train) * max(0, ready - due)
        price += _PER_SECOND_WAITING * max(0, due - ready)
        if arrival not in timetabled_sources(station, departure):
            price += PER_SECOND * station.settings.swap_cost
        return price + change_price(station, call.train, call.train.track, source.track)

    def _can_take_over(self, source: Call, call: Call) -> bool:
        judge, train = self._judge, call.train
        fixed = judge.situation.fixed.get(train.name, NO_CHOICE)
        if source.train.name in fixed.barred or not can_work(judge.station, source.train, train):
            return False
        if source.stock.shunt or not judge.keeps_track(source.stock):
            return True
        lines = judge.station.lines_beside(train.to_line, outbound=True)
        return (
            fixed.track in (None, source.track)
            and source.track in (train.allowed_tracks or (source.track,))
            and any(judge.station.routes_to(line, source.track) for line in lines)
        )
