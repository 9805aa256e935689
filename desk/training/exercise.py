"""An exercise: a station's tables and two more, with a briefing and what goes wrong when."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from desk.day.events import Closed, DelayReported, TrainCancelled
from desk.day.gate import admit
from desk.simulation.incidents import Incident, News
from railway.clock import DAY, MINUTE, hm
from railway.errors import Fault, InputError, with_nearest
from railway.judging.judge import evaluate
from railway.running.situation import Situation, closure_of
from railway.station.model import Station
from railway.words import tr
from storage.station.read import read_station
from storage.station.specs import STATION_TABLES
from storage.station.write import station_tables
from storage.tables import cells
from storage.tables.files import read_tables, write_tables
from storage.tables.schema import Reading, Row, TableSpec, key, optional
from storage.tables.sheet import Sheet, Tables

HARDEST = 5
# Where a closure until further notice ends in an exercise's table.
_LAST_TIME = 2 * DAY
EVENTS = ("delay", "departure delay", "cancel", "close", "trap")


def _event(cell: str) -> str:
    if cell.casefold() not in EVENTS:
        cause = tr("'{cell}' is not one of: {events}", cell=cell, events=", ".join(EVENTS))
        raise ValueError(with_nearest(cause, cell, EVENTS))
    return cell.casefold()


def _difficulty(cell: str) -> int:
    if not 1 <= (level := cells.count(cell)) <= HARDEST:
        raise ValueError(tr("the difficulty runs from 1 to {hardest}", hardest=HARDEST))
    return level


EXERCISE = TableSpec(
    "exercise",
    (
        key("title", cells.text, "název"),
        optional("difficulty", _difficulty, "obtížnost"),
        key("start", cells.time, "začátek"),
        key("end", cells.time, "konec"),
        optional("briefing", cells.text, "zadání"),
    ),
    required=True,
    aliases=("cvičení",),
)
INCIDENTS = TableSpec(
    "incidents",
    (
        key("time", cells.time, "čas"),
        key("event", _event, "událost"),
        key("subject", cells.name, "předmět"),
        optional("minutes", cells.signed_number, "minuty"),
        optional("from", cells.time, "od"),
        optional("until", cells.time, "do"),
    ),
    aliases=("události",),
)
EXERCISE_TABLES = (EXERCISE, INCIDENTS, *STATION_TABLES)


@dataclass(frozen=True)
class Exercise:
    """A period at a station, and the incidents that befall it."""

    title: str
    briefing: str
    difficulty: int
    start: int
    end: int
    station: Station
    incidents: tuple[Incident, ...] = ()
    # The row of each incident, where they were read from a table.
    incident_rows: tuple[int, ...] = field(default=(), compare=False)

    @cached_property
    def stage(self) -> Station:
        """The station with only the trains that are due in the period or named in an incident."""
        whole = self.station
        named = {getattr(incident.news, "train", None) for incident in self.incidents}
        names = {
            name
            for name, call in evaluate(Situation(whole)).calls.items()
            if (call.occupied_until > self.start and call.occupied_from < self.end)
            or any(train.name in named for train in call.stock.trains)
        }
        return replace(
            whole,
            trains=tuple(train for train in whole.trains if train.name in names),
            connections=tuple(c for c in whole.connections if names.issuperset(c.pair)),
            preferences=tuple(p for p in whole.preferences if not p.train or p.train in names),
        )

    def describe(self) -> str:
        """Its station, period and size."""
        return tr(
            "{station}, {start} to {end}. Trains: {trains}.",
            station=self.station.settings.name,
            start=hm(self.start),
            end=hm(self.end),
            trains=len(self.stage.trains),
        )

    def tables(self) -> Tables:
        about = self.title, str(self.difficulty), hm(self.start), hm(self.end), self.briefing
        return {
            EXERCISE.name: Sheet(EXERCISE.header, (about,)),
            INCIDENTS.name: Sheet.of(INCIDENTS.header, map(incident_cells, self.incidents)),
            **station_tables(self.station),
        }


def load_exercise(path: Path) -> Exercise:
    """From a workbook or a folder. Raises `InputError` with every fault."""
    tables = read_tables(path, EXERCISE_TABLES)
    if EXERCISE.name not in tables:
        raise InputError(
            Fault(tr("this is not an exercise: it has no table 'exercise'"), str(path))
        )
    return read_exercise(tables)


def save_exercise(path: Path, exercise: Exercise) -> None:
    """With its station's tables, so that it stands alone."""
    write_tables(path, exercise.tables(), EXERCISE_TABLES)


