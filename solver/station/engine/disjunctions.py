"""Disjunctions: where two jobs can meet, as a few either-ors on the times of their events."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.station.engine.clashes import Pair, overlapping
from solver.station.engine.problem import Block, Job, Problem

Window = tuple[int, int]
Paths = frozenset[int]
# A block without its resource: start event and offset, end event and offset.
Reach = tuple[int, int, int, int]
# The events that begin and end a block of one job, then those of a block of the other.
Shape = tuple[int, int, int, int]
Gaps = tuple[int, int]


class Disjunction(NamedTuple):
    """On these paths, one job's block ends before the other's begins."""

    # Each as sets of paths that have none in common.
    paths: frozenset[Paths]
    other_paths: frozenset[Paths]
    shape: Shape
    # From the end event of the one to the start event of the other, and the other way round.
    gaps: Gaps


class Disjunctions:
    """Those of a problem whose events keep within these windows."""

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
        """All that keep two jobs apart."""
        partners: dict[tuple[Shape, Gaps], dict[Paths, set[Paths]]] = defaultdict(dict)
        for (paths, other_paths, shape), all_gaps in self._block_pairs(one, other).items():
            for gaps in _merged(all_gaps):
                partners[shape, gaps].setdefault(paths, set()).add(other_paths)
        for (shape, gaps), by_paths in partners.items():
            alike = defaultdict(set)
            for paths, others in by_paths.items():
                alike[frozenset(others)].add(paths)
            for theirs, own in alike.items():
                yield Disjunction(frozenset(own), theirs, shape, gaps)

    def _block_pairs(self, one: int, other: int) -> dict[tuple[Paths, Paths, Shape], set[Gaps]]:
        found = defaultdict(set)
        mine, theirs = self._reaches[one], self._reaches[other]
        windows, other_windows = self._windows[one], self._windows[other]
        for resource in sorted(mine.keys() & theirs.keys()):
            for (start, since, end, until), classes in mine[resource].items():
                for (start2, since2, end2, until2), other_classes in theirs[resource].items():
                    ahead, behind = until - since2, until2 - since
                    if (
                        other_windows[start2][0] - windows[end][1] < ahead
                        and windows[start][0] - other_windows[end2][1] < behind
                    ):
                        shape = start, end, start2, end2
                        for paths in classes:
                            for other_paths in other_classes:
                                found[paths, other_paths, shape].add((ahead, behind))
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


def _by_resource(job: Job) -> dict[int, dict[Reach, list[Paths]]]:
    """Paths with the same blocks between two events are taken as one, however they differ else."""
    alike: dict[tuple[Block, ...], set[int]] = defaultdict(set)
    for part, paths in job.paths_by_part().items():
        between: dict[tuple[int, int], list[Block]] = defaultdict(list)
        for block in job.parts[part].blocks:
            between[block[1], block[3]].append(block)
        for blocks in between.values():
            alike[tuple(blocks)] |= paths
    reaches: dict[int, dict[Reach, list[Paths]]] = defaultdict(lambda: defaultdict(list))
    for shared, numbers in alike.items():
        paths = frozenset(numbers)
        for block in shared:
            reaches[block.resource][block[1:]].append(paths)
    return reaches
