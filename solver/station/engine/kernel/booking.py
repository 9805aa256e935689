"""Booking jobs onto their resources and queues, and taking them off again."""

from typing import NamedTuple

from solver.station.engine.kernel.tables import NONE, ArcRow, Tables


class Book(NamedTuple):
    """Who holds what and when, and room to work in."""

    # Each job's path, or `NONE`, and each event's time.
    path: list[int]
    time: list[int]
    # A resource's spans stand in order of time, from its `Tables.room` to its `last`.
    # In a queue they are turns: the start is a rank, and the end a time.
    last: list[int]
    starts: list[int]
    ends: list[int]
    holders: list[int]
    # For the job in hand, by event: the times being tried, their limits, and the best found.
    trial: list[int]
    latest: list[int]
    found: list[int]
    # By part, the least that waiting for it alone would cost that job.
    wait: list[int]
    # The jobs that a search has met.
    met: list[int]


def empty_book(tables: Tables) -> Book:
    """A book with no job in it."""
    jobs, spans = tables.jobs, tables.room[-1]
    events = max((job.events_to - job.events_from for job in jobs), default=0)
    parts = max((job.parts_to - job.parts_from for job in jobs), default=0)
    sizes = spans, spans, spans, events, events, events, parts, len(jobs)
    zeros = ([0] * size for size in sizes)
    return Book([NONE] * len(jobs), [0] * len(tables.events), tables.room[:-1], *zeros)


def first_above(values: list[int], start: int, stop: int, value: int) -> int:
    """The first place in a rising stretch whose value is greater, or its end."""
    while start < stop:
        middle = (start + stop) >> 1
        if values[middle] > value:
            stop = middle
        else:
            start = middle + 1
    return start


def place(t: Tables, b: Book, job: int, path: int) -> None:
    """Book a job at the times found. Nothing may be in its way."""
    own, row = t.jobs[job], t.paths[path]
    b.path[job] = path
    for event in range(own.events_to - own.events_from):
        b.time[own.events_from + event] = b.found[event]
    for use in range(row.uses_from, row.uses_to):
        part = t.parts[own.parts_from + t.uses[use]]
        if part.queue != NONE:
            time, stop = b.found[part.event], b.last[part.lane]
            at = first_above(b.starts, t.room[part.lane], stop, part.rank - 1)
            while at < stop and b.starts[at] == part.rank and b.ends[at] < time:
                at += 1
            _insert(b, part.lane, at, part.rank, time, job)
        for number in range(part.blocks_from, part.blocks_to):
            block = t.blocks[number]
            start = b.found[block.start_event] + block.start_offset
            end = b.found[block.end_event] + block.end_offset
            at = first_above(b.ends, t.room[block.resource], b.last[block.resource], start)
            # Only the job's own spans can overlap this one. They become a single span.
            while at < b.last[block.resource] and b.starts[at] < end:
                start, end = min(start, b.starts[at]), max(end, b.ends[at])
                _delete(b, block.resource, at)
            _insert(b, block.resource, at, start, end, job)


def lift(t: Tables, b: Book, job: int) -> int:
    """Take a job off, though its times stay to be read. Lists in `met` those right behind it."""
    own, row = t.jobs[job], t.paths[b.path[job]]
    b.path[job] = NONE
    count = 0
    for use in range(row.uses_from, row.uses_to):
        part = t.parts[own.parts_from + t.uses[use]]
        if part.queue != NONE:
            at = first_above(b.starts, t.room[part.lane], b.last[part.lane], part.rank - 1)
            while b.holders[at] != job:
                at += 1
            time = b.ends[at]
            _delete(b, part.lane, at)
            if at < b.last[part.lane] and b.ends[at] == time:
                count = meet(b, count, b.holders[at])
        for number in range(part.blocks_from, part.blocks_to):
            block = t.blocks[number]
            start = b.time[own.events_from + block.start_event] + block.start_offset
            end = b.time[own.events_from + block.end_event] + block.end_offset
            stop = b.last[block.resource]
            at = first_above(b.ends, t.room[block.resource], stop, start - 1)
            while at < stop and b.starts[at] <= end and b.holders[at] != job:
                at += 1
            if at < stop and b.starts[at] <= end:
                if at + 1 < stop and b.starts[at + 1] == b.ends[at]:
                    count = meet(b, count, b.holders[at + 1])
                _delete(b, block.resource, at)
    for link in range(own.links_from, own.links_to):
        if t.arcs[t.links[link]].first == job:
            count = meet(b, count, t.arcs[t.links[link]].then)
    return count


