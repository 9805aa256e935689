"""Whose settings, waiting times and preferences a fitted station has."""

from collections.abc import Mapping
from dataclasses import fields, replace

from railway.station.model import Station
from railway.station.settings import Settings


def with_rules_of(layout: Station, timetable: Station, tracks: Mapping[str, str]) -> Station:
    """A layout that has had trains keeps its own. A bare one takes the timetable's.

    `tracks` gives the layout's name for each of the timetable's.
    """
    offered = (p for p in timetable.preferences if {p.track, p.planned_track} <= {"", *tracks})
    preferences = (
        *layout.preferences,
        *(
            replace(p, track=tracks[p.track], planned_track=tracks.get(p.planned_track, ""))
            for p in offered
        ),
    )
    kept = (p for p in preferences if not p.train or p.train in timetable.train_by_name)
    categories = {each.name: each for each in (*timetable.categories, *layout.categories)}
    return replace(
        layout,
        settings=_settings(layout, timetable.settings),
        categories=tuple(categories.values()),
        waiting={**timetable.waiting, **layout.waiting},
        transfers=layout.transfers or _transfers(layout, timetable, tracks),
        preferences=tuple(dict.fromkeys(kept)),
    )


def _settings(layout: Station, offered: Settings) -> Settings:
    own, usual = layout.settings, Settings()
    if layout.trains:
        return replace(own, date=offered.date, timezone=own.timezone or offered.timezone)
    stated = {
        field.name: value
        for field in fields(own)
        if (value := getattr(own, field.name)) != getattr(usual, field.name)
    }
    return replace(
        replace(offered, **stated),
        name=offered.name or own.name,
        note=f"{own.note} {offered.note.removeprefix(own.note).strip()}".strip(),
        throat_assumed=own.throat_assumed,
    )


def _transfers(
    layout: Station, timetable: Station, tracks: Mapping[str, str]
) -> dict[tuple[str, str], int]:
    """The two may name their platforms differently, so they are matched by their tracks."""
    platforms = [(timetable.platform_name(a), layout.platform_name(b)) for a, b in tracks.items()]
    return {
        (start, end): time
        for old_start, start in platforms
        for old_end, end in platforms
        if start and end and (time := timetable.transfers.get((old_start, old_end))) is not None
    }
