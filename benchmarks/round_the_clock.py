"""Three days of live running against a mock feed, over the night when the clocks go back.

python -m benchmarks.round_the_clock [--quick]

A desk in a process of its own follows a wall clock that this one moves. A ledger here notes each
closure, decision and order that the desk confirms, and looks for it at every step until its time is
past. One run has kills and restarts. Since those would hide a leak, a second has none.
"""

import argparse
import datetime
import multiprocessing
import random
import statistics
import tempfile
import time
from collections import Counter, defaultdict
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from benchmarks.measuring import print_table
from benchmarks.night_desk import ZONE, Fact, Seen, work
from desk.day.days import day_with, live_days
from desk.importing import Sources
from desk.origin import Origin
from railway.clock import DAY, HOUR, MINUTE, hm
from railway.station.infrastructure import Track
from storage.database.store import Store
from storage.service_time import day_start, local_time
from tests.feeds import STOPS, feed_tables, message, serving, update, write_feed

FRIDAY_NOON = int(datetime.datetime(2024, 10, 25, 10, tzinfo=datetime.UTC).timestamp())
SATURDAY_NIGHT = FRIDAY_NOON + 35 * HOUR

_STEP = 3 * MINUTE
_TO_STATION = 30 * MINUTE
# A train every ten minutes, day and night. Those numbered 3xx run on weekdays only.
_STARTS = {f"{3 if n % 6 == 5 else 1}{n:03}": n * 10 * MINUTE for n in range(144)}
_CALENDAR = (
    "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
    "daily,1,1,1,1,1,1,1,20241001,20241130\nweekdays,1,1,1,1,1,0,0,20241001,20241130\n"
)


@dataclass
class Tally:
    troubles: Counter[str] = field(default_factory=Counter)
    confirmed: Counter[str] = field(default_factory=Counter)
    # Of those, the ones that were found again in a later service day.
    carried: set[Fact] = field(default_factory=set)
    lost: set[Fact] = field(default_factory=set)
    wrong_clocks: int = 0
    wrong_figures: int = 0
    figures: int = 0
    days: list[str] = field(default_factory=list)
    # By each 24 hours of the run: the seconds of every event, and the peak memory in MB.
    seconds: dict[int, list[float]] = field(default_factory=lambda: defaultdict(list))
    memory: dict[int, float] = field(default_factory=dict)
    objects: dict[int, int] = field(default_factory=dict)


