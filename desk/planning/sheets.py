"""A planner's orders are edits to the tables, so they can be seen, changed and exported there."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace

from storage.tables.cells import from_number
from storage.tables.schema import TableSpec, fold
from storage.tables.settings import SETTINGS
from storage.tables.sheet import Sheet, Tables

Record = Mapping[str, str]


def records(tables: Tables, spec: TableSpec) -> list[Record]:
    """The rows that are not blank, with the table's own columns under their own names."""
    sheet = _named(tables, spec)
    return [record for record in sheet.records() if any(record.values())]


def with_rows(
    tables: Tables,
    spec: TableSpec,
    *added: Record,
    replacing: Callable[[Record], bool] = lambda _: False,
) -> Tables:
    """The tables with these rows added to one, less those that they replace."""
    kept = [record for record in records(tables, spec) if not replacing(record)]
    old = _named(tables, spec)
    headings = dict.fromkeys((*spec.header, *old.header, *(name for row in added for name in row)))
    new = Sheet.of(headings, (*kept, *added))
    return {**tables, spec.name: replace(new, decimal_mark=old.decimal_mark)}


def with_setting(tables: Tables, name: str, value: str) -> Tables:
    """A setting that is there keeps its row, so setting it back gives the same tables."""
    rows = {fold(row.get("setting", "")): row for row in records(tables, SETTINGS)}
    rows[fold(name)] = {"setting": name, "value": value}
    return with_rows(tables, SETTINGS, *rows.values(), replacing=lambda _: True)


def figure(number: float | None) -> str:
    """A number as a cell that no table takes for thousands, whatever its decimal mark."""
    text = from_number(number)
    return text + "0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _named(tables: Tables, spec: TableSpec) -> Sheet:
    sheet = tables.get(spec.name, Sheet(()))
    columns = ((spec.column_for(heading), heading) for heading in sheet.header)
    header = tuple(column.name if column else heading for column, heading in columns)
    return replace(sheet, header=header)
