import gzip
import json
from urllib.parse import parse_qs, urlsplit

import pytest

from desk.layout import Corrections, MappedStation, lay_out
from railway.errors import InputError, PerronError
from storage import limits
from storage.osm.read import fetch_map, overpass_query, read_map
from tests.feeds import serving
from tests.maps import NAME, through_station

ENTITY = b'<?xml version="1.0"?><!DOCTYPE osm [<!ENTITY a "b">]><osm version="0.6">&a;</osm>'


def station_of(survey):
    return lay_out(MappedStation(survey, NAME).plan(Corrections())).station


@pytest.mark.parametrize("suffix", [".osm.pbf", ".osm", ".json"])
def test_every_format_gives_the_same_station_whatever_the_file_is_called(tmp_path, suffix):
    path = through_station().write(tmp_path / f"map{suffix}").rename(tmp_path / "download")
    assert station_of(read_map(path)) == through_station().laid_out().station


@pytest.mark.parametrize(
    ("form", "encoding"), [("json", "utf-16"), ("xml", "utf-16"), ("xml", "windows-1252")]
)
def test_a_map_may_be_saved_as_windows_saves_it(tmp_path, form, encoding):
    text = getattr(through_station(), form).decode().replace("Westby", "Münster")
    declared = f'<?xml version="1.0" encoding="{encoding}"?>' * (form == "xml")
    (tmp_path / "map").write_text(declared + text, encoding)
    assert station_of(read_map(tmp_path / "map")).lines[0] == "Münster A"


def test_an_element_of_no_known_type_is_not_passed_over(tmp_path):
    (tmp_path / "map").write_bytes(through_station().json.replace(b'"node"', b'"Node"', 1))
    with pytest.raises(InputError, match=r"'Node' - at `\$.elements"):
        read_map(tmp_path / "map")


def test_a_map_may_be_in_gzip_and_have_the_negative_numbers_of_an_editor(tmp_path):
    xml = through_station().xml.replace(b' id="', b' id="-').replace(b' ref="', b' ref="-')
    (tmp_path / "map.osm.gz").write_bytes(gzip.compress(xml))
    assert station_of(read_map(tmp_path / "map.osm.gz")).lines[0] == "Westby A"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the file is empty"),
        (b"a map", "not .osm.pbf"),
        (b"track,platform", "not .osm.pbf"),
        (b'<osm version="0.6">\n<node id="1"', "line 2"),
        (b'<osm version="0.6"><node id="1" lat="north" lon="1"/></osm>', "north"),
        (ENTITY, "entities"),
        (b'{"elements": [{"type": "node", "id": "one"}]}', r"elements\[0\].id"),
        (b'{"elements": [{"type": "node", "id": 7, "lat": 99, "lon": 0}]}', "node 7"),
        (b'{"elements": [], "remark": "runtime error: timed out"}', "timed out"),
        (b'{"elements": []}', "no railway tracks"),
        (b"\0\0\0\x0e\x0a\x09OSMHeader\x18\x7f", "cannot be read as a map"),
    ],
)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(tmp_path, content, cause):
    (tmp_path / "bad.map").write_bytes(content)
    with pytest.raises(InputError, match=f"bad.map.*{cause}"):
        read_map(tmp_path / "bad.map")


@pytest.mark.parametrize("limit", ["MAP_BYTES", "MAP_NODES"])
def test_a_map_past_a_limit_is_refused(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 10)
    with pytest.raises(InputError, match="limit"):
        read_map(through_station().write(tmp_path / "map.osm.pbf"))


def test_overpass_is_asked_for_the_railway_round_the_name():
    asked = []

    def reply(handler):
        asked.extend(parse_qs(urlsplit(handler.path).query)["data"])
        handler.send_response(200)
        handler.end_headers()
        handler.wfile.write(through_station().json)

    with serving(interpreter=reply) as server:
        survey = fetch_map(f"{server.url}/interpreter", NAME)
    assert station_of(survey) == through_station().laid_out().station
    assert f'["name"="{NAME}"]' in asked[0]


def test_a_name_cannot_break_out_of_the_query_and_coordinates_need_no_name():
    assert r'["name"="a\"];b"]' in overpass_query('a"];b')
    assert "(around:3000,48.2,15.6)" in overpass_query("48.2, 15.6")


@pytest.mark.parametrize(
    ("reply", "cause"), [(429, "429"), (json.dumps({"elements": []}).encode(), "knows no station")]
)
def test_a_server_that_has_no_map_is_explained(reply, cause):
    with serving(interpreter=reply) as server, pytest.raises(PerronError, match=cause):
        fetch_map(f"{server.url}/interpreter", NAME)
