"""A day as rows and bars, in seconds and row numbers. It knows nothing of pixels."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from statistics import median_low
from typing import NamedTuple

from gui.timeline.bars import Bar, Span, measure_room, stack
from gui.timeline.doubt import likely_ranges
from railway.clock import FURTHER_NOTICE, HOUR, MINUTE
from railway.judging.conflicts import Conflict
from railway.judging.evaluation import Evaluation
from railway.judging.odds import Odds
from railway.judging.tight_gaps import tight_gaps
from railway.running.diagram import is_swapped
from railway.running.moves import Call, shunts
from railway.running.sharing import halves
from railway.running.situation import Situation
from railway.running.vacancy import punctual_span
from railway.station.model import Station
from railway.station.stock import Stock, group_stock, stock_of
from railway.words import tr

# Conflicts are told by shape as well as by colour.
ON_TRACK, IN_THROAT, FIXED, DIVERTED = "▲", "◆", "■", "⇄"
MISSING, SWAPPED, TIGHT = "✕", "↻", "△"


class Platform(NamedTuple):
    name: str
    rows: range


class Clash(NamedTuple):
    span: Span
    sign: str
    # A plan for the window must clear it; the others are far ahead, or past mending.
    pressing: bool


class Outline(NamedTuple):
    """Where the timetable has a train that is not keeping to it."""

    span: Span
    train: str
    cancelled: bool = False


class Ghost(NamedTuple):
    """Where the proposal would put a bar."""

    bar: Bar
    origin: Bar
    # Of a swap: the bar whose departure this stock would work.
    former: Bar | None = None

    @property
    def is_restocked(self) -> bool:
        """Whether the stock would work other trains here than it does."""
        return self.bar.trains != self.origin.trains

    @property
    def moves_track(self) -> bool:
        return self.bar.row != self.origin.row


class Shunt(NamedTuple):
    """A move from one row to another."""

    trains: tuple[str, ...]
    origin: int
    destination: int
    start: int
    end: int


class Chart:
    def __init__(
        self,
        situation: Situation,
        evaluation: Evaluation,
        proposed: Evaluation | None = None,
        *,
        with_doubt: bool = False,
    ) -> None:
        """Doubt is of the moment, so paper goes without."""
        self.situation, self.evaluation = situation, evaluation
        station = situation.station
        self.tracks = [track.name for track in station.tracks]
        self.rows = [*self.tracks, *station.siding_by_name]
        self.row_of = {name: row for row, name in enumerate(self.rows)}
        self.platforms = _platforms(station)
        self._day_end = _day_end(situation, evaluation)
        self._halves = halves(situation, evaluation.calls.values())
        self.stays = sorted(map(self._bar, _visits(evaluation)), key=lambda bar: bar.start)
        self.bar_of = {train: bar for bar in self.stays for train in bar.trains}
        self.parked = {bar.trains[0]: bar for bar in self._parked(evaluation)}
        self.bars = sorted((*self.stays, *self.parked.values()), key=lambda bar: bar.start)
        self.shunts = list(self._shunts(evaluation))
        self.outlines = list(self._outlines(evaluation))
        self.shadows = list(self._shadows())
        self.closures = list(self._closures())
        self.clashes = list(self._clashes(evaluation))
        self.ranges = likely_ranges(situation, evaluation, self.stays) if with_doubt else []
        self.tight_gaps = tight_gaps(Odds(situation, evaluation)) if with_doubt else []
        self._sign_bars(evaluation)
        self._rows: dict[int, list[Bar]] = defaultdict(list)
        for bar in self.bars:
            self._rows[bar.row].append(bar)
        for bars in self._rows.values():
            stack(bars)
            measure_room(bars)
        self.ghosts: list[Ghost] = []
        self.proposed_shunts: list[Shunt] = []
        self.show_proposed(proposed)

    def show_proposed(self, proposed: Evaluation | None) -> None:
        """A search offers plan after plan for one day, and only the ghosts differ."""
        before, self.ghosts = self.ghosts, list(self._ghosts(proposed)) if proposed else []
        planned = self._shunts(proposed) if proposed else ()
        self.proposed_shunts = [shunt for shunt in planned if shunt not in self.shunts]
        for row in {ghost.bar.row for ghost in (*before, *self.ghosts)}:
            bars = [*self._rows[row], *(each.bar for each in self.ghosts if each.bar.row == row)]
            measure_room(sorted(bars, key=lambda bar: bar.start))

    @property
    def extent(self) -> tuple[int, int]:
        """From the first train to the last."""
        if not self.bars:
            return 0, 24 * HOUR
        return self.bars[0].start, max(bar.stop if bar.open_ended else bar.end for bar in self.bars)

    @property
    def usual_visit(self) -> int:
        """How long the middling train holds its track."""
        return median_low([bar.end - bar.start for bar in self.stays if not bar.open_ended] or [0])

    def is_banded(self, row: int) -> bool:
        """Every second platform has a darker ground."""
        return any(row in platform.rows for platform in self.platforms[1::2])

    def _bar(self, calls: Sequence[Call]) -> Bar:
        first = calls[0]
        start, stop, go, end = (min(time, self._day_end) for time in first.visit[2:])
        return Bar(
            calls,
            tuple(call.train.name for call in calls),
            self.row_of[first.track],
            start,
            stop,
            go,
            end,
            max(call.delay for call in calls) or first.delay,
            first.signal_wait,
            open_ended=first.occupied_until >= FURTHER_NOTICE,
            half=self._halves.get(first.stock.name, ""),
        )

    def _parked(self, evaluation: Evaluation) -> Iterator[Bar]:
        """A siding is held from the start of the shunt there to the end of the shunt back."""
        calls = evaluation.calls
        for name, call in calls.items() if self.situation.station.sidings else ():
            off, leg = call.leaving, call.stock.shunt
            if off and leg and off.parked_until is not None and leg.name == name:
                back = calls[leg.partner] if leg.partner else None
                trains = (*call.stock.trains, *(back.stock.trains if back else ()))
                names = tuple(train.name for train in trains)
                go = back.move(outbound=False).time if back else off.parked_until
                times = off.time, off.end, go, off.parked_until
                start, stop, go, end = (min(time, self._day_end) for time in times)
                yield Bar(
                    [calls[each] for each in names], names, self.row_of[off.way.line],
                    start, stop, go, end, 0, 0, off.way.line, off.parked_until >= FURTHER_NOTICE,
                )  # fmt: skip

    def _shunts(self, evaluation: Evaluation) -> Iterator[Shunt]:
        for each in shunts(evaluation.calls):
            rows = self.row_of[each.origin], self.row_of[each.destination]
            if each.start < FURTHER_NOTICE:
                yield Shunt(each.trains, *rows, each.start, each.end)

    def _outlines(self, evaluation: Evaluation) -> Iterator[Outline]:
        for bar in self.stays:
            stock = stock_of(self.situation.station, bar.trains[0])
            planned = stock.planned_track
            if planned and (abs(bar.delay) >= MINUTE or self.row_of[planned] != bar.row):
                yield Outline(self._planned(planned, stock), bar.trains[0])
        for train in self.situation.station.trains:
            if train.track and train.name not in evaluation.calls:
                (alone,) = group_stock(self.situation.station, [train])
                cancelled = train.name not in evaluation.kept_out
                yield Outline(self._planned(train.track, alone), train.name, cancelled)

    def _planned(self, track: str, stock: Stock) -> Span:
        return Span(self.row_of[track], *punctual_span(self.situation.station, stock))

    def _shadows(self) -> Iterator[Span]:
        """A train on a whole track takes its sectors, and one on a sector part of the track."""
        berths = [set(self.situation.station.berths[track]) for track in self.tracks]
        sharing = [
            [other for other, theirs in enumerate(berths) if other != row and own & theirs]
            for row, own in enumerate(berths)
        ]
        return (Span(row, bar.start, bar.end) for bar in self.stays for row in sharing[bar.row])

    def _closures(self) -> Iterator[Span]:
        berths = self.situation.station.berths
        for closure in self.situation.closures:
            closed = set(berths.get(closure.resource, ())) if closure.kind == "track" else set()
            places = [track for track in self.tracks if closed.intersection(berths[track])]
            if closure.kind == "siding" and closure.resource in self.row_of:
                places.append(closure.resource)
            for place in places:
                yield Span(self.row_of[place], closure.start, min(closure.end, self._day_end))

    def _clashes(self, evaluation: Evaluation) -> Iterator[Clash]:
        others = (*evaluation.later_conflicts, *evaluation.committed_conflicts)
        sidings = self.situation.station.siding_by_name
        for conflicts, pressing in ((others, False), (evaluation.to_resolve, True)):
            for conflict in conflicts:
                rows = {self.bar_of[train].row for train in conflict.trains}
                if conflict.held in ("siding", "line") and conflict.resource in sidings:
                    rows = {self.row_of[conflict.resource]}
                for row in rows:
                    span = Span(row, conflict.start, min(conflict.end, self._day_end))
                    yield Clash(span, sign(conflict), pressing)

    def _sign_bars(self, evaluation: Evaluation) -> None:
        signs: dict[str, set[str]] = defaultdict(set)
        for conflict in (*evaluation.conflicts, *evaluation.later_conflicts, *evaluation.shortages):
            for train in conflict.trains:
                self.bar_of[train].in_conflict = True
                signs[self.bar_of[train].trains[0]].add(sign(conflict))
        for gap in self.tight_gaps:
            for train in gap.trains:
                signs[self.bar_of[train].trains[0]].add(TIGHT)
        for train in self.situation.fixed.keys() & self.bar_of.keys():
            signs[self.bar_of[train].trains[0]].add(FIXED)
        for bar in self.stays:
            if any(call.diversions for call in bar.calls):
                signs[bar.trains[0]].add(DIVERTED)
        for train in evaluation.plan.diagram.keys() & self.bar_of.keys():
            if has_other_stock(self.situation.station, evaluation, evaluation.calls[train]):
                signs[self.bar_of[train].trains[0]].add(SWAPPED)
        for train, own in signs.items():
            self.bar_of[train].signs = "".join(sorted(own)) + " "

    def _ghosts(self, proposed: Evaluation) -> Iterator[Ghost]:
        for name, call in proposed.calls.items():
            was = self.evaluation.calls.get(name)
            if was is None or call is was or name != call.stock.name:
                continue
            bar = self._bar([proposed.calls[train.name] for train in call.stock.trains])
            origin = self.bar_of[name]
            if (was.visit[1:], origin.trains) != (call.visit[1:], bar.trains):
                taken = (self.bar_of.get(each) for each in bar.trains if each not in origin.trains)
                yield Ghost(bar, origin, next(taken, None))
        for bar in self._parked(proposed):
            parked = self.parked.get(bar.trains[0])
            if parked is None or (parked.span, parked.trains) != (bar.span, bar.trains):
                yield Ghost(bar, parked or self.bar_of[bar.trains[0]])


def _day_end(situation: Situation, evaluation: Evaluation) -> int:
    """What lasts until further notice is drawn until then."""
    is_idle = any(call.stock.state == "idle" for call in evaluation.calls.values())
    if not is_idle and not any(closure.open_ended for closure in situation.closures):
        return FURTHER_NOTICE
    ends = (call.occupied_until for call in evaluation.calls.values())
    return max([situation.now or 0, *(end for end in ends if end < FURTHER_NOTICE)]) + 2 * HOUR


def has_other_stock(station: Station, evaluation: Evaluation, call: Call) -> bool:
    """Whether a train carries the sign of a swap, as one worked by a reserve does too."""
    name = call.train.name
    return bool(evaluation.plan.choice(name).reserve) or is_swapped(station, call.stock, name)


def sign(conflict: Conflict) -> str:
    if conflict.kind == "stock":
        return MISSING
    return ON_TRACK if conflict.held in ("berth", "siding", "") else IN_THROAT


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
    if station.sidings:
        platforms.append(Platform(tr("Sidings"), range(row, row + len(station.sidings))))
    return platforms
