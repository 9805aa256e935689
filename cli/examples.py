"""Arguments that take a path, or the name of an example that comes with Perron."""

from pathlib import Path
from typing import Any

import typer

from storage.places import examples, path_or_example


def tables_argument(kind: str, metavar: str, about: str) -> Any:
    """`kind` is the folder of `resources` that holds its examples."""

    def locate(path: Path | None) -> Path | None:
        return path and path_or_example(path, kind)

    hint = f"{about} Or an example: {', '.join(examples(kind))}."
    return typer.Argument(metavar=metavar, help=hint, callback=locate)
