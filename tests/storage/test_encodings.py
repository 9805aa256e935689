"""Every reader takes a file as Windows saves it, whatever the file declares of itself."""

import pytest

from desk.importing import Sources, import_station
from railway.errors import InputError
from storage.dzn import read_instance
from storage.osm.read import read_map
from storage.realtime.fetch import FetchError, Source, fetch
from storage.realtime.reports import read_feed
from tests import feeds
from tests.formats import DATE, change, cif, document, planned, schedule
from tests.maps import through_station

DECLARATION = "<?xml version='1.0' encoding='UTF-8'?>\n"
SCHEDULES = cif(schedule("A00001", "1A01", "WEST 0750", "MIDTOWN 0800/0801H 1", "EAST 0830"))
PLAN = document(planned(1, "08:00", "08:02", "3"), station="Köln").decode()
INSTANCE = """b_edge = [1]; b_dur = [5]; b_start_offset = [0]; b_stop = [true];
r_dwell_min = [2]; r_dur_min = [5]; r_block_start = [1]; r_block_end = [1];
t_name = ["Köln"]; t_type = [pass]; t_est = [0]; t_routes = [{1}];"""


@pytest.fixture(params=["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def encoding(request):
    return request.param


@pytest.fixture
def both(tmp_path, encoding):
    """What a reader makes of a text in UTF-8, and of the same in the other encoding."""

    def read(reader, text):
        for each in ("utf-8", encoding):
            (tmp_path / "file").write_text(text, each)
            yield reader(tmp_path / "file")

    return read


def test_cif(both):
    plain, other = both(lambda file: Sources([file]).station("MTC", DATE), SCHEDULES)
    assert other == plain


@pytest.mark.parametrize("opening", ["", "\n", DECLARATION], ids=["bare", "gap", "declared"])
def test_plans(both, opening):
    plain, other = both(lambda file: Sources([file]).station(), opening + PLAN)
    assert (other, other.station.settings.name) == (plain, "Köln")


def test_changes(both, tmp_path):
    (tmp_path / "plan.xml").write_text(PLAN, "utf-8")
    station = Sources([tmp_path / "plan.xml"]).station().station
    text = DECLARATION + document(change(1, {"ct": "08:07"}), station="Köln").decode()
    plain, other = both(lambda file: read_feed(station, Source(str(file))), text)
    assert (other, other.reports["1"].delay) == (plain, 7 * 60)


def test_a_map(both):
    plain, other = both(read_map, DECLARATION + through_station().xml.decode())
    assert other == plain


def test_a_benchmark_instance(both):
    plain, other = both(read_instance, INSTANCE)
    assert other == plain


def test_gtfs(tmp_path, encoding):
    plain = feeds.imported(tmp_path)
    tables = {name: text.encode(encoding) for name, text in feeds.feed_tables().items()}
    assert import_station(feeds.write_feed(tmp_path, tables), "Město", DATE) == plain


def test_a_web_page_is_no_feed(encoding):
    with (
        feeds.serving(live="<html>Sign in".encode(encoding)) as server,
        pytest.raises(FetchError, match="a web page"),
    ):
        fetch(Source(f"{server.url}/live"))


def test_a_document_type_is_refused(tmp_path, encoding):
    (tmp_path / "plan.xml").write_text(f'<!DOCTYPE timetable [<!ENTITY a "b">]>{PLAN}', encoding)
    with pytest.raises(InputError, match="document type or entities"):
        Sources([tmp_path])
