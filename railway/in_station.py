"""An instance of the public benchmark in Schutt and others, "Constraint-Based In-Station Train
Dispatching"."""

from typing import Literal, NamedTuple


class Segment(NamedTuple):
    """One block of a route. It begins `offset` after the one before it has run its duration."""

    edge: int
    duration: int
    offset: int
    stop: bool


class Itinerary(NamedTuple):
    """One route of a train, as the segments that it holds."""

    number: int
    least_dwell: int
    duration: int
    segments: tuple[Segment, ...]


class Journey(NamedTuple):
    """One train, with the routes that it may take."""

    name: str
    kind: Literal["pass", "origin", "dest", "vanish"]
    earliest: int
    itineraries: tuple[Itinerary, ...]


Instance = tuple[Journey, ...]
