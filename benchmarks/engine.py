"""The station engine on a real throat and on the worst days, each beside plain CP-SAT.

Times run from the bare situation, with the libraries loaded. Plans are compared by their price
with that of the connections given up, which is what the engine lowers.
"""

import argparse
import json
import math
import random
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from tempfile import gettempdir
from typing import NamedTuple

from benchmarks.hard_cases import (
    HARD,
    disrupted,
    hard_case,
    koeln_evening,
    midi,
    plain_day,
    warm_up,
)
from benchmarks.measuring import print_table
from benchmarks.plain_cp_sat import Plain, solve_plainly
from desk.advice.proposal import propose
from railway.clock import DAY, MINUTE
from railway.judging.cost import PER_MINUTE, unhindered_price
from railway.judging.judge import Judge
from railway.running.plan import Plan
from railway.running.situation import Report, Situation
from solver.search import Budget, Limits
from solver.station.engine.construct import construct
from solver.station.engine.problem import schedule_price
from solver.station.methods.advice import Advice
from solver.station.methods.by_name import METHODS, advise
from solver.station.translation.scope import Scope
from solver.station.translation.translate import Translation

# Seeds below this were used in development.
FIRST_SEED = 1000


class Run(NamedTuple):
    """A search, and each plan that it passed on with the seconds until then."""

    judge: Judge
    heard: list[tuple[float, Advice]]

    @classmethod
    def of(cls, situation: Situation, seconds: float, start: Plan | None = None) -> "Run":
        started, heard = time.perf_counter(), []

        def note(advice: Advice) -> None:
            heard.append((time.perf_counter() - started, advice))

        judge = Judge(situation)
        limits = Limits(seconds - (time.perf_counter() - started))
        note(advise(judge, "optimise", limits, note, start=start))
        assert not heard[-1][1].evaluation.conflicts
        return cls(judge, heard)

    @property
    def last(self) -> Advice:
        return self.heard[-1][1]

    def gaps(self, by: float = math.inf) -> tuple[float, float]:
        """As shares of the cost, and of the cost beyond the delay that the trains bring along."""
        advice = [advice for seconds, advice in self.heard if seconds <= by][-1]
        judge, cost = self.judge, advice.evaluation.cost
        ours = (judge.outlook.expected[n] for n in judge.window & advice.evaluation.prices.keys())
        brought = sum(unhindered_price(judge.station, each) for each in ours) / PER_MINUTE
        return advice.gap or 0.0, (cost - (advice.bound or 0)) / max(1e-9, cost - brought)


def minutes(advice: Advice) -> float:
    return advice.evaluation.rank.price / PER_MINUTE


def plainly(situation: Situation, seconds: float, enough: float = -math.inf) -> Plain:
    """Plain CP-SAT on the engine's first problem, in the judge's minutes.

    It is spared the trains beyond that which its plan would disturb, and gets no swaps or shunts.
    """
    started, judge = time.perf_counter(), Judge(situation)
    translation = Translation(judge, list(Scope(judge).stocks.values()), Budget(Limits(seconds)))
    problem, spent = translation.problem, time.perf_counter() - started
    any_plan = construct(problem)
    assert any_plan is not None
    beyond = judge.evaluate(translation.plan(any_plan)).rank.price - schedule_price(
        problem, any_plan
    )
    found = solve_plainly(problem, seconds - spent, enough * PER_MINUTE - beyond)
    price, bound = ((each + beyond) / PER_MINUTE for each in found[:2])
    return Plain(price, bound, spent + found.first_seconds, spent + found.seconds)


def evenings(options: argparse.Namespace) -> None:
    days = [koeln_evening(FIRST_SEED + seed) for seed in range(options.seeds)]
    runs, rivals = [Run.of(day, 3) for day in days], [plainly(day, 3) for day in days]
    firsts, theirs = [run.heard[0][0] for run in runs], [rival.first_seconds for rival in rivals]
    gaps, shares = zip(*(run.gaps() for run in runs), strict=True)
    found = [(r.price, minutes(run.last)) for r, run in zip(rivals, runs, strict=True)]
    found = [pair for pair in found if pair[0] < math.inf]
    ratio = sum(price for price, _ in found) / sum(own for _, own in found) if found else math.nan
    near = sum(gap <= 0.01 for gap in gaps), sum(r.bound >= 0.99 * r.price for r in rivals)
    proved = sum(r.last.status == "optimal" for r in runs), sum(r.bound >= r.price for r in rivals)
    rows = [
        ("First plan, median s", f"{median(firsts):.2f}", f"{median(theirs):.2f}"),
        ("First plan, slowest s", f"{max(firsts):.2f}", f"{max(theirs):.2f}"),
        ("With a plan", len(runs), len(found)),
        ("Within a proved 1%", *near),
        ("Proved", *proved),
        ("Gap: median, largest", f"{median(gaps):.1%}, {max(gaps):.1%}", ""),
        ("Of what can be influenced", f"{median(shares):.1%}, {max(shares):.1%}", ""),
        ("Cost in all where both have a plan, ratio", 1, f"{ratio:.2f}"),
    ]
    print_table((f"Köln, {len(days)} evenings, 3 s", "Perron", "Plain CP-SAT"), rows)


