"""Numbering the station's resources for the engine, which lets no two jobs share one.

Some overlaps are not a plan's to clear: those between moves already made, and those beyond the
window between trains that are left as they stand. Such a resource is split into copies. The jobs
that may overlap take one each, and every other job needs them all. What only some pairs exclude
each other from, a single track or the room on a shared one, is a resource for each such pair.
A closure is a ban.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import combinations, count, product

from railway.clock import HOUR
from railway.judging.freedom import lines_open
from railway.judging.judge import Judge
from railway.running.blocking import Hold
from railway.running.sharing import may_share, might_share
from railway.running.situation import Closure
from railway.station.ways import Resource, Way
from solver.station.engine.problem import Ban, Block, Moment, Part
from solver.station.translation.events import Events, Span

# For each split resource, the copy of each job that has one to itself.
Split = dict[Resource, dict[int, int]]

# Stays this far apart are not planned onto one track together.
_APART = 2 * HOUR
_PAIRWISE = "single", "company"


class Resources:
    """Those that some jobs need."""

    def __init__(self, judge: Judge, jobs: Sequence[Events]) -> None:
        self._judge, self._jobs = judge, jobs
        self._job_of = {events.stock.name: job for job, events in enumerate(jobs)}
        self._numbers: dict[Hashable, int] = {}
        self._closures_of: dict[Resource, list[Closure]] = defaultdict(list)
        for closure in judge.situation.closures:
            if judge.past.now is None or closure.end > judge.past.now:
                for resource in closure.resources(judge.station):
                    self._closures_of[resource].append(closure)
        self._committed = self._split_for_the_past()
        # Jobs beyond the window, each with a closed place that it stands on as things are.
        self._excused: set[tuple[int, str]] = set()
        # Moves beyond the window that overlap as things are, either way round.
        self._overlapping: set[tuple[Moment, Moment]] = set()
        # The jobs that have any such conflict.
        self.may_stand: set[int] = set()
        self._tolerated = self._split_for_later_conflicts()
        self._on_single_track = self._single_track_moves()
        self._company: dict[str, dict[int, set[int]]] = {}
        self._visits = [judge.in_force.calls[events.stock.name].visit for events in jobs]
        # Most jobs are wholly to come, and so have their parts in common.
        self._special = {
            job
            for job, events in enumerate(jobs)
            if events.made or any(map(events.is_stranded, range(len(events.legs))))
        }
        self._common: dict[Hashable, Part] = {}

    def part(self, job: int, spans: tuple[Span, ...]) -> Part:
        """A job's spans, less those that are over, on numbered resources."""
        if job in self._special or any(span.resource[0] in _PAIRWISE for span in spans):
            return self._part(job, spans)
        if spans not in self._common:
            self._common[spans] = self._part(job, spans)
        return self._common[spans]

    def way(self, job: int, event: int, way: Way) -> Part:
        """The part for one move by one way."""
        key = event, way.line, way.outbound, way.sections, way.running_time
        if job not in self._special and (known := self._common.get(key)):
            return known
        part = self.part(job, spans := tuple(self._jobs[job].on_way(event, way)))
        if part is self._common.get(spans):
            self._common[key] = part
        return part

    def may_share(self, job: int, track: str) -> bool:
        """Whether any job near in time could stand on a track with this one."""
        return track in self._judge.station.shared_tracks and job in self._company_on(track)

    def standing(self, job: int, spans: Iterable[Span]) -> Part:
        """The same for a job that is left as it stands, and so may keep its later conflicts."""
        return self._part(job, spans, stands=True)

    def _part(self, job: int, spans: Iterable[Span], *, stands: bool = False) -> Part:
        spans = [span for span in spans if not self._jobs[job].is_over(span)]
        blocks = (
            Block(number, *span[1:]) for span in spans for number in self._needed(job, span, stands)
        )
        bans = (ban for span in spans for ban in self._bans(job, span, stands))
        return Part(tuple(blocks), tuple(dict.fromkeys(bans)))

    def _bans(self, job: int, span: Span, stands: bool) -> Iterator[Ban]:
        resource, start, start_offset, end, end_offset = span
        # A train may leave a closed track, through whichever half.
        is_passing = resource[0] == "berth" and start == end
        for closure in self._closures_of.get(resource, ()):
            is_excused = stands and (job, closure.resource) in self._excused
            if not (is_passing or is_excused or self._jobs[job].is_committed(span)):
                yield Ban(end, closure.start - end_offset, start, closure.end - start_offset)

    def _needed(self, job: int, span: Span, stands: bool) -> Iterator[int]:
        resource, committed = span.resource, self._jobs[job].is_committed(span)
        if resource[0] == "single":
            yield from self._against(resource[1], (job, span.end_event), committed, stands)
        elif resource[0] == "company":
            strangers = self._strangers(job, resource[1])
            yield from (self._number((resource, frozenset((job, other)))) for other in strangers)
        elif resource[0] != "line":
            past, later = self._committed.get(resource, {}), self._tolerated.get(resource, {})
            for copy in product(
                [past[job]] if committed else sorted({0, *past.values()}),
                [later[job]] if stands and job in later else sorted({0, *later.values()}),
            ):
                yield self._number((resource, copy))

    def _against(self, line: str, move: Moment, committed: bool, stands: bool) -> Iterator[int]:
        outbound = self._jobs[move[0]].legs[move[1]].way.outbound
        for other, has_begun in self._on_single_track[line, not outbound]:
            if other[0] == move[0] or (committed and has_begun):
                continue
            if (move, other) not in self._overlapping:
                yield self._number((line, frozenset((move, other))))
                continue
            # Each of the two has a copy, which is all that it needs as it stands.
            yield self._number((line, move, other))
            if not stands:
                yield self._number((line, other, move))

    def _strangers(self, job: int, track: str) -> Iterator[int]:
        """The jobs that could share the track with another, and must not with this one.

        One that shares with nobody takes both halves, which keeps it apart already.
        """
        company = self._company_on(track)
        return (o for o in company if o != job and o not in company[job] and self._are_near(job, o))

    def _company_on(self, track: str) -> dict[int, set[int]]:
        """Each job that could stand on a shared track with others, and those others."""
        if track not in self._company:
            judge, situation, company = self._judge, self._judge.situation, defaultdict(set)
            stocks = {job: events.stock for job, events in enumerate(self._jobs)}
            are_in = {job for job, stock in stocks.items() if judge.is_in(stock)}
            able = (j for j in stocks if j in are_in or might_share(situation, stocks[j], track))
            for one, other in combinations(able, 2):
                if self._are_near(one, other) and (
                    {one, other} <= are_in
                    or may_share(situation, stocks[one], stocks[other], track)
                ):
                    company[one].add(other)
                    company[other].add(one)
            self._company[track] = dict(company)
        return self._company[track]

    def _are_near(self, one: int, other: int) -> bool:
        first, second = self._visits[one], self._visits[other]
        return first.start < second.end + _APART and second.start < first.end + _APART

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

    def _split_for_later_conflicts(self) -> Split:
        rivals: dict[Resource, dict[int, set[int]]] = defaultdict(lambda: defaultdict(set))
        for conflict in self._judge.in_force.later_conflicts:
            match [self._move_of(hold) for hold in conflict.holds]:
                case [(job, _)]:
                    self._excused.add((job, conflict.resource))
                    self.may_stand.add(job)
                case [(one, event), (other, other_event)]:
                    self.may_stand |= {one, other}
                    if conflict.held == "single":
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
