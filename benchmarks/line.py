"""Repairing lines: the reconstructed day, ten times its trains, and real corridors.

Run `python -m benchmarks.line [--quick] [--fitting] [--feeds FOLDER]`.
"""

import argparse
import datetime
import random
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, islice
from pathlib import Path

from railway.clock import DAY, HOUR, MINUTE, minutes
from railway.line import alter
from railway.line.check import judge
from railway.line.model import Line, LineSettings, LineStation, LineTrain
from resources import FOLDER
from solver.line.insertion import Insertion
from solver.line.repair import DEFAULT_SECONDS, repair
from solver.search import Limits
from storage.line.corridor import read_corridor
from storage.line.read import read_line
from storage.line.specs import LINE_TABLES
from storage.tables.files import read_tables

_FEEDS = Path(__file__).parents[2] / "shared" / "data" / "gtfs"
_SNCB = "sncb-2019-06-04-standard.zip", "2019-06-04"
# A feed, its date, and the two ends.
_CORRIDORS = {
    "Bruxelles-Nord to Midi": (*_SNCB, "Bruxelles-Nord", "Bruxelles-Midi"),
    "Grand Central to Stamford": ("metro-north.zip", "2026-08-25", "Grand Central", "Stamford"),
    "Milano Cadorna to Saronno": ("trenord.zip", "2026-09-15", "Milano Cadorna", "Saronno"),
    "Zug to Luzern": ("sbb-zug.zip", "2021-08-30", "Zug", "Luzern"),
    "San Francisco to San Jose": (
        "caltrain.zip", "2023-11-07",
        "San Francisco Caltrain Station", "San Jose Diridon Caltrain Station",
    ),
}  # fmt: skip
_SECTIONS = 60
# A category, its minutes for a section, the sections between its calls, and those that it runs.
_KINDS = ("express", 2, 5, 30), ("regional", 3, 2, 15), ("local", 3, 1, 5), ("local", 3, 1, 10)


def _copies(line: Line, count: int, apart: int) -> Line:
    trains = (
        replace(train, name=f"{train.name}/{i}", times=tuple(t + i * apart for t in train.times))
        for i in range(count)
        for train in line.trains
    )
    return replace(line, trains=tuple(trains))


def _busy_main_line(trains: int, late_share: float) -> Line:
    """An invented 300 km of double track, filled without conflict; then some trains run late."""
    chance = random.Random(1)
    tracks = (6 if place % 5 == 0 else 4 if place % 2 else 2 for place in range(_SECTIONS + 1))
    stations = tuple(LineStation(f"S{i}", 5 * i, count) for i, count in enumerate(tracks))
    wishes = tuple(_wish(number, chance) for number in range(round(1.3 * trains)))
    settings = LineSettings(headway=2 * MINUTE)
    filling = Insertion(Line(stations, wishes, (), replace(settings, flexibility=10 * MINUTE)))
    filling.insert(wishes)
    placed = (
        replace(t, times=filling.timetable[t.name]) for t in wishes if t.name in filling.timetable
    )
    line = Line(stations, tuple(islice(placed, trains)), settings=settings)
    for train in chance.sample(line.trains, round(late_share * trains)):
        line = alter.shift(line, train.name, chance.randint(1, 5) * MINUTE)
    return line


def _wish(number: int, chance: random.Random) -> LineTrain:
    category, running, calls_every, sections = chance.choices(_KINDS, (1, 2, 5, 4))[0]
    first = 5 * chance.randint(0, (_SECTIONS - sections) // 5)
    places = tuple(range(first, first + sections + 1))[:: chance.choice((1, -1))]
    steps = (each for i in range(sections + 1) for each in (int(i % calls_every == 0), running))
    times = [*accumulate(steps, initial=chance.randint(4 * 60, 24 * 60))][:-1]
    return LineTrain(f"{category} {number}", category, places, tuple(MINUTE * t for t in times))


def _corridor(feeds: Path, name: str, *, fit: bool = True) -> Line:
    feed, date, first, last = _CORRIDORS[name]
    return read_corridor(feeds / feed, (first, last), datetime.date.fromisoformat(date), fit=fit)


def _print_fitting(feeds: Path) -> None:
    """Each published day on plain double track with a headway of a minute, and then as fitted."""
    print(
        "| Corridor | Trains | Conflicts before | After | Per 100 trains | Line tracks | Headway |"
    )
    print("|---|--:|--:|--:|--:|---|--:|")
    for name in _CORRIDORS:
        plain, line = _corridor(feeds, name, fit=False), _corridor(feeds, name)
        before, after = (len(judge(each, each.wanted).conflicts) for each in (plain, line))
        tracks = ", ".join(map(str, sorted({tracks for _, tracks in line.stretches()})))
        print(
            f"| {name} | {len(line.trains)} | {before} | {after}"
            f" | {100 * after / len(line.trains):.2f} | {tracks}"
            f" | {minutes(line.settings.headway)} |",
            flush=True,
        )


def _cases(feeds: Path) -> Iterator[tuple[str, Line]]:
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
    single = tuple(replace(s, line_tracks=1) if s.name == "Verőce" else s for s in later.stations)
    yield "International later, single track Verőce–Nagymaros", replace(later, stations=single)
    yield "Works at Vác, ten days", _copies(works, 10, DAY)
    yield "Busy main line, a tenth of the trains late", _busy_main_line(1320, 0.1)
    yield "Busy main line, three tenths late", _busy_main_line(1320, 0.3)
    yield "Works at Vác, overfull: ten times the trains in one day", _copies(works, 10, 6 * MINUTE)
    closed = alter.close_line_track(later, ("Vác", "Verőce"), (9 * HOUR, 13 * HOUR))
    yield "International later, single-line working Vác–Verőce 09:00-13:00", _within(closed, 15)
    if feeds.exists():
        caltrain = _corridor(feeds, "San Francisco to San Jose")
        yield "Caltrain, expresses 12 min later", alter.shift(caltrain, "B7", 12 * MINUTE)
        closed = alter.close_line_track(caltrain, ("Millbrae", "San Mateo"), (10 * HOUR, 14 * HOUR))
        yield "Caltrain, single-line working Millbrae–San Mateo 10:00-14:00", _within(closed, 15)
        brussels = _corridor(feeds, "Bruxelles-Nord to Midi")
        ends = "Bruxelles-Nord", "Bruxelles-Midi"
        closed = alter.close_line_track(brussels, ends, (10 * HOUR, 14 * HOUR))
        yield "Bruxelles, one of six tracks closed 10:00-14:00", closed


def _within(line: Line, flexibility_min: int) -> Line:
    return replace(line, settings=replace(line.settings, flexibility=flexibility_min * MINUTE))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="allow each search one second")
    parser.add_argument("--fitting", action="store_true", help="only fit the real corridors")
    parser.add_argument("--feeds", type=Path, default=_FEEDS, help="the folder of public feeds")
    options = parser.parse_args()
    if options.feeds.exists():
        _print_fitting(options.feeds)
        print()
    if options.fitting:
        return
    print("| Case | Trains | Conflicts | Status | Deviation, min | Cancelled | Seconds |")
    print("|---|--:|--:|---|--:|--:|--:|")
    for name, line in _cases(options.feeds):
        answer = repair(line, Limits(1 if options.quick else DEFAULT_SECONDS))
        before, after = judge(line, line.wanted), judge(line, answer.plan)
        print(
            f"| {name} | {len(line.trains)} | {len(before.conflicts)} | {answer.status}"
            f" | {after.deviation:g} | {len(after.cancelled)} | {answer.seconds:.2f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
