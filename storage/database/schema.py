"""The database format, as the migrations that build it. A released migration never changes."""

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sqlite_utils import Database

APPLICATION_ID = b"Prrn"
"""Marks the file's header, so that another program's database is never taken for Perron's."""


def _first_format(db: "Database") -> None:
    # A day refers to one revision of a station, so editing the station leaves the day as it was.
    db.table("stations").create({"id": int, "name": str, "tables": str, "saved": str}, pk="id")
    db.table("days").create(
        {"id": int, "station_id": int, "name": str, "kind": str, "clock": int, "created": str},
        pk="id",
        foreign_keys=[("station_id", "stations", "id")],
    )
    db.table("events").create(
        {
            "day_id": int,
            "number": int,
            "clock": int,
            "recorded": str,
            "author": str,
            "kind": str,
            "body": str,
        },
        pk=("day_id", "number"),
        foreign_keys=[("day_id", "days", "id")],
    )
    db.table("proposals").create(
        {"day_id": int, "number": int, "recorded": str, "body": str},
        pk=("day_id", "number"),
        foreign_keys=[("day_id", "days", "id")],
    )
    db.table("documents").create(
        {"kind": str, "name": str, "body": str, "saved": str}, pk=("kind", "name")
    )


def _second_format(db: "Database") -> None:
    """The tables stay, and all that they hold reads as it is.

    But stations, closures and choices now have fields that the first format's reader would pass
    over in silence, showing a diverted train on its closed line. The number keeps it out.
    """


MIGRATIONS: tuple[Callable[["Database"], None], ...] = (_first_format, _second_format)
"""The format version, kept in `PRAGMA user_version`, is the number of these that have run."""
