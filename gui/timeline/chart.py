"""A day as rows and bars, in seconds and row numbers. It knows nothing of pixels."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from statistics import median_low
from typing import NamedTuple

from desk.day.finding import train_number
from railway.clock import FURTHER_NOTICE, HOUR, MINUTE
from railway.judging.conflicts import Conflict
from railway.judging.evaluation import Evaluation
from railway.running.moves import Call
from railway.running.situation import Situation
from railway.running.vacancy import punctual_span
from railway.station.model import Station
from railway.station.stock import Stock, group_stock

# Conflicts are told by shape as well as by colour.
ON_TRACK, IN_THROAT, FIXED, DIVERTED = "▲", "◆", "■", "⇄"


class Span(NamedTuple):
    row: int
    start: int
    end: int


class Platform(NamedTuple):
    name: str
    rows: range


class Clash(NamedTuple):
    span: Span
    sign: str
    # A plan for the window must clear it; the others are far ahead, or past mending.
    pressing: bool


@dataclass(slots=True)
class Bar:
    """One stock's hold on a track. It stands at the platform from `stop` until `go`."""

    calls: Sequence[Call]
    trains: tuple[str, ...]
    row: int
    start: int
    stop: int
    go: int
    end: int
    delay: int
    signal_wait: int
    signs: str = ""
    in_conflict: bool = False
    # Overlapping bars share the height of their row.
    lane: int = 0
    lanes: int = 1
    # No other bar is on the row between these times and this one.
    clear_from: float = -math.inf
    clear_until: float = math.inf

    @property
    def span(self) -> Span:
        return Span(self.row, self.start, self.end)

    @property
    def late(self) -> bool:
        return self.delay >= MINUTE

    @property
    def has_entered(self) -> bool:
        return any(call.entering and call.entering.made for call in self.calls)

    @property
    def last_to_leave(self) -> Call:
        return max(self.calls, key=lambda call: call.leaving.time if call.leaving else self.start)

    @property
    def labels(self) -> tuple[str, ...]:
        """Ever shorter ways to name it. The last two leave out its delay, then its name too."""
        return _labels(self.trains, self.signs, self.delay)


@lru_cache(maxsize=4096)
def _labels(trains: tuple[str, ...], signs: str, delay: int) -> tuple[str, ...]:
    late = f" {lateness(delay)}".rstrip()
    number = train_number(trains[0]) or trains[0]
    names = dict.fromkeys((" › ".join(trains), trains[0], number))
    return *(f"{signs}{name}{late}" for name in names), f"{signs}{number}", signs.strip()


def lateness(seconds: int) -> str:
    """Whole minutes with their sign, or nothing for less than one."""
    return f"{round(seconds / MINUTE):+}" if abs(seconds) >= MINUTE else ""


class Outline(NamedTuple):
    """Where the timetable has a train that is not keeping to it."""

    span: Span
    train: str
    cancelled: bool = False


class Ghost(NamedTuple):
    """Where the proposal would put a bar."""

    bar: Bar
    origin: Bar

    @property
    def moves_track(self) -> bool:
        return self.bar.row != self.origin.row


