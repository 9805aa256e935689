from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from cli import situation as options
from cli import study as running
from cli.arguments import option
from cli.output import AsJson, print_json
from desk.fitting.lateness import fit_lateness
from desk.fitting.record import Record
from desk.fitting.sources import heard_in_captures
from desk.simulation.delays import Lateness, lateness_by_category
from desk.studies.days import FIGURES, Day, Days, saving
from desk.studies.intervals import mean_interval
from desk.studies.snapshot import Snapshot
from desk.studies.study import Progress, export_tables
from railway.clock import MINUTE
from solver.station.methods.by_name import Method
from storage import limits
from storage.tables import cells

DayCount = Annotated[
    int, typer.Option(min=1, max=limits.STUDY_RUNS, metavar="N", help="How many days to run.")
]
Seed = Annotated[
    int, typer.Option(min=-(2**63), max=2**63 - 1, metavar="S", help="One seed, the same delays.")
]
Against = Annotated[
    Method | None, typer.Option(help="Run each day under this method too, and compare.")
]
Share = Annotated[
    float, typer.Option(metavar="0..1", help="Share of late trains, where a category gives none.")
]
Mean = Annotated[
    float, typer.Option(metavar="MIN", help="Their mean delay, where a category gives none.")
]
Captures = Annotated[
    list[Path] | None,
    typer.Option("--fit", metavar="FILE", help="Fit the delays to a GTFS-Realtime capture."),
]


def command(
    station: options.StationPath,
    days: DayCount = 30,
    seed: Seed = 0,
    method: running.MethodName = "optimise",
    against: Against = None,
    late_share: Share = Lateness.share,
    mean_delay: Mean = Lateness.mean / MINUTE,
    fit: Captures = None,
    cancel: options.Cancellations = None,
    close: options.Closures = None,
    jobs: running.Jobs = None,
    scheduler: running.Scheduler = None,
    resume: running.Resume = None,
    export: running.Export = None,
    as_json: AsJson = False,
) -> None:
    """Run days with random delays."""
    situation = options.build_situation(station, cancel, close)
    with option("--late-share", late_share):
        share = cells.share(str(late_share))
    with option("--mean-delay", mean_delay):
        default = Lateness(share, cells.duration(str(mean_delay)))
    lateness = lateness_by_category(situation.station, default)
    if fit:
        lateness = fit_lateness(
            situation.station, Record.of(heard_in_captures(situation.station, fit))
        )
    study = Days(Snapshot.of(situation), lateness, days, seed, method, against)
    done = running.run_study(study, jobs, scheduler, resume)
    if as_json:
        print_json({"method": method, "seed": seed, **_results_json(done)})
    else:
        running.print_study(done)
    if export:
        export_tables(export, done.tables())


def _results_json(done: Progress[Day]) -> dict[str, object]:
    tables = {table.name: table.records() for table in done.tables()}
    outcomes = [asdict(day.outcome) for day in done.results.values()]
    saved = saving(done.results)
    return {
        "days": tables["days"],
        "means": {name: mean_interval([o[name] for o in outcomes])._asdict() for name in FIGURES},
        "saving": saved._asdict() if saved else None,
        **{name: tables[name] for name in ("trains", "tracks", "track_use", "lateness")},
    }
