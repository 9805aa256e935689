"""Simulated days with Leipzig's errors of estimates, and the same delays for every dispatcher.

An order binds once it is given, and changes of mind and short notice are paid for. `steady` is
`optimise` as the desk uses it, and the two rules of thumb work in the same way. `trusting` orders
the whole of each plan of `optimise` at once. `hindsight` is one plan for the day, made with every
delay known and no short notice. Swaps and shunts are left out, since the rules make none.
"""

import argparse
import datetime
import time
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field, replace
from random import Random
from statistics import median

from joblib import Parallel, delayed

from benchmarks.hard_cases import DATA, mapped_koeln, midi
from benchmarks.measuring import print_table
from benchmarks.stations import plain_praha, without_swaps_or_shunts
from benchmarks.unrelated_news import probe
from desk.advice.pending import Pending
from desk.day.events import Amendment
from desk.importing import import_station
from desk.simulation.delays import lateness_by_category, random_incidents
from desk.simulation.dispatcher import Dispatcher
from desk.simulation.incidents import Incident, with_news
from desk.simulation.outcome import Outcome, price_alone
from desk.simulation.simulator import from_the_beginning, trial
from desk.studies.intervals import Interval, saving_interval
from railway.clock import HOUR
from railway.errors import PerronError
from railway.judging.cost import PER_MINUTE
from railway.judging.judge import Judge
from railway.running.situation import Situation
from railway.station.leipzig import LEIPZIG_ERRORS
from railway.station.model import Station
from railway.station.stock import timetabled_stock
from solver.search import Limits
from solver.station.methods.by_name import advise

STATIONS: dict[str, Callable[[], Station]] = {
    "praha": plain_praha,
    "midi": midi,
    "koeln": mapped_koeln,
    "zug": lambda: (
        import_station(DATA / "gtfs" / "sbb-zug.zip", "Zug", datetime.date(2021, 8, 30)).station
    ),
}
COSTS = (
    "Station", "Dispatcher", "Cost in all, min", "Median day", "Trains moved", "Moved again",
    "Due connections missed", "CPU a day, s",
)  # fmt: skip
SAVINGS = (
    "Station", "Days", "Saved against `trusting`", "Distance to hindsight closed",
    "Saved against the stronger rule", "Saved against it in hindsight",
    "Days proved best in hindsight", "Cards changed by unrelated news",
)  # fmt: skip
_PROBES_A_DAY = 8
_HINDSIGHT_EFFORT = 2


@dataclass(frozen=True)
class Day:
    seed: int
    outcomes: dict[str, Outcome]
    seconds: dict[str, float]
    # In hindsight: the cost of the best plan found, and what no plan can go below.
    best: float
    bound: float
    cards: Counter[str]


@dataclass
class _Watched(Dispatcher):
    """Keeps each plan that had something to change."""

    proposals: list[Pending] = field(default_factory=list)

    def orders(self, situation: Situation, trains: Collection[str]) -> Amendment:
        orders = super().orders(situation, trains)
        if self.pending and self.pending.proposed.plan != situation.agreed:
            self.proposals.append(self.pending)
        return orders


def station_named(text: str) -> Station:
    """`midi` is its whole day, and `midi@16-17` only the stock that is first due in that hour."""
    name, _, hours = text.partition("@")
    if name not in STATIONS:
        raise ValueError(name)
    station = replace(without_swaps_or_shunts(STATIONS[name]()), estimate_errors=LEIPZIG_ERRORS)
    if not hours:
        return station
    start, end = (HOUR * float(hour) for hour in hours.split("-"))
    stocks = (each for each in timetabled_stock(station) if start <= each.trains[0].time < end)
    names = {train.name for stock in stocks for train in stock.trains}
    return replace(
        station,
        settings=replace(station.settings, name=f"{station.settings.name}, {hours} h"),
        trains=tuple(train for train in station.trains if train.name in names),
        connections=tuple(each for each in station.connections if names.issuperset(each.pair)),
    )


def run_day(station: Station, seed: int, effort: float) -> Day:
    start = from_the_beginning(Situation(station))
    incidents = random_incidents(start, lateness_by_category(station), seed)
    steady = _Watched(effort=effort)
    dispatchers = {
        "steady": steady,
        "trusting": Dispatcher(effort=effort, trusting=True),
        "rules": Dispatcher("rules"),
        "patient": Dispatcher("patient"),
    }
    outcomes, seconds = {}, {}
    for name, dispatcher in dispatchers.items():
        began = time.process_time()
        outcomes[name] = trial(start, incidents, dispatcher).outcome
        seconds[name] = time.process_time() - began
    best, bound = hindsight(start, incidents)
    # A day as it was run is a plan too, so it tests the bound, and may beat an unfinished search.
    as_run = [e.cost - e.surcharge_min for e in outcomes.values() if not e.due_connections_missed]
    assert all(cost >= bound - 1e-6 for cost in as_run), f"seed {seed} costs less than its bound"
    random = Random(seed)
    moments = random.sample(steady.proposals, min(_PROBES_A_DAY, len(steady.proposals)))
    cards = sum((probe(pending, effort, random) for pending in moments), Counter[str]())
    return Day(seed, outcomes, seconds, min([best, *as_run]), bound, cards)


