"""The options that describe a disrupted day, shared by `check`, `propose` and `sweep`."""

from pathlib import Path
from typing import Annotated

import typer

from cli.arguments import assignment, open_period, option, tables_argument
from cli.output import complain
from desk.day import decisions, stock_orders
from desk.day.events import DelayReported, Event, FeedRead, TrainCancelled
from desk.day.gate import admit
from railway.clock import DAY, MINUTE, hm
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.situation import Situation
from railway.station.model import Station
from storage.station.read import load_station
from storage.tables import cells

HORIZON_MIN = Situation.horizon // MINUTE

StationPath = Annotated[
    Path, tables_argument("stations", "STATION", "A folder of CSV files, or one .xlsx workbook.")
]
Delays = Annotated[
    list[str] | None, typer.Option("--delay", metavar="TRAIN=MIN", help="A train runs late.")
]
Cancellations = Annotated[
    list[str] | None, typer.Option("--cancel", metavar="TRAIN", help="A train does not run.")
]
Closures = Annotated[
    list[str] | None,
    typer.Option(
        "--close",
        metavar="TRACK=HH:MM-HH:MM",
        help="Close a track, section or line. With no end, until further notice.",
    ),
]
Traps = Annotated[
    list[str] | None,
    typer.Option(
        "--trap", metavar="TRACK=HH:MM-HH:MM", help="Close a track, with its train trapped on it."
    ),
]
Realtime = Annotated[
    list[str] | None,
    typer.Option("--realtime", metavar="FILE_OR_URL", help="Apply a live feed of any format."),
]
Publish = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Write the resulting plan as GTFS-Realtime.")
]
At = Annotated[
    str | None, typer.Option(metavar="HH:MM", help="The time now. Without it, the whole day.")
]
Horizon = Annotated[
    float, typer.Option(min=0, max=2880, metavar="MIN", help="How far to look ahead of --at.")
]


def build_situation(
    path: Path,
    cancellations: list[str] | None,
    closures: list[str] | None,
    delays: list[str] | None = None,
    realtime: list[str] | None = None,
    at: str | None = None,
    horizon: float = HORIZON_MIN,
    traps: list[str] | None = None,
) -> Situation:
    """The station's day, with all that the options report."""
    station, warnings = load_station(path)
    for warning in warnings:
        complain(warning)
    with option("--at", at):
        now = None if at is None else cells.time(at)
    with option("--horizon", horizon):
        situation = Situation(station, now, cells.duration(str(horizon)))
    _warn_if_outside_the_day(situation)
    for address in realtime or ():
        situation = admit(situation, _read_feed(situation.station, address))
    for text in delays or ():
        with option("--delay", text):
            train, late = assignment(text, "TRAIN=MIN", cells.signed_number)
            situation = admit(situation, DelayReported(train, round(late * MINUTE)))
    for flag, texts in (("--close", closures), ("--trap", traps)):
        for text in texts or ():
            with option(flag, text):
                place, (start, end) = assignment(text, "TRACK=HH:MM-HH:MM", open_period)
                closed = decisions.closing(situation, place, start, end, traps=flag == "--trap")
                situation = admit(situation, closed)
    for train in dict.fromkeys(cancellations or ()):
        with option("--cancel", train):
            situation = admit(situation, _cancellation(situation, train))
    return situation


def _cancellation(situation: Situation, train: str) -> Event:
    if situation.now is None:
        return TrainCancelled(train)
    return stock_orders.cancellation(Judge(situation), train)


def _warn_if_outside_the_day(situation: Situation) -> None:
    """`--at 00:10` is the start of the service day, where its last hour may have been meant."""
    now, edge = situation.now, situation.edge
    times = [train.time for train in situation.station.trains]
    if now is not None and edge is not None and times and edge < min(times):
        late = f" After midnight, write {hm(now + DAY)}." if now + DAY <= max(times) else ""
        complain(f"The first train, at {hm(min(times))}, is beyond the horizon.{late}")


def _read_feed(station: Station, address: str) -> FeedRead:
    # Most commands need neither the web nor protocol buffers, and start sooner without them.
    from storage.realtime.fetch import Source
    from storage.realtime.reports import read_feed

    reading = read_feed(station, Source.of(address))
    for warning in filter(None, (*reading.warnings, reading.doubt)):
        complain(warning)
    return FeedRead(reading.reports, reading.trains, reading.tracks)


def publish_plan(path: Path | None, situation: Situation, evaluation: Evaluation) -> None:
    """Write the plan as GTFS-Realtime, if `--publish` asks for that."""
    if path:
        from storage.realtime.publish import publish

        publish(path, situation, evaluation)
