import pytest

from railway.station.fit import why_unfit
from railway.station.stock import stock_of
from storage.realtime.fetch import Source
from storage.realtime.reports import read_feed
from storage.station.read import load_station
from tests.miniature import at


@pytest.fixture
def imported(perron, public_data, tmp_path):
    def result(*sources, options=()):
        paths = (public_data / source for source in sources)
        counts = perron("import", *paths, *options, "--out", tmp_path, "--json").json
        return counts, load_station(tmp_path)[0]

    return result


@pytest.fixture
def read(public_data):
    return lambda station, file: read_feed(station, Source(str(public_data / file)))


def test_koeln_has_two_trains_on_a_track_and_no_portions(imported):
    counts, station = imported("iris/koeln/plan")
    assert (counts["calls"], counts["trains"], counts["tracks"]) == (204, 204, 11)
    assert any(track.shared for track in station.tracks)
    assert not any(train.continues_as for train in station.trains)


@pytest.mark.parametrize("map_first", [True, False])
def test_koeln_fits_its_map(perron, imported, read, public_data, tmp_path, map_first):
    if not map_first:
        imported("iris/koeln/plan")
    map = public_data / "osm" / "koeln.osm.pbf"
    perron("import-layout", map, "--station", "Köln Hauptbahnhof", "--out", tmp_path)
    station = imported("iris/koeln/plan")[1] if map_first else load_station(tmp_path)[0]
    conflicts = perron("check", tmp_path, "--json").json["conflicts"]
    assert (len(station.tracks), len(station.trains)) == (11, 204)
    assert len({train for conflict in conflicts for train in conflict["trains"]}) <= 8
    reports = read(station, "iris/koeln/fchg.xml").reports
    moved = [(station.train(name), each.track) for name, each in reports.items() if each.track]
    assert len(moved) == 8
    assert not any(why_unfit(station, stock_of(station, train.name), to) for train, to in moved)


def test_duisburg_runs_over_midnight(imported, read):
    counts, station = imported("iris/duisburg")
    assert counts["calls"] == 164
    assert max(train.time for train in station.trains) > at("25:00")
    assert station.train("30075").continues_as == ("10035",)
    assert set(station.train("419").continues_as) == {"40419", "61419"}
    assert len(read(station, "iris/duisburg/fchg.xml").reports) > 60


def norway(name):
    feeds = (f"siri/{operator}-gtfs.zip" for operator in ("nsb", "flt", "gjb"))
    return *feeds, ("--station", name, "--date", "2018-08-28")


def test_oslo_has_three_operators_and_its_capture_finds_them_all(imported, read):
    *feeds, options = norway("Oslo S")
    counts, station = imported(*feeds, options=options)
    reading = read(station, "siri/norway-2018-08-28.xml.gz")
    assert counts["calls"] == 644 + 218 + 58
    # Of 81 calls, five are cancelled trains that the timetables lack, and one is a Swedish train.
    assert (len(reading.reports), [train.name for train in reading.trains]) == (76, ["624"])


def test_freight_comes_from_the_capture(imported, read):
    feed, *_, options = norway("Elverum stasjon")
    reading = read(imported(feed, options=options)[1], "siri/norway-2018-08-28.xml.gz")
    assert "Freight" in {train.category for train in reading.trains}


def test_cl_has_empty_and_passing_trains(imported):
    options = "--station", "CL", "--date", "2021-07-07"
    counts, station = imported("cif/ni-railways-2021.cif.gz", options=options)
    assert (counts["calls"], counts["trains"], counts["tracks"]) == (271, 271, 4)
    assert sum(train.category == "ECS" for train in station.trains) == 36
    assert sum(train.arrival == train.departure for train in station.trains) == 2
