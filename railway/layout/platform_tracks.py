"""Finding a station's platform tracks: their rails, their numbers and their real order."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product, takewhile
from typing import Literal

from railway.layout.faces import LOOKED_AT, Face, faces_by_node
from railway.layout.geometry import angle, leftwards
from railway.layout.names import words
from railway.layout.network import Network, Step
from railway.layout.place import Place
from railway.station.sides import LEFT

Hand = Literal["above", "below", ""]
NumberSource = Literal["stop", "platform", "rail", ""]

# All in metres. The shortest platform, and the shortest that a siding has for passengers.
_SHORTEST, _SHORTEST_BAY = 50, 100
# A platform that is drawn too far from its rail for a while is still one platform.
_LONGEST_GAP = 200
# From one platform track of a station to the next, and from its name to the first.
_NEIGHBOURING, _FROM_THE_NAME = 45, 400
_WIDEST_ISLAND = 25
# Where no platform is mapped: half the length of rail that is taken, and how far to either side.
_HALF_UNKNOWN, _ABREAST = 50, 60
# Points beside this share of a platform, at either end, belong to the throat.
_THROAT_SHARE = 0.3


@dataclass(frozen=True)
class PlatformTrack:
    """Where a train stands. Its nodes run from the left end of the station to the right."""

    nodes: tuple[int, ...]
    # Where its platform lies. Blank: none is mapped, so its length is not known.
    hand: Hand = ""
    number: str = ""
    numbered_by: NumberSource = ""

    def way_out(self, side: str) -> Step:
        """The last step on the track, for a train that leaves by that side."""
        return (self.nodes[1], self.nodes[0]) if side == LEFT else (self.nodes[-2], self.nodes[-1])


def find_platform_tracks(network: Network, place: Place) -> list[PlatformTrack]:
    """Across the station from top to bottom, with west to the left. Some may lack a number."""
    faces = faces_by_node(network)
    stops = [stop.node for stop in place.stops if network.arms.get(stop.node)]
    runs = _of_this_station(network, place, [*_runs(network, {*faces, *stops})])
    for node in stops if stops or runs else _abreast(network):
        if not any(_is_on(network, node, run) for run in runs):
            runs.append(_around(network, node))
    if not (runs := [run for run in runs if len(run) > 1]):
        return []
    tracks = [PlatformTrack(run, _hand(network, run, faces)) for run in _in_order(network, runs)]
    tracks = _for_passengers(network, _numbered(network, tracks, faces))
    return [_clear_of_points(network, track) for track in tracks]


def is_island(network: Network, upper: PlatformTrack, lower: PlatformTrack) -> bool:
    """Whether two neighbouring tracks face one platform, which may be mapped as two halves."""
    one, other = _closest(network, upper.nodes, lower.nodes)
    is_near = abs(network.heading((one, other))) <= _WIDEST_ISLAND
    return is_near and (upper.hand, lower.hand) == ("below", "above")


Run = tuple[int, ...]


def _runs(network: Network, marked: Collection[int]) -> Iterator[Run]:
    """The lengths of rail that join up the marked nodes."""
    free = set(marked)

    def followed(steps: Iterable[Step]) -> Iterator[int]:
        gap: list[int] = []
        for _, node in steps:
            if node in free:
                yield from (*gap, node)
                gap = []
            elif node in marked or network.kind(node) or network.length(gap) > _LONGEST_GAP:
                return
            else:
                gap.append(node)

    # From plain running lines first, so that a crossover cannot take half of a track.
    for node in sorted(marked, key=lambda node: (_is_minor(network, node), abs(network.at[node]))):
        if node in free:
            back, forth = ([*followed(steps)] for steps in _both_ways(network, node, LOOKED_AT))
            run = _joined(back, node, forth)
            free -= set(run)
            if network.length(run) >= _SHORTEST:
                yield run


def _joined(back: Iterable[int], node: int, forth: Iterable[int]) -> Run:
    """Round a loop of rail, each way ends where it comes to a node that the run has already."""
    run = [node]
    for nodes in (back, forth):
        run.reverse()
        for each in nodes:
            if each in run:
                break
            run.append(each)
    return tuple(run)


def _is_minor(network: Network, node: int) -> bool:
    arms = network.arms[node]
    return len(arms) != 2 or any(link.rail.use == "crossover" for link in arms.values())


def _both_ways(network: Network, node: int, metres: float) -> list[list[Step]]:
    """Straight on from a node, one way and the other."""
    first = next(iter(network.arms[node]))
    arms = [first, *network.onward((first, node))[:1]]
    return [*([*network.straight_on((node, arm), metres)] for arm in arms), []][:2]


def _around(network: Network, node: int) -> Run:
    """For a track whose platform is not mapped: a little plain rail to either side of a node."""
    back, forth = (
        [*takewhile(lambda to: not network.kind(to), (to for _, to in steps))]
        for steps in _both_ways(network, node, _HALF_UNKNOWN)
    )
    return _joined(back, node, forth)


def _is_on(network: Network, node: int, run: Run) -> bool:
    """A stop is often mapped just past the end of its platform."""
    return not set(_around(network, node)).isdisjoint(run)


def _of_this_station(network: Network, place: Place, runs: list[Run]) -> list[Run]:
    """Those with one of its stops, or else the nearest; then their neighbours, one by one."""
    own = {stop.node for stop in place.stops}
    names = {stop.node: words(stop.name) for stop in network.survey.stops if stop.name}
    # A name that only one stop bears may be this station's, spelt in another way.
    others = {name for name, n in Counter(names.values()).items() if n > 1} - {words(place.name)}
    foreign = {node for node, name in names.items() if name in others}
    runs = [run for run in runs if own.intersection(run) or foreign.isdisjoint(run)]
    away = {run: min(map(abs, network.points(run))) for run in runs}
    found = [run for run in runs if own.intersection(run)]
    if not found and min(away.values(), default=LOOKED_AT) <= _FROM_THE_NAME:
        found = [min(runs, key=away.__getitem__)]
    for known in found:
        found += [
            run
            for run in runs
            if run not in found
            and abs(network.heading(_closest(network, known, run))) <= _NEIGHBOURING
        ]
    return found


def _closest(network: Network, one: Run, other: Run) -> Step:
    """The two nodes, one of each, that lie nearest together."""
    return min(product(one[::2], other), key=lambda pair: abs(network.heading(pair)))


def _abreast(network: Network) -> Iterator[int]:
    """For a map of rails alone: the running lines and numbered tracks at the station's middle."""
    near = [node for node in network.arms if abs(network.at[node]) <= _ABREAST]
    for node in sorted(near, key=lambda node: abs(network.at[node])):
        rails = [link.rail for link in network.arms[node].values()]
        if len(rails) == 2 and (rails[0].use == "running" or rails[0].track_number):
            yield node


