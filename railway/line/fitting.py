"""A published timetable runs, so the line has the tracks and the headway that it needs."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from operator import add

from railway.clock import MINUTE, minutes
from railway.inference.notes import Notes
from railway.line.check import judge
from railway.line.model import Line, LineTrain, Times
from railway.line.open_line import OpenLine
from railway.line.paths import PASSING_GRAIN, cheapest_path, most_at_once
from railway.words import tr

# Published times are rounded, so a few conflicts prove nothing and get no track of their own.
TRAINS_PER_CONFLICT = 100
# Tracks are counted at the least of these. Sparse traffic is no evidence for more than the last.
_HEADWAYS = 60, 90, 120, 150, 180
# How far a passing time may be from that at an even speed, and how much of a run's time it keeps.
_EASING = 3 * MINUTE
_LEAST_SHARE = 2 / 3
# Beyond this, it is the timetable that is doubted.
_MOST_TRACKS = 8


@dataclass(frozen=True)
class Evidence:
    """What the source states, as against what was worked out from it."""

    # By train, the stations at which its times are published.
    calls: Mapping[str, Collection[int]]
    # By station, how many tracks are named.
    named_tracks: Mapping[int, int]


def fitted(line: Line, evidence: Evidence, notes: Notes) -> Line:
    """The line with the fewest tracks, and then the longest headway, that carry its trains.

    No published time is changed. A passing time is moved before a track is added for it.
    """
    even, line = line.train_by_name, _with_headway(line, _HEADWAYS[0])
    allowed = len(line.trains) // TRAINS_PER_CONFLICT
    while (clashes := _clashes(eased := _eased(line, evidence))).total() > allowed:
        if (wider := _widened(line, clashes)) == line:
            break
        line = wider
    for headway in _HEADWAYS[1:]:
        spaced = _eased(_with_headway(line, headway), evidence)
        if _clashes(spaced).total() > clashes.total():
            break
        eased = spaced
    line = with_station_tracks(eased, evidence)
    _report(line, sum(train != even[train.name] for train in line.trains), notes)
    return line


def _with_headway(line: Line, headway: int) -> Line:
    return replace(line, settings=replace(line.settings, headway=headway))


def _clashes(line: Line) -> Counter[int]:
    """How many runs find no track, by section."""
    return Counter(last.run.section for _, last in OpenLine(line).fill(line.wanted) if last.run)


def _widened(line: Line, clashes: Counter[int]) -> Line:
    """One more track each way in the sections that lack one most often."""
    lacking = {
        section: count
        for section, count in clashes.items()
        if line.stations[section].line_tracks < _MOST_TRACKS
    }
    stations = (
        replace(station, line_tracks=station.line_tracks + 2, working="by direction")
        if 2 * lacking.get(section, 0) > max(lacking.values(), default=0)
        else station
        for section, station in enumerate(line.stations)
    )
    return replace(line, stations=tuple(stations))


def _eased(line: Line, evidence: Evidence) -> Line:
    """The trains that clash pass their stations a little sooner or later, where that helps."""
    open_line, trains = OpenLine(line), dict(line.train_by_name)
    crowds = [(*others, last) for others, last in open_line.fill(line.wanted)]
    for name in dict.fromkeys(passage.train for crowd in crowds for passage in crowd):
        train = trains[name]
        open_line.remove(train, train.times)
        times = [*train.times]
        calls = [i for i, place in enumerate(train.stations) if place in evidence.calls[name]]
        for first, last in pairwise(calls):
            for index, time in enumerate(_passing(open_line, train, first, last), first + 1):
                times[2 * index : 2 * index + 2] = time, time
        trains[name] = replace(train, times=tuple(times))
        open_line.add(train, trains[name].times)
    return replace(line, trains=tuple(trains.values()))


def _passing(open_line: OpenLine, train: LineTrain, first: int, last: int) -> Times:
    """The nearest passing times between two of its calls that are clear, if any must and can be."""
    runs, even = train.runs[first:last], train.times[2 * first + 1 : 2 * last + 1]
    even = even[0], *even[1::2]

    def allows(index: int, shift: int, following: int) -> bool:
        departure, arrival = even[index] + shift, even[index + 1] + following
        slow_enough = arrival - departure >= _LEAST_SHARE * (even[index + 1] - even[index])
        return slow_enough and open_line.is_free(train, runs[index], departure, arrival)

    if all(allows(index, 0, 0) for index in range(len(runs))):
        return ()
    passes = [range(-_EASING, _EASING + 1, PASSING_GRAIN)] * (len(runs) - 1)
    shifts = cheapest_path([[0], *passes, [0]], lambda _, shift: abs(shift), allows)
    return tuple(map(add, even, shifts))[1:-1] if shifts else ()


def with_station_tracks(line: Line, evidence: Evidence) -> Line:
    """As many as are named, as the timetable needs at once, or as run through; and at least two."""
    stays = defaultdict(list)
    for train in line.trains:
        for place, arrival, departure in train.stays(train.times):
            stays[place].append((arrival, departure + line.release, 1))

    def tracks(place: int) -> int:
        beside = line.stations[:-1][max(0, place - 1) : place + 1]
        through = min(station.line_tracks for station in beside)
        return max(through, evidence.named_tracks.get(place, 0), most_at_once(stays[place]))

    stations = (replace(each, tracks=tracks(place)) for place, each in enumerate(line.stations))
    return replace(line, stations=tuple(stations))


def _report(line: Line, eased: int, notes: Notes) -> None:
    notes.say(tr("Double track is assumed, even where the line may be single."))
    notes.add(tr("The timetable needs more tracks, and there may be more still"), [*_wider(line)])
    notes.say(
        tr(
            "The longest headway up to {most} min that the timetable keeps is {minutes} min.",
            minutes=minutes(line.settings.headway),
            most=minutes(_HEADWAYS[-1]),
        )
    )
    if eased:
        notes.say(tr("Trains whose passing times are eased to clear others: {n}.", n=eased))
    if left := len(judge(line, line.wanted).conflicts):
        notes.say(tr("Conflicts that are left in the published day: {n}.", n=left))


def _wider(line: Line) -> Iterator[str]:
    """Each stretch of more than two tracks, and how many trains are the evidence for it."""
    stations = (replace(each, line_tracks=max(2, each.line_tracks - 2)) for each in line.stations)
    narrow = replace(line, stations=tuple(stations))
    lacking = [last for _, last in OpenLine(narrow).fill(line.wanted)]
    for sections, tracks in line.stretches():
        if tracks > 2:
            trains = {each.train for each in lacking if each.run and each.run.section in sections}
            yield tr("{stretch} has {tracks} (trains that need them: {n})",
                     stretch=line.between(sections), tracks=tracks, n=len(trains))  # fmt: skip