def hindsight(start: Situation, incidents: list[Incident]) -> tuple[float, float]:
    judge = Judge(replace(with_news(start, incidents), now=None))
    advice = advise(judge, "optimise", Limits(_HINDSIGHT_EFFORT, repeatable=True))
    alone = price_alone(judge) / PER_MINUTE
    return advice.evaluation.cost - alone, max(0.0, (advice.bound or 0) - alone)


def costs(station: str, days: list[Day]) -> Iterator[tuple[object, ...]]:
    for name in days[0].outcomes:
        outcomes = [day.outcomes[name] for day in days]
        moved = sum(each.trains_moved for each in outcomes)
        again = sum(each.trains_moved_again for each in outcomes)
        yield (
            station, f"`{name}`", *_totals([each.cost for each in outcomes]), moved,
            f"{again} ({again / max(1, moved):.1%})",
            sum(each.due_connections_missed for each in outcomes),
            f"{sum(day.seconds[name] for day in days) / len(days):.1f}",
        )  # fmt: skip
    yield station, "hindsight", *_totals([day.best for day in days]), "", "", "", ""


def savings(station: str, days: list[Day]) -> tuple[object, ...]:
    cost = {name: [day.outcomes[name].cost for day in days] for name in days[0].outcomes}
    best, cards = [day.best for day in days], sum((day.cards for day in days), Counter[str]())
    above = {name: [a - b for a, b in zip(own, best, strict=True)] for name, own in cost.items()}
    rule = min(("rules", "patient"), key=lambda name: sum(cost[name]))
    return (
        station,
        len(days),
        _percent(saving_interval(cost["steady"], cost["trusting"])),
        _percent(saving_interval(above["steady"], above["trusting"])),
        f"{_percent(saving_interval(cost['steady'], cost[rule]))}, `{rule}`",
        _percent(saving_interval(best, cost[rule])),
        sum(day.best < day.bound + 1e-6 for day in days),
        f"{cards['changed']} of {cards['cards']}; {cards['afresh']} if planned afresh",
    )


def _totals(costs: list[float]) -> tuple[str, str]:
    return f"{sum(costs):,.0f}", f"{median(costs):.1f}"


def _percent(saved: Interval | None) -> str:
    if saved is None:
        return ""
    limits = "" if saved.low is None else f" ({saved.low:.1%} to {saved.high:.1%})"
    return f"{saved.mean:.1%}{limits}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "stations", nargs="*", default=["praha", "midi@16-17", "koeln@16-17"], metavar="STATION",
        help=f"of {', '.join(STATIONS)}; with @16-17, only the trains due between those hours",
    )  # fmt: skip
    parser.add_argument("--days", type=int, default=30)
    parser.add_argument("--seed", type=int, default=1000, help="that of the first day")
    parser.add_argument("--jobs", type=int, default=2, help="how many processes to use")
    parser.add_argument("--effort", type=float, default=Dispatcher.effort, help="for each plan")
    arguments = parser.parse_args()
    try:
        stations = [station_named(text) for text in arguments.stations]
    except (ValueError, PerronError) as error:
        parser.error(f"no such station or hours: {error}")
    if arguments.days < 1 or not all(station.trains for station in stations):
        parser.error("there must be a day to run, and a train in it")
    seeds = range(arguments.seed, arguments.seed + arguments.days)
    for station in stations:
        name, days = f"{station.settings.name}, {len(station.trains)} trains", []
        runs = (delayed(run_day)(station, seed, arguments.effort) for seed in seeds)
        for day in Parallel(arguments.jobs, return_as="generator_unordered")(runs):
            days.append(day)
            figures = ", ".join(f"{by} {each.cost:.1f}" for by, each in day.outcomes.items())
            print(f"{name}, seed {day.seed}: {figures}, hindsight {day.best:.1f}", flush=True)
        for header, rows in ((COSTS, costs(name, days)), (SAVINGS, [savings(name, days)])):
            print()
            print_table(header, rows)
        print(flush=True)


if __name__ == "__main__":
    main()
