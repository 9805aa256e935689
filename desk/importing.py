"""Making a station from a published timetable."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from desk.layout import keeping_layout
from railway.errors import Fault, InputError
from railway.inference.ladder import with_ladder_throat
from railway.inference.likely_connections import likely_connections
from railway.inference.merging import merged
from railway.inference.notes import Notes
from railway.inference.published import Place, Timetable
from railway.inference.station import infer_station
from railway.inference.workings import PublishedCall, calls_of
from railway.judging.judge import evaluate
from railway.matching.identities import Identities
from railway.running.situation import Situation
from railway.station.model import Station
from railway.words import listed, tr
from storage import limits
from storage.contents import Contents, NoTrainsError, Progress, describe_dates, fold, in_order
from storage.gtfs.day import read_contents
from storage.gtfs.files import open_feed
from storage.gtfs.timetable import read_timetable
from storage.realtime.fetch import Source
from storage.station.fitting import fitted_to_tables
from storage.timetables import Reader, readers


@dataclass(frozen=True)
class Imported:
    """A station, and the report of all that was guessed."""

    station: Station
    # The stops and passes at the station on that service day. Several may make one train.
    calls: int
    warnings: tuple[str, ...]
    # The warnings that no longer hold once the trains are fitted to a real layout.
    of_layout: frozenset[str] = frozenset()

    @property
    def tracks(self) -> int:
        """Whole tracks: sectors are not counted."""
        return sum(not track.part_of for track in self.station.tracks)


class Sources:
    """The timetables that are to make one station, of any formats."""

    def __init__(self, sources: Sequence[Path | Source]) -> None:
        self._readers = readers(sources)

    def contents(self, progress: Progress | None = None) -> Contents:
        """A station that several have is listed once."""
        each = [reader.contents(part) for reader, part in self._with_progress(progress)]
        if len(each) == 1:
            return each[0]
        # Ids are each source's own, so it is known by its name.
        names = {fold(place.name): place.name for own in reversed(each) for place in own.places}
        dates = sorted({date for own in each for date in own.dates})
        return Contents(in_order(Place(name, name) for name in names.values()), dates)

    def station(
        self,
        name: str | None = None,
        date: datetime.date | None = None,
        *,
        ladder: bool = False,
        connections: bool = False,
        progress: Progress | None = None,
    ) -> Imported:
        """With no name, the only station. With no date, the only one, or else today."""
        if name is None or date is None:
            contents = self.contents()
            name, date = name or _only_station(contents), date or _likely_date(contents)
        timetables, lacking = [], []
        for reader, part in self._with_progress(progress):
            try:
                timetables.append(reader.timetable(name, date, part))
            except NoTrainsError as error:
                lacking.append((reader, error))
        if not timetables:
            raise lacking[0][1]
        timetable = merged(timetables)
        warnings = (
            tr("Nothing is taken from {source}: {cause}.", source=reader.name, cause=error)
            for reader, error in lacking
        )
        timetable = replace(timetable, warnings=(*warnings, *timetable.warnings))
        return station_from(timetable, ladder=ladder, connections=connections)

    def _with_progress(self, progress: Progress | None) -> Iterator[tuple[Reader, Progress]]:
        def report(done: int, fraction: float) -> None:
            if progress:
                progress((done + fraction) / len(self._readers))

        return ((reader, partial(report, done)) for done, reader in enumerate(self._readers))


def _only_station(contents: Contents) -> str:
    if len(contents.places) != 1:
        names = listed([place.name for place in contents.places])
        raise InputError(tr("say which station to import: {names}", names=names or "-"))
    return contents.places[0].id


def _likely_date(contents: Contents) -> datetime.date:
    today = datetime.date.today()
    if len(contents.dates) == 1 or today in contents.dates:
        return min(contents.dates, key=lambda date: date != today)
    dates = describe_dates(contents.dates, today)
    raise InputError(tr("say which date to import: there are trains on {dates}", dates=dates))


def feed_contents(feed: Path, progress: Progress | None = None) -> Contents:
    """The stations and dates that can be imported from a GTFS feed."""
    with open_feed(feed, progress) as opened:
        return read_contents(opened)


def import_station(
    feed: Path,
    name: str,
    date: datetime.date,
    *,
    ladder: bool = False,
    connections: bool = False,
    progress: Progress | None = None,
) -> Imported:
    """The station with this name or id in a GTFS feed, on one service day."""
    timetable = read_timetable(feed, name, date, progress)
    return station_from(timetable, ladder=ladder, connections=connections)


def station_from(
    timetable: Timetable, *, ladder: bool = False, connections: bool = False
) -> Imported:
    """The station of a timetable in any format. It is always one that can be opened again.

    `ladder` assumes a throat, and `connections` suggests some where the timetable lists none.
    """
    calls, notes = calls_of(timetable), Notes()
    _check_size(timetable, calls)
    station = fitted_to_tables(infer_station(timetable, notes), timetable.source, notes)
    count = sum(not call.trip.day for call in calls)
    warnings = (*timetable.warnings, *notes.sentences)
    imported = Imported(station, count, warnings, frozenset(notes.of_layout))
    if ladder:
        imported = _with_throat(imported)
    if connections and not imported.station.connections:
        imported = _with_likely_connections(imported, calls)
    return imported


def on_layout(imported: Imported, existing: Station | Path | None) -> Imported:
    """Its trains on the layout of the station that it is to replace, if that has a real one."""
    fitted = keeping_layout(existing, imported.station)
    if fitted.station is imported.station:
        return imported
    kept = (warning for warning in imported.warnings if warning not in imported.of_layout)
    said = tr("The trains are fitted to the layout that the station has already.")
    return Imported(fitted.station, imported.calls, (said, *kept, *fitted.guesses))


def _check_size(timetable: Timetable, calls: list[PublishedCall]) -> None:
    if not calls:
        cause = tr("no train calls at a station named {name}", name=timetable.place.name)
        raise InputError(Fault(cause, timetable.source))
    if len(calls) > limits.TRAINS or len({call.track for call in calls}) > limits.TRACKS:
        cause = tr("the station is over the limit of {trains} trains or {tracks} tracks",
                   trains=limits.TRAINS, tracks=limits.TRACKS)  # fmt: skip
        raise InputError(Fault(cause, timetable.source))


def _with_throat(imported: Imported) -> Imported:
    station = with_ladder_throat(imported.station)
    crossings = sum(each.kind == "route" for each in evaluate(Situation(station)).conflicts)
    warning = tr(
        "The throat is assumed: ladders of {sections} sections in all. "
        "Crossings in it on the published day: {crossings}.",
        sections=len(station.sections),
        crossings=crossings,
    )
    warnings = (*imported.warnings, warning)
    return Imported(station, imported.calls, warnings, imported.of_layout | {warning})


def _with_likely_connections(imported: Imported, calls: list[PublishedCall]) -> Imported:
    station, public = imported.station, {call.trip.id for call in calls if call.time.public}
    boarded = {
        train.name for train, trip in station.derived(Identities).calls if trip.trip in public
    }
    closed = station.train_by_name.keys() - boarded
    station = replace(station, connections=likely_connections(station, closed))
    warning = tr(
        "Likely connections are guessed from the timetable, and trains will be held for them: {n}.",
        n=len(station.connections),
    )
    return replace(imported, station=station, warnings=(*imported.warnings, warning))
