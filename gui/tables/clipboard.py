"""Blocks of cells on the clipboard, as spreadsheets put them there."""

import csv
import io
from collections.abc import Sequence

from PySide6.QtWidgets import QApplication, QTableView

Block = Sequence[Sequence[str]]


def copy_selection(view: QTableView) -> None:
    """As rows of cells with tabs between."""
    texts = {(cell.row(), cell.column()): cell.data() or "" for cell in view.selectedIndexes()}
    if not texts:
        return
    rows, columns = (sorted(set(axis)) for axis in zip(*texts, strict=True))
    lines = io.StringIO()
    csv.writer(lines, "excel-tab", lineterminator="\n").writerows(
        [texts.get((row, column), "") for column in columns] for row in rows
    )
    QApplication.clipboard().setText(lines.getvalue())


def pasted_block() -> Block:
    """The clipboard as rows of cells."""
    text = QApplication.clipboard().text()
    try:
        lines = list(csv.reader(io.StringIO(text, newline=""), "excel-tab", strict=True))
    except csv.Error:
        # A stray quotation mark must not swallow the rows after it.
        lines = [line.split("\t") for line in text.splitlines()]
    return [[" ".join(cell.split()) for cell in line] or [""] for line in lines]
