from dataclasses import replace

import pytest

from desk.day.events import FeedRead
from desk.importing import Sources
from railway.judging.cost import stock_price
from railway.judging.judge import Judge, evaluate
from railway.judging.relinking import relinked
from railway.running.diagram import stock_today
from railway.running.situation import Report, Situation
from storage.realtime.fetch import Source
from storage.realtime.reports import read_feed
from tests.formats import call_id, change, document, planned, write_plans
from tests.miniature import at

CANCELLED = {"cs": "c"}


@pytest.fixture
def station(tmp_path):
    stops = (
        planned(1, "08:00", "08:02", "3"),
        planned(2, "09:00", None, "4"),
        planned(3, None, "09:15", "4"),
        planned(4, None, "09:40", "5"),
    )
    return Sources([write_plans(tmp_path / "plans", *stops)]).station().station


@pytest.fixture
def read(station, tmp_path):
    def reading(*stops):
        (tmp_path / "fchg.xml").write_bytes(document(*stops))
        return read_feed(station, Source(str(tmp_path / "fchg.xml")))

    return reading


@pytest.mark.parametrize(
    ("arrival", "departure", "report"),
    [
        ({"ct": "08:10"}, {"ct": "08:20"}, Report(10 * 60, 18 * 60)),
        ({"cp": "5"}, {"cp": "5"}, Report(track="5")),
        ({"cp": "5 A-C"}, None, Report(track="5")),
        (CANCELLED, CANCELLED, Report(cancelled=True, skipping_trips=(call_id(1),))),
        (CANCELLED, {"cs": "p"}, Report(starts_here=True)),
        ({"ct": "08:05"}, CANCELLED, Report(5 * 60, ends_here=True)),
        ({"cs": "p"}, {"cs": "p"}, Report()),
    ],
)
def test_a_change_is_a_report(read, arrival, departure, report):
    assert read(change(1, arrival, departure)).reports == {"1": report}


def test_the_newest_message_dates_a_capture(read):
    stop = change(1, {"ct": "08:10"}, label='<m ts="2405140741"/><m ts="2405140712"/>')
    assert read(stop).clock == at("07:41")


def test_only_a_change_with_its_own_plan_adds_a_train(read):
    extra = planned(9, "10:00", "10:02", "3", {"ps": "a", "ct": "10:05"}, category="IC")
    reading = read(extra, change(8, {"ct": "12:00"}))
    (train,) = reading.trains
    assert (train.name, train.category, train.track, train.arrival) == ("9", "IC", "3", at("10:00"))
    assert (train.from_line, train.to_line) == ("Vorort in", "Ostheim out")
    assert reading.reports["9"].delay == 5 * 60


def test_an_added_turnround_may_be_on_a_track_that_the_timetable_lacks(read):
    reading = read(
        planned(8, "10:00", None, "7", {"ps": "a", "tra": call_id(9)}),
        planned(9, None, "10:50", "7", dp={"ps": "a"}),
    )
    assert [train.continues_as for train in reading.trains] == [("9",), ()]
    assert [track.name for track in reading.tracks] == ["7"]


def test_a_train_added_in_anothers_slot_is_part_of_it_unless_it_replaces_it(read):
    extra = planned(9, "08:00", "08:02", "3", {"ps": "a"})
    assert not read(extra).trains
    assert "9 = 1" in read(extra).warnings[0]
    assert [train.name for train in read(extra, change(1, CANCELLED, CANCELLED)).trains] == ["9"]


def test_a_changed_stock_link_holds_until_the_dispatcher_chooses_otherwise(station, read):
    def sources(situation):
        return [stock_today(situation, name).formed_from.get(name, ()) for name in "34"]

    reading = read(change(4, dp={"tra": call_id(2), "cp": "4"}))
    assert reading.reports["4"] == Report(track="4", formed_from=("2",))
    situation = FeedRead(reading.reports).apply(Situation(station))
    assert sources(situation) == [(), ("2",)]
    assert [each.trains for each in evaluate(situation).shortages] == [("3",)]
    assert stock_price(situation, evaluate(situation).calls["4"]) == 0
    back = relinked(Judge(situation), {"3": "2"})
    assert sources(replace(situation, agreed=back)) == [("2",), ()]


def test_a_link_that_is_timetabled_or_needs_a_shunt_changes_nothing(read):
    reading = read(change(2, {"tra": call_id(3)}), change(4, dp={"tra": call_id(2)}))
    assert {report.formed_from for report in reading.reports.values()} == {None}
