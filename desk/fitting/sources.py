"""Where a record comes from: files, the days worked at the desk, and captures of a live feed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from desk.day.desk import Desk
from desk.day.live import read_reports
from desk.day.log import Entry, Log
from railway.errors import Fault
from railway.judging.judge import Judge
from railway.running.situation import Report, Situation
from railway.station.model import Station
from railway.station.stock import timetabled_stock
from railway.station.timetable import Train
from storage.estimates import Heard, read_estimates


class LoggedDay(NamedTuple):
    """A day as it began, what was entered, and its clock when it was left."""

    station: Station
    entries: Sequence[Entry]
    clock: int | None


def logged_days(desk: Desk) -> list[LoggedDay]:
    """The days worked at the desk's station, without what-ifs. What follows needs no database."""
    if (store := desk.store) is None:
        return []
    name, days = store.day(desk.day_id).station_name, []
    station = cache(store.station)
    for day in sorted(store.days(), key=lambda day: day.id):
        if day.station_name == name and day.kind == "live":
            with store.decoding():
                entries = Log(map(Entry.from_row, store.events(day.id))).in_force
            days.append(LoggedDay(station(day.station_id), entries, day.clock))
    return days


def heard_in_files(paths: Iterable[Path], warnings: list[Fault]) -> Iterator[Heard]:
    """What is odd in them but can be read is added to `warnings`."""
    for path in paths:
        yield from read_estimates(path, warnings)


def heard_in_captures(station: Station, captures: Iterable[Path]) -> Iterator[Heard]:
    """Every train that a capture reports on, punctual ones too. Its delay is taken as final."""
    for number, capture in enumerate(captures):
        reports = read_reports(station, capture)
        for train in _entering(station):
            if train.name in reports:
                yield _as_final(_heard(number, train, reports[train.name], train.time))


def heard_on_days(days: Iterable[LoggedDay]) -> Iterator[Heard]:
    """The trains due while somebody was at the desk, and any other that was reported on."""
    for number, day in enumerate(days):
        if day.entries:
            yield from _heard_on(number, day)


def _heard_on(number: int, day: LoggedDay) -> Iterator[Heard]:
    trains = {train.name: train for train in _entering(day.station)}
    clocks = [entry.clock for entry in day.entries if entry.clock is not None]
    # With no clock, nothing was known beforehand, and the day is over.
    start, end = (min(clocks), max(*clocks, day.clock or 0)) if clocks else (None, None)
    situation, said = Situation(day.station), dict[str, Heard]()
    for name, train in trains.items():
        if start is None or start <= train.time <= (end or 0):
            said[name] = _heard(number, train, Report(), train.time if start is None else start)
            yield said[name]
    for entry in day.entries:
        before, situation = situation, entry.event.apply(situation)
        for name in _with_news(before, situation) & trains.keys():
            time = trains[name].time if entry.clock is None else entry.clock
            said[name] = _heard(number, trains[name], situation.report(name), time)
            yield said[name]
    judge = Judge(replace(situation, now=end))
    for last in said.values():
        yield _ending(judge, last, end)


def _with_news(before: Situation, after: Situation) -> set[str]:
    if before.reports is after.reports and before.feed is after.feed:
        return set()
    names = {*before.reports, *after.reports, *after.feed}
    return {name for name in names if before.report(name) is not after.report(name)}


def _ending(judge: Judge, last: Heard, end: int | None) -> Heard:
    """A call's last row: as the train was seen to come, or else as it was last reported."""
    if (call := judge.in_force.calls.get(last.train)) is None or call.entering is None:
        return last
    situation, move = judge.situation, call.entering
    if not (move.made or end is None):
        return last._replace(heard=max(last.heard, min(end, last.planned + last.delay - 1)))
    plans = situation.agreed.choice(last.train), situation.fixed.get(last.train)
    # A wait that was ordered is no error of the estimate.
    if last.train in situation.actuals and not any(p and p.entry is not None for p in plans):
        late = move.time - judge.outlook.expected[last.train].time(outbound=False)
        last = last._replace(delay=last.delay + late)
    return _as_final(last._replace(track=call.track if call.train.track else ""))


def _heard(day: int, train: Train, report: Report, time: int) -> Heard:
    delay = report.delay if train.arrival is not None else max(report.delay, report.departure_delay)
    call = day, train.name, train.category, train.time
    return Heard(*call, time, delay, train.track or "", report.cancelled)


def _as_final(row: Heard) -> Heard:
    return row._replace(heard=max(row.heard, row.planned + row.delay))


def _entering(station: Station) -> Iterator[Train]:
    """A train formed here has no delay of its own."""
    for stock in timetabled_stock(station):
        yield from (train for train in stock.trains if train.name in stock.entries)
