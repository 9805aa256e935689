from typing import Annotated

import typer

from cli import situation as options
from cli import study as running
from cli.arguments import option, period
from cli.output import AsJson, TimeLimit, print_json
from desk.studies.hours import following
from desk.studies.snapshot import Snapshot
from desk.studies.study import Progress, Study, export_tables
from desk.studies.sweep import (
    Pairs,
    Point,
    Sweep,
    delay_steps,
    holding_pairs,
    rolling_windows,
    sweepable,
)
from railway.clock import MINUTE
from railway.errors import InputError
from railway.running.situation import Situation
from solver.station.methods.by_name import Method
from storage.tables import cells

Train = Annotated[
    str | None, typer.Option("--train", metavar="TRAIN", help="The train that is late.")
]
Steps = Annotated[str, typer.Option(metavar="FIRST:LAST:STEP", help="Its delays, in minutes.")]
Windows = Annotated[
    str | None,
    typer.Option(
        metavar="HH:MM-HH:MM",
        help="In place of --train: two trains late in each rolling window of this period.",
    ),
]
Late = Annotated[
    float, typer.Option(min=0, max=1440, metavar="MIN", help="How late those two trains are.")
]


def command(
    station: options.StationPath,
    train: Train = None,
    delays: Steps = "0:60:5",
    windows: Windows = None,
    late: Late = 25,
    delay: options.Delays = None,
    cancel: options.Cancellations = None,
    close: options.Closures = None,
    realtime: options.Realtime = None,
    at: options.At = None,
    horizon: options.Horizon = options.HORIZON_MIN,
    method: running.MethodName = "optimise",
    time_limit: TimeLimit = 10,
    jobs: running.Jobs = None,
    scheduler: running.Scheduler = None,
    resume: running.Resume = None,
    export: running.Export = None,
    as_json: AsJson = False,
) -> None:
    """Make one proposal for each delay of a train, as a table."""
    situation = options.build_situation(station, cancel, close, delay, realtime, at, horizon)
    study: Study[Point]
    if train is not None and windows is None:
        study = _sweep(situation, train, delays, method, time_limit)
    elif windows is not None and train is None:
        study = _pairs(situation, windows, late, method, time_limit)
    else:
        raise InputError("Give either --train or --windows.")
    done = running.run_study(study, jobs, scheduler, resume)
    if as_json:
        print_json({"train": train, "method": method, "rows": _rows_json(done)})
    else:
        running.print_study(done)
    if export:
        export_tables(export, done.tables())


def _rows_json(done: Progress[Point]) -> list[dict[str, object]]:
    """The table's column for each connecting train becomes a list, so that the keys are fixed."""
    table = done.tables()[0]
    return [
        {
            **{key: value for key, value in record.items() if not key.endswith(" delay_min")},
            "conflicts": point.figures.conflicts,
            "connecting": [
                {"train": name, "departure_delay_s": seconds}
                for name, seconds in point.connecting.items()
            ],
        }
        for record, point in zip(table.records(), done.results.values(), strict=True)
    ]


def _sweep(situation: Situation, train: str, delays: str, method: Method, seconds: float) -> Sweep:
    with option("--train", train):
        name = sweepable(situation, train)
    with option("--delays", delays):
        parts = delays.split(":")
        if len(parts) != 3:
            raise ValueError("write it as FIRST:LAST:STEP, such as 0:60:5")
        steps = delay_steps(*(round(cells.signed_number(part) * MINUTE) for part in parts))
    if situation.now is not None:
        situation = following(situation, name, steps)
    return Sweep(Snapshot.of(situation), name, steps, method, seconds)


def _pairs(situation: Situation, hours: str, late: float, method: Method, seconds: float) -> Pairs:
    with option("--windows", hours):
        windows = rolling_windows(situation, *period(hours))
    with option("--late", late):
        delay = cells.duration(str(late))
    return Pairs(Snapshot.of(holding_pairs(situation, delay)), windows, delay, method, seconds)
