"""The Yard workspace: the order in which the crews break up the night's inbound trains."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from desk.planning.example import setting
from desk.planning.papers import grouped, yard_report
from desk.planning.yard import Disturbed, YardPlanning
from gui.dispatch.fields import choice_field
from gui.export import Page
from gui.planning.panel import Figure
from gui.planning.paper import plan_pages
from gui.planning.workspace import PlanningWorkspace, number_field
from gui.text import note
from gui.workspace import Shift
from gui.yard.forms import YardForms
from gui.yard.order import OrderList
from gui.yard.timeline import YardTimeline
from railway.clock import hm
from railway.words import tr
from railway.yard.changes import remarks
from railway.yard.evaluate import Night, evaluate
from railway.yard.rules import first_come
from solver.yard.plan import DEFAULT_SECONDS, gap

# Room for the remarks in the list.
_PANEL_WIDTH = 500


class YardWorkspace(PlanningWorkspace[YardPlanning]):
    def __init__(self, shift: Shift) -> None:
        super().__init__(shift, YardPlanning(shift.store), DEFAULT_SECONDS)
        self.timeline = YardTimeline()
        self.order = OrderList()
        self.bound = note()
        self.forms = YardForms(self, self.planning, lambda: self.order.selected)
        self._add_orders()
        self._add_settings()
        self.panel.body.addWidget(self.bound)
        self.panel.add_buttons(self.accept, self.delay, self.earlier, self.later)
        self.panel.add_starters(self.add_destination, self.add_train)
        self.panel.body.addWidget(self.order, 1)
        self.timeline.clicked.connect(self._select)
        self.order.train_selected.connect(self.timeline.select)
        self.order.moved.connect(lambda *move: self.attempt(lambda: self.planning.move(*move)))
        self.tables_dock.hide()
        self.planning.subscribe(self._show_clock)
        self.begin(self.timeline)
        self._show_clock()

    def display(self, *, fresh: bool) -> None:
        planning, yard = self.planning, self.planning.inputs
        baseline, in_force = evaluate(yard, first_come(yard)), evaluate(yard, planning.in_force)
        proposed = evaluate(yard, planning.pending) if planning.pending else None
        shown = proposed or in_force
        changes = planning.changes
        said = remarks(yard, shown, changes)
        self.timeline.display(yard, shown, changes, said, proposed=proposed is not None)
        self.order.display(yard, shown, changes, said)
        self.panel.compare(
            (
                tr("Wagon-minutes"),
                tr("Saving"),
                tr("Farthest done"),
                tr("All done"),
                tr("Held outside"),
            ),
            ((tr("First come"), "muted"), _figures(baseline, baseline)),
            ((tr("In force"), "muted"), _figures(in_force, baseline)),
            ((tr("Proposal"), "proposal"), _figures(proposed, baseline) if proposed else None),
        )
        least = planning.proposal.answer.bound if planning.proposal else None
        self.bound.setVisible(bool(least and least < shown.wagon_minutes))
        if least:
            words = {"least": grouped(least), "gap": f"{100 * gap(shown, least):.1f}"}
            self.bound.say(
                tr("No order needs less than {least}: a gap of {gap} %.", **words), "muted"
            )
        if fresh:
            self._select(None)
            self.timeline.show_all()

    def standing(self) -> tuple[str, str]:
        if not self.planning.inputs.queue:
            return tr("Work has begun on every train. Nothing is left to plan."), "good"
        if count := len(self.planning.changes):
            words = tr("Trains changed since the delay: {count}. They are marked.", count=count)
            advice = "" if self.planning.proposal else tr("Propose (F5) may find a better order.")
            return f"{words} {advice}".strip(), "late"
        if not self.planning.agreed_order:
            return tr("Trains are taken as they come. Press Propose (F5), or drag them."), "text"
        return tr("The order in the list is in force. Drag a train to change it."), "good"

    def offer_orders(self) -> None:
        self.clear_marks.setEnabled(isinstance(self.planning.agreed, Disturbed))

    def pages(self) -> list[Page]:
        return plan_pages([self.timeline], yard_report(self.planning))

    def arrange_docks(self) -> None:
        super().arrange_docks()
        width = max(_PANEL_WIDTH, self.width() // 4)
        self.resizeDocks([self.panel_dock], [width], Qt.Orientation.Horizontal)

    def _add_settings(self) -> None:
        goals = (tr("Least wagon time"), "wagon-time"), (tr("Farthest first"), "farthest-first")
        methods = (tr("Optimise"), "optimise"), (tr("The paper's rule"), "greedy")
        self.crews, self.even = number_field("", 1, 999, decimals=0), QCheckBox()
        self.goal, self.method = choice_field(goals), choice_field(methods)
        self.setting(tr("Crews"), "crews", self.crews, lambda yard: yard.crews)
        self.tracks = number_field("", 0, 999, decimals=0)
        self.tracks.setSpecialValueText(tr("Any"))
        self.setting(
            tr("Reception tracks"), "reception_tracks", self.tracks,
            lambda yard: yard.reception_tracks or 0,
        )  # fmt: skip
        self.setting(tr("Goal"), "goal", self.goal, lambda yard: yard.goal)
        self.setting(tr("Method"), "method", self.method, lambda yard: yard.method)
        self.setting(tr("Even trains"), "even_trains", self.even, lambda yard: yard.even_trains)

    def _add_orders(self) -> None:
        forms, planning = self.forms, self.planning
        self.clock = self.action(tr("Set the clock…"), forms.clock, "Ctrl+T")
        self.toolbar.addAction(self.clock)
        self.toolbar.addSeparator()
        self.delay = self.action(tr("Report delay…"), forms.delay, "Ctrl+D")
        self.clear_marks = self.action(tr("Clear the marks of change"), planning.clear_marks)
        self.orders.addSeparator()
        self.earlier = self.action(tr("Earlier"), lambda: self.order.nudge(-1), "Alt+Up")
        self.later = self.action(tr("Later"), lambda: self.order.nudge(1), "Alt+Down")
        self.action(tr("Take the trains as they come"), lambda: planning.follow(()))
        self.orders.addSeparator()
        self.add_destination = self.command(tr("Add a destination…"), forms.add_destination)
        self.add_train = self.command(tr("Add an inbound train…"), forms.add_train, "Ctrl+E")
        self.orders.addSeparator()
        self.action(tr("Show the whole night"), self.timeline.show_all, "Ctrl+0")

    def _show_clock(self) -> None:
        now = setting(self.planning.tables, "now")
        self.clock.setIconText(tr("Clock {time}", time=now) if now else tr("Set the clock"))

    def _select(self, train: str | None) -> None:
        self.timeline.select(train)
        self.order.select(train)


def _figures(night: Night, baseline: Night) -> list[Figure]:
    saved = baseline.wagon_minutes - night.wagon_minutes
    saving = (
        f"{100 * saved / baseline.wagon_minutes:.1f} %" if saved and baseline.wagon_minutes else "–"
    )
    return [
        (grouped(night.wagon_minutes), "text"),
        (saving, "good" if saved > 0 else "conflict" if saved else "muted"),
        (hm(night.finishes[0]) if night.finishes else "–", "text"),
        (hm(max(job.end for job in night.jobs)), "text"),
        (str(len(night.held)), "late" if night.held else "text"),
    ]
