"""The Line workspace: disturb a timetable, repair it, and accept the changes."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QComboBox, QTabWidget

from desk.planning.line import LinePlanning
from desk.planning.line_what_if import start_what_if
from desk.planning.line_words import figure_names, figures, line_report
from gui.export import Page
from gui.line.corridor import CorridorDialog
from gui.line.diagram import Diagram
from gui.line.forms import LineForms
from gui.planning.panel import Figure
from gui.planning.paper import plan_pages
from gui.planning.workspace import PlanningWorkspace, number_field
from gui.tables.view import Cell, TableView
from gui.text import note, sentence
from gui.workspace import Shift
from railway.clock import MINUTE
from railway.errors import InputError
from railway.line.changes import changes, changes_from_published
from railway.line.check import Conflict, Verdict, judge
from railway.line.model import Line
from railway.words import tr
from solver.line.repair import DEFAULT_SECONDS
from storage.line.write import line_tables

_ROW_PADDING = 6


class LineWorkspace(PlanningWorkspace[LinePlanning]):
    def __init__(self, shift: Shift) -> None:
        super().__init__(shift, LinePlanning(shift.store), DEFAULT_SECONDS)
        self.diagram = Diagram()
        self.changes = TableView(tr("Every train runs as published."))
        self.conflicts = TableView(tr("No conflicts."))
        self.lists = QTabWidget(documentMode=True)
        self.detail = note()
        self.scenario = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.forms = LineForms(self, self.planning, lambda: self.selected)
        self._words: dict[str, str] = {}
        self._in_force: Verdict | None = None
        self._add_settings()
        self._add_orders()
        self._fill_panel()
        self.diagram.clicked.connect(self._select)
        self.diagram.double_clicked.connect(self._override_clicked)
        self.changes.key_selected.connect(self._go_to_train)
        self.changes.key_activated.connect(self.override.trigger)
        self.conflicts.key_selected.connect(self._go_to_conflict)
        self.tables_dock.hide()
        self.begin(self.diagram)

    @property
    def selected(self) -> str:
        return next(iter(self.diagram.selected), "")

    def display(self, *, fresh: bool) -> None:
        planning, line = self.planning, self.planning.inputs
        ideal, in_force = judge(line, line.wanted), judge(line, planning.in_force)
        proposed = None if planning.pending is None else judge(line, planning.pending)
        self._in_force = in_force
        self.diagram.display(
            line, planning.shown, (proposed or in_force).conflicts, ideal.conflicts
        )
        self.panel.compare(
            figure_names(),
            ((tr("Ideal"), "muted"), _figures(ideal)),
            ((tr("In force"), "muted"), _figures(in_force)),
            ((tr("Proposal"), "proposal"), _figures(proposed) if proposed else None),
        )
        self._list_changes(line)
        self._list_conflicts(line, in_force)
        self._fit_lists()
        self._list_scenarios(line)
        self._select(
            *(name for name in self.diagram.selected if name in line.train_by_name and not fresh)
        )
        self.lists.setCurrentWidget(
            self.changes if proposed or not in_force.conflicts else self.conflicts
        )
        if fresh:
            self.diagram.show_trouble()

    def standing(self) -> tuple[str, str]:
        verdict = self._in_force
        if verdict and verdict.conflicts:
            return tr("The timetable has conflicts. Press Propose (F5) to repair it."), "conflict"
        if verdict and verdict.late:
            return tr("No conflicts, but some trains run later than published."), "late"
        return tr("The timetable in force has no conflicts."), "good"

    def pages(self) -> list[Page]:
        return plan_pages([self.diagram], line_report(self.planning))

    def _add_settings(self) -> None:
        unit = " " + tr("min")
        self.flexibility, self.headway = number_field(unit, 0, 999), number_field(unit, 0, 999)
        self.quadratic = QCheckBox()
        self.quadratic.setToolTip(tr("Prefer several small shifts to one large one"))
        self.setting(tr("Scenario"), "scenario", self.scenario, lambda line: line.settings.scenario)
        self.setting(
            tr("Flexibility"),
            "flexibility_min",
            self.flexibility,
            lambda line: line.settings.flexibility / MINUTE,
        )
        self.setting(
            tr("Headway"), "headway_min", self.headway, lambda line: line.settings.headway / MINUTE
        )
        self.setting(
            tr("Quadratic"), "quadratic", self.quadratic, lambda line: line.settings.quadratic
        )
        self.never_early = QCheckBox()
        self.never_early.setToolTip(tr("No train leaves earlier than published."))
        self.setting(
            tr("Never early"),
            "never_early",
            self.never_early,
            lambda line: line.settings.never_early,
        )

    def _add_orders(self) -> None:
        forms = self.forms
        self.accept.setText(tr("Accept all"))
        self.accept_train = self.command(tr("Accept this train"), self._accept_selected)
        self.accept.enabledChanged.connect(self.accept_train.setEnabled)
        self.override = self.action(tr("Fix or cancel a train…"), self._override, "Ctrl+T")
        self.override.setIconText(tr("Override…"))
        self.release = self.action(tr("Release the fixed choice"), self._release_selected, "Ctrl+R")
        self.orders.addSeparator()
        self.shift_times = self.action(tr("Shift a train or category…"), forms.shift, "Ctrl+D")
        self.restrict = self.action(tr("Speed restriction…"), forms.restrict)
        self.close_tracks = self.action(tr("Take tracks out of use…"), forms.close, "Ctrl+L")
        self.close_line = self.action(tr("Close a line track…"), forms.close_line, "Ctrl+Shift+L")
        self.action(tr("Fixed time for a connection…"), forms.connect)
        self.action(tr("Add a freight path…"), forms.freight, "Ctrl+E")
        self.action(tr("Priority and clock face…"), forms.prioritise)
        self.action(tr("New scenario…"), forms.scenario)
        self.orders.addSeparator()
        self.send = self.action(tr("Send to the desk…"), lambda: forms.send(self._send))
        self.action(tr("Show the whole day"), self.diagram.show_all, "Ctrl+0")
        self.import_corridor = QAction(tr("Import a corridor from GTFS…"), self)
        self.import_corridor.triggered.connect(self._ask_for_corridor)
        self.files.insertAction(self.files.after_opening, self.import_corridor)

    def _fill_panel(self) -> None:
        for table in (self.changes, self.conflicts):
            self.lists.addTab(table, "")
            # Sentences wrap to the panel's width, as their ends say where things happen.
            table.setWordWrap(True)
            table.horizontalHeader().sectionResized.connect(self._fit_lists)
            table.horizontalHeader().sortIndicatorChanged.connect(self._fit_lists)
        self.panel.add_buttons(self.accept, self.accept_train, self.override)
        self.panel.body.addWidget(self.lists, 1)
        self.panel.body.addWidget(self.detail)
        self.shift_times.setIconText(tr("Shift"))
        self.restrict.setIconText(tr("Slow down"))
        self.close_tracks.setIconText(tr("Close station tracks"))
        self.close_line.setIconText(tr("Close a line track"))
        self.panel.add_buttons(self.shift_times, self.restrict, self.send)
        self.panel.add_buttons(self.close_line, self.close_tracks)

    def _list_changes(self, line: Line) -> None:
        """What is still to be accepted, then what is in force and is not as published."""
        shown = self.planning.shown
        pending = {change.train: change for change in changes(line, self.planning.in_force, shown)}
        listed = [
            *pending.values(),
            *(c for c in changes_from_published(line, shown) if c.train not in pending),
        ]
        self._words = {change.train: sentence(change.words) for change in listed}
        rows = [
            (
                Cell(c.train, tone="proposal" if c.train in pending else "text", bold=True),
                None if c.lateness is None else round(c.lateness / MINUTE, 1),
                Cell(c.words, tone="conflict" if c.deviation is None else "text", tip=c.words),
            )
            for c in listed
        ]
        self.changes.set_rows((tr("Train"), tr("Late, min"), tr("Change")), rows, [*self._words])
        self.changes.setColumnWidth(2, 0)
        self.lists.setTabText(0, tr("Changes: {n}", n=len(listed)))

    def _list_conflicts(self, line: Line, verdict: Verdict) -> None:
        rows = [(Cell(text := each.describe(line), tip=text),) for each in verdict.conflicts]
        self.conflicts.set_rows((tr("In the timetable in force"),), rows, verdict.conflicts)
        self.conflicts.setColumnWidth(0, 0)
        self.lists.setTabText(1, tr("Conflicts: {n}", n=len(rows)))

    def _fit_lists(self) -> None:
        for table in (self.changes, self.conflicts):
            for row in range(table.model().rowCount()):
                table.setRowHeight(row, table.sizeHintForRow(row) + _ROW_PADDING)

    def _list_scenarios(self, line: Line) -> None:
        with QSignalBlocker(self.scenario):
            self.scenario.clear()
            for name in ("", *line.scenarios):
                self.scenario.addItem(name or tr("None"), name)

    def _select(self, *trains: str | None) -> None:
        self.diagram.select(*filter(None, trains))
        self.changes.select(self.selected)
        words = self._words.get(self.selected, tr("Runs as published"))
        self.detail.say(f"{self.selected}: {words}" if len(self.diagram.selected) == 1 else "")
        self.detail.setVisible(bool(self.detail.text()))

    def _go_to_train(self, name: str) -> None:
        times = self.planning.inputs.train_by_name[name].times
        self._select(name)
        self.diagram.reveal(*[(times[0] + times[-1]) / 2] * 2)

    def _go_to_conflict(self, conflict: Conflict) -> None:
        self._select(*conflict.trains)
        self.detail.say(conflict.describe(self.planning.inputs))
        self.detail.show()
        self.diagram.reveal(conflict.time, conflict.time)

    def _override(self) -> None:
        """A proposal that is overridden is made again, around the decision."""
        dialog = self.forms.fix()
        if self.planning.pending is not None:
            dialog.accepted.connect(self.solve)

    def _override_clicked(self, train: str | None) -> None:
        if train:
            self.override.trigger()

    def _accept_selected(self) -> None:
        self.planning.accept([self._required_train()])

    def _release_selected(self) -> None:
        self.planning.release(self._required_train())

    def _required_train(self) -> str:
        if not self.selected:
            raise InputError(tr("Select a train first."))
        return self.selected

    def _ask_for_corridor(self) -> None:
        dialog = CorridorDialog(self)
        dialog.imported.connect(lambda line: self.attempt(lambda: self._start(line)))
        dialog.open()

    def _start(self, line: Line) -> None:
        self.planning.start(line_tables(line, line.wanted))

    def _send(self, place: int) -> None:
        planning, shift = self.planning, self.shift
        day = start_what_if(shift.store, planning.inputs, planning.shown, place, shift.desk)
        shift.what_if_requested.emit(day)


def _figures(verdict: Verdict) -> list[Figure]:
    late = "late" if verdict.late else "text"
    cancelled = "conflict" if verdict.cancelled else "text"
    tones = "conflict" if verdict.conflicts else "good", "text", cancelled, late, late
    return [*zip(figures(verdict), tones, strict=True)]
