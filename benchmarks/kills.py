"""Kill a process again and again while it writes the database, and see that nothing is lost.

python -m benchmarks.kills [--quick]

Each victim is forked from this process, which has the imports ready, so it needs POSIX. A kill is
not a power cut: what the system has been handed still reaches the disk.
"""

import argparse
import datetime
import itertools
import multiprocessing
import shutil
import signal
import sqlite3
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import astuple, dataclass
from importlib import import_module
from multiprocessing.connection import Connection
from pathlib import Path
from random import Random

import resources
from benchmarks.measuring import ROOT, print_table
from desk.day.desk import Desk
from desk.day.events import DelayReported
from railway.station.model import Station
from storage.database.errors import DatabaseError
from storage.database.file import backup_folder
from storage.database.store import Store
from storage.station.read import load_station

_FIXTURES = ROOT / "tests" / "storage" / "database"
_LONGEST_RUN_SECONDS = 0.03
# A backup or an upgrade of a small file is over within a few of these.
_MOMENT_SECONDS = 0.001
_REVISE_EVERY = 10
# Every opening checks the whole file, so one that grew for ever would slow the run.
_KILLS_A_FILE = 20


@dataclass
class Tally:
    kills: int = 0
    # SQLite's journal is there only from a transaction's first change until its commit.
    in_a_transaction: int = 0
    in_a_backup: int = 0
    confirmed: int = 0
    lost: int = 0
    damaged: int = 0

    def count_kill(self, file: Path) -> None:
        """By what it has left on the disk."""
        self.kills += 1
        self.in_a_transaction += Path(f"{file}-journal").exists()
        self.in_a_backup += any(backup_folder(file).glob(".draft-*"))


def kill_deciding(kills: int, chance: Random) -> Tally:
    """While decisions and revisions of the station are saved. Each confirmed one must be kept."""
    station, _ = load_station(resources.FOLDER / "stations" / "teaching")
    tally = Tally()
    while tally.kills < kills:
        with _database(tally) as file:
            with closing(Store(file)) as store:
                station_id = store.save_station(station)
            confirmed: dict[int, int] = {}
            for _ in range(min(_KILLS_A_FILE, kills - tally.kills)):
                with closing(Store(file)) as store:
                    day = store.start_day(station_id, f"Kill {tally.kills}", 0)
                confirmed[day] = _decide_until_killed(file, day, chance)
                tally.count_kill(file)
            # Counted at the end, so that harm done by a later kill to an earlier day would show.
            tally.confirmed += sum(confirmed.values())
            tally.lost += _missing(file, station, confirmed)
    return tally


def kill_upgrading(kills: int, chance: Random) -> Tally:
    """While a file of format 1 is backed up and migrated. It and its backups must be whole."""
    fixture, tally = _FIXTURES / "format-1.db", Tally()
    for _ in range(kills):
        with _database(tally) as file:
            shutil.copyfile(fixture, file)
            # The backup begins with its draft, and the migration when the backup has its name.
            sign = chance.choice(("*", "*-format-1-*"))
            with _victim(_upgrade, file) as is_alive:
                while is_alive() and not any(backup_folder(file).glob(sign)):
                    time.sleep(_MOMENT_SECONDS / 10)
                time.sleep(chance.expovariate(1 / _MOMENT_SECONDS))
            tally.count_kill(file)
            tally.lost += _rows_lost(file, fixture)
    return tally


def kill_restoring(kills: int, chance: Random) -> Tally:
    """While a file is backed up and restored in turn. It and its backups must be whole."""
    fixture, tally = _FIXTURES / "format-2.db", Tally()
    for _ in range(kills):
        with _database(tally) as file:
            shutil.copyfile(fixture, file)
            with _victim(_back_up_and_restore, file) as is_alive:
                while is_alive() and not backup_folder(file).exists():
                    time.sleep(_MOMENT_SECONDS)
                time.sleep(chance.uniform(0, 2 * _LONGEST_RUN_SECONDS))
            tally.count_kill(file)
            tally.lost += _rows_lost(file, fixture)
    return tally


@contextmanager
def _database(tally: Tally) -> Iterator[Path]:
    """Opening one runs SQLite's check of its integrity, and a failure is counted."""
    with tempfile.TemporaryDirectory() as folder:
        try:
            yield Path(folder) / "stations.db"
        except (DatabaseError, sqlite3.DatabaseError):
            tally.damaged += 1


@contextmanager
def _victim(work: Callable[..., object], *arguments: object) -> Iterator[Callable[[], bool]]:
    """A process that is killed when the block ends."""
    import_module("sqlite_utils")  # Or else each victim would, on opening the file.
    process = multiprocessing.get_context("fork").Process(target=work, args=arguments)
    process.start()
    try:
        yield process.is_alive
    finally:
        process.kill()
        process.join()
    if (process.exitcode or 0) > 0:
        raise RuntimeError("the victim failed before it was killed")


def _decision(station: Station, number: int) -> DelayReported:
    return DelayReported(station.trains[number % len(station.trains)].name, number)


def _decide(file: Path, day: int, confirmations: Connection) -> None:
    store = Store(file)
    desk = Desk.open(store, day)
    for number in itertools.count(1):
        desk.record(_decision(desk.station, number))
        confirmations.send(number)
        if number % _REVISE_EVERY == 0:
            store.save_station(desk.station)  # A write of many pages.


def _decide_until_killed(file: Path, day: int, chance: Random) -> int:
    """How many decisions the process had confirmed."""
    heard, told = multiprocessing.Pipe(duplex=False)
    with _victim(_decide, file, day, told):
        told.close()
        confirmed: int = heard.recv()
        time.sleep(chance.uniform(0, _LONGEST_RUN_SECONDS))
    with heard, suppress(EOFError):
        while True:
            confirmed = heard.recv()
    return confirmed


def _missing(file: Path, station: Station, confirmed: dict[int, int]) -> int:
    missing = 0
    with closing(Store(file)) as store:
        for day, count in confirmed.items():
            kept = {entry.number: entry.event for entry in Desk.open(store, day).log.entries}
            missing += sum(kept.get(n) != _decision(station, n) for n in range(1, count + 1))
    return missing


def _upgrade(file: Path) -> None:
    with closing(Store(file)):
        signal.pause()


def _back_up_and_restore(file: Path) -> None:
    store = Store(file)
    for number in itertools.count():
        store.back_up_daily(datetime.date(2026, 1, 1) + datetime.timedelta(number))
        store.restore(max(backup_folder(file).glob("*-daily.db")))


def _rows_lost(file: Path, original: Path) -> int:
    """From the file once it has been opened again, and from each backup that has its name."""
    Store(file).close()
    copies = (file, *backup_folder(file).glob("[!.]*.db"))
    return sum(len(_rows(original) - _rows(copy)) for copy in copies)


def _rows(file: Path) -> set[str]:
    with closing(sqlite3.connect(f"{file.as_uri()}?mode=ro", uri=True)) as db:
        return set(db.iterdump())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="only check that it works")
    share, chance = 100 if parser.parse_args().quick else 1, Random(1)
    jobs = (
        ("Saving decisions", kill_deciding, 500),
        ("Upgrading from format 1", kill_upgrading, 400),
        ("Backing up and restoring", kill_restoring, 200),
    )
    header = "While", "Kills", "In a transaction", "In a backup", "Decisions confirmed", "Lost"
    rows = [(name, *astuple(kill(kills // share, chance))) for name, kill, kills in jobs]
    print_table((*header, "Files damaged"), rows)


if __name__ == "__main__":
    main()
