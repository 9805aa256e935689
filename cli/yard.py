from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from cli.arguments import assignment, option, tables_argument
from cli.output import AsJson, TimeLimit, print_json, print_table, say
from cli.planning import Out, answer_json, load, print_status, refuse_overwriting
from railway.clock import hms
from railway.errors import InputError
from railway.yard.changes import changed, remarks
from railway.yard.evaluate import Night, evaluate
from railway.yard.model import Goal, Job, Method, Order, Yard
from railway.yard.rules import first_come, greedy
from solver.answer import Answer
from solver.search import Limits
from solver.yard.plan import DEFAULT_SECONDS, gap, plan_yard
from storage.tables import cells
from storage.tables.files import read_tables, write_tables
from storage.tables.sheet import Sheet
from storage.yard import ORDER, YARD_TABLES, night_tables, read_jobs, read_yard


def command(
    folder: Annotated[
        Path, tables_argument("yards", "FOLDER", "A folder of CSV files, or one .xlsx workbook.")
    ],
    crews: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Trains that can be worked at once.")
    ] = None,
    goal: Annotated[Goal | None, typer.Option(help="By default wagon-time.")] = None,
    method: Annotated[Method | None, typer.Option(help="By default optimise.")] = None,
    even: Annotated[
        bool, typer.Option("--even", help="Size each destination's outbound trains evenly.")
    ] = False,
    reception_tracks: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Trains that can stand in the yard.")
    ] = None,
    now: Annotated[
        str | None, typer.Option(metavar="HH:MM", help="The clock. Work begun by then stays.")
    ] = None,
    following: Annotated[
        Path | None,
        typer.Option(metavar="PATH", help="The plan in force, as --out wrote it."),
    ] = None,
    delay: Annotated[
        list[str] | None, typer.Option(metavar="TRAIN=MIN", help="An inbound train runs late.")
    ] = None,
    order: Annotated[
        str | None, typer.Option(metavar="TRAIN|TRAIN|...", help="Only score this order.")
    ] = None,
    out: Out = None,
    time_limit: TimeLimit = DEFAULT_SECONDS,
    as_json: AsJson = False,
) -> None:
    """Order the inbound freight trains of a marshalling yard."""
    refuse_overwriting(folder, out)
    yard = load(folder, YARD_TABLES, read_yard)
    yard = replace(
        yard,
        crews=crews or yard.crews,
        goal=goal or yard.goal,
        method=method or yard.method,
        even_trains=even or yard.even_trains,
        reception_tracks=reception_tracks or yard.reception_tracks,
    )
    if yard.crews is None:
        raise InputError("give the number of crews with --crews N")
    for text in delay or ():
        with option("--delay", text):
            yard = yard.delayed(*assignment(text, "TRAIN=MIN", cells.signed_duration))
    yard, before = _under_way(yard, now, following)

    answer: Answer[Order]
    if order is None:
        answer = plan_yard(yard, Limits(time_limit), tuple(job.train for job in before))
    else:
        answer = Answer(cells.names(order), "feasible", 0.0)
    with option("--order", order):
        night = evaluate(yard, answer.plan)
    if order is not None and (passed := _passed_over(yard, answer.plan, night)):
        answer = replace(answer, notes=(f"Passed over until there is room for them: {passed}",))
    if out:
        write_tables(out, night_tables(night))
    (_print_json if as_json else _print)(yard, night, answer, changed(before, night))


def _under_way(yard: Yard, now: str | None, following: Path | None) -> tuple[Yard, tuple[Job, ...]]:
    """The yard at its clock, and the jobs in force. With none, trains were taken as they came."""
    with option("--now", now):
        time = yard.now if now is None else cells.time(now)
    before: tuple[Job, ...] = ()
    if following:
        at_clock = yard if time is None else yard.at(time, ())
        before = read_jobs(read_tables(following, [ORDER]), at_clock)
    if time is None or not (now or following):
        return yard, before
    return yard.at(time, before or evaluate(yard, first_come(yard)).jobs), before


def _passed_over(yard: Yard, order: Order, night: Night) -> str:
    """The trains that are worked later than the order has them."""
    worked = night.order[len(yard.begun) :]
    asked = {name: place for place, name in enumerate(n for n in order if n in worked)}
    return ", ".join(name for place, name in enumerate(worked) if place > asked[name])


def _wagon_minutes(yard: Yard, rule: Callable[[Yard], Order]) -> float:
    return evaluate(yard, rule(yard)).wagon_minutes


def _print(yard: Yard, night: Night, answer: Answer[Order], changes: Mapping[str, Job]) -> None:
    tables, said = night_tables(night), remarks(yard, night, changes)
    jobs, outbound = tables[ORDER.name], tables["outbound"]
    if any(said.values()):
        jobs = Sheet((*jobs.header, "remark"), tuple((*row, said[row[0]]) for row in jobs.rows))
    for sheet in (jobs, outbound):
        print_table(map(str.capitalize, sheet.header), sheet.rows)
    say(f"Wagon-minutes: {night.wagon_minutes:.10g}")
    for name, rule in (("First come, first served", first_come), ("Greedy", greedy)):
        other = _wagon_minutes(yard, rule)
        saving = other - night.wagon_minutes
        say(f"{name}: {other:.10g}" + (f", so this saves {saving:.10g}" if saving else ""))
    if answer.bound is not None and answer.status != "optimal":
        say(f"No order has less than {answer.bound:.10g}: a gap of {gap(night, answer.bound):.1%}")
    print_status(answer)


def _print_json(
    yard: Yard, night: Night, answer: Answer[Order], changes: Mapping[str, Job]
) -> None:
    print_json(
        {
            **answer_json(answer),
            "wagon_minutes": night.wagon_minutes,
            "first_come_wagon_minutes": _wagon_minutes(yard, first_come),
            "greedy_wagon_minutes": _wagon_minutes(yard, greedy),
            "gap": None if answer.bound is None else round(gap(night, answer.bound), 6),
            "order": [
                {"train": job.train, "crew": job.crew, "start": hms(job.start), "end": hms(job.end)}
                for job in night.jobs
            ],
            "now": None if yard.now is None else hms(yard.now),
            "begun": [job.train for job in yard.begun],
            "changed": [
                {"train": old.train, "was_crew": old.crew, "was_start": hms(old.start)}
                for old in changes.values()
            ],
            "held": [{"train": train, "until": hms(time)} for train, time in night.held.items()],
            "outbound": [
                {"destination": train.destination, "time": hms(train.time), "wagons": train.wagons}
                for train in night.outbound
            ],
        }
    )