def read_exercise(tables: Tables, station: Station | None = None) -> Exercise:
    """The station is read from the same tables, unless it is given."""
    station = station or read_station(tables)[0]
    reading = Reading(tables)
    about, incident_rows = reading.rows(EXERCISE), reading.rows(INCIDENTS)
    if len(about) != 1 and not reading.faults:
        source = tables[EXERCISE.name].source or EXERCISE.name
        reading.faults.append(Fault(tr("this table needs exactly one row"), source))
    if len(about) != 1:
        reading.finish()
    (row,) = about
    briefing, difficulty = row["briefing"] or "", row["difficulty"] or 1
    quiet = Exercise(row["title"], briefing, difficulty, row["start"], row["end"], station)
    found = {
        each.number: incident
        for each in sorted(incident_rows, key=lambda each: each["time"])
        if (incident := _incident(reading, each, quiet))
    }
    exercise = replace(quiet, incidents=tuple(found.values()), incident_rows=tuple(found))
    try:
        check_period(exercise)
    except InputError as error:
        reading.fault(row, "end" if quiet.end <= quiet.start else "start", str(error))
    reading.finish()
    return exercise


def check_period(exercise: Exercise) -> None:
    """Raise `InputError` unless it runs forward, and has trains."""
    if exercise.end <= exercise.start:
        raise InputError(tr("the period must end after it starts"))
    if not exercise.stage.trains:
        raise InputError(tr("no train is in the station in that period"))


def _incident(reading: Reading, row: Row, quiet: Exercise) -> Incident | None:
    needed = {"close": "until", "trap": "until", "cancel": "subject"}.get(row["event"], "minutes")
    if row[needed] is None:
        reading.fault(row, needed, tr("this event needs a value here"))
        return None
    try:
        news = _news(row, quiet)
        admit(Situation(quiet.station), news)
        return Incident(row["time"], news)
    except InputError as error:
        reading.fault(row, "subject", str(error))
        return None


def _news(row: Row, quiet: Exercise) -> News:
    subject, station = row["subject"], quiet.station
    if row["event"] in ("close", "trap"):
        start = row["time"] if row["from"] is None else row["from"]
        if start < row["time"]:
            raise InputError(tr("a closure cannot begin before it is known"))
        return Closed(
            closure_of(station, subject, start, row["until"], traps=row["event"] == "trap")
        )
    if station.train(subject).time > quiet.end and subject not in quiet.stage.train_by_name:
        raise InputError(tr("{train} runs after the exercise has ended", train=subject))
    if row["event"] == "cancel":
        return TrainCancelled(subject)
    seconds = round(row["minutes"] * MINUTE)
    return DelayReported(subject, seconds, at_departure=row["event"] != "delay")


def incident_cells(incident: Incident) -> dict[str, str]:
    time = {"time": hm(incident.time)}
    match incident.news:
        case DelayReported(train, seconds, at_departure):
            event = "departure delay" if at_departure else "delay"
            return time | {
                "event": event,
                "subject": train,
                "minutes": cells.from_duration(seconds),
            }
        case TrainCancelled(train):
            return time | {"event": "cancel", "subject": train}
        case news:
            closure = news.closure
            period = {"from": hm(closure.start), "until": hm(min(closure.end, _LAST_TIME))}
            event = "trap" if closure.traps else "close"
            return time | {"event": event, "subject": closure.resource} | period
