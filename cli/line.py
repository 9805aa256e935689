from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from cli.arguments import assignment, option, period, tables_argument
from cli.output import AsJson, TimeLimit, complain, print_json, print_table, say
from cli.planning import Out, answer_json, load, print_status, refuse_overwriting
from railway.clock import MINUTE, hms, minutes
from railway.errors import Fault, InputError
from railway.line import alter
from railway.line.changes import Change, changes_from_published
from railway.line.check import Verdict, judge
from railway.line.model import Line, Timetable
from railway.line.works import works
from solver.answer import Answer
from solver.line.repair import DEFAULT_SECONDS, repair
from solver.search import Limits
from storage.line import specs
from storage.line.corridor import read_corridor
from storage.line.read import read_line
from storage.line.write import line_tables
from storage.tables import cells
from storage.tables.files import write_tables

Texts = list[str] | None


def _option(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help)


def command(
    folder: Annotated[
        Path,
        tables_argument(
            "lines", "FOLDER", "CSV files or an .xlsx workbook; with --between, a GTFS feed."
        ),
    ],
    flexibility: Annotated[str | None, _option("MIN", "How far a time may move: 5.")] = None,
    headway: Annotated[str | None, _option("MIN", "Between trains on one track: 1.")] = None,
    reuse_gap: Annotated[str | None, _option("MIN", "Before a station track is reused: 0.")] = None,
    quadratic: Annotated[bool, typer.Option("--quadratic", help="Square each shift.")] = False,
    never_early: Annotated[
        bool | None,
        typer.Option("--never-early/--allow-early", help="No train leaves earlier than published."),
    ] = None,
    scenario: Annotated[str | None, _option("NAME", "A scenario of the tables.")] = None,
    shift: Annotated[Texts, _option("NAME=MIN", "Shift a train or a category.")] = None,
    slow: Annotated[Texts, _option("FROM..TO=MIN", "Each section there takes longer.")] = None,
    slow_total: Annotated[Texts, _option("FROM..TO=MIN", "The whole stretch takes longer.")] = None,
    close_line: Annotated[
        Texts, _option("FROM..TO[@HH:MM-HH:MM]", "Close one line track that leads this way.")
    ] = None,
    close: Annotated[
        Texts, _option("STATION=TRACKS[@HH:MM-HH:MM]", "Take station tracks out of use.")
    ] = None,
    fix: Annotated[Texts, _option("NAME", "Neither move nor cancel a train or category.")] = None,
    cancel: Annotated[Texts, _option("NAME", "A train or category does not run.")] = None,
    priority: Annotated[Texts, _option("NAME=WEIGHT", "Weigh a train or category.")] = None,
    clock_face: Annotated[Texts, _option("CATEGORY", "Move its trains as one.")] = None,
    between: Annotated[str | None, _option("FROM..TO", "Cut this corridor from the feed.")] = None,
    date: Annotated[str | None, _option("YYYY-MM-DD", "The feed's service day.")] = None,
    check: Annotated[bool, typer.Option("--check", help="Only list the conflicts.")] = False,
    out: Out = None,
    time_limit: TimeLimit = DEFAULT_SECONDS,
    as_json: AsJson = False,
) -> None:
    """Repair a line's timetable: find the nearest one without conflicts."""
    refuse_overwriting(folder, out)
    line = _read(folder, scenario, between, date)
    durations = {"flexibility": flexibility, "headway": headway, "reuse_gap": reuse_gap}
    line = _with_settings(
        line, durations, {"quadratic": quadratic or None, "never_early": never_early}
    )
    alterations: tuple[tuple[str, Texts, Callable[[Line, str], Line]], ...] = (
        ("--shift", shift, _shifted),
        ("--slow", slow, _slowed),
        ("--slow-total", slow_total, _slowed_in_all),
        ("--close-line", close_line, _line_closed),
        ("--close", close, _closed),
        ("--priority", priority, _prioritised),
        ("--clock-face", clock_face, alter.keep_clock_face),
        ("--fix", fix, alter.fix),
        ("--cancel", cancel, alter.withdraw),
    )
    for flag, texts, use in alterations:
        for text in texts or ():
            with option(flag, text):
                line = use(line, text)

    before = judge(line, line.wanted)
    if check:
        answer = Answer(line.wanted, "infeasible" if before.conflicts else "optimal", 0.0)
    else:
        answer = repair(line, Limits(time_limit))
    if out:
        write_tables(out, line_tables(line, answer.plan))
    if as_json:
        _print_json(line, before, answer)
        return
    _print(line, before, answer.plan)
    if not check:
        print_status(answer)


