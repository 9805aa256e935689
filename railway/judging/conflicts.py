"""Finding what is wrong with a forecast."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Literal, get_args

from railway.clock import hm
from railway.running.blocking import Hold, move_holds, passing_holds, track_holds
from railway.running.bounds import fixed_time
from railway.running.moves import Call, Forecast
from railway.running.outlook import Outlook, Past
from railway.running.sharing import halves
from railway.station.fit import why_unfit
from railway.station.stock import Leg
from railway.station.ways import Resource, overhang
from railway.words import tr

ConflictKind = Literal["track", "route", "headway", "closure", "unfit", "fixed", "stock"]
OverlapClass = Literal["C1", "C2", "C3", "C4"]

_KINDS = get_args(ConflictKind)
_CLASHES: dict[str, ConflictKind] = {"section": "route", "siding": "track"}


@dataclass(frozen=True)
class Conflict:
    """Something that keeps a forecast from being run as it stands."""

    kind: ConflictKind
    # The train that is further from its timetable comes first.
    trains: tuple[str, ...]
    resource: str
    start: int
    end: int
    overlap_class: OverlapClass | None = None
    cause: str = ""
    # The moves behind it have been made, so no plan can undo it.
    committed: bool = False
    # The holds that clash, in the order of `trains`.
    holds: tuple[Hold, ...] = field(default=(), compare=False, repr=False)

    def __str__(self) -> str:
        words = {"train": self.trains[0], "other": self.trains[-1], "place": self.resource}
        match self.kind:
            case _ if self.cause:
                return self.cause
            case "track" if self.held == "end":
                return tr("{train} and {other} pass one end of track {place} at once", **words)
            case "track" if self.held == "siding":
                return tr("{train} and {other} both need siding {place}", **words)
            case "track":
                return tr("{train} and {other} both need track {place}", **words)
            case "route":
                return tr("{train} and {other} cross in section {place}", **words)
            case "headway" if self.held == "single":
                return tr("{train} and {other} meet head-on on single track {place}", **words)
            case "headway":
                return tr("{train} and {other} are too close on line {place}", **words)
            case "closure" if self.held == "siding":
                return tr("{train} needs closed siding {place}", **words)
            case "closure" if self.held == "section":
                return tr("{train} needs closed section {place}", **words)
            case "closure" if self.held == "line":
                return tr("{train} needs closed line {place}", **words)
            case _:
                return tr("{train} needs closed track {place}", **words)

    @property
    def held(self) -> str:
        """The kind of resource at stake, or blank where it is none."""
        if not self.holds:
            return ""
        hold = self.holds[0]
        is_shunt = (
            hold.resource[0] == "line" and hold.call.move(outbound=hold.outbound).way.is_shunt
        )
        return "siding" if is_shunt else hold.resource[0]


def overlap_class(start: int, end: int, other_start: int, other_end: int) -> OverlapClass:
    """How another train's hold on a track falls across this train's."""
    if other_start <= start:
        return "C1" if other_end < end else "C4"
    return "C2" if other_end >= end else "C3"


def find_conflicts(
    outlook: Outlook, past: Past, forecast: Forecast, among: Iterable[Call] | None = None
) -> list[Conflict]:
    """Every conflict that is not over by now, earliest first. `among` narrows the search."""
    now = outlook.situation.now
    slack = overhang(outlook.station)
    searched = forecast.calls.values() if among is None else among
    calls = [
        call for call in searched if now is None or call.visit.end + slack > now or call.stock.shunt
    ]
    holds = _holds(outlook, past, calls)
    found = [
        *_overlaps(outlook, holds, forecast.calls),
        *_closures(outlook, holds),
        *_unfit_tracks(outlook, past, calls, forecast),
        *_broken_choices(outlook, past, forecast),
    ]
    current = [conflict for conflict in found if now is None or conflict.end > now]
    return in_order(_merged(current))


def in_order(conflicts: Iterable[Conflict]) -> list[Conflict]:
    """Earliest first, and the same whichever way they were found."""
    return sorted(
        conflicts,
        key=lambda c: (c.start, c.trains, _KINDS.index(c.kind), c.resource, c.cause, c.committed),
    )


def _holds(outlook: Outlook, past: Past, calls: list[Call]) -> dict[Resource, list[Hold]]:
    holds, in_half = defaultdict(list), halves(outlook.situation, calls)
    for call in calls:
        half = in_half.get(call.stock.name)
        if call.train is call.stock.trains[0]:
            committed = any(train.name in past.entries for train in call.stock.trains)
            for hold in track_holds(outlook.station, call, committed=committed, half=half):
                holds[hold.resource].append(hold)
        for hold in chain(move_holds(call), passing_holds(outlook.station, call, half)):
            holds[hold.resource].append(hold)
    return holds


def _overlaps(
    outlook: Outlook, holds: Mapping[Resource, list[Hold]], calls: Mapping[str, Call]
) -> Iterator[Conflict]:
    """Holds that exclude each other never overlap. One may begin as another ends."""
    for (kind, _), claimed in holds.items():
        if kind == "line":
            continue
        running: list[Hold] = []
        for hold in sorted(claimed, key=lambda hold: (hold.start, hold.end)):
            running = [earlier for earlier in running if earlier.end > hold.start]
            for earlier in running:
                if hold.excludes(earlier):
                    yield _overlap(outlook, hold, earlier, calls)
            running.append(hold)


def _overlap(outlook: Outlook, one: Hold, other: Hold, calls: Mapping[str, Call]) -> Conflict:
    start, end = max(one.start, other.start), min(one.end, other.end)
    committed = one.committed and other.committed
    if _blame(other, calls) > _blame(one, calls):
        one, other = other, one
    kind, name = one.resource
    holds = one, other
    trains = one.call.train.name, other.call.train.name
    if kind not in ("berth", "end"):
        clash = _CLASHES.get(kind, "headway")
        return Conflict(clash, trains, name, start, end, committed=committed, holds=holds)
    track = one.call.track
    if track != other.call.track:
        track = outlook.station.track(track).part_of or track
    if kind == "berth":
        trains = _nearest(one.call, start, calls), _nearest(other.call, start, calls)
    shape = overlap_class(one.start, one.end, other.start, other.end)
    return Conflict("track", trains, track, start, end, shape, committed=committed, holds=holds)


def _blame(hold: Hold, calls: Mapping[str, Call]) -> tuple[int, int, int, str]:
    """How far a train is from its timetable; of two alike, the later is the one that intrudes."""
    members = (calls[train.name] for train in hold.call.stock.trains)
    lateness = max(max(abs(each.arrival_delay), each.departure_delay) for each in members)
    return lateness, hold.start, hold.call.occupied_until, hold.call.train.name


def _nearest(call: Call, time: int, calls: Mapping[str, Call]) -> str:
    """The name that a stock goes by at a time: that of the train with the nearest move."""

    def distance(name: str) -> int:
        moves = calls[name].entering, calls[name].leaving
        return min(abs(move.time - time) for move in moves if move)

    return min((train.name for train in call.stock.trains), key=distance)


def _closures(outlook: Outlook, holds: Mapping[Resource, list[Hold]]) -> Iterator[Conflict]:
    for closure in outlook.situation.closures:
        for resource in closure.resources(outlook.station):
            for hold in holds.get(resource, ()):
                # A train may leave a closed track, through whichever half.
                is_leaving = resource[0] == "berth" and hold.outbound
                if closure.covers(hold.start, hold.end) and not is_leaving:
                    start, end = max(hold.start, closure.start), min(hold.end, closure.end)
                    trains = (hold.call.train.name,)
                    yield Conflict(
                        "closure", trains, closure.resource, start, end,
                        committed=hold.committed, holds=(hold,),
                    )  # fmt: skip


def _unfit_tracks(
    outlook: Outlook, past: Past, calls: list[Call], forecast: Forecast
) -> Iterator[Conflict]:
    def line_taken(leg: Leg) -> tuple[str]:
        return (forecast.calls[leg.name].move(outbound=leg.way.outbound).way.line,)

    def lines_left(leg: Leg) -> tuple[str, ...]:
        if past.made(leg) is not None:
            return line_taken(leg)
        return outlook.station.lines_beside(leg.way.line, outbound=leg.way.outbound)

    for call in calls:
        if call.train is call.stock.trains[0] and (
            cause := why_unfit(outlook.station, call.stock, call.track, line_taken)
        ):
            is_in = any(train.name in past.entries for train in call.stock.trains)
            committed = is_in and bool(
                why_unfit(outlook.station, call.stock, call.track, lines_left)
            )
            yield replace(_against(call, cause), kind="unfit", committed=committed)


def _broken_choices(outlook: Outlook, past: Past, forecast: Forecast) -> Iterator[Conflict]:
    """The dispatcher's choices hold exactly, unless the train's own lateness overtakes them."""
    for name, fixed in outlook.situation.fixed.items():
        if (call := forecast.calls.get(name)) is None:
            continue
        if fixed.track and fixed.track != call.track:
            cause = tr("{train} cannot be parted from its stock to take track {track}",
                       train=name, track=fixed.track)  # fmt: skip
            yield _against(call, cause)
        for leg in call.stock.legs:
            outbound = leg.way.outbound
            time = fixed_time(outlook, past, leg) if leg.name == name else None
            if time is not None and call.move(outbound=outbound).time > time:
                words = {"train": name, "time": hm(time)}
                if outbound:
                    yield _against(call, tr("{train} cannot leave at {time}", **words))
                else:
                    yield _against(call, tr("{train} cannot pass the signal at {time}", **words))
    for transfer in forecast.transfers:
        feeder, connecting = pair = transfer.connection.pair
        if transfer.given_up and outlook.situation.verdicts.get(pair):
            cause = tr("{train} cannot wait for {feeder}", train=connecting, feeder=feeder)
            yield _against(forecast.calls[connecting], cause)


def _against(call: Call, cause: str) -> Conflict:
    span = call.occupied_from, call.occupied_until
    return Conflict("fixed", (call.train.name,), call.track, *span, cause=cause)


def _merged(conflicts: Iterable[Conflict]) -> list[Conflict]:
    """Two moves that share several sections, or trains several sectors, are one conflict."""
    merged: dict[object, Conflict] = {}
    for conflict in conflicts:
        place = conflict.start if conflict.kind == "route" else (conflict.resource, conflict.start)
        key = conflict.kind, conflict.trains, place, conflict.cause, conflict.committed
        known = merged.setdefault(key, conflict)
        if (-conflict.end, conflict.resource) < (-known.end, known.resource):
            merged[key] = conflict
    crossing = {(each.trains, each.start) for each in merged.values() if each.kind == "route"}
    return [c for c in merged.values() if c.held != "end" or (c.trains, c.start) not in crossing]
