"""Sections: the points that routes hold, joined where they are always held together."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count, pairwise

from railway.layout.names import natural_order
from railway.layout.network import Network
from railway.layout.paths import Path

_LONGEST_NUMBER = 5


def held_by(path: Path) -> tuple[int, ...]:
    """A way over no points still holds its own rail."""
    return path.junctions or path.nodes[-1:]


def name_sections(network: Network, paths: Sequence[Path], letter: str) -> dict[int, str]:
    """The section of each node that a way holds, at the end of the station with this letter.

    One is named after the number of its points where the map has it. The rest are counted from
    the platforms outwards, and start at the next hundred so as not to pass for real numbers.
    """
    sections = sorted(_joined(paths), key=lambda nodes: abs(network.at[nodes[0]]))
    numbers = [_number(network, nodes) for nodes in sections]
    highest = max((natural_order(number)[0] for number in numbers if number.isdigit()), default=0)
    counted = count(-(-highest // 100) * 100 + 1)
    names: dict[int, str] = {}
    for nodes, number in zip(sections, numbers, strict=True):
        name = f"{letter}{number}"
        while name == letter or name in names.values():
            name = f"{letter}{next(counted)}"
        names |= dict.fromkeys(nodes, name)
    return names


def _joined(paths: Sequence[Path]) -> Iterator[list[int]]:
    """Runs of nodes that follow each other in every way that holds any of them."""
    before, after = defaultdict(set), defaultdict(set)
    for path in paths:
        for inner, outer in pairwise((None, *held_by(path), None)):
            after[inner].add(outer)
            before[outer].add(inner)
    partners = {
        inner: outer
        for inner, (outer, *others) in after.items()
        if inner is not None and outer is not None and not others and len(before[outer]) == 1
    }
    for node in sorted({node for path in paths for node in held_by(path)} - {*partners.values()}):
        nodes = [node]
        while nodes[-1] in partners:
            nodes.append(partners[nodes[-1]])
        yield nodes


def _number(network: Network, nodes: Sequence[int]) -> str:
    """The digits of the lowest: `V010` is 10."""
    junctions = network.survey.junctions
    marked = (junctions[node].number for node in nodes if node in junctions)
    numbers = [natural_order(each)[0] for each in marked if len(each) <= _LONGEST_NUMBER]
    return str(min(filter(None, numbers), default=""))
