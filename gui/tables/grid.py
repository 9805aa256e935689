"""The spreadsheet-like view of one editable sheet."""

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QPainter
from PySide6.QtWidgets import (
    QInputDialog,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from gui.tables import edits
from gui.tables.clipboard import copy_selection, pasted_block
from gui.tables.edits import Place
from gui.tables.model import Index, SheetModel
from gui.tables.view import fit_columns, make_compact
from gui.theme import colour, theme
from railway.words import tr

_LEAST_WIDTH = 72
_CORNER = 8
_ENTER = Qt.Key.Key_Return, Qt.Key.Key_Enter


class Grid(QTableView):
    def __init__(self, sheet_model: SheetModel) -> None:
        super().__init__()
        self.sheet_model = sheet_model
        self.setModel(sheet_model)
        self.setItemDelegate(_CellDelegate(sheet_model, self))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        make_compact(self)
        self.verticalHeader().setMinimumWidth(_LEAST_WIDTH // 2)
        sheet_model.modelReset.connect(self.fit)

    def fit(self) -> None:
        sheet = self.sheet_model.sheet
        fit_columns(self, sheet.header, sheet.rows, _LEAST_WIDTH)

    def go_to(self, place: Place) -> None:
        self.setCurrentIndex(self.sheet_model.index(*place))
        self.setFocus()

    def finish_typing(self) -> None:
        """Toolbar buttons take no focus, so a cell may still be open when one is pressed."""
        if typing := self.indexWidget(self.currentIndex()):
            self.commitData(typing)
            self.closeEditor(typing, QStyledItemDelegate.EndEditHint.NoHint)

    def add_row(self) -> None:
        """Below the cursor, or with none at the end."""
        sheet = self.sheet_model.sheet
        row = len(sheet.rows)
        if self.currentIndex().isValid():
            row = min(row, self.currentIndex().row() + 1)
        self.sheet_model.change(edits.with_blank_row(sheet, row))
        self.go_to((row, 0))

    def remove_rows(self) -> None:
        rows = {row for row, _ in self._selected()}
        self.sheet_model.change(edits.without_rows(self.sheet_model.sheet, rows))
        if rows:
            self.go_to((min(rows), max(0, self.currentIndex().column())))

    @property
    def is_on_extra_column(self) -> bool:
        column, model = self.currentIndex().column(), self.sheet_model
        return column >= 0 and model.sheet.header[column] not in model.spec.header

    def add_column(self) -> None:
        if heading := self._ask_heading(tr("Add column"), ""):
            self.sheet_model.change(edits.with_column(self.sheet_model.sheet, heading))
            self.go_to((0, self.sheet_model.columnCount() - 1))

    def rename_column(self) -> None:
        sheet, column = self.sheet_model.sheet, self.currentIndex().column()
        if heading := self._ask_heading(tr("Rename column"), sheet.header[column]):
            self.sheet_model.change(edits.with_heading(sheet, column, heading))

    def remove_column(self) -> None:
        sheet, column = self.sheet_model.sheet, self.currentIndex().column()
        self.sheet_model.change(edits.without_column(sheet, column))

    def copy(self) -> None:
        copy_selection(self)

    def cut(self) -> None:
        self.copy()
        self._fill("")

    def paste(self) -> None:
        """One value fills the selection; a block starts at its corner, or below the last row."""
        block, selected, model = pasted_block(), self._selected(), self.sheet_model
        if selected and len(block) == 1 and len(block[0]) == 1:
            self._fill(block[0][0])
        elif block:
            corner = min(selected, default=(len(model.sheet.rows), 0))
            model.change(edits.with_block(model.spec, model.sheet, block, corner))
            self.fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        keys = QKeySequence.StandardKey
        if event.matches(keys.Copy):
            self.copy()
        elif event.matches(keys.Cut):
            self.cut()
        elif event.matches(keys.Paste):
            self.paste()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._fill("")
        elif event.key() in _ENTER:
            # As in a spreadsheet; and it must not reach a dialog's default button.
            self.finish_typing()
            below = self.moveCursor(self.CursorAction.MoveDown, Qt.KeyboardModifier.NoModifier)
            self.setCurrentIndex(below)
        else:
            super().keyPressEvent(event)

    def _selected(self) -> list[Place]:
        return [(cell.row(), cell.column()) for cell in self.selectedIndexes()]

    def _fill(self, text: str) -> None:
        texts = dict.fromkeys(self._selected(), text)
        self.sheet_model.change(edits.with_cells(self.sheet_model.sheet, texts))

    def _ask_heading(self, title: str, heading: str) -> str:
        heading, agreed = QInputDialog.getText(self, title, tr("Name of the column:"), text=heading)
        return heading.strip() if agreed else ""


class _CellDelegate(QStyledItemDelegate):
    """Passes on each keystroke, and marks a fault by a frame and a corner as well as by colour."""

    def __init__(self, model: SheetModel, grid: Grid) -> None:
        super().__init__(grid)
        self._model = model

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        place = index.row(), index.column()
        field = QLineEdit(parent)
        field.setFrame(False)
        field.textEdited.connect(lambda text: self._model.set_draft({place: text.strip()}))
        return field

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Enter is left to the grid."""
        is_enter = isinstance(event, QKeyEvent) and event.key() in _ENTER
        return not is_enter and super().eventFilter(editor, event)

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        self._model.set_draft({})
        super().destroyEditor(editor, index)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        is_fault = self._model.has_fault(index)
        if not is_fault and not self._model.has_warning(index):
            return
        tone, cell = theme().conflict if is_fault else theme().late, QRectF(option.rect)
        painter.save()
        painter.fillRect(cell, colour(tone, 0.16))
        painter.setPen(colour(tone))
        if is_fault:
            painter.drawRect(cell.adjusted(0, 0, -1, -1))
        painter.setBrush(colour(tone))
        corner = cell.topRight()
        painter.drawPolygon([corner, corner - QPointF(_CORNER, 0), corner + QPointF(0, _CORNER)])
        painter.restore()
