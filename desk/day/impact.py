"""What a piece of news would do to the day, shown before it is recorded."""

from dataclasses import dataclass

from desk.day.events import Event
from railway.judging.conflicts import Conflict
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.station.timetable import TrainPair
from railway.words import tr


@dataclass(frozen=True)
class Impact:
    caused: tuple[Conflict, ...]
    cleared: tuple[Conflict, ...]
    lost: tuple[TrainPair, ...]

    @property
    def harmful(self) -> bool:
        return bool(self.caused or self.lost)

    def sentences(self) -> list[str]:
        lines = [tr("New conflict: {conflict}", conflict=conflict) for conflict in self.caused]
        lines += (
            tr("the connection from {feeder} to {train} is lost", feeder=feeder, train=train)
            for feeder, train in self.lost
        )
        if self.cleared:
            lines.append(tr("Conflicts cleared: {count}", count=len(self.cleared)))
        return lines or [tr("No new conflict")]


def impact(judge: Judge, event: Event) -> Impact:
    """The conflicts and connections that an event would change. Nothing is recorded."""
    before, after = judge.in_force, Judge(event.apply(judge.situation)).in_force
    had, has = _conflicts(before), _conflicts(after)
    return Impact(
        tuple(conflict for key, conflict in has.items() if key not in had),
        tuple(conflict for key, conflict in had.items() if key not in has),
        tuple(sorted(_kept(before) - _kept(after))),
    )


def _conflicts(ahead: Evaluation) -> dict[object, Conflict]:
    every = (
        *ahead.conflicts,
        *ahead.later_conflicts,
        *ahead.committed_conflicts,
        *ahead.strandings,
        *ahead.shortages,
    )
    return {(each.kind, frozenset(each.trains), each.resource): each for each in every}


def _kept(ahead: Evaluation) -> set[TrainPair]:
    return {transfer.connection.pair for transfer in ahead.transfers if transfer.kept}
