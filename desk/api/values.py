"""Names, times and numbers as a program may give them."""

from collections.abc import Callable
from numbers import Number
from typing import TypeVar

from railway.errors import InputError
from storage.tables import cells

_T = TypeVar("_T")


def as_name(name: object) -> str:
    """Tracks and trains are often known by a number."""
    return checked(cells.name, name)


def as_time(time: object) -> int:
    """Seconds, from seconds or from `HH:MM`."""
    if isinstance(time, Number):
        return round(checked(cells.number, time))
    return checked(cells.time, time)


def checked(parse: Callable[[str], _T], value: object) -> _T:
    """Values get the same checks as the cells of a table."""
    try:
        return parse(str(value))
    except ValueError as error:
        raise InputError(str(error)) from None
