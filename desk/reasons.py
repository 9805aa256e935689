"""A change, and why it is proposed, in a dispatcher's words."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from railway.clock import hm, minutes
from railway.conflicts import Conflict
from railway.forecast import Call, Transfer
from railway.judge import Evaluation
from railway.station import Station
from railway.words import tr


@dataclass(frozen=True)
class Step:
    """One thing to do. It keeps facts, not words, so that it reads in any language."""

    train: str
    kind: Literal["track", "entry", "departure", "inbound", "outbound", "drop", "hold"]
    # Tracks, or a route's sections, before and after; for a connection `new` is the feeder.
    old: str = ""
    new: str = ""
    # When the move is made, and how many seconds later than it could be.
    time: int = 0
    wait: int = 0

    def __str__(self) -> str:
        words = {**vars(self), "time": hm(self.time), "wait": minutes(self.wait)}
        match self.kind:
            case "track":
                return tr("{train}: track {old} → {new}", **words)
            case "entry" if self.wait:
                return tr("{train}: wait {wait} min outside, enter at {time}", **words)
            case "entry":
                return tr("{train}: enter at {time}, without waiting", **words)
            case "departure" if self.wait:
                return tr("{train}: hold {wait} min, leave at {time}", **words)
            case "departure":
                return tr("{train}: leave at {time}, without a hold", **words)
            case "inbound":
                return tr("{train}: come in by {new}", **words)
            case "outbound":
                return tr("{train}: go out by {new}", **words)
            case "drop":
                return tr("{train}: do not wait for {new}", **words)
            case "hold":
                return tr("{train}: wait for {new}", **words)


def steps(train: str, before: Evaluation, after: Evaluation) -> Iterator[Step]:
    """What must be done to the train. Delays that merely follow from it are left out."""
    old, new = before.calls[train], after.calls[train]
    was, now = before.plan.choice(train), after.plan.choice(train)
    if old.track != new.track:
        yield Step(train, "track", old.track, new.track)
    if new.entering and old.entering and was.entry != now.entry:
        wait = new.entering.time - new.entering.by_the_rules
        if old.entering.time != new.entering.time:
            yield Step(train, "entry", time=new.entering.time, wait=wait)
    if new.leaving and old.leaving and was.departure != now.departure:
        wait = new.leaving.time - new.leaving.by_the_rules
        if old.leaving.time != new.leaving.time:
            yield Step(train, "departure", time=new.leaving.time, wait=wait)
    if was.inbound != now.inbound and (now.inbound or old.track == new.track):
        yield Step(train, "inbound", "-".join(old.inbound), "-".join(new.inbound))
    if was.outbound != now.outbound and (now.outbound or old.track == new.track):
        yield Step(train, "outbound", "-".join(old.outbound), "-".join(new.outbound))
    for feeder, connecting in sorted(before.plan.dropped ^ after.plan.dropped):
        if connecting == train:
            dropped = (feeder, connecting) in after.plan.dropped
            yield Step(train, "drop" if dropped else "hold", new=feeder)


def reasons(
    station: Station,
    trains: Collection[str],
    forcing: Sequence[Conflict],
    without: Evaluation,
    with_it: Evaluation,
) -> tuple[str, ...]:
    """What would go wrong if these trains were left alone and the rest of the plan went ahead."""
    found = [tr("{conflict} at {time}", conflict=c, time=hm(c.start)) for c in forcing]
    for old, new in zip(without.transfers, with_it.transfers, strict=True):
        if not set(new.connection.pair).isdisjoint(trains):
            found += _for_connection(station, old, new, with_it)
    if not found:
        found += _gains(without, with_it)
    return tuple(dict.fromkeys(found)) or (tr("it makes room for the other changes"),)


def _for_connection(
    station: Station, old: Transfer, new: Transfer, plan: Evaluation
) -> Iterator[str]:
    feeder, train = (plan.calls[name] for name in new.connection.pair)
    words = {"feeder": feeder.train.name, "train": train.train.name}
    if new.kept and not old.kept:
        yield tr("keeps the connection from {feeder} to {train}", **words)
    elif new.given_up and not old.given_up:
        yield tr("{train} cannot wait for {feeder} without a conflict", **words)
    elif new.kept and new.hold < old.hold:
        shorter = minutes(old.hold - new.hold)
        if station.platform_index[feeder.track] == station.platform_index[train.track]:
            yield tr("{feeder} and {train} at one platform shorten the hold by {minutes} min",
                     minutes=shorter, **words)  # fmt: skip
        else:
            yield tr("{train} waits {minutes} min less for {feeder}", minutes=shorter, **words)


def _gains(without: Evaluation, with_it: Evaluation) -> Iterator[str]:
    for name, call in with_it.calls.items():
        if (gain := _lost(without.calls[name]) - _lost(call)) > 0:
            yield tr("{train} loses {minutes} min less", train=name, minutes=minutes(gain))


def _lost(call: Call) -> int:
    return max(call.departure_delay, call.signal_wait)
