"""What the main window asks of each workspace, and what it gives them."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMainWindow, QMenu

from desk.desk import Desk
from gui.worker import Worker
from storage.database.store import Store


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

    def open_day(self, day_id: int) -> None:
        self.desk = Desk.open(self.store, day_id, self.author)
        self.store.save_document("window", "day", day_id)
        self.desk_changed.emit()


class Workspace(QMainWindow):
    """A page of the main window, with toolbars and docks of its own. Made when first shown.

    Only the page in view is visible, so its actions may take the same keys as another page's.
    """

    def __init__(self, shift: Shift) -> None:
        super().__init__()
        self.shift = shift

    def menus(self) -> list[QMenu]:
        """The menus that the menu bar offers while this page is in view."""
        return []

    def shut_down(self) -> None:
        """Save what is unsaved and stop every thread and timer: the window is closing."""
        for worker in self.findChildren(Worker):
            worker.shut_down()
