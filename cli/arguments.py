"""What the commands' arguments are made of: paths or examples, assignments and periods."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import typer

from railway.clock import DAY
from railway.errors import Fault, InputError, with_nearest
from storage.places import examples, path_or_example
from storage.tables import cells

T = TypeVar("T")


def tables_argument(kind: str, metavar: str, about: str) -> Any:
    """A path, or the name of an example. `kind` is the folder of `resources` that holds those."""

    def locate(path: Path | None) -> Path | None:
        found = path and path_or_example(path, kind)
        if found and found.parent == Path() and not found.exists():
            cause = with_nearest("there is no such file or folder", found.name, examples(kind))
            raise InputError(Fault(cause, found.name))
        return found

    hint = f"{about} Or an example: {', '.join(examples(kind))}."
    return typer.Argument(metavar=metavar, help=hint, callback=locate)


@contextmanager
def option(flag: str, value: object) -> Iterator[None]:
    """Blame this option for whatever is wrong inside."""
    try:
        yield
    except (ValueError, InputError) as error:
        raise InputError(Fault(str(error), f"{flag} {value}")) from None


def assignment(text: str, form: str, parse: Callable[[str], T]) -> tuple[str, T]:
    """Split `NAME=VALUE` at the last sign, since a name may have one of its own."""
    name, sign, value = text.rpartition("=")
    if not sign or not name:
        raise ValueError(f"write it as {form}")
    return name.strip(), parse(value.strip())


def open_period(text: str) -> tuple[int, int | None]:
    """`HH:MM-HH:MM`, or with no end `HH:MM-`."""
    return (cells.time(text[:-1].strip()), None) if text.endswith("-") else period(text)


def period(text: str) -> tuple[int, int]:
    """`HH:MM-HH:MM`. An end before the start is on the next day."""
    first, dash, last = text.partition("-")
    if not dash:
        raise ValueError("write the period as HH:MM-HH:MM")
    start, end = cells.time(first.strip()), cells.time(last.strip())
    return start, end + DAY if end < start else end
