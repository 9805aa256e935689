"""Reading and writing one cell. A parser raises ValueError with the cause, in the user's words."""

import datetime
import math
import re

from railway.clock import HOUR, MINUTE
from railway.words import tr

_TIME = re.compile(r"(\d{1,2})[:.](\d\d)(?:[:.](\d\d))?")
_YES, _NO = {"yes", "true", "1", "ano"}, {"no", "false", "0", "ne"}


def text(cell: str) -> str:
    return cell


def name(cell: str) -> str:
    """A train's or track's name, undoing a spreadsheet's `424.0`."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", cell)


def names(cell: str) -> tuple[str, ...]:
    return tuple(name(part.strip()) for part in cell.split("|") if part.strip())


def signed_number(cell: str) -> float:
    try:
        value = float(cell.replace(",", "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise ValueError(tr("'{cell}' is not a number", cell=cell))
    return value


def number(cell: str) -> float:
    if (value := signed_number(cell)) < 0:
        raise ValueError(tr("'{cell}' must not be negative", cell=cell))
    return value


def count(cell: str) -> int:
    if not (value := number(cell)).is_integer():
        raise ValueError(tr("'{cell}' is not a whole number", cell=cell))
    return int(value)


def share(cell: str) -> float:
    if (value := number(cell)) > 1:
        raise ValueError(tr("'{cell}' must lie between 0 and 1", cell=cell))
    return value


def duration(cell: str) -> int:
    """Minutes, as whole seconds."""
    return round(number(cell) * MINUTE)


def time(cell: str) -> int:
    match = _TIME.fullmatch(cell)
    if not match or int(match[2]) > 59 or int(match[3] or 0) > 59:
        raise ValueError(tr("'{cell}' is not a time such as 06:05 or 24:20:30", cell=cell))
    return int(match[1]) * HOUR + int(match[2]) * MINUTE + int(match[3] or 0)


def date(cell: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(cell)
    except ValueError:
        raise ValueError(tr("'{cell}' is not a date such as 2019-06-04", cell=cell)) from None


def flag(cell: str) -> bool:
    if cell.casefold() not in _YES | _NO:
        raise ValueError(tr("'{cell}' is neither yes nor no", cell=cell))
    return cell.casefold() in _YES


def from_number(value: float | None) -> str:
    return "" if value is None else f"{value:.10g}"


def from_duration(seconds: float | None) -> str:
    """Minutes, with enough digits to read back the same second."""
    return "" if seconds is None else from_number(round(seconds / MINUTE, 3))
