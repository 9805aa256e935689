"""A plan: where it differs from letting every train run by the rules."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from railway.station.timetable import TrainPair


@dataclass(frozen=True)
class Choice:
    """What is decided for one train. None leaves that part to the timetable and the rules."""

    track: str | None = None
    # It passes the signal, and departs, no earlier than these.
    entry: int | None = None
    departure: int | None = None
    # Which of the alternative routes it takes, counted as `Station.ways` lists them.
    inbound: int = 0
    outbound: int = 0
    # A train found standing at the signal queues from then, so it stops no train that has passed.
    queues_from: int | None = None
    # In a fixed choice: the train keeps `inbound` and `outbound` too.
    routed: bool = False


NO_CHOICE = Choice()


@dataclass(frozen=True)
class Plan:
    choices: Mapping[str, Choice] = field(default_factory=dict)
    # Due connections that the plan does not wait for.
    dropped: frozenset[TrainPair] = frozenset()

    def choice(self, train: str) -> Choice:
        return self.choices.get(train, NO_CHOICE)

    def with_choices(self, choices: Mapping[str, Choice]) -> "Plan":
        merged = {**self.choices, **choices}
        return Plan({name: c for name, c in merged.items() if c != NO_CHOICE}, self.dropped)
