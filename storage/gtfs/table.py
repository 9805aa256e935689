"""One table of a feed, read a row at a time."""

import csv
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from railway.errors import Fault, InputError
from railway.words import tr
from storage import limits
from storage.gtfs.skimming import Lines
from storage.packed import BAD_PACKING

T = TypeVar("T")

DAMAGE = (OSError, ValueError, *BAD_PACKING)


class Table:
    """Rows of stripped cells. While they are being read, `fault` and `parse` name the row."""

    def __init__(
        self,
        source: str,
        blocks: Callable[[], Iterator[str]],
        required: Sequence[str],
        optional: Sequence[str],
    ) -> None:
        self.source = source
        self._blocks = blocks
        self._required, self._optional = required, optional
        self._row = 1

    def __iter__(self) -> Iterator[list[str]]:
        return self.where(None)

    def where(self, wanted: Collection[str] | None) -> Iterator[list[str]]:
        """The rows whose first column asked for is among `wanted`, or with None all."""
        return self._rows(wanted, limits.FEED_KEPT_ROWS)

    def scan(self, wanted: Collection[str] | None = None) -> Iterator[list[str]]:
        """As `where`, for a reader that does not keep the rows and so may take more."""
        return self._rows(wanted, limits.FEED_ROWS)

    def fault(self, cause: str, column: str = "") -> InputError:
        return InputError(Fault(cause, self.source, self._row, column))

    def try_parse(self, parser: Callable[[str], T], cell: str, column: str) -> T | Fault:
        """As `parse`, for a cell whose fault need not stop the reading."""
        try:
            return parser(cell)
        except ValueError as error:
            return Fault(str(error), self.source, self._row, column)

    def parse(self, parser: Callable[[str], T], cell: str, column: str) -> T:
        if isinstance(value := self.try_parse(parser, cell, column), Fault):
            raise InputError(value)
        return value

    def _rows(self, wanted: Collection[str] | None, most: int) -> Iterator[list[str]]:
        lines = Lines(self._blocks())
        reader = csv.reader(lines, skipinitialspace=True)
        with self._reading():
            if (header := next(filter(None, reader), None)) is None:
                return
            places = self._places(header)
            key, width, blanks = places[0], len(header), [""] * len(header)
            if wanted is not None:
                lines.skim(key, wanted)
            kept, last = 0, limits.FEED_ROWS
            for read, row in enumerate(reader, start=reader.line_num + 1):
                if (number := read + lines.skipped) > last:
                    limits.check_rows(self.source, number, last)
                if len(row) != width:
                    self._check_quotes(row, number)
                    row += blanks
                row.append("")
                if wanted is not None and row[key].strip() not in wanted:
                    continue
                self._row = number
                if any(cells := [row[place].strip() for place in places]):
                    if (kept := kept + 1) > most:
                        limits.check_rows(self.source, kept, most)
                    yield cells
            limits.check_rows(self.source, reader.line_num + lines.skipped, last)

    def _check_quotes(self, row: list[str], number: int) -> None:
        """A quote left open swallows the rows after it, and would lose them in silence."""
        if any("\n" in cell.strip() for cell in row):
            raise InputError(Fault(tr("a quotation mark is not closed"), self.source, number))

    def _places(self, header: list[str]) -> list[int]:
        """Where each column is. One that is absent reads the blank at the end of the row."""
        names = [name.strip().casefold() for name in header]
        if missing := [name for name in self._required if name not in names]:
            cause = tr("the column {names} is missing", names=", ".join(missing))
            raise InputError(Fault(cause, self.source, 1))
        columns = (*self._required, *self._optional)
        return [names.index(name) if name in names else -1 for name in columns]

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (csv.Error, *DAMAGE) as error:
            raise unreadable(self.source, error) from None


def unreadable(source: str, error: Exception) -> InputError:
    """The error for a file of a feed that cannot be read."""
    return InputError(Fault(tr("it cannot be read: {cause}", cause=error), source))
