import pytest

from storage.station.read import load_station
from storage.station.write import save_station
from tests.feeds import serving
from tests.maps import NAME, through_station
from tests.miniature import station, train


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def import_layout(perron, tmp_path, out):
    def run(*options, source=None, name=NAME):
        source = source or through_station().write(tmp_path / "map.osm")
        return perron("import-layout", source, "--station", name, "--out", out, *options)

    return run


def test_it_writes_a_station_with_no_trains_and_reports_its_guesses(import_layout, out):
    result = import_layout("--json").json
    made, warnings = load_station(out)
    assert (result["tracks"], result["lines"], made.trains, warnings) == (2, 4, (), [])
    assert (result["routes"], result["sections"]) == (len(made.routes), len(made.sections))
    assert result["warnings"][0] in import_layout().out


def test_the_trains_of_a_station_in_the_folder_are_fitted_and_stay_so(perron, import_layout, out):
    save_station(
        out, station(train("A", "08:00", "08:02", "2", from_line="Westby", to_line="Eastby"))
    )
    import_layout()
    first, _ = load_station(out)
    assert (first.trains[0].from_line, first.trains[0].to_line) == ("Westby B", "Eastby D")
    import_layout()
    assert load_station(out)[0] == first
    assert "not checked against the interlocking" in perron("propose", out).out


def test_a_station_that_cannot_be_read_is_not_written_over(import_layout, out):
    out.mkdir()
    (out / "trains.csv").write_text("train,arrival\nA,soon\n")
    assert import_layout().status == 2
    assert [file.name for file in out.iterdir()] == ["trains.csv"]


@pytest.mark.parametrize("radius", ["0", "-5", "nan", "1e9"])
def test_an_impossible_boundary_is_refused(import_layout, out, radius):
    outcome = import_layout("--radius", radius)
    assert (outcome.status, out.exists()) == (2, False)
    assert "boundary" in outcome.err


def test_the_map_may_come_from_an_overpass_address(import_layout):
    with serving(interpreter=through_station().json) as server:
        assert import_layout("--json", source=f"{server.url}/interpreter").json["tracks"] == 2


@pytest.mark.parametrize(
    ("file", "name", "tracks", "warning"),
    [
        ("london-waterloo.osm.pbf", "London Waterloo", 24, "no entry signal"),
        ("helsinki.osm.pbf", "Helsinki", 19, "cut off"),
        ("bad-hersfeld.osm.pbf", "Bad Hersfeld", 5, "no entry signal"),
        ("milano-centrale.osm.pbf", "Milano Centrale", 24, "no number"),
        ("frankfurt-hbf-truncated.osm.pbf", "Frankfurt (Main) Hauptbahnhof", 25, "cut off"),
        ("st-poelten-overpass.json.gz", "48.208,15.624", 7, "No platform is mapped"),
    ],
)
def test_real_maps(import_layout, public_data, file, name, tracks, warning):
    result = import_layout("--json", source=public_data / "osm" / file, name=name).json
    assert result["tracks"] == tracks
    assert any(warning in each for each in result["warnings"])


def test_at_koeln_the_western_suburban_lines_reach_only_their_own_tracks(
    import_layout, public_data, out
):
    import_layout(source=public_data / "osm" / "koeln.osm.pbf", name="Köln Hauptbahnhof")
    made, _ = load_station(out)
    assert [track.name for track in made.tracks] == [str(n) for n in range(11, 0, -1)]
    suburban = made.closable_lines["Köln Hansaring"]
    assert {route.track for route in made.routes if route.line in suburban} == {"10", "11"}
    assert max(len(route.name) for route in made.routes) < 16
