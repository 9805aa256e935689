"""Why a change is proposed, in a dispatcher's words."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from desk.day.steps import Step
from railway.clock import hm, minutes, whole_minute
from railway.judging.conflicts import Conflict, in_order
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.judging.odds import Odds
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
# What a train holds, by the kinds of step that give it another.
_GIVEN_UP: dict[str, tuple[str, ...]] = {
    "track": ("berth", "end"),
    "line in": ("in", "line", "single"),
    "line out": ("out", "line", "single"),
    "inbound": ("section",),
    "outbound": ("section",),
}
# Nobody reads the chances of more conflicts than this on one card.
_MOST_WEIGHED = 4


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
    # How likely the trouble is, from 0 to 1. None where estimates are taken as exact.
    chance: float | None = None

    @property
    def trouble(self) -> str:
        """The sentence without its chance."""
        words = {
            **vars(self),
            "time": hm(whole_minute(self.time)),
            "minutes": minutes(self.seconds),
        }
        return self.stated if self.kind == "as stated" else tr(_SENTENCES[self.kind], **words)

    @property
    def likelihood(self) -> str:
        """To the nearest tenth, since the chance is itself an estimate. Blank where it has none."""
        if self.chance is None:
            return ""
        if not 0 < (tenths := round(10 * self.chance)) < 10:
            odds = tr("almost certain") if tenths else tr("unlikely")
        else:
            odds = tr("{percent}% likely", percent=10 * tenths)
        is_connection = self.kind == "connection kept"
        return tr("otherwise {odds} to be missed", odds=odds) if is_connection else odds

    def __str__(self) -> str:
        return self.trouble if self.chance is None else f"{self.trouble} ({self.likelihood})"


class Grounds:
    """What goes wrong under the plan in force, and is put right by a proposal."""

    def __init__(self, judge: Judge, proposed: Evaluation) -> None:
        self._station, self._before, self._after = judge.station, judge.in_force, proposed
        self._odds = Odds(judge.situation, judge.in_force)
        self._cleared: dict[str, list[Conflict]] = defaultdict(list)
        left = {conflict.trains for conflict in proposed.conflicts}
        for conflict in judge.in_force.conflicts:
            for name in conflict.trains if conflict.trains not in left else ():
                self._cleared[name].append(conflict)
        self._transfers: dict[str, list[tuple[Transfer, Transfer]]] = defaultdict(list)
        were = {transfer.connection: transfer for transfer in judge.in_force.transfers}
        for new in proposed.transfers:
            for name in new.connection.pair if were.get(new.connection, new) != new else ():
                self._transfers[name].append((were[new.connection], new))

    def of(
        self, trains: Collection[str], steps: Sequence[Step], *, odds: bool
    ) -> tuple[Reason, ...]:
        """What would go wrong if these trains were left alone. What the steps mend comes first."""
        before, after, ordered = self._before, self._after, sorted(trains)
        conflicts = in_order({each for name in ordered for each in self._cleared.get(name, ())})
        conflicts.sort(key=lambda conflict: _remoteness(conflict, steps))
        weighed = conflicts[:_MOST_WEIGHED] if odds and steps else []
        chances = {conflict: self._odds.of_conflict(conflict) for conflict in weighed}
        weighed.sort(key=lambda each: (_remoteness(each, steps), -(chances[each] or 0)))
        found = [
            *_for_stock(trains, before, after),
            *(replace(_for_conflict(each), chance=chances[each]) for each in weighed),
            *map(_for_conflict, conflicts[len(weighed) :]),
        ]
        for old, new in (pair for name in ordered for pair in self._transfers.get(name, ())):
            for reason in _for_connection(self._station, old, new, after):
                is_weighed = odds and reason.kind == "connection kept"
                found.append(
                    replace(reason, chance=self._odds.of_missing(old) if is_weighed else None)
                )
        found = found or list(_gains(ordered, before, after))
        return tuple(dict.fromkeys(found)) or (Reason("room"),)


class Chances:
    """The chances of reasons as the day stands, since estimates firm up while a card waits."""

    def __init__(self, judge: Judge) -> None:
        self._odds = Odds(judge.situation, judge.in_force)
        conflicts = judge.in_force.conflicts if self._odds else ()
        self._conflicts = {_for_conflict(conflict): conflict for conflict in conflicts}

    def renewed(self, grounds: Sequence[Reason]) -> tuple[Reason, ...]:
        """Those that have a chance, and the first even if there was no time to give it one."""
        return tuple(
            self._renewed(reason) if place == 0 or reason.chance is not None else reason
            for place, reason in enumerate(grounds)
        )

    def _renewed(self, reason: Reason) -> Reason:
        conflict = self._conflicts.get(replace(reason, chance=None))
        return replace(reason, chance=self._odds.of_conflict(conflict)) if conflict else reason


def _remoteness(conflict: Conflict, steps: Sequence[Step]) -> int:
    """0 where a step takes a train off the contested place, 1 where one is for a train in it."""
    own = [step for step in steps if step.train in conflict.trains]
    if any(conflict.held in _GIVEN_UP.get(step.kind, ()) for step in own):
        return 0
    return 1 if own else 2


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


def _gains(trains: Sequence[str], without: Evaluation, with_it: Evaluation) -> Iterator[Reason]:
    for name in trains:
        if (gain := _lost(without.calls[name]) - _lost(with_it.calls[name])) > 0:
            yield Reason("gain", name, seconds=gain)


def _lost(call: Call) -> int:
    return max(call.departure_delay, call.signal_wait)
