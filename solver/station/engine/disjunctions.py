"""Disjunctions: where two jobs can meet, as a few either-ors on the times of their events."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.station.engine.clashes import Pair, overlapping
from solver.station.engine.problem import Job, Problem

Window = tuple[int, int]
Paths = frozenset[int]
# A block without its resource: start event and offset, end event and offset.
Reach = tuple[int, int, int, int]
# The events that begin and end a block of one job, then those of a block of the other.
Shape = tuple[int, int, int, int]
Gaps = tuple[int, int]


class Disjunction(NamedTuple):
    """On these paths, one job's block ends before the other's begins."""

    paths: Paths
    other_paths: Paths
    shape: Shape
    # From the end event of the one to the start event of the other, and the other way round.
    gaps: Gaps


class Disjunctions:
    def __init__(self, problem: Problem, windows: Sequence[Sequence[Window]]) -> None:
        self._windows = windows
        self._reaches = [_by_resource(job) for job in problem.jobs]

    def pairs(self) -> list[Pair]:
        """The jobs whose windows let them hold a resource at once."""
        held = defaultdict(list)
        for job, (reaches, windows) in enumerate(zip(self._reaches, self._windows, strict=True)):
            for resource, spans in reaches.items():
                since = min(windows[start][0] + offset for start, offset, _, _ in spans)
                until = max(windows[end][1] + offset for _, _, end, offset in spans)
                held[resource].append((since, until, job))
        return sorted(set(overlapping(held)))

    def between(self, one: int, other: int) -> Iterator[Disjunction]:
        partners: dict[tuple[Shape, Gaps], dict[int, set[int]]] = defaultdict(dict)
        for (path, other_path, shape), all_gaps in self._block_pairs(one, other).items():
            for gaps in _merged(all_gaps):
                partners[shape, gaps].setdefault(path, set()).add(other_path)
        for (shape, gaps), by_path in partners.items():
            alike = defaultdict(set)
            for path, other_paths in by_path.items():
                alike[frozenset(other_paths)].add(path)
            for others, paths in alike.items():
                yield Disjunction(frozenset(paths), others, shape, gaps)

    def _block_pairs(self, one: int, other: int) -> dict[tuple[int, int, Shape], set[Gaps]]:
        found = defaultdict(set)
        mine, theirs = self._reaches[one], self._reaches[other]
        windows, other_windows = self._windows[one], self._windows[other]
        for resource in sorted(mine.keys() & theirs.keys()):
            for (start, since, end, until), paths in mine[resource].items():
                for (start2, since2, end2, until2), other_paths in theirs[resource].items():
                    ahead, behind = until - since2, until2 - since
                    if (
                        other_windows[start2][0] - windows[end][1] < ahead
                        and windows[start][0] - other_windows[end2][1] < behind
                    ):
                        shape = start, end, start2, end2
                        for path in paths:
                            for other_path in other_paths:
                                found[path, other_path, shape].add((ahead, behind))
        return found


def _merged(all_gaps: set[Gaps]) -> list[Gaps]:
    """Join either-ors where no train could go first through one and second through the other."""
    if len(all_gaps) == 1:
        return list(all_gaps)
    merged: list[Gaps] = []
    for ahead, behind in sorted(all_gaps, key=lambda gaps: (-gaps[1], gaps[0])):
        if merged and merged[-1][0] + behind > 0 and ahead + merged[-1][1] > 0:
            merged[-1] = max(ahead, merged[-1][0]), merged[-1][1]
        else:
            merged.append((ahead, behind))
    return merged


def _by_resource(job: Job) -> dict[int, dict[Reach, list[int]]]:
    reaches: dict[int, dict[Reach, list[int]]] = defaultdict(lambda: defaultdict(list))
    for number, path in enumerate(job.paths):
        for block in path.blocks:
            reaches[block.resource][block[1:]].append(number)
    return reaches
