"""A whole desk laid out: the timeline in the middle, and its other views in docks around it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QMenu, QTabBar, QTabWidget

from gui.dispatch.command import CommandLine
from gui.dispatch.conflicts import ConflictList
from gui.dispatch.connections import ConnectionsView
from gui.dispatch.console import Console
from gui.dispatch.in_force import OrdersInForce
from gui.dispatch.orders import Orders
from gui.dispatch.proposal import ProposalPanel
from gui.dispatch.schematic import DeskSchematic
from gui.dispatch.timeline import DeskTimeline
from gui.dispatch.trains import TrainList
from gui.records.log import LogView
from gui.text import Note
from gui.workspace import Shift, Workspace
from railway.words import later, tr

_TOP, _RIGHT = Qt.DockWidgetArea.TopDockWidgetArea, Qt.DockWidgetArea.RightDockWidgetArea
_NOT_YET = later("Nothing was accepted: Perron is still searching. Shift+F5 ends the search.")


class Board(Workspace):
    def __init__(self, shift: Shift) -> None:
        super().__init__(shift)
        self.console = console = Console(self)
        self.orders = Orders(console, self)
        self.timeline = DeskTimeline(console)
        self.command = CommandLine(console)
        self.proposal = ProposalPanel(console)
        self.conflicts, self.trains = ConflictList(console), TrainList(console)
        self.in_force, self.connections = OrdersInForce(console), ConnectionsView(console)
        self.schematic, self.log = DeskSchematic(console), LogView()
        self.hint = Note(self, boxed=True)
        self.hint.hide()
        self.setCentralWidget(self.timeline)
        self.setFocusProxy(self.timeline)
        self._make_toolbar()
        self._make_docks()
        self._connect()

    def menus(self) -> list[QMenu]:
        return [self.orders_menu, self.proposal_menu]

    def view_actions(self) -> list[QAction]:
        return [self.timeline.follow, self._find, *super().view_actions()]

    def shut_down(self) -> None:
        self.console.adviser.automatic = False
        self.log.set_desk(None)
        super().shut_down()

    def showEvent(self, event: QShowEvent) -> None:
        """Qt leaves the tab bar of a half-made group of docks on show."""
        super().showEvent(event)
        bars = self.findChildren(QTabBar, options=Qt.FindChildOption.FindDirectChildrenOnly)
        tabs = {bar: {bar.tabData(place) for place in range(bar.count())} for bar in bars}
        for bar, own in tabs.items():
            if any(own < others for others in tabs.values()):
                bar.hide()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A letter or digit that no view has a use for begins a train's name."""
        with_alt = event.modifiers() & Qt.KeyboardModifier.AltModifier
        if event.text().isalnum() and not with_alt and self.command.isVisible():
            self.command.begin(event.text())
        else:
            super().keyPressEvent(event)

    def arrange_docks(self) -> None:
        docks, vertical = self.docks, Qt.Orientation.Vertical
        width = self.fontMetrics().horizontalAdvance("0") * 50
        self.resizeDocks([docks["proposal"]], [width], Qt.Orientation.Horizontal)
        tabs = 2 * self.fontMetrics().height()
        wanted = max(self.schematic.sizeHint().height() + tabs, self.height() // 3)
        self.resizeDocks([docks["schematic"]], [min(wanted, self.height() * 2 // 5)], vertical)
        shares = [int(self.height() * share) for share in (0.68, 0.32)]
        self.resizeDocks([docks["proposal"], docks["conflicts"]], shares, vertical)

    def _make_toolbar(self) -> None:
        orders = self.orders
        self.toolbar = self.addToolBar(tr("Orders"))
        self.toolbar.setObjectName("orders")
        self.toolbar.setMovable(False)
        self.toolbar.toggleViewAction().setVisible(False)
        self.toolbar.addWidget(self.command)
        self.toolbar.addActions([orders.delay, orders.cancel, orders.close])
        self.toolbar.addSeparator()
        self.toolbar.addActions([orders.propose, orders.undo, orders.redo])
        self._find = QAction(tr("Find a train"), self)
        self._find.setShortcut("Ctrl+F")
        self.addActions([self._find, self.timeline.follow])
        self.orders_menu = _menu(
            QMenu(tr("&Orders"), self),
            [orders.undo, orders.redo],
            [orders.delay, orders.cancel, orders.close, orders.move, orders.extra, orders.note],
            [orders.override, orders.hold, orders.line, orders.route, orders.release],
            [orders.stock, orders.shunt, orders.turn, orders.share],
        )
        self.proposal_menu = _menu(
            QMenu(tr("&Proposal"), self),
            [orders.propose, orders.stop],
            [orders.accept_due, orders.accept_next, orders.accept_all],
        )

    def _make_docks(self) -> None:
        for corner in (Qt.Corner.TopRightCorner, Qt.Corner.BottomRightCorner):
            self.setCorner(corner, _RIGHT)
        self.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        self.setDocumentMode(True)
        for area, group in (
            (_RIGHT, [("proposal", tr("Proposal"), self.proposal)]),
            (
                _RIGHT,
                [
                    ("conflicts", tr("Conflicts"), self.conflicts),
                    ("trains", tr("Trains"), self.trains),
                    ("standing", tr("In force"), self.in_force),
                ],
            ),
            (
                _TOP,
                [
                    ("schematic", tr("Station"), self.schematic),
                    ("connections", tr("Connections"), self.connections),
                    ("log", tr("Log"), self.log),
                ],
            ),
        ):
            first, *others = (self.add_dock(*dock, area) for dock in group)
            for other in others:
                self.tabifyDockWidget(first, other)
            first.raise_()

    def _connect(self) -> None:
        for view in (
            self.timeline,
            self.schematic,
            self.conflicts,
            self.trains,
            self.in_force.list,
        ):
            view.menu_requested.connect(self.orders.show_menu)
        self.schematic.place_menu_requested.connect(self.orders.show_place_menu)
        self.console.too_soon.connect(self._ask_to_wait)
        self.console.adviser.changed.connect(self._end_waiting)
        self.proposal.override_requested.connect(self.orders.show_overrides)
        self.timeline.cursor_moved.connect(self.schematic.set_cursor)
        self.connections.at_risk_changed.connect(self._count_connections)
        self.docks["connections"].visibilityChanged.connect(self.connections.bring_risk_into_view)
        self._find.triggered.connect(self._begin_typing)
        self.command.hinted.connect(self._show_hint)
        self.command.finished.connect(self._end_typing)
        self.log.train_selected.connect(self.console.selection.seek)
        self.console.changed.connect(self._count_conflicts)
        self.console.desk_replaced.connect(self._show_log)

    def _show_log(self) -> None:
        self.log.set_desk(self.console.desk)

    def _begin_typing(self) -> None:
        self.command.begin()

    def _end_typing(self) -> None:
        """The hands are on the keys, so the schematic returns from the mouse to the clock."""
        self.timeline.move_cursor(None)
        self.timeline.setFocus()

    def _ask_to_wait(self) -> None:
        self._show_hint(tr(_NOT_YET), "conflict")

    def _end_waiting(self) -> None:
        if self.hint.text() == tr(_NOT_YET) and not self.console.is_searching:
            self._show_hint("", "text")

    def _show_hint(self, text: str, tone: str) -> None:
        self.hint.say(text, tone)
        self.hint.adjustSize()
        self.hint.move(self.command.mapTo(self, self.command.rect().bottomLeft()))
        self.hint.setVisible(bool(text))
        self.hint.raise_()

    def _count_conflicts(self) -> None:
        evaluation = self.console.desk.evaluation
        count = len(evaluation.to_resolve) + len(evaluation.strandings)
        title = tr("Conflicts ({count})", count=count) if count else tr("Conflicts")
        self.docks["conflicts"].setWindowTitle(title)

    def _count_connections(self, count: int) -> None:
        title = tr("Connections ({count} at risk)", count=count) if count else tr("Connections")
        self.docks["connections"].setWindowTitle(title)


def _menu(menu: QMenu, *groups: list[QAction]) -> QMenu:
    for group in groups:
        menu.addActions(group)
        menu.addSeparator()
    return menu
