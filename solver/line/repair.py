"""Repairing a line's timetable: a quick plan, a proof by clusters, and failing that a search."""

import random
from collections.abc import Iterable, Sequence

from railway.errors import PerronError
from railway.line.check import Conflict, conflicts, judge
from railway.line.model import Line, LineTrain, Times, Timetable
from railway.words import tr
from solver.answer import Answer
from solver.line.insertion import Insertion
from solver.line.leeway import cost
from solver.search import Budget, Limits

DEFAULT_SECONDS = 30.0

# The proof may take this share of the time. Clusters larger than this are beyond it.
_PROOF_SHARE = 0.6
_LARGEST_CLUSTER = 250
_NEIGHBOURHOOD_SECONDS = 0.5


def repair(line: Line, limits: Limits) -> Answer[Timetable]:
    """The conflict-free timetable that cancels least and then has the least penalty."""
    budget = Budget(limits)
    fixed = {n: t for n, t in line.wanted.items() if line.train_by_name[n].fixed is not None}
    if clashes := [conflict.describe(line) for conflict in conflicts(line, fixed)]:
        notes = tr("The fixed trains cannot all run as they are fixed:"), *clashes
        return Answer(line.wanted, "infeasible", budget.elapsed, notes=notes)

    trains = [line.train_by_name[name] for name in line.wanted if name not in fixed]
    trains.sort(key=lambda train: (-train.weight, not train.service, train.times[0]))
    best = _completed(line, trains, line.wanted, budget)
    relaxed, proved = _by_clusters(line, fixed, best, budget)
    if proved:
        best = relaxed
    elif budget.left:
        candidates = best, _completed(line, trains, relaxed, budget)
        best = min(candidates, key=lambda timetable: cost(line, trains, timetable))
        best, proved = _improved(line, trains, best, budget)

    best = {name: best[name] for name in line.wanted if name in best}
    verdict = judge(line, best)
    if verdict.conflicts:
        fault = verdict.conflicts[0].describe(line)
        raise PerronError(tr("The repair did not pass the check: {fault}", fault=fault))
    if proved:
        return Answer(best, "optimal", budget.elapsed, verdict.penalty, _notes(line, best))
    return Answer(best, "feasible", budget.elapsed, notes=_notes(line, best))


def _notes(line: Line, timetable: Timetable) -> tuple[str, ...]:
    if timetable.keys() == line.wanted.keys():
        return ()
    return (tr("More flexibility may let cancelled trains run."),)


def _completed(
    line: Line, trains: Sequence[LineTrain], start: Timetable, budget: Budget
) -> Timetable:
    """Keep what fits of a timetable, and find paths for the other trains, by priority.

    Trains that are left out then go first, for as long as that helps.
    """
    urgent: set[str] = set()
    tries: list[Timetable] = []
    while len(tries) < 2 or cost(line, trains, tries[-1]) < cost(line, trains, tries[-2]):
        insertion = Insertion(line)
        for weight in dict.fromkeys(train.weight for train in trains):
            peers = [train for train in trains if train.weight == weight]
            insertion.insert(train for train in peers if train.name in urgent)
            insertion.keep((train for train in peers if not train.service), start)
            insertion.insert(peers)
        tries.append(insertion.timetable)
        left_out = {train.name for train in trains} - insertion.timetable.keys()
        if not left_out or not budget.left:
            break
        urgent |= left_out
    return min(tries, key=lambda timetable: cost(line, trains, timetable))


