"""Keeping the past as it was, whatever is reported, ordered or undone afterwards.

Where no move is recorded the past is the forecast, and a forecast changes with every event. Only
news of a train itself may correct what it did, and no track ever holds two.
"""

from collections.abc import Iterator
from dataclasses import replace

from desk.day.kept import PastKept
from railway.errors import InputError
from railway.judging.conflicts import Conflict
from railway.judging.judge import Judge
from railway.running.moves import Call, Move
from railway.running.plan import NO_CHOICE, Choice
from railway.running.situation import Actual
from railway.running.taking_turns import waits_for_track
from railway.words import tr

# Each round lets the next train of a queue wait.
_MAX_ROUNDS = 40

_Moves = set[tuple[str, bool]]
"""Moves, each by its train and whether it is outbound."""


def after_event(before: Judge, after: Judge) -> tuple[PastKept, Judge]:
    """What must be written down after a report or an order, and the judge of the day with it."""
    corrected = _corrected(before, after) - _let_through(before, after)
    presumed = before.situation.presumed
    freed = {
        name: Actual(None if (name, False) in corrected else presumed[name].entry)
        for name, _ in corrected
        if name in presumed
    }
    kept = PastKept({name: times for name, times in freed.items() if times != presumed[name]})
    return _Keeper(before, corrected, is_news=bool(corrected)).settle(kept, after)


def after_undo(before: Judge, after: Judge, since: int) -> tuple[PastKept, Judge]:
    """Moves made since the entry stay. Those before it are as if it had never been made."""
    _check_stock(before, after, since)
    calls, was = after.in_force.calls, before.in_force.calls
    actuals = before.situation.actuals, after.situation.actuals
    unrecorded = {name for name in was if actuals[0].get(name) != actuals[1].get(name)}
    # A train that was wrongly reported late has not been waiting.
    free = {move for move in _corrected(before, after) if not _is_made(was.get(move[0]), move[1])}
    for name, call in was.items():
        for outbound, old, new in _moves(call, calls.get(name)):
            if name in unrecorded or (old if old.made else new).time < since:
                free.add((name, outbound))
    return _Keeper(before, free, is_news=False).settle(PastKept(), after)


def after_time(seen: Judge, now: int) -> PastKept:
    """The waits of trains whose conflict over a track the clock has passed, with nothing done."""
    ahead, since = seen.in_force, seen.situation.now or 0
    if not any(_has_lapsed(each, now) for each in (*ahead.conflicts, *ahead.later_conflicts)):
        return PastKept()
    judge, kept = Judge(replace(seen.situation, now=now)), PastKept()
    since = min([since, *(ahead.calls[name].occupied_from for name in seen.past.blocked)])
    for _ in range(_MAX_ROUNDS):
        if not (more := _turns(judge, since)).trains:
            break
        kept, judge = kept.then(more), Judge(more.apply(judge.situation))
    return kept


def _has_lapsed(conflict: Conflict, now: int) -> bool:
    """Until then the forecast itself has the second train at the signal."""
    if conflict.held != "berth" or conflict.kind != "track":
        return False
    second = max(conflict.holds, key=lambda hold: (not hold.committed, hold.start))
    return conflict.end <= now or second.call.visit.go < now


class _Keeper:
    def __init__(self, before: Judge, free: _Moves, *, is_news: bool) -> None:
        """`free` are the moves that may change.

        News may show that a track was free, or taken, all along. An order counts only from now.
        """
        self._before, self._free, self._is_news = before, free, is_news
        self._now = before.situation.now or 0

    def settle(self, kept: PastKept, after: Judge) -> tuple[PastKept, Judge]:
        if (kept := kept.then(self._already_in(after))).trains:
            after = Judge(kept.apply(after.situation))
        for _ in range(_MAX_ROUNDS):
            changed = list(self._changed(after))
            more = self._as_before(changed, after)
            if changed and not more.trains:
                more = _turns(after, min(new.occupied_from for _, new in changed))
                self._free |= _of_stock(after, more.trains)
            if kept.then(more) == kept:
                break
            kept, after = kept.then(more), Judge(more.apply(after.situation))
        return kept, after

    def _already_in(self, after: Judge) -> PastKept:
        """A train that has come in can no longer be stopped short of the station."""
        was = self._before.past.entries
        come = after.in_force.kept_out & was.keys()
        return PastKept({n: Actual(was[n]) for n in sorted(come) if (n, False) not in self._free})

    def _changed(self, after: Judge) -> Iterator[tuple[Call, Call]]:
        """The calls with a past, before or after, that differ."""
        before = self._before
        for name, new in after.in_force.calls.items():
            old = before.in_force.calls.get(name, new)
            has_past = new.occupied_from < self._now or old.occupied_from < self._now
            if has_past and (old is new or _facts(old) != _facts(new)):
                yield old, new

    def _as_before(self, changed: list[tuple[Call, Call]], after: Judge) -> PastKept:
        times: dict[str, Actual] = {}
        places: dict[str, Choice] = {}
        outside: dict[str, int] = {}
        inside: dict[str, int] = {}
        for old, new in changed:
            name = old.train.name
            for outbound, was, will_be in _moves(old, new):
                if (name, outbound) in self._free or (self._is_news and name in after.past.blocked):
                    continue
                if was.made and (was.time, True) != (will_be.time, will_be.made):
                    known = times.get(name) or after.situation.presumed.get(name, Actual())
                    times[name] = (
                        replace(known, departure=was.time)
                        if outbound
                        else replace(known, entry=was.time)
                    )
                if was.made and (old.track, was.way) != (new.track, will_be.way):
                    places |= _places(self._before, old, new)
                if will_be.made and not was.made:
                    if not outbound and not self._is_news:
                        outside[name] = self._now
                    elif outbound and self._before.is_in(old.stock):
                        inside[name] = self._now
        return PastKept(times, places, outside, inside)


