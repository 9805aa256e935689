"""The rails round a station, and the moves that a train can make on them without reversing."""

import cmath
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, pairwise, permutations
from typing import NamedTuple

from railway.errors import Fault, InputError
from railway.graph import reachable
from railway.layout.geometry import (
    Grid,
    angle,
    intersection,
    leftwards,
    length_of,
    steps,
)
from railway.layout.survey import JunctionKind, Rail, Sense, Survey
from railway.position import Position
from railway.words import tr

Step = tuple[int, int]
"""From one node to the next."""

STATION_REACH = 3_000
"""No boundary lies further from the middle of a station, in metres."""

# Lines are followed this far, to see where they lead.
_REGION = 30_000
# Near the station there is a node at least this often, so that anything can end at one.
_SPACING = 10
# Within that reach. A few long rails of a small file could otherwise fill the memory with nodes.
_MOST_RAIL = 2_000_000
# Steps within a square of three spacings. Each is compared with all the others.
_MOST_IN_ONE_PLACE = 500
# In degrees. Real points turn by less than 15, but maps draw them loosely.
_SHARPEST_TURNOUT, _SHARPEST_BEND = 45, 90


class Link(NamedTuple):
    """The rail under a step, and whether the step follows the order of its nodes."""

    rail: Rail
    sense: Sense


