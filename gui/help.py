"""What the Help menu shows."""

from collections.abc import Iterator

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QVBoxLayout, QWidget

from gui.dialog import Dialog
from gui.dispatch.board import Board
from gui.dispatch.trains import FROM_FEED, TYPED
from gui.errors import inform
from gui.text import label
from gui.timeline.chart import DIVERTED, FIXED, IN_THROAT, MISSING, ON_TRACK, SWAPPED
from railway.words import tr
from storage.database.store import Store


def show_keys(parent: QWidget, page: QWidget) -> None:
    dialog, columns = Dialog(parent, tr("Keys and signs")), QHBoxLayout()
    columns.setSpacing(32)
    signs = [_timeline()] if isinstance(page, Board) else []
    for rows in (_keys(page.actions()), *signs):
        form = QFormLayout()
        form.setHorizontalSpacing(14)
        form.setVerticalSpacing(4)
        for key, meaning in rows:
            form.addRow(label(key, bold=True), label(meaning))
        columns.addLayout(form)
    layout = QVBoxLayout(dialog)
    layout.addLayout(columns)
    layout.addWidget(dialog.buttons)
    dialog.open()


def show_about(parent: QWidget, store: Store) -> None:
    lines = (
        tr("Perron: platform, signal and connection advice for station dispatchers."),
        tr("It advises and records. It sets no signal and is no part of any safety system."),
        tr("Your data: {file}", file=store.path),
    )
    inform("\n\n".join(lines), parent)


def _keys(actions: list[QAction]) -> Iterator[tuple[str, str]]:
    for action in actions:
        if keys := action.shortcut().toString(QKeySequence.SequenceFormat.NativeText):
            yield keys, action.text().rstrip("…")
    yield "Ctrl+1 … 6", tr("Workspaces")


def _timeline() -> Iterator[tuple[str, str]]:
    yield "424 12 Enter", tr("Train 424 is 12 min late")
    yield "↑ ↓", tr("The previous or the next train")
    yield "← →", tr("Earlier or later")
    yield "+ −", tr("Zoom")
    yield "Enter", tr("The orders for the selected train")
    yield "H, D", tr("In Connections: hold, drop")
    yield ON_TRACK, tr("A conflict on a track")
    yield IN_THROAT, tr("A conflict in the throat or on a line")
    yield FIXED, tr("Fixed by you")
    yield DIVERTED, tr("Diverted to another line")
    yield MISSING, tr("A departure with no stock")
    yield SWAPPED, tr("Worked by other stock, or by a reserve")
    yield f"{TYPED}5′, {FROM_FEED}5′", tr("Typed, or from the feed, 5 min ago")
    yield tr("Green bar"), tr("Idle stock, until it is shunted or used")
    yield tr("Outline"), tr("The timetable")
    yield tr("Solid bar"), tr("The forecast; its paler ends are approach and clearing")
    yield tr("Dashed bar"), tr("The proposal")
    yield tr("Line before a bar"), tr("Waiting at the entry signal")
    yield tr("Grey"), tr("The past; a heavy end is a recorded time")
