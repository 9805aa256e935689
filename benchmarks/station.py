"""The station engine on the public instances, and beside `published` at Praha."""

import argparse
import csv
import random
import statistics
from collections.abc import Callable, Iterator

from benchmarks.hard_cases import DATA, warm_up
from benchmarks.in_station_checker import checked_cost
from benchmarks.plain_cp_sat import solve_plainly
from benchmarks.stations import plain_praha
from railway.clock import HOUR, MINUTE
from railway.judging.judge import Judge
from railway.running.situation import Report, Situation
from solver.search import Limits
from solver.station.methods.by_name import advise
from solver.station.translation.in_station import solve_instance, translate
from storage.dzn import read_instance

# The two trains that Jánošíková, Bažant and Kavička delay in each window, by their numbers.
PAIRS = ("422 1651", "374 9903", "252 9907", "424 631", "200 9971", "610 19905", "752 876")

Row = tuple[str, str]


def public_instances(quick: bool) -> Iterator[Row]:
    with (DATA / "in-station" / "best-known.csv").open() as lines:
        known = list(csv.DictReader(lines))[:: 12 if quick else 1]
    reached, outcomes = 0, []
    for row in known:
        file, best = DATA / "in-station" / row["instance"], int(row["sum_of_end_times"])
        outcome = solve_instance(read_instance(file), Limits(10))
        cost = checked_cost(file, [train._asdict() for train in outcome.trains])
        assert cost == outcome.cost, file
        assert (outcome.bound or 0) <= best, f"{file}: the bound is above a known plan"
        reached += cost <= best
        outcomes.append(outcome)
        if cost != best or outcome.status != "optimal" or row["proved_optimal"] == "no":
            yield (
                f"{file.stem}, best known {best} (proved: {row['proved_optimal']})",
                f"{cost}, bound {outcome.bound}, {outcome.status}, {outcome.seconds:.1f} s",
            )
    proved = [outcome.seconds for outcome in outcomes if outcome.status == "optimal"]
    slowest_first = max(outcome.first_plan_seconds or 0 for outcome in outcomes)
    yield (
        f"{len(known)} public instances, 10 s each",
        f"{reached} at or below the best known; {len(proved)} proved, in a median of"
        f" {statistics.median(proved):.2f} s; slowest first plan {slowest_first:.2f} s",
    )
    files = (DATA / "in-station" / row["instance"] for row in known[::4])
    rivals = [solve_plainly(translate(read_instance(file)), 10) for file in files]
    ours, theirs = (sum(each.seconds for each in runs) for runs in (outcomes[::4], rivals))
    yield (
        f"Plain CP-SAT on every fourth, of which Perron proves"
        f" {sum(each.status == 'optimal' for each in outcomes[::4])} of {len(rivals)}",
        f"{sum(r.price == r.bound for r in rivals)} proved; {theirs:.0f} s in all against"
        f" {ours:.0f}, or {theirs / ours:.1f} times as long",
    )


def fresh_instances(quick: bool) -> Iterator[Row]:
    """The same trains at other times: instances that the engine was not tuned on."""
    files = sorted((DATA / "in-station").glob("t0[2-5]*.dzn"))[:: 8 if quick else 1]
    gaps = []
    for seed, file in enumerate(files):
        chance, runs = random.Random(seed), read_instance(file)
        last = max(run.earliest for run in runs)
        shuffled = tuple(run._replace(earliest=chance.randrange(last)) for run in runs)
        outcome = solve_instance(shuffled, Limits(10))
        assert outcome.cost is not None and outcome.bound is not None
        gaps.append(1 - outcome.bound / outcome.cost)
    yield (
        f"{len(files)} instances of 20 to 50 trains with new random times",
        f"{gaps.count(0)} proved; largest gap {max(gaps):.1%}",
    )


def praha_windows(quick: bool) -> Iterator[Row]:
    station = plain_praha()
    by_number = {"".join(filter(str.isdigit, t.name)): t.name for t in station.trains}
    runs = []
    for window, pair in enumerate(PAIRS[: 1 if quick else None]):
        first, second = (by_number[number] for number in pair.split())
        scenarios = [{first: late} for late in range(0, 61, 30 if quick else 5)]
        for delays in (*scenarios, {first: 25, second: 25}):
            reports = {train: Report(late * MINUTE) for train, late in delays.items()}
            situation = Situation(station, 5 * HOUR + window * 30 * MINUTE, reports=reports)
            runs.append([advise(Judge(situation), method) for method in ("optimise", "published")])
    for name, cases in (
        ("all", runs),
        ("with a change", [r for r in runs if r[0].evaluation.plan.choices]),
    ):
        ours, theirs = ([run[method].seconds for run in cases] for method in (0, 1))
        ratios = [other / own for own, other in zip(ours, theirs, strict=True)]
        yield (
            f"Praha-sized windows, {name}: {len(cases)} cases, the forecast included",
            f"{sum(run[0].status == 'optimal' for run in cases)} proved; {sum(ours):.1f} s in all"
            f" against {sum(theirs):.1f} for `published`, or {sum(theirs) / sum(ours):.1f} times as"
            f" fast; median ratio {statistics.median(ratios):.1f}",
        )


PARTS: dict[str, Callable[[bool], Iterator[Row]]] = {
    "praha": praha_windows,
    "public": public_instances,
    "fresh": fresh_instances,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a few cases of each part")
    parser.add_argument("--only", choices=PARTS, action="append")
    options = parser.parse_args()
    warm_up()
    print("| Work | Measured |\n|---|---|")
    for name in options.only or PARTS:
        for work, measured in PARTS[name](options.quick):
            print(f"| {work} | {measured} |", flush=True)


if __name__ == "__main__":
    main()
