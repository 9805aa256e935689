"""Pricing: a job's cheapest placement when it must pay the duals of the rows that it is in.

Each dual that a placement meets is either paid, or waited out. So the search splits a box of times
in two at the dearest such dual, and drops a box once what it surely pays is too much.
"""

import math
from typing import NamedTuple

from solver.station.engine.kernel.booking import first_above
from solver.station.engine.kernel.fitting import settle, wait_out_ban
from solver.station.engine.kernel.tables import NONE, JobRow, Tables
from solver.station.engine.problem import NEVER


class Toll(NamedTuple):
    """A job is in a row if an event comes between two times, both included."""

    event: int
    since: int
    until: int
    # Only on paths to this platform, with the event in this queue, with this part. `NONE` for any.
    platform: int = NONE
    queue: int = NONE
    part: int = NONE


class Duals(NamedTuple):
    """The rows whose duals are not nil, and room to work in."""

    # For each resource, where its rows begin: each is a second, in rising order, and its dual.
    seconds_from: list[int]
    seconds: list[int]
    second_duals: list[float]
    # For each job, where its tolls begin.
    tolls_from: list[int]
    tolls: list[Toll]
    toll_duals: list[float]
    # By second, the last box that has paid it. After those, the count of boxes.
    paid: list[int]
    # A stack of boxes, each the least and then the greatest time of every event.
    boxes: list[int]
    # By part, the least that it alone would cost the job in hand.
    alone: list[float]
    # By path, its least price if that is under the limit, or else infinity. By job, that limit.
    prices: list[float]
    limits: list[float]
    # By job and by event: the cheapest path under the limit or `NONE`, and its times.
    path: list[int]
    time: list[int]


def price_jobs(t: Tables, d: Duals, first: int, stop: int, every_path: bool) -> None:
    """Find these jobs' cheapest placements. Unless `every_path`, only those prices are exact."""
    for job in range(first, stop):
        own, below = t.jobs[job], d.limits[job]
        if below == -math.inf:
            continue
        for part in range(own.parts_to - own.parts_from):
            d.alone[part] = NONE
        for path in range(own.paths_from, own.paths_to):
            row = t.paths[path]
            d.prices[path] = math.inf
            if row.price < below and not _has_too_dear_a_part(t, d, job, path, below):
                stretch = row.uses_from, row.uses_to, row.lags_from, row.lags_to
                d.prices[path] = row.price + _least(t, d, job, stretch, path, below - row.price)
                if d.prices[path] < math.inf and not every_path:
                    d.path[job], below = path, d.prices[path]


def _has_too_dear_a_part(t: Tables, d: Duals, job: int, path: int, below: float) -> bool:
    own, row = t.jobs[job], t.paths[path]
    for use in range(row.uses_from, row.uses_to):
        part = t.uses[use]
        if d.alone[part] == NONE:
            d.alone[part] = _least(
                t, d, job, (part, part + 1, own.lags_from, own.lags_to), NONE, below
            )
        if row.price + d.alone[part] >= below:
            return True
    return False


