"""A record of estimates: a CSV file, packed or not, that is read a row at a time."""

import datetime
import io
import re
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any, NamedTuple

from railway.clock import HOUR, MINUTE
from railway.errors import Fault, InputError
from railway.words import tr
from storage import limits
from storage.encoding import code_page, decode, unicode_form
from storage.packed import unpacking
from storage.tables import cells, layout
from storage.tables.csv_file import rows_in, separator_of
from storage.tables.files import is_workbook
from storage.tables.schema import Column, Reading, TableSpec, key, optional, too_wide
from storage.tables.sheet import Cells, Sheet

_FAULTS_LISTED = 20
_SAMPLE_BYTES = limits.MEGABYTE
_CELLS_REMEMBERED = 20_000
# A row that is heard further than this from its planned time has a wrong date.
_FURTHEST_DAYS = 400
_DATE_AND_TIME = re.compile(r"(\d[\d./ -]{6,11}\d),?[ T]+(\d\d?[:.h]\d\d.*)")


class Heard(NamedTuple):
    """What was said of a call at one time. Times are in seconds from the start of its day."""

    # Later days have greater numbers. In a file it is the date, as `date.toordinal` has it.
    day: int
    train: str
    category: str
    planned: int
    heard: int
    delay: int
    track: str = ""
    cancelled: bool = False


def _moment(cell: str) -> datetime.datetime:
    if cell[4:5] == "-" and cell[13:14] == ":":
        try:
            return datetime.datetime.fromisoformat(cell)
        except ValueError:
            pass
    if not (parts := _DATE_AND_TIME.fullmatch(cell)):
        cause = tr("'{cell}' is not a date with a time, such as 2026-03-11 06:05", cell=cell)
        raise ValueError(cause)
    midnight = datetime.datetime.combine(cells.date(parts[1]), datetime.time())
    return midnight + datetime.timedelta(seconds=cells.time(parts[2]))


RECORD = TableSpec(
    "record",
    (
        key("train", cells.name, "vlak"),
        optional("category", cells.name, "kategorie", "druh"),
        key("planned", _moment, "plán"),
        key("heard", _moment, "hlášeno"),
        Column("delay_min", cells.signed_duration, required=True, aliases=("zpoždění",)),
        optional("track", cells.name, "kolej"),
        optional("cancelled", cells.flag, "canceled", "odřeknut"),
    ),
)


def read_estimates(path: Path, warnings: list[Fault]) -> Iterator[Heard]:
    """Every row, in the file's order. The first faults in it are raised together, at the end."""
    with unpacking(path) as opened:
        rows = _filled_rows(opened.content, str(path))
        top = list(islice(rows, layout.HEADER_WITHIN))
        first = max(top, key=lambda row: layout.likeness(RECORD, row[1]), default=(0, []))
        parser = _RowParser(str(path), first[1], warnings)
        for number, row in chain(top, rows):
            # Files that were joined repeat their header.
            if number > first[0] and row != first[1] and (heard := parser.parse(number, row)):
                yield heard
            if len(parser.faults) >= _FAULTS_LISTED:
                break
        if parser.faults:
            raise InputError(*parser.faults)


def _filled_rows(content: IO[bytes], source: str) -> Iterator[tuple[int, list[str]]]:
    sample = content.read(_SAMPLE_BYTES)
    content.seek(0)
    if is_workbook(sample):
        raise InputError(Fault(tr("a record must be a CSV file; save it as one"), source))
    if len(sample) == _SAMPLE_BYTES and b"\0" not in sample:
        # So as not to end inside a letter.
        sample = sample[: sample.rfind(b"\n") + 1] or sample
    separator = separator_of(decode(sample, source), RECORD)
    encoding = unicode_form(sample) or code_page(sample, source)
    # A stray byte further on changes a name, and no figure.
    text = io.TextIOWrapper(content, encoding, errors="replace", newline="")
    lines = iter(partial(text.readline, limits.FEED_LINE_BYTES), "")
    for number, row in enumerate(rows_in(lines, separator, source), start=1):
        # Rows that are no call count too, or there might be no end of them.
        if number > 3 * limits.RECORD_ROWS:
            limits.check_rows(source, number, limits.RECORD_ROWS)
        if "".join(row).strip(" \t\xa0\x1a\0"):
            yield number, row


class _RowParser:
    """Reads rows under one header, and gathers their faults."""

    def __init__(self, source: str, header: list[str], warnings: list[Fault]) -> None:
        if not header:
            raise InputError(Fault(tr("the table is empty"), source))
        reading = Reading({RECORD.name: Sheet(tuple(header), (), source)})
        reading.rows(RECORD)
        reading.finish()
        warnings += reading.warnings
        places = {RECORD.column_for(cells.clean(name)): at for at, name in enumerate(header)}
        # A column that is absent reads the blank at the end of the row.
        self._columns = [(places.get(each, -1), _cell_reader(each)) for each in RECORD.columns]
        self._source, self._width, self._warnings = source, len(header), warnings
        self.faults: list[Fault] = []

    def parse(self, number: int, row: list[str]) -> Heard | None:
        try:
            if len(row) > self._width and any(row[self._width :]):
                raise _CellError("", too_wide())
            row += [""] * (self._width + 1 - len(row))
            return _heard(*[read(row[place]) for place, read in self._columns])
        except _CellError as error:
            self._tell_of(number, tuple(map(cells.clean, row)), *error.args)
            return None

    def _tell_of(self, number: int, row: Cells, column: str, cause: str) -> None:
        """Only a row that is no call is looked at for being something else: there are millions."""
        if layout.is_remark(row) or layout.is_total(row):
            if len(self._warnings) < limits.FAULTS_LISTED:
                self._warnings.append(layout.passed_over(self._source, (number, row)))
        elif not layout.is_units(row):
            self.faults.append(Fault(cause, self._source, number, column))


class _CellError(Exception):
    """Its arguments are the column and the cause."""


def _cell_reader(column: Column) -> Callable[[str], Any]:
    @lru_cache(_CELLS_REMEMBERED)
    def read(cell: str) -> Any:
        if cells.is_blank(cell := cells.clean(cell)):
            if column.filled:
                raise _CellError(column.name, tr("the cell is empty"))
            return None
        try:
            return column.parse(cell)
        except ValueError as error:
            raise _CellError(column.name, str(error)) from None

    return read


def _heard(
    train: str,
    category: str | None,
    planned: datetime.datetime,
    heard: datetime.datetime,
    delay: int | None,
    track: str | None,
    cancelled: bool | None,
) -> Heard:
    if delay is None and not cancelled:
        raise _CellError("delay_min", tr("the cell is empty"))
    if (planned.tzinfo is None) != (heard.tzinfo is None):
        raise _CellError("heard", tr("give a time zone in both planned and heard, or in neither"))
    if abs((after := heard - planned).days) > _FURTHEST_DAYS:
        cause = tr("it is more than {days} days from the planned time", days=_FURTHEST_DAYS)
        raise _CellError("heard", cause)
    time = planned.hour * HOUR + planned.minute * MINUTE + planned.second
    return Heard(
        planned.toordinal(), train, category or "", time, time + int(after.total_seconds()),
        delay or 0, track or "", bool(cancelled),
    )  # fmt: skip
