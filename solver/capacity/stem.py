"""One round of the step method, and the same at other budgets."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from railway.capacity.figures import in_words
from railway.capacity.model import DECIMALS, Bottleneck, Selection, total
from railway.capacity.stem import Figures, Round, distance, weigh
from railway.errors import InputError
from railway.words import tr
from solver.answer import Answer
from solver.capacity.knapsack import Knapsack
from solver.search import Budget, Limits, Status

DEFAULT_SECONDS = 30.0

_TIES_SHOWN = 3
_BUDGETS_SHOWN = 20
_LAST_PLACE = 10.0**-DECIMALS


def share_out(bottleneck: Bottleneck, limits: Limits) -> Answer[Round]:
    """The choice with the least d. Of several, the one that is best on the criteria together."""
    return _round(bottleneck, Budget(limits), _TIES_SHOWN)


def by_budget(bottleneck: Bottleneck, budgets: Iterable[float], limits: Limits) -> list[Round]:
    """A round for each budget that can be proved in the time, and at which the floors hold."""
    clock = Budget(limits)
    answers = (_round(replace(bottleneck, budget=minutes), clock, 0) for minutes in budgets)
    return [answer.plan for answer in answers if answer.status == "optimal"]


def telling_budgets(bottleneck: Bottleneck) -> list[float]:
    """The budgets at which something more fits; or if they are many, an even spread."""
    sums = {least := bottleneck.minutes(bottleneck.must_run)}
    for service in (each for each in bottleneck.services if not each.must_run):
        sums |= {total([so_far, service.minutes]) for so_far in sums}
        if len(sums) > _BUDGETS_SHOWN:
            most = total([service.minutes for service in bottleneck.services])
            spread = {math.ceil(most * i / _BUDGETS_SHOWN) for i in range(_BUDGETS_SHOWN + 1)}
            return sorted(m for m in {*spread, least, bottleneck.budget or 0.0} if m >= least)
    return sorted(sums)


def _round(bottleneck: Bottleneck, clock: Budget, ties: int) -> Answer[Round]:
    if bottleneck.budget is None:
        raise InputError(tr("Give the budget: the minutes that there are to share out."))
    knapsack = Knapsack(bottleneck, clock)
    champions = {name: _best_for(bottleneck, knapsack, name) for name in bottleneck.criteria}
    payoff = {name: bottleneck.values(choice) for name, choice in champions.items()}
    ideal = {name: max(row[name] for row in payoff.values()) for name in payoff}
    rows = [*payoff.values(), *_tied_rows(bottleneck, knapsack, champions, ideal)]
    worst = {name: min(row[name] for row in rows) for name in payoff}
    weights = weigh(bottleneck, ideal, worst)
    selected = _compromise(bottleneck, knapsack, ideal, weights)
    status: Status = "optimal" if knapsack.proved else "feasible"
    if selected is None:
        selected, status = (), "infeasible"
    values = bottleneck.values(selected)
    found = Round(
        bottleneck.budget, selected, bottleneck.minutes(selected), values, ideal, worst, weights,
        payoff, bottleneck.floors, must_run=bottleneck.must_run,
    )  # fmt: skip
    if status == "optimal":
        found = replace(found, ties=_ties(bottleneck, knapsack, found, ties))
    return Answer(found, status, clock.elapsed, notes=_notes(bottleneck, found, status))


def _best_for(bottleneck: Bottleneck, knapsack: Knapsack, criterion: str) -> Selection:
    gains = knapsack.column(criterion)
    choices = knapsack.greedy(gains), knapsack.best(gains) or bottleneck.must_run
    return max(choices, key=lambda choice: bottleneck.values(choice)[criterion])


def _tied_rows(
    bottleneck: Bottleneck, knapsack: Knapsack, champions: Mapping[str, Selection], ideal: Figures
) -> Iterator[Figures]:
    """Where several choices are best for a criterion, those of them that are worst for another."""
    for name, champion in champions.items():
        as_good = {name: ideal[name]}
        if knapsack.best(knapsack.column(name), floors=as_good, other_than=[champion]) is not None:
            for other in champions.keys() - {name}:
                lowest = knapsack.best([-value for value in knapsack.column(other)], floors=as_good)
                if lowest is not None:
                    yield bottleneck.values(lowest)


def _compromise(
    bottleneck: Bottleneck, knapsack: Knapsack, ideal: Figures, weights: Figures
) -> Selection | None:
    """Ask for a choice with a smaller d until there is none.

    A bound on d is a floor under each criterion, so the irrational weights never enter the model.
    Each answer is the best all round among those within the bound, which settles ties.
    """
    if not bottleneck.fits(bottleneck.must_run):
        return None
    merits = _merits(bottleneck, knapsack)
    best = knapsack.best(merits, floors=bottleneck.floors)
    if best is None and not bottleneck.below_floor(quick := knapsack.greedy(merits)):
        best = quick
    while best is not None and (d := distance(weights, ideal, bottleneck.values(best))):
        floors = _within(bottleneck, ideal, weights, d, margin=_LAST_PLACE)
        if (better := knapsack.best(merits, floors=floors)) is None:
            break
        best = better
    return best


def _merits(bottleneck: Bottleneck, knapsack: Knapsack) -> list[float]:
    """Each service's share of all the criteria. One that is worth nothing still runs if it fits."""
    columns = [knapsack.column(name) for name in bottleneck.criteria]
    shares = [[value / (math.hypot(*column) or 1) for value in column] for column in columns]
    return [100 * sum(own) + _LAST_PLACE for own in zip(*shares, strict=True)]


def _within(
    bottleneck: Bottleneck, ideal: Figures, weights: Figures, d: float, margin: float = 0.0
) -> dict[str, float]:
    floors = {name: ideal[name] - d / weight + margin for name, weight in weights.items() if weight}
    return {**floors, **bottleneck.floors}


def _ties(
    bottleneck: Bottleneck, knapsack: Knapsack, found: Round, most: int
) -> tuple[Selection, ...]:
    """Other choices with the same d, leaving out those that are only a part of a better one."""
    floors = _within(bottleneck, found.ideal, found.weights, found.d)
    known = [found.selected]
    for _ in range(most):
        other = knapsack.best(_merits(bottleneck, knapsack), floors=floors, other_than=known)
        if other is None:
            break
        known.append(other)
    return tuple(tie for tie in known[1:] if not any(set(tie) < set(other) for other in known))


def _notes(bottleneck: Bottleneck, found: Round, status: Status) -> tuple[str, ...]:
    if not bottleneck.fits(bottleneck.must_run):
        needed, budget = f"{bottleneck.minutes(bottleneck.must_run):g}", f"{found.budget:g}"
        cause = tr("The services that must run need {minutes} min, and the budget is {budget}.",
                   minutes=needed, budget=budget)  # fmt: skip
        return (cause,)
    if status == "infeasible":
        names = ", ".join(map(in_words, bottleneck.floors))
        return (tr("No choice was found that keeps {names} high enough.", names=names),)
    if not any(bottleneck.fits([service.name]) for service in bottleneck.services):
        return (tr("No service fits the budget."),)
    if len(found.selected) == len(bottleneck.services):
        return (tr("Every service fits the budget."),)
    return tuple(tr("Just as near the ideal: {names}", names=", ".join(t)) for t in found.ties)
