"""A plan: where it differs from letting every train run by the rules."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from railway.station.stock import Leg, Shunt
from railway.station.timetable import TrainPair
from railway.station.ways import Way


@dataclass(frozen=True)
class Choice:
    """What is decided for one train. None leaves that part to the timetable and the rules."""

    track: str | None = None
    # It passes the signal, and departs, no earlier than these.
    entry: int | None = None
    departure: int | None = None
    # Which of the alternative routes it takes, by its `Way.number`.
    inbound: int = 0
    outbound: int = 0
    # A train found standing at the signal queues from then, so it stops no train that has passed.
    queues_from: int | None = None
    # In a fixed choice: the train keeps `inbound` and `outbound` too.
    routed: bool = False
    # The line tracks that it is diverted to.
    from_line: str | None = None
    to_line: str | None = None
    # Since when it has been on its single-track line, where waiting at the signal would hide that.
    on_line_from: int | None = None
    # The rest is its part of the day's diagram. A departure's arriving trains, in place of the
    # timetable's, or the name of the reserve set that works it.
    formed_from: tuple[str, ...] | None = None
    reserve: str | None = None
    # What becomes of an arrival's stock.
    shunt: Shunt | None = None
    # A starting train is brought in as early as this.
    staged: int | None = None
    # In a fixed choice: the arrivals that it must not be formed from.
    barred: tuple[str, ...] = ()

    @property
    def diagram(self) -> "Choice":
        """Only what it says of which vehicles work the train, and where they wait."""
        if (self.formed_from, self.reserve, self.shunt, self.staged) == (None, None, None, None):
            return NO_CHOICE
        return NO_CHOICE.with_diagram_of(self)

    def with_diagram_of(self, other: "Choice") -> "Choice":
        """The same, with what another choice says of the vehicles."""
        return replace(
            self,
            formed_from=other.formed_from,
            reserve=other.reserve,
            shunt=other.shunt,
            staged=other.staged,
        )

    def with_place_of(self, other: "Choice") -> "Choice":
        """The same, with another choice's track, lines and routes."""
        return replace(
            self,
            track=other.track,
            inbound=other.inbound,
            outbound=other.outbound,
            from_line=other.from_line,
            to_line=other.to_line,
        )

    def line(self, *, outbound: bool) -> str | None:
        """The line that is decided for one of its moves."""
        return self.to_line if outbound else self.from_line

    def time(self, *, outbound: bool) -> int | None:
        """The time that is decided for one of its moves."""
        return self.departure if outbound else self.entry

    def by(self, leg: Leg, way: Way) -> "Choice":
        """The same, with one of its moves sent this way."""
        line = None if way.line == leg.way.line else way.line
        if way.outbound:
            return replace(self, to_line=line, outbound=way.number)
        return replace(self, from_line=line, inbound=way.number)

    def at(self, time: int | None, *, outbound: bool) -> "Choice":
        """The same, with one of its moves at this time, or with None by the rules."""
        return replace(self, departure=time) if outbound else replace(self, entry=time)


NO_CHOICE = Choice()


@dataclass(frozen=True)
class Plan:
    """Choices by train, and the connections that are not waited for."""

    choices: Mapping[str, Choice] = field(default_factory=dict)
    # Due connections that the plan does not wait for.
    dropped: frozenset[TrainPair] = frozenset()

    @cached_property
    def diagram(self) -> Mapping[str, Choice]:
        """Where the stock works otherwise than the timetable has it."""
        parts = {name: choice.diagram for name, choice in self.choices.items()}
        return {name: part for name, part in parts.items() if part is not NO_CHOICE}

    def choice(self, train: str) -> Choice:
        return self.choices.get(train, NO_CHOICE)

    def with_choices(self, choices: Mapping[str, Choice]) -> "Plan":
        merged = {**self.choices, **choices}
        return Plan({name: c for name, c in merged.items() if c != NO_CHOICE}, self.dropped)