def _turns(judge: Judge, since: int) -> PastKept:
    waits = waits_for_track(judge.outlook, judge.past, judge.in_force.calls, since)
    presumed = judge.situation.presumed
    freed = {name: Actual() for name, _ in _of_stock(judge, list(waits)) if name in presumed}
    return PastKept(freed, outside=waits)


def _corrected(before: Judge, after: Judge) -> _Moves:
    """The moves of the stock of which there is news."""
    old, new, moves = before.situation, after.situation, set[tuple[str, bool]]()
    for name in {*old.reports, *new.reports, *new.feed, *old.actuals, *new.actuals}:
        was, now = old.report(name), new.report(name)
        if was != now or old.actuals.get(name) != new.actuals.get(name):
            own = _of_stock(before, [name]) | _of_stock(after, [name])
            is_kept_in = was != now and replace(was, departure_delay=now.departure_delay) == now
            moves |= {move for move in own if move[1] or not is_kept_in}
    # A closure that began earlier corrects the past of whatever it stood in the way of.
    for closure in set(new.closures).difference(old.closures):
        if closure.start < (new.now or 0) < closure.end or len(new.closures) > len(old.closures):
            calls = before.in_force.calls.values()
            during = [c.train.name for c in calls if closure.covers(c.visit.start, c.visit.end)]
            moves |= _of_stock(before, during)
    return moves


def _let_through(before: Judge, after: Judge) -> _Moves:
    """To let a train run through again is an order, and no news of what it has done."""
    lifted = [
        name
        for name, was in before.situation.reports.items()
        if was.ends_here or was.starts_here
        if after.situation.reports.get(name) == replace(was, ends_here=False, starts_here=False)
    ]
    return _of_stock(before, lifted) | _of_stock(after, lifted)


def _of_stock(judge: Judge, trains: list[str]) -> _Moves:
    expected = judge.outlook.expected
    stocks = [expected[name].stock for name in trains if name in expected]
    stocks += [other for stock in stocks for other in judge.outlook.partners(stock)]
    return {(t.name, outbound) for s in stocks for t in s.trains for outbound in (False, True)}


def _check_stock(before: Judge, after: Judge, since: int) -> None:
    """A train that has run cannot be made not to have, or to have had other vehicles."""
    for name, old in before.in_force.calls.items():
        new = after.in_force.calls.get(name)
        for outbound, was in ((True, old.leaving), (False, old.entering)):
            if was and was.made and was.time >= since:
                will_be = new and new.move_if_any(outbound=outbound)
                sources = new and new.stock.formed_from.get(name)
                if not will_be or (outbound and sources != old.stock.formed_from.get(name)):
                    cause = tr("that cannot be undone: {train} has already moved", train=name)
                    raise InputError(cause)


def _places(before: Judge, old: Call, new: Call) -> dict[str, Choice]:
    """The whole stock stays on its track, by the ways that lead to it."""
    places = {t.name: replace(NO_CHOICE, track=old.track) for t in new.stock.trains}
    for leg in old.stock.legs:
        if leg.name in places and not leg.way.is_shunt:
            way = before.way_in_force(leg)
            places[leg.name] = places[leg.name].by(leg, way)
    return places


def _moves(old: Call, new: Call | None) -> Iterator[tuple[bool, Move, Move]]:
    if new and old.entering and new.entering:
        yield False, old.entering, new.entering
    if new and old.leaving and new.leaving:
        yield True, old.leaving, new.leaving


def _is_made(call: Call | None, outbound: bool) -> bool:
    move = call and call.move_if_any(outbound=outbound)
    return bool(move and move.made)


def _facts(call: Call) -> tuple[object, ...]:
    return call.track, *(m and (m.time, m.made, m.way) for m in (call.entering, call.leaving))
