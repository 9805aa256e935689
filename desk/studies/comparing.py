"""Branches of a day side by side, over the same hours and by the same judge."""

from collections.abc import Mapping
from dataclasses import dataclass

from desk.advice.proposal import Figures
from desk.records.report import Report, Section
from desk.records.shift import Period
from desk.studies.hours import (
    closures_left_out,
    hours_of,
    hours_text,
    judge_of_hours,
    over,
    reports_left_out,
    typed,
)
from desk.studies.study import Table, Value, basis_table
from railway.judging.evaluation import Evaluation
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

    @property
    def not_run(self) -> int:
        """The trains of these hours that are cancelled or have no way, and so cost nothing."""
        situation, hours = self.situation, hours_of(self.situation)
        due = (t for t in situation.station.trains if situation.now is None or t.time in hours)
        cancelled = sum(situation.report(train.name).cancelled for train in due)
        return cancelled + len(self.evaluation.strandings)


def compared(
    situation: Situation, hours: Period | None = None, limits: Limits | None = None
) -> Compared:
    """Over some hours or the whole day: as it stands, or with `limits` under a fresh plan."""
    judge = judge_of_hours(over(situation, hours))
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
        "departure_delay_min": tr("Departure delay, min"),
        "signal_wait_min": tr("At the signal, min"),
        "track_changes": tr("Track changes"),
        "connections_kept": tr("Connections kept"),
        "connections_missed": tr("Missed"),
        "trains_not_run": tr("Trains that do not run"),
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
                figures.connections_missed,
                branch.not_run,
                branch.status,
            ]
        )
    hours = dict.fromkeys(typed(hours_of(branch.situation)) for branch in branches.values())
    return Table("branches", tr("Branches"), columns, rows, "; ".join(hours))


def comparison_hours(branches: Mapping[str, Compared]) -> str:
    """Those that the figures cover, in words."""
    return "; ".join(dict.fromkeys(hours_text(each.situation) for each in branches.values()))


def comparison_basis(branches: Mapping[str, Compared]) -> Table:
    """The station, hours and closures of each."""
    days = {name: branch.situation for name, branch in branches.items()}
    return basis_table(days, comparison_hours(branches))


def doubts(branch: Compared) -> list[str]:
    """What its figures leave out."""
    found = closures_left_out(branch.situation) + reports_left_out(branch.situation)
    evaluation = branch.evaluation
    if evaluation.to_resolve:
        found.append(tr("The cost leaves out whatever its conflicts would add."))
    if branch.status == "feasible":
        found.append(tr("This plan is not proved best, so the cost may be too high."))
    if branch.situation.now is None and evaluation.committed_conflicts:
        found.append(tr("Conflicts of trains whose moves are recorded are not counted."))
    return found


def comparison_report(branches: Mapping[str, Compared]) -> Report:
    """The figures, what they rest on and what they leave out."""
    station = next(iter(branches.values())).situation.station.settings.name
    sections = [comparison(branches).section(), comparison_basis(branches).section()]
    if lines := [f"{name}: {line}" for name, each in branches.items() for line in doubts(each)]:
        sections.append(Section(tr("Not in the figures"), lines))
    title = tr("{station}: branches compared", station=station)
    return Report(title, comparison_hours(branches), sections)
