"""Fitting the weights of criteria A to D to the tracks that the dispatcher has chosen.

The model is a conditional logit: of the tracks a train could use, each is chosen with a
probability that grows exponentially with its suitability.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from desk.day.events import Event
from desk.day.rulings import Accepted, Overridden
from desk.fitting.sources import LoggedDay
from railway.judging.judge import Judge
from railway.judging.suitability import Criteria, Suitability
from railway.running.situation import Situation
from railway.station.fit import usable_tracks

FEWEST_CHOICES = 12
# Every fourth choice is kept out of the fit, to test it on.
_HELD_OUT = 4
# A weak pull towards the weights in use: it settles what the choices leave open, and keeps the
# fit finite for a dispatcher who never wavers.
_PULL, _SHARPNESS = 0.002, 10.0
_NEWTON_STEPS, _HALVINGS = 60, 30

Vector = NDArray[np.float64]


class TrackChoice(NamedTuple):
    """The criteria of every track that a train could use, and which of them it was given."""

    tracks: tuple[Criteria, ...]
    chosen: int


@dataclass(frozen=True)
class Lesson:
    """The fitted weights beside those in use, and how well each foretells the choices."""

    current: Criteria
    fitted: Criteria
    fitted_on: int
    held_out: int
    # The share of the held-out choices in which the most suitable track was the one chosen.
    current_agreement: float
    fitted_agreement: float


def track_choices(days: Iterable[LoggedDay]) -> Iterator[TrackChoice]:
    """Each track that was fixed or accepted, among the tracks as they then stood."""
    for station, entries, _ in days:
        situation = Situation(station)
        for entry in entries:
            if tracks := _tracks_given(entry.event):
                yield from _choices(Judge(replace(situation, now=entry.clock)), tracks, entry.event)
            situation = entry.event.apply(situation)


def learn(choices: Sequence[TrackChoice], current: Criteria) -> Lesson | None:
    """None while there are too few choices to fit and to test on."""
    if len(choices) < FEWEST_CHOICES:
        return None
    held_out = choices[_HELD_OUT - 1 :: _HELD_OUT]
    seen = [choice for place, choice in enumerate(choices, start=1) if place % _HELD_OUT]
    fitted = _fit(seen, current)
    agreements = agreement(held_out, current), agreement(held_out, fitted)
    return Lesson(current, fitted, len(seen), len(held_out), *agreements)


def agreement(choices: Sequence[TrackChoice], weights: Criteria) -> float:
    """A choice among several equally suitable tracks counts for its share."""
    agreed = 0.0
    for tracks, chosen in choices:
        suitability = [round(track.weighed(weights), 9) for track in tracks]
        if suitability[chosen] == max(suitability):
            agreed += 1 / suitability.count(suitability[chosen])
    return agreed / len(choices)


def _tracks_given(event: Event) -> dict[str, str]:
    if isinstance(event, Overridden):
        choices = event.fixed
    elif isinstance(event, Accepted):
        choices = event.amendment.choices
    else:
        return {}
    return {name: choice.track for name, choice in choices.items() if choice.track}


def _choices(judge: Judge, tracks: dict[str, str], event: Event) -> Iterator[TrackChoice]:
    """A wait or a route that only restates a train's track is no choice of track."""
    calls, fixed = judge.in_force.calls, judge.situation.fixed
    suitability = Suitability(judge)
    by_stock = {calls[name].stock.name: (name, tracks[name]) for name in tracks if name in calls}
    for name, track in by_stock.values():
        stock = calls[name].stock
        newly_fixed = isinstance(event, Overridden) and not (name in fixed and fixed[name].track)
        usable = usable_tracks(judge.station, stock)
        if (track != calls[name].track or newly_fixed) and track in usable and len(usable) > 1:
            criteria = tuple(suitability.criteria(stock, option) for option in usable)
            yield TrackChoice(criteria, usable.index(track))


def _fit(choices: Sequence[TrackChoice], current: Criteria) -> Criteria:
    """The likeliest weights with none below 0, by Newton's method, scaled to sum to 1."""
    # Each track's criteria less those of the chosen one.
    leads = [np.array(tracks) - tracks[chosen] for tracks, chosen in choices]
    start = _SHARPNESS * np.array(current) / (sum(current) or 1)
    weights = start
    for _ in range(_NEWTON_STEPS):
        loss, slope, curvature = _misfit(leads, weights, start)
        free = (weights > 0) | (slope < 0)
        step = np.zeros_like(weights)
        step[free] = np.linalg.solve(curvature[np.ix_(free, free)], slope[free])
        tries = (np.maximum(0, weights - step / 2**halved) for halved in range(_HALVINGS))
        better = next((w for w in tries if _misfit(leads, w, start)[0] < loss - 1e-9), None)
        if better is None:
            break
        weights = better
    return Criteria(*map(float, weights / weights.sum())) if weights.any() else current


def _misfit(leads: list[Vector], weights: Vector, start: Vector) -> tuple[float, Vector, Vector]:
    """The negative log-likelihood with the pull, and its first two derivatives."""
    loss = _PULL / 2 * float((weights - start) @ (weights - start))
    slope, curvature = _PULL * (weights - start), _PULL * np.eye(len(weights))
    for lead in leads:
        scores = lead @ weights
        total = np.logaddexp.reduce(scores)
        chances = np.exp(scores - total)
        mean = chances @ lead
        loss += float(total)
        slope += mean
        curvature += (lead.T * chances) @ lead - np.outer(mean, mean)
    return loss, slope, curvature
