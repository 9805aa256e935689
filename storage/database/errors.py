"""What can be wrong with a database file, in the user's words."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from railway.errors import PerronError
from railway.words import later, tr
from storage.disk import cause_of


class DatabaseError(PerronError):
    """The database could not be opened or changed. It is as it was before the attempt."""


class DamagedError(DatabaseError):
    """The file cannot be read whole."""

    def __init__(self, path: Path | None) -> None:
        super().__init__(
            tr("{file} is damaged. Perron has left it as it is; restore a backup.", file=path)
        )


class NewerError(DatabaseError):
    """The file is sound, and holds a kind of thing that only a later Perron knows."""

    def __init__(self, kind: str, path: Path | None = None) -> None:
        self.kind = kind
        super().__init__(
            tr(
                "{file} is from a newer Perron: this one knows no event {kind}."
                " It is left as it is; update Perron to open it.",
                file=path or tr("The database"), kind=kind,
            )
        )  # fmt: skip


_LOCKED = later("{file} is locked by another program. Close that program and try again.")
_MESSAGES = {
    sqlite3.SQLITE_FULL: later("The disk with {file} is full. Free some space and try again."),
    sqlite3.SQLITE_READONLY: later("{file} or its folder is read-only, so nothing can be saved."),
    sqlite3.SQLITE_BUSY: _LOCKED,
    sqlite3.SQLITE_LOCKED: _LOCKED,
    sqlite3.SQLITE_CANTOPEN: later("{file} cannot be opened. Check that its folder is writable."),
    sqlite3.SQLITE_IOERR: later("The disk with {file} reports an error. It may be full."),
    # The desk numbers its own events, so a number that is taken was taken by someone else.
    sqlite3.SQLITE_CONSTRAINT: later(
        "Another program has changed this day in {file}. Open the day again to see its changes."
    ),
}


def refusal(path: Path | None, code: int) -> DatabaseError | None:
    """The error for one of SQLite's result codes, unless the code tells of a fault in Perron."""
    primary = code & 0xFF
    if primary in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
        return DamagedError(path)
    if code == sqlite3.SQLITE_READONLY_DBMOVED:
        return DatabaseError(tr("{file} has been moved or deleted while open.", file=path))
    return DatabaseError(tr(_MESSAGES[primary], file=path)) if primary in _MESSAGES else None


@contextmanager
def explaining(path: Path | None) -> Iterator[None]:
    """Turn what SQLite or the system refuses inside into a `DatabaseError`."""
    try:
        yield
    except sqlite3.Error as error:
        # Text that is not UTF-8 is the one operational error that comes without a code.
        undecodable = isinstance(error, sqlite3.OperationalError)
        code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT if undecodable else 0)
        raise refusal(path, code) or error from error.__cause__
    except UnicodeDecodeError as error:
        raise DamagedError(path) from error
    except OSError as error:
        message = tr("{file} cannot be opened: {cause}", file=path, cause=cause_of(error))
        raise DatabaseError(message) from error
