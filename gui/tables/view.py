"""A read-only table that sorts, searches and copies."""

import heapq
import re
import unicodedata
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from PySide6.QtCore import QAbstractTableModel, QLocale, QModelIndex, QObject, Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics, QKeyEvent, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import QStyledItemDelegate, QTableView

from gui.tables.clipboard import copy_selection
from gui.tables.model import ROOT, Index, Role
from gui.text import LEFT, RIGHT, tooltip
from gui.theme import colour, theme
from storage.tables.sheet import Sheet

Tone = Literal["text", "muted", "on_time", "late", "conflict", "proposal", "good", "actual"]

_WIDEST = 420
_PADDING = 24
# Measuring rows is slow, and whoever reads further has the tooltips.
_MOST_WRAPPED = 30
_GAP = "\N{EN SPACE}"


@dataclass(frozen=True)
class Cell:
    """Its text, what it sorts by, and how it looks."""

    text: str
    # A cell with a number to sort by is set to the right.
    order: float | None = None
    tone: Tone = "text"
    tip: str = ""
    bold: bool = False


Value = Cell | str | float | None


class TableView(QTableView):
    """Rows are known by their keys, whatever their order; without keys, by their first places."""

    key_selected = Signal(object)
    key_activated = Signal(object)

    def __init__(self, empty: str = "") -> None:
        super().__init__()
        self.empty = empty
        self._rows = _Rows(self)
        self._is_silent = False
        self.setModel(self._rows)
        self.setItemDelegate(_Spacing(self))
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        make_compact(self)
        header = self.horizontalHeader()
        header.setStretchLastSection(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.setSortIndicatorClearable(True)
        header.sortIndicatorChanged.connect(self._arrange)
        self.selectionModel().selectionChanged.connect(self._announce)
        self.activated.connect(self._activate)

    def set_rows(
        self,
        header: Sequence[str],
        rows: Sequence[Sequence[Value]],
        keys: Sequence[Hashable] | None = None,
    ) -> None:
        """The selection and the viewport stay. Columns only ever grow, so they do not jitter."""
        cells = [[_cell(value) for value in row] for row in rows]
        is_same_table = tuple(header) == self._rows.header
        widths = [self.columnWidth(column) for column in range(len(header) - 1)]
        self._rows.header = tuple(header)
        self._rows.all = list(zip(keys or range(len(cells)), cells, strict=True))
        self._arrange()
        fit_columns(self, header, [[cell.text for cell in row] for row in cells])
        for column, width in enumerate(widths if is_same_table else ()):
            self.setColumnWidth(column, max(width, self.columnWidth(column)))

    def search(self, text: str) -> None:
        """Show only rows with all these words, whatever their case and accents."""
        self._rows.words = _plain(text).split()
        self._arrange()

    def shown(self) -> Sheet:
        rows = (tuple(cell.text for cell in row) for _, row in self._rows.shown)
        return Sheet(self._rows.header, tuple(rows))

    @property
    def selected_key(self) -> Any:
        selected = self.selectionModel().selectedRows()
        return self._rows.shown[selected[0].row()][0] if selected else None

    def select(self, key: Hashable) -> None:
        """Without a signal, so views can follow each other. An unknown key selects nothing."""
        self._is_silent = True
        self.clearSelection()
        for row, (other, _) in enumerate(self._rows.shown):
            if other == key:
                self.setCurrentIndex(self._rows.index(row, 0))
                break
        self._is_silent = False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            copy_selection(self)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self._rows.shown:
            with QPainter(self.viewport()) as painter:
                painter.setPen(colour(theme().muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(12, 0, -12, 0), flags, self.empty)

    def _arrange(self) -> None:
        key, header = self.selected_key, self.horizontalHeader()
        scrolled = {b: b.value() for b in (self.horizontalScrollBar(), self.verticalScrollBar())}
        self._rows.arrange(header.sortIndicatorSection(), header.sortIndicatorOrder())
        self.select(key)
        for bar, value in scrolled.items():
            bar.setValue(value)

    def _announce(self) -> None:
        if not self._is_silent and (key := self.selected_key) is not None:
            self.key_selected.emit(key)

    def _activate(self, index: QModelIndex) -> None:
        self.key_activated.emit(self._rows.shown[index.row()][0])


class WrappingTable(TableView):
    """Its last column holds sentences, which take the lines that they need."""

    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.model().modelReset.connect(self._fit_rows)
        self.horizontalHeader().sectionResized.connect(self._fit_rows)

    def _fit_rows(self) -> None:
        if columns := self.model().columnCount():
            stretch_columns(self, columns - 1)
        for row in range(min(self.model().rowCount(), _MOST_WRAPPED)):
            self.resizeRowToContents(row)


class _Spacing(QStyledItemDelegate):
    """A number set to the right would run into the text of the next column."""

    def displayText(self, value: Any, locale: QLocale | QLocale.Language) -> str:
        return f"{value}{_GAP}"


class _Rows(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.header: tuple[str, ...] = ()
        self.words: list[str] = []
        self.all: list[tuple[Hashable, list[Cell]]] = []
        self.shown = self.all

    def arrange(self, column: int, order: Qt.SortOrder) -> None:
        self.beginResetModel()
        self.shown = [row for row in self.all if self._matches(row[1])]
        if 0 <= column < len(self.header):
            backwards = order == Qt.SortOrder.DescendingOrder
            self.shown.sort(key=lambda row: _order(row[1][column]), reverse=backwards)
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.shown)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.header)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        cell = self.shown[index.row()][1][index.column()]
        match role:
            case Role.DisplayRole:
                return cell.text
            case Role.TextAlignmentRole:
                return LEFT if cell.order is None else RIGHT
            case Role.ForegroundRole:
                return colour(getattr(theme(), cell.tone))
            case Role.ToolTipRole if cell.tip:
                return tooltip(*cell.tip.splitlines())
            case Role.FontRole if cell.bold:
                return _bold(QFont())
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Vertical or section >= len(self.header):
            return None
        if role == Role.TextAlignmentRole and self.all:
            return LEFT if self.all[0][1][section].order is None else RIGHT
        return self.header[section] + _GAP if role == Role.DisplayRole else None

    def _matches(self, row: list[Cell]) -> bool:
        if not self.words:
            return True
        text = _plain(" ".join(cell.text for cell in row))
        return all(word in text for word in self.words)


def make_compact(view: QTableView) -> None:
    """Low rows that do not wrap."""
    view.setWordWrap(False)
    view.setHorizontalScrollMode(view.ScrollMode.ScrollPerPixel)
    view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 7)
    view.horizontalHeader().setDefaultAlignment(LEFT)
    view.horizontalHeader().setHighlightSections(False)


