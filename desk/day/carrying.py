"""What a day hands on to the next: closures, stock, trains still to run, and what was said."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from desk.day.carried import CarriedOver, LookedAhead
from desk.day.desk import Desk
from desk.day.events import Amendment, DelayReported, Event
from desk.day.figures import typed_at
from desk.day.log import Entry
from desk.day.rebasing import Rebasing
from desk.day.remarks import Noted, Ticked
from desk.day.sides import TypedKept
from desk.day.steps import Step
from railway.judging.judge import Judge
from railway.running.diagram import linked_stock
from railway.running.moves import Call
from railway.running.situation import ON_TIME, Actual, Closure, Situation
from railway.station.stock import timetabled_stock
from storage.database.store import timestamp


def opening_entries(desk: Desk, rebasing: Rebasing, clock: int) -> list[Entry]:
    """The start of the new day's log, when its clock shows `clock`. Empty if nothing is left."""
    now = clock + rebasing.seconds
    judge = Judge(replace(desk.situation, now=now))
    rebasing.name_apart(_with_their_stock(judge, {*_unfinished(judge, now), *rebasing.twins()}))
    closures = [c for c in desk.situation.closures if rebasing.closure(c).end > clock]
    if not (closures or rebasing.names):
        return []
    entries = [Entry(1, _carried(desk, judge, rebasing, closures), clock, timestamp(), "")]
    for entry in desk.log.in_force:
        if event := _still_said(entry.event, rebasing, closures):
            when = rebasing.time(entry.clock)
            entries.append(replace(entry, number=len(entries) + 1, event=event, clock=when))
    return entries


def first_trains(back: Rebasing, horizon: int) -> LookedAhead | None:
    """Those of the next day, which is `back.old`, that today lacks, each with all its stock."""
    stocks = (s for s in timetabled_stock(back.old) if min(t.time for t in s.trains) < horizon)
    early, twins = [train for stock in stocks for train in stock.trains], back.twins()
    if not (added := [train for train in early if train.name not in twins]):
        return None
    back.name_apart([train.name for train in added])
    trains = [back.train(train) for train in added]
    # Tonight's arrival may bring the stock of a train that only tomorrow's timetable has.
    for train in (train for train in early if train.name in twins and train.continues_as):
        if not (own := back.new.train(twins[train.name])).continues_as:
            trains.append(replace(own, continues_as=back.train(train).continues_as))
    return LookedAhead(tuple(trains), back.tracks(()), tuple(back.connections().values()))


def _unfinished(judge: Judge, now: int) -> Iterator[str]:
    """The trains that are still to come or to go, and those whose stock stands here."""
    calls = judge.in_force.calls
    for train in judge.station.trains:
        if call := calls.get(train.name):
            parked_until = (call.leaving and call.leaving.parked_until) or 0
            if max(call.occupied_until, parked_until) > now or train.name in judge.past.blocked:
                yield train.name
        elif train.name in judge.in_force.kept_out or train.last_time > now:
            yield train.name


def _with_their_stock(judge: Judge, trains: set[str]) -> set[str]:
    """And with their feeders, for a train may be held for one that has gone."""
    feeders = {each.feeder for each in judge.station.connections if each.connecting in trains}
    stocks = linked_stock(judge.situation, trains | feeders)
    return {train.name for stock in stocks for train in stock.trains}


def _carried(desk: Desk, judge: Judge, to: Rebasing, closures: list[Closure]) -> CarriedOver:
    old, names, calls = judge.situation, to.names, judge.in_force.calls
    typed = {
        n: replace(r, given_at=typed_at(desk, n)) for n, r in old.reports.items() if n in names
    }
    # The trains that have gone are left behind, and without them the past would be forecast anew.
    made = {name: _moves_made(calls[name]) for name in names if name in calls}
    choices = {name: old.agreed.choice(name) for name in names}
    for name in names.keys() & calls.keys():
        if calls[name].train.track is None:
            choices[name] = replace(choices[name], track=calls[name].track)
    connections = to.connections()
    return CarriedOver(
        closures=tuple(map(to.closure, closures)),
        trains=tuple(to.train(train) for train in old.station.trains if train.name in names),
        tracks=to.tracks(_tracks_in_use(old, names)),
        connections=tuple(connections.values()),
        reports={names[name]: to.report(report) for name, report in typed.items()},
        feed={names[n]: to.report(report) for n, report in old.feed.items() if n in names},
        actuals={names[n]: to.actual(actual) for n, actual in old.actuals.items() if n in names},
        presumed={names[n]: to.actual(moves) for n, moves in made.items() if moves != Actual()},
        amendment=Amendment(
            {names[name]: to.choice(choice) for name, choice in choices.items()},
            tuple(c.pair for was, c in connections.items() if was in old.agreed.dropped),
        ),
        fixed={names[n]: to.choice(choice) for n, choice in old.fixed.items() if n in names},
        verdicts=tuple(
            (*c.pair, old.verdicts[was]) for was, c in connections.items() if was in old.verdicts
        ),
        steps=tuple(to.step(step) for step in _orders_given(desk) if step.train in names),
    )


def _moves_made(call: Call) -> Actual:
    return Actual(*(m.time if m and m.made else None for m in (call.entering, call.leaving)))


def _tracks_in_use(old: Situation, trains: Iterable[str]) -> set[str | None]:
    """A feed may have added one for the day. It stays while something stands on it, or is to."""
    used: set[str | None] = {closure.resource for closure in old.closures}
    for name in trains:
        said = old.agreed.choice(name), old.report(name), old.feed.get(name, ON_TIME)
        used |= {each.track for each in said}
    return used


def _orders_given(desk: Desk) -> Iterator[Step]:
    """One that was passed on and then undone is still to be taken back, by its tick."""
    for given in desk.order_book.given.values():
        yield from (step for entry, step in given if desk.log.is_in_force(entry))


def _still_said(event: Event, to: Rebasing, closures: list[Closure]) -> Event | None:
    """A tick, a note, a cause or a side taken, where it concerns something that is carried over."""
    match event:
        case Ticked(step) if step.train in to.names:
            return replace(event, step=to.step(step))
        case Noted(train=str(train)) | TypedKept(train) if train in to.names:
            return replace(event, train=to.names[train])
        case Noted(closure=closure) if closure and closure in closures:
            return replace(event, closure=to.closure(closure))
        case DelayReported(train, cause=cause) if cause and train in to.names:
            return Noted(cause, to.names[train], is_cause=True)
    return None
