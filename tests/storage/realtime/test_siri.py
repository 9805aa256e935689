import pytest

from railway.errors import InputError
from railway.running.situation import Report
from storage import limits
from storage.realtime.fetch import Source
from storage.realtime.reports import read_feed
from tests.feeds import imported
from tests.formats import delivery, journey, siri_call, tags
from tests.miniature import at

TRIPS = {"101": "W 07:50, M1 08:00-08:02, E 08:10", "OP:Journey:4-202": "E 08:50, M2 09:00"}
LATE = {"AimedArrivalTime": "08:00", "ExpectedArrivalTime": "08:06"}


@pytest.fixture(scope="module")
def station(tmp_path_factory):
    return imported(tmp_path_factory.mktemp("feed"), TRIPS).station


@pytest.fixture
def read(station, tmp_path):
    def reading(*journeys, text=None, encoding="utf-8"):
        (tmp_path / "et.xml").write_text(text or delivery(*journeys), encoding)
        return read_feed(station, Source(str(tmp_path / "et.xml")))

    return reading


@pytest.mark.parametrize(
    ("said", "report"),
    [
        (LATE, Report(6 * 60)),
        ({**LATE, "kind": "Recorded", "ActualArrivalTime": "08:04"}, Report(4 * 60)),
        ({**LATE, "ExpectedDepartureTime": "08:12"}, Report(6 * 60, 10 * 60)),
        ({"ArrivalPlatformName": "2"}, Report(track="2")),
        ({"ArrivalStopAssignment": tags(ExpectedQuayRef="M2")}, Report(track="2")),
        ({"Cancellation": "true"}, Report(cancelled=True, skipping_trips=("101",))),
        ({**LATE, "DepartureStatus": "cancelled"}, Report(6 * 60, ends_here=True)),
        (
            {"Cancellation": "true", "ArrivalStatus": "cancelled", "DepartureStatus": "onTime"},
            Report(starts_here=True),
        ),
    ],
)
def test_a_call_is_a_report(read, said, report):
    assert read(journey("101", siri_call("M1", **said))).reports == {"101": report}


def test_a_cancelled_journey_and_the_time_of_the_delivery(read):
    reading = read(journey("101", Cancellation="true"))
    assert (reading.reports, reading.clock) == ({"101": Report(cancelled=True)}, at("07:00"))
    assert not reading.complete


def test_a_journey_of_another_day_is_not_todays(read):
    def dated(day):
        frame = tags(DataFrameRef=day, DatedVehicleJourneyRef="101")
        return journey("", FramedVehicleJourneyRef=frame, Cancellation="true")

    assert [bool(read(dated(day)).reports) for day in ("2024-05-14", "2024-05-15")] == [True, False]


def test_a_journey_with_only_a_number_is_found(station, read):
    reading = read(
        journey("101:2024-05-14", siri_call("M1", **LATE)),
        journey("x", siri_call("M2", AimedArrivalTime="09:00", ExpectedArrivalTime="09:03"),
                VehicleRef="202"),
    )  # fmt: skip
    assert [reading.reports[train.name].delay for train in station.trains] == [6 * 60, 3 * 60]
    assert not reading.trains


def test_freight_is_added_and_a_bus_is_not(read):
    calls = (
        siri_call("W", AimedDepartureTime="10:00"),
        siri_call("MST", StopPointName="Město", AimedArrivalTime="10:10",
                  ExpectedArrivalTime="10:15", AimedDepartureTime="10:10"),
        siri_call("E", AimedArrivalTime="10:30"),
    )  # fmt: skip
    reading = read(
        journey("4401:2024-05-14", *calls, ServiceFeatureRef="freightTrain", LineRef="G"),
        journey("7", *calls, VehicleMode="bus"),
    )
    (train,) = reading.trains
    assert (train.name, train.category, train.arrival) == ("4401", "Freight", at("10:10"))
    assert (train.from_line, train.to_line) == ("Westby in", "Eastby out")
    assert reading.reports["4401"].delay == 5 * 60


def test_one_faulty_journey_is_named_and_spoils_no_other(read):
    faulty = journey("8", siri_call("M1", **LATE)).replace("T08:06", "T28:06")
    reading = read(faulty, journey("101", siri_call("M1", **LATE)))
    assert "et.xml, journey 8: 2024-05-14T28:06:00+02:00 is not a date" in reading.warnings[0]
    assert reading.reports == {"101": Report(6 * 60)}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_other_encodings(read, encoding):
    assert read(journey("101", siri_call("M1", **LATE)), encoding=encoding).reports


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ('<!DOCTYPE Siri [<!ENTITY a "b">]><Siri>&a;</Siri>', "document type or entities"),
        ('<!DOCTYPE Siri SYSTEM "other.dtd"><Siri/>', "document type or entities"),
        ("<Siri>" + "<a>" * limits.XML_DEPTH, "limit of 50 levels"),
        (delivery()[:-9], "line 1, character .*damaged or cut short"),
        ('<?xml version="1.0" encoding="klingon"?><Siri/>', "encoding"),
        ("<osm/>", "neither SIRI nor"),
        (tags(Siri=tags(ErrorCondition=tags(Description="No access"))), "error: No access"),
    ],
)
def test_bad_xml_is_refused_with_its_cause(read, text, complaint):
    with pytest.raises(InputError, match=f"et.xml.*{complaint}"):
        read(text=text)
