import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from railway.errors import InputError
from railway.station.infrastructure import Track
from storage.encoding import decode
from storage.station.read import load_station
from storage.tables.cells import time as at

TRACKS = (Track("1", "I", 400.5), Track("2", "I", 400))
HEADER = "train,arrival,departure,track\n"


@pytest.mark.parametrize(
    "tracks",
    [
        "track;platform;length_m\r\n1;I;400,5\r\n2;I;400\r\n",
        "track\tplatform\tlength_m\r1\tI\t400.5\r2\tI\t400",
        'sep=,\n"track", "platform", "length_m"\n"1", "I", "400,5"\n"2", "I", "400"\n',
        " TRACK ,Plat\xa0form,Length (m)\n1.0,\xa0I ,400.5\n2.0,I,400\n",
        "Kolej;Nástupiště;Délka [m]\n1;I;400,5\n2;I;400\n",
        "Tracks, as of today\n\nlength;track;platform\n\n400,5;1;I\n ;;\n400;2;I\n;;\n",
        "track,platform,length_m,\n,-,m,\n1,I,400.5,\ntrack,platform,length_m,\n2,I,400,\n",
        "track,platform,length_m,lines\n1,I,400.5,-\n2,I,400,n/a\n",
    ],
)
def test_every_usual_way_to_save_gives_the_same_table(folder, tracks):
    station, warnings = load_station(folder(tracks=tracks))
    assert (station.tracks, warnings) == (TRACKS, [])


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250"]
)
def test_czech_files_in_every_encoding(folder, encoding):
    trains = "Vlak;Příjezd;Odjezd;Kolej;Odkud\n424;6.05;6.10;1;Náměšť\n"
    station, _ = load_station(folder(encoding, trains=None, **{"VLAKY.CSV": trains}))
    assert (station.trains[0].arrival, station.trains[0].from_line) == (at("06:05"), "Náměšť")


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        *(("cp1250", text) for text in ("Plzeň, Děčín", "Přerov", "Pečky", "Verőce", "Łódź")),
        ("cp1250", "„Žďár“ – Břeclav, Győr, Třebíč, nejtěžší"),
        *(("cp1252", text) for text in ("Liège", "Genève, Málaga", "København", "A Coruña")),
        ("cp1252", "Zürich – Köln, Châtelet, Liège, Malmö, São Bento"),
    ],
)
def test_the_code_page_is_told_by_the_spelling(encoding, text):
    assert decode(text.encode(encoding), "file") == text


def test_an_unclear_code_page_is_named_and_not_guessed(folder, faults):
    (fault,) = faults(folder("cp1250", trains=f"{HEADER}Telč,06:05,06:10,1\n"))
    assert fault.row == 2
    assert "'Telč' in Windows-1250 is 'Telè' in Windows-1252" in fault.cause


def test_the_files_beside_it_settle_the_code_page(folder):
    path = folder("cp1250", trains=f"{HEADER}Telč,6:05,,1\n", tracks="kolej,nástupiště\n1,I\n")
    assert load_station(path)[0].trains[0].name == "Telč"


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("Москва".encode("cp1251"), "none of UTF-8"),
        ("서울역".encode("cp949"), "none of UTF-8"),
        ("Kolín ".encode() + b"Kol\xedn", "mixes encodings"),
        (b"\x89PNG\x01\x02", "neither a CSV file"),
    ],
)
def test_other_encodings_are_refused(folder, faults, name, cause):
    (fault,) = faults(folder(trains=HEADER.encode() + name + b",06:05,06:10,1\n"))
    assert cause in fault.cause


