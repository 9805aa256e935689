"""Which end of the station each line and siding leaves from, where the tables do not say."""

from collections import Counter
from itertools import pairwise

from railway.station.model import Station

LEFT, RIGHT = "left", "right"
OPPOSITE = {LEFT: RIGHT, RIGHT: LEFT}

# Two lines, and whether they lie at opposite ends.
_Link = tuple[str, str, bool]


def line_ends(station: Station) -> dict[str, str]:
    """A label for each line, shared by those that are known to meet one end of the tracks.

    Rules go by this, and not by the guesses that a drawing needs.
    """
    ends = {name: side or f"line {name}" for name, side in _stated_sides(station).items()}
    for one, other in _side_by_side(station):
        kept, merged = sorted((ends[one], ends[other]), key=lambda end: end not in OPPOSITE)
        if merged not in OPPOSITE:
            ends = {line: kept if end == merged else end for line, end in ends.items()}
    return ends


def line_sides(station: Station) -> dict[str, str]:
    """Place the lines one by one, each by the strongest evidence that ties it to a placed one."""
    stated = _stated_sides(station)
    sides = {name: side for name, side in stated.items() if side}
    links = _links(station)
    while unplaced := [line for line in stated if line not in sides]:
        for one, other, opposite in links:
            if (one in sides) != (other in sides):
                placed, line = (one, other) if one in sides else (other, one)
                sides[line] = OPPOSITE[sides[placed]] if opposite else sides[placed]
                break
        else:
            sides[unplaced[0]] = _emptier_side(sides)
    return sides


def _stated_sides(station: Station) -> dict[str, str]:
    """Every line and siding, with its side or a blank."""
    lines = {name: station.line(name).side for name in station.lines}
    return lines | {siding.name: siding.side for siding in station.sidings}


def _links(station: Station) -> list[_Link]:
    """A shared group or section is proof. Through trains cross; turnrounds go back."""
    through = Counter(
        _link(train.from_line, train.to_line, opposite=True)
        for train in station.trains
        if train.runs_through
    )
    turning = Counter(
        _link(train.from_line, station.train_by_name[name].to_line, opposite=False)
        for train in station.trains
        for name in train.continues_as
        if name in station.train_by_name
    )
    sharing = (_link(*pair, opposite=False) for pair in _side_by_side(station))
    ranked = (*sharing, *dict(through.most_common()), *dict(turning.most_common()))
    return [(one, other, opposite) for one, other, opposite in ranked if one and other]


def _side_by_side(station: Station) -> list[tuple[str, str]]:
    """Pairs of lines that are of one group, or share a throat section."""
    sharing: dict[tuple[str, str], list[str]] = {}
    for line in station.line_tracks:
        if line.group:
            sharing.setdefault(("group", line.group), []).append(line.name)
    for route in station.routes:
        for section in route.sections:
            sharing.setdefault(("section", section), []).append(route.line)
    return list(dict.fromkeys(pair for lines in sharing.values() for pair in pairwise(lines)))


def _link(one: str, other: str, *, opposite: bool) -> _Link:
    return min(one, other), max(one, other), opposite


def _emptier_side(sides: dict[str, str]) -> str:
    """Of the sides in use: a line that nothing ties down does not open up a terminus."""
    used = Counter(sides.values())
    return min(used, key=used.__getitem__, default=LEFT)
