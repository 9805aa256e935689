import datetime
import gzip

import openpyxl
import pytest

from railway.errors import InputError
from storage.estimates import Heard, read_estimates

HEADER = "train,category,planned,heard,delay_min,track,cancelled\n"
PLAIN = f"{HEADER}Děčín 1,R,2026-03-13 00:06,2026-03-12 23:50,-1.5,7,\n"
ROW = Heard(datetime.date(2026, 3, 13).toordinal(), "Děčín 1", "R", 360, -600, -90, "7")


@pytest.fixture
def read(tmp_path):
    def rows(content, warnings=None):
        (file := tmp_path / "record").write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        return list(read_estimates(file, [] if warnings is None else warnings))

    return rows


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        gzip.compress(PLAIN.encode()),
        PLAIN.encode("utf-16"),
        PLAIN.replace("\n", "\r\n").encode("cp1250"),
        f"\ufeffEstimates\n\n{PLAIN},,,\n{HEADER}",
        "Kolej;Vlak;Druh;Planned;Heard;Delay\n7.0;Děčín 1;R;13.3.2026 0:06;12. 3. 2026 23:50;-1,5",
        f"{HEADER}Děčín 1,R,2026-03-13T00:06:00+01:00,2026-03-12T22:50:00Z,−1.5 min,7,no",
    ],
    ids=["plain", "gzip", "utf-16", "windows", "title", "czech", "zones"],
)
def test_a_record_reads_the_same_however_it_was_saved(read, content):
    assert read(content) == [ROW]


def test_only_a_cancelled_train_needs_no_delay(read):
    assert read(PLAIN.replace("-1.5,7,", ",7,yes")) == [ROW._replace(delay=0, cancelled=True)]
    with pytest.raises(InputError, match="row 2, column delay_min: the cell is empty"):
        read(PLAIN.replace("-1.5", ""))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("heard", "herd", "column heard: the column is missing"),
        ("2026-03-13 00:06", "00:06", "row 2, column planned: '00:06' is not a date with a time"),
        ("2026-03-13 00:06", "2026-03-13", "is not a date with a time"),
        ("2026-03-13", "03/11/2026", "could be day or month first"),
        ("2026-03-12", "1970-01-01", "more than 400 days"),
        ("23:50", "23:50Z", "time zone in both"),
        ("-1.5", "soon", "column delay_min: 'soon' is not a number"),
        ("7,", "7,,8", "more cells than the header"),
        ("Děčín", '"Děčín', "row 2: a quotation mark is not closed"),
        (PLAIN, "", "the table is empty"),
    ],
)
def test_a_fault_is_named(read, old, new, cause):
    with pytest.raises(InputError, match=cause):
        read(PLAIN.replace(old, new))


def test_only_the_first_faults_are_listed(read):
    with pytest.raises(InputError) as refusal:
        read(HEADER + "A,R,x,y,1,,\n" * 100)
    assert [fault.row for fault in refusal.value.faults] == list(range(2, 22))


def test_a_packed_file_that_is_cut_short(read):
    with pytest.raises(InputError, match="cut short"):
        read(gzip.compress(PLAIN.encode())[:-9])


def test_an_unknown_column_is_told_of(read):
    read(PLAIN.replace("track", "platfrom"), warnings := [])
    assert [each.column for each in warnings] == ["platfrom"]


def test_a_workbook_is_to_be_saved_as_csv(read, tmp_path):
    openpyxl.Workbook().save(tmp_path / "book.xlsx")
    with pytest.raises(InputError, match="a record must be a CSV file"):
        read((tmp_path / "book.xlsx").read_bytes())


def test_units_remarks_and_a_total_are_passed_over_as_in_any_table(read):
    text = PLAIN.replace(HEADER, f"{HEADER},,,,min,,\n") + "# by hand\nTotal,,,,-1.5,,\n"
    assert read(text, warnings := []) == [ROW]
    assert [each.row for each in warnings] == [4, 5]
