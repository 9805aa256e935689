"""What the editor does to a sheet. Each edit gives a new one, so undo only keeps the old."""

from collections.abc import Collection, Mapping

from gui.tables.clipboard import Block
from storage.tables.schema import TableSpec
from storage.tables.sheet import Sheet

Place = tuple[int, int]
"""A cell's row and column, from 0."""


def completed(spec: TableSpec, sheet: Sheet | None) -> Sheet:
    """The sheet with every column of its table, under their own names, and rows of full width."""
    if sheet is None:
        return Sheet(spec.header)
    named = [_column_name(spec, heading) for heading in sheet.header]
    # Cells beyond the header are kept in view, since they show that their row has slipped.
    used = max((index + 1 for row in sheet.rows for index, c in enumerate(row) if c), default=0)
    named += [""] * (used - len(named))
    absent = [name for name in spec.header if name not in named]
    # Columns that users add come last, so the table's own go in ahead of them.
    split = max((index + 1 for index, name in enumerate(named) if name in spec.header), default=0)
    padded = ((*row, *[""] * len(named))[: len(named)] for row in sheet.rows)
    return Sheet(
        (*named[:split], *absent, *named[split:]),
        tuple((*row[:split], *[""] * len(absent), *row[split:]) for row in padded),
    )


def with_cells(sheet: Sheet, texts: Mapping[Place, str]) -> Sheet:
    """Text below the last row adds rows; text beyond the last column is left out."""
    rows, width = list(sheet.rows), len(sheet.header)
    for (row, column), text in texts.items():
        if column < width and (text or row < len(rows)):
            rows += [("",) * width] * (row + 1 - len(rows))
            rows[row] = (*rows[row][:column], text, *rows[row][column + 1 :])
    return Sheet(sheet.header, tuple(rows))


def with_block(spec: TableSpec, sheet: Sheet, block: Block, corner: Place) -> Sheet:
    """Paste at a cell. A block that brings its headings goes under the columns that they name."""
    top, left = corner
    columns = list(range(left, left + max(map(len, block))))
    if _is_header(spec, sheet, block[0]):
        headings, block = [_column_name(spec, heading) for heading in block[0]], block[1:]
        for heading in headings:
            if spec.extra and heading and heading not in sheet.header:
                sheet = with_column(sheet, heading)
        beyond = len(sheet.header)
        columns = [sheet.header.index(h) if h in sheet.header else beyond for h in headings]
    texts = {
        (row, column): text
        for row, line in enumerate(block, start=top)
        for column, text in zip(columns, line, strict=False)
    }
    return with_cells(sheet, texts)


def with_blank_row(sheet: Sheet, index: int) -> Sheet:
    blank = ("",) * len(sheet.header)
    return Sheet(sheet.header, (*sheet.rows[:index], blank, *sheet.rows[index:]))


def without_rows(sheet: Sheet, indices: Collection[int]) -> Sheet:
    return Sheet(sheet.header, tuple(r for i, r in enumerate(sheet.rows) if i not in indices))


def with_column(sheet: Sheet, heading: str) -> Sheet:
    return Sheet((*sheet.header, heading), tuple((*row, "") for row in sheet.rows))


def with_heading(sheet: Sheet, index: int, heading: str) -> Sheet:
    return Sheet((*sheet.header[:index], heading, *sheet.header[index + 1 :]), sheet.rows)


def without_column(sheet: Sheet, index: int) -> Sheet:
    header, *rows = ((*row[:index], *row[index + 1 :]) for row in (sheet.header, *sheet.rows))
    return Sheet(header, tuple(rows))


def _column_name(spec: TableSpec, heading: str) -> str:
    column = spec.column_for(heading)
    return column.name if column else heading


def _is_header(spec: TableSpec, sheet: Sheet, line: Collection[str]) -> bool:
    """One word alone may be a value, such as a setting called `name`."""
    return sum(_column_name(spec, cell) in sheet.header for cell in line) >= 2
