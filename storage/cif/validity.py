"""When a schedule or an association applies, and which of several does."""

import datetime
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from railway.words import tr
from storage.cif.files import Record
from storage.period import Period

T = TypeVar("T")

_CANCELLED = "C"
# A cancellation beats a new schedule and an overlay, and they beat the permanent one.
_PRECEDENCE = (_CANCELLED, "N", "O", "P")
_DELETE = "D"


class Version(NamedTuple, Generic[T]):
    kind: str
    period: Period
    content: T


class Versions(Generic[T]):
    """The permanent version of each thing, and the short-term ones laid over it."""

    def __init__(self) -> None:
        self._versions: dict[tuple[str, ...], dict[tuple[str, str], Version[T]]] = {}

    def take(self, record: Record, key: tuple[str, ...], column: int, content: T) -> Period | None:
        """Add, revise or delete one. Its two dates and its weekdays begin at the `column`."""
        text, versions = record.text, self._versions.setdefault(key, {})
        first, kind = text[column : column + 6], text[79]
        if kind not in _PRECEDENCE:
            raise record.fault(tr("column 80 must be P, O, N or C"))
        if text[2] == _DELETE:
            versions.pop((first, kind), None)
            return None
        try:
            period = _period(text[column : column + 19])
        except ValueError:
            cause = tr("{text} is not two dates as YYMMDD and seven days as 1 or 0",
                       text=text[column : column + 19])  # fmt: skip
            raise record.fault(cause) from None
        versions[first, kind] = Version(kind, period, content)
        return period

    def on(self, date: datetime.date) -> Iterator[tuple[tuple[str, ...], list[Version[T]]]]:
        """The versions that hold for each thing that is not cancelled, the one in force first."""
        for key, versions in self._versions.items():
            held = _by_precedence(each for each in versions.values() if each.period.holds(date))
            if held and held[0].kind != _CANCELLED:
                yield key, held


def _by_precedence(versions: Iterable[Version[T]]) -> list[Version[T]]:
    """Of two overlays, the one that starts later is the more particular."""
    return sorted(versions, key=lambda v: (_PRECEDENCE.index(v.kind), -v.period.first.toordinal()))


@lru_cache(maxsize=50_000)
def _period(text: str) -> Period:
    if not set(text[12:]) <= {"0", "1"}:
        raise ValueError(text)
    last = datetime.date.max if text[6:12] == "999999" else _date(text[6:12])
    return Period(_date(text[:6]), last, tuple(day == "1" for day in text[12:]))


def _date(text: str) -> datetime.date:
    return datetime.date.fromisoformat(f"{19 if text[:2] >= '60' else 20}{text}")
