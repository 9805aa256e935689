"""What every format shares: damage to its bytes, and what a station that was read must bear."""

import gzip
import lzma
from collections.abc import Callable, Sequence
from pathlib import Path
from random import Random
from typing import TypeVar

from railway.errors import InputError
from railway.judging.judge import evaluate
from railway.running.situation import Situation
from railway.station.model import Station
from storage.station.read import load_station
from storage.station.write import save_station

T = TypeVar("T")

ODD_TEXTS = (
    "", " ", "0", "-1", "1", "2", "001", "1a", "1;2", "1|2", "1/2", "1-2", "²", "٣", "ß", "-", "|",
    "=1+1", "'", '"', ",", "{0}", "%s", "\t", "\n", "\0", "\u200b", "\u00a0", "🚆", "nan", "1e999",
    "9" * 30, "x" * 300, "yes", "no", "in", "E1", "Siding 1", "East", "West",
)  # fmt: skip


def spoil(chance: Random, thing: T, ways: Sequence[Callable[[Random, T], None]]) -> T:
    """Mostly in a few ways, since one that is refused hides the rest."""
    for way in chance.choices(ways, k=chance.choice((1, 1, 2, 3, 5, 12))):
        way(chance, thing)
    return thing


def damaged(chance: Random, data: bytes) -> bytes:
    """Mostly as it is. Otherwise packed, cut short or with some bytes changed."""
    if chance.random() < 0.05:
        data = (
            gzip.compress(data, mtime=0) if chance.random() < 0.7 else lzma.compress(data, preset=0)
        )
    while data and chance.random() < 0.1:
        at = chance.randrange(len(data))
        rest = data[at + chance.choice((0, 1, 1, 1, 20, len(data))) :]
        data = data[:at] + chance.randbytes(chance.randrange(3)) + rest
    return data


def check_works(station: Station, folder: Path) -> None:
    """It is saved, opens again with all its trains, and is judged."""
    try:
        save_station(folder / "station", station)
        opened, _ = load_station(folder / "station")
    except InputError as error:
        raise AssertionError("the station that was made cannot be opened") from error
    assert len(opened.trains) == len(station.trains)
    evaluate(Situation(opened))
