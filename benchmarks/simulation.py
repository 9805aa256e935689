"""`optimise` against `rules` over simulated days with the same delays, and the time of one day.

Each day is also planned as a whole with every delay known beforehand. The bound proved there is
a cost that no dispatcher who keeps as many connections can go below, so it caps the saving. On a
day whose best plan is not proved, no plan need reach it.
"""

import argparse
import datetime
import time
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import fmean

from joblib import Parallel, delayed

from benchmarks.stations import without_swaps_or_shunts
from desk.day.examples import example_station
from desk.importing import import_station
from desk.simulation.delays import lateness_by_category, random_incidents
from desk.simulation.dispatcher import Dispatcher
from desk.simulation.incidents import Incident, with_news
from desk.simulation.outcome import Outcome, outcome, price_alone
from desk.simulation.simulator import before_first_train, run_to_end
from desk.studies.intervals import Interval, saving_interval
from railway.judging.cost import PER_MINUTE
from railway.judging.judge import Judge
from railway.running.situation import Situation
from railway.station.model import Station
from solver.search import Limits
from solver.station.methods.by_name import advise

ZUG_FEED = Path(__file__).parents[2] / "shared" / "data" / "gtfs" / "sbb-zug.zip"
SEED = 2026
HEADER = (
    "Station", "Days", "`rules`, min a day", "`optimise`, min a day", "Saved (95% interval)",
    "Saved in hindsight", "Days proved best in hindsight", "Most that could be saved",
    "Due connections missed", "A day with `optimise`, mean and longest",
)  # fmt: skip


@dataclass(frozen=True)
class Day:
    rules: Outcome
    optimise: Outcome
    # In hindsight: the cost of the best plan found, and what no plan can go below.
    best: float
    bound: float
    seconds: float


def run_day(station: Station, number: int) -> Day:
    start = before_first_train(Situation(station))
    incidents = random_incidents(start, lateness_by_category(station), SEED, number)
    rules = outcome(run_to_end(start, incidents, Dispatcher("rules")))
    best, bound = hindsight(start, incidents)
    began = time.perf_counter()
    optimise = outcome(run_to_end(start, incidents, Dispatcher("optimise")))
    seconds = time.perf_counter() - began
    # A day as it was run is a plan too, so it tests the bound, and may beat an unfinished search.
    as_run = [each.cost for each in (rules, optimise) if not each.due_connections_missed]
    assert all(cost >= bound - 1e-6 for cost in as_run), f"day {number} costs less than its bound"
    return Day(rules, optimise, min([best, *as_run]), bound, seconds)


def hindsight(start: Situation, incidents: list[Incident]) -> tuple[float, float]:
    judge = Judge(replace(with_news(start, incidents), now=None))
    advice = advise(judge, "optimise", Limits(2, repeatable=True))
    alone = price_alone(judge) / PER_MINUTE
    return advice.evaluation.cost - alone, max(0.0, (advice.bound or 0) - alone)


def row(name: str, days: list[Day]) -> list[str]:
    rules, optimise = [day.rules.cost for day in days], [day.optimise.cost for day in days]
    seconds = [day.seconds for day in days]
    missed = (
        sum(day.rules.due_connections_missed for day in days),
        sum(day.optimise.due_connections_missed for day in days),
    )
    return [
        name,
        str(len(days)),
        f"{fmean(rules):.1f}",
        f"{fmean(optimise):.1f}",
        percent(saving_interval(optimise, rules)),
        percent(saving_interval([day.best for day in days], rules)),
        str(sum(day.best < day.bound + 1e-6 for day in days)),
        percent(saving_interval([day.bound for day in days], rules)),
        "{} with `rules`, {} with `optimise`".format(*missed),
        f"{fmean(seconds):.1f} s, {max(seconds):.1f} s",
    ]


def percent(saved: Interval | None) -> str:
    if saved is None or saved.low is None or saved.high is None:
        return ""
    return f"{saved.mean:.1%} ({saved.low:.1%} to {saved.high:.1%})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="two days at the teaching station")
    quick = parser.parse_args().quick
    stations = [example_station("teaching" if quick else "praha")]
    if not quick and ZUG_FEED.exists():
        stations.append(import_station(ZUG_FEED, "Zug", datetime.date(2021, 8, 30)).station)
    print(f"| {' | '.join(HEADER)} |\n{'|---' * len(HEADER)}|")
    for station in map(without_swaps_or_shunts, stations):
        days = Parallel(n_jobs=-1)(delayed(run_day)(station, n) for n in range(2 if quick else 30))
        print(f"| {' | '.join(row(station.settings.name, days))} |", flush=True)
    if not quick and not ZUG_FEED.exists():
        print(f"\nZug is left out: there is no {ZUG_FEED}.")


if __name__ == "__main__":
    main()
