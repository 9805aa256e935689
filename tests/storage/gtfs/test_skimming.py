"""Skimming changes nothing but the time taken."""

import csv

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from desk.importing import import_station
from railway.errors import InputError
from storage.gtfs import files
from storage.gtfs.skimming import Lines
from tests.feeds import DATE, TRIPS, feed_tables, imported, write_feed

CELLS = st.sampled_from(["a", "b", "ab", "", " a ", '"a"', ' " a" ', '"b"', '"a,b"', '"b\na,a"'])
ROWS = st.lists(st.lists(CELLS, min_size=2, max_size=3).map(",".join), max_size=12)


def wanted_rows(lines, column, wanted):
    reader = csv.reader(lines, skipinitialspace=True)
    numbered = [(reader.line_num + lines.skipped, row) for row in reader]
    return [(number, row) for number, row in numbered if row[column].strip() in wanted]


@settings(max_examples=300)
@given(ROWS, st.integers(1, 6), st.integers(0, 1), st.sets(st.sampled_from(["a", "a,b", "ab"])))
def test_the_wanted_rows_and_their_numbers_are_the_same(rows, size, column, wanted):
    text = "".join(f"{row}\n" for row in rows).splitlines(keepends=True)
    blocks = ["".join(text[at : at + size]) for at in range(0, len(text), size)]
    skimmed = Lines(blocks)
    skimmed.skim(column, wanted)
    assert wanted_rows(skimmed, column, wanted) == wanted_rows(Lines(blocks), column, wanted)


@pytest.mark.parametrize("column", [0, 1])
def test_unwanted_rows_are_not_parsed(column):
    lines = Lines(['"b","b"\n"b","b"\n"a","a"\nc,c\n'])
    lines.skim(column, {"a"})
    assert (list(lines), lines.skipped) == (['"a","a"\n'], 3)


def test_a_feed_in_many_blocks_gives_the_same_station_and_row_numbers(tmp_path, monkeypatch):
    trips = {"901": "W 12:00, M 12:30", **TRIPS}
    whole = imported(tmp_path, trips)
    monkeypatch.setattr(files, "_CHUNK", 37)
    tables = {name: text.replace("\n", "\r\n") for name, text in feed_tables(trips).items()}
    assert import_station(write_feed(tmp_path, tables), "Město", DATE) == whole
    with pytest.raises(InputError, match="row 6, column departure_time"):
        imported(tmp_path, trips, stop_times=tables["stop_times"].replace("08:02:00", "8h02"))
