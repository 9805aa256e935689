"""The weights of criteria A to D as bars: those in use, and those on offer."""

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from gui.text import LEFT, RIGHT
from gui.theme import colour, theme
from railway.judging.suitability import CRITERIA, Criteria
from railway.words import tr

_GAP = 12


class WeightBars(QWidget):
    def __init__(self, current: Criteria, heading: str) -> None:
        super().__init__()
        self.current = current
        self.offered: Criteria | None = None
        self._headings = tr("In use"), heading
        self._names = [f"{letter}  {tr(name)}" for letter, name in CRITERIA.items()]
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def offer(self, weights: Criteria) -> None:
        self.offered = weights
        pairs = zip(self._names, weights, strict=True)
        self.setAccessibleDescription(", ".join(f"{name} {weight:.4f}" for name, weight in pairs))
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(560, self._row_height() * (len(CRITERIA) + 1))

    def paintEvent(self, event: QPaintEvent) -> None:
        width = self.fontMetrics().horizontalAdvance
        names = max(map(width, self._names)) + _GAP
        figure = max(map(width, (*self._headings, "0.0000"))) + _GAP
        room, height = self.width() - names - 2 * figure, self._row_height()
        columns = (self.current, theme().actual), (self.offered, theme().proposal)
        with QPainter(self) as painter:
            painter.setPen(colour(theme().text))
            for row, name in enumerate(self._names, start=1):
                painter.drawText(QRectF(0, row * height, names, height), LEFT, name)
            for column, (weights, ink) in enumerate(columns):
                left = names + room + column * figure
                painter.setPen(colour(ink))
                painter.drawText(QRectF(left, 0, figure, height), RIGHT, self._headings[column])
                for row, weight in enumerate(weights or (), start=1):
                    top = row * height
                    painter.drawText(QRectF(left, top, figure, height), RIGHT, f"{weight:.4f}")
                    length = max(1.0, room * weight / (sum(weights or ()) or 1))
                    bar = QRectF(names, top + height * (0.2 + 0.32 * column), length, height * 0.28)
                    painter.fillRect(bar, colour(ink))

    def _row_height(self) -> int:
        return self.fontMetrics().height() + _GAP
