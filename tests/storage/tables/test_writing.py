import csv
import errno
import os
from dataclasses import replace

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from railway.errors import InputError, PerronError
from railway.station.estimate_errors import EstimateError
from railway.station.infrastructure import Line, Route, Siding, Track
from railway.station.model import Category, Preference, Station
from railway.station.settings import Settings
from railway.station.timetable import ALWAYS, Connection, Train
from storage import disk
from storage.database.store import Store
from storage.station import specs
from storage.station.read import load_station
from storage.station.write import save_some_tables, save_station
from storage.tables import cells, files
from tests.miniature import connection_station

AWKWARD = ("<b>5", "=1+1", "'); --", "'=2", "+420", "@x", "-x", "A|B", 'a,"b";c', "a\\", "007")


def station_named(first, second, third, arrival=21_600, seconds=90, figure=1.125):
    """A station with these names in every place that a name can be."""
    return Station(
        tracks=(Track(first, second, 400, (third, first)), Track(second, shared=True)),
        trains=(
            Train(first, arrival, None, first, third, third, "", figure, seconds, (first, second),
                  (second,), 12, second, third, (first,), stock_type=second),
            Train(second, None, arrival + seconds, first, to_line=first),
        ),
        connections=(Connection(first, second, ALWAYS, 3),),
        routes=(Route(third, first, (second, third), first, seconds, 0),),
        categories=(Category(third, figure, 0.25, seconds),),
        preferences=(Preference(first, 0.5, second, third, second),),
        waiting={(third, third): seconds},
        transfers={(second, second): seconds},
        line_tracks=(Line(third, "left", second, "in", seconds, seconds), Line(first)),
        settings=Settings(name=first, note=second, headway=seconds, delay_weight=figure),
        sidings=(Siding(f"{first} siding", figure, "right", seconds + 1),),
        estimate_errors=(EstimateError(-seconds, seconds, -seconds, 0, seconds),),
    )  # fmt: skip


def assert_survives(station, folder):
    for path in (folder / "tables", folder / "book.xlsx"):
        save_station(path, station)
        assert load_station(path)[0] == station
    store = Store()
    assert store.station(store.save_station(station)) == station


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_names_survive_csv_workbook_and_database(tmp_path, name):
    assert_survives(station_named(name, f"{name} 2", f"3 {name}"), tmp_path)


names = st.text(st.sampled_from("ab=+@'\"|\\,;<>& 01.čř→"), min_size=1, max_size=6)


@settings(max_examples=12)
@given(
    st.lists(names.map(cells.name).filter(bool), min_size=3, max_size=3, unique=True),
    st.integers(0, 100_000),
    st.integers(0, 7200),
    st.integers(0, 400_000),
)
def test_any_station_survives(tmp_path_factory, names, arrival, seconds, thousandths):
    station = station_named(*names, arrival, seconds, thousandths / 1000)
    assert_survives(station, tmp_path_factory.mktemp("station"))


def test_a_spreadsheet_finds_no_formula_in_what_is_written(tmp_path):
    station = station_named("=1+1", "@x", "+1")
    save_station(tmp_path, station)
    save_station(tmp_path / "book.xlsx", station)
    with (tmp_path / "trains.csv").open() as lines:
        assert not [c for row in csv.reader(lines) for c in row if c.startswith(("=", "@", "+"))]
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    assert book["trains"]["A2"].value == "=1+1"
    assert not [cell for page in book for row in page for cell in row if cell.data_type == "f"]


def test_no_stale_table_is_left_behind_and_other_files_stay(folder):
    path = folder(**{"Přípoje.csv": "feeder,connecting\n1,2\n", "routes.txt": "mine"})
    station = replace(connection_station(), connections=())
    save_station(path, station)
    assert load_station(path) == (station, [])
    assert (path / "routes.txt").read_text() == "mine"


def test_a_full_disk_changes_nothing(folder, monkeypatch):
    path = folder()
    before = {file: file.read_bytes() for file in path.iterdir()}
    write = files.write_csv

    def fill_up_at_the_settings(file, sheet):
        if "setting" in sheet.header:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        write(file, sheet)

    monkeypatch.setattr(files, "write_csv", fill_up_at_the_settings)
    for target in (path, path / "new"):
        with pytest.raises(PerronError, match="cannot be written: the disk is full"):
            save_station(target, connection_station())
        assert {file: file.read_bytes() for file in path.iterdir()} == before


@pytest.mark.parametrize(
    ("target", "cause"),
    [("tracks.csv/station", "in the place of a folder"), ("one.csv", "holds one table")],
)
def test_a_wrong_place_is_bad_input(folder, target, cause):
    with pytest.raises(InputError, match=cause):
        save_station(folder() / target, connection_station())


@pytest.mark.parametrize(
    ("name", "safe"),
    [("Praha hl.n.", "Praha hl.n"), ("../<b>5", "_b_5"), ("NUL", "_NUL"), ("..", "_")],
)
def test_names_are_made_safe_for_files(name, safe):
    assert disk.file_name(name) == safe


@pytest.mark.parametrize("name", ["book.xlsm", "book.xls", "book.ODS"])
def test_another_kind_of_workbook_is_not_made_as_a_folder(tmp_path, name):
    with pytest.raises(InputError, match=r"writes a workbook only as \.xlsx"):
        save_station(tmp_path / name, connection_station())
    assert list(tmp_path.iterdir()) == []


def test_a_workbook_with_macros_is_read_but_not_rewritten(tmp_path):
    save_station(tmp_path / "book.xlsx", connection_station())
    book = (tmp_path / "book.xlsx").rename(tmp_path / "book.xlsm")
    with pytest.raises(InputError, match=r"writes a workbook only as \.xlsx"):
        save_some_tables(book, load_station(book)[0], [specs.CATEGORIES])
    assert list(tmp_path.iterdir()) == [book]
