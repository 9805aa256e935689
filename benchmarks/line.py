"""Repairing lines: the reconstructed day, ten times its trains, and a real corridor.

Run `python -m benchmarks.line [--quick] [--caltrain FEED]`.
"""

import argparse
import datetime
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from railway.clock import DAY, MINUTE
from railway.line import alter
from railway.line.check import judge
from railway.line.model import Line
from resources import FOLDER
from solver.line.repair import DEFAULT_SECONDS, repair
from solver.search import Limits
from storage.line.corridor import read_corridor
from storage.line.read import read_line
from storage.line.specs import LINE_TABLES
from storage.tables.files import read_tables

_CALTRAIN = Path(__file__).parents[2] / "shared" / "data" / "gtfs" / "caltrain.zip"


def _copies(line: Line, count: int, apart: int) -> Line:
    trains = (
        replace(train, name=f"{train.name}/{i}", times=tuple(t + i * apart for t in train.times))
        for i in range(count)
        for train in line.trains
    )
    return replace(line, trains=tuple(trains))


def _cases(feed: Path) -> Iterator[tuple[str, Line]]:
    tables = read_tables(FOLDER / "lines" / "budapest-szob", LINE_TABLES)
    later, works = (read_line(tables, name)[0] for name in read_line(tables)[0].scenarios)
    yield later.settings.scenario, later
    yield works.settings.scenario, works
    yield "Works at Vác, headway 2", replace(works, settings=replace(works.settings, headway=120))
    yield (
        "Works at Vác, quadratic",
        replace(works, settings=replace(works.settings, quadratic=True)),
    )
    yield "Works at Vác, zonal trains as one", alter.keep_clock_face(works, "zonal")
    single = tuple(replace(s, single_track=s.name == "Verőce") for s in later.stations)
    yield "International later, single track Verőce–Nagymaros", replace(later, stations=single)
    yield "Works at Vác, ten days", _copies(works, 10, DAY)
    yield "Works at Vác, ten times the trains in one day", _copies(works, 10, 6 * MINUTE)
    if feed.exists():
        ends = "San Francisco Caltrain Station", "San Jose Diridon Caltrain Station"
        caltrain = read_corridor(feed, ends, datetime.date(2023, 11, 7))
        yield "Caltrain, expresses 12 min later", alter.shift(caltrain, "B7", 12 * MINUTE)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="allow each search one second")
    parser.add_argument("--caltrain", type=Path, default=_CALTRAIN, help="its feed of late 2023")
    options = parser.parse_args()
    print("| Case | Trains | Conflicts | Status | Deviation, min | Cancelled | Seconds |")
    print("|---|--:|--:|---|--:|--:|--:|")
    for name, line in _cases(options.caltrain):
        answer = repair(line, Limits(1 if options.quick else DEFAULT_SECONDS))
        before, after = judge(line, line.wanted), judge(line, answer.plan)
        print(
            f"| {name} | {len(line.trains)} | {len(before.conflicts)} | {answer.status}"
            f" | {after.deviation:g} | {len(after.cancelled)} | {answer.seconds:.2f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
