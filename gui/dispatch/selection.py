"""What is selected in one view is selected in all."""

from PySide6.QtCore import QObject, Signal


class Selection(QObject):
    """One train, the trains of one stock or card, or those of a conflict."""

    changed = Signal()
    # The user picked these by name, so the timeline should bring them into view.
    sought = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.trains: tuple[str, ...] = ()

    @property
    def train(self) -> str | None:
        """The one that orders apply to."""
        return self.trains[0] if self.trains else None

    def select(self, *trains: str) -> None:
        if trains != self.trains:
            self.trains = trains
            self.changed.emit()

    def seek(self, *trains: str) -> None:
        self.select(*trains)
        self.sought.emit()
