from pathlib import Path
from typing import Annotated

import typer

from cli.output import AsJson, complain, print_json, print_table, say
from desk.fitting.fit import fit_record
from desk.fitting.record import Record
from desk.fitting.report import summary, trial_lines
from desk.fitting.sources import heard_in_files
from desk.fitting.trial import Trial
from desk.simulation.delays import Lateness
from railway.clock import MINUTE, minutes
from storage.station import specs
from storage.station.read import load_station
from storage.station.write import save_some_tables

_FITTED = specs.ESTIMATE_ERRORS, specs.CATEGORIES, specs.PREFERENCES


def command(
    records: Annotated[
        list[Path],
        typer.Argument(metavar="RECORD...", help="CSV files of estimates, gzipped or not."),
    ],
    out: Annotated[
        Path, typer.Option(metavar="STATION", help="The folder or workbook to write into.")
    ],
    as_json: AsJson = False,
) -> None:
    """Fit the errors of estimates, lateness and track preferences to records."""
    station, faults = load_station(out)
    fit = fit_record(station, Record.of(heard_in_files(records, faults)))
    fitted = fit.applied_to(station)
    warnings = [*map(str, faults), *fit.warnings]
    if copy := save_some_tables(out, fitted, _FITTED):
        warnings.append(f"The workbook is written afresh. It is kept as it was in {copy}.")
    if as_json:
        print_json({
            "days": fit.days, "calls": fit.calls, "dropped": fit.dropped,
            "track_changes": sum(fit.changes.values()),
            "estimate_errors": len(fit.errors), "preferences": len(fitted.preferences),
            "lateness": {name: _lateness_json(own) for name, own in fit.lateness.items()},
            "trial": fit.trial and _trial_json(fit.trial),
            "warnings": warnings,
        })  # fmt: skip
        return
    say(f"{summary(fit)} Written to {out}.")
    if fit.lateness:
        rows = ((name, f"{own.share:.0%}", minutes(own.mean)) for name, own in fit.lateness.items())
        print_table(("Category", "Late", "Mean delay, min"), rows)
    for line in trial_lines(fit.trial):
        say(line)
    for warning in warnings:
        complain(warning)


def _lateness_json(lateness: Lateness) -> dict[str, float]:
    return {
        "late_share": round(lateness.share, 3),
        "mean_delay_min": round(lateness.mean / MINUTE, 2),
    }


def _trial_json(trial: Trial) -> dict[str, object]:
    return {
        "days_fitted": trial.days_fitted,
        "days_tried": trial.days_tried,
        "errors": trial.errors and trial.errors._asdict(),
        "tracks": trial.tracks and trial.tracks._asdict(),
        "lateness_fitted": _lateness_json(trial.lateness_fitted),
        "lateness_found": _lateness_json(trial.lateness_found),
    }
