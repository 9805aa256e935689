"""Reading and writing the database. Each write is one transaction, on disk when it returns."""

import datetime
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypeVar

import msgspec

from railway.errors import InputError
from railway.station.model import Station
from railway.words import tr
from storage.database import file
from storage.database.errors import (
    DamagedError,
    DatabaseError,
    NewerError,
    explaining,
)
from storage.station.read import read_station
from storage.station.write import station_tables
from storage.tables.sheet import Sheet

T = TypeVar("T")
DayKind = Literal["live", "what-if"]


@dataclass(frozen=True)
class StationEntry:
    id: int
    name: str


@dataclass(frozen=True)
class DayEntry:
    """A stored day, without its events."""

    id: int
    station_id: int
    station_name: str
    name: str
    kind: DayKind
    clock: int | None


@dataclass(frozen=True)
class EventRow:
    """An entry of a day's log as it is stored: `body` is JSON."""

    number: int
    clock: int | None
    recorded: str
    author: str
    kind: str
    body: str


def timestamp() -> str:
    """The wall clock in UTC, as the log keeps it."""
    return datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds")


class Store:
    """One open database, for use on the thread that opened it. With no path it is in memory."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path
        self._db = file.open_file(path)

    def close(self) -> None:
        self._db.close()

    def back_up(self, target: Path) -> None:
        file.back_up(self._db, self.path, target)

    def back_up_daily(self, today: datetime.date) -> None:
        """Keep one copy for each of the last days of use, in the folder of backups."""
        if self.path:
            file.back_up_daily(self._db, self.path, today)

    def restore(self, backup: Path) -> Path | None:
        """Replace everything with the backup's content. Returns where the old is kept."""
        return file.restore(self._db, self.path, backup)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """The writes inside are kept all together or not at all."""
        with explaining(self.path), self._db.atomic():
            yield

    @contextmanager
    def decoding(self) -> Iterator[None]:
        """Stored text that cannot be understood inside means that the file is newer, or damaged."""
        try:
            yield
        except NewerError as error:
            raise NewerError(error.kind, self.path) from None
        except (msgspec.DecodeError, InputError, LookupError, ValueError) as error:
            raise DamagedError(self.path) from error

    def stations(self) -> list[StationEntry]:
        """The newest revision of each station."""
        rows = self._query("SELECT max(id) AS id, name FROM stations GROUP BY name ORDER BY name")
        return [StationEntry(**row) for row in rows]

    def save_station(self, station: Station) -> int:
        """Keep a new revision of the station with this name."""
        tables = station_tables(station)
        read_station(tables)  # What could not be read again is refused now.
        body = msgspec.json.encode(tables).decode()
        return self._insert("stations", name=station.settings.name, tables=body, saved=timestamp())

    def station(self, station_id: int) -> Station:
        with self.decoding():
            (row,) = self._query("SELECT tables FROM stations WHERE id = ?", station_id)
            return read_station(msgspec.json.decode(row["tables"], type=dict[str, Sheet]))[0]

    def days(self) -> list[DayEntry]:
        rows = self._query(
            "SELECT days.id, station_id, stations.name AS station_name, days.name, kind, clock"
            " FROM days JOIN stations ON stations.id = station_id ORDER BY days.id"
        )
        return [DayEntry(**row) for row in rows]

    def day(self, day_id: int) -> DayEntry:
        for day in self.days():
            if day.id == day_id:
                return day
        raise DatabaseError(tr("That day is no longer in {file}.", file=self.path))

    def start_day(
        self, station_id: int, name: str, clock: int | None, kind: DayKind = "live"
    ) -> int:
        return self._insert(
            "days", station_id=station_id, name=name, kind=kind, clock=clock, created=timestamp()
        )

    def branch_day(self, day_id: int, name: str) -> int:
        """A what-if that starts as a copy of the day."""
        day = self.day(day_id)
        with self.transaction():
            branch = self.start_day(day.station_id, name, day.clock, "what-if")
            for table in ("events", "proposals"):
                for row in self._query(f"SELECT * FROM {table} WHERE day_id = ?", day_id):
                    self._insert(table, **{**row, "day_id": branch})
        return branch

    def delete_day(self, day_id: int) -> None:
        with self.transaction():
            self._execute("DELETE FROM events WHERE day_id = ?", day_id)
            self._execute("DELETE FROM proposals WHERE day_id = ?", day_id)
            self._execute("DELETE FROM days WHERE id = ?", day_id)

    def set_clock(self, day_id: int, clock: int | None) -> None:
        self._execute("UPDATE days SET clock = ? WHERE id = ?", clock, day_id)

    def add_event(self, day_id: int, event: EventRow) -> None:
        with self.transaction():
            self._insert("events", day_id=day_id, **vars(event))
            self.set_clock(day_id, event.clock)

    def events(self, day_id: int) -> list[EventRow]:
        rows = self._query(
            "SELECT number, clock, recorded, author, kind, body FROM events"
            " WHERE day_id = ? ORDER BY number",
            day_id,
        )
        return [EventRow(**row) for row in rows]

    def add_proposal(self, day_id: int, number: int, body: str) -> None:
        self._insert("proposals", day_id=day_id, number=number, recorded=timestamp(), body=body)

    def proposals(self, day_id: int) -> list[str]:
        rows = self._query("SELECT body FROM proposals WHERE day_id = ? ORDER BY number", day_id)
        return [row["body"] for row in rows]

    def save_document(self, kind: str, name: str, document: object) -> None:
        """Keep any dataclass or plain value under a kind and a name, as JSON."""
        body = msgspec.json.encode(document).decode()
        self._execute("REPLACE INTO documents VALUES (?, ?, ?, ?)", kind, name, body, timestamp())

    def document(self, kind: str, name: str, shape: type[T]) -> T | None:
        rows = self._query("SELECT body FROM documents WHERE kind = ? AND name = ?", kind, name)
        with self.decoding():
            return msgspec.json.decode(rows[0]["body"], type=shape) if rows else None

    def document_names(self, kind: str) -> list[str]:
        """Most recently saved first."""
        rows = self._query("SELECT name FROM documents WHERE kind = ? ORDER BY rowid DESC", kind)
        return [row["name"] for row in rows]

    def delete_document(self, kind: str, name: str) -> None:
        self._execute("DELETE FROM documents WHERE kind = ? AND name = ?", kind, name)

    def _query(self, sql: str, *values: object) -> list[dict[str, Any]]:
        with explaining(self.path):
            return list(self._db.query(sql, values))

    def _execute(self, sql: str, *values: object) -> None:
        with self.transaction():
            self._db.execute(sql, values)

    def _insert(self, table: str, **row: object) -> int:
        with self.transaction():
            return int(self._db.table(table).insert(row).last_rowid or 0)
