"""The stations and dates in a timetable of any format, and finding the one that is meant."""

from collections.abc import Callable, Collection, Iterable
from datetime import date
from difflib import get_close_matches
from itertools import groupby
from typing import NamedTuple

from railway.errors import InputError
from railway.inference.published import Place, Stop
from railway.layout.names import words
from railway.words import tr

Progress = Callable[[float], None]
"""Told how much of a source has been read, from 0 to 1. It may raise, to stop the reading."""

_NAMES_OFFERED = 5
_PERIODS_NAMED = 4


class NoTrainsError(InputError):
    """The source is sound, but has no train at that station on that day."""


class Contents(NamedTuple):
    """The stations where trains call, by name, and the dates on which any train runs."""

    places: list[Place]
    dates: list[date]


def in_order(places: Iterable[Place]) -> list[Place]:
    return sorted(places, key=lambda place: (place.name, place.id))


def only_place(places: Collection[Place], name: str) -> Place:
    """The one station that a name has matched."""
    first, *others = sorted(places, key=lambda place: place.id)
    if others:
        cause = tr("several stations are named {name}; give the id of one: {ids}",
                   name=name, ids=", ".join(place.id for place in (first, *others)))  # fmt: skip
        raise InputError(cause)
    return first


def no_trains_on(day: date, name: str, dates: Iterable[date]) -> NoTrainsError:
    """`dates` are those on which the station has trains."""
    return NoTrainsError(
        tr("no train calls at {name} on {date}; the feed has trains there on {dates}",
           name=name, date=day, dates=describe_dates(dates, day))
    )  # fmt: skip


def matching_places(stops: Collection[Stop], name: str) -> set[Place]:
    """The station with this id, or else those with this name or a stop of this name or id."""
    folded = fold(name)
    return (
        {stop.place for stop in stops if stop.place.id == name != stop.place.name}
        or {stop.place for stop in stops if fold(stop.place.name) == folded}
        or {stop.place for stop in stops if fold(stop.name) == folded}
        or {stop.place for stop in stops if stop.id == name}
    )


def search_places(places: Iterable[Place], text: str) -> list[Place]:
    """The stations whose names hold every word typed, the closest first."""
    typed = fold(text)
    names = {place: fold(place.name) for place in places}
    found = [place for place, name in names.items() if all(word in name for word in typed.split())]
    return sorted(found, key=lambda place: (not names[place].startswith(typed), names[place]))


def unknown_station(name: str, known: Collection[Place]) -> NoTrainsError:
    """Names that hold what was typed are offered first, then those spelt most like it."""
    by_folded = {fold(place.name): place.name for place in known}
    nearest = [place.name for place in search_places(known, name)]
    alike = get_close_matches(fold(name), by_folded, _NAMES_OFFERED, cutoff=0.6 if nearest else 0)
    nearest += [by_folded[key] for key in alike]
    cause = tr("no train calls at a station named {name}", name=name)
    if not nearest:
        return NoTrainsError(cause)
    names = ", ".join([*dict.fromkeys(nearest)][:_NAMES_OFFERED])
    return NoTrainsError(tr("{cause} (nearest: {names})", cause=cause, names=names))


def fold(name: str) -> str:
    """A name without its case, accents and punctuation."""
    return " ".join(words(name))


def describe_dates(dates: Iterable[date], near: date) -> str:
    """The unbroken periods nearest to a date, and the whole span where there are more."""
    runs = groupby(enumerate(dates), key=lambda each: each[1].toordinal() - each[0])
    periods = [(days[0], days[-1]) for days in ([day for _, day in run] for _, run in runs)]
    nearest = sorted(periods, key=lambda ends: min(abs(end - near) for end in ends))
    named = ", ".join(_period(*ends) for ends in sorted(nearest[:_PERIODS_NAMED]))
    if len(periods) <= _PERIODS_NAMED:
        return named
    span = _period(periods[0][0], periods[-1][1])
    return tr("{nearest}, and others in {span}", nearest=named, span=span)


def _period(first: date, last: date) -> str:
    return str(first) if first == last else tr("{first} to {last}", first=first, last=last)
