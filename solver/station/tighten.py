"""Raising each event's earliest time to what no plan can beat."""

from collections import defaultdict
from collections.abc import Iterator

from solver.station.problem import NEVER, Event, Lag, Path, Problem, Visit, settle
from solver.station.restriction import not_before

Spans = dict[int, list[tuple[int, int, int]]]

# Every round is sound, so stopping early is. Visits waiting in a circle would never settle.
_ROUNDS = 8
# Few blocks begin longer than this before their event. Missing a floor costs only time.
_REACH = 120


def tighten(problem: Problem) -> Problem | None:
    """The same problem, or None where it has no schedule. A visit may gain events at its end."""
    heads = [[event.earliest for event in visit.events] for visit in problem.visits]
    order = sorted(range(len(heads)), key=lambda visit: heads[visit][0])
    for _ in range(_ROUNDS):
        taken = _surely_taken(problem, heads)
        raised = False
        for index in order:
            visit = problem.visits[index]
            floors = _behind_links(problem, heads, index)
            soonest = _soonest(visit, index, floors, taken)
            if soonest is None:
                return None
            raised |= soonest != heads[index]
            heads[index] = soonest
        if not raised:
            break
    visits = [
        _with_path_floors(not_before(visit, heads[index]), index, taken)
        for index, visit in enumerate(problem.visits)
    ]
    return _write_off_missed_links(Problem(visits, problem.links))


def _with_path_floors(visit: Visit, index: int, taken: Spans) -> Visit:
    """Write into each path how long it is surely blocked, as lags from a last event at time zero.

    A cluster can then leave out a train that stands in the station, and still not use its track.
    """
    heads, zero = [event.earliest for event in visit.events], len(visit.events)
    ahead = {r for r, spans in taken.items() if any(s[1] > min(heads) - _REACH for s in spans)}
    if not ahead:
        return visit
    paths = []
    for path in visit.paths:
        is_met = any(block[0] in ahead for block in path.blocks)
        times = _clear_of(path, index, list(heads), taken) if is_met else heads
        if times != heads:
            floors = (Lag(zero, e, time) for e, time in enumerate(times) if time > heads[e])
            path = Path(path.price, path.blocks, (*floors, *path.lags), path.platform)
        paths.append(path)
    if all(path is old for path, old in zip(paths, visit.paths, strict=True)):
        return visit
    return Visit((*visit.events, Event(0, 0, 0)), tuple(paths))


def _surely_taken(problem: Problem, heads: list[list[int]]) -> Spans:
    """What visits with one path hold between their latest start and their earliest end."""
    taken: Spans = defaultdict(list)
    for index, visit in enumerate(problem.visits):
        if len(visit.paths) == 1:
            for resource, start, start_offset, end, end_offset in visit.paths[0].blocks:
                span = visit.events[start].latest + start_offset, heads[index][end] + end_offset
                if span[0] < span[1] and visit.events[start].latest < NEVER:
                    taken[resource].append((*span, index))
    return taken


def _behind_links(problem: Problem, heads: list[list[int]], index: int) -> list[int]:
    floors = list(heads[index])
    for link in problem.links_of[index]:
        if link.then == index and link.penalty is None:
            ahead = heads[link.first][link.first_event] + link.least_gap
            floors[link.then_event] = max(floors[link.then_event], ahead)
    return floors


def _soonest(visit: Visit, index: int, floors: list[int], taken: Spans) -> list[int] | None:
    soonest = None
    for path in visit.paths:
        times = _clear_of(path, index, list(floors), taken)
        if all(
            time <= min(event.latest, NEVER // 2)
            for time, event in zip(times, visit.events, strict=True)
        ):
            soonest = list(map(min, soonest or times, times))
            if soonest == floors:
                break
    return soonest


def _clear_of(path: Path, index: int, times: list[int], taken: Spans) -> list[int]:
    while True:
        settle(path.lags, times)
        push = next(_pushes(path, index, times, taken), None) if taken else None
        if push is None:
            return times
        times[push[0]] = push[1]


def _pushes(path: Path, index: int, times: list[int], taken: Spans) -> Iterator[tuple[int, int]]:
    for resource, start, start_offset, end, end_offset in path.blocks:
        for since, until, holder in taken.get(resource, ()):
            if (
                holder != index
                and since < times[end] + end_offset
                and times[start] + start_offset < until
            ):
                yield start, until - start_offset


def harden(problem: Problem, spare: float) -> Problem:
    """Make firm the links that a schedule within `spare` of the least prices cannot give up."""
    visits, links = list(problem.visits), []
    for link in problem.links:
        visit = visits[link.first]
        event = visit.events[link.first_event]
        if link.penalty is None or link.penalty > spare:
            events = list(visit.events)
            events[link.first_event] = event._replace(latest=min(event.latest, link.deadline))
            visits[link.first] = visit._replace(events=tuple(events))
            link = link._replace(deadline=NEVER, penalty=None)
        links.append(link)
    return Problem(visits, links)


def _write_off_missed_links(problem: Problem) -> Problem:
    """A link whose deadline cannot be met is no choice: its penalty joins the visit's price."""
    visits, links = list(problem.visits), []
    for link in problem.links:
        visit = visits[link.first]
        if link.penalty and visit.events[link.first_event].earliest > link.deadline:
            paths = tuple(path._replace(price=path.price + link.penalty) for path in visit.paths)
            visits[link.first] = visit._replace(paths=paths)
        else:
            links.append(link)
    return Problem(visits, links)
