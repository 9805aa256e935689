"""The tables of a station, a line, a yard and a record, with odd cells and lost or double rows."""

import csv
import io
from collections.abc import Mapping
from pathlib import Path
from random import Random

from benchmarks.spoiling.common import ODD_TEXTS, check_works, damaged, spoil
from desk.fitting.fit import fit_record
from desk.fitting.record import Record
from desk.fitting.sources import heard_in_files
from railway.line.check import judge
from railway.yard.evaluate import evaluate
from railway.yard.rules import greedy
from storage.line.read import read_line
from storage.line.specs import LINE_TABLES
from storage.station.read import load_station
from storage.tables.files import read_tables
from storage.yard import YARD_TABLES, read_yard
from tests.full_tables import LINE, RECORD, STATION, YARD, write
from tests.miniature import station, train

Rows = list[list[str]]

_VALUES = (
    *ODD_TEXTS, "0.001", "2880", "-2880", "1000000", "00:00", "99:59", "out", "left", "right",
    "0001-01-01 00:00", "9999-12-31 23:59", "2026-03-13T12:00+01:00",
)  # fmt: skip


def try_station(chance: Random, folder: Path) -> None:
    check_works(load_station(_write_spoilt(chance, STATION, folder))[0], folder)


def try_line(chance: Random, folder: Path) -> None:
    line, _ = read_line(read_tables(_write_spoilt(chance, LINE, folder), LINE_TABLES))
    judge(line, line.wanted)


def try_yard(chance: Random, folder: Path) -> None:
    yard, _ = read_yard(read_tables(_write_spoilt(chance, YARD, folder), YARD_TABLES))
    evaluate(yard, greedy(yard))


def try_record(chance: Random, folder: Path) -> None:
    file = _write_spoilt(chance, RECORD, folder) / "record.csv"
    before = station(train("1", "12:00", "12:02", "1", category="R"))
    check_works(
        fit_record(before, Record.of(heard_in_files([file], []))).applied_to(before), folder
    )


def _write_spoilt(chance: Random, tables: Mapping[str, str], folder: Path) -> Path:
    folder = write(folder / "spoilt", tables)
    for name in chance.choices([*tables], k=chance.randint(1, 2)):
        rows = [*csv.reader(tables[name].splitlines())]
        text = io.StringIO()
        csv.writer(text).writerows(spoil(chance, rows, (_fill, _fill, _fill, _drop, _copy)))
        (folder / f"{name}.csv").write_bytes(damaged(chance, text.getvalue().encode()))
    return folder


def _fill(chance: Random, rows: Rows) -> None:
    """With an odd value, a blank, or one from elsewhere in the column or the row."""
    row = chance.choice(rows[1:] or rows)
    at = chance.randrange(len(row))
    column = [each[at] for each in rows[1:] or rows]
    row[at] = chance.choice(chance.choice((_VALUES, [""], column, row)))


def _drop(chance: Random, rows: Rows) -> None:
    if len(rows) > 1:
        del rows[chance.randrange(1, len(rows))]


def _copy(chance: Random, rows: Rows) -> None:
    rows.append([*chance.choice(rows)])
    _fill(chance, [rows[0], rows[-1]])
