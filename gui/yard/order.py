"""The inbound trains in the order in which they are worked. Drag one to override it."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from railway.clock import hm, minutes
from railway.words import tr
from railway.yard.evaluate import Night
from railway.yard.model import Yard


class OrderList(QTreeWidget):
    # A train, and the place that it is to take.
    moved = Signal(str, int)
    train_selected = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._names: list[str] = []
        self.setAccessibleName(tr("Order of the inbound trains"))
        self.setHeaderLabels([tr("Train"), tr("Arrives"), tr("Crew"), tr("Start"), tr("End")])
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setAlternatingRowColors(True)
        self.setDragDropMode(self.DragDropMode.InternalMove)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.itemSelectionChanged.connect(self._announce)

    @property
    def selected(self) -> str | None:
        return next((item.text(0) for item in self.selectedItems()), None)

    def display(self, yard: Yard, night: Night) -> None:
        """Rows are rewritten where they stand, so the viewport stays."""
        selected, self._names = self.selected, [job.train for job in night.jobs]
        with QSignalBlocker(self):
            while self.topLevelItemCount() > len(night.jobs):
                self.takeTopLevelItem(0)
            for row, job in enumerate(night.jobs):
                item = self.topLevelItem(row) or QTreeWidgetItem(self)
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsDropEnabled)
                train = yard.train_by_name[job.train]
                late = f" ({'+' * (train.delay > 0)}{minutes(train.delay)})" if train.delay else ""
                texts = (
                    job.train,
                    hm(train.arrival) + late,
                    str(job.crew),
                    hm(job.start),
                    hm(job.end),
                )
                for column, text in enumerate(texts):
                    item.setText(column, text)
        self.select(selected)

    def select(self, train: str | None) -> None:
        with QSignalBlocker(self):
            self.clearSelection()
            if train in self._names:
                self.setCurrentIndex(self.model().index(self._names.index(train), 0))

    def nudge(self, places: int) -> None:
        if train := self.selected:
            self.moved.emit(train, self._names.index(train) + places)

    def dropEvent(self, event: QDropEvent) -> None:
        """The list itself moves nothing: it is shown the new order once that is judged."""
        point = event.position().toPoint()
        index, gap = self.indexAt(point), len(self._names)
        if index.isValid():
            gap = index.row() + (point.y() > self.visualRect(index).center().y())
        event.setDropAction(Qt.DropAction.IgnoreAction)
        self.stopAutoScroll()
        self.setState(self.State.NoState)
        if train := self.selected:
            self.moved.emit(train, gap - (gap > self._names.index(train)))

    def _announce(self) -> None:
        if train := self.selected:
            self.train_selected.emit(train)
