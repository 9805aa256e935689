"""What the main window asks of each workspace, and what it gives them."""

from typing import ClassVar

from PySide6.QtCore import QByteArray, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QMenu, QWidget

from desk.day.desk import Desk
from gui.preferences import remember, remembered
from gui.text import label
from gui.worker import Worker
from storage.database.store import Store

_MUCH_SMALLER = 0.8


class Shift(QObject):
    """What the workspaces share: the database, and the day on the dispatch desk."""

    desk_changed = Signal()
    # Ask the main window to show a what-if day, by its id in the store.
    what_if_requested = Signal(int)

    def __init__(self, store: Store, author: str = "") -> None:
        super().__init__()
        self.store = store
        self.author = author
        self.desk: Desk | None = None
        # Live running brought this day, and nobody asked to look elsewhere.
        self.ran_on = False

    def open_day(self, day_id: int) -> None:
        self.take_desk(Desk.open(self.store, day_id, self.author))

    def take_desk(self, desk: Desk, *, ran_on: bool = False) -> None:
        self.desk, self.ran_on = desk, ran_on
        remember(self.store, "day", desk.day_id)
        self.desk_changed.emit()

    def hand_over(self, author: str) -> None:
        """From here on, decisions are logged under another name."""
        self.author = author.strip()
        remember(self.store, "author", self.author)
        if self.desk:
            self.desk.author = self.author


class Workspace(QMainWindow):
    """A page of the main window, with toolbars and docks of its own. Made when first shown.

    Only the page in view is visible, so its actions may take the same keys as another page's.

    The window's title, its menus and its Propose button are those of the page in view. The page
    gives them by `title`, `file_actions`, `print_actions`, `propose_actions`, `menus` and
    `view_actions`, and emits `offers_changed` when one of the first four has another answer. The
    window also asks again whenever a board in the page is shown, hidden or given another day.
    """

    offers_changed = Signal()
    # Whether the window offers the choice of station and day, and File's entries for them.
    chooses_day: ClassVar[bool] = False

    def __init__(self, shift: Shift) -> None:
        super().__init__()
        self.shift = shift
        self.docks: dict[str, QDockWidget] = {}
        self._docks_name = f"docks of {type(self).__name__}"
        # As the page made them. None until it is first shown.
        self._first_docks: QByteArray | None = None
        self._kept_docks = QByteArray()

    def add_dock(
        self, name: str, title: str, widget: QWidget, area: Qt.DockWidgetArea
    ) -> QDockWidget:
        dock = self.docks[name] = QDockWidget(title, self)
        dock.setObjectName(name)
        dock.setWidget(widget)
        self.addDockWidget(area, dock)
        return dock

    def arrange_docks(self) -> None:
        """Size the docks for a newcomer. By now the page knows its own size."""

    def reset_docks(self) -> None:
        if self._first_docks is not None:
            self.restoreState(self._first_docks)
            self.arrange_docks()

    def lock_docks(self, locked: bool) -> None:
        """Locked, docks have no handles to drag them by, and one with a tab needs no title."""
        for dock in self._own_docks():
            if old := dock.titleBarWidget():
                old.deleteLater()
            title = self._fixed_title(dock) if locked and not dock.isFloating() else None
            dock.setTitleBarWidget(title)  # type: ignore[arg-type]

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._first_docks is None:
            self._first_docks = self.saveState()
            store = self.shift.store
            is_restored = self.restoreState(remembered(store, self._docks_name, b""))
            # Docks keep their pixels, so after a larger screen they would crowd out the middle.
            was = remembered(store, f"room for {self._docks_name}", 0)
            if not is_restored:
                self.arrange_docks()
            elif self.width() * self.height() < _MUCH_SMALLER * was:
                # Qt lays out a restored state later, and would undo any resizing before that.
                QTimer.singleShot(0, self, self.arrange_docks)
            self.lock_docks(True)

    def title(self) -> str:
        """What is being worked on. If blank, the window names the day of the board in view."""
        return ""

    def file_actions(self) -> list[QAction]:
        """What the File menu begins with: new, open, export."""
        return []

    def print_actions(self) -> list[QAction]:
        """The page's own papers. Those of a board in view follow, and the first takes Ctrl+P."""
        return []

    def propose_actions(self) -> list[QAction]:
        """Propose, and what goes with it. The window shows them, so the page's toolbar does not."""
        return []

    def view_actions(self) -> list[QAction]:
        """What the View menu offers for this page."""
        return sorted((dock.toggleViewAction() for dock in self._own_docks()), key=QAction.text)

    def menus(self) -> list[QMenu]:
        """The menus that the menu bar offers while this page is in view."""
        return []

    def keep_docks(self) -> None:
        if self._first_docks is not None and (state := self.saveState()) != self._kept_docks:
            self._kept_docks = state
            remember(self.shift.store, self._docks_name, bytes(state.data()))
            remember(self.shift.store, f"room for {self._docks_name}", self.width() * self.height())

    def shut_down(self) -> None:
        """Save what is unsaved and stop every thread and timer: the window is closing."""
        self.keep_docks()
        for worker in self.findChildren(Worker):
            worker.shut_down()

    def _fixed_title(self, dock: QDockWidget) -> QWidget:
        if self.tabifiedDockWidgets(dock):
            return QWidget()
        title = label(dock.windowTitle(), bold=True)
        title.setContentsMargins(8, 4, 4, 2)
        dock.windowTitleChanged.connect(title.setText)
        return title

    def _own_docks(self) -> list[QDockWidget]:
        return list(
            self.findChildren(QDockWidget, options=Qt.FindChildOption.FindDirectChildrenOnly)
        )