def stretch_columns(table: QTableView, *columns: int) -> None:
    """These share the room that the others leave."""
    header = table.horizontalHeader()
    header.setStretchLastSection(False)
    for column in columns:
        header.setSectionResizeMode(column, header.ResizeMode.Stretch)


def fit_columns(
    view: QTableView, header: Sequence[str], rows: Sequence[Sequence[str]], least: int = 0
) -> None:
    """Qt's own fitting asks the model about every cell, which from Python is slow."""
    metrics = QFontMetrics(_bold(view.font()))
    for column, heading in enumerate(header):
        longest = heapq.nlargest(3, (row[column] for row in rows), key=len)
        width = max(map(metrics.horizontalAdvance, (heading, *longest))) + _PADDING
        view.setColumnWidth(column, min(max(width, least), _WIDEST))


def _bold(font: QFont) -> QFont:
    font.setBold(True)
    return font


def _cell(value: Value) -> Cell:
    if isinstance(value, Cell):
        return value
    if value is None or isinstance(value, str):
        return Cell(value or "")
    return Cell(f"{value:.10g}", value)


def _order(cell: Cell) -> tuple[bool, float, str]:
    """Numbers first; and within text too they go by size, so track 2 comes before track 10."""
    text = re.sub(r"\d+", lambda digits: digits[0].zfill(12), _plain(cell.text))
    return cell.order is None, cell.order or 0, text


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
