"""The process that `round_the_clock` kills: a live desk, and a dispatcher who acts at random."""

import datetime
import gc
import math
import random
import resource
import sys
import time
from collections.abc import Iterator
from contextlib import closing, suppress
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple
from zoneinfo import ZoneInfo

from desk.day import decisions
from desk.day.desk import Desk
from desk.day.events import DelayReported, Event
from desk.day.figures import disagreements
from desk.day.live import FeedSetup, LiveRunning
from desk.day.next_day import latest_of
from desk.day.to_do import open_orders, orders
from railway.clock import FURTHER_NOTICE, HOUR, MINUTE, hm
from railway.errors import InputError
from railway.matching.references import parse_reference
from storage.database.store import Store
from storage.realtime.fetch import Source
from storage.service_time import day_start

ZONE = "Europe/Prague"

Fact = tuple[object, ...]
"""Its kind, then what it is about, in POSIX seconds and trip ids: the same on any day."""


class Seen(NamedTuple):
    day: int
    clock: str
    facts: set[Fact]
    # The feed's delay of each run, if it has just been read.
    delays: dict[tuple[str, int], int] | None
    memory: float
    # Counted once a day, since that is slow.
    objects: int | None


def work(file: Path, first_day: int, address: str, pipe: Connection) -> None:
    """Take a step for each time that is sent, and answer None when it is done."""
    wall, live = [0], None
    with closing(Store(file)) as store:
        while (sent := pipe.recv()) is not None:
            wall[0], seed = sent
            if live is None:
                desk = Desk.open(store, latest_of(store, first_day))
                live = LiveRunning(desk, FeedSetup(Source(address)), lambda: wall[0])
            pipe.send(_follow(live))
            with suppress(InputError):
                for event, facts, until in _orders(live, random.Random(seed)):
                    started = time.process_time()
                    live.desk.record(event)
                    open_orders(live.desk)
                    pipe.send((facts, until, live.desk.day_id, time.process_time() - started))
            pipe.send(None)


def _follow(live: LiveRunning) -> Seen:
    if live.timetable_due:
        live.take_timetable(live.timetable_job()())
    if live.overtime is not None:
        live.turn_day()
    live.tick()
    desk, delays = live.desk, None
    if live.poll_due:
        live.receive(live.poll()(None))
        if live.status.age == 0:
            feed, trains = desk.situation.feed, desk.station.train_by_name
            delays = {_run(live, name): feed[name].delay if name in feed else 0 for name in trains}
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak * (1 if sys.platform == "darwin" else 1024) / 1e6
    clock, objects = hm(live.wall_time(live.now)), None
    if clock == "10:57":
        gc.collect()
        objects = len(gc.get_objects())
    return Seen(desk.day_id, clock, set(_facts(live)), delays, megabytes, objects)


def _facts(live: LiveRunning) -> Iterator[Fact]:
    situation, zero = live.desk.situation, day_start(live.date, ZONE)
    for closure in situation.closures:
        end = math.inf if closure.end >= FURTHER_NOTICE else zero + closure.end
        yield "closure", closure.resource, zero + closure.start, _as_meant(live, closure.end, end)
    for train, report in situation.reports.items():
        yield "decision", _run(live, train), report.delay
    for train, choice in situation.fixed.items():
        yield "decision", _run(live, train), choice.track
    for order in orders(live.desk):
        if not order.withdrawn:
            yield "order", _run(live, order.step.train), order.step.new
            if order.done:
                yield "tick", _run(live, order.step.train)


def _orders(live: LiveRunning, chance: random.Random) -> Iterator[tuple[Event, list[Fact], float]]:
    """Each with the facts that it makes, and until when they must hold. None undoes another."""
    desk, now, zero = live.desk, live.now, day_start(live.date, ZONE)
    if not desk.situation.closures:
        for_good = decisions.closing(desk.situation, "5", now, None)
        yield for_good, [("closure", "5", zero + now, math.inf)], math.inf
    if chance.random() < 0.03:
        end = now + chance.randint(1, 5) * HOUR
        until = _as_meant(live, end, zero + end)
        closed = decisions.closing(desk.situation, "4", now, end)
        yield closed, [("closure", "4", zero + now, until)], until
    coming = [t for t in desk.station.trains if 10 * MINUTE < t.time - now < HOUR]
    coming = [t for t in coming if t.name not in desk.situation.reports]
    # Most of all late in the evening, so that each midnight has much to carry over.
    if coming and chance.random() < (0.6 if now > 23 * HOUR else 0.2):
        train, late = chance.choice(coming), chance.randint(5, 90) * MINUTE
        run, track = _run(live, train.name), chance.choice(sorted({"1", "2", "3"} - {train.track}))
        yield DelayReported(train.name, late), [("decision", run, late)], run[1] + late
        order = decisions.move_to_track(desk.judge, train.name, track)
        yield order, [("decision", run, track), ("order", run, track)], run[1] + late
    for disagreement in disagreements(desk)[:1]:
        yield disagreement.keep_typed(), [], 0
    for to_do in open_orders(desk)[:1] if chance.random() < 0.1 else ():
        run, late = _run(live, to_do.step.train), desk.situation.reports[to_do.step.train].delay
        yield to_do.tick(), [("tick", run)], run[1] + late


def _run(live: LiveRunning, name: str) -> tuple[str, int]:
    train = live.desk.station.train(name)
    return parse_reference(train.trips[0]).trip, day_start(live.date, ZONE) + train.time


def _as_meant(live: LiveRunning, time: int, instant: float) -> float:
    """A time after three tomorrow morning is meant by the clocks of that morning."""
    if not 27 * HOUR <= time < FURTHER_NOTICE:
        return instant
    midnight = datetime.datetime.combine(live.date, datetime.time(), ZoneInfo(ZONE))
    return (midnight + datetime.timedelta(seconds=time)).timestamp()
