"""What the `line`, `capacity` and `yard` commands share."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from cli.output import complain, say
from railway.errors import Fault, InputError
from solver.answer import Answer
from storage.tables.files import read_tables
from storage.tables.schema import TableSpec
from storage.tables.sheet import Tables

Inputs = TypeVar("Inputs")
Plan = TypeVar("Plan")

Out = Annotated[
    Path | None,
    typer.Option(metavar="PATH", help="Also write the result: a folder, or an .xlsx workbook."),
]


def load(
    path: Path, specs: Sequence[TableSpec], read: Callable[[Tables], tuple[Inputs, list[Fault]]]
) -> Inputs:
    """Read the tables, and print their warnings."""
    inputs, warnings = read(read_tables(path, specs))
    for warning in warnings:
        complain(warning)
    return inputs


def refuse_overwriting(source: Path, out: Path | None) -> None:
    """A result never replaces its own input."""
    if out and out.resolve() == source.resolve():
        raise InputError(Fault("the result would replace the input", f"--out {out}"))


def answer_json(answer: Answer[Plan]) -> dict[str, object]:
    """The keys that every search prints."""
    return {
        "status": answer.status,
        "bound": None if answer.bound is None else round(answer.bound, 4),
        "seconds": round(answer.seconds, 4),
        "notes": answer.notes,
    }


def print_status(answer: Answer[Plan]) -> None:
    """The notes, the status and the time taken."""
    for note in answer.notes:
        say(note)
    say(f"Status {answer.status}, {answer.seconds:.2f} s")