def test_all_faults_are_listed_at_once_with_row_and_column(folder, faults):
    trains = f"Title\n{HEADER}1,6:65,7:00,1\n\n2,7:00,7:05,9\n2,8:00,#REF!,1\n,9:00,9:05,1\n"
    found = faults(folder(trains=trains, categories="category,weight\nIC,heavy\n"))
    assert [(fault.row, fault.column) for fault in found] == [
        (3, "arrival"), (5, "track"), (6, "departure"), (6, "train"), (7, "train"), (2, "weight")
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("files", "row", "cause"),
    [
        ({"tracks": "track,length_m\n1,400,5\n"}, 2, "more cells than the header"),
        ({"tracks": 'track,platform\n1,"I\n2,I\n'}, 2, "quotation mark"),
        ({"tracks": 'track,length_m\n1,"1,200"\n'}, 2, "thousands or a fraction"),
        ({"tracks": "track;length_m\n1;1.200\n"}, 2, "thousands or a fraction"),
        ({"tracks": "track,platform\n1,#N/A\n"}, 2, "left the error"),
        ({"tracks": "track,kolej\n1,1\n"}, None, "there twice"),
        ({"tracks": "trak\n1\n"}, None, "missing (nearest: trak)"),
        ({"tracks": ""}, None, "is empty"),
        ({"trains": f"{HEADER}1,0.25,6:10,1\n"}, 2, "fraction of a day"),
        ({"vlaky": HEADER}, None, "both trains.csv and vlaky.csv"),
        ({"connections.xlsx": "PK"}, None, "save it as CSV"),
    ],
)
def test_what_could_be_misread_is_a_fault(folder, faults, files, row, cause):
    (fault,) = faults(folder(**files))
    assert fault.row == row
    assert cause in fault.cause


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"tracks": "track,lenght_m\n1,400\n"}, "unknown column, not read (nearest: length_m)"),
        ({"tracks": "track,,platform\n1,400,I\n"}, "has no heading"),
        ({"tracks": "track,length_m,platform\n1,400,I\n2,400\n"}, "row 3: the row has 2 cells"),
        ({"tracks": "track,length_m,lines\n1,400,\n2,400,5,\n"}, "row 3: the row has 4 cells"),
        ({"tracks": "track,length_m\n1,400\n2,400\nTotal,800\n"}, "a remark or a total"),
        ({"conections": "feeder,connecting\n"}, "if it holds the table 'connections'"),
        ({"settings": "setting,value\naproach_min,3\n"}, "nearest: approach_min"),
        ({"tracks": "track,platform\n1,I\n2,i\n"}, "'I' and 'i' are read as two names"),
        ({"trains": f"{HEADER}1,8:05,8:03,1\n"}, "read as 32:03"),
    ],
)
def test_what_is_left_unread_or_looks_like_a_slip_is_reported(folder, files, words):
    (warning,) = load_station(folder(**files))[1]
    assert words in str(warning)


def test_a_misnamed_required_file_is_pointed_out(folder, faults):
    found = faults(folder(trains=None, **{"trains (1).csv": HEADER}))
    assert "trains (1).csv is not read" in found[0].cause


def test_three_decimals_are_a_fraction_where_the_table_uses_that_mark(folder):
    assert load_station(folder(tracks="track;length_m\n1;400,125\n"))[0].tracks[0].length == 400.125


def test_times_with_dates_count_from_the_first_day(folder):
    trains = f"{HEADER}1,2019-06-05 00:20,,1\n2,4.6.2019 23:50,,1\n"
    station, _ = load_station(folder(trains=trains))
    assert [train.arrival for train in station.trains] == [at("24:20"), at("23:50")]


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=150)
@given(st.binary(max_size=60) | st.text('12:.,;"\t\n\r|=-x\0', max_size=60).map(str.encode))
def test_any_bytes_give_a_station_or_faults_that_name_the_file(folder, junk):
    try:
        station, _ = load_station(folder(trains=HEADER.encode() + junk))
    except InputError as error:
        assert all(fault.source.endswith("trains.csv") for fault in error.faults)
    else:
        assert all(train.name for train in station.trains)


def test_excels_unicode_text(folder):
    tracks = "track\tplatform\tlength_m\r\n1\tI\t400,5\r\n2\tI\t400\r\n"
    assert load_station(folder("utf-16", tracks=None, **{"tracks.txt": tracks}))[0].tracks == TRACKS


def test_a_name_that_elsewhere_means_blank_is_warned_of(folder):
    station, (warning,) = load_station(folder(tracks="track\n1\nn/a\n"))
    assert station.tracks[1].name == "n/a"
    assert "row 3, column track: 'n/a' is read as a name here" in str(warning)


@pytest.mark.parametrize(
    ("evening", "night"),
    [
        ("1899-12-30 23:50:00", "1899-12-31 00:20:00"),
        ("30.12.1899 23:50", "31.12.1899 0:20"),
        ("23:50:00", "1900-01-01 00:20:00"),
        ("1900-01-01 23:50:00", "1900-01-02 00:20:00"),
        ("0 days 23:50:00", "1 days 00:20:00"),
        ("23:50:00", "1 day, 0:20:00"),
    ],
)
def test_time_cells_as_exports_write_them(folder, evening, night):
    trains = f"train;arrival;departure;track\nA;{evening};;1\nB;{night};;2\n"
    station, _ = load_station(folder(trains=trains))
    assert [train.arrival for train in station.trains] == [at("23:50"), at("24:20")]


@pytest.mark.parametrize(("track", "limit"), [("1", 30), ("", 32)])
def test_one_time_copied_down_a_column_is_refused(folder, faults, track, limit):
    rows = "".join(f"T{number},08:00,08:00,{track}\n" for number in range(4000))
    (fault,) = faults(folder(trains=f"train,arrival,departure,track\n{rows}"))
    assert f"limit of {limit} trains are due at once at 08:00" in str(fault)
