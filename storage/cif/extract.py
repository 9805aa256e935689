"""What a set of CIF files holds, with the schedules of one station in full."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from railway.inference.published import Place, Stop
from railway.words import tr
from storage import limits
from storage.cif.files import File, Record, read_records
from storage.cif.validity import Versions
from storage.contents import Progress
from storage.names import plain
from storage.period import Period

LOCATIONS = ("LO", "LI", "LT")

_NAMES = ("TI", "TA")
_PARTS = (*LOCATIONS, "BX")
_PASSED_OVER = ("HD", "TD", "TN", "LN", "ZZ")
# Buses and ships, by their status or their category.
_NO_TRAIN = ("B", "5", "S", "4"), ("BR", "BS", "SS")
_LONGEST_SCHEDULE = 2_000

Schedule = list[Record]
"""Its BS record, and all that follow it. Empty if it does not concern the station."""


@dataclass
class Extract:
    """The schedules and associations, as the last update leaves them."""

    schedules: Versions[Schedule] = field(default_factory=Versions)
    associations: Versions[Record] = field(default_factory=Versions)
    # For each location, when any schedule has a train there.
    served: dict[str, set[Period]] = field(default_factory=lambda: defaultdict(set))
    # No full extract is among the files, so most trains are missing.
    only_updates: bool = True


class Locations:
    """Timing points by their TIPLOC. Those of one name, as at a large junction, are one station."""

    def __init__(self, files: Sequence[File]) -> None:
        self._names: dict[str, str] = {}
        self._stops: dict[str, Stop] = {}
        self._places: dict[str, Place] = {}
        # By the three letters that the public knows.
        self.by_code: dict[str, str] = {}
        for file in files:
            records = read_records([file], lambda _: None)
            for text, *_ in takewhile(lambda record: record.text[:2] != "BS", records):
                if text[:2] in _NAMES:
                    id = (text[:2] == "TA" and text[72:79].strip()) or text[2:9].strip()
                    self._names[id] = plain(text[18:44])
                    self.by_code[text[53:56]] = id

    def stop(self, id: str) -> Stop:
        if id not in self._stops:
            name = self._names.get(id) or plain(id)
            self._stops[id] = Stop(id, name, self._places.setdefault(name, Place(id, name)))
        return self._stops[id]

    @property
    def named(self) -> list[Stop]:
        return [self.stop(id) for id in self._names]


def location(record: Record) -> str:
    """The TIPLOC that a record of a schedule names."""
    return record.text[2:9].strip()


def read_extract(files: Sequence[File], here: Collection[str], progress: Progress) -> Extract:
    """`here` are the station's timing points."""
    extract, kept = Extract(), 0
    for first, *rest in _groups(read_records(files, progress)):
        text = first.text
        if text[:2] == "HD":
            extract.only_updates &= text[46] == "U"
        elif text[:2] == "AA" and text[37:44].strip() in here:
            extract.associations.take(first, (text[3:9], text[9:15]), 15, first)
        elif text[:2] == "BS":
            is_train = text[29] not in _NO_TRAIN[0] and text[30:32] not in _NO_TRAIN[1]
            places = {location(r) for r in rest if r.text[:2] in LOCATIONS and is_train}
            schedule = [] if places.isdisjoint(here) else [first, *rest]
            limits.check_rows(first.file, kept := kept + len(schedule), limits.FEED_KEPT_ROWS)
            period = extract.schedules.take(first, (text[3:9],), 9, schedule)
            if period:
                for place in places:
                    extract.served[place].add(period)
    return extract


def _groups(records: Iterator[Record]) -> Iterator[list[Record]]:
    """Each schedule with its parts, and each other record alone."""
    group: list[Record] = []
    change = None
    for record in records:
        kind = record.text[:2]
        # A change en route counts only before the call that it names. Excerpts have stray ones.
        if kind == "LI" and change and location(change) == location(record):
            group.append(change)
        change = record if kind == "CR" else None
        if change:
            continue
        if kind in _PARTS:
            if not group or group[0].text[:2] != "BS" or len(group) > _LONGEST_SCHEDULE:
                raise record.fault(tr("this {kind} record belongs to no schedule", kind=kind))
            group.append(record)
        elif kind in ("BS", "AA", *_NAMES, *_PASSED_OVER):
            yield from [group] if group else []
            group = [record]
        else:
            raise record.fault(tr("{kind} is no kind of CIF record", kind=plain(kind) or "?"))
    yield from [group] if group else []
