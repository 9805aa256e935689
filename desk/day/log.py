"""A day's log: everything that was entered, and which of it is in force."""

from collections.abc import Iterable
from dataclasses import dataclass

import msgspec

from desk.day.events import KINDS, Event, Undone
from storage.database.errors import NewerError
from storage.database.store import EventRow


@dataclass(frozen=True)
class Entry:
    number: int
    event: Event
    # The station's clock, and the wall clock in UTC.
    clock: int | None
    recorded: str
    author: str

    @classmethod
    def from_row(cls, row: EventRow) -> "Entry":
        """Raises `NewerError` for an event of a later release."""
        if row.kind not in KINDS and row.kind.isidentifier():
            raise NewerError(row.kind)
        event = msgspec.json.decode(row.body, type=KINDS[row.kind])
        return cls(row.number, event, row.clock, row.recorded, row.author)

    def to_row(self) -> EventRow:
        kind, body = type(self.event).__name__, msgspec.json.encode(self.event).decode()
        return EventRow(self.number, self.clock, self.recorded, self.author, kind, body)


class Log:
    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.entries: list[Entry] = []
        self._undone: set[int] = set()
        self._redoable: list[int] = []
        for entry in entries:
            self.append(entry)

    def append(self, entry: Entry) -> None:
        self.entries.append(entry)
        match entry.event:
            case Undone(number, redone=False):
                self._undone.add(number)
                self._redoable.append(number)
            case Undone(number):
                self._undone.remove(number)
                self._redoable.remove(number)
            case event if event.undoable:
                self._redoable.clear()

    @property
    def in_force(self) -> list[Entry]:
        return [
            entry
            for entry in self.entries
            if entry.number not in self._undone and not isinstance(entry.event, Undone)
        ]

    @property
    def to_undo(self) -> Entry | None:
        return next((entry for entry in reversed(self.in_force) if entry.event.undoable), None)

    @property
    def to_redo(self) -> Entry | None:
        return self.entries[self._redoable[-1] - 1] if self._redoable else None
