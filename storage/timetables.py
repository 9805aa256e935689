"""Timetable sources of every format, told apart by their content."""

import datetime
import time
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import Protocol

from railway.clock import HOUR
from railway.errors import Fault, InputError
from railway.inference.published import Place, Timetable
from railway.words import listed, tr
from storage import disk, limits
from storage.cif import timetable as cif
from storage.cif.files import File, is_cif
from storage.contents import Contents, NoTrainsError, Progress
from storage.gtfs import timetable as gtfs
from storage.gtfs.day import read_contents
from storage.gtfs.files import open_feed
from storage.iris import document as iris
from storage.iris.plans import DAY_ENDS, Plans, read_plans
from storage.iris.server import fetch_plan, is_service
from storage.names import plain
from storage.packed import unpacking
from storage.realtime import siri
from storage.realtime.fetch import Source, fetch
from storage.safe_xml import is_xml, root_of
from storage.service_time import day_start, local_time

_OPENING_BYTES = 16_000
_CIF_SUFFIXES = {".cif", ".mca", ".cfa"}
_SUFFIXES = {".xml", *_CIF_SUFFIXES}


class Reader(Protocol):
    """One timetable, of any format."""

    @property
    def name(self) -> str: ...

    def contents(self, progress: Progress) -> Contents: ...

    def timetable(self, name: str, date: datetime.date, progress: Progress) -> Timetable:
        """The station with this name or id. Raises `NoTrainsError` if it has none that day."""


def readers(sources: Sequence[Path | Source]) -> list[Reader]:
    """One for each feed. All the plans are one timetable, and so are all the CIF files."""
    found: list[Reader] = []
    plans, schedules = _PlanFiles(), _CifFiles()
    for source in dict.fromkeys(sources):
        if isinstance(source, Source):
            found.append(_Service(source))
            continue
        for file in (files := _files(source)):
            if _holds_plans(file):
                plans.add(file.path, source)
                found.append(plans)
            else:
                schedules.files.append(file)
                found.append(schedules)
        if not files:
            found.append(_Feed(source))
    return [*dict.fromkeys(found)]


def _files(path: Path) -> list[File]:
    """The plans or CIF files at a path. With none, it is GTFS if it is anything."""
    with disk.reading(path):
        if path.is_dir():
            return [File(file) for file in _in_folder(path)]
        if zipfile.is_zipfile(path):
            return [File(path, name) for name in _members(path) if _is_named(name, _CIF_SUFFIXES)]
    return [] if path.suffix.casefold() == ".zip" else [File(path)]


def _in_folder(folder: Path) -> list[Path]:
    inside = [file for pattern in ("*", "*/*", "*/*/*") for file in sorted(folder.glob(pattern))]
    if any(file.name.casefold() in ("stop_times.txt", "trips.txt") for file in inside):
        return []
    files = [file for file in inside if _is_named(file.name, _SUFFIXES) and file.is_file()]
    if len(files) > limits.SOURCE_FILES:
        cause = tr("it has more than the limit of {limit} files", limit=limits.SOURCE_FILES)
        raise InputError(Fault(cause, str(folder)))
    return files


def _members(path: Path) -> list[str]:
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return []  # the GTFS reader says what is wrong with it


def _is_named(name: str, suffixes: set[str]) -> bool:
    path = Path(name.casefold())
    return not path.name.startswith(".") and not suffixes.isdisjoint(path.suffixes)


def _holds_plans(file: File) -> bool:
    """Or else CIF: anything other is refused, with what it seems to be."""
    with unpacking(file.path, file.member) as opened:
        opening = opened.content.read(_OPENING_BYTES)
    if is_cif(opening):
        return False
    root = root_of(opening, str(file)).tag if is_xml(opening) else ""
    if root == iris.ROOT:
        return True
    if not opening:
        cause = tr("the file is empty")
    elif root in siri.ROOTS:
        cause = tr("it is a live feed: import the timetable first, and then read this as its feed")
    elif root == "osm" or b"OSMHeader" in opening[:30]:
        cause = tr("it is a map: import it as a track layout")
    else:
        cause = tr("it is no timetable that Perron reads: GTFS as a zip or a folder, Deutsche "
                   "Bahn's plan files, or CIF")  # fmt: skip
    raise InputError(Fault(cause, str(file)))


class _Feed:
    def __init__(self, path: Path) -> None:
        self._path, self.name = path, str(path)

    def contents(self, progress: Progress) -> Contents:
        with open_feed(self._path, progress) as feed:
            return read_contents(feed)

    def timetable(self, name: str, date: datetime.date, progress: Progress) -> Timetable:
        return gtfs.read_timetable(self._path, name, date, progress)


class _CifFiles:
    def __init__(self) -> None:
        self.files: list[File] = []

    @property
    def name(self) -> str:
        return listed([str(file) for file in self.files], 3)

    def contents(self, progress: Progress) -> Contents:
        return cif.read_contents(self.files, progress)

    def timetable(self, name: str, date: datetime.date, progress: Progress) -> Timetable:
        return cif.read_timetable(self.files, name, date, progress)


class _PlanFiles:
    def __init__(self) -> None:
        self._files: list[Path] = []
        self._names: dict[str, None] = {}
        self._plans: Plans | None = None

    @property
    def name(self) -> str:
        return listed([*self._names], 3)

    def add(self, file: Path, source: Path) -> None:
        self._files.append(file)
        self._names[plain(source.resolve().name)] = None

    def contents(self, progress: Progress) -> Contents:
        return self._read(progress).contents

    def timetable(self, name: str, date: datetime.date, progress: Progress) -> Timetable:
        return self._read(progress).timetable(name, date)

    def _read(self, progress: Progress) -> Plans:
        self._plans = self._plans or Plans(read_plans(self._files, progress), self.name)
        return self._plans


class _Service:
    """Deutsche Bahn's, by the address of a station's changes. It has only the hours round now."""

    def __init__(self, source: Source) -> None:
        if not is_service(source.address):
            cause = tr("the only address that can be imported is that of a station's changes at "
                       "Deutsche Bahn, which ends in /fchg/ and its EVA number")  # fmt: skip
            raise InputError(Fault(cause, str(source)))
        self._source, self.name = source, str(source)

    def contents(self, progress: Progress) -> Contents:
        name = iris.read_document(fetch(self._source), self.name).station
        today = local_time(time.time(), iris.TIMEZONE).date()
        return Contents([Place(name, name)], [today])

    def timetable(self, name: str, date: datetime.date, progress: Progress) -> Timetable:
        start, documents = day_start(date, iris.TIMEZONE), list[iris.Document]()
        for hour in range(0, DAY_ENDS, HOUR):
            progress(hour / DAY_ENDS)
            documents += filter(None, [fetch_plan(self._source, start + hour)])
        if not any(document.calls for document in documents):
            raise NoTrainsError(Fault(tr("it has no plans for {date}", date=date), self.name))
        return Plans(documents, self.name).timetable(name, date)
