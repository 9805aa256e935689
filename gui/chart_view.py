"""What every chart stands on. pyqtgraph pans and zooms; one item paints the rest."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QGraphicsItem, QWidget

from railway.clock import MINUTE

_CLOCK_STEPS = tuple(n * MINUTE for n in (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440))
_PIXELS_PER_TICK = 64


def clock_step(seconds: float, pixels: float) -> int:
    """The round time between the ticks of a ruler of this length."""
    least = seconds * _PIXELS_PER_TICK / max(pixels, 1)
    return next((step for step in _CLOCK_STEPS if step >= least), _CLOCK_STEPS[-1])


class ChartBox(pg.ViewBox):  # type: ignore[misc]
    """The part of a chart that is in view. The wheel zooms across, unless it is on an axis."""

    def __init__(self) -> None:
        super().__init__(invertY=True, enableMenu=False, defaultPadding=0)

    def wheelEvent(self, event: Any, axis: int | None = None) -> None:
        super().wheelEvent(event, axis or 0)


class ChartView(pg.GraphicsView):  # type: ignore[misc]
    """A subclass places the `box`, and paints in pixels."""

    def __init__(self, box: ChartBox, parent: QWidget | None = None) -> None:
        super().__init__(parent, background=None)
        self.box, self._canvas = box, _Canvas(self)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.setCacheMode(self.CacheModeFlag.CacheNone)

    def paint_chart(self, painter: QPainter) -> None:
        raise NotImplementedError

    @property
    def span(self) -> tuple[float, float]:
        start, end = self.box.viewRange()[0]
        return start, end

    def show_span(self, start: float, end: float) -> None:
        self.box.setXRange(start, end)

    def pan(self, by: float) -> None:
        self.box.translateBy(x=by)

    def redraw(self) -> None:
        self.viewport().update()


class _Canvas(QGraphicsItem):
    def __init__(self, view: ChartView) -> None:
        super().__init__()
        self._view = view
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        view.scene().addItem(self)

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 20_000, 20_000)

    def paint(self, painter: QPainter, *_: Any) -> None:
        self._view.paint_chart(painter)
