"""What a table must hold, and reading its rows while gathering every fault."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from railway.errors import Fault, InputError, with_nearest
from railway.words import tr
from storage.tables import cells
from storage.tables.sheet import Sheet, Tables


@dataclass(frozen=True)
class Column:
    name: str
    parse: Callable[[str], Any] = cells.name
    # The header must have it; and with `filled`, so must every row.
    required: bool = False
    filled: bool = False
    aliases: tuple[str, ...] = ()


def key(name: str, parse: Callable[[str], Any] = cells.name, *aliases: str) -> Column:
    """A column that every row must fill."""
    return Column(name, parse, required=True, filled=True, aliases=aliases)


def optional(name: str, parse: Callable[[str], Any] = cells.name, *aliases: str) -> Column:
    return Column(name, parse, aliases=aliases)


@dataclass(frozen=True)
class TableSpec:
    name: str
    columns: tuple[Column, ...]
    required: bool = False
    # Reads every further column, as for criteria or destinations. Without it they are reported.
    extra: Callable[[str], Any] | None = None
    aliases: tuple[str, ...] = ()

    @property
    def header(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.columns)

    def column_for(self, heading: str) -> Column | None:
        wanted = fold(heading)
        return next((c for c in self.columns if wanted in map(fold, (c.name, *c.aliases))), None)


def fold(heading: str) -> str:
    """A heading without case, accents, spacing or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", heading).casefold())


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

    def rows(self, spec: TableSpec) -> list[Row]:
        """The table's rows. One with an unreadable or missing key cell is left out, as a fault."""
        sheet = self.tables.get(spec.name)
        if sheet is None:
            if spec.required:
                self.faults.append(Fault(tr("the table '{table}' is missing", table=spec.name)))
            return []
        columns = self._columns(spec, sheet)
        if columns is None:
            return []
        rows = (self._row(spec, sheet, columns, index) for index in range(len(sheet.rows)))
        return [row for row in rows if row]

    def fault(self, row: Row, column: str, cause: str) -> None:
        self.faults.append(Fault(cause, row.source, row.number, column))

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

    def refer(self, row: Row, column: str, known: Iterable[str], table: str) -> bool:
        """Whether the names in the cell are known from another table; any other is a fault."""
        value = row[column] or ()
        unknown = [
            name for name in ((value,) if isinstance(value, str) else value) if name not in known
        ]
        for name in unknown:
            cause = tr("{name} is not in the table '{table}'", name=name, table=table)
            self.fault(row, column, with_nearest(cause, name, known))
        return not unknown

    def finish(self) -> None:
        if self.faults:
            raise InputError(*self.faults)

    def _columns(self, spec: TableSpec, sheet: Sheet) -> dict[int, Column] | None:
        source = sheet.source or spec.name
        columns: dict[int, Column] = {}
        sound = len(self.faults)
        for index, heading in enumerate(sheet.header):
            column = spec.column_for(heading)
            if column is None and heading and spec.extra:
                column = Column(heading, spec.extra)
            if column is None:
                if heading:
                    cause = with_nearest(tr("unknown column, not read"), heading, spec.header)
                    self.warnings.append(Fault(cause, source, column=heading))
            elif column in columns.values():
                self.faults.append(Fault(tr("the column is there twice"), source, column=heading))
            else:
                columns[index] = column
        for column in spec.columns:
            if column.required and column not in columns.values():
                self.faults.append(Fault(tr("the column is missing"), source, column=column.name))
        return columns if len(self.faults) == sound else None

    def _row(
        self, spec: TableSpec, sheet: Sheet, columns: dict[int, Column], index: int
    ) -> Row | None:
        texts = sheet.rows[index]
        if not any(texts):
            return None
        row = Row(sheet.source or spec.name, sheet.row_number(index), {}, {})
        known, usable = spec.header, True
        for position, column in columns.items():
            cell = texts[position].strip() if position < len(texts) else ""
            value = None
            try:
                if cell:
                    value = column.parse(cell)
                elif column.filled:
                    raise ValueError(tr("the cell is empty"))
            except ValueError as error:
                self.fault(row, column.name, str(error))
                usable = usable and not column.filled
            (row.values if column.name in known else row.extra)[column.name] = value
        return row if usable else None
