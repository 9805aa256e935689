"""Tables as the sheets of an .xlsx workbook, with each cell as the text that it stands for."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils.cell import get_column_letter, range_boundaries
from openpyxl.utils.datetime import to_excel

from railway.clock import DAY, HOUR, hm, hms
from railway.errors import Fault, InputError
from railway.words import tr
from storage import limits
from storage.tables import layout
from storage.tables.schema import TableSpec
from storage.tables.sheet import Tables

_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]*)(?:\.([0-9]+))?")
# With its zeros, 1.200 might be thousands, and 424.000 would be no train's name.
_MISREAD_ZEROS = re.compile(r"-?\d+\.(\d\d0|000+)")
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d\d0")
# What a spreadsheet's number holds, and shows in full unless it is given a format.
_DIGITS, _SHOWN_DIGITS = 15, 10
_TITLE_LENGTH = 31
_WIDEST_COLUMN = 40
# Cells that are formatted but empty are no data, yet each takes time to pass over.
_EMPTY_CELLS = 2 * limits.TABLE_CELLS


class Workbook:
    """One that is being read."""

    def __init__(self, data: bytes, source: str) -> None:
        self._data, self._source = data, source
        with self._blaming_the_file():
            unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
            limits.check_unpacked_size(source, unpacked, limits.WORKBOOK_UNPACKED_BYTES)
            self._book = self._load(results=False)
        self.titles: list[str] = [page.title for page in self._book.worksheets]

    def title_most_like(self, spec: TableSpec) -> str:
        """The sheet with the most of the table's columns near its top."""

        def merit(title: str) -> int:
            top = islice(self._rows(title, self._source, []), layout.HEADER_WITHIN)
            return max((layout.likeness(spec, row) for row in top), default=0)

        with self._blaming_the_file():
            return max(self.titles, key=merit)

    def lines(self, title: str, source: str, remarks: list[Fault]) -> list[layout.Line]:
        """The sheet's filled rows, all of one width."""
        with self._blaming_the_file():
            lines = layout.filled_lines(source, self._rows(title, source, remarks))
            width = max((len(row) for _, row in lines), default=0)
            grid = {number: [*row, *[""] * (width - len(row))] for number, row in lines}
            self._fill_merged(title, grid, width)
        return [(number, tuple(row)) for number, row in grid.items()]

    @cached_property
    def _results(self) -> Any:
        """openpyxl gives either formulas or their saved results, so this is a second reading."""
        return self._load(results=True)

    def _load(self, *, results: bool) -> Any:
        data = io.BytesIO(self._data)
        return openpyxl.load_workbook(data, read_only=True, data_only=results, keep_links=False)

    def _rows(self, title: str, source: str, remarks: list[Fault]) -> Iterator[list[str]]:
        results: Iterator[tuple[int, Any]] | None = None
        for number, row in _numbered_rows(self._book[title], source):
            if all(cell.value is None for cell in row):
                yield []
                continue
            texts = [_text(cell, self._book.epoch) for cell in row]
            if formulas := [index for index, cell in enumerate(row) if cell.data_type == "f"]:
                results = results or _numbered_rows(self._results[title], source)
                saved = next(result for other, result in results if other == number)
                for index in formulas:
                    if saved[index].value is not None or saved[index].data_type == "str":
                        texts[index] = _text(saved[index], self._book.epoch)
                    elif len(remarks) < limits.FAULTS_LISTED:
                        cause = tr(
                            "the formula has no saved result, so it is read as text;"
                            " open the workbook in a spreadsheet and save it"
                        )
                        remarks.append(Fault(cause, source, number, get_column_letter(index + 1)))
            while texts and not texts[-1]:
                texts.pop()
            yield texts

    def _fill_merged(self, title: str, grid: dict[int, list[str]], width: int) -> None:
        """A platform written once beside two tracks belongs to both."""
        # Read-only sheets, which alone are safe with a huge file, do not list their merged cells.
        with self._book[title]._get_source() as page:
            areas = _MERGED.findall(page.read())
        for area in areas:
            left, top, _, bottom = (side or 0 for side in range_boundaries(area.decode()))
            if top in grid and left <= width:
                for number in range(top + 1, min(bottom, top + limits.TRACKS) + 1):
                    if number in grid:
                        grid[number][left - 1] = grid[top][left - 1]

    @contextmanager
    def _blaming_the_file(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore"):
                yield
        except InputError:
            raise
        except Exception as error:  # A broken workbook makes openpyxl raise errors of any kind.
            cause = tr("it is damaged, or is not an .xlsx workbook")
            raise InputError(Fault(cause, self._source)) from error


def _numbered_rows(page: Any, source: str) -> Iterator[tuple[int, Any]]:
    # Some programs state the sheet's size wrongly, which would cut rows off.
    page.reset_dimensions()
    passed = 0
    for number, row in enumerate(page.rows, start=1):
        passed += len(row)
        if passed > _EMPTY_CELLS:
            raise layout.too_many_cells(source)
        yield number, row


def _text(cell: Any, epoch: datetime.datetime) -> str:
    match value := cell.value:
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case int() if re.fullmatch("0+", cell.number_format):
            return str(value).zfill(len(cell.number_format))
        case int() | float():
            return _number(value, cell.number_format)
        case datetime.date() | datetime.time() | datetime.timedelta():
            return _moment(value, cell.number_format.lower(), epoch)
    return str(getattr(value, "text", value))


def _number(value: float, shown_as: str) -> str:
    """6.50 typed for a time is kept as 6.5, and only its format tells of the zero."""
    if places := re.fullmatch(r"00?\.(0+)", shown_as):
        shown = f"{value:.{len(places[1])}f}"
        if float(shown) == value and not _MISREAD_ZEROS.fullmatch(shown):
            return shown
    return f"{value:.{_DIGITS}g}" if isinstance(value, float) else str(value)


def _moment(value: Any, shown_as: str, epoch: datetime.datetime) -> str:
    """A time past 24:00 is, to a spreadsheet, a time on one of the first days of its calendar."""
    seconds = round(to_excel(value, epoch) * DAY)  # type: ignore[no-untyped-call]
    if seconds <= limits.TIME or not isinstance(value, datetime.date):
        # 2:30 typed for a duration was made hours, so it stays as it was typed, to be questioned.
        return hms(seconds) if seconds < HOUR or "s" in shown_as else hm(seconds)
    time = seconds % DAY
    return f"{value:%Y-%m-%d} {hms(time)}" if time or "h" in shown_as else f"{value:%Y-%m-%d}"


def write_workbook(file: Path, tables: Tables) -> None:
    """A sheet for each table."""
    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    for name, sheet in tables.items():
        page = book.create_sheet(re.sub(r"[][\\/*?:']", " ", name)[:_TITLE_LENGTH])
        page.freeze_panes = "A2"
        for number, row in enumerate((sheet.header, *sheet.rows), start=1):
            for column, text in enumerate(row, start=1):
                if text:
                    _write_cell(page.cell(number, column), text)
        for column in page.columns:
            column[0].font = Font(bold=True)
            width = min(_WIDEST_COLUMN, max(len(str(cell.value or "")) for cell in column) + 3)
            page.column_dimensions[column[0].column_letter].width = width
    # Made in memory, so that a full disk is one plain error and leaves no half-closed archive.
    packed = io.BytesIO()
    book.save(packed)
    file.write_bytes(packed.getvalue())


def _write_cell(cell: Any, text: str) -> None:
    """A number as a number, unless that would lose its meaning; text never as a formula."""
    number, digits = _NUMBER.fullmatch(text), sum(map(str.isdigit, text))
    if number and digits <= _DIGITS and not _THOUSANDS.fullmatch(text):
        cell.value, fraction = float(text) + 0.0, number[1] or ""
        if fraction.endswith("0") or digits > _SHOWN_DIGITS:
            cell.number_format = f"0.{'0' * len(fraction)}".rstrip(".")
    else:
        cell.value = ILLEGAL_CHARACTERS_RE.sub("", text)
        cell.data_type, cell.number_format = "s", "@"
