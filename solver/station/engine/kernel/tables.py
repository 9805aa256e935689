"""A problem as flat tables. A row names its rows in another table by a range, `_from` to `_to`."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from solver.station.engine.problem import Ban, Block, Event, Job, Lag, Precedence, Problem

Row = TypeVar("Row")

NONE = -1
"""No path, no job, no queue."""

TOO_DEAR = 2**62
"""The price of what cannot be done."""


class JobRow(NamedTuple):
    events_from: int
    events_to: int
    parts_from: int
    parts_to: int
    paths_from: int
    paths_to: int
    links_from: int
    links_to: int
    # The lags that all its paths have, each with its least gap.
    lags_from: int
    lags_to: int


class PathRow(NamedTuple):
    price: int
    platform: int
    uses_from: int
    uses_to: int
    lags_from: int
    lags_to: int


class PartRow(NamedTuple):
    blocks_from: int
    blocks_to: int
    bans_from: int
    bans_to: int
    # Its turn, if the queue is not `NONE`. The lane is where a calendar keeps that queue.
    queue: int
    lane: int
    rank: int
    event: int


class ArcRow(NamedTuple):
    first: int
    first_event: int
    then: int
    then_event: int
    # Its gaps by the two platforms, row after row of this width. With one gap the width is 0.
    gaps_from: int
    width: int
    deadline: int
    # `NONE` where it must be kept.
    penalty: int


class Tables(NamedTuple):
    """Events and parts are numbered within their job, and paths across all jobs."""

    jobs: list[JobRow]
    events: list[Event]
    paths: list[PathRow]
    # The parts of each path. It begins 0, 1, 2 and so on, so that one part can stand for a path.
    uses: list[int]
    parts: list[PartRow]
    blocks: list[Block]
    bans: list[Ban]
    lags: list[Lag]
    arcs: list[ArcRow]
    # The arcs of each job.
    links: list[int]
    gaps: list[int]
    # For each resource and then each queue, where its room on a calendar begins. Last, the end.
    room: list[int]


def tabulate(problem: Problem) -> Tables:
    """The tables of a problem."""
    return _Tabulator(problem).tables


class _Tabulator:
    def __init__(self, problem: Problem) -> None:
        most = max((len(job.parts) for job in problem.jobs), default=0)
        self.tables = Tables([], [], [], list(range(most)), [], [], [], [], [], [], [], [0])
        # Many parts share one tuple of blocks, which is quicker to know by identity than by value.
        self._blocks: dict[int, list[int]] = {}
        self._lags: dict[tuple[Lag, ...], tuple[int, int]] = {}
        self._gaps: dict[int, int] = {}
        self._resources = self._add_blocks(problem)
        links: list[list[int]] = [[] for _ in problem.jobs]
        for number, arc in enumerate(problem.precedences):
            self._add_arc(arc)
            links[arc.first].append(number)
            links[arc.then].append(number)
        for job, own in zip(problem.jobs, links, strict=True):
            self._add_job(job, own)
        self._make_room(problem)

    def _add_blocks(self, problem: Problem) -> int:
        """Notes the range of each tuple of blocks and how many parts have it. Counts resources."""
        blocks = self.tables.blocks
        for job in problem.jobs:
            for part in job.parts:
                if known := self._blocks.get(id(part.blocks)):
                    known[2] += 1
                else:
                    self._blocks[id(part.blocks)] = [*_extend(blocks, part.blocks), 1]
        return 1 + max((block.resource for block in blocks), default=NONE)

    def _add_job(self, job: Job, links: list[int]) -> None:
        tables, uses = self.tables, self.tables.uses
        parts = []
        for blocks, bans, turn in job.parts:
            start, end, _ = self._blocks[id(blocks)]
            queued = (turn.queue, self._resources + turn.queue, *turn[1:]) if turn else (NONE,) * 4
            parts.append(PartRow(start, end, *_extend(tables.bans, bans), *queued))
        paths = []
        lags_of: dict[tuple[Lag, ...], tuple[int, int]] = {}
        for price, used, lags, platform in job.paths:
            if (known := lags_of.get(lags)) is None:
                known = lags_of[lags] = self._add_lags(lags)
            start = len(uses)
            uses += used
            paths.append(PathRow(price, platform, start, len(uses), *known))
        tables.jobs.append(
            JobRow(
                *_extend(tables.events, job.events),
                *_extend(tables.parts, parts),
                *_extend(tables.paths, paths),
                *_extend(tables.links, links),
                *self._add_lags(_in_common(list(lags_of))),
            )
        )

    def _add_lags(self, lags: tuple[Lag, ...]) -> tuple[int, int]:
        if lags not in self._lags:
            self._lags[lags] = _extend(self.tables.lags, lags)
        return self._lags[lags]

    def _add_arc(self, arc: Precedence) -> None:
        first, first_event, then, then_event, gaps, deadline, penalty = arc
        rows = [[gaps]] if isinstance(gaps, int) else gaps
        if id(gaps) not in self._gaps:
            self._gaps[id(gaps)] = _extend(self.tables.gaps, [g for row in rows for g in row])[0]
        table = self._gaps[id(gaps)], 0 if isinstance(gaps, int) else len(gaps[0])
        price = NONE if penalty is None else penalty
        self.tables.arcs.append(
            ArcRow(first, first_event, then, then_event, *table, deadline, price)
        )

    def _make_room(self, problem: Problem) -> None:
        needed = [0] * (self._resources + 1 + max(problem.queues, default=NONE))
        for start, end, users in self._blocks.values():
            for block in self.tables.blocks[start:end]:
                needed[block.resource] += users
        for queue, turns in problem.queues.items():
            needed[self._resources + queue] = len(turns)
        room = self.tables.room
        for size in needed:
            room.append(room[-1] + size)


def _extend(table: list[Row], rows: Sequence[Row]) -> tuple[int, int]:
    start = len(table)
    table += rows
    return start, len(table)


def _in_common(each: list[tuple[Lag, ...]]) -> tuple[Lag, ...]:
    if len(each) == 1:
        return each[0]
    gaps = [{(first, then): gap for first, then, gap in lags} for lags in each]
    shared = (pair for pair in gaps[0] if all(pair in own for own in gaps))
    return tuple(Lag(*pair, min(own[pair] for own in gaps)) for pair in shared)
