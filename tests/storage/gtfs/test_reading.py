import datetime
import zipfile

import pytest

from desk.importing import feed_contents, import_station
from railway.errors import InputError
from storage.gtfs.day import read_day
from storage.gtfs.files import open_feed
from tests.feeds import DATE, STOPS, TRIPS, feed_tables, imported, write_feed
from tests.miniature import at


def trips_of(path, date=DATE):
    with open_feed(path) as feed:
        return read_day(feed, date).trips


def padded(text):
    return "".join(" " + line.replace(",", "  , ") + " \n" for line in text.splitlines())


def quoted(text):
    return "".join('"' + line.replace(",", '","') + '"\n' for line in text.splitlines())


def with_columns_reversed(text):
    return "\n".join(",".join(line.split(",")[::-1]) for line in text.splitlines())


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: quoted(text).encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: "\n" + text.replace("\n", "\n\n"),
        lambda text: text.replace(",\n", "\n").replace(",\n", "\n"),
        lambda text: text.replace(",07:", ",7:").replace(",08:", ",8:"),
        padded,
        with_columns_reversed,
    ],
)
def test_every_way_of_saving_gives_the_same_station(tmp_path, save):
    plain = imported(tmp_path)
    path = write_feed(tmp_path, {name: save(text) for name, text in feed_tables().items()})
    assert import_station(path, "Město", DATE) == plain


@pytest.mark.parametrize("inside", ["", "gtfs/"])
def test_a_feed_is_a_zip_or_a_folder_with_or_without_a_folder_inside(tmp_path, inside):
    trains = imported(tmp_path).station.trains
    path = write_feed(tmp_path, inside=inside)
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("__MACOSX/gtfs/._stop_times.txt", b"\0")
        archive.extractall(tmp_path / "unpacked")
    for feed in (path, tmp_path / "unpacked"):
        assert import_station(feed, "Město", DATE).station.trains == trains


def test_buses_are_left_out(tmp_path):
    assert imported(tmp_path, {**TRIPS, "901": "W 12:00, M 12:30"}).calls == 4


def test_exceptions_add_and_remove_dates(tmp_path):
    dates = "service_id,date,exception_type\nweekdays,20240514,2\nweekdays,20240518,1\n"
    path = write_feed(tmp_path, feed_tables(calendar_dates=dates))
    assert not trips_of(path)
    assert len(trips_of(path, datetime.date(2024, 5, 18))) == 4
    assert [date.day for date in feed_contents(path).dates] == [13, *range(15, 19), *range(20, 25)]


def test_a_feed_may_list_its_dates_with_no_calendar(tmp_path):
    dates = "service_id,date,exception_type\nweekdays,20240514,1\n"
    assert imported(tmp_path, calendar=None, calendar_dates=dates).calls == 4


def test_frequencies_repeat_a_trip_until_just_before_the_end(tmp_path):
    table = "trip_id,start_time,end_time,headway_secs\n101,12:00:00,13:00:00,1800\n"
    station = imported(tmp_path, {"101": TRIPS["101"]}, frequencies=table).station
    # The pattern reaches the station 30 minutes after it starts, and does not run itself.
    assert [(train.name, train.arrival) for train in station.trains] == [
        ("101 12:00", at("12:30")),
        ("101 12:30", at("13:00")),
    ]


@pytest.mark.parametrize("call", ["M1 24:05-24:07", "M1 00:05-00:07"])
def test_times_run_on_past_midnight(tmp_path, call):
    train = imported(tmp_path, {"101": f"W 23:55, {call}, E 24:15"}).station.train("101")
    assert (train.arrival, train.departure) == (at("24:05"), at("24:07"))


def test_a_blank_time_is_spaced_between_its_neighbours(tmp_path):
    result = imported(tmp_path, {"101": "W 08:00, M1, E 08:20"})
    assert result.station.trains[0].arrival == at("08:10")
    assert any("estimated" in warning for warning in result.warnings)


@pytest.mark.parametrize("name", ["Město", "mesto", " MĚSTO ", "M", "M2"])
def test_a_station_is_found_by_name_or_id(tmp_path, name):
    assert import_station(write_feed(tmp_path), name, DATE).calls == 4


@pytest.mark.parametrize(("name", "nearest"), [("Mseto", "Město"), ("far", "Far East, Far West")])
def test_an_unknown_station_gets_the_nearest_names(tmp_path, name, nearest):
    with pytest.raises(InputError, match=f"nearest: {nearest}"):
        import_station(write_feed(tmp_path), name, DATE)


def test_a_date_without_service_gets_the_valid_dates(tmp_path):
    with pytest.raises(InputError, match="2024-05-13 to 2024-05-17, 2024-05-20 to 2024-05-24"):
        import_station(write_feed(tmp_path), "Město", datetime.date(2024, 5, 19))


def test_distant_stations_of_one_name_must_be_told_apart(tmp_path):
    with pytest.raises(InputError, match="give the id of one: FE, M"):
        imported(tmp_path, stops=STOPS.replace("Far East", "Město"))


def test_progress_rises_to_the_end_and_can_stop_the_reading(tmp_path):
    seen = []
    import_station(write_feed(tmp_path), "Město", DATE, progress=seen.append)
    assert seen == sorted(seen)
    assert seen[-1] == 1

    def stop(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        import_station(write_feed(tmp_path), "Město", DATE, progress=stop)


def test_trains_that_set_out_on_earlier_days_are_here_today(tmp_path):
    trips = {"101": "W 23:40, M1 23:58-24:03, E 24:15", "103": "W 20:00, M2 56:00, E 60:00"}
    path = write_feed(tmp_path, feed_tables(trips))
    result = import_station(path, "Město", DATE + datetime.timedelta(1))
    assert result.calls == 2
    assert {train.name: (train.arrival, train.departure) for train in result.station.trains} == {
        "101 (-1d)": (0, at("00:03")),
        "103 (-2d)": (at("08:00"), at("08:00")),
        "101": (at("23:58"), at("24:03")),
        "103 (-1d)": (at("32:00"), at("32:00")),
        "103": (at("56:00"), at("56:00")),
    }


def test_west_of_the_agency_the_feeds_next_day_begins_before_midnight(tmp_path):
    stops = STOPS.replace("code\n", "code,stop_timezone\n").replace(
        "14,,\n", "14,,,Europe/London\n"
    )
    (train,) = imported(tmp_path, {"101": "W 00:10, M1 00:30"}, stops=stops).station.trains
    assert train.arrival == at("23:30")


def test_a_central_european_code_page_is_told_from_a_western_one(tmp_path):
    result = imported(tmp_path, stops=STOPS.replace("Far West", "Přerov").encode("cp1250"))
    assert result.station.train("101").origin == "Přerov"
    assert "read as Windows-1250" in result.warnings[0]


def test_a_name_that_came_garbled_is_pointed_out(tmp_path):
    result = imported(tmp_path, stops=STOPS.replace("Far West", "LiÃ¨ge"))
    assert "garbled in the feed itself: LiÃ¨ge" in result.warnings[0]
