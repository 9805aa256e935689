"""Where one more job fits soonest among those that are booked."""

from solver.station.engine.kernel.booking import Book, first_above, gap_of, price_at, time_of
from solver.station.engine.kernel.tables import NONE, TOO_DEAR, JobRow, PartRow, Tables
from solver.station.engine.problem import NEVER


def cheapest(
    t: Tables, b: Book, job: int, only: int, below: int, pushes_after: int
) -> tuple[int, int]:
    """The price and path of a job's best place under `below`. Its times are in `found`.

    `only` is the one path to try, or `NONE`. The job need not keep clear of those that began
    later than `pushes_after`. With no such place the path is `NONE`.
    """
    own, best = t.jobs[job], NONE
    first, stop = (own.paths_from, own.paths_to) if only == NONE else (only, only + 1)
    for part in range(own.parts_to - own.parts_from):
        b.wait[part] = NONE if only == NONE else 0
    # It waits for its feeders, and then tries how it would do without.
    for attempt in range(2 if _may_leave_feeder(t, b, job) else 1):
        for path in range(first, stop):
            row = t.paths[path]
            if row.price >= below or _waits_too_long(t, b, job, path, below, pushes_after):
                continue
            _open_windows(t, b, own)
            _follow_arcs(t, b, job, path, attempt == 0, pushes_after)
            stretch = row.uses_from, row.uses_to, row.lags_from, row.lags_to
            if _fit(t, b, job, stretch, below - row.price, pushes_after) == TOO_DEAR:
                continue
            price = price_at(t, b, job, path, b.trial, 0)
            if price < below:
                best, below = path, price
                for event in range(own.events_to - own.events_from):
                    b.found[event] = b.trial[event]
    return below, best


def settle(t: Tables, lags_from: int, lags_to: int, times: list[int], base: int) -> None:
    """Raise the times from `base` on as little as keeps these lags."""
    raised = True
    while raised:
        raised = False
        for number in range(lags_from, lags_to):
            lag = t.lags[number]
            if times[base + lag.then] < times[base + lag.first] + lag.gap:
                times[base + lag.then], raised = times[base + lag.first] + lag.gap, True


def wait_out_ban(t: Tables, part: PartRow, times: list[int], base: int) -> bool:
    """Move an event past a ban that the times break, and say whether there was one."""
    for number in range(part.bans_from, part.bans_to):
        ban = t.bans[number]
        if times[base + ban.end_event] > ban.stops and times[base + ban.start_event] < ban.resumes:
            times[base + ban.start_event] = ban.resumes
            return True
    return False


def _waits_too_long(t: Tables, b: Book, job: int, path: int, below: int, pushes_after: int) -> bool:
    """A path is no quicker than any of its parts, and those are far fewer than the paths."""
    own, row = t.jobs[job], t.paths[path]
    for use in range(row.uses_from, row.uses_to):
        part = t.uses[use]
        if b.wait[part] == NONE:
            _open_windows(t, b, own)
            alone = part, part + 1, own.lags_from, own.lags_to
            b.wait[part] = _fit(t, b, job, alone, below, pushes_after)
        if b.wait[part] >= below - row.price:
            return True
    return False


def _fit(
    t: Tables, b: Book, job: int, stretch: tuple[int, int, int, int], below: int, after: int
) -> int:
    """Raise the trial as little as clears some parts and lags, and return the price of waiting."""
    own, (uses_from, uses_to, lags_from, lags_to) = t.jobs[job], stretch
    for use in range(uses_from, uses_to):
        _take_turn(t, b, t.parts[own.parts_from + t.uses[use]], after)
    while True:
        settle(t, lags_from, lags_to, b.trial, 0)
        price = 0
        for number in range(own.events_to - own.events_from):
            if b.trial[number] > b.latest[number]:
                return TOO_DEAR
            event = t.events[own.events_from + number]
            price += event.weight * (b.trial[number] - event.earliest)
        if price >= below:
            return TOO_DEAR
        for use in range(uses_from, uses_to):
            part = t.parts[own.parts_from + t.uses[use]]
            if wait_out_ban(t, part, b.trial, 0) or _wait_out_holder(t, b, job, part, after):
                break
        else:
            return price


def _wait_out_holder(t: Tables, b: Book, job: int, part: PartRow, pushes_after: int) -> bool:
    for number in range(part.blocks_from, part.blocks_to):
        block = t.blocks[number]
        start = b.trial[block.start_event] + block.start_offset
        end, stop = b.trial[block.end_event] + block.end_offset, b.last[block.resource]
        at = first_above(b.ends, t.room[block.resource], stop, start)
        while at < stop and b.starts[at] < end:
            if b.holders[at] != job and _stays(t, b, b.holders[at], pushes_after):
                b.trial[block.start_event] = b.ends[at] - block.start_offset
                return True
            at += 1
    return False


def _take_turn(t: Tables, b: Book, part: PartRow, pushes_after: int) -> None:
    if part.queue == NONE:
        return
    first, stop = t.room[part.lane], b.last[part.lane]
    at = first_above(b.starts, first, stop, part.rank - 1)
    if at > first:
        b.trial[part.event] = max(b.trial[part.event], b.ends[at - 1])
    while at < stop and b.starts[at] == part.rank:
        at += 1
    if at < stop and _stays(t, b, b.holders[at], pushes_after):
        b.latest[part.event] = min(b.latest[part.event], b.ends[at])


def _follow_arcs(t: Tables, b: Book, job: int, path: int, waits: bool, pushes_after: int) -> None:
    """Raise the trial to follow the jobs ahead, and limit it by those behind."""
    own = t.jobs[job]
    for link in range(own.links_from, own.links_to):
        arc = t.arcs[t.links[link]]
        other = b.path[arc.first + arc.then - job]
        if other == NONE:
            continue
        if arc.then == job:
            ahead = time_of(t, b, arc.first, arc.first_event)
            if arc.penalty == NONE or (waits and ahead <= arc.deadline):
                ahead += gap_of(t, arc, other, path)
                b.trial[arc.then_event] = max(b.trial[arc.then_event], ahead)
        elif arc.penalty == NONE and _stays(t, b, arc.then, pushes_after):
            behind = time_of(t, b, arc.then, arc.then_event) - gap_of(t, arc, path, other)
            b.latest[arc.first_event] = min(b.latest[arc.first_event], behind)


def _may_leave_feeder(t: Tables, b: Book, job: int) -> bool:
    for link in range(t.jobs[job].links_from, t.jobs[job].links_to):
        arc = t.arcs[t.links[link]]
        if arc.then == job and arc.penalty > 0 and b.path[arc.first] != NONE:
            return True
    return False


def _open_windows(t: Tables, b: Book, own: JobRow) -> None:
    for number in range(own.events_to - own.events_from):
        event = t.events[own.events_from + number]
        b.trial[number], b.latest[number] = event.earliest, min(event.latest, NEVER // 2 - 1)


def _stays(t: Tables, b: Book, job: int, pushes_after: int) -> bool:
    return pushes_after == NEVER or time_of(t, b, job, 0) <= pushes_after