def replanning(options: argparse.Namespace) -> None:
    """The evening is planned, and one train that was punctual is reported 5 to 20 minutes late."""
    ours, theirs = [], []
    for seed in range(FIRST_SEED, FIRST_SEED + options.seeds // 2):
        chance, day = random.Random(seed), koeln_evening(seed)
        planned = Run.of(day, 1)
        due = (t for t in day.station.trains if day.now + 10 * MINUTE < t.time < day.edge)
        train = chance.choice([t.name for t in due if t.name not in day.reports])
        day = replace(day, reports={**day.reports, train: Report(chance.randint(5, 20) * MINUTE)})
        run = Run.of(day, 3, planned.last.evaluation.plan)
        enough = 1.01 * minutes(run.last)
        ours.append(next(seconds for seconds, each in run.heard if minutes(each) <= enough))
        rival = plainly(day, 3, enough)
        theirs.append(rival.seconds if rival.price <= enough else math.inf)
    print(
        f"One new delay, {len(ours)} evenings: within 1% of the plan after 3 s in a median of"
        f" {median(ours):.2f} s (slowest {max(ours):.2f}, {sum(ours):.1f} in all). Plain CP-SAT"
        f" gets there within 3 s on {sum(seconds < math.inf for seconds in theirs)}."
    )


def _hard_cases() -> Iterator[tuple[str, Situation]]:
    for seed in (None, FIRST_SEED):
        for name in HARD:
            yield f"{name}, new seed" if seed else name, hard_case(name, seed)


def long_runs(options: argparse.Namespace) -> None:
    """Runs of 120 s, whose gaps at 60 s are printed and whose prices are kept for `hard`."""
    known = json.loads(options.known.read_text()) if options.known.exists() else {}
    for name, case in _hard_cases():
        run = Run.of(case, 120)
        known[name] = min(known.get(name, math.inf), minutes(run.last))
        options.known.write_text(json.dumps(known))
        gap, share = run.gaps(by=60)
        print(f"| {name} | {minutes(run.last):.1f} | {run.last.status} | {run.heard[-1][0]:.0f} s"
              f" | {gap:.1%} | {share:.1%} |", flush=True)  # fmt: skip


def hard(options: argparse.Namespace) -> None:
    known = json.loads(options.known.read_text()) if options.known.exists() else {}
    rows = []
    for name, case in _hard_cases():
        own, rival = minutes(Run.of(case, 3).last), plainly(case, 3).price
        best = min(known.get(name, math.inf), own, rival)
        ratio = f"{rival / own:.2f}" if rival < math.inf else "no plan"
        rows.append((name, f"{own:.1f}", f"{best:.1f}", f"{own / best - 1:.1%}", ratio))
    print_table(("Case", "After 3 s", "Best known", "Dearer by", "Plain CP-SAT, ratio"), rows)


def limits(options: argparse.Namespace) -> None:
    """With the changes explained. Each search is also cancelled once, at a random moment."""
    chance, rows = random.Random(0), []
    cases = [koeln_evening(FIRST_SEED), *map(hard_case, HARD[:3])]
    for method in METHODS:
        took: dict[float, list[float]] = {1: [], 3: []}
        lags = []
        for case in cases:
            for seconds, shares in took.items():
                started = time.perf_counter()
                assert propose(case, method, Limits(seconds)).status != "infeasible"
                shares.append((time.perf_counter() - started) / seconds)
            stop, moment = threading.Event(), chance.uniform(0.1, 2)
            threading.Timer(moment, stop.set).start()
            started = time.perf_counter()
            advise(Judge(case), method, Limits(10, stop))
            lags.append(max(0.0, time.perf_counter() - started - moment))
        rows.append((method, *(f"{max(each):.0%}" for each in took.values()), f"{max(lags):.2f}"))
    print_table(("Method", "Longest, of 1 s", "Longest, of 3 s", "Slowest cancel, s"), rows)


def growth(options: argparse.Namespace) -> None:
    """Each size in a process of its own, with the changes explained and a limit of 10 s."""
    sizes = (990, 17), (9900, 170), None
    with ProcessPoolExecutor(1, get_context("spawn"), warm_up, max_tasks_per_child=1) as pool:
        rows = list(pool.map(_whole_day, sizes))
    print_table(("Day", "Seconds", "Peak MB", "Status", "Cost", "Bound", "Plain CP-SAT"), rows)


def _whole_day(size: tuple[int, int] | None) -> tuple[object, ...]:
    station = plain_day(*size) if size else midi()
    day = replace(disrupted(station, FIRST_SEED, 0, 2 * DAY), now=None)
    started = time.perf_counter()
    proposal = propose(day, limits=Limits(10))
    seconds = time.perf_counter() - started
    # Linux only. `getrusage` would give the parent's peak too.
    peak = int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024
    name = f"{station.settings.name}, {len(station.trains)} trains on {len(station.tracks)} tracks"
    rival = plainly(day, 10)
    return (
        name, f"{seconds:.1f}", f"{peak:.0f}", proposal.status, f"{proposal.proposed.cost:.0f}",
        f"{proposal.bound or 0:.0f}", f"{rival.price:.0f} in {rival.seconds:.1f} s",
    )  # fmt: skip


PARTS = {part.__name__: part for part in (evenings, replanning, long_runs, hard, limits, growth)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, action="append")
    parser.add_argument("--seeds", type=int, default=30)
    parser.add_argument("--known", type=Path, default=Path(gettempdir()) / "perron-best-known.json")
    options = parser.parse_args()
    warm_up()
    for name in options.only or PARTS:
        PARTS[name](options)
        print(flush=True)


if __name__ == "__main__":
    main()