def _in_order(network: Network, runs: list[Run]) -> list[Run]:
    """Each is compared with each other where they come closest, which holds in a fan or a curve."""

    def chord(run: Run) -> complex:
        return network.heading((run[0], run[-1]))

    def is_above(one: Run, other: Run) -> bool:
        node, beside = _closest(network, one, other)
        place = min(other.index(beside), len(other) - 2)
        return leftwards(network.at[node], *network.points(other[place : place + 2])) > 0

    axis = max(map(chord, runs), key=abs)
    rightwards = axis if axis.real >= 0 else -axis
    runs = [run if angle(chord(run), rightwards) <= 90 else run[::-1] for run in runs]
    return sorted(runs, key=lambda run: sum(is_above(o, run) for o in runs if o is not run))


def _hand(network: Network, run: Run, faces: Mapping[int, list[Face]]) -> Hand:
    """Of two platforms, the longer."""
    hands = Counter[Hand]()
    for step in pairwise(run):
        ahead = network.heading(step).conjugate()
        lefts = {(face.towards * ahead).imag > 0 for face in faces.get(step[0], ())}
        hands.update("above" if left else "below" for left in lefts)
    return max(sorted(hands), key=hands.__getitem__, default="")


def _numbered(
    network: Network, tracks: list[PlatformTrack], faces: Mapping[int, list[Face]]
) -> list[PlatformTrack]:
    """By the stop or the platform, whose numbers are the timetable's, or else by the rail."""
    stops = [stop for stop in network.survey.stops if network.arms.get(stop.node)]
    stops = [stop for stop in stops if abs(network.at[stop.node]) < LOOKED_AT]
    numbered, taken = list(tracks), {""}

    def on_platform(track: PlatformTrack) -> Iterator[str]:
        """Its own edge's number, or the one of its island's that the other side has not taken."""
        seen = Counter(face.numbers for node in track.nodes for face in faces.get(node, ()))
        for numbers, _ in seen.most_common():
            if len(free := set(numbers) - taken) == 1:
                yield free.pop()

    def at_stop(track: PlatformTrack) -> Iterator[str]:
        return (stop.track_number for stop in stops if _is_on(network, stop.node, track.nodes))

    def on_rail(track: PlatformTrack) -> Iterator[str]:
        seen = Counter(network.link(step).rail.track_number for step in pairwise(track.nodes))
        return (number for number, _ in seen.most_common())

    sources: Sequence[NumberSource] = "stop", "platform", "rail", "platform"
    offers = {"stop": at_stop, "platform": on_platform, "rail": on_rail}
    for source, (index, track) in product(sources, enumerate(tracks)):
        free = (number for number in offers[source](track) if number not in taken)
        if not numbered[index].number and (number := next(free, "")):
            numbered[index] = replace(track, number=number, numbered_by=source)
            taken.add(number)
    return numbered


def _for_passengers(network: Network, tracks: list[PlatformTrack]) -> list[PlatformTrack]:
    """A siding beside a platform does not count if it is short, or has no number as most have."""
    are_numbered = 2 * sum(bool(track.number) for track in tracks) > len(tracks)

    def is_siding(track: PlatformTrack) -> bool:
        if track.numbered_by in ("stop", "platform") or not track.hand:
            return False
        is_short = network.length(track.nodes) < _SHORTEST_BAY
        on_siding = any(network.link(step).rail.use != "running" for step in pairwise(track.nodes))
        return on_siding and (is_short or (are_numbered and not track.number))

    return [track for track in tracks if not is_siding(track)]


def _clear_of_points(network: Network, track: PlatformTrack) -> PlatformTrack:
    count = len(track.nodes)
    points = [index for index, node in enumerate(track.nodes) if network.kind(node)]
    first = max((i + 1 for i in points if i < _THROAT_SHARE * count), default=0)
    last = min((i for i in points if i >= (1 - _THROAT_SHARE) * count), default=count)
    return replace(track, nodes=track.nodes[first:last]) if last - first > 1 else track
