"""The editor for any set of tables: a tab each, and what is wrong with them shown in place."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QAction, QKeySequence, QUndoStack
from PySide6.QtWidgets import QSplitter, QTabWidget, QToolBar, QVBoxLayout, QWidget

from gui.tables import edits
from gui.tables.grid import Grid
from gui.tables.model import SheetModel
from gui.tables.view import Cell, WrappingTable
from gui.text import menu_text
from railway.errors import Fault, InputError
from railway.words import tr
from storage.tables.schema import TableSpec
from storage.tables.sheet import Tables

# Long enough not to check between two keystrokes of a word.
_PAUSE_MS = 200


class TablesEditor(QWidget):
    """`validate` reads the tables, or raises `InputError`. What it returns is `accepted`."""

    edited = Signal()
    accepted = Signal(object)
    rejected = Signal()

    def __init__(
        self,
        specs: Sequence[TableSpec],
        validate: Callable[[Tables], object],
        *,
        own_undo: bool = True,
    ) -> None:
        """Without `own_undo`, undoing is left to a workspace that keeps a history of its own."""
        super().__init__()
        self.faults: tuple[Fault, ...] = ()
        self._warnings: tuple[Fault, ...] = ()
        self._validate = validate
        self._history = QUndoStack(self)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._check_as_typed)
        self._grids = {spec.name: Grid(SheetModel(spec, self._history)) for spec in specs}
        self.tabs = QTabWidget(documentMode=True, tabBarAutoHide=True)
        self.toolbar = QToolBar()
        self.fault_list = WrappingTable()
        self.fault_list.hide()
        self.fault_list.key_selected.connect(self._go_to_fault)
        self.fault_list.key_activated.connect(lambda: self._current.setFocus())
        for name, grid in self._grids.items():
            self.tabs.addTab(grid, menu_text(name))
            grid.sheet_model.edited.connect(self._note_edit)
            grid.selectionModel().currentChanged.connect(self._enable_tools)
        if own_undo:
            self._add_undo_tools()
        self._add_tools()
        self._lay_out()
        self.tabs.currentChanged.connect(self._enable_tools)
        self._enable_tools()

    def set_tables(self, tables: Tables, *, undoable: bool = False) -> None:
        """Show these in place of all there are: as one edit, or as a fresh start."""
        self._history.beginMacro("")
        for name, grid in self._grids.items():
            grid.finish_typing()
            grid.sheet_model.change(edits.completed(grid.sheet_model.spec, tables.get(name)))
            grid.fit()
        self._history.endMacro()
        if not undoable:
            self._history.clear()
        self.check()

    def tables(self) -> Tables:
        """Each names itself as its source, which is how a fault finds its tab."""
        return {
            name: replace(grid.sheet_model.as_typed, source=name)
            for name, grid in self._grids.items()
        }

    def grid(self, name: str) -> Grid:
        return self._grids[name]

    def show_table(self, name: str) -> None:
        self.tabs.setCurrentWidget(self._grids[name])

    def add_tool(self, action: QAction) -> None:
        self.toolbar.addAction(action)

    @property
    def is_modified(self) -> bool:
        models = (grid.sheet_model for grid in self._grids.values())
        return not self._history.isClean() or any(m.as_typed != m.sheet for m in models)

    def mark_saved(self) -> None:
        self._history.setClean()

    def check(self) -> bool:
        """Whether the tables are sound, as of now."""
        self._current.finish_typing()
        self._check_as_typed()
        return not self.faults

    def show_warnings(self, warnings: Iterable[Fault]) -> None:
        """They stay until the next check."""
        self._warnings = tuple(warnings)
        self._show_faults()

    @property
    def _current(self) -> Grid:
        return list(self._grids.values())[self.tabs.currentIndex()]

    def _lay_out(self) -> None:
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self.tabs)
        splitter.addWidget(self.fault_list)
        splitter.setStretchFactor(0, 1)
        splitter.setSizes([400, 80])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.toolbar)
        layout.addWidget(splitter)

    def _add_undo_tools(self) -> None:
        keys, history = QKeySequence.StandardKey, self._history
        undo = self._tool(tr("Undo"), lambda _: self._retrace(history.undo), keys.Undo)
        redo = self._tool(tr("Redo"), lambda _: self._retrace(history.redo), keys.Redo)
        for tool, possible in ((undo, history.canUndoChanged), (redo, history.canRedoChanged)):
            tool.setEnabled(False)
            possible.connect(tool.setEnabled)
        self.toolbar.addSeparator()

    def _add_tools(self) -> None:
        self._tool(tr("Add row"), Grid.add_row, "Ins")
        self._tool(tr("Remove rows"), Grid.remove_rows, "Ctrl+Del")
        self._add_column = self._tool(tr("Add column"), Grid.add_column)
        self._extra_column_tools = (
            self._tool(tr("Rename column"), Grid.rename_column),
            self._tool(tr("Remove column"), Grid.remove_column),
        )
        self.toolbar.addSeparator()
        self._tool(tr("Copy"), Grid.copy)
        paste = self._tool(tr("Paste"), Grid.paste)
        paste.setToolTip(tr("Paste cells from a spreadsheet, with or without their headings"))
        self.toolbar.addSeparator()

    def _tool(
        self, text: str, use: Callable[[Grid], None], keys: QKeySequence.StandardKey | str = ""
    ) -> QAction:
        def use_on_current() -> None:
            self._current.finish_typing()
            use(self._current)

        action = QAction(text, self)
        action.setShortcut(QKeySequence(keys))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(use_on_current)
        for widget in (self.toolbar, *self._grids.values()):
            widget.addAction(action)
        return action

    def _retrace(self, step: Callable[[], None]) -> None:
        """Undo or redo where it can be seen."""
        before = {grid: grid.sheet_model.sheet for grid in (self._current, *self._grids.values())}
        step()
        changed = (grid for grid, sheet in before.items() if grid.sheet_model.sheet is not sheet)
        self.tabs.setCurrentWidget(next(changed, self._current))

    def _enable_tools(self) -> None:
        grid = self._current
        takes_columns = grid.sheet_model.spec.extra is not None
        self._add_column.setVisible(takes_columns)
        for tool in self._extra_column_tools:
            tool.setVisible(takes_columns or grid.is_on_extra_column)
            tool.setEnabled(grid.is_on_extra_column)

    def _note_edit(self) -> None:
        self._pause.start()
        self.edited.emit()

    def _check_as_typed(self) -> None:
        self._pause.stop()
        try:
            result = self._validate(self.tables())
        except InputError as error:
            self.faults = error.faults
            self.show_warnings(())
            self.rejected.emit()
        else:
            self.faults = ()
            self.show_warnings(())
            self.accepted.emit(result)

    def _show_faults(self) -> None:
        for index, (name, grid) in enumerate(self._grids.items()):
            faults = [fault for fault in self.faults if fault.source == name]
            grid.sheet_model.mark(faults, (w for w in self._warnings if w.source == name))
            grid.viewport().update()
            self.tabs.setTabText(index, menu_text(f"{name} ✕{len(faults)}" if faults else name))
        kinds = [Cell(tr("Error"), tone="conflict", bold=True)] * len(self.faults)
        kinds += [Cell(tr("Warning"), tone="late")] * len(self._warnings)
        listed = (*self.faults, *self._warnings)
        self.fault_list.set_rows(
            ("", tr("Table"), tr("Row"), tr("Column"), tr("What is wrong")),
            [
                (kind, fault.source, fault.row, fault.column, Cell(fault.cause, tip=fault.cause))
                for kind, fault in zip(kinds, listed, strict=True)
            ],
            listed,
        )
        self.fault_list.setVisible(bool(listed))

    def _go_to_fault(self, fault: Fault) -> None:
        if grid := self._grids.get(fault.source):
            self.tabs.setCurrentWidget(grid)
            grid.setCurrentIndex(grid.sheet_model.index(*grid.sheet_model.place(fault)))
