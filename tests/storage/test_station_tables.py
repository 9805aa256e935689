import re
from dataclasses import fields
from pathlib import Path

import pytest

from railway.errors import InputError
from railway.station.estimate_errors import EstimateError
from railway.station.settings import Settings
from storage.station import specs
from storage.station.read import load_station, read_station
from storage.station.write import station_tables
from storage.tables.sheet import Sheet

TRACKS = "track,platform,length_m;1,I,400;2,I,200"
TRAINS = "train,arrival,departure,track,length_m,continues_as"
ERRORS = "lead_min,estimate_min,p10_min,p50_min,p90_min"


def read(**tables):
    """Each table is its rows between semicolons."""
    sheets = {}
    for name, text in {"tracks": TRACKS, "trains": f"{TRAINS};A,8:00,;B,,8:30", **tables}.items():
        header, *rows = (tuple(row.split(",")) for row in text.split(";"))
        sheets[name] = Sheet(header, tuple(rows))
    return read_station(sheets)


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"tracks": "track"}, "at least one track"),
        ({"tracks": "track,part_of;1,;1a,2"}, "2 is not in the table 'tracks'"),
        ({"trains": f"{TRAINS};A,,,1"}, "needs an arrival, a departure or both"),
        ({"trains": f"{TRAINS};A,99:00,98:00,1"}, "leaves before it arrives"),
        ({"trains": f"{TRAINS};A,8:00,8:05,1,500"}, "no track can take this train"),
        ({"trains": f"{TRAINS};A,23:50,,1,,B;B,,0:20,1"}, "after midnight as 24:20"),
        ({"trains": f"{TRAINS};A,8:00,9:00,1,,B;B,8:00,9:00,1,,A"}, "in a circle"),
        ({"connections": "feeder,connecting;A,A"}, "cannot connect with itself"),
        ({"connections": "feeder,connecting;B,A"}, "B has no arrival"),
        ({"routes": "line,track,sections;West,3,W1"}, "3 is not in the table 'tracks'"),
        ({"settings": "setting,value;timezone,../x"}, "not a time zone"),
        ({"settings": "setting,value;headway,1;Headway (min),2"}, "already in row 2"),
        ({"estimate_errors": f"{ERRORS};0,0,0,0,1;0,0,0,1,2"}, "0, 0 is already in row 2"),
        ({"estimate_errors": f"{ERRORS};0,0,0,3,2"}, "must lie between p10_min and p90_min"),
        ({"estimate_errors": f"{ERRORS};0,0,,1,2"}, "p10_min"),
        ({"estimate_errors": f"{ERRORS};0,0,0,0,1;0,5,0,1,2;9,0,0,0,1"}, "9 has no row for 5"),
    ],
)
def test_a_station_that_cannot_be(tables, cause):
    with pytest.raises(InputError, match=cause):
        read(**tables)


def test_faults_of_the_stock_are_told_with_those_of_the_cells():
    with pytest.raises(InputError) as refusal:
        read(trains=f"{TRAINS};A,8:00,8:05,1,500;B,8:61,9:00,1")
    assert [(f.row, f.column) for f in refusal.value.faults] == [(2, "track"), (3, "arrival")]


def test_a_connection_that_seems_to_cross_midnight_is_reported():
    _, (warning,) = read(trains=f"{TRAINS};A,23:50,;B,,0:05", connections="feeder,connecting;A,B")
    assert "after midnight as 24:20" in warning.cause


def test_settings_in_any_spelling():
    station, _ = read(settings="Nastavení,Hodnota;Přestupní doba,6;TIMEZONE,europe/prague")
    assert (station.settings.transfer, station.settings.timezone) == (360, "Europe/Prague")


def test_an_unnamed_station_takes_its_folders_whole_name(tmp_path):
    (folder := tmp_path / "Praha hl.n").mkdir()
    (folder / "tracks.csv").write_text("track\n1\n")
    (folder / "trains.csv").write_text(TRAINS)
    assert load_station(folder)[0].settings.name == "Praha hl.n"


def test_every_setting_can_be_given():
    given = {name.removesuffix("_min") for name in specs.SETTING_PARSERS}
    assert given == {field.name for field in fields(Settings)}


def test_the_manual_names_every_table_column_and_setting():
    manual = (Path(__file__).parents[2] / "docs" / "tables.md").read_text(encoding="utf-8")
    names = {name for spec in specs.STATION_TABLES for name in (spec.name, *spec.header)}
    assert names | set(specs.SETTING_PARSERS) <= set(re.findall(r"\w+", manual))


def test_errors_of_estimates_may_be_negative_and_are_written_as_they_were_read():
    station, warnings = read(estimate_errors=f"{ERRORS};-10,5,−1.5,0,2 min")
    assert (station.estimate_errors, warnings) == ((EstimateError(-600, 300, -90, 0, 120),), [])
    assert read_station(station_tables(station))[0] == station


def test_a_connection_is_blamed_by_its_row_where_there_are_no_trains():
    with pytest.raises(InputError, match="row 2, column feeder: A is not in the table 'trains'"):
        read(trains=TRAINS, connections="feeder,connecting;A,B")
