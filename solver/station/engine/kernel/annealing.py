"""Simulated annealing by ruin and recreation: lift a few jobs, and put them back differently.

After Schrimpf, Schneider, Stamm-Wilbrandt and Dueck, "Record Breaking Optimization Results Using
the Ruin and Recreate Principle". Two things are added for queues. A job that is put back may push
those behind it, and whoever stood right behind a job that has moved closes up.
"""

import math
from typing import NamedTuple

from solver.station.engine.kernel.booking import (
    Book,
    in_the_way,
    lift,
    place,
    price_at,
    price_booked,
    time_of,
)
from solver.station.engine.kernel.fitting import cheapest, settle, wait_out_ban
from solver.station.engine.kernel.tables import NONE, Tables
from solver.station.engine.problem import NEVER

# The places in `Trail.tally`: what the move has added to the price, the least that the lifted
# jobs will add, the lengths of the three lists, the count of lifts, and the random state.
_ADDED, _OWED, _TOUCHED, _LIFTED, _BEHIND, _LIFTS, _RANDOM = range(7)
_MODULUS = 2**31 - 1

# The shares of moves that ruin a stretch of time, that wish for the path that the job has, that
# take the wish as it is, and that let jobs push. The search is much the same with half or twice.
_STRETCHES, _SAME_PATH, _GRANTED, _PUSHING = 0.2, 0.25, 0.5, 0.3
# The chances of starting from a job that has nothing to gain, and of following one more wish.
_UNHINDERED, _FURTHER_WISHES = 0.15, 0.55
# A stretch reaches so many jobs each way. After so many lifts, a move only puts jobs back.
_REACH, _MOST_LIFTS = 6, 14
# Jobs are put back in order of time, give or take these seconds.
_SHUFFLE = 600


class Trail(NamedTuple):
    """What a search knows of the jobs, and what the move in hand has done to them."""

    least: list[int]
    # The jobs in order of their earliest times.
    order: list[int]
    tally: list[int]
    # Lists of jobs: all that have been lifted, those still to be put back, those that may close up.
    touched: list[int]
    lifted: list[int]
    behind: list[int]
    # By job: when its turn comes to be put back, and its path before the move or else `NONE`.
    turn: list[int]
    was_path: list[int]
    was_time: list[int]


def new_trail(t: Tables, least: list[int], seed: int) -> Trail:
    """A trail before any move."""
    count = len(t.jobs)
    order = sorted(range(count), key=lambda job: t.events[t.jobs[job].events_from].earliest)
    touched, lifted, behind, turn = ([0] * count for _ in range(4))
    tally = [0] * _RANDOM + [1 + seed * 1234567 % (_MODULUS - 1)]
    return Trail(
        least, order, tally, touched, lifted, behind, turn, [NONE] * count, [0] * len(t.events)
    )


