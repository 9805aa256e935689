"""A day's log: everything that was entered, and which of it is in force."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import msgspec

from desk.advised import basis_of
from desk.day import carried, remarks, rulings, sides  # noqa: F401  (an event is known once imported)
from desk.day.events import KINDS, Event, Undone
from desk.day.kept import PastKept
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
    """What each new event needs of it takes no longer as it grows."""

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.entries: list[Entry] = []
        self._undone: set[int] = set()
        self._redoable: list[int] = []
        self._by_kind: dict[type[Event], list[Entry]] = defaultdict(list)
        # The entries in force that a proposal rests on, each with the digest of all up to it.
        self._grounds: list[tuple[Entry, hashlib._Hash]] = []
        self._undoable: list[Entry] = []
        for entry in entries:
            self.append(entry)

    def append(self, entry: Entry) -> None:
        self.entries.append(entry)
        self._by_kind[type(entry.event)].append(entry)
        match entry.event:
            case Undone(number, redone=False):
                self._undone.update(self.with_sequel(number))
                if self.entries[number - 1].event.undoable:
                    self._redoable.append(number)
                self._index_from(number)
            case Undone(number):
                self._undone.difference_update(self.with_sequel(number))
                self._redoable.remove(number)
                self._index_from(number)
            case event:
                if event.undoable:
                    self._redoable.clear()
                self._index(entry)

    def with_sequel(self, number: int) -> set[int]:
        """An entry, and what the desk wrote down because of it."""
        sequel = self.entries[number].event if number < len(self.entries) else None
        return {number, number + 1} if isinstance(sequel, PastKept) and sequel.follows else {number}

    def is_in_force(self, entry: Entry) -> bool:
        return entry.number not in self._undone and not isinstance(entry.event, Undone)

    @property
    def in_force(self) -> list[Entry]:
        return list(filter(self.is_in_force, self.entries))

    def newest(self, kind: type[Event]) -> Iterator[Entry]:
        """The entries of one kind that are in force, newest first."""
        return filter(self.is_in_force, reversed(self._by_kind[kind]))

    def bases(self) -> Iterator[tuple[str, Event | None]]:
        """The name of each state of the day, newest first, with the event that led to it."""
        for entry, digest in reversed(self._grounds):
            yield basis_of(digest), entry.event
        yield basis_of(hashlib.sha256()), None

    @property
    def to_undo(self) -> Entry | None:
        return self._undoable[-1] if self._undoable else None

    @property
    def to_redo(self) -> Entry | None:
        return self.entries[self._redoable[-1] - 1] if self._redoable else None

    def _index(self, entry: Entry) -> None:
        if entry.event.undoable:
            self._undoable.append(entry)
        if entry.event.overtakes:
            # Stored proposals name their basis by the digest of these numbers, with commas.
            digest = self._grounds[-1][1].copy() if self._grounds else hashlib.sha256()
            digest.update(f"{',' * bool(self._grounds)}{entry.number}".encode())
            self._grounds.append((entry, digest))

    def _index_from(self, number: int) -> None:
        while self._grounds and self._grounds[-1][0].number >= number:
            self._grounds.pop()
        while self._undoable and self._undoable[-1].number >= number:
            self._undoable.pop()
        for entry in filter(self.is_in_force, self.entries[number - 1 :]):
            self._index(entry)
