"""The main window: the station and day, and a page for each workspace."""

from importlib import import_module

from PySide6.QtCore import QEvent, QMargins, QObject, QRect, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent
from PySide6.QtWidgets import QMainWindow, QSizePolicy, QStackedWidget, QWidget

from desk.day.desk import Desk
from desk.records.shift import day_title
from gui import database
from gui.days import DayPicker
from gui.dispatch.board import Board
from gui.dispatch.workspace import DispatchWorkspace
from gui.guide import Guide
from gui.help import show_keys
from gui.menus import SharedMenus
from gui.preferences import remember, remembered
from gui.records.actions import record_actions
from gui.worker import Worker
from gui.workspace import Shift, Workspace
from railway.words import later, tr

# Each is imported when it is first shown, so that the window is up quickly.
WORKSPACES = {
    "dispatch": (later("Dispatch"), "DispatchWorkspace"),
    "training": (later("Training"), "TrainingWorkspace"),
    "whatif": (later("What-if"), "WhatIfWorkspace"),
    "line": (later("Line"), "LineWorkspace"),
    "capacity": (later("Capacity"), "CapacityWorkspace"),
    "yard": (later("Yard"), "YardWorkspace"),
}
_FIRST_SIZE = QSize(1680, 1000)
# Room for the title bar and borders, whose size is not known until the window is shown.
_FRAME = QMargins(4, 36, 4, 4)


