"""Which line an express takes, where a timetable lists other stops with no times or places."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator

from railway.inference.published import Place, StopTime
from railway.inference.workings import Working


def first_stops_by_order(
    workings: list[Working], neighbours: Collection[Place]
) -> dict[Place, Place]:
    """For each next stop that other trains reach later, the first stop of the directest of them.

    They must have a track in common: a suburban line beside the main line is another line.
    """
    tracks: dict[Place, set[str | None]] = defaultdict(set)
    ways: Counter[tuple[Place, int, Place]] = Counter()
    for track, (first, *further) in _ways_out(workings):
        tracks[first].add(track)
        ways.update((place, stops, first) for stops, place in enumerate(further))
    nearer: dict[Place, Place] = {}

    def first_stop(place: Place) -> Place:
        return first_stop(nearer[place]) if place in nearer else place

    for place, _, by in sorted(ways, key=lambda way: (way[1], -ways[way], way[2].id)):
        is_open = place in neighbours and by in neighbours and place not in nearer
        if is_open and tracks[place] & tracks[by] and first_stop(by) is not place:
            nearer[place] = by
    return {place: first_stop(place) for place in nearer}


def _ways_out(workings: list[Working]) -> Iterator[tuple[str | None, list[Place]]]:
    """Each train's track, with its stops before the station and after it, the nearest first."""
    for working in workings:
        for call in working.calls:
            times = call.trip.stop_times
            for way in (times[: call.index][::-1], times[call.index + 1 :]):
                if places := _untimed(way):
                    yield working.train.track, places


def _untimed(times: tuple[StopTime, ...]) -> list[Place]:
    return [time.stop.place for time in times if time.untimed]
