import datetime
import zipfile

import openpyxl
import pytest

from storage.station.read import load_station
from storage.tables import cells
from storage.tables.cells import time as at
from storage.tables.files import read_tables, write_tables
from storage.tables.schema import Reading, TableSpec, key
from storage.tables.sheet import Sheet
from storage.tables.workbook import Workbook

HEADER = ("Train", "Arrival", "Departure", "Track", "Stay (min)")
TRAINS_PART = "xl/worksheets/sheet2.xml"


def workbook(*trains):
    book = openpyxl.Workbook()
    book.active.title = "KOLEJE"
    for row in (["Our tracks"], [], ["Kolej", "Nástupiště"], [1, "I"], [2.0, None]):
        book.active.append(row)
    page = book.create_sheet("Trains ")
    for row in (HEADER, *trains):
        page.append(row)
    return book


@pytest.fixture
def saved(tmp_path):
    """Save a workbook, with these replacements in the XML of its trains."""

    def save(book, *replacements):
        file = tmp_path / "Station.XLSX"
        book.save(file)
        with zipfile.ZipFile(file) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        for old, new in replacements:
            assert old in parts[TRAINS_PART]
            parts[TRAINS_PART] = parts[TRAINS_PART].replace(old, new)
        with zipfile.ZipFile(file, "w") as archive:
            for name, content in parts.items():
                archive.writestr(name, content)
        return file

    return save


@pytest.mark.parametrize(
    ("value", "shown_as", "expected"),
    [
        (datetime.time(6, 5), "h:mm", "06:05"),
        (0.2534722, "h:mm AM/PM", "06:05"),
        (datetime.time(6, 5, 30), "h:mm", "06:05:30"),
        (datetime.timedelta(hours=24, minutes=20), "[h]:mm", "24:20"),
        (1 + 20 / 1440, "h:mm", "24:20"),
        (1, "h:mm", "24:00"),
        (0, "h:mm", "00:00"),
        (datetime.datetime(2019, 6, 4, 6, 5), "d.m.yyyy h:mm", "06:05"),
        (6.05, "General", "06:05"),
        (6.5, "0.00", "06:50"),
    ],
)
def test_time_cells(saved, value, shown_as, expected):
    book = workbook((424.0, value, None, 1))
    book["Trains "]["B2"].number_format = shown_as
    (train,) = load_station(saved(book))[0].trains
    assert (train.name, train.arrival, train.track) == ("424", at(expected), "1")


def test_duration_date_and_boolean_cells(saved):
    book = workbook((1, "6:05", None, 1, datetime.timedelta(seconds=150)))
    page = book.create_sheet("settings")
    for row in (
        ("setting", "value"),
        ("date", datetime.date(2019, 6, 4)),
        ("throat assumed", True),
    ):
        page.append(row)
    station, _ = load_station(saved(book))
    assert station.trains[0].stay == 150
    assert station.settings.date == datetime.date(2019, 6, 4)
    assert station.settings.throat_assumed


def test_a_merged_cell_belongs_to_each_of_its_rows(saved):
    book = workbook()
    book["KOLEJE"].merge_cells("B4:B5")
    assert [track.platform for track in load_station(saved(book))[0].tracks] == ["I", "I"]


def test_a_formula_gives_its_saved_result(saved):
    book = workbook((1, "6:05", '=""', "=1+1"))
    file = saved(
        book,
        (b"<f>1+1</f><v />", b"<f>1+1</f><v>2</v>"),
        (b'<c r="C2">', b'<c r="C2" t="str">'),
    )
    station, warnings = load_station(file)
    assert (station.trains[0].track, station.trains[0].departure, warnings) == ("2", None, [])


def test_a_formula_with_no_saved_result_is_never_taken_for_blank(saved, faults):
    station, (warning,) = load_station(saved(workbook(("=1+1", "6:05", None, 1))))
    assert station.trains[0].name == "=1+1"
    assert "no saved result" in warning.cause
    (fault,) = faults(saved(workbook((1, "6:05", "=B2+1", 1))))
    assert (fault.row, fault.column) == (2, "departure")


def test_a_wrongly_stated_size_cuts_nothing_off(saved):
    book = workbook((1, "6:05", None, 1), (2, "7:05", None, 1))
    assert len(load_station(saved(book, (b'ref="A1:E3"', b'ref="A1:A1"')))[0].trains) == 2


def test_a_folder_that_holds_one_workbook_is_that_workbook(saved):
    assert len(load_station(saved(workbook()).parent)[0].tracks) == 2


def test_a_single_table_may_be_on_a_sheet_of_any_name_and_have_notes_beside_it(saved):
    spec = TableSpec("runs", (key("train"), key("arrival", cells.time)), True, extra=cells.number)
    reading = Reading(read_tables(saved(workbook((1, "6:05", "checked", 7))), [spec]))
    (row,) = reading.rows(spec)
    assert row.extra == {"Track": 7, "Stay (min)": None}
    assert reading.extra_columns(spec) == list(row.extra)
    assert [warning.column for warning in reading.warnings] == ["Departure"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"PK\3\4 cut off", "damaged"), (b"", "damaged"), (b"\xd0\xcf\x11\xe0", "no password")],
)
def test_a_file_that_is_no_workbook(tmp_path, faults, content, cause):
    (tmp_path / "station.xlsx").write_bytes(content)
    assert cause in faults(tmp_path / "station.xlsx")[0].cause


def test_a_workbook_with_a_broken_sheet(saved, faults):
    assert "damaged" in faults(saved(workbook(), (b"</sheetData>", b"<")))[0].cause


@pytest.mark.parametrize(
    ("text", "value", "read_back"),
    [
        ("95.0", 95, "95.0"),
        ("-0.0", 0, "0.0"),
        ("6.50", 6.5, "6.50"),
        ("6.00", 6, "6.00"),
        ("0.500", 0.5, "0.5"),
        ("1.2340", 1.234, "1.2340"),
        ("1234567.1234", 1234567.1234, "1234567.1234"),
        ("007", "007", "007"),
        ("1.200", "1.200", "1.200"),
        ("1234567890123456", "1234567890123456", "1234567890123456"),
    ],
)
def test_a_number_is_written_as_a_number_unless_that_loses_its_meaning(
    tmp_path, text, value, read_back
):
    write_tables(file := tmp_path / "figures.xlsx", {"figures": Sheet(("figure",), ((text,),))})
    assert openpyxl.load_workbook(file)["figures"]["A2"].value == value
    assert Workbook(file.read_bytes(), "").lines("figures", "", [])[1] == (2, (read_back,))
