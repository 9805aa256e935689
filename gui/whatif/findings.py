"""A study's table, on the screen and on its way to a file."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from desk.studies.study import Table, Value, export_tables
from gui.export import Page, ask_save_path, save_pages
from gui.tables.view import Cell, TableView

_LONGEST_LINE = 14


def show_table(view: TableView, table: Table) -> None:
    """Headings take two lines, so that the columns fit a small screen."""
    header = [_in_two_lines(heading) for heading in table.columns.values()]
    rows = zip(table.section().rows, table.rows, strict=True)
    view.set_rows(header, [list(map(_cell, texts, values)) for texts, values in rows])
    for column, heading in enumerate(header):
        if "\n" in heading:
            view.resizeColumnToContents(column)


def offer_export(
    parent: QWidget, name: str, tables: Sequence[Table], pages: Callable[[], Sequence[Page]]
) -> None:
    """A PDF takes the pages, a workbook every table, and a CSV file the first."""
    if path := ask_save_path(parent, name, ("pdf", "csv", "xlsx")):
        if path.suffix.lower() == ".pdf":
            save_pages(path, pages())
        else:
            export_tables(path, tables)


def _in_two_lines(heading: str) -> str:
    spaces = [place for place, sign in enumerate(heading) if sign == " "]
    if len(heading) <= _LONGEST_LINE or not spaces:
        return heading
    middle = min(spaces, key=lambda place: abs(2 * place - len(heading)))
    return f"{heading[:middle]}\n{heading[middle + 1 :]}"


def _cell(text: str, value: Value) -> Cell:
    return Cell(text, None if isinstance(value, str) else value)
