"""Following links, of any kind: between trains, rails or events."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def reachable(starts: Iterable[Node], onward: Callable[[Node], Iterable[Node]]) -> set[Node]:
    """These nodes, and all that the links lead to from them, at any remove."""
    reached = set(starts)
    waiting = list(reached)
    while waiting:
        fresh = set(onward(waiting.pop())) - reached
        reached |= fresh
        waiting += fresh
    return reached


def components(nodes: Iterable[Node], links: Iterable[tuple[Node, Node]]) -> Iterator[set[Node]]:
    """The group of each of these nodes in turn, once each. A link joins both ways."""
    neighbours, seen = defaultdict(list), set[Node]()
    for one, other in links:
        neighbours[one].append(other)
        neighbours[other].append(one)
    for node in nodes:
        if node not in seen:
            seen |= (group := reachable([node], neighbours.__getitem__))
            yield group
