"""Working out a bottleneck's table from raw figures, as Purkart defines its columns."""

from dataclasses import dataclass
from statistics import fmean

from railway.capacity.model import Service
from railway.words import later, tr

CRITERIA = {
    "section_passengers": later("Passengers in the bottleneck"),
    "line_passengers": later("Passengers on the service"),
    "speed_use": later("Use of line speed"),
    "connections": later("Connections"),
    "time_against_car": later("Time against the car"),
}


def in_words(criterion: str) -> str:
    """A criterion as a person calls it, where its own name is a column's."""
    if criterion in CRITERIA:
        return tr(CRITERIA[criterion])
    words = criterion.replace("_", " ")
    return words[:1].upper() + words[1:]


def budget_minutes(period: float, occupancy_limit: float, directions: int = 2) -> float:
    """One direction's minutes of the period, at an occupancy limit between 0 and 1."""
    return round(period / directions * occupancy_limit, 1)


@dataclass(frozen=True)
class RawService:
    """Times are minutes, speeds km/h, and passengers a day."""

    name: str
    period: float
    interval: float
    minutes_per_train: float
    section_passengers: float
    line_passengers: float
    train_speed: float
    line_speed: float
    # Nodes with timed connections in three or more other directions, and lesser interchanges.
    hubs: int
    interchanges: int
    # By car and by train, for the busiest journeys. The paper takes three.
    journeys: tuple[tuple[float, float], ...]

    def service(self) -> Service:
        """Speed use and connections count once for each train in the period."""
        trains = self.period / self.interval
        values = (
            self.section_passengers / 1000,
            self.line_passengers / 1000,
            trains * min(1.0, self.train_speed / self.line_speed),
            trains * (2 * self.hubs + self.interchanges),
            fmean([car / train for car, train in self.journeys] or [0]),
        )
        by_criterion = {name: round(v, 3) for name, v in zip(CRITERIA, values, strict=True)}
        return Service(self.name, round(trains * self.minutes_per_train, 3), by_criterion)
