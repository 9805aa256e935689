"""Reading and writing one cell. A parser raises ValueError with the cause, in the user's words."""

import datetime
import re
import unicodedata
from collections.abc import Iterable

from railway.clock import DAY, HOUR, MINUTE
from railway.words import tr
from storage import limits

_INVISIBLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ud800-\udfff\ufeff\ufffe\uffff]"
)
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE)
# Thousands set apart by a sign that cannot be the decimal mark: 1 200, 1'200 and 1.200,5.
_GROUPED = re.compile(r"[+-]?\d{1,3}([ '’]|[.,](?=\d{3}[.,]))\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_TIME = re.compile(
    r"(\d{1,2})[:.h](\d\d)(?:[:.](\d\d)(?:[.,]0+)?)? ?(?:([ap])\.? ?m\.?)?", re.IGNORECASE
)
_YEAR_FIRST = re.compile(r"(\d{4})([-/.]?)(\d\d?)\2(\d\d?)")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})")
# What people write in a cell that has nothing to say.
_BLANKS = {"", "-", "–", "—", "n/a", "null"}
_YES, _NO = {"yes", "true", "1", "ano", "pravda"}, {"no", "false", "0", "ne", "nepravda"}


def clean(cell: str) -> str:
    """The text as it looks: one kind of space, accents composed, nothing invisible."""
    if not (cell.isascii() and cell.isprintable()):
        visible = _INVISIBLE.sub("", re.sub(r"\r\n|\s", " ", cell))
        cell = unicodedata.normalize("NFC", visible.translate(_FULL_WIDTH))
    return cell.strip()


def is_blank(cell: str) -> bool:
    return cell.lower() in _BLANKS


def text(cell: str) -> str:
    return cell


def texts(cell: str) -> tuple[str, ...]:
    r"""A list separated by `|`, in which `\|` is the sign itself and `\\` a backslash."""
    parts = re.findall(r"(?:\\[\\|]|[^|])+", cell)
    return tuple(re.sub(r"\\([\\|])", r"\1", part).strip() for part in parts if part.strip())


def name(cell: str) -> str:
    """A train's or track's name, undoing a spreadsheet's `424.0` and `4.24E+02`."""
    if re.fullmatch(r"\d([.,]\d+)?E\+0\d", cell) and (value := _float(cell)).is_integer():
        return str(int(value))
    return re.sub(r"^(\d+)[.,]00?$", r"\1", " ".join(cell.split()))


def names(cell: str) -> tuple[str, ...]:
    """A list of names, each once."""
    return tuple(dict.fromkeys(map(name, texts(cell))))


def signed_number(cell: str) -> float:
    """With a decimal point or comma, and any sign between thousands that cannot be one."""
    digits = cell.replace("−", "-")
    if grouped := _GROUPED.fullmatch(digits):
        digits = digits.replace(grouped[1], "")
    if not _NUMBER.fullmatch(digits):
        raise ValueError(tr("'{cell}' is not a number", cell=cell))
    value = _float(digits)
    _check_at_most(limits.NUMBER, abs(value), cell)
    return value


def number(cell: str) -> float:
    if (value := signed_number(cell)) < 0:
        raise ValueError(tr("'{cell}' must not be negative", cell=cell))
    return abs(value)


def weight(cell: str) -> float:
    _check_at_most(limits.WEIGHT, value := number(cell), cell)
    return value


def less_unit(cell: str, unit: str) -> str:
    """The figure alone, where its unit is written after it."""
    return re.sub(rf"(?<=\d) ?{unit}\.?$", "", cell)


def length(cell: str) -> float:
    """Metres."""
    return number(less_unit(cell, "m"))


def count(cell: str) -> int:
    if not (value := number(cell)).is_integer():
        raise ValueError(tr("'{cell}' is not a whole number", cell=cell))
    return int(value)


def share(cell: str) -> float:
    """From 0 to 1, or a percentage."""
    percent = re.fullmatch(r"(.*\d) ?%", cell)
    if (value := number(percent[1]) / 100 if percent else number(cell)) > 1:
        raise ValueError(tr("'{cell}' must lie between 0 and 1", cell=cell))
    return value