def _by_clusters(
    line: Line, fixed: Timetable, hint: Timetable, budget: Budget
) -> tuple[Timetable, bool]:
    """Solve each cluster of clashing trains as if it were alone, merging those that still clash.

    Leaving out the other trains can only make a cluster cheaper. So once no conflict is left, the
    timetable is optimal. Otherwise what comes back still has conflicts.
    """
    reserve = budget.left * (1 - _PROOF_SHARE)
    timetable: dict[str, Times] = dict(line.wanted)
    services: dict[object, set[str]] = {}
    for name in line.wanted.keys() - fixed.keys():
        services.setdefault(line.train_by_name[name].pattern or name, set()).add(name)
    clusters = {name: frozenset(service) for service in services.values() for name in service}

    while unsolved := _merge(clusters, conflicts(line, timetable)):
        for cluster in unsolved:
            if budget.left <= reserve or len(cluster) > _LARGEST_CLUSTER:
                return timetable, False
            from solver.line.part import solve_part  # OR-Tools is slow to import.

            trains = [train for train in line.trains if train.name in cluster]
            part = solve_part(line, trains, fixed, budget, hint=hint, reserve=reserve)
            if part:
                timetable = {**_without(timetable, cluster), **part.timetable}
            if not part or not part.proved:
                return timetable, False
    return timetable, True


def _merge(clusters: dict[str, frozenset[str]], found: Iterable[Conflict]) -> list[frozenset[str]]:
    """Join the clusters of the trains in each conflict. Returns those touched, smallest first."""
    touched = []
    for conflict in found:
        names = [name for name in conflict.trains if name in clusters]
        touched += names[:1]
        if len(parts := {clusters[name] for name in names}) > 1:
            merged = frozenset[str]().union(*parts)
            clusters.update(dict.fromkeys(merged, merged))
    return sorted(dict.fromkeys(clusters[name] for name in touched), key=len)


def _improved(
    line: Line, trains: Sequence[LineTrain], timetable: Timetable, budget: Budget
) -> tuple[Timetable, bool]:
    """Solve a few neighbouring trains at a time among the rest, more of them while that is easy."""
    from solver.line.part import solve_part

    chance, size = random.Random(0), 6
    while budget.left:
        cancelled = [train for train in trains if train.name not in timetable]
        moved = [train for train in trains if timetable.get(train.name) != train.times]
        centre = chance.choice(
            cancelled if cancelled and chance.random() < 0.6 else moved or trains
        )
        free = _neighbours(line, trains, centre, size, chance)
        standing = _without(timetable, {train.name for train in free})
        whole = len(free) == len(trains)
        reserve = 0.0 if whole else max(0.0, budget.left - _NEIGHBOURHOOD_SECONDS)
        part = solve_part(line, free, standing, budget, hint=timetable, reserve=reserve)
        if part and cost(line, free, part.timetable) <= cost(line, free, timetable):
            timetable = {**standing, **part.timetable}
            if whole and part.proved:
                return timetable, True
        size = size + 1 if part and part.proved else max(3, size - 2)
    return timetable, False


def _neighbours(
    line: Line, trains: Sequence[LineTrain], centre: LineTrain, size: int, chance: random.Random
) -> list[LineTrain]:
    """The trains that come closest to this one, now and then with all of their services."""
    passing = {place: arrival for place, arrival, _ in centre.stays(centre.times)}
    way = centre.stations[1] - centre.stations[0]
    # On double track the other direction matters only in the stations.
    shared = line.line_closures or any(each.worked == "both ways" for each in line.stations)
    aside = 0 if shared else line.settings.flexibility

    def distance(train: LineTrain) -> float:
        gaps = [
            abs(time - passing[at]) for at, time, _ in train.stays(train.times) if at in passing
        ]
        opposite = train.stations[1] - train.stations[0] != way
        gap = min(gaps, default=abs(train.times[0] - centre.times[0]) + 60 * line.step)
        return (gap + opposite * aside + line.step) * chance.uniform(1, 2) * (train is not centre)

    near = sorted(trains, key=lambda train: abs(train.times[0] - centre.times[0]))[: 20 * size]
    chosen = sorted(near, key=distance)[:size]
    if chance.random() < 0.5:
        patterns = {train.pattern for train in chosen[:2]} - {None}
        chosen += [train for train in trains if train.pattern in patterns and train not in chosen]
    return chosen


def _without(timetable: Timetable, names: frozenset[str] | set[str]) -> dict[str, Times]:
    return {name: times for name, times in timetable.items() if name not in names}
