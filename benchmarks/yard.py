"""Planning yards: the example night, parts of it, and ten times its size.

Run `python -m benchmarks.yard [--quick]`.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace

from railway.clock import HOUR, MINUTE, hm
from railway.yard.evaluate import evaluate
from railway.yard.model import Yard
from railway.yard.rules import first_come, greedy
from resources import FOLDER
from solver.search import Limits
from solver.yard.plan import DEFAULT_SECONDS, gap, plan_yard
from storage.tables.files import read_tables
from storage.yard import YARD_TABLES, read_yard


def _copies(yard: Yard, count: int, apart: int) -> Yard:
    """Each copy has its wagons turned to other destinations, so that no two are alike."""
    trains = (
        replace(
            train,
            name=f"{train.name}/{i}",
            arrival=train.arrival + i * apart,
            wagons=(*train.wagons[i:], *train.wagons[:i]),
        )
        for i in range(count)
        for train in yard.trains
    )
    return replace(yard, trains=tuple(trains))


def _cases() -> Iterator[tuple[str, Yard]]:
    night, _ = read_yard(read_tables(FOLDER / "yards" / "night", YARD_TABLES))
    yield "Example night", night
    yield "Example night, even trains", replace(night, even_trains=True)
    yield "Example night, farthest first", replace(night, goal="farthest-first")
    yield "Example night, 6 reception tracks", replace(night, reception_tracks=6)
    yield "Example night, from 22:00", night.at(22 * HOUR, evaluate(night, first_come(night)).jobs)
    yield "Its first 10 trains", replace(night, trains=night.trains[:10])
    yield "Ten nights on end", _copies(night, 10, 9 * HOUR)
    yield "Ten times the trains and crews", replace(_copies(night, 10, 3 * MINUTE), crews=30)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="allow each search one second")
    seconds = 1 if parser.parse_args().quick else DEFAULT_SECONDS
    print(
        "| Case | Trains | Crews | First come | Greedy | Optimise | Saving over greedy | Gap"
        " | Farthest done: greedy, optimise | Status | Seconds |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|--:|---|---|--:|")
    for name, yard in _cases():
        answer = plan_yard(yard, Limits(seconds))
        come, rule, best = (
            evaluate(yard, o) for o in (first_come(yard), greedy(yard), answer.plan)
        )
        left = "" if answer.bound is None else f"{gap(best, answer.bound):.1%}"
        print(
            f"| {name} | {len(yard.trains)} | {yard.crews} | {come.wagon_minutes:.0f}"
            f" | {rule.wagon_minutes:.0f} | {best.wagon_minutes:.0f}"
            f" | {1 - best.wagon_minutes / rule.wagon_minutes:.1%} | {left}"
            f" | {hm(rule.finishes[0])}, {hm(best.finishes[0])}"
            f" | {answer.status} | {answer.seconds:.2f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
