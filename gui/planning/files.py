"""Starting, opening, copying, deleting and exporting plans."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFileDialog, QMenu, QWidget

from desk.planning.session import Planning
from gui.errors import inform, reporting_errors
from gui.export import Page, ask_save_path, may_replace, offer_print, offer_save
from gui.parts import confirmed
from gui.planning.form import FormDialog, entry
from railway.words import tr
from storage.disk import file_name
from storage.tables.files import write_tables
from storage.tables.sheet import Tables


class Files(QMenu):
    """A planning page's part of the File menu, with the entries that print in `papers`.

    `flush` takes in what is being typed. `pages` gives what is printed.
    """

    def __init__(
        self,
        page: QWidget,
        planning: Planning[Any, Any, Any],
        flush: Callable[[], object],
        pages: Callable[[], list[Page]],
    ) -> None:
        super().__init__(tr("Plan"), page)
        self._page, self._planning, self._flush = page, planning, flush
        self._add(tr("New plan…"), self._new).setShortcut("Ctrl+N")
        self._add(tr("Open a folder of tables…"), self._open_folder).setShortcut("Ctrl+O")
        self._add(tr("Open a workbook or table…"), self._open_file)
        self._add(tr("Open the example"), lambda: planning.start(planning.example_tables()))
        self.after_opening = self.addSeparator()
        self._add(tr("Save a copy as…"), self._save_as)
        self._add(tr("Delete this plan"), self._delete)
        self.addSeparator()
        result, inputs = self._result, lambda: (planning.name, planning.tables)
        self._add(tr("Export the result as a workbook…"), partial(self._export_workbook, result))
        self._add(tr("Export the result as CSV files…"), partial(self._export_folder, result))
        self._add(tr("Export the inputs as a workbook…"), partial(self._export_workbook, inputs))
        self._add(tr("Export the inputs as CSV files…"), partial(self._export_folder, inputs))
        self.papers = [
            self._action(tr("Print the plan…"), lambda: offer_print(page, planning.name, pages())),
            self._action(
                tr("Save the plan as PDF or picture…"),
                lambda: offer_save(page, planning.name, pages()),
            ),
        ]

    def _add(self, text: str, act: Callable[[], object]) -> QAction:
        action = self._action(text, act)
        self.addAction(action)
        return action

    def _action(self, text: str, act: Callable[[], object]) -> QAction:
        def guarded() -> None:
            with reporting_errors():
                self._flush()
                act()

        action = QAction(text, self)
        action.triggered.connect(guarded)
        return action

    def _new(self) -> None:
        FormDialog(
            self._page,
            tr("New plan"),
            tr("It starts with empty tables. The plan that is open is kept."),
            {"name": (tr("Name"), entry(self._planning.unused_name(tr("New plan"))))},
            lambda values: self._planning.start_empty(values["name"]),
        ).open()

    def _open_folder(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self._page, tr("Open a folder of tables")):
            self._open(Path(folder))

    def _open_file(self) -> None:
        kinds = f"{tr('Tables')} (*.xlsx *.csv)"
        if file := QFileDialog.getOpenFileName(self._page, tr("Open tables"), "", kinds)[0]:
            self._open(Path(file))

    def _open(self, path: Path) -> None:
        if warnings := self._planning.start_from(path):
            inform("\n".join(map(str, warnings)), self._page)

    def _save_as(self) -> None:
        FormDialog(
            self._page,
            tr("Save a copy"),
            tr("Every change is saved as you make it. From here on, you work in the copy."),
            {"name": (tr("Name"), entry(self._planning.name))},
            lambda values: self._planning.save_as(values["name"]),
        ).open()

    def _delete(self) -> None:
        if confirmed(self._page, tr("Delete the plan {name} for good?", name=self._planning.name)):
            self._planning.delete()

    def _result(self) -> tuple[str, Tables]:
        """Named apart from the inputs, among which a repaired timetable is disturbed twice."""
        return tr("{name} result", name=self._planning.name), self._planning.result_tables()

    def _export_workbook(self, named: Callable[[], tuple[str, Tables]]) -> None:
        name, tables = named()
        if path := ask_save_path(self._page, name, ("xlsx",)):
            write_tables(path, tables)

    def _export_folder(self, named: Callable[[], tuple[str, Tables]]) -> None:
        name, tables = named()
        if parent := QFileDialog.getExistingDirectory(self._page, tr("Make the folder in")):
            folder = Path(parent) / file_name(name)
            if not folder.exists() or may_replace(self._page, folder):
                write_tables(folder, tables)
