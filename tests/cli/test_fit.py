import gzip

import pytest

from railway.station.estimate_errors import ErrorTable
from railway.station.model import Category
from storage.station.read import load_station
from storage.station.write import save_station
from tests.miniature import connection_station
from tests.records import as_csv, hopeful_days


@pytest.fixture
def records(tmp_path):
    """One call is in both."""
    rows, files = hopeful_days(), (tmp_path / "first.csv", tmp_path / "second.csv.gz")
    files[0].write_text(as_csv(rows[:100]))
    files[1].write_bytes(gzip.compress(as_csv(rows[100:]).encode()))
    return files


@pytest.fixture
def folder(tmp_path):
    save_station(tmp_path / "station", connection_station())
    return tmp_path / "station"


def test_fit_writes_three_tables_and_touches_no_other(perron, records, folder):
    (folder / "tracks.csv").write_text(typed := "Kolej;remark\n1;wet\n2\n3\n4\n")
    result = perron("fit", *records, "--out", folder, "--json").json
    assert (result["days"], result["calls"], result["trial"]["days_tried"]) == (5, 110, 1)
    station, _ = load_station(folder)
    assert ErrorTable(station.estimate_errors).spread(1800, 600) == (60, 300, 540)
    assert station.categories == (Category("R", 1, 1, 900),)
    assert max(station.preferences, key=lambda row: row.value).track == "4"
    assert (folder / "tracks.csv").read_text() == typed


def test_a_workbook_is_kept_as_it_was(perron, records, tmp_path):
    save_station(book := tmp_path / "station.xlsx", connection_station())
    before = book.read_bytes()
    assert "91% of delays stayed within" in perron("fit", *records, "--out", book).out
    assert load_station(book)[0].estimate_errors
    assert (tmp_path / "station.xlsx.1.bak").read_bytes() == before


def test_a_bad_record_changes_nothing(perron, records, folder):
    records[0].write_text(records[0].read_text() + "X,R,noon,,1,,\n")
    result = perron("fit", *records, "--out", folder)
    assert (result.status, "first.csv, row 102, column planned" in result.err) == (2, True)
    assert load_station(folder)[0] == connection_station()


def test_records_beyond_the_limit(perron, records, folder, monkeypatch):
    monkeypatch.setattr("storage.limits.RECORD_ROWS", 329)
    assert "limit of 329 rows" in perron("fit", *records, "--out", folder).err
