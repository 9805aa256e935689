"""Planning a yard's night: its clock, delays, the proposed order, and the planner's own."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from desk.planning.example import setting
from desk.planning.session import Planning, Saved
from desk.planning.sheets import Record, records, with_rows, with_setting
from railway.clock import hm
from railway.errors import Fault, InputError
from railway.words import tr
from railway.yard.changes import changed
from railway.yard.evaluate import Night, evaluate
from railway.yard.model import Job, Order, Yard
from railway.yard.rules import completed
from resources import FOLDER
from solver.answer import Answer
from solver.search import Limits
from solver.yard.plan import plan_yard
from storage.tables import cells
from storage.tables.schema import fold
from storage.tables.sheet import Tables
from storage.yard import (
    BEGUN,
    DELAYS,
    DESTINATIONS,
    INBOUND,
    YARD_TABLES,
    jobs_sheet,
    night_tables,
    read_yard,
)


@dataclass(frozen=True)
class Disturbed:
    """The agreed order, and the jobs as the crews knew them before delays came in."""

    order: Order
    before: tuple[Job, ...]


class YardPlanning(Planning[Yard, Order | Disturbed, Order]):
    """The night that is being planned."""

    kind = "yard"
    specs = YARD_TABLES
    shape = Saved[Order | Disturbed, Order]
    example = FOLDER / "yards" / "night"

    def read(self, tables: Tables) -> tuple[Yard, list[Fault]]:
        """Tables that do not give the crews start with one."""
        yard, warnings = read_yard(tables)
        return replace(yard, crews=yard.crews or 1), warnings

    def solve(self, inputs: Yard, limits: Limits) -> Answer[Order]:
        return plan_yard(inputs, limits, self.agreed_order)

    @property
    def agreed_order(self) -> Order:
        """Empty while the trains are taken as they come."""
        agreed = self.agreed
        return agreed.order if isinstance(agreed, Disturbed) else agreed or ()

    @property
    def in_force(self) -> Order:
        """The agreed order, then any trains that it does not know, as they come."""
        return self._night_in_force.order

    @property
    def shown(self) -> Order:
        return self.pending or self.in_force

    @property
    def changes(self) -> dict[str, Job]:
        """What the order shown changes, since before the delays or else from the one in force."""
        return changed(self._before or self._night_in_force.jobs, evaluate(self.inputs, self.shown))

    def accept(self) -> None:
        self.follow(self.shown)

    def follow(self, order: Order) -> None:
        """Put an order in force. With none, the trains are taken as they come."""
        self.agree(Disturbed(order, self._before) if self._before else order or None)

    def clear_marks(self) -> None:
        """The crews have been told what the delays changed."""
        self.agree(self.agreed_order or None, settles=False)

    def move(self, train: str, position: int) -> None:
        """Override the order that is shown: put this train at another place in it."""
        yard, shown = self.inputs, self.shown
        if shown.index(train) < len(yard.begun):
            raise InputError(tr("Work on {train} has begun, so it stays.", train=train))
        others = [name for name in shown if name != train]
        others.insert(max(len(yard.begun), position), train)
        worked = evaluate(yard, tuple(others)).order
        if worked == shown != tuple(others):
            cause = tr("That would need a train to come in while every reception track is taken.")
            raise InputError(cause)
        self.follow(worked)

    def set_clock(self, time: int | None) -> None:
        """Work in force that starts before this time has begun. Going back takes work back."""
        self.order(self._clocked(time, self._night_in_force.jobs))

    def delay(self, train: str, minutes: str, reported: int | None = None) -> None:
        """The clock first goes on to when it was `reported`."""
        late, tables = self.inputs.delayed(train, cells.signed_duration(minutes)), self.tables
        if reported is not None:
            if late.tonight(reported) < (late.now or 0):
                raise InputError(tr("The clock is already at {time}.", time=hm(late.now or 0)))
            # Whatever the plan was, no crew began on the late train before it came.
            arrival, jobs = late.train_by_name[train].arrival, self._night_in_force.jobs
            tables = self._clocked(
                reported, (j for j in jobs if j.train != train or j.start >= arrival)
            )
        row = {"train": train, "delay_min": minutes}
        self.order(with_rows(tables, DELAYS, row, replacing=lambda old: old["train"] == train))

    @property
    def destinations(self) -> list[str]:
        """As they are written, whether or not the tables are sound."""
        return [
            name for row in records(self.tables, DESTINATIONS) if (name := row.get("destination"))
        ]

    def add_destination(self, row: Record) -> None:
        """With a column for its wagons in the table of inbound trains."""
        tables, name = with_rows(self.tables, DESTINATIONS, row), row["destination"]
        if fold(name) not in map(fold, tables[INBOUND.name].header):
            tables = with_rows(tables, INBOUND, {name: ""})
            tables = with_rows(tables, INBOUND)  # Drops the blank row that brought the column.
        self.order(tables)

    def add_train(self, row: Record, wagons: Mapping[str, str]) -> None:
        """`wagons` are by destination, as they were typed."""
        headings = {fold(heading): heading for heading in self.tables[INBOUND.name].header}
        counts = {headings.get(fold(name), name): count for name, count in wagons.items()}
        self.order(with_rows(self.tables, INBOUND, {**row, **counts}))

    def agreed_after(self, tables: Tables) -> Order | Disturbed | None:
        """A delay starts the marking of changes, which lasts until the clock goes on."""
        before = self._before if setting(tables, "now") == setting(self.tables, "now") else ()
        if not (before or self.faults) and records(tables, DELAYS) != records(self.tables, DELAYS):
            before = self._night_in_force.jobs
        return Disturbed(self.agreed_order, before) if before else self.agreed_order or None

    def result_tables(self) -> Tables:
        return night_tables(evaluate(self.inputs, self.shown))

    @property
    def _before(self) -> tuple[Job, ...]:
        return self.agreed.before if isinstance(self.agreed, Disturbed) else ()

    @property
    def _night_in_force(self) -> Night:
        return evaluate(self.inputs, completed(self.inputs, self.agreed_order))

    def _clocked(self, time: int | None, jobs: Iterable[Job]) -> Tables:
        yard = (
            replace(self.inputs, now=None, begun=()) if time is None else self.inputs.at(time, jobs)
        )
        tables = with_setting(self.tables, "now", "" if yard.now is None else hm(yard.now))
        return {**tables, BEGUN.name: jobs_sheet(yard.begun)}
