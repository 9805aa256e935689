"""Deutsche Bahn's plans and changes, and SIRI, with elements lost, repeated, moved or misfilled."""

import copy
from pathlib import Path
from random import Random
from xml.etree.ElementTree import Element, fromstring, tostring

from benchmarks.spoiling.common import ODD_TEXTS, check_works, damaged, spoil
from desk.day.events import FeedRead
from desk.day.gate import admit
from desk.importing import Sources
from railway.errors import InputError
from railway.judging.judge import evaluate
from railway.running.situation import Situation
from railway.station.model import Station
from storage.realtime.fetch import Source
from storage.realtime.reports import read_feed
from tests.feeds import imported
from tests.formats import call_id, change, delivery, document, journey, planned, siri_call, tags

_VALUES = (
    *ODD_TEXTS, "true", "c", "cancelled", "0001010000", "9912312359", "2405150800", "2405132359",
    "2403310230", "2024-05-20T08:00:00", "1971-01-01T00:00:00Z", "2199-12-31T23:59:59-23:59",
)  # fmt: skip
_PLANS = document(
    planned(1, "08:00", "08:02", "3", dp={"wings": call_id(5)[:-2]}),
    planned(2, "09:00", None, "4", ar={"tra": call_id(3)}),
    planned(3, None, "09:15", "4 A-C", dp={"l": "7", "hi": "0"}),
    planned(4, "23:58", "24:05", "5"),
    planned(5, None, "08:02", "3"),
)
_CHANGES = document(
    change(1, {"ct": "08:10", "cp": "5"}, {"ct": "08:20", "cs": "p"}, '<m ts="2405140700"/>'),
    change(2, {"ct": "09:30", "tra": call_id(4)}),
    change(3, None, {"cs": "c"}),
    planned(9, "10:00", "10:02", "4", ar={"ps": "a"}),
)
_LATE = {"AimedArrivalTime": "08:00", "ExpectedArrivalTime": "08:06", "StopPointName": "Město"}
_SIRI = delivery(
    journey("101", siri_call("M1", ArrivalPlatformName="2", DepartureStatus="onTime", **_LATE)),
    journey("102", siri_call("E", "Recorded", ActualDepartureTime="08:55"), Cancellation="false"),
    journey("201", siri_call("M3", ArrivalStopAssignment=tags(ExpectedQuayRef="M2"))),
    journey(
        "999", siri_call("W", AimedDepartureTime="07:50"), siri_call("M2", **_LATE),
        ExtraJourney="true", VehicleMode="rail", LineRef="R",
        FramedVehicleJourneyRef=tags(DataFrameRef="2024-05-14"),
    ),
).replace(' xmlns="http://www.siri.org.uk/siri"', "").encode()  # fmt: skip


def try_plans(chance: Random, folder: Path) -> None:
    sources = Sources([_write_spoilt(chance, _PLANS, folder)])
    contents = sources.contents()
    station = sources.station(date=chance.choice(contents.dates), ladder=chance.random() < 0.3)
    check_works(station.station, folder)


def try_changes(chance: Random, folder: Path) -> None:
    (folder / "plan.xml").write_bytes(_PLANS)
    station = Sources([folder / "plan.xml"]).station().station
    _follow(station, _write_spoilt(chance, _CHANGES, folder))


def try_siri(chance: Random, folder: Path) -> None:
    _follow(imported(folder).station, _write_spoilt(chance, _SIRI, folder))


def _follow(station: Station, file: Path) -> None:
    reading = read_feed(station, Source(str(file)))
    try:
        day = admit(Situation(station), FeedRead(reading.reports, reading.trains, reading.tracks))
    except InputError as error:
        raise AssertionError("the desk refuses what was read") from error
    evaluate(day)


def _write_spoilt(chance: Random, data: bytes, folder: Path) -> Path:
    root = spoil(chance, fromstring(data), (_fill, _fill, _fill, _fill, _drop, _copy))
    # XML cannot hold a nought, so it would only ever be refused.
    (file := folder / "spoilt.xml").write_bytes(damaged(chance, tostring(root).replace(b"\0", b"")))
    return file


def _fill(chance: Random, root: Element) -> None:
    """With an odd value, or with one from elsewhere in the document."""
    held = [
        (each, name) for each in root.iter() for name in (*each.attrib, *[""] * bool(each.text))
    ]
    if not held:
        return
    (element, name), (other, its_name) = chance.choices(held, k=2)
    alike = [each.get(name, each.text or "") for each, own in held if own == name]
    value = chance.choice(chance.choice((_VALUES, alike, [other.get(its_name, other.text or "")])))
    if name:
        element.set(name, value)
    else:
        element.text = value


def _drop(chance: Random, root: Element) -> None:
    element = chance.choice([*root.iter()])
    if element.attrib and chance.random() < 0.7:
        del element.attrib[chance.choice([*element.attrib])]
    elif len(element):
        element.remove(chance.choice([*element]))


def _copy(chance: Random, root: Element) -> None:
    """To beside itself, or into any other element."""
    if parents := [each for each in root.iter() if len(each)]:
        parent = chance.choice(parents)
        child = copy.deepcopy(chance.choice([*parent]))
        chance.choice((parent, parent, chance.choice(parents))).append(child)