class MainWindow(QMainWindow):
    """The workspaces of one shift, with their menus."""

    def __init__(self, shift: Shift) -> None:
        super().__init__()
        self.shift = shift
        # Set before closing, when all must be made anew: in another language, or from a backup.
        self.reopen = False
        self.workspaces: dict[str, Workspace] = {}
        self.switches: dict[str, QAction] = {}
        self.picker = DayPicker(shift)
        self._pages = QStackedWidget()
        self.setCentralWidget(self._pages)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self._toolbar = self.addToolBar(tr("Workspaces"))
        self._proposing: list[QAction] = []
        self._make_toolbar()
        self._menus = self._make_menus()
        self.rearrange = self._menus.rearrange
        if not self.restoreGeometry(remembered(shift.store, "geometry", b"")):
            self.resize(_FIRST_SIZE)
        self._fit_screen()
        shift.desk_changed.connect(self._show_day)
        shift.what_if_requested.connect(self._show_what_if)
        last = remembered(shift.store, "workspace", "dispatch")
        self.show_workspace("dispatch")
        self.show_workspace(last if last in WORKSPACES else "dispatch")

    @property
    def workspace(self) -> Workspace:
        page = self._pages.currentWidget()
        assert isinstance(page, Workspace)
        return page

    def desk_in_view(self) -> Desk | None:
        """The day on screen, be it an exercise or a what-if."""
        if self.workspace.chooses_day:
            return self.shift.desk
        board = self._board_in_view()
        return board.console.desk if board else None

    def show_workspace(self, name: str) -> Workspace:
        if name not in self.workspaces:
            kind = getattr(import_module(f"gui.{name}.workspace"), WORKSPACES[name][1])
            page = self.workspaces[name] = kind(self.shift)
            self._pages.addWidget(page)
            self._follow(page)
        page = self.workspaces[name]
        self.rearrange.setChecked(False)
        self._pages.setCurrentWidget(page)
        self._mark_switch(name)
        if name != remembered(self.shift.store, "workspace", "dispatch"):
            remember(self.shift.store, "workspace", name)
        self._picker_place.setVisible(page.chooses_day)
        self._take_offers()
        self.menuBar().clear()
        for menu in (self._menus.file, *page.menus(), self._menus.view, self._menus.help):
            self.menuBar().addMenu(menu)
        page.setFocus()
        return page

    def show_guide(self, *, welcome: bool = False) -> None:
        """The steps to a station of one's own. A newcomer is first offered the example."""
        for earlier in self.findChildren(Guide):
            earlier.close()
        dispatch = self.show_workspace("dispatch")
        assert isinstance(dispatch, DispatchWorkspace)
        Guide(self, self.shift, self.picker, dispatch.live, welcome=welcome).show()

    def reset_docks(self) -> None:
        self.workspace.reset_docks()
        self._lock_docks()

    def shut_down(self) -> None:
        """Save the layout and stop all work. No workspace is left."""
        if self.workspaces:
            remember(self.shift.store, "geometry", bytes(self.saveGeometry().data()))
        while self.workspaces:
            _, page = self.workspaces.popitem()
            page.shut_down()
        for worker in self.findChildren(Worker):
            worker.shut_down()

    def close_and_reopen(self) -> None:
        self.reopen = True
        self.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.shut_down()
        super().closeEvent(event)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Show, QEvent.Type.Hide):
            self._take_offers()
        return False

    def _follow(self, page: Workspace) -> None:
        page.offers_changed.connect(self._take_offers)
        for board in page.findChildren(Board):
            board.installEventFilter(self)
            board.console.desk_replaced.connect(self._take_offers)

    def _board_in_view(self) -> Board | None:
        page = self.workspace
        boards = (each for each in (page, *page.findChildren(Board)) if isinstance(each, Board))
        return next((board for board in boards if board.isVisibleTo(self)), None)

    def _take_offers(self) -> None:
        """The title, the File menu and Propose, as the page in view has them."""
        if not self.workspaces:
            return
        page, desk = self.workspace, self.desk_in_view()
        subject = page.title() or (desk and day_title(desk))
        switch = next(self.switches[name] for name, each in self.workspaces.items() if each is page)
        self.setWindowTitle(f"{subject or switch.text()} – Perron")
        self._menus.offer_files(page, with_day=desk is not None)
        for action in self._proposing:
            self._toolbar.removeAction(action)
        self._proposing = page.propose_actions()
        self._toolbar.insertActions(self._after_proposing, self._proposing)

    def _fit_screen(self) -> None:
        """The last screen may have been larger."""
        room = self.screen().availableGeometry().marginsRemoved(_FRAME)
        is_too_large = self.size().boundedTo(room.size()) != self.size()
        if is_too_large and not (self.isMaximized() or self.isFullScreen()):
            self.setGeometry(QRect(room.topLeft(), self.size().boundedTo(room.size())))

    def _make_menus(self) -> SharedMenus:
        menus = SharedMenus(self, self.shift, self.picker, record_actions(self, self.desk_in_view))
        menus.rearrange.toggled.connect(self._lock_docks)
        menus.reset_requested.connect(self.reset_docks)
        menus.reopen_requested.connect(self.close_and_reopen)
        menus.restore_requested.connect(self._restore)
        menus.keys_requested.connect(self._show_keys)
        menus.guide_requested.connect(self.show_guide)
        menus.view.aboutToShow.connect(self._offer_views)
        return menus

    def _offer_views(self) -> None:
        self._menus.offer_views(self.workspace.view_actions())

    def _show_keys(self) -> None:
        show_keys(self, self._board_in_view() or self.workspace)

    def _restore(self) -> None:
        """Once its workspaces have stopped the window is of no use, even if restoring failed."""
        database.restore(self, self.shift.store, before=self.shut_down)
        if not self.workspaces:
            self.close_and_reopen()

    def _make_toolbar(self) -> None:
        toolbar = self._toolbar
        toolbar.setMovable(False)
        group = QActionGroup(self)
        for number, (name, (title, _)) in enumerate(WORKSPACES.items(), start=1):
            switch = self.switches[name] = QAction(tr(title), group, checkable=True)
            switch.setShortcut(f"Ctrl+{number}")
            switch.setData(name)
        group.triggered.connect(self._switch)
        toolbar.addActions(group.actions())
        for name, switch in self.switches.items():
            # As wide as in bold, so that nothing after it moves.
            self._mark_switch(name)
            button = toolbar.widgetForAction(switch)
            button.setFixedWidth(button.sizeHint().width())
        toolbar.addSeparator()
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        gap.setMinimumHeight(self.picker.sizeHint().height())
        self._after_proposing: QAction = toolbar.addWidget(gap)
        self._picker_place = toolbar.addWidget(self.picker)

    def _lock_docks(self) -> None:
        self.workspace.lock_docks(not self.rearrange.isChecked())

    def _mark_switch(self, chosen: str) -> None:
        self.switches[chosen].setChecked(True)
        for name, switch in self.switches.items():
            font = switch.font()
            font.setBold(name == chosen)
            switch.setFont(font)

    def _switch(self, switch: QAction) -> None:
        self.show_workspace(switch.data())

    def _show_day(self) -> None:
        if self.shift.ran_on:
            self._take_offers()
        else:
            self.show_workspace("dispatch")

    def _show_what_if(self, day_id: int) -> None:
        self.show_workspace("whatif").show_day(day_id)  # type: ignore[attr-defined]
