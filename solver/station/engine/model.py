"""The problem for CP-SAT: a time per event, a literal per path, a clause per disjunction.

CP-SAT is many times faster on narrow windows, but cutting a window short could cut off the optimum.
So an event may have a cap: it can go no later, and on reaching it nothing pushes it any more. That
only relaxes the problem. The optimum is a true bound, and the true optimum if it reaches no cap.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate, pairwise

from ortools.sat.python import cp_model

from railway.graph import reachable
from solver.search import Budget
from solver.station.engine.disjunctions import Disjunctions, Paths
from solver.station.engine.problem import (
    NEVER,
    Ban,
    Job,
    Moment,
    Placement,
    Precedence,
    Problem,
    Queued,
    Schedule,
)

Literal = cp_model.LiteralT


class Model:
    """Call `keep_apart` before solving it."""

    def __init__(self, problem: Problem, caps: Sequence[Sequence[int]] | None = None) -> None:
        """With no caps, every event must have a latest time."""
        self.problem = problem
        self.cp = cp = cp_model.CpModel()
        self._windows = [
            [
                (event.earliest, min(event.latest, caps[number][index] if caps else NEVER))
                for index, event in enumerate(job.events)
            ]
            for number, job in enumerate(problem.jobs)
        ]
        self._times = [[cp.new_int_var(*window, "") for window in own] for own in self._windows]
        self._takes = [self._choose_path(job) for job in problem.jobs]
        self._capped: dict[Moment, list[Literal]] = {}
        self._among: dict[tuple[int, Paths], Literal] = {}
        self._in_any: dict[tuple[int, frozenset[Paths]], list[Literal]] = {}
        self._ordered: dict[tuple[Moment, Moment], dict[int, Literal]] = defaultdict(dict)
        self._paths_by_part = [job.paths_by_part() for job in problem.jobs]
        self._no_sooner = _known_order(problem)
        self._penalties: list[cp_model.LinearExprT] = []
        for job in range(len(problem.jobs)):
            self._keep_lags(job)
            self._keep_bans(job)
        for arc in problem.precedences:
            self._keep_precedence(arc)
        self.price = self._price()
        cp.minimize(self.price)

    def keep_apart(self, budget: Budget) -> None:
        """Add every disjunction. That is slow, so it stops when the budget does."""
        disjunctions = Disjunctions(self.problem, self._windows)
        for one, other in disjunctions.pairs():
            if not budget.left:
                return
            for paths, other_paths, shape, (ahead, behind) in disjunctions.between(one, other):
                start, end, other_start, other_end = shape
                when = *self._is_in_any(one, paths), *self._is_in_any(other, other_paths)
                self.cp.add_bool_or(
                    *self._precedes((one, end), (other, other_start), ahead),
                    *self._precedes((other, other_end), (one, start), behind),
                    *(~literal for literal in when),
                )
        for turns in self.problem.queues.values():
            self._keep_order(turns)
        for by_gap in self._ordered.values():
            for shorter, longer in pairwise(sorted(by_gap)):
                self.cp.add_implication(by_gap[longer], by_gap[shorter])

    def schedule(self, found: cp_model.CpSolver | cp_model.CpSolverSolutionCallback) -> Schedule:
        return {
            job: Placement(
                next(path for path, taken in enumerate(takes) if found.boolean_value(taken)),
                tuple(found.value(time) for time in self._times[job]),
            )
            for job, takes in enumerate(self._takes)
        }

    def _price(self) -> cp_model.LinearExprT:
        """The price of the jobs and of the precedences given up, in the problem's units."""
        unit = self.problem.unit
        terms = list(self._penalties)
        for number, job in enumerate(self.problem.jobs):
            least = min(path.price for path in job.paths)
            terms.append(least // unit)
            for path, taken in zip(job.paths, self._takes[number], strict=True):
                if path.price > least:
                    terms.append((path.price - least) // unit * taken)
            for event, time in zip(job.events, self._times[number], strict=True):
                if event.weight:
                    terms.append(event.weight // unit * (time - event.earliest))
        return cp_model.LinearExpr.sum(terms)

    def _choose_path(self, job: Job) -> list[Literal]:
        if len(job.paths) == 1:
            return [True]
        takes: list[Literal] = [self.cp.new_bool_var("") for _ in job.paths]
        self.cp.add_exactly_one(takes)
        return takes

    def _keep_lags(self, job: int) -> None:
        paths_with = defaultdict(set)
        for number, path in enumerate(self.problem.jobs[job].paths):
            for lag in path.lags:
                paths_with[lag].add(number)
        for (first, then, gap), paths in paths_with.items():
            when = self._is_among(job, frozenset(paths))
            self._follow((job, first), (job, then), gap, when)

    def _keep_bans(self, job: int) -> None:
        paths_with: dict[Ban, set[int]] = defaultdict(set)
        for part, paths in self._paths_by_part[job].items():
            for ban in self.problem.jobs[job].parts[part].bans:
                paths_with[ban] |= paths
        for (end, stops, start, resumes), banned in paths_with.items():
            if self._window((job, end))[1] > stops and self._window((job, start))[0] < resumes:
                before, after = self.cp.new_bool_var(""), self.cp.new_bool_var("")
                self.cp.add(self._time((job, end)) <= stops).only_enforce_if(before)
                self.cp.add(self._time((job, start)) >= resumes).only_enforce_if(after)
                is_beyond_cap = self._window((job, start))[1] < resumes < NEVER // 2
                escapes = self._at_cap((job, start)) if is_beyond_cap else []
                when = self._is_among(job, frozenset(banned))
                self.cp.add_bool_or(before, after, *escapes, *(~literal for literal in when))

    def _keep_precedence(self, arc: Precedence) -> None:
        first, then = (
            (arc.first, arc.first_event),
            (arc.then, arc.then_event),
        )
        kept: list[Literal] = []
        if arc.penalty is not None:
            kept.append(is_kept := self.cp.new_bool_var(""))
            self._penalties.append(arc.penalty // self.problem.unit * (1 - is_kept))
        if arc.deadline < NEVER:
            self.cp.add(self._time(first) <= arc.deadline).only_enforce_if(kept)
        self._follow(first, then, arc.least_gap, kept)
        if isinstance(arc.gaps, int):
            return
        thens = _by_platform(self.problem.jobs[arc.then])
        for platform, paths in _by_platform(self.problem.jobs[arc.first]).items():
            gaps = arc.gaps[platform]
            for gap in sorted({gaps[other] for other in thens} - {arc.least_gap}):
                far = frozenset().union(*(on for other, on in thens.items() if gaps[other] >= gap))
                when = (
                    *kept,
                    *self._is_among(arc.first, paths),
                    *self._is_among(arc.then, far),
                )
                self.cp.add_bool_or(*self._precedes(first, then, gap), *(~each for each in when))

    def _keep_order(self, turns: Sequence[Queued]) -> None:
        """Adds the order in a queue between each two jobs whose windows would let them pass."""
        waiting: list[Queued] = []
        soonest = [self._window((turn.job, turn.event))[0] for turn in turns]
        floors = reversed(list(accumulate(reversed(soonest), min)))
        for then, floor in zip(turns, floors, strict=True):
            waiting = [each for each in waiting if self._window((each.job, each.event))[1] > floor]
            for first in waiting:
                if first.rank < then.rank and first.job != then.job:
                    follows = self._precedes((first.job, first.event), (then.job, then.event), 0)
                    when = (*self._has_turn(first), *self._has_turn(then))
                    self.cp.add_bool_or(*follows, *(~is_on for is_on in when))
            waiting.append(then)

    def _has_turn(self, turn: Queued) -> list[Literal]:
        on = self._paths_by_part[turn.job]
        return self._is_among(
            turn.job, frozenset[int]().union(*(on.get(p, ()) for p in turn.parts))
        )

    def _follow(self, first: Moment, then: Moment, gap: int, when: Sequence[Literal]) -> None:
        follows = self.cp.add(self._time(then) - self._time(first) >= gap)
        is_roomy = self._window(then)[1] - self._window(first)[1] >= gap
        escapes = [] if is_roomy else self._at_cap(then)
        follows.only_enforce_if([*when, *(~capped for capped in escapes)])

    def _precedes(self, first: Moment, then: Moment, gap: int) -> list[Literal]:
        """The literals that each let `then` count as at least `gap` after `first`."""
        (first_from, first_until), (then_from, then_until) = self._window(first), self._window(then)
        if then_from - first_until >= gap:
            return [True]
        if (gap > 0 and first in self._no_sooner.get(then, ())) or gap >= NEVER // 2:
            return []
        escapes = [] if then_until - first_until >= gap else self._at_cap(then)
        if then_until - first_from < gap:
            fixed = self.problem.jobs[then[0]].events[then[1]].latest
            return escapes if fixed - first_from >= gap else []
        known = self._ordered[first, then]
        if gap not in known:
            known[gap] = literal = self.cp.new_bool_var("")
            difference = self._time(then) - self._time(first)
            self.cp.add(difference >= gap).only_enforce_if(literal)
            self.cp.add(difference < gap).only_enforce_if(~literal)
        return [known[gap], *escapes]

    def _at_cap(self, moment: Moment) -> list[Literal]:
        """The literal, if the event has a cap, that says it is there."""
        if moment not in self._capped:
            self._capped[moment] = []
            cap = self._window(moment)[1]
            if cap < self.problem.jobs[moment[0]].events[moment[1]].latest:
                self._capped[moment].append(capped := self.cp.new_bool_var(""))
                self.cp.add(self._time(moment) >= cap).only_enforce_if(capped)
                self.cp.add(self._time(moment) < cap).only_enforce_if(~capped)
        return self._capped[moment]

    def _is_among(self, job: int, paths: Paths) -> list[Literal]:
        """The literal, unless it is certain, that the job takes one of these paths."""
        takes = self._takes[job]
        if len(paths) == len(takes):
            return []
        if len(paths) == 1:
            return [takes[min(paths)]]
        if (job, paths) not in self._among:
            self._among[job, paths] = among = self.cp.new_bool_var("")
            self.cp.add_exactly_one(~among, *(takes[path] for path in sorted(paths)))
        return [self._among[job, paths]]

    def _is_in_any(self, job: int, parts: frozenset[Paths]) -> list[Literal]:
        """As `_is_among`, by way of the parts' own literals, which are far fewer than the paths."""
        if (job, parts) not in self._in_any:
            paths = frozenset[int]().union(*parts)
            if (
                len(parts) > 1
                and len(paths) < len(self._takes[job])
                and (job, paths) not in self._among
            ):
                self._among[job, paths] = among = self.cp.new_bool_var("")
                on_parts = (self._is_among(job, part)[0] for part in sorted(parts, key=min))
                self.cp.add_exactly_one(~among, *on_parts)
            self._in_any[job, parts] = self._is_among(job, paths)
        return self._in_any[job, parts]

    def _time(self, moment: Moment) -> cp_model.IntVar:
        return self._times[moment[0]][moment[1]]

    def _window(self, moment: Moment) -> tuple[int, int]:
        return self._windows[moment[0]][moment[1]]


def _known_order(problem: Problem) -> dict[Moment, set[Moment]]:
    """For each event, those that come no sooner in any schedule."""
    next_after: dict[Moment, set[Moment]] = defaultdict(set)
    for number, job in enumerate(problem.jobs):
        orders = ({lag[:2] for lag in path.lags if lag.gap >= 0} for path in job.paths)
        for first, then in set.intersection(*orders):
            next_after[number, first].add((number, then))
    for arc in problem.precedences:
        if arc.penalty is None and arc.least_gap >= 0:
            next_after[arc.first, arc.first_event].add((arc.then, arc.then_event))
    return {
        moment: reachable(following, lambda each: next_after.get(each, ()))
        for moment, following in next_after.items()
    }


def _by_platform(job: Job) -> dict[int, Paths]:
    paths = defaultdict(set)
    for number, path in enumerate(job.paths):
        paths[path.platform].add(number)
    return {platform: frozenset(numbers) for platform, numbers in paths.items()}
