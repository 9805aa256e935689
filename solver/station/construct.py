"""A first schedule, by placing visits one at a time where each is cheapest."""

from collections.abc import Iterable

from solver.station.board import Board
from solver.station.problem import Placement, Problem, Schedule, is_in_time, soonest

# A visit that finds no place lifts those in its way. This often, they are taken to be going round.
_ATTEMPTS = 30


def construct(problem: Problem) -> Schedule | None:
    """None does not prove that there is no schedule."""
    return _complete(Board(problem))


def repair(problem: Problem, *drafts: Schedule) -> Schedule | None:
    """Keep what fits of each draft in turn, and place the other visits afresh."""
    board = Board(problem)
    for draft in drafts:
        for visit in in_order(problem, draft.keys() - board.schedule.keys()):
            at = draft[visit]
            if is_in_time(problem.visits[visit], at) and not board.in_the_way(visit, at):
                board.place(visit, at)
    return _complete(board)


def _complete(board: Board) -> Schedule | None:
    problem = board.problem
    waiting = in_order(problem, (v for v in range(len(problem.visits)) if v not in board.schedule))
    waiting.reverse()
    attempts = dict.fromkeys(range(len(problem.visits)), 0)
    while waiting:
        visit = waiting.pop()
        attempts[visit] += 1
        if attempts[visit] > _ATTEMPTS:
            return None
        found = board.cheapest(visit)
        if found is None or _gives_up(board, visit, found[1], attempts[visit]):
            lifted = _make_room(board, visit, attempts)
            found = board.cheapest(visit)
            waiting += reversed(in_order(problem, lifted))
            if found is None:
                return None
        board.place(visit, found[1])
    return board.schedule


def in_order(problem: Problem, visits: Iterable[int]) -> list[int]:
    """First those that cannot move, then those that have begun, then the rest as they come."""

    def urgency(visit: int) -> tuple[int, int, int]:
        events = problem.visits[visit].events
        movable = [event.earliest < event.latest for event in events]
        tier = 2 if movable[0] else int(any(movable))
        return tier, events[0].earliest, visit

    return sorted(visits, key=urgency)


def _gives_up(board: Board, visit: int, placement: Placement, attempt: int) -> bool:
    """A feeder placed after its connecting train makes it wait, unless that keeps failing."""
    return attempt <= 2 and bool(_left_behind(board, visit, placement))


def _left_behind(board: Board, visit: int, placement: Placement) -> set[int]:
    followers = {
        link.then
        for link in board.problem.links_of[visit]
        if link.first == visit and placement.times[link.first_event] <= link.deadline
    }
    return followers & board.in_the_way(visit, placement) if followers else set()


def _make_room(board: Board, visit: int, attempts: dict[int, int]) -> set[int]:
    """Lift the visits that follow this one by a link or, failing that, those on its best path."""
    problem = board.problem
    links = problem.links_of[visit]
    followers = {link.then for link in links if link.first == visit and link.then in board.schedule}
    was = {other: board.lift(other) for other in sorted(followers)}
    found = board.cheapest(visit)
    for other, placement in was.items():
        board.place(other, placement)
    if found:
        lifted = board.in_the_way(visit, found[1])
    else:
        options = (
            soonest(problem.visits[visit], p) for p in range(len(problem.visits[visit].paths))
        )
        lifted = min(
            (board.in_the_way(visit, option) for option in options),
            key=lambda others: sum(
                attempts[other] ** 2 + _ATTEMPTS * _is_rigid(problem, other) for other in others
            ),
        )
    for other in lifted:
        board.lift(other)
    return lifted


def _is_rigid(problem: Problem, visit: int) -> bool:
    return all(event.earliest == event.latest for event in problem.visits[visit].events)
