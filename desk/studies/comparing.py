"""Branches of a day side by side, over the same window and by the same judge."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from desk.advice.proposal import Figures
from desk.studies.study import Table, Value
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.situation import Situation
from railway.words import tr
from solver.search import Limits, Status
from solver.station.methods.by_name import advise


@dataclass(frozen=True)
class Compared:
    """One branch, with the plan that it is compared by."""

    situation: Situation
    evaluation: Evaluation
    # Of the fresh plan, where one was made.
    status: Status | None = None


def compared(situation: Situation, now: int | None, limits: Limits | None = None) -> Compared:
    """The branch at a common time: as it stands, or with `limits` under a fresh plan."""
    judge = Judge(replace(situation, now=now))
    if limits is None:
        return Compared(judge.situation, judge.in_force)
    advice = advise(judge, "optimise", limits)
    return Compared(judge.situation, advice.evaluation, advice.status)


def comparison(branches: Mapping[str, Compared]) -> Table:
    """A row of figures for each branch."""
    columns = {
        "branch": tr("Branch"),
        "conflicts": tr("Conflicts"),
        "cost": tr("Cost, min"),
        "cost_difference": tr("Difference"),
        "departure_delay_min": tr("Delay, min"),
        "signal_wait_min": tr("At the signal, min"),
        "track_changes": tr("Track changes"),
        "connections_kept": tr("Connections kept"),
        "connections_missed": tr("Missed"),
        "status": tr("Status"),
    }
    costs = [branch.evaluation.cost for branch in branches.values()]
    rows: list[list[Value]] = []
    for name, branch in branches.items():
        figures = Figures.of(branch.evaluation)
        rows.append(
            [
                name,
                figures.conflicts,
                figures.cost,
                figures.cost - costs[0],
                figures.delay_min,
                figures.signal_wait_min,
                figures.track_changes,
                figures.connections_kept,
                figures.connections - figures.connections_kept,
                branch.status,
            ]
        )
    return Table("branches", tr("Branches"), columns, rows)
