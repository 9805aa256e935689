"""A record of estimates as arrays, so that millions of rows fit in memory."""

from array import array
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from hashlib import blake2b
from typing import Any

import numpy as np
from numpy.typing import NDArray

from railway.errors import InputError
from railway.words import tr
from storage import limits
from storage.estimates import Heard

Column = NDArray[Any]

# `first` and `last` are its rows. Categories and tracks are places in the lists of their names.
_CALL = np.dtype([
    ("day", "i4"), ("category", "i2"), ("planned_track", "i2"), ("track", "i2"),
    ("first", "i4"), ("last", "i4"), ("delay", "i4"), ("is_final", "?"),
])  # fmt: skip


@lru_cache(maxsize=20_000)
def _train_key(name: str) -> int:
    """A number that stands for a train's name, which is not kept: there may be millions."""
    digest = blake2b(name.encode(errors="replace"), digest_size=8).digest()
    return int.from_bytes(digest, "big", signed=True)


@dataclass(frozen=True)
class Record:
    """The calls that ran. A call's `delay` is its last: a lower bound unless `is_final`."""

    calls: Column
    # Of each row, call by call: how long before the planned time it was heard, and what it said.
    leads: Column
    estimates: Column
    # The first of each is the blank.
    categories: tuple[str, ...]
    tracks: tuple[str, ...]

    @classmethod
    def of(cls, rows: Iterable[Heard]) -> "Record":
        """The rows may come in any order. Of two that are heard at once, the later holds."""
        columns, categories, tracks = _gathered(rows)
        order = np.lexsort((-columns["lead"], columns["planned"], columns["train"], columns["day"]))
        for name in columns:
            columns[name] = columns[name][order]
        del order
        return cls(_calls(columns), columns["lead"], columns["delay"], categories, tracks)

    @property
    def days(self) -> list[int]:
        """Those with a call, in order."""
        return [int(day) for day in np.unique(self.calls["day"])]

    def split(self, day: int) -> tuple["Record", "Record"]:
        """The days before one, and the rest."""
        is_before = self.calls["day"] < day
        before, rest = self.calls[is_before], self.calls[~is_before]
        return replace(self, calls=before), replace(self, calls=rest)

    def at_lead(self, lead: int) -> tuple[Column, Column]:
        """The places of the calls then on record and still to come, and their estimates."""
        calls = self.calls
        so_far = np.concatenate(([0], np.cumsum(self.leads >= lead, dtype="i4")), dtype="i4")
        row = calls["first"] + so_far[calls["last"] + 1] - so_far[calls["first"]] - 1
        estimates = self.estimates[row]
        counts = (calls["first"] <= row) & (row < calls["last"]) & (estimates + lead >= 0)
        return np.flatnonzero(counts), estimates[counts]


def _gathered(rows: Iterable[Heard]) -> tuple[dict[str, Column], tuple[str, ...], tuple[str, ...]]:
    trains, (days, times, leads, delays) = array("q"), (array("i") for _ in range(4))
    kinds, places, cancellations = array("h"), array("h"), array("b")
    categories, tracks = {"": 0}, {"": 0}
    for day, train, category, planned, heard, delay, track, cancelled in rows:
        days.append(day)
        trains.append(_train_key(train))
        times.append(planned)
        leads.append(planned - heard)
        delays.append(delay)
        kinds.append(categories.setdefault(category, len(categories)))
        places.append(tracks.setdefault(track, len(tracks)))
        cancellations.append(cancelled)
        if (
            len(trains) > limits.RECORD_ROWS
            or len(categories) > limits.RECORD_NAMES
            or len(tracks) > limits.RECORD_NAMES
        ):
            raise InputError(tr(
                "The records pass the limit of {rows} rows, or of {names} categories or tracks.",
                rows=limits.RECORD_ROWS, names=limits.RECORD_NAMES,
            ))  # fmt: skip
    names = "day", "train", "planned", "lead", "delay", "category", "track", "cancelled"
    arrays = days, trains, times, leads, delays, kinds, places, cancellations
    columns = {name: np.asarray(each) for name, each in zip(names, arrays, strict=True)}
    return columns, tuple(categories), tuple(tracks)


def _calls(rows: dict[str, Column]) -> Column:
    """One for each run of rows with one train and planned time, unless it ends cancelled."""
    if not (count := len(rows["day"])):
        return np.zeros(0, _CALL)
    differs = [rows[name][1:] != rows[name][:-1] for name in ("day", "train", "planned")]
    breaks = np.flatnonzero(np.any(differs, axis=0)).astype("i4")
    first = np.concatenate(([0], breaks + 1), dtype="i4")
    last = np.concatenate((breaks, [count - 1]), dtype="i4")
    ran = rows["cancelled"][last] == 0
    first, last = first[ran], last[ran]
    calls = np.zeros(len(first), _CALL)
    calls["first"], calls["last"], calls["delay"] = first, last, rows["delay"][last]
    calls["day"] = rows["day"][first]
    calls["is_final"] = rows["lead"][last] + calls["delay"] <= 0
    calls["category"] = _last_named(rows["category"], first, last)
    calls["track"] = _last_named(rows["track"], first, last)
    end = count - 1
    calls["planned_track"] = _last_named(rows["track"][::-1], end - last, end - first)
    return calls


def _last_named(names: Column, first: Column, last: Column) -> Column:
    """Of each span of rows, the last name that is not blank."""
    row = np.maximum.accumulate(np.where(names > 0, np.arange(len(names), dtype="i4"), -1))[last]
    return np.where(row >= first, names[row], 0)
