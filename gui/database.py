"""Opening the database for a window, its daily backup, and the dialogs for backup and restore."""

import datetime
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import partial
from importlib import import_module
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from gui.errors import inform, message_box, reporting_errors, show_error
from railway.errors import PerronError
from railway.words import tr
from storage.database.errors import DamagedError, DatabaseError
from storage.database.file import backup_folder, check_backup, replace_damaged
from storage.database.store import Store
from storage.places import default_database

# What the user may do about a database that will not open. It gives the path to try next.
_Remedy = Callable[[], Path]

_LOOK_AT_DATE_MS = 10 * 60 * 1000


@contextmanager
def opened_database(path: Path | None = None) -> Iterator[Store | None]:
    """The database, kept from other windows while the block runs; None if the user gives up."""
    _import_sqlite_utils_quickly()
    with ExitStack() as held:
        yield _open_or_ask(path or default_database(), held)


class DailyBackup(QObject):
    """Backs up when the window opens, and on each further date that it stays open.

    It runs on the window's thread: a copy made on another would lock a decision out.
    """

    def __init__(self, window: QObject, store: Store) -> None:
        super().__init__(window)
        self._store = store
        self._told_on: datetime.date | None = None
        self.timer = QTimer(self, interval=_LOOK_AT_DATE_MS)
        self.timer.timeout.connect(self._back_up)
        self.timer.start()
        self._back_up()

    def _back_up(self) -> None:
        """One that fails is tried again at each look, and told of once a day."""
        today = _today()
        try:
            self._store.back_up_daily(today)
        except PerronError as error:
            if self._told_on != today:
                self._told_on = today
                show_error(PerronError(tr("Today's backup was not made. {cause}", cause=error)))


def _today() -> datetime.date:
    return datetime.date.today()


def back_up(parent: QWidget, store: Store) -> None:
    """Ask where, and save a copy of everything there."""
    suggested = Path.home() / f"perron-{datetime.datetime.now():%Y-%m-%d-%H%M}.db"
    name, _ = QFileDialog.getSaveFileName(parent, tr("Back up"), str(suggested), _file_types())
    if name:
        with reporting_errors():
            store.back_up(Path(name))
            inform(tr("Everything is backed up in {file}.", file=name), parent)


def restore(parent: QWidget, store: Store, before: Callable[[], None] = lambda: None) -> bool:
    """Ask for a backup and put it in place, calling `before` once the user has confirmed.

    If that was done, all that was read from the store is stale and must be read again.
    """
    backup = _ask_for_backup(parent, store.path)
    if backup is None or not _confirm_restore(parent, backup):
        return False
    with reporting_errors():
        check_backup(backup)
        before()
        kept = store.restore(backup)
        inform(tr("The backup is restored. What it replaced is in {file}.", file=kept), parent)
        return True
    return False


def _import_sqlite_utils_quickly() -> None:
    """It loads pandas if it can, for nothing that Perron uses, and that is a fifth of the start."""
    if "pandas" not in sys.modules:
        sys.modules["pandas"] = None  # type: ignore[assignment]
        try:
            import_module("sqlite_utils")
        finally:
            del sys.modules["pandas"]


def _open_or_ask(path: Path, held: ExitStack) -> Store | None:
    remedy: _Remedy | None = partial(Path, path)
    while remedy:
        try:
            path = remedy()
            held.enter_context(_reserved(path))
            return held.enter_context(closing(Store(path)))
        except PerronError as error:
            held.close()
            print(error, file=sys.stderr)
            remedy = _ask_for_remedy(path, error)
    return None


@contextmanager
def _reserved(path: Path) -> Iterator[None]:
    """Two windows would each miss the other's decisions. A killed window's lock is void."""
    # Where no lock can be made at all, opening the database tells why.
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
    lock = QLockFile(f"{path.resolve()}.lock")
    lock.setStaleLockTime(0)
    if not lock.tryLock(0):
        # A crash may leave the file empty. The system lets it go only if nobody holds it.
        lock.removeStaleLockFile()
    if not (lock.isLocked() or lock.tryLock(0)) and lock.error() == lock.LockError.LockFailedError:
        raise DatabaseError(tr("{file} is already open in another Perron window.", file=path))
    try:
        yield
    finally:
        lock.unlock()


def _ask_for_remedy(path: Path, error: PerronError) -> _Remedy | None:
    remedies: dict[str, _Remedy] = {tr("Try again"): partial(Path, path)}
    if isinstance(error, DamagedError):
        remedies = {
            tr("Restore a backup…"): partial(_recover, path),
            tr("Set it aside and start afresh"): partial(_replace, path, None),
        }
    remedies[tr("Use another file…")] = partial(_choose_another, path)
    box = message_box(str(error), None)
    for text in remedies:
        box.addButton(text, QMessageBox.ButtonRole.ActionRole)
    box.addButton(tr("Quit"), QMessageBox.ButtonRole.RejectRole)
    box.exec()
    clicked = box.clickedButton()
    return remedies.get(clicked.text()) if clicked else None


def _recover(path: Path) -> Path:
    backup = _ask_for_backup(None, path)
    return _replace(path, backup) if backup else path


def _replace(path: Path, backup: Path | None) -> Path:
    with _reserved(path):
        kept = replace_damaged(path, backup)
    notice = tr("The damaged file is kept as {file}.", file=kept)
    message_box(notice, None, QMessageBox.Icon.Information).exec()
    return path


def _choose_another(path: Path) -> Path:
    name, _ = QFileDialog.getSaveFileName(
        None,
        tr("Choose a database, or name a new one"),
        str(path.parent),
        _file_types(),
        options=QFileDialog.Option.DontConfirmOverwrite,
    )
    return Path(name) if name else path


def _ask_for_backup(parent: QWidget | None, path: Path | None) -> Path | None:
    folder = backup_folder(path) if path and backup_folder(path).is_dir() else Path.home()
    name, _ = QFileDialog.getOpenFileName(parent, tr("Restore"), str(folder), _file_types())
    return Path(name) if name else None


def _confirm_restore(parent: QWidget, backup: Path) -> bool:
    question = tr(
        "Replace all stations, days and decisions with those in {file}?"
        " A copy of the present ones is kept.",
        file=backup,
    )
    box = message_box(question, parent, QMessageBox.Icon.Question)
    go_ahead = box.addButton(tr("Restore"), QMessageBox.ButtonRole.AcceptRole)
    box.setDefaultButton(box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole))
    box.exec()
    box.deleteLater()
    return box.clickedButton() is go_ahead


def _file_types() -> str:
    return tr("Perron databases (*.db);;All files (*)")
