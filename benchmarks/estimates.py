"""Real estimates: fitted on Leipzig's days before June, and tried on the rest."""

import argparse
import datetime
import gzip
import shutil
import tempfile
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from benchmarks.measuring import print_table, run_command
from benchmarks.physical import DATA
from desk.day.examples import example_path
from desk.fitting.censoring import completed
from desk.fitting.errors import fit_errors
from desk.fitting.lateness import lateness_of
from desk.fitting.record import Record
from desk.fitting.report import trial_lines
from desk.fitting.trial import try_fit
from railway.clock import MINUTE
from railway.station.infrastructure import Track
from railway.station.model import Station
from storage import limits
from storage.estimates import read_estimates

LEIPZIG = DATA / "estimates" / "leipzig.csv.gz"
JUNE = datetime.date(2026, 6, 1).toordinal()


def leipzig() -> tuple[Station, Record, Record]:
    """Its tracks in the order of their numbers, with no platforms; and the two parts."""
    record = Record.of(read_estimates(LEIPZIG, []))
    tracks = sorted(record.tracks[1:], key=lambda name: int("".join(filter(str.isdigit, name))))
    return Station(tuple(map(Track, tracks)), ()), *record.split(JUNE)


def show_trial() -> bool:
    station, seen, unseen = leipzig()
    trial = try_fit(station, seen, unseen)
    bounded = unseen.calls.copy()
    bounded["is_final"] = True
    every = try_fit(station, seen, replace(unseen, calls=bounded))
    assert trial.errors
    assert trial.tracks
    assert every.errors
    print(*trial_lines(trial), "", sep="\n")
    rows = [
        (name, score.estimates, f"{score.pinball_loss:.3f}", f"{score.pinball_loss_if_exact:.3f}",
         f"{score.within_p90:.1%}")
        for name, score in (("Seen to go", trial.errors), ("All, at their last word", every.errors))
    ]  # fmt: skip
    print_table(("Trains", "Estimates", "Pinball loss", "If exact", "Within 90% quantile"), rows)
    return (
        trial.errors.pinball_loss <= 1.70
        and 0.87 <= trial.errors.within_p90 <= 0.93
        and trial.tracks.first_three >= 0.60
    )


def show_figures() -> None:
    _, seen, _ = leipzig()
    for lead, rows in groupby(fit_errors(seen), key=lambda row: row.lead // MINUTE):
        spreads = tuple(tuple(q // MINUTE for q in (row.p10, row.p50, row.p90)) for row in rows)
        print(f"{lead}: {spreads},")
    print(lateness_of(completed(seen).calls))


def show_largest() -> None:
    """Leipzig's rows over and over, under other names."""
    header, *rows = gzip.decompress(LEIPZIG.read_bytes()).decode().splitlines(keepends=True)
    with tempfile.TemporaryDirectory() as folder:
        station = shutil.copytree(example_path("praha"), Path(folder) / "station")
        with (record := Path(folder) / "record.csv").open("w", encoding="utf-8") as file:
            file.write(header)
            for number in range(limits.RECORD_ROWS):
                copy, place = divmod(number, len(rows))
                file.write(rows[place].replace(" ", f" {copy} ", 1))
        result, seconds, peak = run_command("fit", record, "--out", station)
    print(f"{limits.RECORD_ROWS} rows, {result['calls']} calls: {seconds:.0f} s, {peak:.0f} MB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--figures", action="store_true", help="those of railway/station/leipzig.py"
    )
    parser.add_argument("--largest", action="store_true", help="time a record at the limit")
    arguments = parser.parse_args()
    if arguments.figures:
        show_figures()
    elif arguments.largest:
        show_largest()
    elif not show_trial():
        raise SystemExit("A target is missed.")
