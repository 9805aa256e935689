"""The names of a track plan, and giving it others."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Literal, NamedTuple

from railway.errors import InputError
from railway.layout.track_plan import Side, TrackPlan
from railway.words import tr


class Thing(NamedTuple):
    """Something with a name. It is known by where it lies, since its name may change."""

    kind: Literal["track", "line", "siding", "group", "section"]
    nodes: tuple[int, ...]
    side: str = ""


def names_of(plan: TrackPlan) -> dict[Thing, str]:
    """Every name once: the tracks, then each end's lines, groups and sections."""
    tracks = {Thing("track", track.nodes): name for name, track in plan.tracks.items()}
    return tracks | dict(pair for side in plan.sides for pair in _names_at(side))


def mended(plan: TrackPlan, names: Mapping[Thing, str]) -> TrackPlan:
    """With these names in place of its own. Two groups that are given one name become one."""
    old = names_of(plan)
    new = {thing: names.get(thing, name) for thing, name in old.items()}
    _check(new, names)
    renamed = {(thing.kind, old[thing]): name for thing, name in new.items()}
    sides = tuple(
        replace(
            side,
            exits=tuple(
                each._replace(
                    name=renamed["line" if each.group else "siding", each.name],
                    group=renamed.get(("group", each.group), ""),
                )
                for each in side.exits
            ),
            paths={(renamed["track", track], end): p for (track, end), p in side.paths.items()},
            sections={node: renamed["section", name] for node, name in side.sections.items()},
        )
        for side in plan.sides
    )
    groups = [{each.group for each in side.exits if each.group} for side in sides]
    for group in set.intersection(*groups) if len(groups) > 1 else ():
        raise InputError(tr("the lines of group {group} must all lie on one side", group=group))
    tracks = {renamed["track", name]: track for name, track in plan.tracks.items()}
    return replace(plan, tracks=tracks, sides=sides)


def _names_at(side: Side) -> Iterator[tuple[Thing, str]]:
    for each in side.exits:
        yield Thing("line" if each.group else "siding", each.end.step, side.name), each.name
    groups = {each.group: each.end.step for each in side.exits if each.group}
    yield from ((Thing("group", step, side.name), name) for name, step in groups.items())
    sections = {name: node for node, name in side.sections.items()}
    yield from ((Thing("section", (node,), side.name), name) for name, node in sections.items())


def _check(names: Mapping[Thing, str], given: Collection[Thing]) -> None:
    uses = Counter(name for thing, name in names.items() if thing.kind != "group")
    for thing in filter(names.__contains__, given):
        if not names[thing]:
            raise InputError(tr("a name cannot be blank"))
        if uses[names[thing]] > (thing.kind != "group"):
            raise InputError(tr("the name {name} is taken", name=names[thing]))
