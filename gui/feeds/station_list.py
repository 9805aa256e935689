"""A feed's stations, narrowed by what is typed above them."""

from collections import Counter
from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QListWidget, QVBoxLayout, QWidget

from railway.inference.published import Place
from railway.words import tr
from storage.contents import search_places

_LIST_KEYS = Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown


class StationList(QWidget):
    """One station is chosen, as soon as anything is typed or there is no other."""

    changed = Signal()

    def __init__(self, caption: str = "") -> None:
        super().__init__()
        self._places: Sequence[Place] = ()
        self._found: Sequence[Place] = ()
        hint = tr("Type part of its name")
        self.search = QLineEdit(placeholderText=f"{caption}: {hint}" if caption else hint)
        self.search.setClearButtonEnabled(True)
        self.names = QListWidget()
        self.names.setUniformItemSizes(True)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.search, self.names):
            widget.setAccessibleName(caption or tr("Stations"))
            layout.addWidget(widget)
        self.search.textChanged.connect(self._list)
        self.search.installEventFilter(self)
        self.names.currentRowChanged.connect(self.changed)

    @property
    def place(self) -> Place | None:
        return self._found[row] if (row := self.names.currentRow()) >= 0 else None

    def offer(self, places: Sequence[Place]) -> None:
        self._places = places
        self.setEnabled(bool(places))
        self._list()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The arrow keys move through the list without leaving the search."""
        is_press = event.type() == QEvent.Type.KeyPress
        if is_press and isinstance(event, QKeyEvent) and event.key() in _LIST_KEYS:
            return QApplication.sendEvent(self.names, event)
        return False

    def _list(self) -> None:
        self.names.clear()
        self._found = search_places(self._places, self.search.text())
        alike = Counter(place.name for place in self._found)
        self.names.addItems(
            [p.name if alike[p.name] == 1 else f"{p.name} ({p.id})" for p in self._found]
        )
        if self.search.text() or len(self._found) == 1:
            self.names.setCurrentRow(0)
        self.changed.emit()