class Chart:
    def __init__(
        self, situation: Situation, evaluation: Evaluation, proposed: Evaluation | None = None
    ) -> None:
        self.situation, self.evaluation = situation, evaluation
        station = situation.station
        self.tracks = [track.name for track in station.tracks]
        self.row_of = {name: row for row, name in enumerate(self.tracks)}
        self.platforms = _platforms(station)
        self._day_end = _day_end(situation, evaluation)
        self.bars = sorted(map(self._bar, _visits(evaluation)), key=lambda bar: bar.start)
        self.bar_of = {train: bar for bar in self.bars for train in bar.trains}
        self.outlines = list(self._outlines(evaluation))
        self.shadows = list(self._shadows())
        self.closures = list(self._closures())
        self.clashes = list(self._clashes(evaluation))
        self._sign_bars(evaluation)
        self._rows: dict[int, list[Bar]] = defaultdict(list)
        for bar in self.bars:
            self._rows[bar.row].append(bar)
        for bars in self._rows.values():
            _stack(bars)
            _measure_room(bars)
        self.ghosts: list[Ghost] = []
        self.show_proposed(proposed)

    def show_proposed(self, proposed: Evaluation | None) -> None:
        """A search offers plan after plan for one day, and only the ghosts differ."""
        before, self.ghosts = self.ghosts, list(self._ghosts(proposed)) if proposed else []
        for row in {ghost.bar.row for ghost in (*before, *self.ghosts)}:
            bars = [*self._rows[row], *(each.bar for each in self.ghosts if each.bar.row == row)]
            _measure_room(sorted(bars, key=lambda bar: bar.start))

    @property
    def extent(self) -> tuple[int, int]:
        """From the first train to the last."""
        if not self.bars:
            return 0, 24 * HOUR
        return self.bars[0].start, max(bar.end for bar in self.bars)

    @property
    def usual_visit(self) -> int:
        """How long the middling train holds its track."""
        return median_low([bar.end - bar.start for bar in self.bars] or [0])

    def is_banded(self, row: int) -> bool:
        """Every second platform has a darker ground."""
        return any(row in platform.rows for platform in self.platforms[1::2])

    def _bar(self, calls: Sequence[Call]) -> Bar:
        first = calls[0]
        start, stop, go, end = (min(time, self._day_end) for time in first.visit[2:])
        delay = max(max(call.arrival_delay, call.departure_delay) for call in calls)
        return Bar(
            calls,
            tuple(call.train.name for call in calls),
            self.row_of[first.track],
            start,
            stop,
            go,
            end,
            delay or first.arrival_delay,
            first.signal_wait,
        )

    def _outlines(self, evaluation: Evaluation) -> Iterator[Outline]:
        for bar in self.bars:
            planned = bar.calls[0].stock.planned_track
            if planned and (abs(bar.delay) >= MINUTE or self.row_of[planned] != bar.row):
                yield Outline(self._planned(planned, bar.calls[0].stock), bar.trains[0])
        for train in self.situation.station.trains:
            if train.track and train.name not in evaluation.calls:
                (alone,) = group_stock(self.situation.station, [train])
                yield Outline(self._planned(train.track, alone), train.name, cancelled=True)

    def _planned(self, track: str, stock: Stock) -> Span:
        return Span(self.row_of[track], *punctual_span(self.situation.station, stock))

    def _shadows(self) -> Iterator[Span]:
        """A train on a whole track takes its sectors, and one on a sector part of the track."""
        berths = [set(self.situation.station.berths[track]) for track in self.tracks]
        sharing = [
            [other for other, theirs in enumerate(berths) if other != row and own & theirs]
            for row, own in enumerate(berths)
        ]
        return (Span(row, bar.start, bar.end) for bar in self.bars for row in sharing[bar.row])

    def _closures(self) -> Iterator[Span]:
        berths = self.situation.station.berths
        for closure in self.situation.closures:
            closed = set(berths.get(closure.resource, ())) if closure.kind == "track" else set()
            for row, track in enumerate(self.tracks):
                if closed.intersection(berths[track]):
                    yield Span(row, closure.start, min(closure.end, self._day_end))

    def _clashes(self, evaluation: Evaluation) -> Iterator[Clash]:
        others = (*evaluation.later_conflicts, *evaluation.committed_conflicts)
        for conflicts, pressing in ((others, False), (evaluation.conflicts, True)):
            for conflict in conflicts:
                for row in {self.bar_of[train].row for train in conflict.trains}:
                    span = Span(row, conflict.start, min(conflict.end, self._day_end))
                    yield Clash(span, sign(conflict), pressing)

    def _sign_bars(self, evaluation: Evaluation) -> None:
        signs: dict[str, set[str]] = defaultdict(set)
        for conflict in (*evaluation.conflicts, *evaluation.later_conflicts):
            for train in conflict.trains:
                self.bar_of[train].in_conflict = True
                signs[self.bar_of[train].trains[0]].add(sign(conflict))
        for train in self.situation.fixed.keys() & self.bar_of.keys():
            signs[self.bar_of[train].trains[0]].add(FIXED)
        for bar in self.bars:
            if any(call.diversions for call in bar.calls):
                signs[bar.trains[0]].add(DIVERTED)
        for train, own in signs.items():
            self.bar_of[train].signs = "".join(sorted(own)) + " "

    def _ghosts(self, proposed: Evaluation) -> Iterator[Ghost]:
        for origin in self.bars:
            was, call = origin.calls[0], proposed.calls.get(origin.trains[0])
            if call is None or call is was:
                continue
            if (was.track, *was.visit[2:]) != (call.track, *call.visit[2:]):
                yield Ghost(self._bar([proposed.calls[name] for name in origin.trains]), origin)


def _day_end(situation: Situation, evaluation: Evaluation) -> int:
    """What lasts until further notice is drawn until then."""
    if not any(closure.open_ended for closure in situation.closures):
        return FURTHER_NOTICE
    ends = (call.occupied_until for call in evaluation.calls.values())
    return max([situation.now or 0, *(end for end in ends if end < FURTHER_NOTICE)]) + 2 * HOUR


def sign(conflict: Conflict) -> str:
    return ON_TRACK if conflict.held in ("berth", "") else IN_THROAT


def _visits(evaluation: Evaluation) -> Iterator[list[Call]]:
    calls = evaluation.calls
    for call in calls.values():
        if call.train is call.stock.trains[0]:
            yield [calls[train.name] for train in call.stock.trains]


def _platforms(station: Station) -> list[Platform]:
    platforms, row = [], 0
    for _, group in groupby(station.tracks, lambda track: station.platform_index[track.name]):
        tracks = list(group)
        name = station.platform_name(tracks[0].name)
        platforms.append(Platform(name, range(row, row + len(tracks))))
        row += len(tracks)
    return platforms


def _stack(bars: Sequence[Bar]) -> None:
    """Give each bar of a row the first lane that is free. Only bars that overlap get thinner."""
    running: list[Bar] = []
    piles: list[list[Bar]] = []
    for bar in bars:
        running = [other for other in running if other.end > bar.start]
        if not running:
            piles.append([])
        taken = {other.lane for other in running}
        bar.lane = next(lane for lane in range(len(running) + 1) if lane not in taken)
        running.append(bar)
        piles[-1].append(bar)
    for pile in piles:
        lanes = 1 + max(bar.lane for bar in pile)
        for bar in pile:
            bar.lanes = lanes


def _measure_room(bars: Sequence[Bar]) -> None:
    """Bars in different lanes of one pile are not in each other's way."""
    latest: dict[tuple[int, int], Bar] = {}
    for bar in bars:
        bar.clear_from, bar.clear_until = -math.inf, math.inf
        for (lane, lanes), earlier in latest.items():
            if lanes != bar.lanes or lane == bar.lane:
                bar.clear_from = max(bar.clear_from, earlier.end)
                earlier.clear_until = min(earlier.clear_until, bar.start)
        latest[bar.lane, bar.lanes] = bar