def in_the_way(t: Tables, b: Book, job: int, path: int, firm_only: bool) -> int:
    """List in `met` the jobs that keep one that is lifted from the times found, and count them.

    Unless `firm_only`, so does one whose precedence it could break at a price.
    """
    own, row = t.jobs[job], t.paths[path]
    count = 0
    for use in range(row.uses_from, row.uses_to):
        part = t.parts[own.parts_from + t.uses[use]]
        if part.queue != NONE:
            first, stop, time = t.room[part.lane], b.last[part.lane], b.found[part.event]
            at = first_above(b.starts, first, stop, part.rank - 1) - 1
            while at >= first and b.ends[at] > time:
                count, at = meet(b, count, b.holders[at]), at - 1
            at = first_above(b.starts, first, stop, part.rank)
            while at < stop and b.ends[at] < time:
                count, at = meet(b, count, b.holders[at]), at + 1
        for number in range(part.blocks_from, part.blocks_to):
            block = t.blocks[number]
            start = b.found[block.start_event] + block.start_offset
            end, stop = b.found[block.end_event] + block.end_offset, b.last[block.resource]
            at = first_above(b.ends, t.room[block.resource], stop, start)
            while at < stop and b.starts[at] < end:
                count, at = meet(b, count, b.holders[at]), at + 1
    for link in range(own.links_from, own.links_to):
        arc = t.arcs[t.links[link]]
        if not (firm_only and arc.penalty != NONE) and is_broken(t, b, arc, job, path, b.found, 0):
            count = meet(b, count, arc.first + arc.then - job)
    return count


def price_at(t: Tables, b: Book, job: int, path: int, times: list[int], base: int) -> int:
    """A job's price at the times from `base` on, with the arcs to booked jobs that it breaks."""
    own, price = t.jobs[job], t.paths[path].price
    for number in range(own.events_to - own.events_from):
        event = t.events[own.events_from + number]
        price += event.weight * (times[base + number] - event.earliest)
    for link in range(own.links_from, own.links_to):
        arc = t.arcs[t.links[link]]
        if arc.penalty > 0 and is_broken(t, b, arc, job, path, times, base):
            price += arc.penalty
    return price


def price_booked(t: Tables, b: Book, job: int) -> int:
    """A job's price where it is."""
    return price_at(t, b, job, b.path[job], b.time, t.jobs[job].events_from)


def is_broken(
    t: Tables, b: Book, arc: ArcRow, job: int, path: int, times: list[int], base: int
) -> bool:
    """Whether a job at these times fails a precedence with a job that is booked."""
    if b.path[arc.first + arc.then - job] == NONE:
        return False
    if arc.first == job:
        first, then = times[base + arc.first_event], time_of(t, b, arc.then, arc.then_event)
        gap = gap_of(t, arc, path, b.path[arc.then])
    else:
        first, then = time_of(t, b, arc.first, arc.first_event), times[base + arc.then_event]
        gap = gap_of(t, arc, b.path[arc.first], path)
    return first > arc.deadline or then < first + gap


def gap_of(t: Tables, arc: ArcRow, first_path: int, then_path: int) -> int:
    """The least gap of a precedence between jobs on these paths."""
    if arc.width == 0:
        return t.gaps[arc.gaps_from]
    place = arc.width * t.paths[first_path].platform + t.paths[then_path].platform
    return t.gaps[arc.gaps_from + place]


def time_of(t: Tables, b: Book, job: int, event: int) -> int:
    """When a job's event is booked for, or was last."""
    return b.time[t.jobs[job].events_from + event]


def meet(b: Book, count: int, job: int) -> int:
    """Add a job to the first `count` of `met` unless it is there, and return the new count."""
    for at in range(count):
        if b.met[at] == job:
            return count
    b.met[count] = job
    return count + 1


def _insert(b: Book, resource: int, at: int, start: int, end: int, job: int) -> None:
    for to in range(b.last[resource], at, -1):
        b.starts[to], b.ends[to] = b.starts[to - 1], b.ends[to - 1]
        b.holders[to] = b.holders[to - 1]
    b.starts[at], b.ends[at], b.holders[at] = start, end, job
    b.last[resource] += 1


def _delete(b: Book, resource: int, at: int) -> None:
    b.last[resource] -= 1
    for to in range(at, b.last[resource]):
        b.starts[to], b.ends[to] = b.starts[to + 1], b.ends[to + 1]
        b.holders[to] = b.holders[to + 1]
