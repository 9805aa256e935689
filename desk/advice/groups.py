"""Splitting the difference between two plans into groups that can each be taken alone.

One train's change needs another's if the other, left as it was, would be in its way. So if changes
are taken with all that they need, every train runs as in one of the two plans, and no conflict
arises that is in neither. Nothing is judged again, so the work follows what differs.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from desk.advice.occupation import Occupation, holds_in
from desk.day.events import Amendment
from railway.graph import components, reachable
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.blocking import Hold
from railway.running.moves import Call
from railway.running.plan import Plan

Link = tuple[str, str]


class Group(NamedTuple):
    """The trains that run otherwise, and what makes them do so."""

    trains: frozenset[str]
    amendment: Amendment


def split(judge: Judge, before: Evaluation, after: Evaluation) -> list[Group]:
    """The independent groups whose amendments, all together, turn the one plan into the other."""
    return Difference(judge, before, after).groups()


class Difference:
    """The trains that two plans treat otherwise, and which of them need which."""

    def __init__(
        self, judge: Judge, before: Evaluation, after: Evaluation, together: Iterable[Link] = ()
    ) -> None:
        """`together` are pairs that are to be kept in one group, if both of them change."""
        self._judge, self._before, self._after = judge, before, after
        changed = with_kin([*self._decided(), *moved(before, after)], before, after)
        self._changed = changed & before.calls.keys() & after.calls.keys()
        self._needs: dict[str, set[str]] = defaultdict(set)
        mutual = [(n, kin) for ahead in (before, after) for n in changed for kin in _kin(n, ahead)]
        mutual += (*self._connected(), *filter(changed.issuperset, together))
        for one, other in (*mutual, *((b, a) for a, b in mutual), *self._in_the_way()):
            self._needs[one].add(other)

    def groups(self) -> list[Group]:
        """The smallest groups that need nothing of each other."""
        links = ((name, other) for name, needed in self._needs.items() for other in needed)
        return list(map(self._group, components(sorted(self._changed), links)))

    def stages(self, trains: Iterable[str]) -> Iterator[tuple[Group, set[str]]]:
        """Each train in turn with all that it needs, and the trains of earlier stages it needs."""
        taken = set[str]()
        for train in trains:
            if train not in taken:
                found = reachable([train], lambda name: self._needs[name] - taken)
                yield self._group(found), {n for name in found for n in self._needs[name]} & taken
                taken.update(found)

    def _group(self, found: set[str]) -> Group:
        trains = frozenset(found & self._changed)
        old, new = (part_of(ahead.plan, trains) for ahead in (self._before, self._after))
        return Group(trains, Amendment.between(old, new))

    def _decided(self) -> Iterator[str]:
        whole = Amendment.between(self._before.plan, self._after.plan)
        yield from whole.choices
        yield from (connecting for _, connecting in (*whole.dropped, *whole.restored))
        for transfer in set(self._after.transfers).difference(self._before.transfers):
            if transfer.due:
                yield transfer.connection.connecting

    def _connected(self) -> Iterator[Link]:
        changed = self._changed
        for transfer in (*self._before.transfers, *self._after.transfers):
            pair, is_tight = transfer.connection.pair, transfer.hold or transfer.given_up
            if transfer.due and sum(name in changed for name in pair) >= (1 if is_tight else 2):
                yield pair

    def _in_the_way(self) -> Iterator[Link]:
        judge, changed, shared = self._judge, self._changed, self._judge.station.shared_tracks
        # Whether two trains can share a track depends on a third, which need not change itself.
        sharing = {n for n, call in self._after.calls.items() if call.track in shared}
        as_it_was = Occupation(reach(judge, self._before, changed | sharing))
        for hold in reach(judge, self._after, changed | sharing):
            for other in as_it_was.against(hold):
                link = hold.call.train.name, other.call.train.name
                is_shared = hold.resource[0] == "berth" and hold.call.track in shared
                if is_shared or changed.issuperset(link):
                    yield link
                    if is_shared or (hold.resource[0] == "in" and any(map(self._is_queued, link))):
                        yield link[1], link[0]

    def _is_queued(self, train: str) -> bool:
        """Whether either plan leaves its time at the signal to the train ahead of it."""
        expected = self._judge.outlook.expected.get(train)
        moves = (ahead.calls[train].entering for ahead in (self._before, self._after))
        signal = expected.signal if expected else None
        return signal is None or any(move and move.by_the_rules > signal for move in moves)


def moved(before: Evaluation, after: Evaluation) -> Iterator[str]:
    """The trains of both forecasts that have another track, way, time or stock in the second."""
    for name, call in after.calls.items():
        was = before.calls.get(name, call)
        if was is not call and _whereabouts(was) != _whereabouts(call):
            yield name


def with_kin(trains: Iterable[str], *forecasts: Evaluation) -> set[str]:
    """With every train that shares vehicles with them in any of the forecasts."""
    return reachable(trains, lambda name: (n for ahead in forecasts for n in _kin(name, ahead)))


def reach(judge: Judge, ahead: Evaluation, trains: Iterable[str]) -> list[Hold]:
    """All by which these trains bear on others: their holds, and their time in a line's queue."""
    calls = [ahead.calls[name] for name in trains if name in ahead.calls]
    holds = list(holds_in(judge.station, calls))
    for call in calls:
        name, move = call.train.name, call.entering
        if move and move.way.line and not move.way.is_shunt and name in judge.outlook.expected:
            since = min(move.time, judge.outlook.place_in_queue(name, ahead.plan))
            holds.append(Hold(("in", move.way.line), since, move.time + 1, call, move.made))
    return holds


def part_of(plan: Plan, trains: Collection[str]) -> Plan:
    """What a plan says of these trains."""
    dropped = frozenset(pair for pair in plan.dropped if pair[1] in trains)
    return Plan(dropped=dropped).with_choices({name: plan.choice(name) for name in sorted(trains)})


def _whereabouts(call: Call) -> tuple[object, ...]:
    moves = (move and (move.time, move.way) for move in (call.entering, call.leaving))
    return call.visit, *moves


def _kin(train: str, ahead: Evaluation) -> Iterator[str]:
    if call := ahead.calls.get(train):
        yield from (each.name for each in call.stock.trains)
        if call.stock.shunt and call.stock.shunt.partner:
            yield call.stock.shunt.partner
