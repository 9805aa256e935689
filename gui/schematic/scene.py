"""All that is lit or written on the panel at one moment, placed so that nothing overlaps."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice

from gui.schematic.layout import CAPTION, Bank, Layout, Line
from gui.schematic.marks import (
    Badge,
    Lamp,
    Light,
    Marker,
    Place,
    Space,
    along,
    closed_for,
    closed_places,
    elided,
    middle,
    width_of,
)
from gui.schematic.throat import Point, Stretch
from gui.schematic.topology import Approach
from gui.schematic.traffic import SetRoute, Sighting, set_routes, sightings
from gui.timeline.bars import lateness
from railway.clock import MINUTE, hm, whole_minute
from railway.judging.conflicts import Conflict
from railway.judging.evaluation import Evaluation
from railway.running.moves import Call
from railway.running.situation import Closable, Closure
from railway.station.infrastructure import Sections
from railway.station.settings import Settings
from railway.station.sides import LEFT
from railway.words import tr

_LONGEST_NAME = 96
_PAST_BUFFER_STOP = 5
_NEAR_SPOTS = 3
# How long before its time a conflict or a closure is marked.
_FORESIGHT = 30 * MINUTE
_PLACE_OF: dict[str, Closable] = {"route": "section", "headway": "line"}


@dataclass(frozen=True)
class Moment:
    """What the panel is to show."""

    evaluation: Evaluation | None = None
    time: int | None = None
    closures: Sequence[Closure] = ()
    selected: Collection[str] = ()
    # The clock's time, where the time shown is another.
    now: int | None = None
    # The sections that the cards name.
    mentioned: Sequence[str] = ()
    # The side on which each stock stands that shares its track.
    halves: Mapping[str, str] = field(default_factory=dict)
    # The trains that, by the clock's time, have found their track taken or closed.
    blocked: Collection[str] = ()

    @property
    def stopped(self) -> Collection[str]:
        """Those at the signal whatever the forecast says. A later time is all forecast."""
        is_ahead = self.now is not None and self.time is not None and self.time > self.now
        return () if is_ahead else self.blocked


class Scene:
    """What matters most is placed first. A name that finds no room is left to its tooltip."""

    def __init__(self, layout: Layout, moment: Moment) -> None:
        self.layout, self.moment = layout, moment
        self.lights: list[Light] = []
        self.lamps: list[Lamp] = []
        self.badges: list[Badge] = []
        self.markers: list[Marker] = []
        self._topology, self._type = layout.topology, layout.lettering
        self._space = Space(layout)
        self.labels = self._space.labels
        evaluation, time = moment.evaluation, moment.time
        routes, seen = [], []
        if evaluation and time is not None:
            routes = list(set_routes(self._topology, evaluation, time, moment.stopped))
            seen = sightings(self._topology, evaluation, time, moment.selected, moment.stopped)
        self._conflicts = self._conflicts_in_sight()
        self._add_plates()
        self._add_lamps(routes, seen)
        self._add_captions()
        self._add_selection()
        self._add_trains(seen)
        self._add_routes(routes)
        self._add_markers()
        self._add_absent_trains()
        for line in (line for bank in layout.banks for line in bank.lines.values()):
            self._add_line_name(line)
        self._add_closures()
        self._add_section_names()
        for bank in layout.banks:
            self._add_platform_names(bank)

    def _add_plates(self) -> None:
        for berth in (berth for bank in self.layout.banks for berth in bank.berths.values()):
            about, room = Place("track", berth.row.name), berth.plate - 8
            for x in berth.plates:
                self._space.write(
                    about.name, [(x, berth.y)], self._type.bold, room=room, tone="text", about=about
                )

    def _add_lamps(self, routes: Sequence[SetRoute], seen: Sequence[Sighting]) -> None:
        """A signal is seen clear until its train is in, but never to the train behind."""
        outside = [sighting.call for sighting in reversed(seen) if sighting.is_outside]
        first = {self._topology.way_in(call): call for call in outside}
        clear = {
            (self.layout.bank(route.call.track), route.approach)
            for route in routes
            if not route.outbound and first.get(route.approach, route.call) is route.call
        }
        size = min(self._type.height, 14) - 1
        for bank in self.layout.banks:
            for line in bank.lines.values():
                at = line.signal - line.inwards * size / 2, line.y
                has_signal = not line.is_siding and line.direction != "out"
                if has_signal and (box := self._space.take([at], size, size)):
                    self.lamps.append(Lamp(box, line, (bank, line.approach) in clear))

    def _add_captions(self) -> None:
        bank, time = self.layout.banks[0], self.moment.time
        line = next(iter(bank.lines.values()), None)
        if line and time is not None:
            at = line.far, bank.area.top() + CAPTION / 2
            text, tone = _caption(time, self.moment.now)
            self._space.write(text, [at], self._type.bold, tone=tone, anchor=line.inwards)
        if line and (remark := _remark(self._topology.station.settings)):
            at = line.far, bank.area.bottom() - CAPTION / 2
            self._space.write(remark[0], [at], self._type.tiny, tone=remark[1], anchor=line.inwards)

    def _add_selection(self) -> None:
        for call in self._selected_calls():
            inward, outward = self._way_in(call), self._way_out(call)
            for points in (inward, outward, self._stand(call)):
                self.lights.append(Light(points, "selection", "halo"))

    def _add_routes(self, routes: Iterable[SetRoute]) -> None:
        for route in routes:
            track = route.call.track
            row = self._topology.row_name(track)
            if course := self.layout.bank(track).course(route.approach, row, route.sections):
                near_end = self.layout.stretch(track)[route.approach.side != LEFT]
                points = (*course.points, near_end)
                if route.released and route.outbound:
                    points = points[: (1, *course.section_ends)[-1 - route.released] + 1]
                elif route.released:
                    points = points[course.section_ends[route.released - 1] :]
                self.lights.append(Light(points, "good"))

    def _add_trains(self, seen: Iterable[Sighting]) -> None:
        queues: dict[Line, list[Sighting]] = {}
        for sighting in seen:
            call = sighting.call
            if sighting.phase == "standing":
                self.lights.append(Light(self._stand(call), self._tone(sighting)))
                heading = (
                    0 if call.stock.state == "idle" else _heading(self._topology.way_out(call))
                )
                self._add_badge(call, sighting, self._along_track(call), heading)
            elif sighting.phase in ("expected", "gone"):
                self._add_badge(call, sighting, self._along_track(call), 0)
            elif sighting.phase == "parked":
                self._add_parked(sighting)
            elif sighting.phase in ("entering", "leaving"):
                self._add_moving(sighting)
            elif line := self._line(call):
                queues.setdefault(line, []).append(sighting)
        for line, queue in queues.items():
            # On the outermost lines a caption is in the way, and the train stands beside the rail.
            heights = (line.y + share * self._type.height for share in (0, -0.3, 0.3))
            spots = [s for y in heights for s in along([(line.signal, y), (line.far, y)], 0)]
            self._add_badge(queue[0].call, queue[0], spots, line.inwards)
            if len(queue) > 1:
                about = Place("line", line.approach.line)
                self._space.write(
                    f"({len(queue)})", spots, self._type.bold, tone="late", about=about
                )

    def _add_parked(self, sighting: Sighting) -> None:
        leg = sighting.call.stock.shunt
        stubs = self.layout.stretches("siding", leg.way.line if leg else "")
        for stub in stubs:
            self.lights.append(Light(stub, self._tone(sighting)))
        # Nearer the points, which leaves the buffer stop to the siding's name.
        spots = (spot for stub in stubs for spot in along(stub, 0.68))
        self._add_badge(sighting.call, sighting, spots, 0)

    def _add_moving(self, sighting: Sighting) -> None:
        call = sighting.call
        if sighting.phase == "entering":
            way, heading = self._way_in(call), -_heading(self._topology.way_in(call))
        else:
            way, heading = self._way_out(call), _heading(self._topology.way_out(call))
        spots = chain(along(way, sighting.progress), self._along_track(call))
        self._add_badge(call, sighting, spots, heading)

    def _add_absent_trains(self) -> None:
        here = {badge.call.train.name for badge in self.badges}
        for call in self._selected_calls():
            has_gone = self.moment.time is not None and call.occupied_until <= self.moment.time
            if call.train.name not in here and call.stock.state != "missing" and not has_gone:
                self._add_badge(call, None, along(self._stand(call), 0.5), 0)

    def _add_badge(
        self, call: Call, sighting: Sighting | None, spots: Iterable[Point], heading: int
    ) -> None:
        font, height = self._type.bold, self._type.height
        text = elided(call.train.name, font, _LONGEST_NAME)
        if sighting is None:
            time = call.departure if call.arrival is None else call.arrival
            text += f" · {hm((time or 0) // MINUTE * MINUTE)}"
        elif sighting.delay >= MINUTE and sighting.phase != "parked":
            text += f" {lateness(sighting.delay)}"
        width = width_of(text, font) + height / 2 + 6
        if box := self._space.take(spots, width, height):
            tone = self._tone(sighting) if sighting else "muted"
            selected = call.train.name in self.moment.selected
            self.badges.append(Badge(box, text, call, sighting, tone, heading, selected))

    def _add_markers(self) -> None:
        by_place: dict[Place, list[Conflict]] = {}
        for conflict in self._conflicts:
            by_place.setdefault(self._place(conflict), []).append(conflict)
        size = min(self._type.height, 17)
        for place, conflicts in by_place.items():
            for stretch in self.layout.stretches(*place)[:1]:
                # At a track's end it is clear of the trains; at a signal, of the line's name.
                x, y = stretch[1] if place.kind == "line" else middle(stretch)
                spots = along([(x, y - 3 * size), (x, y + 3 * size)], 0.34)
                if place.kind == "track":
                    spots = chain(along(stretch, 1), spots)
                if box := self._space.take(spots, size * 1.15, size):
                    under_way = any(map(self._is_under_way, conflicts))
                    self.markers.append(Marker(box, conflicts, under_way, place.kind == "track"))

    def _add_closures(self) -> None:
        time = self.moment.time
        for closure in self.moment.closures:
            if time is not None and not closure.start - _FORESIGHT <= time < closure.end:
                continue
            in_force = time is None or closure.start <= time
            places = closed_places(self.layout.topology.station, closure)
            for about, stretch in ((p, each) for p in places for each in self.layout.stretches(*p)):
                if in_force:
                    self.lights.append(Light(stretch, "conflict", "closed"))
                text = closed_for(closure)
                spots, tone = along(stretch, 0.5), "conflict" if in_force else "muted"
                if closure.kind != "track":
                    # Only a track is long enough to carry the words.
                    x, y = middle(stretch)
                    text = f"{closure.resource} {text}" if closure.kind == "section" else text
                    spots = along(
                        [(x, y - 3 * self._type.height), (x, y + 3 * self._type.height)], 0.66
                    )
                if closure.kind in ("line", "siding"):
                    # Where the lines lie close, the words stand just inside the signal.
                    (far, y), (signal, _) = stretch
                    beyond = width_of(text, self._type.small) / 2 + 4
                    inside = signal + math.copysign(beyond, signal - far), y
                    spots = chain(islice(spots, _NEAR_SPOTS), [inside])
                self._space.write(text, spots, self._type.small, tone=tone, about=about)

    def _add_line_name(self, line: Line) -> None:
        """Shortened as far as a train on the line makes it. Its end tells it from its fellows."""
        font, name = self._type.font, line.approach.line
        x = line.far + line.inwards * _PAST_BUFFER_STOP * line.is_siding
        at = x, line.y - line.roomy * (self._type.height + font.pixelSize() + 3) / 2
        about = Place("siding" if line.is_siding else "line", name)
        length = abs(line.signal - line.far) - 18
        tries = [(font, length)] * (width_of(name, font) <= length)
        tries += ((self._type.small, length * share) for share in (1, 0.7, 0.5, 0.3))
        for font, room in tries:
            if self._space.write(
                name, [at], font, room=room, tone="text", anchor=line.inwards, about=about
            ):
                return

    def _add_section_names(self) -> None:
        """Those that are spoken of whatever it takes, and then the rest where they fit."""
        small, tiny, reach = self._type.small, self._type.tiny, 3 * self._type.height
        # A closed section is named beside its cross, which the name would hide.
        named = {label.about for label in self.labels}
        spoken_of = [Place("section", name) for name in self._sections_spoken_of()]
        for about in (each for each in spoken_of if each not in named):
            for x, y in map(middle, self.layout.stretches(*about)):
                spots = along([(x, y - reach), (x, y + reach)], 0.5)
                self._space.write(about.name, spots, tiny, tone="text", about=about)
        named.update(spoken_of)
        for throat in (throat for bank in self.layout.banks for throat in bank.throats.values()):
            room = throat.room_for_names
            font = small if all(width_of(s, small) <= room for s in throat.sections) else tiny
            for section, stretch in throat.sections.items():
                about = Place("section", section)
                if about not in named and width_of(section, font) <= room:
                    self._space.write(section, [middle(stretch)], font, about=about)

    def _sections_spoken_of(self) -> Iterable[str]:
        """On a card, in a conflict, or in the name of a selected train's route."""
        evaluation = self.moment.evaluation
        conflicts = (*self._conflicts, *(evaluation.conflicts if evaluation else ()))
        crossed = (conflict.resource for conflict in conflicts if conflict.held == "section")
        moves = (move for call in self._selected_calls() for move in (call.entering, call.leaving))
        routes = self._topology.sections_in(move.way.label for move in moves if move)
        return dict.fromkeys((*self.moment.mentioned, *crossed, *routes))

    def _add_platform_names(self, bank: Bank) -> None:
        small = self._type.small
        for name, slab in bank.slabs:
            at = slab.left() + 4, slab.center().y()
            self._space.write(name, [at], small, room=slab.width() / 2, anchor=1, backed=False)
        for berth in bank.berths.values():
            sectors = berth.row.sectors
            for index, sector in enumerate(sectors):
                self._space.write(sector, [(berth.x((index + 0.5) / len(sectors)), berth.y)], small)

    def _conflicts_in_sight(self) -> list[Conflict]:
        evaluation, time = self.moment.evaluation, self.moment.time
        if evaluation is None:
            return []
        every = (
            *evaluation.committed_conflicts,
            *evaluation.conflicts,
            *evaluation.later_conflicts,
            *evaluation.shortages,
        )
        selected = set(self.moment.selected)
        near = (
            conflict
            for conflict in every
            if time is None
            or conflict.start - _FORESIGHT <= time < conflict.end
            or selected.issuperset(conflict.trains)
        )
        return sorted(near, key=lambda conflict: conflict.start)

    def _is_under_way(self, conflict: Conflict) -> bool:
        return self.moment.time is None or conflict.start <= self.moment.time < conflict.end

    def _place(self, conflict: Conflict) -> Place:
        kind = _PLACE_OF.get(conflict.kind, "track")
        if conflict.held == "siding":
            kind = "siding"
        if conflict.kind == "closure":
            kinds = (c.kind for c in self.moment.closures if c.resource == conflict.resource)
            kind = next(kinds, kind)
        # A closure may name several line tracks, and the marker belongs on the train's own.
        name = conflict.holds[0].resource[1] if conflict.held == "line" else conflict.resource
        if self.layout.stretches(kind, name) or not conflict.holds:
            return Place(kind, name)
        return Place("track", conflict.holds[0].call.track)

    def _tone(self, sighting: Sighting) -> str:
        stock = {train.name for train in sighting.call.stock.trains}
        if any(self._is_under_way(c) and stock.intersection(c.trains) for c in self._conflicts):
            return "conflict"
        if sighting.call.stock.state == "idle":
            return "good"
        return "late" if sighting.delay >= MINUTE else "on_time"

    def _selected_calls(self) -> list[Call]:
        calls = self.moment.evaluation.calls if self.moment.evaluation else {}
        return [calls[name] for name in self.moment.selected if name in calls]

    def _line(self, call: Call) -> Line | None:
        """A train bound for a track that its line does not reach waits wherever the line is."""
        banks = (self.layout.bank(call.track), *self.layout.banks)
        approach = self._topology.way_in(call)
        return next((bank.lines[approach] for bank in banks if approach in bank.lines), None)

    def _way_in(self, call: Call) -> list[Point]:
        return self._way(call, self._topology.way_in(call), call.inbound)

    def _way_out(self, call: Call) -> list[Point]:
        return self._way(call, self._topology.way_out(call), call.outbound[::-1])[::-1]

    def _way(self, call: Call, approach: Approach | None, sections: Sections) -> list[Point]:
        """From the signal to where a train stands."""
        row = self._topology.row_name(call.track)
        course = approach and self.layout.bank(call.track).course(approach, row, sections)
        return [*(course.points if course else ()), middle(self._stand(call))]

    def _stand(self, call: Call) -> Stretch:
        """Its track, or its half of one."""
        whole = self.layout.stretch(call.track)
        if (side := self.moment.halves.get(call.stock.name)) is None:
            return whole
        return (whole[0], middle(whole)) if side == LEFT else (middle(whole), whole[1])

    def _along_track(self, call: Call) -> Iterator[Point]:
        area, (x, y) = self.layout.bank(call.track).area, middle(self._stand(call))
        return along([(area.left(), y), (area.right(), y)], (x - area.left()) / area.width())


def _heading(towards: Approach | None) -> int:
    return 0 if towards is None else -1 if towards.side == LEFT else 1


def _remark(settings: Settings) -> tuple[str, str] | None:
    """Where the throat comes from, and the tone to say it in."""
    if settings.throat_assumed:
        return tr("Throat assumed"), "late"
    return (tr("© OpenStreetMap contributors, ODbL"), "muted") if settings.throat_mapped else None


def _caption(time: int, now: int | None) -> tuple[str, str]:
    """A resting mouse must not pass another moment off as the present."""
    shown = hm(whole_minute(time))
    if now is None:
        return shown, "muted"
    if time > now:
        return tr("Forecast for {time}", time=shown), "late"
    return tr("As it was at {time}", time=shown), "late"
