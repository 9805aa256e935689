"""What was understood of a map, beside the means to correct it."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QHBoxLayout,
    QListWidget,
    QSpinBox,
    QSplitter,
    QTableWidget,
    QTableWidgetItem,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from desk.layout import Corrections
from gui.layout.map_view import MapView
from gui.parts import button
from gui.text import label, note
from railway.layout.doubts import Doubt, doubts
from railway.layout.mending import Thing, names_of
from railway.layout.network import STATION_REACH
from railway.layout.track_plan import TrackPlan
from railway.station.sides import LEFT, RIGHT
from railway.words import later, tr
from storage.tables.cells import clean

_KINDS = {
    "track": later("Track"),
    "line": later("Line"),
    "siding": later("Siding"),
    "group": later("Leads to"),
    "section": later("Section"),
}


class Review(QSplitter):
    # The `Corrections` that the user would now like.
    corrected = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._corrections = Corrections()
        self._things: list[Thing] = []
        self._doubts: list[Doubt] = []
        self.map = MapView()
        self.guesses = QListWidget()
        self.guesses.setWordWrap(True)
        self.guesses.setAlternatingRowColors(True)
        self.guesses.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.guesses.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.guesses.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.names = QTableWidget(0, 1)
        self.names.horizontalHeader().hide()
        self.names.horizontalHeader().setStretchLastSection(True)
        self.radii = {
            side: QSpinBox(maximum=STATION_REACH, singleStep=20, suffix=" m")
            for side in (LEFT, RIGHT)
        }
        self._lay_out()
        self.map.boundary_moved.connect(self._move_boundary, Qt.ConnectionType.QueuedConnection)
        for side, field in self.radii.items():
            field.setKeyboardTracking(False)
            field.valueChanged.connect(lambda radius, side=side: self._move_boundary(side, radius))
        self.names.itemChanged.connect(self._rename)
        self.names.cellClicked.connect(lambda row: self.map.look_at(self._things[row].nodes))
        self.guesses.clicked.connect(lambda at: self._look_at_doubt(at.row()))

    def display(self, plan: TrackPlan, corrections: Corrections, guesses: tuple[str, ...]) -> None:
        """`guesses` begin with the plan's own doubts."""
        self._corrections, self._doubts = corrections, doubts(plan)
        self.map.display(plan, self._doubts)
        self.guesses.clear()
        self.guesses.addItems(guesses)
        names = names_of(plan)
        self._things = list(names)
        self.blockSignals(True)
        radii = {side.name: side.boundary.radius for side in plan.sides}
        for side, field in self.radii.items():
            field.setEnabled(side in radii)
            field.setValue(round(radii.get(side, 0)))
        self.names.setRowCount(len(names))
        self.names.setVerticalHeaderLabels([tr(_KINDS[thing.kind]) for thing in names])
        for row, name in enumerate(names.values()):
            self.names.setItem(row, 0, QTableWidgetItem(name))
        self.blockSignals(False)

    def _lay_out(self) -> None:
        tools = QHBoxLayout()
        for name, side in ((tr("Left boundary"), LEFT), (tr("Right boundary"), RIGHT)):
            self.radii[side].setAccessibleName(name)
            tools.addWidget(label(name))
            tools.addWidget(self.radii[side])
        tools.addStretch()
        tools.addWidget(whole := button(tr("Whole station"), self.map.show_all))
        whole.setAutoDefault(False)
        left = QVBoxLayout(page := QWidget())
        left.setContentsMargins(0, 0, 0, 0)
        left.addLayout(tools)
        left.addWidget(self.map, 1)
        left.addWidget(
            note(tr("Thick: platform tracks. Dark: routes. Dashed: the boundary. Ring: uncertain. "
                    "Square: dead end. Zoom in for the names."))
        )  # fmt: skip
        self.tabs = QTabWidget()
        self.tabs.addTab(self.guesses, tr("To check"))
        self.tabs.addTab(self.names, tr("Names"))
        self.addWidget(page)
        self.addWidget(self.tabs)
        self.setStretchFactor(0, 1)
        self.setSizes([820, 320])

    def _move_boundary(self, side: str, radius: float) -> None:
        radii = {**self._corrections.radii, side: radius}
        self.corrected.emit(replace(self._corrections, radii=radii))

    def _rename(self, item: QTableWidgetItem) -> None:
        names = {**self._corrections.names, self._things[item.row()]: clean(item.text())}
        self.corrected.emit(replace(self._corrections, names=names))

    def _look_at_doubt(self, row: int) -> None:
        for doubt in self._doubts[row : row + 1]:
            self.map.look_at(doubt.nodes)
