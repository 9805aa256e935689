"""The inbound trains in the order in which they are worked. Drag one to override it."""

from collections.abc import Collection, Mapping

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QDropEvent, QPainter, QPalette
from PySide6.QtWidgets import QHeaderView, QStyleOptionViewItem, QTreeWidget, QTreeWidgetItem

from gui.text import tooltip
from gui.theme import colour, theme
from railway.clock import hm, minutes
from railway.words import tr
from railway.yard.evaluate import Night
from railway.yard.model import Yard

_BEGUN = Qt.ItemDataRole.UserRole


class OrderList(QTreeWidget):
    # A train, and the place that it is to take.
    moved = Signal(str, int)
    train_selected = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._names: list[str] = []
        self.setAccessibleName(tr("Order of the inbound trains"))
        self.setHeaderLabels(
            [tr("Train"), tr("Arrives"), tr("Crew"), tr("Start"), tr("End"), tr("Remark")]
        )
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setAlternatingRowColors(True)
        self.setDragDropMode(self.DragDropMode.InternalMove)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.itemSelectionChanged.connect(self._announce)

    @property
    def selected(self) -> str | None:
        return next((item.text(0) for item in self.selectedItems()), None)

    def display(
        self, yard: Yard, night: Night, changed: Collection[str], remarks: Mapping[str, str]
    ) -> None:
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
                    remarks[job.train],
                )
                font = self.font()
                font.setBold(job.train in changed)
                item.setFont(0, font)
                item.setData(0, _BEGUN, row < len(yard.begun))
                item.setToolTip(len(texts) - 1, tooltip(texts[-1]) if texts[-1] else "")
                for column, text in enumerate(texts):
                    item.setText(column, text)
        self.select(selected)

    def drawRow(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        """Begun work is grey."""
        own = QStyleOptionViewItem(option)
        if index.sibling(index.row(), 0).data(_BEGUN):
            own.palette.setColor(QPalette.ColorRole.Text, colour(theme().muted))
        super().drawRow(painter, own, index)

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
