from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from cli.arguments import assignment, option, tables_argument
from cli.output import AsJson, TimeLimit, print_json, print_table, say
from cli.planning import Out, answer_json, load, print_status, refuse_overwriting
from railway.capacity.figures import budget_minutes
from railway.capacity.model import Bottleneck
from railway.capacity.stem import Round, shortfalls
from railway.errors import InputError
from solver.capacity.stem import DEFAULT_SECONDS, by_budget, share_out, telling_budgets
from solver.search import Limits
from storage.capacity import CAPACITY_TABLES, choice_tables, minutes, read_bottleneck
from storage.tables import cells
from storage.tables.files import write_tables


def command(
    file: Annotated[
        Path, tables_argument("capacity", "FILE", "Services, their minutes and their criteria.")
    ],
    budget: Annotated[
        str | None, typer.Option(metavar="MIN", help="The minutes to share out.")
    ] = None,
    period: Annotated[
        str | None,
        typer.Option(metavar="MIN@PERCENT", help="Or: one way's half of a period, at this limit."),
    ] = None,
    must_run: Annotated[
        list[str] | None, typer.Option(metavar="SERVICE", help="Every choice holds this service.")
    ] = None,
    drop: Annotated[
        list[str] | None, typer.Option(metavar="CRITERION", help="Leave a criterion out.")
    ] = None,
    relax: Annotated[
        list[str] | None,
        typer.Option(
            metavar="CRITERION=AMOUNT", help="It is satisfied and may lose this: one more round."
        ),
    ] = None,
    vary_budget: Annotated[
        bool, typer.Option("--vary-budget", help="Show the choice at other budgets too.")
    ] = False,
    out: Out = None,
    time_limit: TimeLimit = DEFAULT_SECONDS,
    as_json: AsJson = False,
) -> None:
    """Choose the services that get a bottleneck, by the step method (STEM)."""
    refuse_overwriting(file, out)
    bottleneck = _with_budget(load(file, CAPACITY_TABLES, read_bottleneck), budget, period)
    for service in must_run or ():
        with option("--must-run", service):
            bottleneck = bottleneck.requiring(service)
    for criterion in drop or ():
        with option("--drop", criterion):
            bottleneck = bottleneck.without(criterion)
    limits = Limits(time_limit / (1 + len(relax or ()) + vary_budget))
    answers = [share_out(bottleneck, limits)]
    for text in relax or ():
        with option("--relax", text):
            criterion, give_up = assignment(text, "CRITERION=AMOUNT", cells.number)
            bottleneck = bottleneck.relaxed(criterion, answers[-1].plan.selected, give_up)
        answers.append(share_out(bottleneck, limits))
    last = answers[-1]
    others = by_budget(bottleneck, telling_budgets(bottleneck), limits) if vary_budget else []
    if out:
        write_tables(out, choice_tables(bottleneck, last.plan.selected))
    if as_json:
        rounds = [_round_json(answer.plan) for answer in answers]
        more = {"rounds": rounds, "by_budget": [*map(_round_json, others)]}
        print_json({**answer_json(last), **rounds[-1], **more})
        return
    for number, answer in enumerate(answers, start=1):
        if answer.status != "infeasible":
            say(f"Round {number}")
            _print_round(answer.plan)
    _print_budgets(others)
    print_status(last)


def _with_budget(bottleneck: Bottleneck, budget: str | None, period: str | None) -> Bottleneck:
    if budget is not None and period is not None:
        raise InputError("give --budget or --period, not both")
    if budget is not None:
        with option("--budget", budget):
            return replace(bottleneck, budget=minutes(budget))
    if period is not None:
        with option("--period", period):
            length, sign, percent = period.partition("@")
            if not sign or (limit := cells.number(percent.removesuffix("%"))) > 100:
                raise ValueError("write it as MIN@PERCENT, such as 60@75")
            return replace(bottleneck, budget=budget_minutes(cells.number(length), limit / 100))
    if bottleneck.budget is None:
        raise InputError("give the minutes to share out with --budget MIN")
    return bottleneck


def _round_json(found: Round) -> dict[str, object]:
    return {**vars(found), "d": found.d}


def _print_round(found: Round) -> None:
    short = shortfalls(found.ideal, found.values)
    print_table(
        ("Criterion", "Ideal", "Worst", "Weight", "Achieved", "Shortfall"),
        (
            (name, f"{ideal:g}", f"{found.worst[name]:g}", f"{found.weights[name]:.3f}",
             f"{found.values[name]:g}", f"{short[name]:g}")
            for name, ideal in found.ideal.items()
        ),
    )  # fmt: skip
    if found.must_run:
        say(f"Must run: {', '.join(found.must_run)}")
    say(f"Selected: {', '.join(found.selected) or 'nothing'}")
    say(f"{found.minutes:g} of {found.budget:g} min, d = {found.d:.3f}\n")


def _print_budgets(rounds: Sequence[Round]) -> None:
    if rounds:
        rows = ((f"{r.budget:g}", f"{r.d:.3f}", ", ".join(r.selected)) for r in rounds)
        print_table(("Budget", "d", "Selected"), rows)
