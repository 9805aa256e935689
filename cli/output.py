"""Printing for a person, or one JSON object for a script. Names are text, never markup."""

import json
import sys
from collections.abc import Iterable, Mapping
from typing import Annotated

import typer
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
TimeLimit = Annotated[
    float, typer.Option(min=0, max=86_400, metavar="S", help="Seconds that the search may take.")
]

# Where the output is not a terminal, nothing is gained by folding it.
_UNFOLDED_WIDTH = 200


def print_json(result: Mapping[str, object]) -> None:
    print(json.dumps(result, indent=2, allow_nan=False))


def say(line: str = "") -> None:
    print(line)


def complain(message: object) -> None:
    """Warnings and errors go to standard error, so that they never mix with JSON."""
    print(message, file=sys.stderr)


def print_table(header: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for heading in header:
        table.add_column(Text(heading))
    for row in rows:
        table.add_row(*(Text("" if cell is None else str(cell)) for cell in row))
    Console(width=None if sys.stdout.isatty() else _UNFOLDED_WIDTH).print(table)
