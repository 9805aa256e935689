"""Kill a process again and again while it saves decisions, and see that none confirmed is lost.

python -m benchmarks.kills [--quick]
"""

import argparse
import itertools
import multiprocessing
import random
import tempfile
import time
from contextlib import closing
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path

import resources
from desk.day.desk import Desk
from desk.day.events import DelayReported
from railway.station.model import Station
from storage.database.errors import DatabaseError
from storage.database.store import Store
from storage.station.read import load_station

_LONGEST_RUN_SECONDS = 0.03
_REVISE_EVERY = 10


@dataclass
class Tally:
    kills: int = 0
    # SQLite's journal is there only from a transaction's first change until its commit.
    during_a_write: int = 0
    confirmed: int = 0
    lost: int = 0
    damaged: int = 0


def kill_repeatedly(file: Path, kills_during_writes: int, seed: int = 1) -> Tally:
    """Kill at random moments, until so many kills have fallen inside a transaction."""
    station, _ = load_station(resources.FOLDER / "stations" / "teaching")
    with closing(Store(file)) as store:
        station_id = store.save_station(station)
    chance, tally = random.Random(seed), Tally()
    confirmed: dict[int, int] = {}
    while tally.during_a_write < kills_during_writes:
        with closing(Store(file)) as store:
            day = store.start_day(station_id, f"Kill {tally.kills}", 0)
        confirmed[day] = _work_until_killed(file, day, chance.uniform(0, _LONGEST_RUN_SECONDS))
        tally.kills += 1
        tally.during_a_write += Path(f"{file}-journal").exists()
        try:
            _missing(file, station, {day: confirmed[day]})
        except DatabaseError:
            tally.damaged += 1
            return tally
    # Counted at the end, so that harm done by a later kill to an earlier day would show.
    tally.confirmed, tally.lost = sum(confirmed.values()), _missing(file, station, confirmed)
    return tally


def _decision(station: Station, number: int) -> DelayReported:
    return DelayReported(station.trains[number % len(station.trains)].name, number)


def _work(file: Path, day: int, confirmations: Connection) -> None:
    store = Store(file)
    desk = Desk.open(store, day)
    for number in itertools.count(1):
        desk.record(_decision(desk.station, number))
        confirmations.send(number)
        if number % _REVISE_EVERY == 0:
            store.save_station(desk.station)  # A write of many pages.


def _work_until_killed(file: Path, day: int, seconds: float) -> int:
    """How many decisions the process had confirmed."""
    # A server that has the imports ready starts each victim in milliseconds.
    processes = multiprocessing.get_context("forkserver")
    processes.set_forkserver_preload(["desk.day.desk", "sqlite_utils"])
    heard, told = processes.Pipe(duplex=False)
    victim = processes.Process(target=_work, args=(file, day, told))
    victim.start()
    told.close()
    confirmed: int = heard.recv()
    time.sleep(seconds)
    victim.kill()
    victim.join()
    with heard:
        try:
            while True:
                confirmed = heard.recv()
        except EOFError:
            return confirmed


def _missing(file: Path, station: Station, confirmed: dict[int, int]) -> int:
    """Opening the file also runs SQLite's check of its integrity."""
    missing = 0
    with closing(Store(file)) as store:
        for day, count in confirmed.items():
            kept = {entry.number: entry.event for entry in Desk.open(store, day).log.entries}
            missing += sum(kept.get(n) != _decision(station, n) for n in range(1, count + 1))
    return missing


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="only check that it works")
    with tempfile.TemporaryDirectory() as folder:
        tally = kill_repeatedly(
            Path(folder) / "stations.db", 3 if parser.parse_args().quick else 150
        )
    print("| Kills | During a write | Decisions confirmed | Lost | Files damaged |")
    print("|---:|---:|---:|---:|---:|")
    print(f"| {' | '.join(map(str, vars(tally).values()))} |")


if __name__ == "__main__":
    main()
