"""The arithmetic of the step method, after Purkart: weights, shortfalls and the distance d."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from railway.capacity.model import Bottleneck, Selection, total

Figures = Mapping[str, float]
"""A figure for each criterion."""


@dataclass(frozen=True)
class Round:
    """One pass of the method. It carries its own figures, so that it outlives the inputs."""

    budget: float
    selected: Selection
    minutes: float
    values: Figures
    ideal: Figures
    worst: Figures
    weights: Figures
    # For each criterion, what a choice that is best for it achieves on all of them.
    payoff: Mapping[str, Figures]
    floors: Figures = field(default_factory=dict)
    # Some other choices with the same d.
    ties: tuple[Selection, ...] = ()
    must_run: Selection = ()

    @property
    def d(self) -> float:
        return distance(self.weights, self.ideal, self.values)


def weigh(bottleneck: Bottleneck, ideal: Figures, worst: Figures) -> dict[str, float]:
    """Each criterion's relative spread over the norm of its coefficients, scaled to sum to 1.

    A satisfied criterion has no weight. Where the others do not compete, they weigh the same.
    """
    unsatisfied = [name for name in bottleneck.criteria if name not in bottleneck.floors]
    raw = dict.fromkeys(bottleneck.criteria, 0.0)
    for name in unsatisfied:
        if spread := ideal[name] - worst[name]:
            norm = math.hypot(*(service.values[name] for service in bottleneck.services))
            raw[name] = spread / scale_of(ideal[name], worst[name]) / norm
    if not any(raw.values()):
        raw.update({name: 1.0 for name in unsatisfied if ideal[name]})
    scale = math.fsum(raw.values()) or 1.0
    return {name: weight / scale for name, weight in raw.items()}


def scale_of(ideal: float, worst: float) -> float:
    """What a shortfall is a share of: the ideal, or for a criterion of costs its worst value."""
    return ideal if ideal > 0 else -worst


def shortfalls(ideal: Figures, values: Figures) -> dict[str, float]:
    """How far each criterion is below its ideal."""
    return {name: total([best, -values[name]]) for name, best in ideal.items()}


def distance(weights: Figures, ideal: Figures, values: Figures) -> float:
    """d: the largest weighted shortfall."""
    weighted = (weights[name] * short for name, short in shortfalls(ideal, values).items())
    return max(0.0, *weighted)
