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
from pathlib import Path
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
_PLAIN = {
    "→": "->", "←": "<-", "–": "-", "—": "-", "−": "-", "×": "x", "≥": ">=", "≤": "<=", "·": "-",
    "’": "'", "Ł": "L", "ł": "l", "Đ": "D", "đ": "d", "Ø": "O", "ø": "o", "ı": "i", "ß": "ss",
}  # fmt: skip


def tolerate_any_console() -> None:
    """Lose no name, whatever the output can take, and do without one where there is none.

    A file or a pipe gets UTF-8 unless PYTHONIOENCODING says otherwise: Windows would give it a
    code page that lacks most letters. Where `Děčín → 3` cannot be printed, print `Decin -> 3`.
    """
    codecs.register_error("plain", _plainly)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, stream := Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        if isinstance(stream, io.TextIOWrapper):
            is_chosen = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if is_chosen else "utf-8", errors="plain")


def _plainly(error: UnicodeError) -> tuple[str, int]:
    """A letter with no plain form is printed as its code, so that two names never look alike."""
    assert isinstance(error, UnicodeEncodeError)
    plain = (
        _PLAIN.get(sign) or _unaccented(sign) for sign in error.object[error.start : error.end]
    )
    return "".join(plain).encode("ascii", "backslashreplace").decode(), error.end


def _unaccented(letter: str) -> str:
    bare = "".join(c for c in unicodedata.normalize("NFKD", letter) if not unicodedata.combining(c))
    return bare if bare.isascii() else letter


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