class _Run:
    def __init__(self, file: Path, day: int, server, start: int, seed: int) -> None:
        self._arguments = file, day, f"{server.url}/live"
        self._server, self._start, self._chance = server, start, random.Random(seed)
        # Until when each fact holds, and the day that it was confirmed in.
        self._ledger: dict[Fact, tuple[float, int]] = {}
        self._out_until = 0
        self.tally = Tally()
        self._launch()

    def step(self, now: int, kill_chance: float) -> int:
        """Returns the time of the next step, which is later where the desk has been down."""
        served = self._serve(now)
        self._pipe.send((now, self._chance.random()))
        if self._chance.random() >= kill_chance:
            while (heard := self._pipe.recv()) is not None:
                self._hear(heard, now, served)
            return now + _STEP
        is_kill = self._chance.random() < 0.75
        self.tally.troubles["kills" if is_kill else "restarts"] += 1
        if is_kill:
            time.sleep(self._chance.uniform(0, 0.03))
            self._process.kill()
        self.stop(now, served)
        self._launch()
        return now + _STEP * self._chance.randint(1, 5)

    def stop(self, now: int, served: dict[tuple[str, int], int]) -> None:
        with self._pipe, suppress(EOFError, ConnectionError):
            with suppress(ConnectionError):
                self._pipe.send(None)
            while True:
                if (heard := self._pipe.recv()) is not None:
                    self._hear(heard, now, served)
        self._process.join()

    def _launch(self) -> None:
        processes = multiprocessing.get_context("forkserver")
        processes.set_forkserver_preload(["benchmarks.night_desk", "sqlite_utils"])
        self._pipe, theirs = processes.Pipe()
        self._process = processes.Process(target=work, args=(*self._arguments, theirs), daemon=True)
        self._process.start()
        theirs.close()

    def _serve(self, now: int) -> dict[tuple[str, int], int]:
        """The delay of each run, by its trip and when it is due. In an outage there are none."""
        if now >= self._out_until and self._chance.random() < 0.015:
            self._out_until = now + self._chance.randint(5, 40) * MINUTE
            self.tally.troubles["outages"] += 1
            frozen = self._server.replies.get("/live", 503)
            self._server.replies["/live"] = self._chance.choice((503, b"<html>", frozen))
        if now < self._out_until:
            return {}
        served, updates, today = {}, [], local_time(now, ZONE).date()
        for date in (today + datetime.timedelta(days) for days in (-1, 0, 1)):
            for trip, start in _STARTS.items():
                due = day_start(date, ZONE) + start + _TO_STATION
                if -20 * MINUTE < due - now < HOUR and (trip[0] == "1" or date.weekday() < 5):
                    late = random.Random(due + now // (10 * MINUTE)).randint(0, 15) * MINUTE
                    served[trip, due] = late
                    updates.append(update(trip, delay=late, start_date=f"{date:%Y%m%d}"))
        self._server.replies["/live"] = message(*updates, made_at=now)
        return served

    def _hear(self, heard, now: int, served: dict[tuple[str, int], int]) -> None:
        tally, period = self.tally, (now - self._start) // DAY
        if not isinstance(heard, Seen):
            facts, until, day, seconds = heard
            self._ledger |= dict.fromkeys(facts, (until, day))
            tally.confirmed.update(fact[0] for fact in facts)
            tally.seconds[period].append(seconds)
            return
        self._ledger = {fact: kept for fact, kept in self._ledger.items() if kept[0] > now}
        tally.lost |= self._ledger.keys() - heard.facts
        tally.carried |= {fact for fact, (_, day) in self._ledger.items() if day != heard.day}
        tally.wrong_clocks += heard.clock != f"{local_time(now, ZONE):%H:%M}"
        tally.memory[period] = heard.memory
        if heard.objects:
            tally.objects[period] = heard.objects
        for run, late in served.items() if heard.delays is not None else ():
            tally.figures += 1
            tally.wrong_figures += heard.delays.get(run) != late


def run(folder: Path, start: int, hours: int, kill_chance: float, seed: int = 1) -> Tally:
    """`kill_chance` is that of a kill or a restart at each step."""
    file = folder / "stations.db"
    day = _import_station(file, local_time(start, ZONE).date())
    with serving() as server:
        running, now = _Run(file, day, server, start, seed), start
        while now < start + hours * HOUR:
            now = running.step(now, kill_chance)
        running.stop(now, {})
    with closing(Store(file)) as store:
        running.tally.days = [
            f"{day.name} ({len(store.station(day.station_id).trains)} trains)"
            for day in live_days(store)
        ]
    return running.tally


def _import_station(file: Path, date: datetime.date) -> int:
    trips = {}
    for n, (trip, start) in enumerate(_STARTS.items()):
        here, ends = start + _TO_STATION, ("W", "E")[:: 1 if n % 2 else -1]
        call = f"M{n % 4 + 1} {hm(here)}-{hm(here + 2 * MINUTE)}"
        trips[trip] = f"{ends[0]} {hm(start)}, {call}, {ends[1]} {hm(here + _TO_STATION)}"
    tables = feed_tables(trips, calendar=_CALENDAR, stops=f"{STOPS}M4,Město,50,14,M,4\n")
    tables["trips"] = tables["trips"].replace("weekdays,1", "daily,1")
    feed = write_feed(file.parent, tables)
    with closing(Store(file)) as store:
        station = Sources([feed]).station("M", date).station
        # No timetable uses it, and it must be there to stay closed.
        station = replace(station, tracks=(*station.tracks, Track("5")))
        Origin((str(feed),), "M").remember(store, station.settings.name)
        return day_with(store, station)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="only check that it works")
    start, hours = (SATURDAY_NIGHT, 6) if parser.parse_args().quick else (FRIDAY_NOON, 72)
    tallies = {}
    for name, kill_chance in (("With kills", 0.06), ("Unbroken", 0.0)):
        with tempfile.TemporaryDirectory() as folder:
            tallies[name] = run(Path(folder), start, hours, kill_chance)
    troubles, kinds = ("kills", "restarts", "outages"), ("closure", "decision", "order", "tick")
    print(f"{hours} hours. Days: {', '.join(tallies['With kills'].days)}.\n")
    print_table(
        ["Run", *map(str.capitalize, troubles), *(f"{kind.capitalize()}s" for kind in kinds),
         "Carried over", "Lost", "Wrong clocks", "Wrong feed figures"],
        ([name, *(t.troubles[each] for each in troubles), *(t.confirmed[kind] for kind in kinds),
          len(t.carried), len(t.lost), t.wrong_clocks, f"{t.wrong_figures} of {t.figures}"]
         for name, t in tallies.items()),
    )  # fmt: skip
    print()
    unbroken = tallies["Unbroken"]
    print_table(
        ["Hours, unbroken", "Events", "Median, ms", "95%, ms", "Peak memory, MB", "Objects"],
        ([f"{24 * n} to {min(hours, 24 * n + 24)}", len(each),
          f"{1000 * statistics.median(each):.1f}",
          f"{1000 * statistics.quantiles(each, n=20)[-1]:.1f}", f"{unbroken.memory[n]:.0f}",
          unbroken.objects.get(n, "-")]
         for n, each in unbroken.seconds.items()),
    )  # fmt: skip


if __name__ == "__main__":
    main()
