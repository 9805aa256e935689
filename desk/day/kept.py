"""The event by which the desk writes down a past that the forecast alone would lose."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar

from desk.day.events import Event
from railway.running.diagram import stock_today
from railway.running.plan import NO_CHOICE, Choice
from railway.running.situation import Actual, Situation
from railway.words import listed, tr


@dataclass(frozen=True)
class PastKept(Event):
    """It touches only the fields that it names, so undoing an earlier order still has effect."""

    undoable: ClassVar[bool] = False
    overtakes: ClassVar[bool] = False
    # When trains made their moves. An empty one hands a train back to the forecast.
    times: Mapping[str, Actual] = field(default_factory=dict)
    # The tracks, lines and routes that they took.
    places: Mapping[str, Choice] = field(default_factory=dict)
    # Until when trains stood at the signal, and at the platform.
    outside: Mapping[str, int] = field(default_factory=dict)
    inside: Mapping[str, int] = field(default_factory=dict)
    # It was called for by the entry before it, and is undone with that.
    follows: bool = False

    @property
    def trains(self) -> list[str]:
        return list({**self.times, **self.places, **self.outside, **self.inside})

    def then(self, later: "PastKept") -> "PastKept":
        """Both as one."""
        return PastKept(
            {**self.times, **later.times},
            {**self.places, **later.places},
            {**self.outside, **later.outside},
            {**self.inside, **later.inside},
        )

    def apply(self, situation: Situation) -> Situation:
        choices = {name: situation.agreed.choice(name) for name in self.trains}
        fixed = dict(situation.fixed)
        for name, place in self.places.items():
            if _is_recorded_elsewhere(situation, name, place):
                continue
            choices[name] = choices[name].with_place_of(place)
            if name in fixed:
                fixed[name] = replace(fixed[name].with_place_of(NO_CHOICE), routed=False)
        for name, time in self.outside.items():
            choices[name] = replace(choices[name], entry=time, queues_from=time)
        for name, time in self.inside.items():
            choices[name] = replace(choices[name], departure=time)
        presumed = {**situation.presumed, **self.times}
        return replace(
            situation,
            presumed={name: times for name, times in presumed.items() if times != Actual()},
            agreed=situation.agreed.with_choices(choices),
            fixed={name: choice for name, choice in fixed.items() if choice != NO_CHOICE},
        )

    def describe(self) -> str:
        waited = list({**self.outside, **self.inside})
        freed = [n for n, times in self.times.items() if times == Actual() and n not in waited]
        ran = [name for name in self.trains if name not in (*waited, *freed)]
        parts = (
            ran and tr("Kept as they ran: {trains}", trains=listed(ran)),
            waited and tr("Taken to have waited: {trains}", trains=listed(waited)),
            freed and tr("Forecast anew: {trains}", trains=listed(freed)),
        )
        return "; ".join(part for part in parts if part)


def _is_recorded_elsewhere(situation: Situation, train: str, place: Choice) -> bool:
    """A record that has been redone stands earlier in the log than what was kept without it."""
    if not situation.actuals or train not in situation.station.train_by_name:
        return False
    stock = stock_today(situation, train)
    recorded = (t.name for t in (stock.trains if stock else ()) if t.name in situation.actuals)
    return any(situation.agreed.choice(name).track not in (None, place.track) for name in recorded)