def _read(path: Path, scenario: str | None, between: str | None, date: str | None) -> Line:
    if between is not None:
        if scenario is not None:
            complain("--scenario is passed over: a corridor from a feed has none.")
        return _corridor(path, between, date)
    if path.suffix.lower() == ".zip":
        raise InputError(Fault("a feed needs --between FROM..TO and --date YYYY-MM-DD", str(path)))
    if date is not None:
        complain("--date is passed over: it is for a feed, with --between.")
    return load(path, specs.LINE_TABLES, partial(read_line, scenario=scenario))


def _corridor(feed: Path, between: str, date: str | None) -> Line:
    if date is None:
        raise InputError("--between needs --date YYYY-MM-DD")
    with option("--date", date):
        day = cells.date(date)
    with option("--between", between):
        ends = _ends(between)
    line = read_corridor(feed, ends, day)
    complain(line.settings.note)
    return line


def _with_settings(
    line: Line, durations: dict[str, str | None], flags: dict[str, bool | None]
) -> Line:
    given: dict[str, Any] = {name: flag for name, flag in flags.items() if flag is not None}
    for name, text in durations.items():
        if text is not None:
            with option(f"--{name.replace('_', '-')}", text):
                given[name] = cells.duration(text)
    return replace(line, settings=replace(line.settings, **given))


def _shifted(line: Line, text: str) -> Line:
    return alter.shift(line, *assignment(text, "NAME=MIN", cells.signed_duration))


def _slowed(line: Line, text: str) -> Line:
    stretch, extra = assignment(text, "FROM..TO=MIN", cells.duration)
    return alter.restrict_speed(line, _ends(stretch), extra=extra)


def _slowed_in_all(line: Line, text: str) -> Line:
    stretch, total = assignment(text, "FROM..TO=MIN", cells.duration)
    return alter.restrict_speed(line, _ends(stretch), total=total)


def _line_closed(line: Line, text: str) -> Line:
    stretch, _, when = text.partition("@")
    return alter.close_line_track(line, _ends(stretch), period(when) if when else alter.ALL_DAY)


def _closed(line: Line, text: str) -> Line:
    station, value = assignment(text, "STATION=TRACKS[@HH:MM-HH:MM]", str)
    tracks, _, when = value.partition("@")
    closed = period(when) if when else alter.ALL_DAY
    return alter.close_tracks(line, station, cells.count(tracks), closed)


def _prioritised(line: Line, text: str) -> Line:
    return alter.prioritise(line, *assignment(text, "NAME=WEIGHT", specs.weight))


def _ends(text: str) -> tuple[str, str]:
    # The last two dots, since a name may end in one of its own.
    first, dots, last = text.rpartition("..")
    if not dots:
        raise ValueError("write the two stations as FROM..TO")
    return first.strip(), last.strip()


def _print(line: Line, before: Verdict, timetable: Timetable) -> None:
    for each in works(line):
        say(f"{each.place(line)}, {each.hours}: {each.what}")
    say(f"Conflicts in the ideal timetable: {len(before.conflicts)}")
    for conflict in before.conflicts:
        say(f"  {conflict.describe(line)}")
    if made := changes_from_published(line, timetable):
        print_table(("Train", "Deviation", "Late", "Change"), map(_row, made))
    after = judge(line, timetable)
    cancelled = ", ".join(after.cancelled) or "none"
    say(f"Deviation {after.deviation:.10g} min. Cancelled: {cancelled}")
    if after.late:
        latest = minutes(max(after.late.values()))
        say(f"Trains later than published: {len(after.late)}, by up to {latest} min")


def _row(change: Change) -> tuple[str | None, ...]:
    if change.deviation is None or change.lateness is None:
        return change.train, None, None, change.words
    return change.train, f"{change.deviation:g}", minutes(change.lateness), change.words


def _print_json(line: Line, before: Verdict, answer: Answer[Timetable]) -> None:
    after = judge(line, answer.plan)
    print_json(
        {
            **answer_json(answer),
            "deviation_min": round(after.deviation, 4),
            "penalty": round(after.penalty, 4),
            "cancelled": after.cancelled,
            "late_min": {name: round(late / MINUTE, 4) for name, late in after.late.items()},
            "ideal_conflicts": [
                {"kind": c.kind, "trains": c.trains, "place": c.place(line), "time": hms(c.time)}
                for c in before.conflicts
            ],
            "timetable": [
                {
                    "train": name,
                    "station": line.stations[place].name,
                    "arrival": None if arrival is None else hms(arrival),
                    "departure": None if departure is None else hms(departure),
                }
                for name, times in answer.plan.items()
                for place, arrival, departure in line.train_by_name[name].calls(times)
            ],
        }
    )
