"""What a table must hold, and reading its rows while gathering every fault."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from railway.errors import Fault, InputError, with_nearest
from railway.words import tr
from storage import limits
from storage.tables import cells
from storage.tables.notation import Notation
from storage.tables.sheet import FoundTables, Sheet, Tables

# Looking for the nearest names is slow, and after so many faults the cause is seldom a slip.
_FAULTS_WITH_HINTS = 30


@dataclass(frozen=True)
class Column:
    """Its name, how a cell is read, and whether it may be left out."""

    name: str
    parse: Callable[[str], Any] = cells.name
    # The header must have it; and with `filled`, so must every row.
    required: bool = False
    filled: bool = False
    aliases: tuple[str, ...] = ()

    @property
    def spellings(self) -> set[str]:
        """Its names, folded, each with and without its unit."""
        stem, _, unit = self.name.rpartition("_")
        if not stem or unit not in ("m", "min", "km"):
            stem, unit = self.name, ""
        return {fold(name) + ending for name in (stem, *self.aliases) for ending in ("", unit)}


def key(name: str, parse: Callable[[str], Any] = cells.name, *aliases: str) -> Column:
    """A column that every row must fill."""
    return Column(name, parse, required=True, filled=True, aliases=aliases)


def optional(name: str, parse: Callable[[str], Any] = cells.name, *aliases: str) -> Column:
    """A column that may be absent or blank."""
    return Column(name, parse, aliases=aliases)


@dataclass(frozen=True)
class TableSpec:
    """A table's name and columns."""

    name: str
    columns: tuple[Column, ...]
    required: bool = False
    # Reads every further column, as for criteria or destinations. Without it they are reported.
    extra: Callable[[str], Any] | None = None
    aliases: tuple[str, ...] = ()

    @property
    def header(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.columns)

    @property
    def spellings(self) -> list[str]:
        return [fold(name) for name in (self.name, *self.aliases)]

    def column_for(self, heading: str) -> Column | None:
        return self._by_spelling.get(fold(heading))

    @cached_property
    def _by_spelling(self) -> dict[str, Column]:
        spelt = {spelling: c for c in reversed(self.columns) for spelling in c.spellings}
        return spelt | {fold(column.name): column for column in self.columns}


def fold(heading: str) -> str:
    """A heading without case, accents, spacing or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", heading).casefold())


def spelt_as(name: str, known: Collection[str]) -> str:
    """The one known name that differs from this only as headings may; or else the name itself."""
    alike = [other for other in known if fold(other) == fold(name)]
    return alike[0] if len(alike) == 1 else name


def too_wide() -> str:
    """What is wrong with a row that goes on past its header."""
    return tr(
        "the row has more cells than the header; a cell that holds the separator,"
        " as a decimal comma may, needs quotation marks"
    )


def _holds_remarks(sheet: Sheet, index: int) -> bool:
    """Added columns hold figures, so one with only words in it is somebody's notes."""
    texts = (cells.clean(row[index]) for row in sheet.rows if index < len(row))
    return {text[0].isalpha() for text in texts if not cells.is_blank(text)} == {True}


@dataclass(frozen=True)
class Row:
    """Parsed cells by column name. A blank cell is None."""

    source: str
    number: int
    values: dict[str, Any]
    extra: dict[str, Any]

    def __getitem__(self, column: str) -> Any:
        return self.values.get(column)


