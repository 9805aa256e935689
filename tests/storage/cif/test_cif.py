import datetime
import gzip
import lzma
import zipfile

import pytest

from desk.importing import Sources
from railway.errors import InputError
from tests.formats import DATE, association, cif, schedule
from tests.miniature import at

TODAY = "240514240514"


def through(uid="A00001", headcode="1A01", call="0800/0801H 1", **details):
    return schedule(uid, headcode, "WEST 0750", f"MIDTOWN {call}", "EAST 2330", **details)


def ending(uid, time, **details):
    return schedule(uid, uid[-4:], "WEST 0500", f"MIDTOWN {time} 1", **details)


def starting(uid, time, **details):
    return schedule(uid, uid[-4:], f"MIDTOWN {time} 1", "EAST 2330", **details)


@pytest.fixture
def imported(tmp_path):
    def result(*records, name="MIDTOWN", date=DATE, text=None, **options):
        (tmp_path / "full.cif").write_text(text or cif(*records))
        return Sources([tmp_path]).station(name, date, **options)

    return result


@pytest.mark.parametrize("name", ["midtown", "Midtown Central", "MTC"])
def test_a_call_has_its_half_minute_platform_and_stock(imported, name):
    (train,) = imported(through(), name=name).station.trains
    assert (train.name, train.track, train.stock_type) == ("1A01", "1", "EMU350")
    assert (train.arrival, train.departure) == (at("08:00"), at("08:01") + 30)


def test_an_overlay_or_a_cancellation_replaces_the_permanent_schedule_on_its_days(imported):
    records = (
        through(call="0810/0811 2", kind="O", days=TODAY),
        through(),
        through("A00002", "1A02", "0900/0901 1"),
        schedule("A00002", "    ", kind="C", days=TODAY),
        through("A00003", "1A03", "1000/1001 1"),
        schedule("A00003", "1A03", "WEST 0950", "EAST 1020", kind="O", days=TODAY),
    )
    today, tomorrow = (
        [(t.name, t.track) for t in imported(*records, date=date).station.trains]
        for date in (DATE, DATE + datetime.timedelta(1))
    )
    assert today == [("1A01", "2")]
    assert tomorrow == [("1A01", "1"), ("1A02", "1"), ("1A03", "1")]


def test_an_update_revises_and_deletes_whatever_the_order_of_the_files(imported, tmp_path):
    update = through(call="0800/0801 4", action="R"), schedule("A00002", "    ", action="D")
    (tmp_path / "a.cif").write_text(cif(*update, extracted="020524", update=True))
    assert any("is an update" in w for w in Sources([tmp_path]).station("MTC", DATE).warnings)
    result = imported(through(), through("A00002", "1A02", "0900/0901 1"))
    assert [(train.name, train.track) for train in result.station.trains] == [("1A01", "4")]


def test_passing_and_empty_trains_count_and_make_no_connections(imported):
    result = imported(
        ending("A05E01", "0754", category="EE"),
        schedule("A00002", "1A02", "NORTH 0700", "MIDTOWN 0755H 2", "SOUTH 0900"),
        schedule("A00003", "2A03", "MIDTOWN 0805 3", "EAST 0900"),
        through("A00004", "0B00", category="BR"),
        connections=True,
    )
    empty, passing, _ = result.station.trains
    assert (result.calls, result.station.connections) == (3, ())
    assert (empty.category, empty.passengers, result.station.weight(empty)) == ("ECS", 0, 0.5)
    assert passing.arrival == passing.departure == at("07:55") + 30


def test_line_codes_are_line_tracks(imported):
    station = imported(
        schedule("A00001", "1A01", "WEST 0750 1 FL", "MIDTOWN 0800/0801 1 SL", "EAST 0900"),
        schedule("A00002", "1A02", "WEST 0850 1 SL", "MIDTOWN 0900/0901 2", "EAST 1000"),
        schedule("A00003", "1A03", "WEST 0950", "MIDTOWN 1000/1001 1", "EAST 1100"),
    ).station
    assert [(train.from_line, train.to_line) for train in station.trains] == [
        ("WEST FL in", "EAST SL out"), ("WEST SL in", "EAST out"), ("WEST FL in", "EAST SL out"),
    ]  # fmt: skip
    assert station.line("WEST FL in").group == station.line("WEST SL in").group


def test_the_ends_of_a_platform_are_sectors_of_it(imported):
    station = imported(through(), through("A00002", "1A02", "0900/0901 1N")).station
    assert station.track("1N").part_of == "1"


