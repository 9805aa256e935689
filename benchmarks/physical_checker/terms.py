"""What the checker is told, what it makes of a move, and how it reads a cell."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

Row = Mapping[str, str]
NEVER = math.inf


class Closed(NamedTuple):
    place: str
    start: int
    end: float
    traps: bool = False


@dataclass(frozen=True)
class Day:
    """What the dispatcher knew. Times are seconds."""

    now: int | None = None
    # The end of the horizon. What concerns only later trains is a later plan's to put right.
    edge: float = NEVER
    late: Mapping[str, int] = field(default_factory=dict)
    leaves_late: Mapping[str, int] = field(default_factory=dict)
    cancelled: frozenset[str] = frozenset()
    closures: Sequence[Closed] = ()
    # Trains whose entry was recorded, which is then so whatever the rules say.
    seen: frozenset[str] = frozenset()
    # The plan tells how a day was run, so every move in it was once planned.
    was_run: bool = False
    # Least dwells that a feed has shortened, trains with a reserve set, and idle stock sent away.
    dwells: Mapping[str, int] = field(default_factory=dict)
    reserves: frozenset[str] = frozenset()
    sent_away: frozenset[str] = frozenset()


class Move(NamedTuple):
    train: str
    stock: str
    out: bool
    # When it passes the signal, or starts from the platform.
    time: float
    run: int
    line: str
    sections: Sequence[str]
    track: str


def seconds(time: str) -> int:
    hours, minutes, *rest = map(int, time.split(":"))
    return 3600 * hours + 60 * minutes + sum(rest)


def minutes(cell: str | None, otherwise: int = 0) -> int:
    return round(60 * float(cell)) if cell else otherwise


def names_in(cell: str | None) -> list[str]:
    return cell.split("|") if cell else []
