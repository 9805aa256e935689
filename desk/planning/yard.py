"""Planning a yard's night: delays, the proposed order, and the planner's own."""

from dataclasses import replace

from desk.planning.session import Planning, Saved
from desk.planning.sheets import with_rows
from railway.errors import Fault
from railway.yard.evaluate import evaluate
from railway.yard.model import Order, Yard
from railway.yard.rules import first_come
from resources import FOLDER
from solver.answer import Answer
from solver.search import Limits
from solver.yard.plan import plan_yard
from storage.tables.sheet import Tables
from storage.yard import DELAYS, YARD_TABLES, night_tables, read_yard


class YardPlanning(Planning[Yard, Order, Order]):
    """The night that is being planned."""

    kind = "yard"
    specs = YARD_TABLES
    shape = Saved[Order, Order]
    example = FOLDER / "yards" / "night"

    def read(self, tables: Tables) -> tuple[Yard, list[Fault]]:
        """Tables that do not give the crews start with one."""
        yard, warnings = read_yard(tables)
        return replace(yard, crews=yard.crews or 1), warnings

    def solve(self, inputs: Yard, limits: Limits) -> Answer[Order]:
        return plan_yard(inputs, limits)

    @property
    def in_force(self) -> Order:
        """The agreed order, then any trains that it does not know, as they come."""
        yard = self.inputs
        known = (name for name in self.agreed or () if name in yard.train_by_name)
        return tuple(dict.fromkeys((*known, *first_come(yard))))

    @property
    def shown(self) -> Order:
        return self.pending or self.in_force

    def accept(self) -> None:
        self.agree(self.shown)

    def move(self, train: str, position: int) -> None:
        """Override the order that is shown: put this train at another place in it."""
        others = [name for name in self.shown if name != train]
        others.insert(max(0, position), train)
        self.agree(tuple(others))

    def delay(self, train: str, minutes: str) -> None:
        row = {"train": train, "delay_min": minutes}
        self.order(with_rows(self.tables, DELAYS, row, replacing=lambda old: old["train"] == train))

    def result_tables(self) -> Tables:
        return night_tables(evaluate(self.inputs, self.shown))
