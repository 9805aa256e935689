"""A SIRI Estimated Timetable, as plain updates."""

import datetime
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from railway.errors import Fault, InputError
from railway.matching.updates import UNKNOWN, Estimate, Running, StopUpdate, TripUpdate
from railway.words import tr
from storage.names import given, plain
from storage.safe_xml import records
from storage.service_time import zone_named

ROOTS = ("Siri", "Envelope")

_JOURNEY, _STAMP, _REFUSAL = "EstimatedVehicleJourney", "ResponseTimestamp", "ErrorCondition"
_IDS = (
    "FramedVehicleJourneyRef/DatedVehicleJourneyRef", "DatedVehicleJourneyRef",
    "EstimatedVehicleJourneyCode", "DatedVehicleJourneyIndirectRef/OriginRef",
)  # fmt: skip
_NUMBERS = ("TrainNumbers/TrainNumberRef", "VehicleJourneyName", "VehicleRef")
_RAIL = ("", "rail", "urbanrail", "intercityrail", "unknown")
# An id such as `3520:2018-08-28` is a train's number and its date.
_DATED_NUMBER = re.compile(r"([0-9]+)(?::[0-9]{4}-[0-9]{2}-[0-9]{2})?")
_FREIGHT, _OTHER = "Freight", "Extra"


class Delivery:
    """`timezone` is that of any time which states none."""

    def __init__(self, data: bytes, source: str, timezone: str) -> None:
        self._data, self._source = data, source
        self._zone = zone_named(timezone)
        first = next(records(data, source, (_STAMP, _JOURNEY)), None)
        try:
            stamp = first.text if first is not None and first.tag == _STAMP else ""
            self.made_at = self._instant(stamp or "")
        except ValueError as error:
            raise InputError(Fault(str(error), f"{source}, {_STAMP}")) from None
        # On each journey that cannot be read.
        self.faults: list[Fault] = []

    def updates(self, date: datetime.date, day_start: int) -> Iterator[TripUpdate]:
        """One faulty journey in a country's feed does not spoil the others."""
        for record in records(self._data, self._source, (_JOURNEY, _REFUSAL)):
            if record.tag == _REFUSAL:
                said = plain(" ".join(record.itertext()))[:200]
                cause = tr("the service reports an error: {text}", text=said)
                self.faults.append(Fault(cause, self._source))
            elif _is_train(record):
                try:
                    yield self._update(record, date, day_start)
                except ValueError as error:
                    place = tr("{file}, journey {id}", file=self._source, id=_first(record, *_IDS))
                    self.faults.append(Fault(str(error), place))

    def _update(self, journey: Element, date: datetime.date, day_start: int) -> TripUpdate:
        calls = [*journey.iter("RecordedCall"), *journey.iter("EstimatedCall")]
        unmonitored = _first(journey, "Monitored") in ("false", "0")
        stops = tuple(self._stop(call, day_start, unmonitored=unmonitored) for call in calls)
        id, number = _first(journey, *_IDS[:3]), _first(journey, *_NUMBERS)
        if numbered := _DATED_NUMBER.fullmatch(id):
            number = _first(journey, *_NUMBERS[:2]) or numbered[1]
        running = Running.ADDED if _is_true(journey, "ExtraJourney") else Running.TIMETABLED
        running = Running.CANCELLED if _is_true(journey, "Cancellation") else running
        # Some feeds join the line's own id to the one that they map it to.
        route = _first(journey, "LineRef").rpartition("$")[2]
        return TripUpdate(
            id or number, stops, running, day=_day(journey, date), route=route,
            number=given(number), category=_category(journey), loose_id=True,
        )  # fmt: skip

    def _stop(self, call: Element, day_start: int, *, unmonitored: bool) -> StopUpdate:
        """`Order` is not used: it need not be the timetable's own numbering."""
        ends = "Arrival", "Departure"
        cancelled = [_first(call, f"{end}Status") == "cancelled" for end in ends]
        # A call that is cancelled as a whole may still say that one half of it runs.
        runs = any(_first(call, f"{end}Status") not in ("", "cancelled") for end in ends)
        halves = [off for end, off in zip(ends, cancelled, strict=True) if _is_aimed(call, end)]
        skipped = _is_true(call, "Cancellation") and not (runs and any(cancelled))
        times = (f"{kind}{end}Time" for kind in ("Actual", "Expected") for end in ends)
        is_punctual = any(_first(call, f"{end}Status") == "onTime" for end in ends)
        return StopUpdate(
            _first(call, "StopPointRef"),
            arrival=self._estimate(call, "Arrival", day_start),
            departure=self._estimate(call, "Departure", day_start),
            skipped=skipped or (len(halves) == 2 and all(halves)),
            no_data=not _first(call, *times) and (unmonitored or not is_punctual),
            assigned_stop=_first(call, *(f"{end}StopAssignment/ExpectedQuayRef" for end in ends)),
            track=given(_first(call, *(f"{end}PlatformName" for end in ends))),
            no_arrival=cancelled[0],
            no_departure=cancelled[1],
            name=plain(_first(call, "StopPointName")),
        )

    def _estimate(self, call: Element, end: str, day_start: int) -> Estimate:
        actual, expected, aimed = (
            self._instant(_first(call, f"{kind}{end}Time"))
            for kind in ("Actual", "Expected", "Aimed")
        )
        if (time := actual or expected or aimed) is None:
            return UNKNOWN
        return Estimate(time - day_start, None if aimed is None else time - aimed)

    def _instant(self, text: str) -> int | None:
        if not (text := text.strip()):
            return None
        try:
            time = datetime.datetime.fromisoformat(text)
            if not 1970 < time.year < 2200:
                raise ValueError(text)
        except ValueError:
            raise ValueError(tr("{text} is not a date and time", text=plain(text[:40]))) from None
        return int(time.replace(tzinfo=time.tzinfo or self._zone).timestamp())


def _first(element: Element, *paths: str) -> str:
    return next(filter(None, (element.findtext(path, "").strip() for path in paths)), "")


def _is_true(element: Element, path: str) -> bool:
    return _first(element, path) in ("true", "1")


def _is_aimed(call: Element, end: str) -> bool:
    return bool(_first(call, f"Aimed{end}Time"))


def _features(journey: Element) -> str:
    return " ".join((each.text or "").casefold() for each in journey.findall("ServiceFeatureRef"))


def _is_train(journey: Element) -> bool:
    by_rail = _first(journey, "VehicleMode").casefold() in _RAIL
    return by_rail and "bus" not in _features(journey).split()


def _category(journey: Element) -> str:
    """Blank where the journey does not say that it is a train."""
    if "freight" in _features(journey):
        return _FREIGHT
    is_rail = "rail" in _first(journey, "VehicleMode").casefold()
    return (plain(_first(journey, "PublishedLineName")) or _OTHER) if is_rail else ""


def _day(journey: Element, date: datetime.date) -> int | None:
    """A data frame is usually the operating day, but may be any name."""
    try:
        frame = datetime.date.fromisoformat(_first(journey, "FramedVehicleJourneyRef/DataFrameRef"))
    except ValueError:
        return None
    return (frame - date).days