def duration(cell: str) -> int:
    """Minutes, or a spreadsheet's `H:MM:SS`, as whole seconds."""
    if re.fullmatch(r"\d+:\d\d", cell):
        cause = tr("'{cell}' could be hours or minutes; write minutes, such as 2.5", cell=cell)
        raise ValueError(cause)
    if re.fullmatch(r"\d\d?:\d\d:\d\d", cell):
        seconds = time(cell)
    else:
        seconds = round(number(less_unit(cell, "min")) * MINUTE)
    _check_at_most(limits.DURATION // MINUTE, seconds / MINUTE, cell)
    return seconds


def signed_duration(cell: str) -> int:
    """Minutes either way, as whole seconds."""
    return -duration(cell[1:]) if re.match(r"[-−][\d.,]", cell) else duration(cell)


def time(cell: str) -> int:
    """Seconds from the start of the service day."""
    if match := _TIME.fullmatch(cell):
        hours, minutes, seconds = (int(part or 0) for part in match.groups()[:3])
        half = (match[4] or "").lower()
        if minutes < 60 and seconds < 60 and not (half and hours > 12):
            if half:
                hours = hours % 12 + (12 if half == "p" else 0)
            return hours * HOUR + minutes * MINUTE + seconds
    cause = tr("'{cell}' is not a time such as 06:05 or 24:20:30", cell=cell)
    if _NUMBER.fullmatch(cell) and not cell.isdecimal():
        cause = tr("{cause}; in a spreadsheet, format the column as time or text", cause=cause)
    raise ValueError(cause)


def call_time(cell: str) -> int:
    """A train that is carried over from an earlier day came at a time such as `23:50 (-1d)`."""
    if match := re.fullmatch(r"(\S+) \(-([1-9][0-9]?)d\)", cell):
        return time(match[1]) - int(match[2]) * DAY
    return time(cell)


def date(cell: str, first_year: int = 1901) -> datetime.date:
    """Year first or last. One in which day and month could change places is refused."""
    day_only = re.sub(r"[ T]0?0:00(:00)?$", "", cell)
    year = month = day = 0
    if match := _YEAR_FIRST.fullmatch(day_only):
        if match[2] or len(day_only) == len("20190604"):
            year, month, day = map(int, match.group(1, 3, 4))
    elif match := _YEAR_LAST.fullmatch(day_only):
        day, month, year = map(int, match.group(1, 3, 4))
        # With dots the day is always first; with other signs it depends on the country.
        if match[2] != "." and month > 12:
            day, month = month, day
        elif match[2] != "." and month != day <= 12:
            cause = tr("'{cell}' could be day or month first; write it as 2019-06-04", cell=cell)
            raise ValueError(cause)
    try:
        return datetime.date(year if first_year <= year < 3000 else 0, month, day)
    except ValueError:
        raise ValueError(tr("'{cell}' is not a date such as 2019-06-04", cell=cell)) from None


def flag(cell: str) -> bool:
    if (word := name(cell).casefold()) not in _YES | _NO:
        raise ValueError(tr("'{cell}' is neither yes nor no", cell=cell))
    return word in _YES


def from_names(items: Iterable[str]) -> str:
    """A list as one cell, which reads back the same."""
    return "|".join(re.sub(r"[\\|]", r"\\\g<0>", item) for item in items)


def from_number(value: float | None) -> str:
    """Blank for None."""
    return "" if value is None else f"{value:.10g}"


def from_duration(seconds: float | None) -> str:
    """Minutes, with enough digits to read back the same second."""
    return "" if seconds is None else from_number(round(seconds / MINUTE, 2))


def _float(digits: str) -> float:
    return float(digits.replace(",", "."))


def _check_at_most(limit: int, value: float, cell: str) -> None:
    if value > limit:
        raise ValueError(tr("'{cell}' is beyond the limit of {limit}", cell=cell, limit=limit))
