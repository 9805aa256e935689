"""A layout and a timetable make one station. Every guess on the way is reported."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from railway.clock import hm
from railway.inference.notes import Notes
from railway.judging.judge import evaluate
from railway.layout.fitting.easing import (
    with_opposing_trains_apart,
    with_shared_tracks,
    with_workable_headways,
)
from railway.layout.fitting.lines import as_before, with_lines
from railway.layout.fitting.rules import with_rules_of
from railway.layout.fitting.tracks import match_tracks
from railway.running.situation import Situation
from railway.station.fit import usable_tracks
from railway.station.model import Station
from railway.station.stock import timetabled_stock
from railway.station.timetable import Train
from railway.words import tr


@dataclass(frozen=True)
class Fitted:
    """The station, and a sentence for each guess."""

    station: Station
    guesses: tuple[str, ...]


def fit_timetable(layout: Station, timetable: Station) -> Fitted:
    """The timetable's trains and connections on the layout, whose other tables are kept.

    A train that the layout has already, at the same times and track, keeps its lines, and
    whatever else the timetable does not say: someone may have corrected them.
    """
    notes = Notes()
    tracks, names = match_tracks(layout, timetable, notes)
    trains = tuple(_carried_over(layout, train, names) for train in timetable.trains)
    # A live feed finds the station, and a change of track, by the timetable's own stop ids.
    stops = tuple(replace(s, track=names.get(s.track, s.track)) for s in timetable.stops)
    layout = with_rules_of(replace(layout, tracks=tracks, stops=stops), timetable, names)
    timetable = replace(timetable, tracks=tracks, trains=trains, routes=(), sidings=())
    station = _without_misfits(with_lines(layout, timetable, notes), notes)
    station = with_opposing_trains_apart(station, notes)
    station = with_shared_tracks(with_workable_headways(station, notes), notes)
    _report_conflicts(station, notes)
    return Fitted(station, tuple(notes.sentences))


def _carried_over(layout: Station, train: Train, names: Mapping[str, str]) -> Train:
    allowed = tuple(dict.fromkeys(names[name] for name in train.allowed_tracks if name in names))
    train = replace(train, track=names.get(train.track or ""), allowed_tracks=allowed)
    if not (old := as_before(layout, train)):
        return train
    return replace(
        train,
        track=train.track or old.track,
        length=train.length or old.length,
        allowed_tracks=train.allowed_tracks or old.allowed_tracks,
        passengers=train.passengers or old.passengers,
        stock_type=train.stock_type or old.stock_type,
    )


def _without_misfits(station: Station, notes: Notes) -> Station:
    """Stock that no track can take loses what rules them out, since the day must still open."""
    misfits = {
        train.name
        for stock in timetabled_stock(station)
        if not usable_tracks(station, stock)
        for train in stock.trains
    }
    trains = tuple(
        replace(t, from_line="", to_line="", length=None, allowed_tracks=())
        if t.name in misfits
        else t
        for t in station.trains
    )
    _list_all(
        tr("No track fits these trains, so they are left without lines or length"),
        sorted(misfits),
        notes,
    )
    return replace(station, trains=trains)


def _report_conflicts(station: Station, notes: Notes) -> None:
    conflicts = evaluate(Situation(station)).conflicts
    unfit = [f"{each.trains[0]} ({each})" for each in conflicts if each.kind == "unfit"]
    _list_all(tr("These trains do not fit their planned track"), unfit, notes)
    notes.add(
        tr("These conflicts remain in the published day"),
        [f"{each} ({hm(each.start)})" for each in conflicts if each.kind != "unfit"],
    )


def _list_all(guess: str, cases: Sequence[str], notes: Notes) -> None:
    if cases:
        notes.say(f"{guess}: {', '.join(cases)}.")
