"""Tables on disk: a folder of CSV files, one workbook, or for a single table one CSV file."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path

from railway.errors import Fault, InputError
from railway.words import tr
from storage.tables.schema import TableSpec
from storage.tables.sheet import Sheet, Tables


def read_tables(path: Path, specs: Sequence[TableSpec]) -> Tables:
    if not path.exists():
        raise InputError(Fault(tr("there is no such file or folder"), str(path)))
    if path.is_dir():
        files = {spec.name: path / f"{spec.name}.csv" for spec in specs}
        return {name: _read_csv(file) for name, file in files.items() if file.exists()}
    if path.suffix.lower() == ".xlsx":
        import openpyxl

        book = openpyxl.load_workbook(path, read_only=True, data_only=True)
        return {
            spec.name: _sheet(
                f"{path}, {spec.name}",
                (["" if c is None else str(c) for c in row] for row in book[spec.name].values),
            )
            for spec in specs
            if spec.name in book
        }
    return {specs[0].name: _read_csv(path)}


def write_tables(path: Path, tables: Tables) -> None:
    """Write a workbook if the path ends in .xlsx, one table if in .csv, and else a folder."""
    if path.suffix.lower() == ".xlsx":
        import openpyxl

        book = openpyxl.Workbook(write_only=True)
        for name, sheet in tables.items():
            page = book.create_sheet(name)
            for row in (sheet.header, *sheet.rows):
                page.append(row)
        book.save(path)
    elif path.suffix.lower() == ".csv":
        (sheet,) = tables.values()
        _write_csv(path, sheet)
    else:
        path.mkdir(parents=True, exist_ok=True)
        for name, sheet in tables.items():
            _write_csv(path / f"{name}.csv", sheet)


def _read_csv(file: Path) -> Sheet:
    with file.open(encoding="utf-8-sig", newline="") as lines:
        return _sheet(str(file), csv.reader(lines))


def _write_csv(file: Path, sheet: Sheet) -> None:
    with file.open("w", encoding="utf-8", newline="") as lines:
        csv.writer(lines, lineterminator="\n").writerows((sheet.header, *sheet.rows))


def _sheet(source: str, lines: Iterable[Sequence[str]]) -> Sheet:
    header, *rows = (tuple(cell.strip() for cell in line) for line in lines)
    return Sheet(header, tuple(rows), source)
