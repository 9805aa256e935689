"""What an order would lead to, shown before it is given."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from desk.events import Event
from railway.clock import minutes
from railway.conflicts import Conflict
from railway.cost import PER_SECOND
from railway.judge import Evaluation, Judge
from railway.timetable import TrainPair
from railway.words import tr

_LISTED = 3


@dataclass(frozen=True)
class Consequences:
    # In seconds of cost, against the plan in force.
    cost: float
    caused: tuple[Conflict, ...]
    cleared: tuple[Conflict, ...]
    lost: tuple[TrainPair, ...]
    kept: tuple[TrainPair, ...]

    @property
    def harmful(self) -> bool:
        return bool(self.caused or self.lost)

    def lines(self) -> Iterator[str]:
        if self.cost > 0:
            yield tr("Costs {minutes} min more", minutes=minutes(self.cost))
        elif self.cost < 0:
            yield tr("Costs {minutes} min less", minutes=minutes(-self.cost))
        else:
            yield tr("Costs nothing more")
        for conflict in self.caused[:_LISTED]:
            yield tr("New conflict: {conflict}", conflict=conflict)
        if len(self.caused) > _LISTED:
            yield tr("More new conflicts: {count}", count=len(self.caused) - _LISTED)
        if self.cleared:
            yield tr("Conflicts cleared: {count}", count=len(self.cleared))
        for feeder, train in self.lost[:_LISTED]:
            yield tr("Loses the connection from {feeder} to {train}", feeder=feeder, train=train)
        for feeder, train in self.kept[:_LISTED]:
            yield tr("Keeps the connection from {feeder} to {train}", feeder=feeder, train=train)


def consequences(judge: Judge, event: Event, only: Collection[str] | None = None) -> Consequences:
    """`only` narrows the question to some trains, so that it keeps up with a moving mouse."""
    before = (judge if only is None else Judge(judge.situation, only)).standing
    after = Judge(event.apply(judge.situation), only).standing
    had, has = _conflicts(before), _conflicts(after)
    kept_before, kept_after = _kept(before), _kept(after)
    return Consequences(
        (after.price - before.price) / PER_SECOND,
        tuple(conflict for key, conflict in has.items() if key not in had),
        tuple(conflict for key, conflict in had.items() if key not in has),
        tuple(sorted(kept_before - kept_after)),
        tuple(sorted(kept_after - kept_before)),
    )


def trains_near(evaluations: Iterable[Evaluation], start: int, end: int) -> set[str]:
    """The trains in the station between two times in any of these forecasts, and their feeders."""
    near: set[str] = set()
    for ahead in evaluations:
        near.update(
            name
            for name, call in ahead.calls.items()
            if call.occupied_until > start and call.occupied_from < end
        )
        for feeder, connecting in (transfer.connection.pair for transfer in ahead.transfers):
            if connecting in near:
                near.update(train.name for train in ahead.calls[feeder].stock.trains)
    return near


def _conflicts(ahead: Evaluation) -> dict[object, Conflict]:
    every = (*ahead.conflicts, *ahead.later_conflicts, *ahead.committed_conflicts)
    return {(each.kind, frozenset(each.trains), each.resource): each for each in every}


def _kept(ahead: Evaluation) -> set[TrainPair]:
    return {transfer.connection.pair for transfer in ahead.transfers if transfer.kept}
