"""A study's table, on the screen and on its way to a file."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from desk.studies.study import Table, Value, export_tables, shown
from gui.export import Page, ask_save_path, save_pages
from gui.tables.view import Cell, TableView


def show_table(view: TableView, table: Table) -> None:
    view.set_rows(list(table.columns.values()), [list(map(_cell, row)) for row in table.rows])


def offer_export(
    parent: QWidget, name: str, tables: Sequence[Table], pages: Callable[[], Sequence[Page]]
) -> None:
    """A PDF takes the pages, a workbook every table, and a CSV file the first."""
    if path := ask_save_path(parent, name, ("pdf", "csv", "xlsx")):
        if path.suffix.lower() == ".pdf":
            save_pages(path, pages())
        else:
            export_tables(path, tables)


def _cell(value: Value) -> Cell:
    return Cell(shown(value), None if isinstance(value, str) else value)
