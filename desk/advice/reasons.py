"""Why a change is proposed, in a dispatcher's words."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from railway.clock import hm, minutes
from railway.judging.conflicts import Conflict
from railway.judging.evaluation import Evaluation
from railway.running.moves import Call, Transfer
from railway.station.model import Station
from railway.words import later, tr

Kind = Literal[
    "track", "route", "headway", "closed track", "closed section", "closed line", "as stated",
    "connection kept", "connection lost", "same platform", "shorter hold", "gain", "room",
    "single track", "portions", "harmful hold", "siding", "closed siding", "no stock",
    "late stock",
]  # fmt: skip

_SENTENCES: dict[Kind, str] = {
    "track": later("{train} and {other} both need track {place} at {time}"),
    "route": later("{train} and {other} cross in section {place} at {time}"),
    "headway": later("{train} and {other} are too close on line {place} at {time}"),
    "single track": later("{train} and {other} meet head-on on single track {place} at {time}"),
    "portions": later("{train} and {other} pass one end of track {place} at once at {time}"),
    "harmful hold": later("waiting for {other} would cost far more than the hold of {train}"),
    "closed track": later("{train} needs closed track {place} at {time}"),
    "closed section": later("{train} needs closed section {place} at {time}"),
    "closed line": later("{train} needs closed line {place} at {time}"),
    "closed siding": later("{train} needs closed siding {place} at {time}"),
    "siding": later("{train} and {other} both need siding {place} at {time}"),
    "no stock": later("{train} has no stock"),
    "late stock": later("{train} would wait for {other}, and leaves {minutes} min sooner"),
    "connection kept": later("keeps the connection from {other} to {train}"),
    "connection lost": later("{train} cannot wait for {other} without a conflict"),
    "same platform": later("{other} and {train} at one platform shorten the hold by {minutes} min"),
    "shorter hold": later("{train} waits {minutes} min less for {other}"),
    "gain": later("{train} loses {minutes} min less"),
    "room": later("it makes room for the other changes"),
}
_CLOSED: dict[str, Kind] = {
    "berth": "closed track",
    "section": "closed section",
    "line": "closed line",
    "siding": "closed siding",
}


@dataclass(frozen=True)
class Reason:
    """Like a step it keeps facts, so that a stored proposal reads in any language."""

    kind: Kind
    train: str = ""
    # The other train of a conflict, or the feeder.
    other: str = ""
    place: str = ""
    time: int = 0
    seconds: int = 0
    # The judge gives some causes only as words, such as why a train does not fit a track.
    stated: str = ""

    def __str__(self) -> str:
        words = {**vars(self), "time": hm(self.time), "minutes": minutes(self.seconds)}
        return self.stated if self.kind == "as stated" else tr(_SENTENCES[self.kind], **words)


def reasons(
    station: Station,
    trains: Collection[str],
    forcing: Sequence[Conflict],
    without: Evaluation,
    with_it: Evaluation,
) -> tuple[Reason, ...]:
    """What would go wrong if these trains were left alone and the rest of the plan went ahead."""
    found = [*_for_stock(trains, without, with_it), *map(_for_conflict, forcing)]
    for old, new in zip(without.transfers, with_it.transfers, strict=True):
        if not set(new.connection.pair).isdisjoint(trains):
            found += _for_connection(station, old, new, with_it)
    if not found:
        found += _gains(without, with_it)
    return tuple(dict.fromkeys(found)) or (Reason("room"),)


def _for_stock(
    trains: Collection[str], without: Evaluation, with_it: Evaluation
) -> Iterator[Reason]:
    for name in sorted(trains):
        old, new = without.calls[name], with_it.calls[name]
        had, has = (call.stock.formed_from.get(name) for call in (old, new))
        if has and old.stock.state == "missing":
            yield Reason("no stock", name)
        elif had and had != has and (gain := old.departure_delay - new.departure_delay) > 0:
            yield Reason("late stock", name, ", ".join(had), seconds=gain)


def _for_conflict(conflict: Conflict) -> Reason:
    facts = conflict.trains[0], conflict.trains[-1], conflict.resource, conflict.start
    match conflict.kind:
        case "headway" if conflict.held == "single":
            return Reason("single track", *facts)
        case "track" if conflict.held == "siding":
            return Reason("siding", *facts)
        case "track" if conflict.held == "end":
            return Reason("portions", *facts)
        case "track" | "route" | "headway" as kind:
            return Reason(kind, *facts)
        case "closure":
            return Reason(_CLOSED[conflict.held], *facts)
    return Reason("as stated", stated=str(conflict))


def _for_connection(
    station: Station, old: Transfer, new: Transfer, plan: Evaluation
) -> Iterator[Reason]:
    feeder, train = new.connection.pair
    if new.kept and not old.kept:
        yield Reason("connection kept", train, feeder)
    elif new.given_up and not old.given_up:
        yield Reason("harmful hold" if old.kept else "connection lost", train, feeder)
    elif new.kept and new.hold < old.hold:
        platforms = {station.platform_index[plan.calls[name].track] for name in (feeder, train)}
        kind: Kind = "same platform" if len(platforms) == 1 else "shorter hold"
        yield Reason(kind, train, feeder, seconds=old.hold - new.hold)


def _gains(without: Evaluation, with_it: Evaluation) -> Iterator[Reason]:
    for name, call in with_it.calls.items():
        if name in without.calls and (gain := _lost(without.calls[name]) - _lost(call)) > 0:
            yield Reason("gain", name, seconds=gain)


def _lost(call: Call) -> int:
    return max(call.departure_delay, call.signal_wait)