def anneal(t: Tables, b: Book, a: Trail, moves: int, heat: float, loss: int) -> None:
    """Try so many moves. `loss` is what a hindered job loses, and `heat` a share of that."""
    for _ in range(moves):
        tolerance = int(-heat * loss * math.log(_chance(a)))
        for entry in range(_RANDOM):
            a.tally[entry] = 0
        at = _pick(t, b, a)
        if _chance(a) < _STRETCHES:
            _ruin_a_stretch(t, b, a, at)
        else:
            _grant_a_wish(t, b, a, a.order[at], tolerance + loss // 2)
        # Closing up may yet win something back.
        if not _recreate(t, b, a, tolerance + 2 * loss) or _close_up(t, b, a) > tolerance:
            _undo(t, b, a)
        for at in range(a.tally[_TOUCHED]):
            a.was_path[a.touched[at]] = NONE


def _pick(t: Tables, b: Book, a: Trail) -> int:
    """A place in `order`, most likely of a job that would be cheaper alone."""
    while True:
        at = int(_chance(a) * len(a.order))
        if price_booked(t, b, a.order[at]) > a.least[a.order[at]] or _chance(a) < _UNHINDERED:
            return at


def _ruin_a_stretch(t: Tables, b: Book, a: Trail, middle: int) -> None:
    reach, share = 1 + int(_chance(a) * _REACH), 0.3 + 0.7 * _chance(a)
    for at in range(max(0, middle - reach), min(len(a.order), middle + reach + 1)):
        if at == middle or _chance(a) < share:
            _ruin(t, b, a, a.order[at])


def _grant_a_wish(t: Tables, b: Book, a: Trail, job: int, tolerance: int) -> None:
    """Lift whoever keeps a job from a place that it would like, and let it choose first."""
    own, was = t.jobs[job], b.path[job]
    most = price_booked(t, b, job) + tolerance
    _ruin(t, b, a, job)
    path = was
    if _chance(a) >= _SAME_PATH:
        count = own.paths_to - own.paths_from
        while count:
            count = int(count * _chance(a))
            if t.paths[own.paths_from + count].price <= most:
                path = own.paths_from + count
                break
    is_possible = _wish(t, b, a, job, path)
    _ruin_those_met(t, b, a, in_the_way(t, b, job, path, False))
    if is_possible and _chance(a) < _GRANTED:
        _put(t, b, a, job, path)
    else:
        a.turn[job] = -NEVER
    # Those that it displaces may like to displace others.
    at = 0
    while at < a.tally[_LIFTED] and a.tally[_LIFTS] < _MOST_LIFTS and _chance(a) < _FURTHER_WISHES:
        other = a.lifted[at]
        count = t.jobs[other].paths_to - t.jobs[other].paths_from
        path = t.jobs[other].paths_from + int(count * _chance(a) ** 3)
        _wish(t, b, a, other, path)
        _ruin_those_met(t, b, a, in_the_way(t, b, other, path, False))
        at += 1


def _wish(t: Tables, b: Book, a: Trail, job: int, path: int) -> bool:
    """Find times for a path, each as soon as can be or as it was. False if they are too late."""
    own, row = t.jobs[job], t.paths[path]
    count, manner = own.events_to - own.events_from, _chance(a)
    for number in range(count):
        soonest, was = t.events[own.events_from + number].earliest, time_of(t, b, job, number)
        share = 0.0 if manner < 0.5 else _chance(a) if manner < 0.75 else int(2 * _chance(a))
        b.found[number] = soonest + int(share * (was - soonest))
    is_moved = True
    while is_moved:
        settle(t, row.lags_from, row.lags_to, b.found, 0)
        is_moved = False
        for use in range(row.uses_from, row.uses_to):
            is_moved |= wait_out_ban(t, t.parts[own.parts_from + t.uses[use]], b.found, 0)
    for number in range(count):
        if b.found[number] > min(t.events[own.events_from + number].latest, NEVER // 2 - 1):
            return False
    return True


def _recreate(t: Tables, b: Book, a: Trail, tolerance: int) -> bool:
    """Put every lifted job back. False as soon as that must cost too much."""
    pushes = _chance(a) < _PUSHING
    while a.tally[_LIFTED]:
        job = a.lifted[0]
        for at in range(a.tally[_LIFTED]):
            if a.turn[a.lifted[at]] < a.turn[job]:
                job = a.lifted[at]
        below = 1 + tolerance - a.tally[_ADDED] - a.tally[_OWED] + a.least[job]
        if below <= a.least[job]:
            return False
        price, path = cheapest(t, b, job, NONE, below, NEVER)
        if (pushes or path == NONE) and price > a.least[job] and a.tally[_LIFTS] < _MOST_LIFTS:
            began = a.was_time[t.jobs[job].events_from]
            enough = price - int((price - a.least[job]) * _chance(a))
            _, pushing = cheapest(t, b, job, a.was_path[job], enough, began)
            if pushing != NONE:
                path = pushing
                _ruin_those_met(t, b, a, in_the_way(t, b, job, path, False))
        if path == NONE:
            return False
        _put(t, b, a, job, path)
    return True


def _close_up(t: Tables, b: Book, a: Trail) -> int:
    """Bring forward those that waited for a job that has gone. Returns what the move adds."""
    while a.tally[_BEHIND]:
        job = a.behind[0]
        for at in range(a.tally[_BEHIND]):
            if time_of(t, b, a.behind[at], 0) < time_of(t, b, job, 0):
                job = a.behind[at]
        _strike(a.behind, a.tally, _BEHIND, job)
        path, price = b.path[job], price_booked(t, b, job)
        if (
            price > max(a.least[job], t.paths[path].price)
            and cheapest(t, b, job, path, price, NEVER)[1] != NONE
        ):
            _ruin(t, b, a, job)
            _put(t, b, a, job, path)
    return a.tally[_ADDED]


def _undo(t: Tables, b: Book, a: Trail) -> None:
    for at in range(a.tally[_TOUCHED]):
        if b.path[a.touched[at]] != NONE:
            lift(t, b, a.touched[at])
    for at in range(a.tally[_TOUCHED]):
        own = t.jobs[a.touched[at]]
        for number in range(own.events_to - own.events_from):
            b.found[number] = a.was_time[own.events_from + number]
        place(t, b, a.touched[at], a.was_path[a.touched[at]])


def _ruin_those_met(t: Tables, b: Book, a: Trail, count: int) -> None:
    first = a.tally[_LIFTED]
    # Lifting meets others, so these are set aside first.
    for at in range(count):
        a.lifted[first + at] = b.met[at]
    for at in range(count):
        _ruin(t, b, a, a.lifted[first + at])


def _ruin(t: Tables, b: Book, a: Trail, job: int) -> None:
    own = t.jobs[job]
    if a.was_path[job] == NONE:
        a.was_path[job] = b.path[job]
        for event in range(own.events_from, own.events_to):
            a.was_time[event] = b.time[event]
        _append(a.touched, a.tally, _TOUCHED, job)
    a.tally[_ADDED] -= price_booked(t, b, job)
    a.tally[_OWED] += a.least[job]
    a.tally[_LIFTS] += 1
    a.turn[job] = time_of(t, b, job, 0) + int(_chance(a) * _SHUFFLE)
    _append(a.lifted, a.tally, _LIFTED, job)
    for at in range(lift(t, b, job)):
        _strike(a.behind, a.tally, _BEHIND, b.met[at])
        _append(a.behind, a.tally, _BEHIND, b.met[at])


def _put(t: Tables, b: Book, a: Trail, job: int, path: int) -> None:
    a.tally[_ADDED] += price_at(t, b, job, path, b.found, 0)
    a.tally[_OWED] -= a.least[job]
    _strike(a.lifted, a.tally, _LIFTED, job)
    place(t, b, job, path)


def _append(jobs: list[int], tally: list[int], length: int, job: int) -> None:
    jobs[tally[length]] = job
    tally[length] += 1


def _strike(jobs: list[int], tally: list[int], length: int, job: int) -> None:
    for at in range(tally[length]):
        if jobs[at] == job:
            tally[length] -= 1
            jobs[at] = jobs[tally[length]]
            return


def _chance(a: Trail) -> float:
    """Between 0 and 1, by Park and Miller's generator, which needs no more than 64 bits."""
    a.tally[_RANDOM] = a.tally[_RANDOM] * 48271 % _MODULUS
    return a.tally[_RANDOM] / _MODULUS
