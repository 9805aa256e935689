import datetime
import gzip

import pytest

from desk.importing import Sources
from railway.errors import InputError
from railway.judging.judge import evaluate
from railway.running.situation import Situation
from tests.formats import DATE, call_id, change, document, planned, write_plans
from tests.miniature import at


@pytest.fixture
def imported(tmp_path):
    return lambda *stops, date=None: Sources([write_plans(tmp_path, *stops)]).station(date=date)


def wings(number):
    return {"wings": call_id(number).removesuffix("-2")}


def test_plans_need_no_name_or_date(imported):
    station = imported(planned(1, "08:00", "08:02", "3"), planned(2, None, "09:00", "4")).station
    first, second = station.trains
    assert (station.settings.date, station.settings.timezone) == (DATE, "Europe/Berlin")
    assert (first.arrival, first.departure, first.track) == (at("08:00"), at("08:02"), "3")
    assert (first.from_line, first.to_line, first.origin) == (
        "Vorort in",
        "Ostheim out",
        "Westheim",
    )
    assert (second.arrival, second.category) == (None, "RE")


def test_a_call_in_two_hours_counts_once_and_changes_are_passed_over(tmp_path):
    stop = planned(1, "08:59", "09:01", "3")
    (tmp_path / "08.xml").write_bytes(document(stop))
    (tmp_path / "09.xml.gz").write_bytes(gzip.compress(document(stop)))
    (tmp_path / "10.xml").write_text("<timetable />")
    (tmp_path / "fchg.xml").write_bytes(document(planned(2, "09:30", None, "3", {"ct": "09:40"})))
    assert Sources([tmp_path]).station().calls == 1


def test_an_express_takes_the_line_of_the_trains_that_share_its_track(imported):
    direct = {"ppth": "Westheim"}
    stopping = planned(1, "08:00", None, "3")
    shared = imported(stopping, planned(2, "09:00", None, "3", direct)).station
    apart = imported(stopping, planned(2, "09:00", None, "7", direct)).station
    assert [each.train("2").from_line for each in (shared, apart)] == ["Vorort in", "Westheim in"]


def test_a_stock_link_holds_for_longer_than_a_guess_would(imported):
    link = {"tra": call_id(2)}
    station = imported(
        planned(1, "08:00", None, "3", link), planned(2, None, "09:30", "3"),
        planned(3, "10:00", None, "3"), planned(4, None, "11:30", "3"),
    ).station  # fmt: skip
    assert [train.continues_as for train in station.trains] == [("2",), (), (), ()]


def test_wings_run_coupled(imported):
    station = imported(
        planned(1, "08:00", "08:05", "3", wings(2), category="EN"),
        planned(2, "08:00", "08:05", "3", wings(1)),
        planned(3, "09:00", None, "3", wings(4)),
        planned(4, "09:00", None, "3"),
    ).station
    assert [(t.name, t.continues_as) for t in station.trains] == [
        ("1", ("2",)), ("2", ()), ("3+4", ()),
    ]  # fmt: skip
    assert not evaluate(Situation(station)).conflicts


def test_unrelated_trains_on_one_track_share_it(imported):
    station = imported(
        planned(1, "08:00", "08:10", "3"), planned(2, "08:04", None, "3", category="ICE")
    ).station
    assert station.track("3").shared
    assert not any(train.continues_as for train in station.trains)


def test_the_small_hours_end_the_day_before(imported):
    night = planned(1, "23:50", "23:52", "3"), planned(2, "24:20", "24:22", "3")
    alone = imported(*night)
    assert (alone.calls, alone.station.train("2").arrival) == (2, at("24:20"))
    week = *night, planned(3, "32:00", "32:02", "3")
    assert imported(*week, date=DATE).calls == 1
    assert imported(*week, date=DATE + datetime.timedelta(1)).calls == 2
    with pytest.raises(InputError, match=r"which date.*2024-05-14 to 2024-05-15"):
        imported(*week)


def test_buses_are_left_out(imported):
    result = imported(planned(1, "08:00", None, "3"), planned(2, "08:00", None, "", category="Bus"))
    assert [train.name for train in result.station.trains] == ["1"]
    assert "These are buses, so they are left out: 2." in result.warnings


@pytest.mark.parametrize(
    ("stops", "complaint"),
    [
        (['<s id="7-8-9"><ar pt="2413140800"/></s>'], r"plan.xml, stop 7-8-9: 2413140800 is not a"),
        (['<s><ar pt="2405140800"/></s>'], "plan.xml, stop .: it has no id"),
        ([planned(1, "08:00", None, "3"), '<s id="7"/>'], "stop 7: it has no planned time"),
        ([planned(1, "08:00", "40:00", "3")], "more than a day apart"),
        ([change(1, {"ct": "08:00"})], "no planned calls"),
        (["\n<s>"], r"plan.xml, line 2, character \d+: the XML is damaged"),
    ],
)
def test_a_fault_names_its_file_place_and_cause(imported, stops, complaint):
    with pytest.raises(InputError, match=complaint):
        imported(*stops)
