"""How every trainee stands in every exercise."""

from collections.abc import Sequence
from dataclasses import dataclass

from desk.records.report import Report, Section
from desk.training.library import Library, Result
from desk.training.marking import PASS_MARK
from railway.words import tr


@dataclass(frozen=True)
class Standing:
    """One trainee's results in one exercise."""

    results: Sequence[Result]

    @property
    def best(self) -> Result | None:
        """Of those that count. One on the earlier scale only where there is no other."""
        counting = (result for result in self.results if result.counts_as_best)
        return max(counting, key=lambda r: (not r.is_on_earlier_scale, r.points), default=None)

    @property
    def has_passed(self) -> bool:
        return any(result.passes for result in self.results)

    def __str__(self) -> str:
        if best := self.best:
            return best.mark
        return tr("none that counts") if self.results else ""


@dataclass(frozen=True)
class Progress:
    """One trainee's standing in each exercise, by its title."""

    trainee: str
    standings: dict[str, Standing]

    @property
    def passed(self) -> int:
        return sum(standing.has_passed for standing in self.standings.values())

    @property
    def results(self) -> list[Result]:
        return [result for standing in self.standings.values() for result in standing.results]

    @property
    def last_run(self) -> str:
        return _last_run(self.results)


def overview(library: Library, titles: Sequence[str]) -> list[Progress]:
    """By name. An exercise that has been deleted follows the others, while it has results."""
    results = {name: library.results(name) for name in sorted(library.trainees(), key=str.casefold)}
    played = (result.exercise for own in results.values() for result in own)
    titles = list(dict.fromkeys((*titles, *played)))
    return [
        Progress(name, {t: Standing([r for r in own if r.exercise == t]) for t in titles})
        for name, own in results.items()
    ]


def scale() -> str:
    """What points mean."""
    return tr(
        "Doing nothing scores 0, and matching the optimiser 100. The pass mark is {mark}.",
        mark=PASS_MARK,
    )


def how_to_read(trainees: Sequence[Progress]) -> list[str]:
    """What an overview's figures mean, and what they leave out."""
    notes = [scale(), tr("Runs with the advice shown, or with incidents put in, do not count.")]
    if any(result.is_on_earlier_scale for each in trainees for result in each.results):
        notes.append(tr("Points on the earlier scale cannot be compared, and pass nothing."))
    return notes


def overview_report(trainees: Sequence[Progress]) -> Report:
    """All trainees in one table, then each with the exercises that they have finished."""
    header = tr("Trainee"), tr("Exercises passed"), tr("Runs"), tr("Last run")
    rows = [
        (each.trainee, passed_of_all(each), str(len(each.results)), each.last_run)
        for each in trainees
    ]
    sections = [Section(tr("Summary"), [" ".join(how_to_read(trainees))], header, rows)]
    columns = tr("Exercise"), tr("Best points"), tr("Runs"), tr("Last run")
    for each in trainees:
        played = [
            (tr(title), str(standing), str(len(standing.results)), _last_run(standing.results))
            for title, standing in each.standings.items()
            if standing.results
        ]
        sections += [Section(each.trainee, (), columns, played)] if played else []
    return Report(tr("All trainees"), tr("Trainees: {count}", count=len(trainees)), sections)


def passed_of_all(progress: Progress) -> str:
    """Such as `3 of 8`."""
    return tr("{passed} of {all}", passed=progress.passed, all=len(progress.standings))


def _last_run(results: Sequence[Result]) -> str:
    return max((result.when for result in results), default="")
