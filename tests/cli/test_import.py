from dataclasses import replace

import pytest

from storage.station.read import load_station
from storage.station.write import save_station
from tests.feeds import feed_tables, write_feed
from tests.formats import DATE, change, delivery, document, planned, write_plans
from tests.maps import through_station

FIRST = {"101": "W 07:50, M1 08:00-08:02, E 08:10"}


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def import_feeds(perron, tmp_path, out):
    def imported(*trips):
        folders = [tmp_path / f"operator{n}" for n in range(len(trips))]
        for folder in folders:
            folder.mkdir()
        feeds = map(write_feed, folders, map(feed_tables, trips))
        return perron(
            "import", *feeds, "--station", "Město", "--date", DATE, "--out", out, "--json"
        ).json

    return imported


def test_several_operators_make_one_station(import_feeds, out):
    result = import_feeds(FIRST, {**FIRST, "202": "E 08:50, M2 09:00-09:02, W 09:10"})
    station, _ = load_station(out)
    assert (result["calls"], result["trains"], result["tracks"]) == (2, 2, 2)
    assert station.lines == ("Westby in", "Westby out", "Eastby in", "Eastby out")
    assert any("in several sources" in warning for warning in result["warnings"])


def test_one_id_for_two_trains_keeps_both(import_feeds):
    result = import_feeds(FIRST, {"101": "E 08:50, M2 09:00"})
    assert result["trains"] == 2
    assert any("these ids for different things" in warning for warning in result["warnings"])


def test_a_source_with_no_trains_here_is_only_a_warning(import_feeds):
    result = import_feeds(FIRST, {"202": "E 08:50, W 09:10"})
    assert result["trains"] == 1
    assert result["warnings"][0].startswith("Nothing is taken from")


def test_plans_are_imported_and_their_changes_applied(perron, tmp_path, out):
    plans = write_plans(tmp_path / "plans", planned(1, "08:00", "08:02", "3"))
    assert perron("import", plans, "--out", out).out.startswith("Mittelstadt, 2024-05-14: calls 1")
    (tmp_path / "news").write_bytes(document(change(1, {"ct": "08:09"})))
    (train,) = perron("check", out, "--realtime", tmp_path / "news", "--json").json["trains"]
    assert train["arrival"] == "08:09:00"


def test_a_new_day_keeps_the_layout_and_the_corrections(perron, tmp_path, out):
    def import_plans(*stops):
        plans = write_plans(tmp_path / "plans", *stops)
        warnings = perron("import", plans, "--out", out, "--json").json["warnings"]
        assert not any("every track is taken to reach" in warning for warning in warnings)
        return load_station(out)[0]

    save_station(out, layout := through_station().laid_out().station)
    first = planned(1, "08:00", None, "1", {"ppth": "Eastby"})
    monday = import_plans(first)
    assert monday.train("1").from_line.startswith("Eastby")
    tracks = tuple(replace(track, length=333) for track in monday.tracks)
    save_station(
        out, replace(monday, tracks=tracks, trains=(replace(monday.trains[0], length=90),))
    )
    tuesday = import_plans(first, planned(2, None, "10:00", "2", dp={"ppth": "Eastby"}))
    assert (tuesday.tracks, {*tuesday.routes}) == (tracks, {*layout.routes})
    assert [train.length for train in tuesday.trains] == [90, None]


def test_a_layout_keeps_the_stop_ids_that_a_live_feed_needs(import_feeds, out):
    save_station(out, through_station().laid_out().station)
    import_feeds(FIRST)
    assert {stop.id: stop.track for stop in load_station(out)[0].stops}["M2"] == "2"


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (delivery(), "it is a live feed"),
        ("<osm/>", "it is a map"),
        ("train,arrival", "no timetable that Perron reads"),
        ("", "the file is empty"),
        (None, "no such file"),
    ],
)
def test_what_is_no_timetable_is_named(perron, tmp_path, out, content, complaint):
    if content is not None:
        (tmp_path / "thing").write_text(content)
    outcome = perron("import", tmp_path / "thing", "--out", out)
    assert (outcome.status, out.exists()) == (2, False)
    assert "thing: " in outcome.err
    assert complaint in outcome.err


def test_a_feed_of_many_stations_needs_a_name(perron, tmp_path, out):
    assert "say which station" in perron("import", write_feed(tmp_path), "--out", out).err
