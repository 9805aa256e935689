"""Works are a branch: a timetable, some closures, and a plan for the whole day."""

from collections.abc import Sequence
from dataclasses import replace

from desk.day.carried import CarriedOver, LookedAhead
from desk.day.desk import Desk
from desk.day.events import Amendment, Closed, DelayReported, FeedRead
from desk.day.rulings import Accepted
from desk.naming import unused
from desk.records.shift import Period
from desk.studies.closure_hours import Place, closures_of, place_names
from desk.studies.hours import over
from railway.clock import MINUTE
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.plan import Plan
from railway.running.situation import Situation
from railway.station.stock import timetabled_stock
from railway.words import tr
from storage.database.store import Store

# No planner would keep a train waiting longer than this for the works to end.
LONGEST_WAIT = 30 * MINUTE


def start_works(
    store: Store, station_id: int, places: Sequence[Place], period: Period, author: str = ""
) -> int:
    """The id of a new branch of the timetable alone, with these places closed."""
    title = tr("{places} closed {hours}", places=place_names(places), hours=period)
    name = unused(title, {day.name for day in store.days()})
    with store.transaction():
        desk = Desk.open(store, store.start_day(station_id, name, None, "what-if"), author)
        for closure in closures_of(places, period):
            desk.record(Closed(closure))
    return desk.day_id


def clear_plan(desk: Desk) -> None:
    """Make a branch ready to be planned afresh, over the whole day. The user's own orders stay.

    Otherwise the plan would keep every change that was accepted for works since altered.
    """
    desk.set_clock(None)
    own = (entry for entry in desk.log.in_force if not isinstance(entry.event, Accepted))
    amendment = Amendment.between(desk.situation.agreed, desk.situation_after(own, None).agreed)
    if amendment != Amendment():
        desk.record(Accepted(0, (), amendment, (tr("the earlier plan is withdrawn"),)))


def timetable(desk: Desk) -> Situation:
    """The whole day, as it was before anything was reported or ordered."""
    return desk.situation_after((), None)


def normal_day(desk: Desk) -> Situation:
    """The whole day with its delays and its feed, but with nothing closed, revised or ordered."""
    news = DelayReported | FeedRead | LookedAhead | CarriedOver
    entries = (entry for entry in desk.log.in_force if isinstance(entry.event, news))
    return replace(over(desk.situation_after(entries, None), None), closures=())


def shut_out(situation: Situation, planned: Evaluation) -> list[str]:
    """The trains that a closure stands in the way of, and that the plan keeps waiting for long."""
    judge = Judge(replace(over(situation, None), agreed=Plan(), fixed={}))
    barred = {
        train
        for conflict in judge.in_force.conflicts
        if conflict.kind == "closure"
        for train in conflict.trains
    }
    return [
        name
        for name, call in planned.calls.items()
        if name in barred and call.delay - judge.in_force.calls[name].delay > LONGEST_WAIT
    ]


def as_published(situation: Situation) -> Situation:
    """The whole day with the plan's tracks and lines in its timetable, as passengers are told.

    Stock that the plan swaps or shunts keeps the timetable's, since no timetable could say that.
    A train with no track in the timetable gets none: it is as free to move as on the normal day.
    """
    day = over(situation, None)
    calls, station = Judge(day).in_force.calls, day.station
    moved = {
        train.name: replace(
            train,
            track=train.track and call.track,
            from_line=call.from_line,
            to_line=call.to_line,
        )
        for stock in timetabled_stock(station)
        for train in stock.trains
        if (call := calls.get(train.name)) and call.stock == stock
    }
    trains = tuple(moved.get(train.name, train) for train in station.trains)
    return replace(day, station=replace(station, trains=trains), agreed=Plan(), fixed={})
