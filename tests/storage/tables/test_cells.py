import datetime
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from railway.clock import hm, hms
from storage import limits
from storage.tables import cells

PARSERS = (
    cells.name, cells.names, cells.signed_number, cells.number, cells.weight, cells.length,
    cells.count, cells.share, cells.duration, cells.time, cells.date, cells.flag,
)  # fmt: skip
JUNE_4 = datetime.date(2019, 6, 4)


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        *((cell, "06:05:00") for cell in ("6:05", "06.05", "6h05", "6:05 AM", "6:05:00.000")),
        ("6:05:30 p.m.", "18:05:30"),
        ("12:10 AM", "00:10:00"),
        ("12:10 PM", "12:10:00"),
        ("24:20", "24:20:00"),
    ],
)
def test_times(cell, expected):
    assert hms(cells.time(cell)) == expected


@pytest.mark.parametrize(
    ("parser", "cell", "expected"),
    [
        (cells.name, "424.0", "424"),
        (cells.name, "424,00", "424"),
        (cells.name, "4.24E+02", "424"),
        (cells.name, "12.000", "12.000"),
        (cells.name, "007", "007"),
        (cells.name, "1E05", "1E05"),
        (cells.name, "IC  5", "IC 5"),
        (cells.names, "1.0 | 2||1", ("1", "2")),
        (cells.names, r"A\|B|C\D", ("A|B", r"C\D")),
        (cells.number, "2,5", 2.5),
        (cells.number, "1 200", 1200),
        (cells.number, "1.200,5", 1200.5),
        (cells.number, "1,200.5", 1200.5),
        (cells.signed_number, "−3", -3),
        (cells.length, "400 m", 400),
        (cells.share, "35 %", 0.35),
        (cells.duration, "2,5", 150),
        (cells.duration, "5 min", 300),
        (cells.duration, "0:02:30", 150),
        (cells.flag, "ANO", True),
        (cells.flag, "0.0", False),
        *((cells.date, cell, JUNE_4) for cell in ("20190604", "2019/6/4", "4. 6. 2019")),
        (cells.date, "2019-06-04 00:00:00", JUNE_4),
        (cells.date, "6/24/2019", datetime.date(2019, 6, 24)),
        (cells.date, "24/6/2019", datetime.date(2019, 6, 24)),
        (cells.clean, "\ufeff\xa0De\u030cc\u030ci\u0301n\u200b\r\nhl.n.\0", "Děčín hl.n."),
    ],
)
def test_cells_as_people_write_them(parser, cell, expected):
    assert parser(cell) == expected


@pytest.mark.parametrize(
    ("parser", "cell", "cause"),
    [
        *((cells.time, cell, "not a time") for cell in ("6:60", "13:00 PM", "100:00", "-1:00")),
        (cells.time, "6.5", "format the column as time"),
        (cells.time, "0.253472222", "format the column as time"),
        (cells.duration, "2:30", "hours or minutes"),
        (cells.duration, "2881", "limit of 2880"),
        (cells.date, "04/06/2019", "day or month first"),
        (cells.date, "2019-02-30", "not a date"),
        *((cells.number, cell, "not a number") for cell in ("nan", "inf", "1_0", "1.2.3", "1 2")),
        (cells.number, "1e999", "limit of 1000000"),
        (cells.number, "-1", "negative"),
        (cells.weight, "1001", "limit of 1000"),
        (cells.count, "2.5", "whole number"),
        (cells.share, "35", "between 0 and 1"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_named(parser, cell, cause):
    with pytest.raises(ValueError, match=cause):
        parser(cell)


@pytest.mark.parametrize("parser", PARSERS)
@given(st.text() | st.text("0123456789.,:-+eE %/|\\", max_size=12))
def test_any_text_gives_a_bounded_value_or_a_cause(parser, cell):
    value = None
    with suppress(ValueError):
        value = parser(cells.clean(cell))
    assert not isinstance(value, int | float) or abs(value) <= limits.NUMBER


@given(st.integers(0, limits.TIME), st.integers(0, limits.DURATION))
def test_times_and_durations_read_back_to_the_second(time, duration):
    assert cells.time(hm(time)) == time
    assert cells.duration(cells.from_duration(duration)) == duration


@given(st.lists(st.text("ab|\\", min_size=1), unique=True))
def test_lists_read_back_whatever_their_names_hold(names):
    assert cells.names(cells.from_names(names)) == tuple(names)
