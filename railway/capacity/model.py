"""A bottleneck, the services that want it, and the criteria by which they are compared."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from railway.errors import InputError, with_nearest
from railway.words import tr

Selection = tuple[str, ...]
"""Services by name, in the order of the input."""

DECIMALS = 6
"""Figures count to this many decimal places, so that 0.1 + 0.2 fits a budget of 0.3."""


def total(figures: Collection[float]) -> float:
    """A sum that is the same in any order."""
    return round(math.fsum(figures), DECIMALS) + 0.0


@dataclass(frozen=True)
class Service:
    """One that wants the bottleneck for so many minutes, with its worth by each criterion."""

    name: str
    minutes: float
    # More is better on every criterion.
    values: Mapping[str, float]
    must_run: bool = False


@dataclass(frozen=True)
class Bottleneck:
    """The services that want it, the criteria, and the minutes that there are."""

    services: tuple[Service, ...]
    criteria: tuple[str, ...]
    # Minutes. None until the planner gives it.
    budget: float | None = None
    # The criteria that the planner is satisfied with, and the least that each may fall to.
    floors: Mapping[str, float] = field(default_factory=dict)
    name: str = ""
    note: str = ""

    @property
    def must_run(self) -> Selection:
        """The services that every choice holds."""
        return tuple(service.name for service in self.services if service.must_run)

    def requiring(self, name: str) -> "Bottleneck":
        """The same, with this service as one that must run."""
        if not self.chosen([name]):
            cause = tr("there is no service {name}", name=name)
            raise InputError(with_nearest(cause, name, [s.name for s in self.services]))
        services = (replace(s, must_run=s.must_run or s.name == name) for s in self.services)
        return replace(self, services=tuple(services))

    def chosen(self, selection: Collection[str]) -> list[Service]:
        names = set(selection)
        return [service for service in self.services if service.name in names]

    def minutes(self, selection: Collection[str]) -> float:
        return total([service.minutes for service in self.chosen(selection)])

    def values(self, selection: Collection[str]) -> dict[str, float]:
        chosen = self.chosen(selection)
        return {name: total([s.values[name] for s in chosen]) for name in self.criteria}

    def fits(self, selection: Collection[str]) -> bool:
        return self.minutes(selection) <= (self.budget or 0)

    def below_floor(self, selection: Collection[str]) -> list[str]:
        values = self.values(selection)
        return [name for name, floor in self.floors.items() if values[name] < floor]

    def without(self, criterion: str) -> "Bottleneck":
        self._require(criterion)
        if len(self.criteria) == 1:
            raise InputError(tr("at least one criterion must stay"))
        criteria = tuple(name for name in self.criteria if name != criterion)
        floors = {name: floor for name, floor in self.floors.items() if name != criterion}
        return replace(self, criteria=criteria, floors=floors)

    def relaxed(self, criterion: str, selection: Collection[str], give_up: float) -> "Bottleneck":
        """The criterion is satisfied, and may lose this much of what the selection achieves."""
        self._require(criterion)
        floor = total([self.values(selection)[criterion], -give_up])
        return replace(self, floors={**self.floors, criterion: floor})

    def _require(self, criterion: str) -> None:
        if criterion not in self.criteria:
            cause = tr("there is no criterion {name}", name=criterion)
            raise InputError(with_nearest(cause, criterion, self.criteria))
