"""The one place where the window shows what went wrong."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMessageBox

from railway.errors import PerronError
from railway.words import tr

_LINES_SHOWN = 12


def show_error(error: BaseException) -> None:
    """Tell the user, without blocking. An error that was not foreseen also goes to the log."""
    if isinstance(error, PerronError):
        lines = str(error).splitlines()
    else:
        logging.getLogger("perron").error("Unexpected error", exc_info=error)
        lines = [tr("Something went wrong. Your decisions so far are saved."), repr(error)]
    box = QMessageBox(QMessageBox.Icon.Warning, "Perron", "", parent=QApplication.activeWindow())
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText("\n".join(lines[:_LINES_SHOWN]))
    if len(lines) > _LINES_SHOWN:
        box.setDetailedText("\n".join(lines))
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    _open.append(box)
    box.finished.connect(lambda: _open.remove(box))
    box.open()


# A box with no parent lives only as long as Python refers to it.
_open: list[QMessageBox] = []


@contextmanager
def reporting_errors() -> Iterator[None]:
    """Show a foreseen error from the block, and carry on after it."""
    try:
        yield
    except PerronError as error:
        show_error(error)
