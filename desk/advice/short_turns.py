"""The through trains that could be turned back as each other, while a line is closed for long."""

from dataclasses import dataclass, replace

from desk.day.stock_orders import are_alike
from railway.clock import FURTHER_NOTICE, MINUTE, hm
from railway.judging.judge import Judge
from railway.running.diagram import least_turnround
from railway.running.situation import Situation
from railway.station.model import Station
from railway.station.timetable import Train
from railway.words import tr

# A train that would wait longer than this for a line to open is better turned.
LONGEST_WAIT = 30 * MINUTE


@dataclass(frozen=True)
class ShortTurn:
    """`arriving` ends here, and its stock goes back as `departing`, whose own cannot come."""

    arriving: str
    departing: str
    leaves: int

    def __str__(self) -> str:
        return tr("{arriving} as {departing} at {time}", **vars(self), time=hm(self.leaves))


def short_turns(judge: Judge) -> tuple[ShortTurn, ...]:
    """Each train in at most one pair, the earliest first. Nothing is decided by this."""
    situation, station = judge.situation, judge.station
    if all(closure.kind != "line" for closure in situation.closures):
        return ()
    stopped, awaited = (_cut_off(judge, outbound=outbound) for outbound in (True, False))
    turns = []
    for departing, opens in awaited.items():
        due = departing.departure or 0
        for arriving in stopped:
            stock_ready = _ready(situation, arriving, departing)
            leaves = max(due, stock_ready, situation.now or 0)
            is_sooner = leaves - due <= LONGEST_WAIT and leaves < opens
            if (
                is_sooner
                and _goes_back(station, arriving, departing)
                and are_alike(arriving, departing)
            ):
                turns.append(ShortTurn(arriving.name, departing.name, leaves))
                del stopped[arriving]
                break
    return tuple(turns)


def _cut_off(judge: Judge, *, outbound: bool) -> dict[Train, int]:
    """The through trains of the window that have no line that way, and when they will have one."""
    situation, past = judge.situation, judge.past
    running = [
        each.train for each in judge.outlook.expected.values() if each.stock.trains == (each.train,)
    ]
    found = {}
    for train in sorted((*running, *(t for t, _ in judge.outlook.kept_out)), key=lambda t: t.time):
        if train.arrival is None or train.departure is None:
            continue
        time = (train.departure if outbound else train.arrival) + situation.report(train.name).delay
        has_moved = train.name in (past.departures if outbound else past.entries)
        opens = _opening(situation, train, max(time, past.now or time), outbound=outbound)
        is_open_behind = _opening(situation, train, time, outbound=not outbound) <= time
        is_in_window = train.time < (situation.edge or FURTHER_NOTICE)
        if opens - time > LONGEST_WAIT and is_open_behind and is_in_window and not has_moved:
            found[train] = opens
    return found


def _opening(situation: Situation, train: Train, time: int, *, outbound: bool) -> int:
    """When the first of the lines that a move could take is open, from a time on."""
    station = situation.station
    lines = station.lines_beside(train.to_line if outbound else train.from_line, outbound=outbound)
    return min(
        max(
            (c.end for c in situation.closures
             if c.covers(time, time + 1) and ("line", line) in c.resources(station)),
            default=time,
        )
        for line in lines
    )  # fmt: skip


def _ready(situation: Situation, arriving: Train, departing: Train) -> int:
    ended = replace(arriving, departure=None, stay=None)
    late = situation.report(arriving.name).delay
    return arriving.time + late + least_turnround(situation.station, ended, departing.name)


def _goes_back(station: Station, arriving: Train, departing: Train) -> bool:
    came, goes = station.line(arriving.from_line), station.line(departing.to_line)
    return bool(came.name) and (came.name == goes.name or "" != came.group == goes.group)
