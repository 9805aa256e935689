"""What every study is: runs that need nothing of each other, and the results so far."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar, Generic, TypeVar

from desk.records.closures import closure_lines
from desk.records.report import Report, Section
from desk.studies.hours import hours_text
from desk.studies.snapshot import Snapshot
from railway.running.situation import Situation
from railway.words import later, tr
from storage.tables.files import write_tables
from storage.tables.sheet import Sheet

R = TypeVar("R")
Value = str | int | float | None
_STATUSES = later("optimal"), later("feasible"), later("infeasible")


@dataclass(frozen=True)
class Table:
    """Findings. `columns` gives each column's name in files and its heading for people."""

    name: str
    title: str
    columns: Mapping[str, str]
    rows: Sequence[Sequence[Value]]
    # Those that the figures cover. A file has no heading to say so, and gets them as a column.
    hours: str = ""

    def records(self) -> list[dict[str, Value]]:
        rows = ([round(v, 4) if isinstance(v, float) else v for v in row] for row in self.rows)
        return [dict(zip(self.columns, row, strict=True)) | self._hours for row in rows]

    def sheet(self) -> Sheet:
        cells = ({k: "" if v is None else str(v) for k, v in r.items()} for r in self.records())
        return Sheet.of((*self.columns, *self._hours), cells)

    def section(self) -> Section:
        """The table as people read it."""
        rows = [list(map(_shown, self.columns, row)) for row in self.rows]
        return Section(self.title, (), list(self.columns.values()), rows)

    @property
    def _hours(self) -> dict[str, Value]:
        return {"hours": self.hours} if self.hours else {}


def _shown(column: str, value: Value) -> str:
    if column == "status" and value in _STATUSES:
        return tr(str(value))
    if isinstance(value, float):
        return f"{round(value, 1) + 0.0:.1f}"
    return "" if value is None else str(value)


def basis_table(days: Mapping[str, Situation], hours: str) -> Table:
    """What some figures rest on: a row for each day or branch, by its name."""
    columns = {
        "station": tr("Station"),
        "branch": tr("Day or branch"),
        "hours": tr("Hours"),
        "closures": tr("Closures"),
    }
    rows = [
        (
            day.station.settings.name,
            name,
            hours,
            " ".join(closure_lines(day.closures)) or tr("None"),
        )
        for name, day in days.items()
    ]
    return Table("basis", tr("Based on"), columns, rows)


@dataclass(frozen=True)
class Study(ABC, Generic[R]):
    """Plain data that says what to run. A run depends on nothing but the study and its number."""

    # The name under which it is stored, and the type of one run's result.
    kind: ClassVar[str]
    result: ClassVar[type[Any]]

    day: Snapshot

    @property
    def hours(self) -> str:
        """Those that its figures cover, in words."""
        return hours_text(self.day.situation())

    @property
    @abstractmethod
    def runs(self) -> int: ...

    @property
    @abstractmethod
    def title(self) -> str: ...

    @abstractmethod
    def run(self, number: int) -> R: ...

    @abstractmethod
    def findings(self, results: Mapping[int, R]) -> list[str]:
        """The sentences that head the report."""

    @abstractmethod
    def tables(self, results: Mapping[int, R]) -> list[Table]:
        """The first has a row for each run."""


@dataclass(frozen=True)
class Progress(Generic[R]):
    """A study with the runs that are done, in order."""

    study: Study[R]
    results: Mapping[int, R] = field(default_factory=dict)

    @property
    def remaining(self) -> list[int]:
        return [number for number in range(self.study.runs) if number not in self.results]

    def with_result(self, number: int, result: R) -> "Progress[R]":
        results = {**self.results, number: result}
        return Progress(self.study, {number: results[number] for number in sorted(results)})

    def findings(self) -> list[str]:
        return self.study.findings(self.results)

    def tables(self) -> list[Table]:
        day = self.study.day
        basis = basis_table({day.branch: day.situation()}, self.study.hours)
        return [*self.study.tables(self.results), basis]

    def subtitle(self) -> str:
        """The hours and the closures."""
        return " ".join((f"{self.study.hours}.", *closure_lines(self.study.day.closures)))

    def report(self) -> Report:
        done = tr("Runs done: {done} of {all}", done=len(self.results), all=self.study.runs)
        findings = Section(tr("Findings"), [*self.findings(), f"{done}."])
        sections = [table.section() for table in self.study.tables(self.results) if table.rows]
        return Report(self.study.title, self.subtitle(), [findings, *sections])


def export_tables(path: Path, tables: Iterable[Table]) -> None:
    """A CSV file takes the first table; a workbook or a folder takes them all."""
    chosen = list(tables)[:1] if path.suffix.lower() == ".csv" else tables
    write_tables(path, {table.name: table.sheet() for table in chosen})
