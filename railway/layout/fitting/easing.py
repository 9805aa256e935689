"""What a published day proves of a layout, where the map could not say."""

from dataclasses import replace

from railway.clock import MINUTE, minutes
from railway.inference.notes import Notes
from railway.judging.judge import evaluate
from railway.running.situation import Situation
from railway.station.model import Station
from railway.station.ways import headway
from railway.words import tr

# In metres: a track this long has room for two short trains.
_LONG_TRACK = 350
# Trains that are closer than this are a fault of the fitting, and no proof of the signalling.
_LEAST_HEADWAY = MINUTE


def with_workable_headways(station: Station, notes: Notes) -> Station:
    """A line with no headway of its own gets a shorter one, where its trains are that close."""
    closest: dict[str, int] = {}
    for conflict in evaluate(Situation(station)).conflicts:
        if conflict.held in ("in", "out") and station.line(conflict.resource).headway is None:
            gap = abs(conflict.holds[0].start - conflict.holds[1].start)
            if gap >= _LEAST_HEADWAY:
                closest[conflict.resource] = min(gap, closest.get(conflict.resource, gap))
    notes.add(
        tr("Headways are the longest that the published day allows, in minutes"),
        [f"{line} {minutes(gap)}" for line, gap in closest.items()],
    )
    lines = (replace(o, headway=closest.get(o.name, o.headway)) for o in station.line_tracks)
    return replace(station, line_tracks=tuple(lines))


def with_opposing_trains_apart(station: Station, notes: Notes) -> Station:
    """A line that some train takes against its direction needs guarding as a single track does."""
    against = [
        (train.name, line)
        for train in station.trains
        for line, outbound in ((train.from_line, False), (train.to_line, True))
        if not station.line(line).carries(outbound=outbound)
    ]
    notes.add(
        tr("These trains can reach their track only against the direction of a line"),
        [f"{train} ({line})" for train, line in against],
    )
    lines = tuple(
        replace(line, single_track=line.single_track or headway(station, line.name) or None)
        if any(line.name == name for _, name in against)
        else line
        for line in station.line_tracks
    )
    return replace(station, line_tracks=lines)


def with_shared_tracks(station: Station, notes: Notes) -> Station:
    """A long track on which the timetable has two trains at once is taken to hold both."""
    clashes = evaluate(Situation(station)).conflicts
    crowded = {conflict.resource for conflict in clashes if conflict.kind == "track"}
    shared = [
        track.name
        for track in station.tracks
        if track.name in crowded and not track.shared and (track.length or 0) >= _LONG_TRACK
    ]
    notes.add(
        tr("The timetable has two trains at once on these long tracks, so they are shared"), shared
    )
    tracks = (replace(t, shared=True) if t.name in shared else t for t in station.tracks)
    return replace(station, tracks=tuple(tracks))
