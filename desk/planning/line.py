"""Planning a line: the planner's alterations, and the repairs accepted train by train."""

from collections.abc import Collection
from dataclasses import dataclass

from desk.planning.session import Planning, Saved
from desk.planning.sheets import Record, records, with_rows, with_setting
from railway.errors import Fault
from railway.line.model import Line, Times, Timetable
from resources import FOLDER
from solver.answer import Answer
from solver.line.repair import repair
from solver.search import Limits
from storage.line import specs
from storage.line.read import read_line
from storage.line.write import line_tables
from storage.tables.schema import TableSpec
from storage.tables.sheet import Tables


@dataclass(frozen=True)
class Retiming:
    """A train's accepted times, or None if it is cancelled. They lapse when `wanted` changes."""

    wanted: Times
    times: Times | None


Retimings = dict[str, dict[str, Retiming]]
"""By scenario, then by train."""


class LinePlanning(Planning[Line, Retimings, Timetable]):
    """The line that is being planned."""

    kind = "line"
    specs = specs.LINE_TABLES
    shape = Saved[Retimings, Timetable]
    example = FOLDER / "lines" / "budapest-szob"

    def read(self, tables: Tables) -> tuple[Line, list[Fault]]:
        return read_line(tables)

    def solve(self, inputs: Line, limits: Limits) -> Answer[Timetable]:
        return repair(inputs, limits)

    def example_tables(self) -> Tables:
        """Under its first scenario, so that there is something to repair."""
        tables = super().example_tables()
        return with_setting(tables, "scenario", read_line(tables)[0].scenarios[0])

    @property
    def in_force(self) -> Timetable:
        line = self.inputs
        accepted = (self.agreed or {}).get(line.settings.scenario, {})
        timetable = {}
        for name, wanted in line.wanted.items():
            retiming = accepted.get(name)
            holds = (
                retiming and retiming.wanted == wanted and line.train_by_name[name].fixed is None
            )
            if times := retiming.times if retiming and holds else wanted:
                timetable[name] = times
        return timetable

    @property
    def pending(self) -> Timetable | None:
        """A proposal that changes nothing asks for no decision."""
        proposed = super().pending
        return None if proposed is None or proposed == self.in_force else proposed

    @property
    def shown(self) -> Timetable:
        proposed = self.pending
        return self.in_force if proposed is None else proposed

    def accept(self, trains: Collection[str] | None = None) -> None:
        """Accept what is proposed for these trains, or with none named for all."""
        line, before, proposed = self.inputs, self.in_force, self.shown
        taken = {
            name: (proposed if trains is None or name in trains else before).get(name)
            for name in line.wanted
        }
        own = {n: Retiming(line.wanted[n], t) for n, t in taken.items() if t != line.wanted[n]}
        whole = all(times == proposed.get(name) for name, times in taken.items())
        self.agree({**(self.agreed or {}), line.settings.scenario: own}, settles=whole)

    def alter(self, spec: TableSpec, record: Record) -> None:
        """Add a row under the present scenario. A decision or a priority replaces the last."""
        tables = self.tables
        if "scenario" in spec.header:
            record = {**record, "scenario": self.inputs.settings.scenario}
        if spec is specs.DECISIONS:
            tables = self._undecided(record["train"])
        if spec is specs.CATEGORIES:
            category = record["category"]
            tables = with_rows(tables, spec, replacing=lambda row: row["category"] == category)
            record = {**self.standing_of(category), **record}
        self.order(with_rows(tables, spec, record))

    def standing_of(self, category: str) -> Record:
        """Its row in the table of categories, if it has one."""
        rows = records(self.tables, specs.CATEGORIES)
        return next((row for row in reversed(rows) if row["category"] == category), {})

    def release(self, train: str) -> None:
        """Leave the train to the repair again."""
        self.order(self._undecided(train))

    def result_tables(self) -> Tables:
        return line_tables(self.inputs, self.shown)

    def _undecided(self, train: str) -> Tables:
        scenarios = "", self.inputs.settings.scenario
        return with_rows(
            self.tables,
            specs.DECISIONS,
            replacing=lambda row: row["train"] == train and row.get("scenario", "") in scenarios,
        )
