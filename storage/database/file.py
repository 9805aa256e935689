"""The database as a file: recognising it, bringing it up to date, backing it up, restoring it."""

import datetime
import itertools
import sqlite3
from contextlib import ExitStack, closing, suppress
from pathlib import Path, PurePath
from typing import TYPE_CHECKING

from railway.words import tr
from storage.database import schema
from storage.database.errors import DamagedError, DatabaseError, explaining, refusal
from storage.disk import drafts_in, replacing, sync_folder, writing

if TYPE_CHECKING:
    from sqlite_utils import Database

LOCK_WAIT_SECONDS = 2.0
DAILY_BACKUPS = 14

_MAGIC = b"SQLite format 3\0"
_APPLICATION_ID_AT = slice(68, 72)


def open_file(path: Path | None) -> "Database":
    """A sound, writable database of today's format, made if there is none."""
    with explaining(path), ExitStack() as on_failure:
        if path:
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.exists() and path.stat().st_size:
                _check_is_ours(path)
        db = on_failure.enter_context(closing(_connect(path or ":memory:")))
        version = _sound_version(db, path)
        _check_is_writable(db, version)
        if path and 0 < version < len(schema.MIGRATIONS):
            back_up(db, path, _spare_name(path, f"format-{version}"))
        _migrate(db)
        on_failure.pop_all()
        return db


def back_up(db: "Database", path: Path | None, target: Path) -> None:
    """Copy the open database, whose file is `path`. The copy is there whole or not at all."""
    if path and target.exists() and target.samefile(path):
        raise DatabaseError(tr("{file} is the database itself. Choose another name.", file=target))
    with replacing(target) as draft, explaining(target), closing(_connect(draft)) as copy:
        _copy(db, copy, path)


def back_up_daily(db: "Database", path: Path, today: datetime.date) -> None:
    """Make the day's copy unless there is one, and only then let the oldest daily ones go."""
    folder = _made_backup_folder(path)
    target = folder / f"{today}-daily.db"
    with explaining(path):
        if target.exists():
            return
        # Copies of a damaged file must not push out the sound ones.
        _sound_version(db, path)
    back_up(db, path, target)
    earlier = sorted(set(folder.glob("????-??-??-daily.db")) - {target}, reverse=True)
    for spare in (*earlier[DAILY_BACKUPS - 1 :], *drafts_in(folder)):
        with suppress(OSError):
            spare.unlink()


def check_backup(backup: Path) -> None:
    """Raise unless the file could be restored."""
    _load(backup).close()


def restore(db: "Database", path: Path | None, backup: Path) -> Path | None:
    """Replace all that the open database holds, in one step. Returns where the old is kept."""
    with closing(_load(backup)) as restored:
        kept = path and _spare_name(path, "before-restore")
        if kept:
            back_up(db, path, kept)
        with explaining(path):
            _copy(restored, db, path)
    return kept


def replace_damaged(path: Path, backup: Path | None) -> Path:
    """Move a file that will not open to its backups, and start from a backup or from nothing."""
    with closing(_load(backup) if backup else open_file(None)) as fresh:
        kept = _spare_name(path, "damaged")
        with replacing(path) as draft, explaining(path):
            with closing(_connect(draft)) as copy:
                _copy(fresh, copy, path)
            # A journal left behind would be played back into the new file.
            for suffix in ("", "-journal"):
                if (old := Path(f"{path}{suffix}")).exists():
                    old.replace(f"{kept}{suffix}")
            sync_folder(kept.parent)
    return kept


def backup_folder(path: Path) -> Path:
    """Where the copies of a database are kept."""
    return path.with_name(f"{path.name}.backups")


def read_only_address(path: PurePath) -> str:
    """SQLite takes no host in an address, so a network share's server goes into the path."""
    address = path.as_uri().removeprefix("file://")
    return f"file://{'' if address.startswith('/') else '//'}{address}?mode=ro"


