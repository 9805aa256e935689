"""Splitting the difference between two plans into groups that can each be taken alone.

Two stocks belong together if one, as the first plan has it, would be in the way of the other as
the second has it. So whichever groups are taken, every train runs as in one of the two plans, and
no conflict arises that is in neither. Nothing is judged again, so the work follows what differs.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from desk.advice.occupation import Occupation, holds_in
from desk.day.events import Amendment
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
    """The groups whose amendments, all together, turn the one plan into the other."""
    whole = Amendment.between(before.plan, after.plan)
    decided = [*whole.choices, *(pair[1] for pair in (*whole.dropped, *whole.restored))]
    running = before.calls.keys() & after.calls.keys()
    decided += (
        each.connection.connecting
        for each in set(after.transfers) - set(before.transfers)
        if each.due
    )
    changed = with_kin([*running.intersection(decided), *moved(before, after)], before, after)
    links = [
        *(link for ahead in (before, after) for link in _same_vehicles(changed, ahead)),
        *_in_the_way(judge, changed, before, after),
        *_connected(changed, before, after),
    ]
    groups = (frozenset(each & changed & running) for each in _components(sorted(changed), links))
    return [
        Group(trains, Amendment.between(_part(before.plan, trains), _part(after.plan, trains)))
        for trains in groups
        if trains
    ]


def moved(before: Evaluation, after: Evaluation) -> Iterator[str]:
    """The trains of both forecasts that have another track, way, time or stock in the second."""
    for name, call in after.calls.items():
        was = before.calls.get(name, call)
        if was is not call and _whereabouts(was) != _whereabouts(call):
            yield name


def with_kin(trains: Iterable[str], *forecasts: Evaluation) -> set[str]:
    """With every train that shares vehicles with them in any of the forecasts."""
    found, fresh = set[str](), set(trains)
    while fresh:
        found |= fresh
        fresh = {kin for ahead in forecasts for _, kin in _same_vehicles(fresh, ahead)} - found
    return found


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


def _whereabouts(call: Call) -> tuple[object, ...]:
    moves = (move and (move.time, move.way) for move in (call.entering, call.leaving))
    return call.visit, *moves


def _same_vehicles(trains: Iterable[str], ahead: Evaluation) -> Iterator[Link]:
    for name in trains:
        if call := ahead.calls.get(name):
            yield from ((name, train.name) for train in call.stock.trains)
            if call.stock.shunt and call.stock.shunt.partner:
                yield name, call.stock.shunt.partner


def _in_the_way(
    judge: Judge, changed: set[str], before: Evaluation, after: Evaluation
) -> Iterator[Link]:
    # Whether two trains can share a track depends on a third, which need not change itself.
    shared = judge.station.shared_tracks
    sharing = [name for name, call in after.calls.items() if call.track in shared] if shared else []
    trains = changed.union(sharing)
    as_it_was = Occupation(reach(judge, before, trains))
    for hold in reach(judge, after, trains):
        for other in as_it_was.against(hold):
            link = hold.call.train.name, other.call.train.name
            if hold.resource[0] == "berth" or changed.issuperset(link):
                yield link


def _connected(changed: set[str], before: Evaluation, after: Evaluation) -> Iterator[Link]:
    for transfer in (*before.transfers, *after.transfers):
        pair = transfer.connection.pair
        is_tight = transfer.hold or transfer.given_up
        if transfer.due and (not changed.isdisjoint(pair) if is_tight else changed >= set(pair)):
            yield pair


def _components(trains: Iterable[str], links: Iterable[Link]) -> Iterator[set[str]]:
    neighbours = defaultdict(set)
    for one, other in links:
        neighbours[one].add(other)
        neighbours[other].add(one)
    seen: set[str] = set()
    for train in trains:
        found, fresh = set[str](), {train} - seen
        while fresh:
            found |= fresh
            fresh = {other for name in fresh for other in neighbours[name]} - found
        seen |= found
        yield found


def _part(plan: Plan, trains: frozenset[str]) -> Plan:
    return Plan(
        {name: plan.choice(name) for name in sorted(trains)},
        frozenset(pair for pair in plan.dropped if pair[1] in trains),
    )
