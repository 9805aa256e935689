"""Finding the table on a page: its header under any title, and its rows among other lines."""

import re
from collections.abc import Iterable, Sequence

from railway.errors import Fault, InputError
from railway.words import tr
from storage import limits
from storage.tables import cells
from storage.tables.schema import TableSpec, fold
from storage.tables.sheet import Cells, Sheet

Line = tuple[int, Cells]
"""A row's number, as a spreadsheet counts, and its cells."""

HEADER_WITHIN = 30
_UNIT = re.compile(r"[(\[]?(|-|k?m|km/h|min|minutes|h?h:mm(:ss)?)[)\]]?")
# Spreadsheets may save empty rows all the way down to their last.
_LAST_ROW = 2**20
_TOTALS = {"total", "totals", "sum", "celkem", "soucet"}


def filled_lines(source: str, rows: Iterable[Sequence[str]]) -> list[Line]:
    """The rows that hold anything, cleaned. Reading stops as soon as a limit is passed."""
    lines, size = [], 0
    for number, row in enumerate(rows, start=1):
        if any(row) and any(cleaned := _within_limits(source, number, row)):
            lines.append((number, cleaned))
            size += len(cleaned)
        if size > limits.TABLE_CELLS:
            raise too_many_cells(source)
        limits.check_rows(source, number if number > _LAST_ROW else len(lines), limits.TABLE_ROWS)
    return lines


def _within_limits(source: str, number: int, row: Sequence[str]) -> Cells:
    if any(row[limits.TABLE_COLUMNS :]):
        cause = tr("it has more than the limit of {limit} columns", limit=limits.TABLE_COLUMNS)
        raise InputError(Fault(cause, source, number))
    if max(map(len, row)) > limits.CELL_CHARACTERS:
        raise InputError(Fault(too_long(), source, number))
    return tuple(map(cells.clean, row[: limits.TABLE_COLUMNS]))


def too_many_cells(source: str) -> InputError:
    cause = tr("it has more than the limit of {limit} cells", limit=limits.TABLE_CELLS)
    return InputError(Fault(cause, source))


def too_long() -> str:
    return tr("a cell is longer than the limit of {limit} characters", limit=limits.CELL_CHARACTERS)


def likeness(spec: TableSpec, row: Sequence[str]) -> int:
    """How many of the table's columns the row names."""
    return len({spec.column_for(cell) for cell in row[: limits.TABLE_COLUMNS]} - {None})


def find_table(spec: TableSpec, source: str, lines: list[Line], warnings: list[Fault]) -> Sheet:
    """The header is the line near the top that names the most columns, and the rows follow it.

    A row of units and a repeated header are left out; so are remarks and a total, with a warning.
    """
    if not lines:
        return Sheet((), (), source)
    top = max(lines[:HEADER_WITHIN], key=lambda line: likeness(spec, line[1]))
    header, body = top[1], lines[lines.index(top) + 1 :]
    if body and is_units(body[0][1]):
        del body[0]
    rows = []
    for number, row in body:
        if is_remark(row) or (number == body[-1][0] and len(body) > 1 and is_total(row)):
            warnings.append(passed_over(source, (number, row)))
        elif row != header or likeness(spec, row) < 2:  # Printouts repeat the header on each page.
            rows.append((number, row))
    return Sheet(header, tuple(row for _, row in rows), source, tuple(number for number, _ in rows))


def passed_over(source: str, line: Line) -> Fault:
    """The warning for a remark or a total."""
    cause = tr("'{cell}' is taken for a remark or a total, and not read", cell=line[1][0])
    return Fault(cause, source, line[0])


def is_units(row: Cells) -> bool:
    return row[0] in ("", "-") and all(map(_UNIT.fullmatch, row))


def is_remark(row: Cells) -> bool:
    return row[0].startswith(("# ", "```")) and not any(row[1:])


def is_total(row: Cells) -> bool:
    return fold(row[0]) in _TOTALS and all(re.fullmatch(r"-?[\d., ]*", cell) for cell in row[1:])