class Network:
    """Points are found by counting arms, since many are not marked as such."""

    def __init__(self, survey: Survey, origin: Position) -> None:
        self.survey = survey
        self.at = {node: origin.offset(place) for node, place in survey.positions.items()}
        self.arms: dict[int, dict[int, Link]] = defaultdict(dict)
        # Where a rail goes on to a node that the map lacks.
        self.torn: set[int] = set()
        self._new_nodes = count(max(survey.positions, default=0) + 1)
        for rail in survey.rails:
            self._lay(rail)
        self._add_unmapped_diamonds()

    def onward(self, step: Step) -> list[int]:
        """The nodes that a train can go on to after this step, the straightest first."""
        behind, node = step
        arms = [arm for arm in self.arms[node] if arm != behind]
        sharpest = _SHARPEST_BEND if len(arms) == 1 else _SHARPEST_TURNOUT
        ahead = [arm for arm in arms if self.turn(step, arm) < sharpest]
        ahead.sort(key=lambda arm: self.turn(step, arm))
        if len(arms) == 2 and self._has_lost_an_arm(node):
            through = min(
                permutations(self.arms[node], 2), key=lambda a: self.turn((a[0], node), a[1])
            )
            return [arm for arm in ahead if {behind, arm} == {*through}]
        if (kind := self.kind(node)) in ("", "switch"):
            return ahead
        curve = self.slip_curve(node)
        curves = (arm for arm in ahead if kind == "double slip" or {behind, arm} == curve)
        return list(dict.fromkeys((self._across(behind, node), *curves)))

    def slip_curve(self, node: int) -> set[int]:
        """The two arms that a single slip's curve joins: none, unless the map gives a sign.

        The wrong curve would be no way at all. The signs are its stated hand, seen along the
        rails, or else one rail or the only running line going round it.
        """
        if self.kind(node) != "single slip":
            return set()
        arms, hand = self.arms[node], self.survey.junctions[node].hand
        curves = [
            (one, other)
            for one, other in permutations(arms, 2)
            if other != self._across(one, node)
            and self.turn((one, node), other) < _SHARPEST_TURNOUT
        ]
        running = {arm for arm, link in arms.items() if link.rail.use == "running"}
        stated = [
            {one, other}
            for one, other in curves
            if (arms[one].sense, arms[other].sense) == (-1, 1)
            and hand * leftwards(self.at[other], self.at[one], self.at[node]) > 0
        ]
        drawn = ({a, b} for a, b in curves if arms[a].rail is arms[b].rail or {a, b} == running)
        return stated[0] if len(stated) == 1 else next(drawn, set())

    def kind(self, node: int) -> JunctionKind:
        """What a node is taken for; blank on plain rail. Only the map tells a slip by name."""
        arms = self.arms[node]
        if len(arms) < 3:
            return ""
        if len(arms) != 4 or any(self._facing(arm, node) > 2 for arm in arms):
            return "switch"
        match self.mapped_kind(node):
            case "switch" | "double slip":
                return "double slip"
            case "single slip":
                return "single slip"
        return "diamond"

    def mapped_kind(self, node: int) -> JunctionKind:
        junction = self.survey.junctions.get(node)
        return junction.kind if junction else ""

    def turn(self, step: Step, onward: int) -> float:
        """In degrees."""
        return angle(self.heading(step), self.heading((step[1], onward)))

    def heading(self, step: Step) -> complex:
        return self.at[step[1]] - self.at[step[0]]

    def link(self, step: Step) -> Link:
        return self.arms[step[0]][step[1]]

    def points(self, nodes: Sequence[int]) -> list[complex]:
        return [self.at[node] for node in nodes]

    def length(self, nodes: Sequence[int]) -> float:
        return length_of(self.points(nodes))

    def straight_on(self, step: Step, metres: float) -> Iterator[Step]:
        """This step and those after it, keeping to running lines where there is a choice."""
        seen = set()
        while metres > 0 and step not in seen:
            yield step
            seen.add(step)
            metres -= abs(self.heading(step))
            choices = [(step[1], node) for node in self.onward(step)]
            if not choices:
                return
            step = min(choices, key=lambda choice: self.link(choice).rail.use != "running")

    def reachable(self, starts: Iterable[Step], goes_on: Callable[[Step], bool]) -> set[Step]:
        """Every step of every way from these, each followed for as long as `goes_on` says."""

        def onward(step: Step) -> Iterable[Step]:
            return ((step[1], node) for node in self.onward(step)) if goes_on(step) else ()

        return reachable(starts, onward)

    def _has_lost_an_arm(self, node: int) -> bool:
        """A crossing at the edge of the map has three arms, and is no switch for that."""
        kind = self.mapped_kind(node)
        return kind in ("diamond", "single slip") or (not kind and node in self.torn)

    def _facing(self, behind: int, node: int) -> int:
        others = (arm for arm in self.arms[node] if arm != behind)
        return sum(self.turn((behind, node), arm) < _SHARPEST_TURNOUT for arm in others)

    def _across(self, behind: int, node: int) -> int:
        """Of four arms, the next but one: truer than the straightest, where curves cross."""
        around = sorted(self.arms[node], key=lambda arm: cmath.phase(self.heading((node, arm))))
        return around[around.index(behind) - 2]

    def _lay(self, rail: Rail) -> None:
        for start, end in pairwise(rail.nodes):
            known = [node for node in (start, end) if node in self.survey.positions]
            # No step of a real rail is so long: one of its nodes has been misplaced.
            if len(known) < 2 or abs(self.heading((start, end))) > _REGION:
                self.torn.update(known)
                continue
            nearest = min(abs(self.at[start]), abs(self.at[end]))
            if start == end or end in self.arms[start] or nearest > _REGION:
                continue
            between = (
                steps(self.at[start], self.at[end], _SPACING) if nearest < STATION_REACH else []
            )
            self._join([start, *map(self._new_node, between), end], Link(rail, 1))

    def _join(self, nodes: Sequence[int], link: Link) -> None:
        for start, end in pairwise(nodes):
            self.arms[start][end] = link
            self.arms[end][start] = Link(link.rail, -1 if link.sense == 1 else 1)

    def _new_node(self, point: complex) -> int:
        if len(self.at) - len(self.survey.positions) >= _MOST_RAIL // _SPACING:
            cause = tr("it has more than the limit of {limit} km of track round the station",
                       limit=_MOST_RAIL // 1000)  # fmt: skip
            raise InputError(Fault(cause, self.survey.source))
        node = next(self._new_nodes)
        self.at[node] = point
        return node

    def _add_unmapped_diamonds(self) -> None:
        """Rails that cross on one level foul each other, with or without a node in common."""
        laid: Grid[Step] = Grid(_SPACING)
        waiting = [
            (start, end)
            for start, arms in self.arms.items()
            for end in arms
            if start < end and abs(self.at[start]) < STATION_REACH
        ]
        for step in waiting:
            middle = sum(self.points(step)) / 2
            if len(near := [*laid.near(middle)]) > _MOST_IN_ONE_PLACE:
                cause = tr("more rails lie in one place than there is room for")
                raise InputError(Fault(cause, self.survey.source))
            crossed = ((other, self._crossing(step, other)) for other in near)
            other, point = next((each for each in crossed if each[1] is not None), (step, None))
            if point is None:
                laid.add(middle, step)
                continue
            diamond = self._new_node(point)
            for start, end in (step, other):
                del self.arms[end][start]
                self._join([start, diamond, end], self.arms[start].pop(end))
                waiting += (start, diamond), (end, diamond)

    def _crossing(self, one: Step, other: Step) -> complex | None:
        if one[0] in other or one[1] in other or other[1] not in self.arms[other[0]]:
            return None
        first, second = self.link(one).rail, self.link(other).rail
        if first.layer != second.layer or first.underground != second.underground:
            return None
        a, b, c, d = self.points((*one, *other))
        return intersection((a, b), (c, d))
