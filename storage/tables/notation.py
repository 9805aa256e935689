"""The cells that can be understood only from the rest of their table."""

import datetime
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from railway.clock import DAY
from railway.words import tr
from storage import limits
from storage.tables import cells
from storage.tables.sheet import Sheet

Parser = Callable[[str], Any]

_WORDS: tuple[Parser, ...] = (cells.text, cells.texts, cells.name, cells.names)
_TIMES = cells.time, cells.call_time
_ERROR_VALUE = re.compile(
    r"#(N/A|NENÍ_K_DISPOZICI|NAME\?|NÁZEV\?|(REF|VALUE|NUM|NULL|DIV/0|SPILL|ODKAZ|HODNOTA)!|##+)"
)
_ANY_UNIT = r"(?: ?[a-z/]+\.?)?"
_THOUSAND_OR_FRACTION = re.compile(r"([+-]?[1-9]\d{0,2}([.,])\d{3})" + _ANY_UNIT)
_FRACTION = re.compile(r"[+-]?\d+([.,])\d+" + _ANY_UNIT)
_DATED = re.compile(r"(\d[\d./ -]{6,11}\d)[ T](\d\d?:\d\d.*)")
# As Python and pandas write a time that is a duration.
_AFTER_DAYS = re.compile(r"(\d) days?,? (\d\d?:\d\d.*)")
# Spreadsheets count days from 1899, and exports show it. Excel's 24:20 is 00:20 on this day.
_EXCEL_DAY_ONE = datetime.date(1900, 1, 1)


class Notation:
    """How one table writes its numbers and times."""

    def __init__(self, sheet: Sheet, parsers: Mapping[int, Parser]) -> None:
        self._sheet, self._parsers = sheet, parsers

    def parse(self, cell: str, parser: Parser) -> Any:
        if _ERROR_VALUE.fullmatch(cell):
            raise ValueError(tr("the spreadsheet left the error {cell} here", cell=cell))
        if parser in _TIMES:
            return self._time(cell, parser)
        if parser not in _WORDS:
            self._check_decimal_mark(cell)
        return parser(cell)

    def _check_decimal_mark(self, cell: str) -> None:
        if (match := _THOUSAND_OR_FRACTION.fullmatch(cell)) and match[2] not in self._decimal_marks:
            cause = tr(
                "'{cell}' could be thousands or a fraction; write {whole} or {cell}0",
                cell=match[1], whole=match[1].replace(match[2], ""),
            )  # fmt: skip
            raise ValueError(cause)

    def _time(self, cell: str, parser: Callable[[str], int]) -> int:
        if dated := _DATED.fullmatch(cell) or _AFTER_DAYS.fullmatch(cell):
            counted = dated.re is _AFTER_DAYS
            days = int(dated[1]) if counted else (_day(dated[1]) - self._first_day).days
            if (time := days * DAY + cells.time(dated[2])) > limits.TIME:
                raise ValueError(tr("'{cell}' is days after the table's first time", cell=cell))
            return time
        if re.fullmatch(r"0\.\d\d", cell) and self._has_colons:
            cause = tr("'{cell}' could be a time or a fraction of a day; use a colon", cell=cell)
            raise ValueError(cause)
        return parser(cell)

    @cached_property
    def _decimal_marks(self) -> set[str]:
        numbers = self._cells(lambda parser: parser not in (*_WORDS, *_TIMES))
        plain = (cell for cell in numbers if not _THOUSAND_OR_FRACTION.fullmatch(cell))
        marks = {match[1] for match in map(_FRACTION.fullmatch, plain) if match}
        return marks or {self._sheet.decimal_mark}

    @cached_property
    def _has_colons(self) -> bool:
        return any(":" in cell for cell in self._cells(lambda parser: parser in _TIMES))

    @cached_property
    def _first_day(self) -> datetime.date:
        """Where times come with dates, the earliest is the service day."""
        days, undated = [], False
        for cell in self._cells(lambda parser: parser in _TIMES):
            if dated := _DATED.fullmatch(cell):
                with suppress(ValueError):
                    days.append(_day(dated[1]))
            else:
                undated = undated or ":" in cell
        first = min(days)
        return first - datetime.timedelta(1) if undated and first == _EXCEL_DAY_ONE else first

    def _cells(self, wanted: Callable[[Parser], bool]) -> Iterator[str]:
        positions = [position for position, parser in self._parsers.items() if wanted(parser)]
        for row in self._sheet.rows:
            yield from (cells.clean(row[position]) for position in positions if position < len(row))


def _day(cell: str) -> datetime.date:
    return cells.date(cell, first_year=1899)
