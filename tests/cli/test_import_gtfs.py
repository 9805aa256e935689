import pytest

from storage.station.read import load_station
from tests.feeds import DATE, message, serving, update, write_feed


@pytest.fixture
def import_gtfs(perron, tmp_path):
    def run(feed, station, date, *options):
        arguments = "--station", station, "--date", date, "--out", tmp_path / "out"
        return perron("import-gtfs", feed, *arguments, *options)

    return run


def by_train(result):
    return {train["train"]: train for train in result["trains"]}


def test_it_writes_the_tables_and_reports_its_guesses(import_gtfs, tmp_path):
    result = import_gtfs(write_feed(tmp_path), "Město", DATE, "--json").json
    assert (result["calls"], result["trains"], result["tracks"]) == (4, 4, 3)
    assert all(
        w in import_gtfs(write_feed(tmp_path), "Město", DATE).out for w in result["warnings"]
    )
    station, warnings = load_station(tmp_path / "out")
    assert (station.routes, station.connections, warnings) == ((), (), [])


def test_it_assumes_a_throat_and_connections_on_request(import_gtfs, tmp_path):
    import_gtfs(write_feed(tmp_path), "Město", DATE, "--ladder-throat", "--suggest-connections")
    station, _ = load_station(tmp_path / "out")
    assert station.routes
    assert station.settings.throat_assumed
    assert [connection.pair for connection in station.connections] == [("201", "101")]


@pytest.mark.parametrize(
    ("station", "date", "hint"),
    [("Mesot", DATE, "Město"), ("Město", "2025-01-01", "2024-05-24"), ("Město", "May", "--date")],
)
def test_bad_input_writes_nothing(import_gtfs, tmp_path, station, date, hint):
    outcome = import_gtfs(write_feed(tmp_path), station, date, "--json")
    assert (outcome.status, outcome.out) == (2, "")
    assert hint in outcome.err
    assert not (tmp_path / "out").exists()


def test_realtime_takes_files_and_addresses_and_a_typed_delay_wins(perron, import_gtfs, tmp_path):
    import_gtfs(write_feed(tmp_path), "Město", DATE)
    (tmp_path / "live.pb").write_bytes(message(update("101", delay=300), update("201", delay=600)))
    with serving(live=message(update("102", delay=120))) as server:
        feeds = "--realtime", tmp_path / "live.pb", "--realtime", f"{server.url}/live"
        trains = by_train(
            perron("check", tmp_path / "out", *feeds, "--delay", "201=1", "--json").json
        )
        assert perron("check", tmp_path / "out", "--realtime", f"{server.url}/gone").status == 1
    arrivals = [trains[name]["arrival"] for name in ("101", "102", "201")]
    assert arrivals == ["08:05:00", "09:02:00", "07:46:00"]


def test_a_feed_that_matches_nothing_is_warned_of(perron, import_gtfs, tmp_path):
    import_gtfs(write_feed(tmp_path), "Město", DATE)
    (tmp_path / "live.pb").write_bytes(message(update("elsewhere", delay=300)))
    outcome = perron("check", tmp_path / "out", "--realtime", tmp_path / "live.pb")
    assert outcome.status == 0
    assert "says nothing of the station's trains" in outcome.err


@pytest.mark.parametrize(
    ("feed", "station", "date", "calls", "tracks"),
    [
        ("sncb-2019-06", "Bruxelles-Midi", "2019-06-04", 1129, 17),
        ("sncb-2019-06-04-standard", "Bruxelles-Midi", "2019-06-04", 1129, 17),
        ("metro-north", "Grand Central", "2026-08-25", 593, 38),
        ("sbb-zug", "Zug", "2021-08-30", 518, 7),
        ("trenord", "Milano Cadorna", "2026-09-15", 485, 8),
        ("caltrain", "San Jose Diridon", "2023-11-07", 104, 2),
    ],
)
def test_published_feeds_import_nearly_free_of_conflicts(
    perron, import_gtfs, tmp_path, public_data, feed, station, date, calls, tracks
):
    result = import_gtfs(public_data / "gtfs" / f"{feed}.zip", station, date, "--json").json
    assert (result["calls"], result["tracks"]) == (calls, tracks)
    conflicts = perron("check", tmp_path / "out", "--json").json["conflicts"]
    assert len({train for each in conflicts for train in each["trains"]}) <= result["trains"] / 100
    settings = load_station(tmp_path / "out")[0].settings
    assert min(settings.approach, settings.clearing) >= 60


def test_the_belgian_capture_brings_a_conflict(perron, import_gtfs, tmp_path, public_data):
    import_gtfs(public_data / "gtfs/sncb-2019-06-04-standard.zip", "Bruxelles-Midi", "2019-06-04")
    capture = public_data / "gtfs/sncb-2019-06-04T1514Z.pb"
    result = perron(
        "check", tmp_path / "out", "--realtime", capture, "--at", "17:14", "--json"
    ).json
    assert by_train(result)["2038"]["arrival"] == "17:16:00"
    assert ["2038", "4516"] in [conflict["trains"] for conflict in result["conflicts"]]


def test_the_californian_capture_gives_absolute_times(perron, import_gtfs, tmp_path, public_data):
    import_gtfs(public_data / "gtfs/caltrain.zip", "San Jose Diridon", "2023-11-07")
    capture = public_data / "gtfs/caltrain-2023-11-08T0105Z.pb"
    result = perron("check", tmp_path / "out", "--realtime", capture, "--json").json
    assert by_train(result)["410"]["arrival"] == "17:27:07"
