"""One editable sheet, with its faults, for Qt's table view."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFont, QUndoCommand, QUndoStack

from gui.tables import edits
from gui.tables.edits import Place
from gui.text import tooltip
from railway.errors import Fault
from railway.words import tr
from storage.tables.schema import TableSpec
from storage.tables.sheet import Sheet

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
ROOT = QModelIndex()

# A spreadsheet counts from 1 and has the header there, and so do faults.
_FIRST_ROW = 2


class SheetModel(QAbstractTableModel):
    """Shows one blank row more than the sheet has, to type the next one into."""

    edited = Signal()

    def __init__(self, spec: TableSpec, history: QUndoStack) -> None:
        super().__init__(history)
        self.spec = spec
        self.sheet = Sheet(spec.header)
        self._history = history
        self._draft: dict[Place, str] = {}
        self._faults: dict[Place, list[str]] = {}
        self._warnings: dict[Place, list[str]] = {}

    @property
    def as_typed(self) -> Sheet:
        """With the cell that is being typed in, as far as it has got."""
        return edits.with_cells(self.sheet, self._draft)

    def set_draft(self, draft: dict[Place, str]) -> None:
        if draft != self._draft:
            self._draft = draft
            self.edited.emit()

    def change(self, sheet: Sheet) -> None:
        """An edit that can be undone."""
        if sheet != self.sheet:
            self._history.push(_Replacement(self, sheet))

    def show(self, sheet: Sheet) -> None:
        """Rows come and go at the end, not by a reset, so the cursor and the viewport stay."""
        old, new = self.rowCount(), len(sheet.rows) + 1
        if sheet.header != self.sheet.header:
            self.beginResetModel()
            self.sheet = sheet
            self.endResetModel()
        elif new > old:
            self.beginInsertRows(ROOT, old, new - 1)
            self.sheet = sheet
            self.endInsertRows()
        elif new < old:
            self.beginRemoveRows(ROOT, new, old - 1)
            self.sheet = sheet
            self.endRemoveRows()
        self.sheet = sheet
        self.dataChanged.emit(self.index(0, 0), self.index(new - 1, len(sheet.header) - 1))
        self.edited.emit()

    def mark(self, faults: Iterable[Fault], warnings: Iterable[Fault]) -> None:
        self._faults, self._warnings = self._by_place(faults), self._by_place(warnings)

    def place(self, fault: Fault) -> Place:
        header = self.sheet.header
        column = header.index(fault.column) if fault.column in header else 0
        return (fault.row or _FIRST_ROW) - _FIRST_ROW, column

    def has_fault(self, index: Index) -> bool:
        return (index.row(), index.column()) in self._faults

    def has_warning(self, index: Index) -> bool:
        return (index.row(), index.column()) in self._warnings

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.sheet.rows) + 1

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.sheet.header)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role in (Role.DisplayRole, Role.EditRole):
            rows = self.sheet.rows
            return rows[index.row()][index.column()] if index.row() < len(rows) else ""
        if role == Role.ToolTipRole:
            place = index.row(), index.column()
            causes = self._faults.get(place, []) + self._warnings.get(place, [])
            return tooltip(*causes) if causes else None
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        place = index.row(), index.column()
        self.change(edits.with_cells(self.sheet, {place: str(value).strip()}))
        return True

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Vertical:
            number = str(section + _FIRST_ROW) if section < len(self.sheet.rows) else "+"
            return number if role == Role.DisplayRole else None
        if section >= len(self.sheet.header):
            return None
        heading = self.sheet.header[section]
        if role == Role.DisplayRole:
            return heading
        if any(column.required and column.name == heading for column in self.spec.columns):
            if role == Role.FontRole:
                font = QFont()
                font.setBold(True)
                return font
            if role == Role.ToolTipRole:
                return tr("A required column")
        return None

    def _by_place(self, faults: Iterable[Fault]) -> dict[Place, list[str]]:
        causes: dict[Place, list[str]] = {}
        for fault in faults:
            if fault.row is not None:
                causes.setdefault(self.place(fault), []).append(fault.cause)
        return causes


class _Replacement(QUndoCommand):
    def __init__(self, model: SheetModel, sheet: Sheet) -> None:
        super().__init__()
        self._model = model
        self._old, self._new = model.sheet, sheet

    def redo(self) -> None:
        self._model.show(self._new)

    def undo(self) -> None:
        self._model.show(self._old)
