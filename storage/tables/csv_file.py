"""One table as CSV text, with whatever separator it was saved."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path

from railway.errors import Fault, InputError
from railway.words import tr
from storage.tables import layout
from storage.tables.schema import TableSpec
from storage.tables.sheet import Sheet

_SEPARATORS = ",;\t|"
_SAMPLE_CHARACTERS = 100_000
# A spreadsheet would run a cell that begins so as a formula. An apostrophe before it stops that.
_FORMULA = re.compile(r"'*(?!-[\d.:]*$)[=+@-]")


def read_csv(text: str, source: str, spec: TableSpec, warnings: list[Fault]) -> Sheet:
    """What is odd but can be read is added to `warnings`."""
    separator = separator_of(text[:_SAMPLE_CHARACTERS], spec)
    lines = layout.filled_lines(source, _rows(text, separator, source))
    sheet = layout.find_table(spec, source, lines, warnings)
    warnings += _uneven_rows(sheet)
    # Spreadsheets save with semicolons where the comma is taken by the numbers.
    return replace(sheet, decimal_mark=",") if separator == ";" else sheet


def write_csv(file: Path, sheet: Sheet) -> None:
    """In UTF-8, with no cell that a spreadsheet would take for a formula."""
    with file.open("w", encoding="utf-8", errors="replace", newline="") as lines:
        rows = (map(_guarded, row) for row in (sheet.header, *sheet.rows))
        csv.writer(lines, lineterminator="\n").writerows(rows)


def separator_of(sample: str, spec: TableSpec) -> str:
    """The one that Excel's `sep=` line declares, or else the one that best reveals a header."""
    if declared := re.match(r'"?sep=([,;\t|:])', sample, re.IGNORECASE):
        return declared[1]
    lines = list(islice(filter(str.strip, sample.splitlines()), layout.HEADER_WITHIN))

    def merit(separator: str) -> tuple[int, int]:
        rows = (line.split(separator) for line in lines)
        return max(((layout.likeness(spec, row), len(row)) for row in rows), default=(0, 0))

    return max(_SEPARATORS, key=merit)


def rows_in(lines: Iterable[str], separator: str, source: str) -> Iterator[list[str]]:
    """The cells of each row, as they stand."""
    # Strict, because a lenient reader lets one stray quotation mark swallow the rows after it.
    reader, number = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True), 1
    try:
        for row in reader:
            yield row
            number += 1
    except csv.Error as error:
        cause = tr("a quotation mark is not closed, or text follows it")
        if "field limit" in str(error):
            cause = layout.too_long()
        raise InputError(Fault(cause, source, number)) from None


def _rows(text: str, separator: str, source: str) -> Iterator[list[str]]:
    rows = rows_in(io.StringIO(text.rstrip("\x1a\0"), newline=""), separator, source)
    return (list(map(_unguarded, row)) for row in rows) if "'" in text else rows


def _guarded(cell: str) -> str:
    return f"'{cell}" if _FORMULA.match(cell) else cell


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _uneven_rows(sheet: Sheet) -> list[Fault]:
    """A separator too few or too many moves cells into the wrong columns, so it is told of."""
    named = max((index + 1 for index, heading in enumerate(sheet.header) if heading), default=0)
    widest = max(len(sheet.header), min(map(len, sheet.rows), default=0))
    uneven = [
        index
        for index, row in enumerate(sheet.rows)
        # A row with something past the header's end is a fault, not a warning.
        if len(row) < named or (len(row) > widest and not any(row[len(sheet.header) :]))
    ]
    if not uneven:
        return []
    cause = tr(
        "the row has {cells} cells and the header {columns}; check that each is in its column"
        " (uneven rows in all: {count})",
        cells=len(sheet.rows[uneven[0]]), columns=named, count=len(uneven),
    )  # fmt: skip
    return [Fault(cause, sheet.source, sheet.row_number(uneven[0]))]
