"""A planning page: a picture, a side panel and editable tables around one `Planning`."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QComboBox,
    QDoubleSpinBox,
    QMenu,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from desk.planning.session import Planning
from gui.errors import reporting_errors
from gui.export import Page
from gui.planning.files import Files
from gui.planning.panel import Panel
from gui.planning.settings import Setting, SettingFields
from gui.tables.editor import TablesEditor
from gui.tables.edits import completed
from gui.text import note
from gui.worker import Worker
from gui.workspace import Shift, Workspace
from railway.errors import InputError
from railway.words import tr
from solver.answer import Answer
from solver.search import Limits
from storage.tables.settings import SETTINGS
from storage.tables.sheet import Tables

AnyPlanning = TypeVar("AnyPlanning", bound=Planning[Any, Any, Any])


def number_field(suffix: str, least: float, most: float, decimals: int = 1) -> QDoubleSpinBox:
    field = QDoubleSpinBox(decimals=decimals, minimum=least, maximum=most, suffix=suffix)
    field.setKeyboardTracking(False)
    return field


class PlanningWorkspace(Workspace, Generic[AnyPlanning]):
    """A subclass adds its views, settings and orders, and then calls `begin`."""

    def __init__(self, shift: Shift, planning: AnyPlanning, seconds: float) -> None:
        super().__init__(shift)
        self.planning = planning
        self.seconds = seconds
        self.worker = Worker(self)
        self.panel = Panel()
        self.about = note()
        self.documents = QComboBox(minimumContentsLength=23)
        self.documents.setAccessibleName(tr("Plan"))
        self.documents.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.editor = TablesEditor(planning.specs, self._take_typing, own_undo=False)
        self.files = Files(self, planning, self.editor.check, self.pages)
        self.orders, self.proposal_menu = QMenu(tr("&Orders"), self), QMenu(tr("&Proposal"), self)
        self.toolbar = self.addToolBar(tr("Planning"))
        self._settings = SettingFields(self.toolbar)
        self._needing_inputs: list[QAction] = []
        # The tables that the editor was last given or gave, in its own form and in the planning's.
        self._typed: Tables | None = None
        self._edited: Tables | None = None
        self._opened = ""
        self._middle, self._views = QStackedWidget(), QWidget()
        self._no_views = note(tr("The picture is drawn once the tables are complete and sound."))
        self._make_actions()
        self._lay_out()
        self.documents.textActivated.connect(lambda name: self.attempt(lambda: planning.open(name)))
        self.editor.edited.connect(self.worker.abandon)
        self.editor.accepted.connect(lambda _: self.editor.show_warnings(planning.warnings))
        self.worker.finished.connect(self._take_answer)
        self.worker.busy_changed.connect(self._show_state)

    def begin(self, views: QWidget) -> None:
        layout = QVBoxLayout(self._views)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(views, 1)
        layout.addWidget(self.about)
        self.about.setContentsMargins(8, 3, 8, 3)
        self._no_views.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._middle.addWidget(self._views)
        self._middle.addWidget(self._no_views)
        self.setCentralWidget(self._middle)
        with reporting_errors():
            self.planning.resume()
        self.planning.subscribe(self._refresh)
        self._refresh()

    def display(self, *, fresh: bool) -> None:
        """Show the planning, whose tables are sound. It is `fresh` if it is another than before."""
        raise NotImplementedError

    def standing(self) -> tuple[str, str]:
        """What to say while there is no proposal to decide on, and in which tone."""
        raise NotImplementedError

    def offer_orders(self) -> None:
        """Disable the orders that have nothing to act on."""

    def command(self, text: str, act: Callable[[], object], keys: str = "") -> QAction:
        """An entry in the Orders menu, which is enabled by whoever makes it."""
        made = QAction(text, self)
        made.setShortcut(QKeySequence(keys))
        made.triggered.connect(lambda: self.attempt(act))
        self.addAction(made)
        self.orders.addAction(made)
        return made

    def action(self, text: str, act: Callable[[], object], keys: str = "") -> QAction:
        """A command that is enabled while the tables are sound."""
        made = self.command(text, act, keys)
        self._needing_inputs.append(made)
        return made

    def setting(
        self, caption: str, name: str, field: Setting, value: Callable[[Any], object]
    ) -> None:
        """Put a row of the settings table on the toolbar. `value` finds it in the inputs."""

        def change(text: str) -> None:
            self.attempt(lambda: self.planning.set(name, text))

        self._settings.add(caption, field, value, change)

    def attempt(self, act: Callable[[], object]) -> None:
        """Act on all that has been typed so far, and show any foreseen error."""
        with reporting_errors():
            self.editor.check()
            act()

    def solve(self) -> None:
        planning, inputs, basis = self.planning, self.planning.inputs, self.planning.basis
        seconds = self.seconds
        self.worker.start(lambda job: (planning.solve(inputs, Limits(seconds, job.stop)), basis))

    def pages(self) -> list[Page]:
        """What is printed."""
        raise NotImplementedError

    def title(self) -> str:
        return self.planning.name

    def file_actions(self) -> list[QAction]:
        return self.files.actions()

    def print_actions(self) -> list[QAction]:
        return self.files.papers

    def propose_actions(self) -> list[QAction]:
        return [self.propose, self.cancel]

    def menus(self) -> list[QMenu]:
        return [self.orders, self.proposal_menu]

    def arrange_docks(self) -> None:
        self.resizeDocks(
            [self.panel_dock], [max(400, self.width() // 4)], Qt.Orientation.Horizontal
        )
        self.resizeDocks([self.tables_dock], [self.height() // 3], Qt.Orientation.Vertical)

    def shut_down(self) -> None:
        self.editor.check()
        super().shut_down()

    def _make_actions(self) -> None:
        planning = self.planning
        self.propose = self.action(tr("Propose"), self.solve, "F5")
        self.cancel = self.command(tr("Cancel the search"), self.worker.cancel, "Shift+F5")
        self.cancel.setIconText(tr("Cancel"))
        self.accept = self.command(tr("Accept"), planning.accept, "F9")
        for action in (self.propose, self.cancel, self.accept):
            self.orders.removeAction(action)
            self.proposal_menu.addAction(action)
        self._needing_inputs += self.files.papers
        self.undo = self.command(tr("Undo"), planning.undo, "Ctrl+Z")
        self.redo = self.command(tr("Redo"), planning.redo)
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        self.orders.addSeparator()

    def _lay_out(self) -> None:
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setCorner(Qt.Corner.BottomRightCorner, Qt.DockWidgetArea.RightDockWidgetArea)
        self.panel_dock = self.add_dock(
            "proposal", tr("Proposal"), self.panel, Qt.DockWidgetArea.RightDockWidgetArea
        )
        self.tables_dock = self.add_dock(
            "tables", tr("Tables"), self.editor, Qt.DockWidgetArea.BottomDockWidgetArea
        )
        self.toolbar.setObjectName("planning")
        self.toolbar.setMovable(False)
        self.toolbar.addWidget(self.documents)
        self.toolbar.addAction(self.tables_dock.toggleViewAction())
        self.toolbar.addSeparator()
        self.toolbar.addActions([self.undo, self.redo])
        self.toolbar.addSeparator()

    def _take_typing(self, tables: Tables) -> None:
        if self._typed is not None and tables != self._typed:
            self._typed = self._edited = tables
            with reporting_errors():
                self.planning.edit(tables)
        if self.planning.faults:
            raise InputError(*self.planning.faults)

    def _take_answer(self, outcome: tuple[Answer[Any], str]) -> None:
        with reporting_errors():
            self.planning.offer(*outcome)

    def _refresh(self) -> None:
        planning = self.planning
        if planning.tables != self._edited:
            self.worker.abandon()
            self._show_tables()
        self.documents.clear()
        self.documents.addItems(planning.names)
        self.documents.setCurrentText(planning.name)
        if planning.faults:
            self.tables_dock.show()
            if planning.unfilled and self._opened:
                self._opened = ""
                self.resizeDocks([self.tables_dock], [self.height() // 2], Qt.Orientation.Vertical)
        else:
            fresh, self._opened = self._opened != planning.name, planning.name
            self.display(fresh=fresh)
            self.about.say(planning.note, "muted")
            self.about.setVisible(bool(self.about.text()))
            self._settings.display(planning.inputs)
        self.offers_changed.emit()
        self._show_state()

    def _show_tables(self) -> None:
        """Where only the settings differ, a cell of another table stays open for typing."""
        tables, known, name = self.planning.tables, self._edited or {}, SETTINGS.name
        self._typed, self._edited = None, tables
        if name in tables and tables == {**known, name: tables[name]}:
            self.editor.grid(name).sheet_model.change(completed(SETTINGS, tables[name]))
        else:
            self.editor.set_tables(tables)
        self._typed = self.editor.tables()

    def _show_state(self) -> None:
        planning, busy = self.planning, self.worker.busy
        sound = not planning.faults
        for action in self._needing_inputs:
            action.setEnabled(sound)
        self._settings.offer(visible=self._opened == planning.name, enabled=sound)
        if sound:
            self.offer_orders()
        # What was drawn and counted is that of other data.
        self._middle.setCurrentWidget(self._views if sound else self._no_views)
        self.panel.show_findings(sound)
        self.propose.setEnabled(sound and not busy)
        self.cancel.setEnabled(busy)
        self.accept.setEnabled(sound and planning.pending is not None)
        self.undo.setEnabled(planning.can_undo)
        self.redo.setEnabled(planning.can_redo)
        self.panel.progress.setVisible(busy)
        self.panel.status.say(*self._status())

    def _status(self) -> tuple[str, str]:
        if self.planning.faults and (unfilled := self.planning.unfilled):
            words = tr("Type or paste rows into these tables: {names}.", names=", ".join(unfilled))
            return words, "text"
        if self.planning.faults:
            return tr("The tables have errors. Mend them, or undo."), "conflict"
        if self.worker.busy:
            return tr("Searching… Cancel keeps the best found so far."), "muted"
        answer = self.planning.proposal.answer if self.planning.proposal else None
        if answer and answer.status == "infeasible":
            return "\n".join(answer.notes[:6]), "conflict"
        if answer is None or self.planning.pending is None:
            return self.standing()
        proved = answer.status == "optimal"
        verdict = tr("Proved to be the best.") if proved else tr("Not proved to be the best.")
        return " ".join((verdict, *answer.notes)), "proposal"
