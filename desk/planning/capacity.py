"""The step method as a dialogue: a round, the planner's verdict on it, and another round."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from desk.planning.session import Planning, Proposal, Saved
from desk.planning.sheets import figure, records, with_rows, with_setting
from railway.capacity.model import Bottleneck, Selection, Service
from railway.capacity.stem import Round
from railway.errors import Fault, InputError
from railway.words import tr
from resources import FOLDER
from solver.answer import Answer
from solver.capacity.stem import by_budget, share_out, telling_budgets
from solver.search import Limits
from storage.capacity import CAPACITY_TABLES, CRITERIA, SERVICES, choice_tables, read_bottleneck
from storage.tables.schema import fold, spelt_as
from storage.tables.sheet import Tables


@dataclass(frozen=True)
class Findings:
    round: Round
    # The choice at other budgets, as each budget and what it selects.
    by_budget: tuple[tuple[float, Selection], ...] = ()


class CapacityPlanning(Planning[Bottleneck, Selection, Findings]):
    """The bottleneck that is being shared out."""

    kind = "capacity"
    specs = CAPACITY_TABLES
    shape = Saved[Selection, Findings]
    example = FOLDER / "capacity" / "plzen-zatec"
    proposals_kept = 100

    def read(self, tables: Tables) -> tuple[Bottleneck, list[Fault]]:
        return read_bottleneck(tables)

    def solve(self, inputs: Bottleneck, limits: Limits) -> Answer[Findings]:
        answer = share_out(inputs, limits)
        left = replace(limits, seconds=max(0.0, limits.seconds - answer.seconds))
        others = tuple(
            (r.budget, r.selected) for r in by_budget(inputs, telling_budgets(inputs), left)
        )
        return Answer(
            Findings(answer.plan, others), answer.status, answer.seconds, notes=answer.notes
        )

    @property
    def in_force(self) -> Selection:
        return tuple(service.name for service in self.inputs.chosen(self.agreed or ()))

    @property
    def shown(self) -> Selection:
        return self.pending.round.selected if self.pending else self.in_force

    @property
    def all_criteria(self) -> list[str]:
        """The dropped ones too."""
        return [*self.inputs.services[0].values]

    @property
    def service_names(self) -> list[str]:
        """As they are written, whether or not the tables are sound."""
        return [row.get("line", "") for row in records(self.tables, SERVICES)]

    @property
    def rounds(self) -> list[Proposal[Findings]]:
        """The proposals, less those about services or criteria that are no longer in the table."""
        services, criteria = {s.name for s in self.inputs.services}, {*self.all_criteria}
        pairs = ((proposal, proposal.answer.plan.round) for proposal in self.proposals)
        return [p for p, r in pairs if services >= {*r.selected} and criteria >= {*r.ideal}]

    @property
    def ruled_criteria(self) -> list[str]:
        """Those that are dropped or satisfied."""
        inputs = self.inputs
        return [n for n in self.all_criteria if n in inputs.floors or n not in inputs.criteria]

    def accept(self) -> None:
        self.agree(self.shown)

    def relax(self, criterion: str, give_up: float) -> None:
        """Declare a criterion satisfied by the choice that is shown."""
        floors = self.inputs.relaxed(criterion, self.shown, give_up).floors
        self.order(self._ruled(self.inputs.criteria, floors))

    def drop(self, criterion: str) -> None:
        left = self.inputs.without(criterion)
        self.order(self._ruled(left.criteria, left.floors))

    def restore(self, criterion: str) -> None:
        """Let a dropped or satisfied criterion count in full again."""
        floors = {name: floor for name, floor in self.inputs.floors.items() if name != criterion}
        self.order(self._ruled({*self.inputs.criteria, criterion}, floors))

    def require(self, services: Collection[str]) -> None:
        """These services must run, and no others."""
        self.order(self._requiring(self.tables, services))

    def return_to(self, earlier: Round) -> None:
        """Take up an earlier round's budget and verdicts again."""
        tables = self._requiring(self._ruled(earlier.ideal, earlier.floors), earlier.must_run)
        self.order(with_setting(tables, "budget_min", figure(earlier.budget)))

    def add_criterion(self, name: str, values: Mapping[str, str]) -> None:
        """`values` has each service's figure, as it was typed."""
        taken = *self.tables[SERVICES.name].header, *SERVICES.header
        if not fold(name) or fold(name) in map(fold, taken):
            raise InputError(tr("Choose a name that is not in use."))
        rows = records(self.tables, SERVICES)
        extended = ({**row, name: values[row.get("line", "")] or "0"} for row in rows)
        self.order(with_rows(self.tables, SERVICES, *extended, replacing=lambda _: True))

    def add_service(self, service: Service) -> None:
        known = self.tables[SERVICES.name].header
        figures = {spelt_as(name, known): figure(v) for name, v in service.values.items()}
        row = {"line": service.name, "minutes": figure(service.minutes), **figures}
        self.order(with_rows(self.tables, SERVICES, row))

    def result_tables(self) -> Tables:
        return choice_tables(self.inputs, self.shown)

    def _requiring(self, tables: Tables, services: Collection[str]) -> Tables:
        if {*services} == {*self.inputs.must_run}:
            return tables
        rows = zip(records(tables, SERVICES), self.inputs.services, strict=False)
        marked = ({**row, "must_run": "yes" if s.name in services else ""} for row, s in rows)
        return with_rows(tables, SERVICES, *marked, replacing=lambda _: True)

    def _ruled(self, criteria: Collection[str], floors: Mapping[str, float]) -> Tables:
        rulings = (
            {"criterion": name, "dropped": "" if name in criteria else "yes",
             "at_least": figure(floors.get(name))}
            for name in self.all_criteria
            if name in floors or name not in criteria
        )  # fmt: skip
        return with_rows(self.tables, CRITERIA, *rulings, replacing=lambda _: True)
