"""A shipped example's name and credit stay with its data, and go when that has gone."""

from collections.abc import Sequence

from desk.planning.sheets import Record, records, with_rows
from storage.tables.schema import TableSpec, fold
from storage.tables.settings import SETTINGS
from storage.tables.sheet import Sheet, Tables


def setting(tables: Tables, name: str) -> str:
    """As it is written, whether or not the tables are sound."""
    named = (row for row in records(tables, SETTINGS) if fold(row.get("setting", "")) == name)
    return next((row.get("value", "") for row in named), "")


class Example:
    """Its data is that of the required tables, of which the first says what is planned."""

    def __init__(self, tables: Tables, specs: Sequence[TableSpec]) -> None:
        self.tables = tables
        self._specs = [spec for spec in specs if spec.required]

    def is_altered(self, tables: Tables) -> bool:
        """Whether these tables have its credit, but not quite its data."""
        return self._is_credited(tables) and any(
            _filled(tables, spec) != _filled(self.tables, spec) for spec in self._specs
        )

    def is_gone(self, before: Tables, after: Tables) -> bool:
        """Whether an edit takes the last of its rows from tables that have its credit."""
        return self._is_credited(after) and self._remains(before) and not self._remains(after)

    def uncredited(self, tables: Tables) -> dict[str, Sheet]:
        """The tables without its name and note."""
        own = {setting(self.tables, "name"), setting(self.tables, "note")}
        return {**with_rows(tables, SETTINGS, replacing=lambda row: row.get("value") in own)}

    def _is_credited(self, tables: Tables) -> bool:
        return setting(tables, "note") == setting(self.tables, "note")

    def _remains(self, tables: Tables) -> bool:
        """A row is still the example's when columns have come or gone."""
        main, own = self._specs[0], _filled(self.tables, self._specs[0])
        return any(
            all(row.get(column, cell) == cell for column, cell in original.items())
            for row in records(tables, main)
            for original in own
        )


def _filled(tables: Tables, spec: TableSpec) -> list[Record]:
    return [{column: cell for column, cell in row.items() if cell} for row in records(tables, spec)]