def test_associations_are_turnrounds_splits_and_joins(imported):
    station = imported(
        association("A01A01", "A01A02", "NP"), ending("A01A01", "0600"), starting("A01A02", "0730"),
        association("A02A01", "A02A02", "VV"), through("A02A01", "2A01", "0900/0905 1"),
        starting("A02A02", "0915"),
        association("A03A01", "A03A02", "JJ"), through("A03A01", "3A01", "1100/1105 1"),
        ending("A03A02", "1050"),
        association("A04A01", "A04A02", "NP"), association("A04A01", "A04A02", "", "C", "", TODAY),
        ending("A04A01", "1300"), starting("A04A02", "1430"),
    ).station  # fmt: skip
    links = {train.name: train.continues_as for train in station.trains if train.continues_as}
    assert links == {"1A01": ("1A02",), "2A01": ("2A02",), "3A02": ("3A01",)}


def test_a_train_runs_past_midnight_and_hands_over_to_the_next_days(imported):
    result = imported(
        association("A01A01", "A01A02", "NP", when="N"),
        schedule("A01A01", "1A01", "WEST 2340", "MIDTOWN 0010 1"),
        starting("A01A02", "0200"),
    )
    assert [(t.name, t.time, t.continues_as) for t in result.station.trains] == [
        ("1A01 (-1d)", at("00:10"), ("1A02",)), ("1A02", at("02:00"), ()),
        ("1A01", at("24:10"), ()),
    ]  # fmt: skip
    assert result.calls == 2


def test_a_change_en_route_names_the_train_from_there(imported):
    text = through().replace("LIMID", "CRMIDTOWN XX1Z99\nLIMID")
    assert [(t.name, t.category) for t in imported(text).station.trains] == [("1Z99", "XX")]


def test_it_is_told_by_its_content_however_it_is_packed(tmp_path):
    data = cif(through()).replace("\n", "\r\n").encode()
    (tmp_path / "a").write_bytes(gzip.compress(data))
    (tmp_path / "b").write_bytes(lzma.compress(data))
    with zipfile.ZipFile(tmp_path / "c.zip", "w") as archive:
        archive.writestr("TTIS.MCA", data)
    assert [Sources([f]).station("MTC", DATE).calls for f in tmp_path.iterdir()] == [1, 1, 1]
    (tmp_path / "a").write_bytes(gzip.compress(data)[:-20])
    with pytest.raises(InputError, match="a: its packing is damaged"):
        Sources([tmp_path / "a"]).station("MTC", DATE)


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("0801H", "0861H", "line 5: 0861H is not a time"),
        ("240531", "241331", "line 3: .* is not two dates"),
        ("ZZ", "", "line 6: the file is cut short"),
        ("LTEAST", "QQEAST", "line 6: QQ is no kind of CIF record"),
        ("LTEAST", "LIEAST", "line 3: the schedule must begin with an LO"),
        ("BSN", "TDN", "line 4: this LO record belongs to no schedule"),
        ("\nLO", " " * 200, "line 3: it is far longer"),
    ],
)
def test_a_fault_names_its_file_line_and_cause(imported, old, new, complaint):
    with pytest.raises(InputError, match=f"full.cif, {complaint}"):
        imported(text=cif(through()).replace(old, new))


def test_an_empty_file_is_called_so(tmp_path):
    (tmp_path / "full.cif").touch()
    with pytest.raises(InputError, match="the file is empty"):
        Sources([tmp_path / "full.cif"])


def test_an_unknown_name_or_date_gets_the_nearest(imported):
    with pytest.raises(InputError, match="nearest: MIDTOWN CENTRAL"):
        imported(through(), name="Midtwon Central")
    with pytest.raises(InputError, match="2024-05-01 to 2024-05-31"):
        imported(through(), date=datetime.date(2024, 7, 1))


def test_times_that_keep_running_backwards_are_refused_at_their_line(imported):
    calls = "WEST 1200", "NORTH 1000", "SOUTH 0800", "MIDTOWN 0600 1"
    with pytest.raises(InputError, match="line 7: the schedule's times run backwards"):
        imported(schedule("A00001", "1A01", *calls))


def test_a_crowd_of_trains_is_blamed_on_the_file(imported):
    with pytest.raises(InputError, match=r"full\.cif: more than the limit of 30 trains .* 08:00"):
        imported(*(through(f"A{n:05}", f"{n:04}") for n in range(31)))


def test_a_timing_point_with_no_id_is_no_stop_of_a_live_feed(imported):
    nameless, east = (f"TI{id:16}EASTBY" for id in ("", "EAST"))
    station = imported(nameless, east, through().replace("LOWEST", "LO    ")).station
    assert [stop.id for stop in station.stops] == ["MIDTOWN"]


@pytest.mark.parametrize("limit", ["CIF_RECORDS", "FEED_KEPT_ROWS", "SOURCE_FILES"])
def test_a_source_past_a_limit_is_refused(imported, monkeypatch, limit):
    monkeypatch.setattr(f"storage.limits.{limit}", 0)
    with pytest.raises(InputError, match="more than the limit of 0"):
        imported(through(), "\n" * 20_000)