def _made_backup_folder(path: Path) -> Path:
    folder = backup_folder(path)
    with writing(folder):
        if not folder.is_dir():
            folder.mkdir(exist_ok=True)
            sync_folder(folder.parent)
    return folder


def _spare_name(path: Path, reason: str) -> Path:
    folder = _made_backup_folder(path)
    now = f"{datetime.datetime.now():%Y-%m-%d-%H%M%S}"
    names = (folder / f"{now}-{reason}-{number}.db" for number in itertools.count(1))
    return next(name for name in names if not name.exists())


def _connect(address: Path | str) -> "Database":
    # Importing sqlite-utils loads pandas, which commands that only read tables need not wait for.
    from sqlite_utils import Database

    connection = sqlite3.connect(address, LOCK_WAIT_SECONDS, uri=isinstance(address, str))
    # A rollback journal, not a write-ahead log: the data is always in the one file that users copy.
    try:
        # Without fullfsync, macOS leaves a commit in the drive's own cache.
        connection.executescript(
            "PRAGMA foreign_keys = ON; PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON"
        )
    except BaseException:
        connection.close()
        raise
    return Database(connection, execute_plugins=False)


def _load(backup: Path) -> "Database":
    """A backup's content, in memory and in today's format. The backup itself is only read."""
    with explaining(backup):
        _check_is_ours(backup)
        with closing(_connect(read_only_address(backup.resolve()))) as source:
            _sound_version(source, backup)
            loaded = _connect(":memory:")
            _copy(source, loaded, backup)
        _migrate(loaded)
        return loaded


def _check_is_ours(path: Path) -> None:
    """By the header alone, because SQLite may change another program's file just by opening it."""
    with path.open("rb") as file:
        header = file.read(_APPLICATION_ID_AT.stop)
    if header[_APPLICATION_ID_AT] == schema.APPLICATION_ID:
        return
    if not header.strip(b"\0") or (header.startswith(_MAGIC) and not header[_APPLICATION_ID_AT]):
        raise DamagedError(path)
    raise DatabaseError(tr("{file} is not a Perron database. It is left as it is.", file=path))


def _version(db: "Database") -> int:
    return int(db.execute("PRAGMA user_version").fetchone()[0])


def _sound_version(db: "Database", path: Path | None) -> int:
    version = _version(db)
    if version > len(schema.MIGRATIONS):
        message = tr(
            "{file} is from a newer Perron: its format is {found} and this one reads up to {known}."
            " It is left as it is; update Perron to open it.",
            file=path, found=version, known=len(schema.MIGRATIONS),
        )  # fmt: skip
        raise DatabaseError(message)
    with closing(_connect(":memory:")) as model:
        for migrate in schema.MIGRATIONS[:version]:
            migrate(model)
        whole = version >= 0 and _columns(db) >= _columns(model)
    stray = not version and db.table_names()
    if stray or not whole or db.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
        raise DamagedError(path)
    return version


def _columns(db: "Database") -> set[tuple[str, str]]:
    return {(table.name, column.name) for table in db.tables for column in table.columns}


def _check_is_writable(db: "Database", version: int) -> None:
    """Find out now, not at the dispatcher's first decision."""
    db.begin()
    try:
        db.execute(f"PRAGMA user_version = {version}")
    finally:
        db.rollback()


def _migrate(db: "Database") -> None:
    """All that is pending in one transaction: a failure leaves the old format whole."""
    with db.atomic():
        if pending := schema.MIGRATIONS[_version(db) :]:
            for migrate in pending:
                migrate(db)
            db.execute(f"PRAGMA application_id = {int.from_bytes(schema.APPLICATION_ID)}")
            db.execute(f"PRAGMA user_version = {len(schema.MIGRATIONS)}")


def _copy(source: "Database", target: "Database", shared: Path | None) -> None:
    def give_up_if_locked(status: int, _remaining: int, _total: int) -> None:
        # Left to itself, the copy would wait for the lock for ever.
        if status == sqlite3.SQLITE_BUSY and (error := refusal(shared, status)):
            raise error

    source.conn.backup(target.conn, progress=give_up_if_locked)
