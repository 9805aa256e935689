"""What the panel says about the thing under the pointer."""

from collections.abc import Iterator

from desk.day.steps import diversion_lines, stock_lines
from gui.schematic.marks import Badge, Marker, Place, closed_for, closed_places
from gui.schematic.scene import Scene
from gui.schematic.traffic import sightings
from railway.clock import hm, minutes
from railway.running.moves import Call
from railway.station.model import Station
from railway.station.ways import headway
from railway.words import later, tr

_MOST_LISTED = 6
_PHASES = {
    "approaching": later("Approaching the entry signal"),
    "waiting": later("Waiting at the entry signal"),
    "entering": later("Running into the station"),
    "standing": later("At the platform"),
    "expected": later("Its stock is being brought in"),
    "gone": later("Its stock is being taken away"),
    "parked": later("On the siding"),
    "leaving": later("Leaving the station"),
}


def describe(scene: Scene, thing: Badge | Marker | Place) -> list[str]:
    if isinstance(thing, Badge):
        phase = [tr(_PHASES[thing.sighting.phase])] if thing.sighting else []
        evaluation = scene.moment.evaluation
        stock = stock_lines(thing.call, evaluation) if evaluation else ()
        return [thing.call.train.name, *phase, *_call(thing.call), *stock]
    if isinstance(thing, Marker):
        return [f"{hm(c.start)}  {c}" for c in thing.conflicts[:_MOST_LISTED]]
    return [*_place(scene.layout.topology.station, thing), *_state(scene, thing)]


def _call(call: Call) -> Iterator[str]:
    train = call.train
    if train.track in (None, call.track):
        yield tr("Track {name}", name=call.track)
    else:
        yield tr("Track {name}, planned {planned}", name=call.track, planned=train.track)
    if call.arrival is not None:
        time = _with_delay(call.arrival, call.arrival_delay)
        yield _with_place(tr("Arrives {time}", time=time), "←", train.origin or train.from_line)
    if call.signal_wait:
        yield tr("Waits {minutes} min at the signal", minutes=minutes(call.signal_wait))
    if call.departure is not None:
        time = _with_delay(call.departure, call.departure_delay)
        yield _with_place(tr("Departs {time}", time=time), "→", train.destination or train.to_line)
    yield from diversion_lines(call)
    if others := [other.name for other in call.stock.trains if other is not train]:
        yield tr("Same stock as {trains}", trains=", ".join(others))


def _with_delay(time: int, delay: int) -> str:
    return f"{hm(time)} (+{minutes(delay)})" if delay > 0 else hm(time)


def _with_place(text: str, arrow: str, place: str) -> str:
    return f"{text}  {arrow} {place}" if place else text


def _place(station: Station, place: Place) -> Iterator[str]:
    if place.kind == "track":
        yield tr("Track {name}", name=place.name)
        if platform := station.platform_name(place.name):
            yield tr("Platform {name}", name=platform)
        if (length := station.track(place.name).length) is not None:
            yield f"{length:g} m"
    elif place.kind == "section":
        yield tr("Section {name}", name=place.name)
        if station.settings.throat_assumed:
            yield tr("This throat is assumed: the real one is not known.")
    elif place.kind == "siding":
        yield place.name
        if (length := station.siding_by_name[place.name].length) is not None:
            yield f"{length:g} m"
    else:
        yield tr("Line {name}", name=place.name) if place.name else tr("Trains that name no line")
        yield from _line(station, place.name) if place.name else ()


def _line(station: Station, name: str) -> Iterator[str]:
    line = station.line(name)
    if line.direction:
        yield tr("Arrivals only") if line.direction == "in" else tr("Departures only")
    if line.single_track:
        yield tr("Single track for {minutes} min", minutes=minutes(line.single_track))
    if gap := headway(station, name):
        yield tr("Headway {minutes} min", minutes=minutes(gap))
    if line.group:
        yield tr("In the group {name}", name=line.group)


def _state(scene: Scene, place: Place) -> Iterator[str]:
    evaluation, time = scene.moment.evaluation, scene.moment.time
    for closure in scene.moment.closures:
        is_here = place in closed_places(scene.layout.topology.station, closure)
        if is_here and (time is None or time < closure.end):
            yield closed_for(closure)
    if evaluation is None or time is None:
        return
    topology = scene.layout.topology
    if place.kind == "line":
        for seen in sightings(topology, evaluation, time, blocked=scene.moment.stopped):
            if seen.is_outside and seen.call.from_line == place.name:
                yield f"{seen.call.train.name}: {tr(_PHASES[seen.phase])}"
    elif place.kind == "track":
        calls = evaluation.calls.values()
        coming = [
            c for c in calls if c.occupied_from > time and topology.row_name(c.track) == place.name
        ]
        if coming:
            call = min(coming, key=lambda call: call.occupied_from)
            yield tr(
                "Next: {train}, from {time}", train=call.train.name, time=hm(call.occupied_from)
            )