def _least(
    t: Tables, d: Duals, job: int, stretch: tuple[int, int, int, int], path: int, below: float
) -> float:
    """The least that waiting and duals cost on some parts, or infinity if not under `below`."""
    own, best = t.jobs[job], math.inf
    count = own.events_to - own.events_from
    for number in range(count):
        event = t.events[own.events_from + number]
        d.boxes[number], d.boxes[count + number] = event.earliest, min(event.latest, NEVER // 2 - 1)
    box = 0
    while box >= 0:
        waited = _narrow(t, d, own, stretch, box, below)
        if waited >= below:
            box -= 2 * count
            continue
        met, sure, split, escape = _meet_duals(t, d, job, stretch, path, box)
        if waited + met < below:
            best = below = waited + met
            for number in range(count if path != NONE else 0):
                d.time[own.events_from + number] = d.boxes[box + number]
        if split == NONE or waited + sure >= below:
            box -= 2 * count
            continue
        for place in range(box, box + 2 * count):
            d.boxes[place + 2 * count] = d.boxes[place]
        d.boxes[box + split] = escape
        box += 2 * count
        d.boxes[box + count + split] = escape - 1
    return best


def _narrow(
    t: Tables, d: Duals, own: JobRow, stretch: tuple[int, int, int, int], box: int, below: float
) -> float:
    """Shrink a box by the lags, the bans and the limit, and return the price of its first times."""
    uses_from, uses_to, lags_from, lags_to = stretch
    count, is_moved = own.events_to - own.events_from, True
    while is_moved:
        settle(t, lags_from, lags_to, d.boxes, box)
        is_moved = False
        for use in range(uses_from, uses_to):
            is_moved |= wait_out_ban(t, t.parts[own.parts_from + t.uses[use]], d.boxes, box)
    price, ends = 0.0, box + count
    for number in range(count):
        event = t.events[own.events_from + number]
        if d.boxes[box + number] > d.boxes[ends + number]:
            return math.inf
        price += event.weight * (d.boxes[box + number] - event.earliest)
    for number in range(count if price < below else 0):
        weight = t.events[own.events_from + number].weight
        if weight * (d.boxes[ends + number] - d.boxes[box + number]) > below - price:
            d.boxes[ends + number] = d.boxes[box + number] + int((below - price) / weight)
    for number in range(lags_from, lags_to):
        lag = t.lags[number]
        d.boxes[ends + lag.first] = min(
            d.boxes[ends + lag.first], d.boxes[ends + lag.then] - lag.gap
        )
    return price


def _meet_duals(
    t: Tables, d: Duals, job: int, stretch: tuple[int, int, int, int], path: int, box: int
) -> tuple[float, float, int, int]:
    """The duals that a box's first times meet, and those that all its times do.

    Last, the event and the time by which it could escape the dearest of the others, if any.
    """
    own = t.jobs[job]
    ends, met, sure = box + own.events_to - own.events_from, 0.0, 0.0
    dearest, split, escape = 0.0, NONE, 0
    d.paid[-1] += 1
    for use in range(stretch[0], stretch[1]):
        part = t.parts[own.parts_from + t.uses[use]]
        for number in range(part.blocks_from, part.blocks_to):
            block = t.blocks[number]
            start = d.boxes[box + block.start_event] + block.start_offset
            end, stop = (
                d.boxes[box + block.end_event] + block.end_offset,
                d.seconds_from[block.resource + 1],
            )
            at = first_above(d.seconds, d.seconds_from[block.resource], stop, start - 1)
            while at < stop and d.seconds[at] < end:
                dual, free = d.second_duals[at], d.seconds[at] + 1 - block.start_offset
                # Two blocks of one job may hold the same second.
                if d.paid[at] != d.paid[-1]:
                    d.paid[at], met = d.paid[-1], met + dual
                    if free > d.boxes[ends + block.start_event]:
                        sure += dual
                    elif dual > dearest:
                        dearest, split, escape = dual, block.start_event, free
                at += 1
    for at in range(d.tolls_from[job], d.tolls_from[job + 1]):
        toll, dual = d.tolls[at], d.toll_duals[at]
        if toll.since <= d.boxes[box + toll.event] <= toll.until and _is_on(
            t, own, stretch, path, toll
        ):
            met += dual
            if toll.until >= d.boxes[ends + toll.event]:
                sure += dual
            elif dual > dearest:
                dearest, split, escape = dual, toll.event, toll.until + 1
    return met, sure, split, escape


def _is_on(
    t: Tables, own: JobRow, stretch: tuple[int, int, int, int], path: int, toll: Toll
) -> bool:
    if toll.platform != NONE and (path == NONE or t.paths[path].platform != toll.platform):
        return False
    has_turn, has_part = toll.queue == NONE, toll.part == NONE
    for use in range(stretch[0], stretch[1]):
        part = t.parts[own.parts_from + t.uses[use]]
        has_turn |= part.queue == toll.queue and part.event == toll.event
        has_part |= t.uses[use] == toll.part
    return has_turn and has_part
