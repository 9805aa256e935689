"""What was understood of a map: the rails of one station, each piece with its name."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, product
from string import ascii_uppercase
from typing import NamedTuple

from railway.errors import Fault, InputError
from railway.layout.boundary import Boundary, find_boundary
from railway.layout.ends import End, across, compass, read_end
from railway.layout.groups import name_groups
from railway.layout.names import natural_order, words
from railway.layout.network import STATION_REACH, Network, Step
from railway.layout.paths import Path, Throat
from railway.layout.place import Place
from railway.layout.platform_tracks import PlatformTrack, find_platform_tracks
from railway.layout.sections import name_sections
from railway.station.sides import LEFT, RIGHT
from railway.words import tr

_LONGEST_LINE_NUMBER = 8
# At each end. Those that most tracks reach are kept.
_MOST_SIDINGS = 6


class Exit(NamedTuple):
    """A line track or a siding, with its names."""

    end: End
    name: str
    # Stands for it in the names of routes, as the letter of an entry signal does.
    code: str
    group: str = ""


@dataclass(frozen=True)
class Side:
    """One end of the station."""

    name: str
    # The way that it faces.
    outwards: complex
    boundary: Boundary
    # From top to bottom.
    exits: tuple[Exit, ...]
    # Dead ends, and the sidings that are left out.
    unused: tuple[End, ...]
    # By the name of the track, and the step at which they end. The best is first.
    paths: Mapping[tuple[str, Step], Sequence[Path]]
    sections: Mapping[int, str]


@dataclass(frozen=True)
class TrackPlan:
    """The platform tracks of one station, and what lies beyond each end of them."""

    network: Network
    place: Place
    # From top to bottom, by name.
    tracks: Mapping[str, PlatformTrack]
    # Only those that something leaves from: a terminus has one.
    sides: tuple[Side, ...]


def read_track_plan(network: Network, place: Place, radii: Mapping[str, float]) -> TrackPlan:
    """`radii` sets the boundary of a side, in metres from the middle, in place of finding it."""
    tracks = _named(find_platform_tracks(network, place))
    if not tracks:
        cause = tr("it has no platform track at {name}", name=place.name)
        raise InputError(Fault(cause, network.survey.source))
    reader = _Reader(network, place, tracks)
    sides = [reader.side(name, radii.get(name)) for name in (LEFT, RIGHT)]
    if not any(each.end.kind == "line" for side in sides for each in side.exits):
        cause = tr("no line leads to the platform tracks of {name}", name=place.name)
        raise InputError(Fault(cause, network.survey.source))
    return TrackPlan(network, place, tracks, tuple(side for side in sides if side.exits))


def _named(tracks: Sequence[PlatformTrack]) -> dict[str, PlatformTrack]:
    """Those without a number are counted across the station, after the highest that there is."""
    counted = count(max((natural_order(track.number)[0] for track in tracks), default=0) + 1)
    return {track.number or str(next(counted)): track for track in tracks}


class _Reader:
    """Reads one side and then the other, so that no name is given twice."""

    def __init__(self, network: Network, place: Place, tracks: Mapping[str, PlatformTrack]) -> None:
        self._network, self._place, self._tracks = network, place, tracks
        self._own = {node for track in tracks.values() for node in track.nodes}
        self._stations = {
            stop.node: stop.name
            for stop in network.survey.stops
            if words(stop.name) not in ((), words(place.name))
        }
        uses = [network.link(track.way_out(LEFT)).rail.use for track in tracks.values()]
        self._in_a_yard = "running" not in uses
        self._letters = _letters()
        self._sidings = count(1)
        self._groups: set[str] = set()

    def side(self, name: str, radius: float | None) -> Side:
        network = self._network
        ways_out = {number: track.way_out(name) for number, track in self._tracks.items()}
        boundary = self._boundary([*ways_out.values()], radius)
        throat = Throat(network, boundary, self._own)
        paths = {
            (track, step): found
            for track, way_out in ways_out.items()
            for step, found in throat.paths(way_out).items()
        }
        ends = [
            read_end(network, throat, path, self._stations, in_a_yard=self._in_a_yard)
            for path in {step: found[0] for (_, step), found in paths.items()}.values()
        ]
        outwards = self._outwards(name)
        reaching = Counter(step for _, step in paths)
        sidings = [end for end in ends if end.kind == "siding"]
        sidings.sort(key=lambda end: (-reaching[end.step], abs(network.at[end.step[1]])))
        lines = [end for end in ends if end.kind == "line"]
        used = across(network, [*lines, *sidings[:_MOST_SIDINGS]], name == LEFT)
        # One way to a siding is enough: shunts are few, and can wait.
        most = {end.step: 1 if end.kind == "siding" else None for end in used}
        paths = {pair: found[: most[pair[1]]] for pair, found in paths.items() if pair[1] in most}
        every = [path for found in paths.values() for path in found]
        return Side(
            name,
            outwards,
            boundary,
            tuple(self._exits(used, compass(outwards))),
            tuple(end for end in ends if end not in used),
            paths,
            name_sections(network, every, compass(outwards)[0]),
        )

    def _outwards(self, side: str) -> complex:
        ends = ((track.nodes[0], track.nodes[-1]) for track in self._tracks.values())
        rightwards = sum(map(self._network.heading, ends), 0j)
        return -rightwards if side == LEFT else rightwards

    def _boundary(self, ways_out: Sequence[Step], radius: float | None) -> Boundary:
        if radius is None:
            return find_boundary(self._network, ways_out, self._own)
        least = max(abs(self._network.at[node]) for _, node in ways_out)
        if not least < radius <= STATION_REACH:
            raise InputError(
                tr("the boundary must lie beyond the platforms, from {least} to {most} m out",
                   least=int(least) + 1, most=STATION_REACH)
            )  # fmt: skip
        return Boundary(radius, "user")

    def _exits(self, ends: Sequence[End], towards: str) -> Iterator[Exit]:
        lines = [end for end in ends if end.kind == "line"]
        groups, taken = name_groups(self._network, lines, self._stations, towards), {*self._groups}
        for end in ends:
            if end.kind == "siding":
                number = next(self._sidings)
                yield Exit(end, tr("Siding {number}", number=number), f"S{number}")
                continue
            # One station may lie beyond both ends, but a group lies at one.
            group = f"{groups[end]} ({towards})" if groups[end] in taken else groups[end]
            self._groups.add(group)
            letter = next(self._letters)
            yield Exit(end, f"{self._short(end, towards)} {letter}", letter, group)

    def _short(self, end: End, towards: str) -> str:
        """At Köln, Köln West is just West."""
        if not end.next_station:
            return end.line if 0 < len(end.line) <= _LONGEST_LINE_NUMBER else towards
        town = self._place.name.replace("-", " ").split()[0]
        rest = end.next_station.removeprefix(town)
        return rest[1:] if rest[:1] in (" ", "-") else end.next_station


def _letters() -> Iterator[str]:
    """I and O would be read as digits, and S stands for a siding."""
    plain = [letter for letter in ascii_uppercase if letter not in "IOS"]
    return ("".join(each) for size in count(1) for each in product(plain, repeat=size))
