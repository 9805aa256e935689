"""The Capacity workspace: the step method as a dialogue over a bottleneck's services."""

import textwrap

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QSplitter

from desk.planning.capacity import CapacityPlanning
from desk.planning.papers import capacity_report
from gui.capacity.forms import CapacityForms
from gui.capacity.plots import BudgetPlot, ShortfallPlot
from gui.export import Page
from gui.planning.panel import Figure
from gui.planning.paper import plan_pages
from gui.planning.workspace import PlanningWorkspace, number_field
from gui.tables.view import Cell, TableView
from gui.text import label, note
from gui.workspace import Shift
from railway.capacity.figures import in_words
from railway.capacity.model import Bottleneck, Selection
from railway.capacity.stem import Round, distance
from railway.errors import InputError
from railway.words import tr
from solver.capacity.stem import DEFAULT_SECONDS

_HEADING_LETTERS = 16


class CapacityWorkspace(PlanningWorkspace[CapacityPlanning]):
    def __init__(self, shift: Shift) -> None:
        super().__init__(shift, CapacityPlanning(shift.store), DEFAULT_SECONDS)
        self.shortfalls = ShortfallPlot()
        self.budgets = BudgetPlot()
        self.payoff = TableView(tr("Press Propose (F5) for a round."))
        self.rounds = TableView(tr("No rounds yet."))
        self.services = QListWidget()
        self.services.setAccessibleName(tr("Services that run"))
        self.budget = number_field(" " + tr("min"), 0, 99_999)
        self.forms = CapacityForms(self, self.planning, self._go_again)
        self.setting(tr("Budget"), "budget_min", self.budget, lambda inputs: inputs.budget or 0)
        self._add_orders()
        self._fill_panel()
        self.services.itemChanged.connect(self._override)
        self.rounds.key_activated.connect(
            lambda number: self.attempt(lambda: self._return_to(number))
        )
        self.begin(self._arranged())

    def display(self, *, fresh: bool) -> None:
        planning, inputs = self.planning, self.planning.inputs
        findings = planning.proposal.answer.plan if planning.proposal else None
        has_choice = planning.proposal and planning.proposal.answer.status != "infeasible"
        found = findings.round if findings and has_choice else None
        names = [service.name for service in inputs.services]
        self.shortfalls.display(inputs.criteria, found, inputs.values(planning.shown))
        self.budgets.display(names, findings.by_budget if findings else None, inputs.budget or 0)
        self.panel.compare(
            (tr("Services"), tr("Minutes"), tr("Largest weighted shortfall, d")),
            (
                (tr("In force"), "muted"),
                None if planning.agreed is None else _figures(inputs, planning.in_force, found),
            ),
            (
                (tr("Proposal"), "proposal"),
                _figures(inputs, found.selected, found) if found else None,
            ),
        )
        self._list_services(inputs)
        self._list_payoff(inputs, found)
        self._list_rounds()

    def offer_orders(self) -> None:
        planning, inputs = self.planning, self.planning.inputs
        self.relax.setEnabled(planning.pending is not None or planning.agreed is not None)
        self.drop.setEnabled(len(inputs.criteria) > 1)
        self.restore.setEnabled(bool(planning.ruled_criteria))

    def standing(self) -> tuple[str, str]:
        inputs, chosen = self.planning.inputs, self.planning.in_force
        if inputs.budget is None:
            return tr("Give the budget: the minutes that there are to share out."), "text"
        if self.planning.agreed is None:
            return tr("Press Propose (F5), or tick the services yourself."), "text"
        if not inputs.fits(chosen):
            return tr("The ticked services do not fit the budget."), "conflict"
        if left_out := [name for name in inputs.must_run if name not in chosen]:
            return tr("Must run, but is not ticked: {names}", names=", ".join(left_out)), "conflict"
        if short := ", ".join(map(in_words, inputs.below_floor(chosen))):
            return tr("Below the least that you set: {names}", names=short), "conflict"
        return tr("The ticked services are in force."), "good"

    def pages(self) -> list[Page]:
        plots = [self.shortfalls, self.budgets] if self.planning.proposal else []
        return plan_pages(plots, capacity_report(self.planning))

    def _add_orders(self) -> None:
        forms = self.forms
        self.must_run = self.action(tr("Must run, or need not"), self._toggle_must_run, "Ctrl+M")
        self.must_run.setToolTip(tr("Mark the selected service as one that must run, or unmark it"))
        self.orders.addSeparator()
        self.relax = self.action(tr("A criterion is satisfied…"), forms.relax)
        self.drop = self.action(tr("Drop a criterion…"), forms.drop)
        self.add_criterion = self.command(tr("Add a criterion…"), forms.add_criterion)
        self.restore = self.action(tr("Restore a criterion…"), forms.restore)
        self.orders.addSeparator()
        self.work_out_budget = self.action(tr("Work out the budget…"), forms.budget)
        self.add_service = self.command(tr("Add a service from raw figures…"), forms.add_service)
        # The same order, under its whole name for where it stands alone.
        self.name_criterion = QAction(self.add_criterion.text(), self)
        self.name_criterion.triggered.connect(self.add_criterion.trigger)
        self.toolbar.addActions([self.work_out_budget, self.add_service])
        verdicts = self.relax, self.drop, self.add_criterion, self.restore
        for action, text in zip(
            verdicts, (tr("Relax…"), tr("Drop…"), tr("Add…"), tr("Restore…")), strict=True
        ):
            action.setIconText(text)

    def _fill_panel(self) -> None:
        body = self.panel.body
        self.panel.add_buttons(self.accept, self.must_run)
        self.panel.add_starters(self.add_service, self.name_criterion)
        body.addWidget(self.services, 2)
        body.addWidget(note(tr("Not content? Change the criteria for another round:")))
        self.panel.add_buttons(self.relax, self.drop, self.add_criterion, self.restore)
        body.addWidget(label(tr("Rounds"), bold=True))
        body.addWidget(self.rounds, 3)
        self.rounds.setToolTip(tr("Double-click a round to take it up again."))

    def _arranged(self) -> QSplitter:
        plots = QSplitter(childrenCollapsible=False)
        plots.addWidget(self.shortfalls)
        plots.addWidget(self.budgets)
        plots.setSizes([580, 420])
        views = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        views.addWidget(plots)
        views.addWidget(self.payoff)
        views.setSizes([520, 480])
        return views

    def _list_services(self, inputs: Bottleneck) -> None:
        """Rows are rewritten where they stand, as one of them may have just been ticked."""
        shown = self.planning.shown
        with QSignalBlocker(self.services):
            while self.services.count() > len(inputs.services):
                self.services.takeItem(0)
            for row, service in enumerate(inputs.services):
                item = self.services.item(row) or QListWidgetItem(self.services)
                words = tr(
                    "{name}, {minutes} min", name=service.name, minutes=f"{service.minutes:g}"
                )
                item.setText(f"{words}, {tr('must run')}" if service.must_run else words)
                font = self.services.font()
                font.setBold(service.must_run)
                item.setFont(font)
                item.setCheckState(
                    Qt.CheckState.Checked if service.name in shown else Qt.CheckState.Unchecked
                )

    def _list_payoff(self, inputs: Bottleneck, found: Round | None) -> None:
        rows: list[list[Cell]] = []
        if found:
            for best_for, values in found.payoff.items():
                figures = (Cell(f"{v:g}", v, bold=name == best_for) for name, v in values.items())
                rows.append([Cell(tr("Best for: {name}", name=in_words(best_for))), *figures])
            worst = (Cell(f"{value:g}", value, "muted") for value in found.worst.values())
            weights = (
                Cell(f"{weight:.3f}", weight, "proposal") for weight in found.weights.values()
            )
            rows += (
                [Cell(tr("Worst, ties included"), tone="muted"), *worst],
                [Cell(tr("Weight"), tone="proposal"), *weights],
            )
        self.payoff.set_rows((tr("Payoff table"), *map(_heading, inputs.criteria)), rows)
        self.payoff.resizeColumnsToContents()

    def _list_rounds(self) -> None:
        proposals, rows = self.planning.rounds[::-1], []
        for proposal in proposals:
            found = proposal.answer.plan.round
            verdicts = [tr("{name} must run", name=name) for name in found.must_run]
            verdicts += (f"{in_words(name)} ≥ {floor:g}" for name, floor in found.floors.items())
            verdicts += (
                tr("without {name}", name=in_words(n))
                for n in self.planning.all_criteria
                if n not in found.ideal
            )
            chosen = ", ".join(found.selected) or "–"
            rows.append(
                (
                    proposal.number,
                    found.budget,
                    None
                    if proposal.answer.status == "infeasible"
                    else Cell(f"{found.d:.3f}", found.d),
                    chosen,
                    Cell(", ".join(verdicts), tip="\n".join(verdicts)),
                )
            )
        header = "#", tr("Budget"), "d", tr("Chosen"), tr("Conditions")
        self.rounds.set_rows(header, rows, [proposal.number for proposal in proposals])
        self.rounds.select(self.planning.proposal.number if self.planning.proposal else None)

    def _override(self) -> None:
        rows = enumerate(self.planning.inputs.services)
        ticked = tuple(
            s.name
            for row, s in rows
            if self.services.item(row).checkState() == Qt.CheckState.Checked
        )
        self.attempt(lambda: self.planning.agree(ticked))

    def _toggle_must_run(self) -> None:
        inputs, row = self.planning.inputs, self.services.currentRow()
        if row < 0:
            raise InputError(tr("Select a service first."))
        self.planning.require({*inputs.must_run} ^ {inputs.services[row].name})
        self._go_again()

    def _return_to(self, number: int) -> None:
        (proposal,) = (each for each in self.planning.proposals if each.number == number)
        self.planning.return_to(proposal.answer.plan.round)
        self._go_again()

    def _go_again(self) -> None:
        planning = self.planning
        if not planning.faults and planning.inputs.budget is not None and not planning.proposal:
            self.solve()


def _figures(inputs: Bottleneck, chosen: Selection, found: Round | None) -> list[Figure]:
    d = f"{distance(found.weights, found.ideal, inputs.values(chosen)):.3f}" if found else "–"
    minutes = f"{inputs.minutes(chosen):g} / {inputs.budget or 0:g}"
    return [
        (str(len(chosen)), "text"),
        (minutes, "text" if inputs.fits(chosen) else "conflict"),
        (d, "text"),
    ]


def _heading(criterion: str) -> str:
    return textwrap.fill(in_words(criterion), _HEADING_LETTERS, break_long_words=False)
