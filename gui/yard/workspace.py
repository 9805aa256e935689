"""The Yard workspace: the order in which the crews break up the night's inbound trains."""

from PySide6.QtWidgets import QCheckBox

from desk.planning.yard import YardPlanning
from gui.dispatch.fields import choice_field
from gui.planning.form import Fields, FormDialog, entry, pick
from gui.planning.panel import Figure
from gui.planning.workspace import PlanningWorkspace, number_field
from gui.text import note
from gui.workspace import Shift
from gui.yard.order import OrderList
from gui.yard.timeline import YardTimeline
from railway.clock import hm
from railway.words import tr
from railway.yard.evaluate import Night, evaluate
from railway.yard.rules import first_come
from solver.yard.plan import DEFAULT_SECONDS, gap


class YardWorkspace(PlanningWorkspace[YardPlanning]):
    def __init__(self, shift: Shift) -> None:
        super().__init__(shift, YardPlanning(shift.store), DEFAULT_SECONDS)
        self.timeline = YardTimeline()
        self.order = OrderList()
        self.bound = note()
        self._add_settings()
        self._add_orders()
        self.panel.body.addWidget(self.bound)
        self.panel.add_buttons(self.accept, self.delay, self.earlier, self.later)
        self.panel.body.addWidget(self.order, 1)
        self.timeline.clicked.connect(self._select)
        self.order.train_selected.connect(self.timeline.select)
        self.order.moved.connect(lambda *move: self.attempt(lambda: self.planning.move(*move)))
        self.tables_dock.hide()
        self.begin(self.timeline)

    def display(self, *, fresh: bool) -> None:
        planning, yard = self.planning, self.planning.inputs
        baseline, in_force = evaluate(yard, first_come(yard)), evaluate(yard, planning.in_force)
        proposed = evaluate(yard, planning.pending) if planning.pending else None
        shown = proposed or in_force
        self.about.say(yard.note, "muted")
        self.timeline.display(yard, shown, proposed=proposed is not None)
        self.order.display(yard, shown)
        self.panel.compare(
            (tr("Wagon-minutes"), tr("Saving"), tr("Farthest done"), tr("All done")),
            ((tr("First come"), "muted"), _figures(baseline, baseline)),
            ((tr("In force"), "muted"), _figures(in_force, baseline)),
            ((tr("Proposal"), "proposal"), _figures(proposed, baseline) if proposed else None),
        )
        least = planning.proposal.answer.bound if planning.proposal else None
        self.bound.setVisible(bool(least and least < shown.wagon_minutes))
        if least:
            words = {"least": _grouped(least), "gap": f"{100 * gap(shown, least):.1f}"}
            self.bound.say(
                tr("No order needs less than {least}: a gap of {gap} %.", **words), "muted"
            )
        if fresh:
            self._select(None)
            self.timeline.show_all()

    def standing(self) -> tuple[str, str]:
        if self.planning.agreed is None:
            return tr("Trains are taken as they come. Press Propose (F5), or drag them."), "text"
        return tr("The order in the list is in force. Drag a train to change it."), "good"

    def _add_settings(self) -> None:
        goals = (tr("Least wagon time"), "wagon-time"), (tr("Farthest first"), "farthest-first")
        methods = (tr("Optimise"), "optimise"), (tr("The paper's rule"), "greedy")
        self.crews, self.even = number_field("", 1, 999, decimals=0), QCheckBox()
        self.goal, self.method = choice_field(goals), choice_field(methods)
        self.setting(tr("Crews"), "crews", self.crews, lambda yard: yard.crews)
        self.setting(tr("Goal"), "goal", self.goal, lambda yard: yard.goal)
        self.setting(tr("Method"), "method", self.method, lambda yard: yard.method)
        self.setting(
            tr("Even outbound trains"), "even_trains", self.even, lambda yard: yard.even_trains
        )

    def _add_orders(self) -> None:
        self.delay = self.action(tr("Report delay…"), self._ask_delay, "Ctrl+D")
        self.earlier = self.action(tr("Earlier"), lambda: self.order.nudge(-1), "Alt+Up")
        self.later = self.action(tr("Later"), lambda: self.order.nudge(1), "Alt+Down")
        self.action(tr("Take the trains as they come"), lambda: self.planning.agree(None))
        self.action(tr("Show the whole night"), self.timeline.show_all, "Ctrl+0")

    def _select(self, train: str | None) -> None:
        self.timeline.select(train)
        self.order.select(train)

    def _ask_delay(self) -> None:
        fields: Fields = {
            "train": (tr("Train"), pick(first_come(self.planning.inputs), self.order.selected)),
            "minutes": (tr("Late by, min"), entry("15")),
        }
        FormDialog(
            self,
            tr("Report delay"),
            tr("The order in force stays until you accept another."),
            fields,
            lambda values: self.planning.delay(values["train"], values["minutes"]),
        ).open()


def _figures(night: Night, baseline: Night) -> list[Figure]:
    saved = baseline.wagon_minutes - night.wagon_minutes
    saving = (
        f"{100 * saved / baseline.wagon_minutes:.1f} %" if saved and baseline.wagon_minutes else "–"
    )
    return [
        (_grouped(night.wagon_minutes), "text"),
        (saving, "good" if saved > 0 else "conflict" if saved else "muted"),
        (hm(night.finishes[0]) if night.finishes else "–", "text"),
        (hm(max(job.end for job in night.jobs)), "text"),
    ]


def _grouped(number: float) -> str:
    return f"{number:,.1f}".removesuffix(".0").replace(",", "\N{NARROW NO-BREAK SPACE}")
