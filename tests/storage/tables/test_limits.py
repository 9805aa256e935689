"""Each file past a limit is refused by a process that has little memory and CPU time."""

import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

from storage import limits

CAPPED = """
import resource, sys
from pathlib import Path
from railway.errors import InputError
from storage.station.read import load_station
resource.setrlimit(resource.RLIMIT_DATA, (500_000_000, 500_000_000))
resource.setrlimit(resource.RLIMIT_CPU, (15, 15))
try:
    load_station(Path(sys.argv[1]))
except InputError as error:
    print(error)
"""
HEADER = "train,arrival,departure,track\n"

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")


def refusal(path):
    environment = {"OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": str(Path(__file__).parents[3])}
    command = [sys.executable, "-c", CAPPED, path]
    return subprocess.check_output(command, env=environment, encoding="utf-8")


@pytest.mark.parametrize(
    ("line", "times", "limit"),
    [
        ("1,6:05,6:10,1\n", limits.TRAINS + 1, f"{limits.TRAINS} rows"),
        ("1\n", 9_000_000, f"{limits.TABLE_ROWS} rows"),
        ("\n", 19_000_000, "rows"),
        ("1,", 9_000_000, "limit of"),
        ("x", 19_000_000, f"{limits.CELL_CHARACTERS} characters"),
    ],
)
def test_a_csv_file_past_a_limit(folder, line, times, limit):
    assert limit in refusal(folder(trains=HEADER + line * times))


def test_a_huge_file_is_not_read(folder):
    with (folder() / "trains.csv").open("r+b") as sparse:
        sparse.truncate(5_000_000_000)
    assert "larger than the limit of 20 MB" in refusal(sparse.name)


def test_a_table_full_of_faults_is_cut_short(folder):
    rows = (f"{n},6:05,6:10,1,x{n}\n" for n in range(3000))
    told = refusal(folder(trains=f"{HEADER.strip()},continues_as\n{''.join(rows)}"))
    assert told.splitlines()[limits.FAULTS_LISTED :] == ["… and 2000 more"]


@pytest.mark.parametrize(
    ("row", "times", "limit"),
    [
        (b" " * 1_000_000, 40, "unpacks to more than the limit of 30 MB"),
        (b'<row r="2000000000"><c><v>1</v></c></row>', 1, "rows"),
        (b'<row><c r="XFD1" s="0"/></row>', 50_000, "cells"),
        (b"<row><c><v>1</v></c></row>", 1_000_000, "rows"),
    ],
    ids=["zip bomb", "far row", "far column", "many rows"],
)
def test_a_workbook_past_a_limit(tmp_path, row, times, limit):
    book = openpyxl.Workbook()
    book.active.title = "tracks"
    book.save(tmp_path / "empty.xlsx")
    with (
        zipfile.ZipFile(tmp_path / "empty.xlsx") as empty,
        zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as big,
    ):
        for name in empty.namelist():
            big.writestr(
                name, empty.read(name).replace(b"<sheetData>", b"<sheetData>" + row * times)
            )
    assert limit in refusal(tmp_path / "big.xlsx")
