"""The station engine: solve clashing groups of visits apart, merging those that still clash."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

from ortools.sat.python import cp_model

from solver.search import Budget
from solver.station.problem import NEVER, Placement, Problem, Schedule, schedule_price


@dataclass(frozen=True)
class Result:
    schedule: Schedule | None
    price: int
    bound: int
    # The schedule is optimal, or with none, none exists.
    proved: bool


def solve(
    problem: Problem,
    budget: Budget,
    on_result: Callable[[Result], None] | None = None,
    *,
    any_will_do: bool = False,
) -> Result:
    pairs: set[tuple[int, int]] = set()
    while True:
        schedule, proved = _solve(problem, pairs, budget)
        if schedule is None:
            return Result(None, 0, 0, proved)
        clashes = _clashes(problem, schedule)
        if not clashes:
            price = schedule_price(problem, schedule)
            result = Result(schedule, price, price if proved else 0, proved)
            if on_result:
                on_result(result)
            return result
        pairs |= clashes


def _clashes(problem: Problem, schedule: Schedule) -> set[tuple[int, int]]:
    held = defaultdict(list)
    for v, (path, times) in schedule.items():
        for r, se, so, ee, eo in problem.visits[v].paths[path].blocks:
            held[r].append((times[se] + so, times[ee] + eo, v))
    return {
        (a[2], b[2])
        for spans in held.values()
        for a, b in combinations(spans, 2)
        if a[2] != b[2] and a[0] < b[1] and b[0] < a[1]
    }


def _solve(
    problem: Problem, pairs: set[tuple[int, int]], budget: Budget
) -> tuple[Schedule | None, bool]:
    model = cp_model.CpModel()
    visits = problem.visits
    if any(e.earliest > e.latest for v in visits for e in v.events):
        return None, True
    times = [
        [model.new_int_var(e.earliest, min(e.latest, e.earliest + 10**5), "") for e in v.events]
        for v in visits
    ]
    takes = [[model.new_bool_var("") for _ in v.paths] for v in visits]
    terms = []
    for v, t, x in zip(visits, times, takes, strict=True):
        model.add_exactly_one(x)
        terms += [
            (e.weight * 1000 + 1) * (var - e.earliest) for e, var in zip(v.events, t, strict=True)
        ]
        for index, (path, taken) in enumerate(zip(v.paths, x, strict=True)):
            terms.append((path.price * 1000 + index) * taken)
        for lag in v.paths[0].lags:
            model.add(t[lag.then] >= t[lag.first] + lag.gap)
    for link in problem.links:
        kept = model.new_bool_var("")
        if link.penalty is None:
            model.add(kept == 1)
        else:
            terms.append(link.penalty * 1000 * (1 - kept))
        first, then = times[link.first][link.first_event], times[link.then][link.then_event]
        if link.deadline < NEVER:
            model.add(first <= link.deadline).only_enforce_if(kept)
        if isinstance(link.gaps, int):
            model.add(then >= first + link.gaps).only_enforce_if(kept)
            continue
        for p, x1 in zip(visits[link.first].paths, takes[link.first], strict=True):
            gap = sum(
                link.gap(p, q) * x2
                for q, x2 in zip(visits[link.then].paths, takes[link.then], strict=True)
            )
            model.add(then >= first + gap).only_enforce_if([kept, x1])
    for a, b in pairs:
        apart = {}
        for p, x1 in zip(visits[a].paths, takes[a], strict=True):
            mine = defaultdict(list)
            for block in p.blocks:
                mine[block.resource].append(block)
            for q, x2 in zip(visits[b].paths, takes[b], strict=True):
                for key in {(m[1:], o[1:]) for o in q.blocks for m in mine.get(o.resource, ())}:
                    if key not in apart:
                        m, o = key
                        before, after = apart[key] = model.new_bool_var(""), model.new_bool_var("")
                        model.add(times[a][m[2]] + m[3] <= times[b][o[0]] + o[1]).only_enforce_if(
                            before
                        )
                        model.add(times[b][o[2]] + o[3] <= times[a][m[0]] + m[1]).only_enforce_if(
                            after
                        )
                    model.add_bool_or([~x1, ~x2, *apart[key]])
    model.minimize(sum(terms))
    solver, status = budget.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, status == cp_model.INFEASIBLE
    return {
        v: Placement(
            [solver.value(x) for x in takes[v]].index(1), tuple(map(solver.value, times[v]))
        )
        for v in range(len(visits))
    }, status == cp_model.OPTIMAL
