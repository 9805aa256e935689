"""Findings on the screen, and on their way to a file or a printer."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QWidget

from desk.studies.study import Table, Value, export_tables
from gui.export import Page, ask_save_path, offer_print, save_pages
from gui.parts import button
from gui.tables.view import Cell, TableView
from railway.words import tr

_LONGEST_LINE = 12


@dataclass(frozen=True)
class Papers:
    """A PDF or a printer takes the pages, a workbook every table, and a CSV file the first."""

    name: str
    tables: Sequence[Table]
    pages: Sequence[Page]


class FindingsPage(QWidget):
    """A tab whose findings can be printed and exported, by its buttons and from the File menu."""

    def __init__(self) -> None:
        super().__init__()
        self.print_action = QAction(tr("Print…"), self)
        self.export_action = QAction(tr("Export…"), self)
        self.print = action_button(self.print_action, self._print)
        self.export = action_button(self.export_action, self._export)
        self.offer_papers(False)

    def papers(self) -> Papers:
        """Of the findings in view."""
        raise NotImplementedError

    def offer_papers(self, offered: bool) -> None:
        """Whether there are any findings."""
        self.print_action.setEnabled(offered)
        self.export_action.setEnabled(offered)

    def _print(self) -> None:
        papers = self.papers()
        offer_print(self, papers.name, papers.pages)

    def _export(self) -> None:
        papers = self.papers()
        if path := ask_save_path(self, papers.name, ("pdf", "csv", "xlsx")):
            if path.suffix.lower() == ".pdf":
                save_pages(path, papers.pages)
            else:
                export_tables(path, papers.tables)


def action_button(action: QAction, job: Callable[[], object]) -> QPushButton:
    """The button and the action do the same job, and are enabled together."""
    made = button(action.text(), job)
    action.triggered.connect(made.click)
    action.enabledChanged.connect(made.setEnabled)
    return made


def show_table(view: TableView, table: Table, keys: Sequence[Hashable] | None = None) -> None:
    """Headings take two lines, so that the columns fit a small screen."""
    header = [_in_two_lines(heading) for heading in table.columns.values()]
    rows = zip(table.section().rows, table.rows, strict=True)
    columns = zip(*table.rows, strict=True)
    numeric = [any(isinstance(value, int | float) for value in column) for column in columns]
    view.set_rows(header, [list(map(_cell, *row, numeric)) for row in rows], keys)
    for column, heading in enumerate(header):
        if "\n" in heading:
            view.resizeColumnToContents(column)


def _in_two_lines(heading: str) -> str:
    spaces = [place for place, sign in enumerate(heading) if sign == " "]
    if len(heading) <= _LONGEST_LINE or not spaces:
        return heading
    middle = min(spaces, key=lambda place: abs(2 * place - len(heading)))
    return f"{heading[:middle]}\n{heading[middle + 1 :]}"


def _cell(text: str, value: Value, is_numeric: bool) -> Cell:
    """A blank among numbers is one of them, so that it neither sorts apart nor moves a heading."""
    if value is None and is_numeric:
        return Cell(text, 0)
    return Cell(text, None if isinstance(value, str) else value)
