"""Perron's public Python API: load a station, apply events, get a proposal. See docs/api.md.

Only the names in `__all__` are public. Times are seconds from the start of the service day, and
may be given as `HH:MM` or `HH:MM:SS`.
"""

# ruff: noqa: E402

from importlib.util import find_spec
from pathlib import Path


def _check_nothing_is_in_the_way() -> None:
    """Python has one module of each name, and a program's own comes before Perron's package."""
    home = Path(__file__).resolve().parent
    for name in ("desk", "railway", "resources", "solver", "storage"):
        spec = find_spec(name)
        if spec is None or not (spec.origin or spec.submodule_search_locations):
            continue
        found = Path(spec.origin or next(iter(spec.submodule_search_locations or ())))
        if found.resolve() != (home / name / "__init__.py").resolve():
            culprit = found.parent if found.name == "__init__.py" else found
            raise ImportError(
                f"{culprit} is in the way: Perron has a package of its own named {name}."
                " Rename it, or move it into a package of your program.",
                name=name,
                path=str(culprit),
            )


_check_nothing_is_in_the_way()

from desk.api.day import Day, Station, load_station
from desk.api.events import (
    Arrival,
    Cancellation,
    Closure,
    Delay,
    Departure,
    Diversion,
    EndHere,
    ForbiddenLink,
    Link,
    Pin,
    Reserve,
    Sharing,
    ShortTurn,
    Shunt,
    Staging,
    StartHere,
)
from desk.api.results import Call, Card, Connection, Proposal, ShuntMove
from railway.errors import InputError, PerronError
from railway.version import VERSION

__all__ = [
    "Arrival",
    "Call",
    "Cancellation",
    "Card",
    "Closure",
    "Connection",
    "Day",
    "Delay",
    "Departure",
    "Diversion",
    "EndHere",
    "ForbiddenLink",
    "InputError",
    "Link",
    "PerronError",
    "Pin",
    "Proposal",
    "Reserve",
    "Sharing",
    "ShortTurn",
    "Shunt",
    "ShuntMove",
    "Staging",
    "StartHere",
    "Station",
    "load_station",
]

__version__ = VERSION
