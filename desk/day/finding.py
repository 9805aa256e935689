"""Finding a train or a place from the little that a dispatcher in a hurry types."""

import re
from typing import NamedTuple

from desk.day.events import place_name
from railway.clock import MINUTE
from railway.errors import InputError, with_nearest
from railway.judging.judge import Judge
from railway.running.situation import Closable, closable
from railway.station.model import Station
from railway.station.timetable import Train
from railway.words import tr

_NUMBER = re.compile(r"\d+")
_TIME = re.compile(r"\d:\d\d")
_WITH_MINUTES = re.compile(r"(.+?)(?:\s+|\s*(?=\+))([+-]?\d+(?:[.,]\d+)?)")


class Typed(NamedTuple):
    """A train, and the seconds late if minutes were typed."""

    train: str
    # None where only a train was typed.
    delay: int | None


def read_typed(judge: Judge, text: str) -> Typed:
    """`424` finds a train and `424 12` makes it 12 min late. A delay never goes to a guess."""
    text = text.strip()
    if named := _named(judge, text):
        return Typed(_nearest_run(judge, named[0]).name, None)
    if (match := _WITH_MINUTES.fullmatch(text)) and (named := _named(judge, match[1])):
        seconds = round(float(match[2].replace(",", ".")) * MINUTE)
        return Typed(_nearest_run(judge, _the_one(judge, named)).name, seconds)
    if similar := _similar(judge, text):
        return Typed(similar[0].name, None)
    name = match[1] if match else text
    cause = tr("there is no train {name}", name=name)
    raise InputError(with_nearest(cause, name, judge.station.train_by_name))


def train_named(judge: Judge, text: str) -> str:
    """The train with this name or number."""
    named = _named(judge, text)
    return (_the_one(judge, named) if named else judge.station.train(text.strip())).name


def places(station: Station) -> dict[str, tuple[Closable, str]]:
    """What can be closed, by its full name."""
    names = closable(station)
    return {place_name(kind, name): (kind, name) for kind in names for name in names[kind]}


def place_named(station: Station, text: str) -> tuple[Closable, str]:
    """`Section E8`, or `e8` where only one place has that name."""
    known, wanted = places(station), _folded(text)
    if text in known:
        return known[text]
    found = [full for full, (_, name) in known.items() if wanted in map(_folded, (full, name))]
    if len(found) > 1:
        names = ", ".join(found)
        raise InputError(tr("that could be any of {trains}: type the whole name", trains=names))
    if not found:
        cause = tr("there is no track, section, line or siding {name}", name=text.strip())
        raise InputError(with_nearest(cause, text, (name for _, name in known.values())))
    return known[found[0]]


def _named(judge: Judge, text: str) -> list[Train]:
    trains, wanted = judge.station.trains, _folded(text)
    if text in judge.station.train_by_name:
        return [judge.station.train(text)]
    found = [train for train in trains if _folded(train.name) == wanted]
    found = found or [train for train in trains if _folded(train.category + train.name) == wanted]
    found = found or [train for train in trains if train_number(train.name) == wanted]
    return _soonest_first(judge, found)


def _nearest_run(judge: Judge, train: Train) -> Train:
    """Round midnight a number may run on two days, and means the train that is at hand."""
    others = (judge.station.train_by_name.get(f"{train.name} ({day:+}d)") for day in (-1, 1))
    return _soonest_first(judge, [train, *filter(None, others)])[0]


def _similar(judge: Judge, text: str) -> list[Train]:
    wanted = _folded(text)
    found = [
        train
        for train in judge.station.trains
        if any(wanted in _folded(word) for word in (train.name, train.origin, train.destination))
    ]
    return _soonest_first(judge, found)


def _the_one(judge: Judge, trains: list[Train]) -> Train:
    """One number may stand for the halves of one stock, or for a train that is long gone."""
    calls = judge.in_force.calls
    coming = [train for train in trains if not _is_gone(judge, train)] or trains
    stocks = {calls[t.name].stock.name if t.name in calls else t.name for t in coming}
    if len(stocks) > 1:
        names = ", ".join(train.name for train in coming[:5])
        raise InputError(tr("that could be any of {trains}: type the whole name", trains=names))
    return min(coming, key=lambda train: (train.arrival is None, train.time))


def _soonest_first(judge: Judge, trains: list[Train]) -> list[Train]:
    now = judge.situation.now or 0
    return sorted(trains, key=lambda train: (_is_gone(judge, train), abs(train.time - now)))


def _is_gone(judge: Judge, train: Train) -> bool:
    now, call = judge.situation.now, judge.in_force.calls.get(train.name)
    return now is not None and (call.occupied_until if call else train.time) <= now


def _folded(text: str) -> str:
    return "".join(text.casefold().split())


def train_number(name: str) -> str | None:
    """The longest run of digits: `S8 3967` is train 3967. `F2 20:10` has no number."""
    return None if _TIME.search(name) else max(_NUMBER.findall(name), key=len, default=None)