@dataclass
class Reading:
    """Reads a set of tables, so that all that is wrong with them is told at once."""

    tables: Tables
    faults: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)

    def __post_init__(self) -> None:
        if isinstance(self.tables, FoundTables):
            self.warnings += self.tables.warnings

    def rows(self, spec: TableSpec) -> list[Row]:
        """The table's rows. One with an unreadable or missing key cell is left out, as a fault."""
        sheet = self.tables.get(spec.name)
        if sheet is None:
            if spec.required:
                self.faults.append(Fault(tr("the table '{table}' is missing", table=spec.name)))
            return []
        if not sheet.header and not sheet.rows:
            empty = Fault(tr("the table is empty"), self.source_of(spec))
            (self.faults if spec.required else self.warnings).append(empty)
            return []
        columns = self._columns(spec, sheet)
        if columns is None:
            return []
        notation = Notation(sheet, {position: c.parse for position, c in columns.items()})
        rows = (self._row(spec, sheet, columns, notation, i) for i in range(len(sheet.rows)))
        return [row for row in rows if row]

    def extra_columns(self, spec: TableSpec) -> list[str]:
        """The names of the columns that the user has added, as each row's `extra` has them."""
        sheet = self.tables.get(spec.name)
        columns = sheet and Reading(self.tables)._columns(spec, sheet)
        return [column.name for column in (columns or {}).values() if column not in spec.columns]

    def source_of(self, spec: TableSpec) -> str:
        """What to call a table in a message: its file, where it has one."""
        sheet = self.tables.get(spec.name)
        return (sheet and sheet.source) or spec.name

    def limit_rows(self, spec: TableSpec, most: int) -> None:
        """Refuse a table that is too long at once, before its rows are read."""
        if sheet := self.tables.get(spec.name):
            limits.check_rows(self.source_of(spec), len(sheet.rows), most)

    def fault(self, row: Row, column: str, cause: str) -> None:
        self.faults.append(Fault(cause, row.source, row.number, column))

    def warn(self, row: Row, column: str, cause: str) -> None:
        self.warnings.append(Fault(cause, row.source, row.number, column))

    @contextmanager
    def blaming(self, row: Row, column: str) -> Iterator[None]:
        """Lay whatever is wrong inside at this cell, and read on."""
        try:
            yield
        except InputError as error:
            self.fault(row, column, str(error))

    def unique(self, rows: Iterable[Row], *columns: str) -> list[Row]:
        """The rows that repeat no earlier one in these columns; each that does is a fault."""
        first: dict[tuple[Any, ...], Row] = {}
        for row in rows:
            values = tuple(row[column] for column in columns)
            if (earlier := first.setdefault(values, row)) is not row:
                name = ", ".join(map(str, values))
                cause = tr("{name} is already in row {row}", name=name, row=earlier.number)
                self.fault(row, columns[0], cause)
        return list(first.values())

    def refer(self, row: Row, column: str, known: Collection[str], table: str) -> bool:
        """Whether the names in the cell are known from another table; any other is a fault."""
        value = row[column] or ()
        unknown = [
            name for name in ((value,) if isinstance(value, str) else value) if name not in known
        ]
        for name in unknown:
            cause = tr("{name} is not in the table '{table}'", name=name, table=table)
            if len(self.faults) < _FAULTS_WITH_HINTS:
                cause = with_nearest(cause, name, known)
            self.fault(row, column, cause)
        return not unknown

    def finish(self) -> None:
        """Raise the faults, if there are any, table by table and row by row."""
        if not self.faults:
            return
        sources = list(dict.fromkeys(fault.source for fault in self.faults))
        faults = sorted(self.faults, key=lambda f: (sources.index(f.source), f.row or 0))
        if (unlisted := len(faults) - limits.FAULTS_LISTED) > 0:
            faults[limits.FAULTS_LISTED :] = [Fault(tr("… and {count} more", count=unlisted))]
        raise InputError(*faults)

    def _columns(self, spec: TableSpec, sheet: Sheet) -> dict[int, Column] | None:
        """The columns by position; None if a required one is missing."""
        source = self.source_of(spec)
        columns: dict[int, Column] = {}
        unknown = []
        for index, heading in enumerate(map(cells.clean, sheet.header)):
            column = spec.column_for(heading)
            if column is None and heading and spec.extra and not _holds_remarks(sheet, index):
                column = Column(cells.name(heading), spec.extra)
            if column in columns.values():
                self.faults.append(Fault(tr("the column is there twice"), source, column=heading))
            elif column:
                columns[index] = column
            elif heading:
                unknown.append(heading)
                cause = with_nearest(tr("unknown column, not read"), heading, spec.header)
                self.warnings.append(Fault(cause, source, column=heading))
            elif any(any(row[index : index + 1]) for row in sheet.rows):
                cause = tr("the column has no heading, so it is not read")
                self.warnings.append(Fault(cause, source, column=str(index + 1)))
        missing = [c.name for c in spec.columns if c.required and c not in columns.values()]
        for name in missing:
            cause = with_nearest(tr("the column is missing"), name, unknown)
            self.faults.append(Fault(cause, source, column=name))
        return None if missing else columns

    def _row(
        self,
        spec: TableSpec,
        sheet: Sheet,
        columns: dict[int, Column],
        notation: Notation,
        index: int,
    ) -> Row | None:
        texts = [cells.clean(cell) for cell in sheet.rows[index]]
        if not any(texts):
            return None
        row = Row(self.source_of(spec), sheet.row_number(index), {}, {})
        if any(texts[len(sheet.header) :]):
            self.fault(row, "", too_wide())
        known, usable = spec.header, True
        for position, column in columns.items():
            cell = texts[position] if position < len(texts) else ""
            value = None
            try:
                if not cells.is_blank(cell):
                    value = notation.parse(cell, column.parse)
                elif column.filled:
                    value = self._blank_key(row, column, cell, notation)
            except ValueError as error:
                self.fault(row, column.name, str(error))
                usable = usable and not column.filled
            (row.values if column.name in known else row.extra)[column.name] = value
        return row if usable else None

    def _blank_key(self, row: Row, column: Column, cell: str, notation: Notation) -> Any:
        """In a cell that must be filled, a word for nothing can only be meant as a name."""
        if not cell:
            raise ValueError(tr("the cell is empty"))
        value = notation.parse(cell, column.parse)
        if column.parse is cells.name:
            cause = tr("'{cell}' is read as a name here, but as blank where a cell may be empty",
                       cell=cell)  # fmt: skip
            self.warn(row, column.name, cause)
        return value
