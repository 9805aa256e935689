"""Numbering the station's resources for the engine, which lets no two jobs share one.

Some overlaps are not a plan's to clear: those between moves already made, and those that stand
beyond the window. Such a resource is split into copies. The jobs that may overlap take one each,
and every other job needs them all. What only some pairs exclude each other from, a single track or
a closed line, is a resource for each such pair.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import count, product

from railway.clock import HOUR
from railway.judging.conflicts import Conflict
from railway.judging.freedom import lines_open
from railway.judging.judge import Judge
from railway.running.blocking import Hold
from railway.running.sharing import may_share
from railway.station.ways import Resource
from solver.station.engine.problem import Block, Event, Job, Path
from solver.station.translation.events import Events, Span

# For each split resource, the copy of each job that has one to itself.
Split = dict[Resource, dict[int, int]]
# A job and one of its events.
Moment = tuple[int, int]

# Stays this far apart are not planned onto one track together.
_APART = 2 * HOUR


class Resources:
    """`tolerated` are conflicts beyond the window that the plan need not clear."""

    def __init__(self, judge: Judge, jobs: Sequence[Events], tolerated: Iterable[Conflict]) -> None:
        self._judge, self._jobs = judge, jobs
        self._job_of = {events.stock.name: job for job, events in enumerate(jobs)}
        self._numbers: dict[Hashable, int] = {}
        self._closures_of: dict[Resource, list[int]] = defaultdict(list)
        for index, closure in enumerate(judge.situation.closures):
            if judge.past.now is None or closure.end > judge.past.now:
                for resource in closure.resources(judge.station):
                    self._closures_of[resource].append(index)
        self._closed: dict[int, set[int]] = defaultdict(set)
        self._committed = self._split_for_the_past()
        # Jobs beyond the window, each with a closed place that it stands on as things are.
        self._excused: set[tuple[int, str]] = set()
        # Moves beyond the window that overlap as things are, either way round.
        self._overlapping: set[tuple[Moment, Moment]] = set()
        self._tolerated = self._split_for_later_conflicts(tolerated)
        self._on_single_track = self._single_track_moves()
        self._company: dict[tuple[int, str], tuple[list[int], list[int]]] = {}

    def blocks(self, job: int, spans: Iterable[Span]) -> tuple[Block, ...]:
        """A job's spans, less those that are over, on numbered resources."""
        events = self._jobs[job]
        return tuple(
            Block(number, *span[1:])
            for span in spans
            if not events.is_over(span)
            for number in self._needed(job, span)
        )

    def may_share(self, job: int, track: str) -> bool:
        """Whether any job near in time could stand on a track with this one."""
        return track in self._judge.station.shared_tracks and bool(self._near(job, track)[True])

    def excused_moves(self, job: int) -> set[tuple[int, int]]:
        """The pairs of a job's own moves that may overlap."""
        return {(one[1], other[1]) for one, other in self._overlapping if one[0] == other[0] == job}

    def closures(self) -> Iterator[Job]:
        """A closure is a job that cannot move. Ask once every block has been made."""
        for index, resources in self._closed.items():
            closure = self._judge.situation.closures[index]
            length = closure.end - closure.start
            blocks = tuple(Block(resource, 0, 0, 0, length) for resource in sorted(resources))
            yield Job((Event(closure.start, 0, closure.start),), (Path(0, blocks, ()),))

    def _needed(self, job: int, span: Span) -> Iterator[int]:
        resource, committed = span.resource, self._jobs[job].is_committed(span)
        if resource[0] == "single":
            yield from self._against(resource[1], (job, span.end_event), committed=committed)
        elif resource[0] == "company":
            strangers = self._near(job, resource[1])[False]
            yield from (self._number((resource, frozenset((job, other)))) for other in strangers)
        elif resource[0] != "line":
            past, later = self._committed.get(resource, {}), self._tolerated.get(resource, {})
            for copy in product(
                [past[job]] if committed else sorted({0, *past.values()}),
                [later[job]] if job in later else sorted({0, *later.values()}),
            ):
                yield self._number((resource, copy))
        # A train may leave a closed track, through whichever half.
        is_passing = resource[0] == "berth" and span.start_event == span.end_event
        for index in () if committed or is_passing else self._closures_of.get(resource, ()):
            if (job, self._judge.situation.closures[index].resource) not in self._excused:
                self._closed[index].add(number := self._number((index, job)))
                yield number

    def _against(self, line: str, move: Moment, *, committed: bool) -> Iterator[int]:
        outbound = self._jobs[move[0]].legs[move[1]].way.outbound
        for other, has_begun in self._on_single_track[line, not outbound]:
            is_excused = (committed and has_begun) or (move, other) in self._overlapping
            if other[0] != move[0] and not is_excused:
                yield self._number((line, frozenset((move, other))))

    def _near(self, job: int, track: str) -> tuple[list[int], list[int]]:
        """The jobs that could meet it on a shared track: those that must not, and the rest."""
        if (job, track) not in self._company:
            judge, stock = self._judge, self._jobs[job].stock
            own, found = judge.in_force.calls[stock.name].visit, (list[int](), list[int]())
            for other, events in enumerate(self._jobs):
                visit = judge.in_force.calls[events.stock.name].visit
                if (
                    other != job
                    and visit.start < own.end + _APART
                    and own.start < visit.end + _APART
                ):
                    are_in = judge.is_in(stock) and judge.is_in(events.stock)
                    found[are_in or may_share(judge.situation, stock, events.stock, track)].append(
                        other
                    )
            self._company[job, track] = found
        return self._company[job, track]

    def _number(self, resource: Hashable) -> int:
        return self._numbers.setdefault(resource, len(self._numbers))

    def _single_track_moves(self) -> dict[tuple[str, bool], list[tuple[Moment, bool]]]:
        """By line and direction, the moves that may take it, and whether each has begun."""
        judge, moves = self._judge, defaultdict(list)
        if any(line.single_track for line in judge.station.line_tracks):
            for job, events in enumerate(self._jobs):
                for event, leg in enumerate(events.legs):
                    outbound = leg.way.outbound
                    on_line = not outbound and leg.name in judge.past.on_line
                    for line in lines_open(judge, leg):
                        moves[line, outbound].append(
                            ((job, event), on_line or event in events.made)
                        )
        return moves

    def _split_for_the_past(self) -> Split:
        split: Split = defaultdict(dict)
        for job, events in enumerate(self._jobs):
            for span in events.in_force() if events.made else ():
                if events.is_committed(span) and not events.is_over(span):
                    split[span.resource].setdefault(job, len(split[span.resource]))
        return split

    def _split_for_later_conflicts(self, tolerated: Iterable[Conflict]) -> Split:
        rivals: dict[Resource, dict[int, set[int]]] = defaultdict(lambda: defaultdict(set))
        for conflict in tolerated:
            match [self._move_of(hold) for hold in conflict.holds]:
                case [(job, _)]:
                    self._excused.add((job, conflict.resource))
                case [(one, event), (other, other_event)]:
                    if conflict.held != "berth":
                        moves = (one, event), (other, other_event)
                        self._overlapping |= {moves, (moves[1], moves[0])}
                    for resource in self._held(one) & self._held(other) if one != other else ():
                        rivals[resource][one].add(other)
                        rivals[resource][other].add(one)
        split: Split = defaultdict(dict)
        for resource, by_job in rivals.items():
            for job, others in by_job.items():
                taken = {split[resource].get(other) for other in others}
                split[resource][job] = next(copy for copy in count() if copy not in taken)
        return split

    def _move_of(self, hold: Hold) -> Moment | None:
        if (job := self._job_of.get(hold.call.stock.name)) is None:
            return None
        events = self._jobs[job]
        return job, (events.departure if hold.outbound else events.entry)[hold.call.train.name]

    def _held(self, job: int) -> set[Resource]:
        return {span.resource for span in self._jobs[job].in_force()}
