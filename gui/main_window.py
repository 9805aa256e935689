"""The main window: the station and day, and a page for each workspace."""

from importlib import import_module

from PySide6.QtCore import QMargins, QRect, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent
from PySide6.QtWidgets import QMainWindow, QSizePolicy, QStackedWidget, QWidget

from desk.day.desk import Desk
from gui import database
from gui.days import DayPicker
from gui.dispatch.board import Board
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
        self._show_day()
        self.show_workspace(last if last in WORKSPACES else "dispatch")

    @property
    def workspace(self) -> Workspace:
        page = self._pages.currentWidget()
        assert isinstance(page, Workspace)
        return page

    def desk_in_view(self) -> Desk | None:
        """What is printed is the day on screen, be it an exercise or a what-if."""
        boards = (self.workspace, *self.workspace.findChildren(Board))
        shown = (each for each in boards if isinstance(each, Board) and each.isVisible())
        return next((board.console.desk for board in shown), self.shift.desk)

    def show_workspace(self, name: str) -> Workspace:
        if name not in self.workspaces:
            kind = getattr(import_module(f"gui.{name}.workspace"), WORKSPACES[name][1])
            page = self.workspaces[name] = kind(self.shift)
            self._pages.addWidget(page)
        page = self.workspaces[name]
        self.rearrange.setChecked(False)
        self._pages.setCurrentWidget(page)
        self._mark_switch(name)
        if name != remembered(self.shift.store, "workspace", "dispatch"):
            remember(self.shift.store, "workspace", name)
        # The other workspaces have stations and days of their own.
        self._picker_place.setVisible(name == "dispatch")
        self.menuBar().clear()
        for menu in (self._menus.file, *page.menus(), self._menus.view, self._menus.help):
            self.menuBar().addMenu(menu)
        page.setFocus()
        return page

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
        menus.view.aboutToShow.connect(self._offer_views)
        return menus

    def _offer_views(self) -> None:
        self._menus.offer_views(self.workspace.view_actions())

    def _show_keys(self) -> None:
        show_keys(self, self.workspaces["dispatch"])

    def _restore(self) -> None:
        """Once its workspaces have stopped the window is of no use, even if restoring failed."""
        database.restore(self, self.shift.store, before=self.shut_down)
        if not self.workspaces:
            self.close_and_reopen()

    def _make_toolbar(self) -> None:
        toolbar = self.addToolBar(tr("Workspaces"))
        toolbar.setMovable(False)
        group = QActionGroup(self)
        for number, (name, (title, _)) in enumerate(WORKSPACES.items(), start=1):
            switch = self.switches[name] = QAction(tr(title), group, checkable=True)
            switch.setShortcut(f"Ctrl+{number}")
            switch.setData(name)
        group.triggered.connect(self._switch)
        toolbar.addActions(group.actions())
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        gap.setMinimumHeight(self.picker.sizeHint().height())
        toolbar.addWidget(gap)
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
        names = self.picker.station.currentText(), self.picker.day.currentText(), "Perron"
        self.setWindowTitle(" – ".join(filter(None, names)))
        if not self.shift.ran_on:
            self.show_workspace("dispatch")

    def _show_what_if(self, day_id: int) -> None:
        self.show_workspace("whatif").show_day(day_id)  # type: ignore[attr-defined]
