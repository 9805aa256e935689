"""Printing for a person, or one JSON object for a script. Names are text, never markup."""

import codecs
import io
import json
import math
import os
import sys
import unicodedata
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Annotated

import typer

AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]


def _not_nan(value: float) -> float:
    if math.isnan(value):
        raise typer.BadParameter("it is not a number.")
    return value


TimeLimit = Annotated[
    float,
    typer.Option(
        min=0, max=86_400, metavar="S", callback=_not_nan, help="Seconds that the search may take."
    ),
]

# Where the output is not a terminal, nothing is gained by folding it.
_UNFOLDED_WIDTH = 200
_PLAIN_SIGNS = str.maketrans({"→": "->", "←": "<-", "–": "-", "—": "-", "−": "-", "×": "x"})


def tolerate_any_console() -> None:
    """Where `Děčín → 3` cannot be printed, print `Decin -> 3`."""
    codecs.register_error("plain", _plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plain")


def _plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end].translate(_PLAIN_SIGNS)
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "".join(letters).encode("ascii", "replace").decode(), error.end


def discard_output() -> None:
    """After a closed pipe or a full disk, keep Python from trying again, noisily, as it exits."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def print_json(result: Mapping[str, object]) -> None:
    """The one object that a command prints with `--json`."""
    print(json.dumps(result, indent=2, allow_nan=False))


def say(line: str = "") -> None:
    """A line on standard output."""
    print(line)


def complain(message: object) -> None:
    """Warnings and errors go to standard error, so that they never mix with JSON."""
    print(message, file=sys.stderr)


def print_table(header: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    """Cells are plain text, and None is blank."""
    # Rich is slow to import, and neither the window nor JSON needs it.
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for heading in header:
        table.add_column(Text(heading), overflow="fold")
    for row in rows:
        table.add_row(*(Text("" if cell is None else str(cell)) for cell in row))
    Console(width=None if sys.stdout.isatty() else _UNFOLDED_WIDTH).print(table)
