"""How long a change of trains takes, by a timetable's rules."""

from collections import Counter, defaultdict
from dataclasses import replace

from railway.clock import minutes
from railway.inference.notes import Notes
from railway.inference.published import Rule, Timetable
from railway.inference.tracks import WalkingTimes
from railway.inference.workings import Working
from railway.station.model import Station
from railway.words import tr


def walking_times(rules: list[Rule], workings: list[Working], timetable: Timetable) -> WalkingTimes:
    """Times between tracks. A rule that names a track overrides one for the whole station."""
    used = {working.train.track for working in workings if working.train.track}
    tracks = defaultdict(set, {"": used})
    for working in workings:
        for call in working.calls if working.train.track else ():
            tracks[call.time.stop.id].add(working.train.track or "")
    for stop in timetable.stops:
        if stop.place is timetable.place and stop.track in used:
            tracks[stop.id].add(stop.track)
    return {
        (start, end): rule.seconds
        for rule in sorted(rules, key=lambda rule: rule.specificity)
        if rule.is_general and rule.seconds is not None
        for start in tracks[rule.start.stop]
        for end in tracks[rule.end.stop]
    }


def with_transfer_times(
    station: Station, rules: list[Rule], walks: WalkingTimes, notes: Notes
) -> Station:
    """The commonest times become the settings, and the others rows of the `transfers` table."""
    given = [rule.seconds for rule in rules if rule.is_general and rule.seconds is not None]
    if not given:
        notes.say(tr("The feed gives no transfer times, so the usual ones apply."))
        return station
    between: dict[tuple[str, str], int] = {}
    for (start, end), time in walks.items():
        pair = station.platform_name(start), station.platform_name(end)
        between[pair] = max(time, between.get(pair, 0))
    transfer = _commonest([time for (a, b), time in between.items() if a != b] or given)
    short = _commonest([time for (a, b), time in between.items() if a == b] or [transfer])
    others = {(a, b): t for (a, b), t in between.items() if t != (short if a == b else transfer)}
    # A time in the table counts both ways unless the way back is there too.
    others |= {(b, a): between[b, a] for a, b in others if (b, a) in between}
    notes.say(
        tr("Transfers take {long} min, or {short} min at one platform, as the feed says.",
           long=minutes(transfer), short=minutes(short))
    )  # fmt: skip
    settings = replace(station.settings, transfer=transfer, short_transfer=short)
    return replace(station, settings=settings, transfers=dict(sorted(others.items())))


def _commonest(times: list[int]) -> int:
    return max(Counter(times).items(), key=lambda each: (each[1], each[0]))[0]
