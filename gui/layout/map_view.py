"""The map, with what was understood drawn over it. It lies as the schematic will."""

import cmath
import math
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import pairwise

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, Signal

from gui.theme import theme
from railway.layout.doubts import Doubt
from railway.layout.network import STATION_REACH, Step
from railway.layout.track_plan import Side, TrackPlan
from railway.station.sides import LEFT
from railway.words import tr

# In metres: to either side of a boundary's handle, round a thing, and round the whole station.
_HALF_ARC, _CLOSE_UP, _ROOM_FOR_NAMES = 110, 60, 150
# Sections are named in a view of no more than this many metres across.
_SECTIONS_NAMED = 700


class MapView(pg.PlotWidget):  # type: ignore[misc]
    """Drag to pan and scroll to zoom. The handle on a boundary moves it."""

    # The side, and the metres from the middle of the station.
    boundary_moved = Signal(str, float)

    def __init__(self) -> None:
        super().__init__(background=theme().canvas, enableMenu=False)
        self.setAccessibleName(tr("Map of the station"))
        self.setAspectLocked()
        self.hideAxis("left")
        self.hideAxis("bottom")
        self.hideButtons()
        self.handles: dict[str, pg.TargetItem] = {}
        # Each with the widest view in which it shows.
        self.names: list[tuple[pg.TextItem, float]] = []
        self.doubted = pg.ScatterPlotItem()
        self._plan: TrackPlan | None = None
        self._turn = 1 + 0j
        self.getViewBox().sigRangeChanged.connect(self._thin_out_names)

    def display(self, plan: TrackPlan, doubts: Iterable[Doubt]) -> None:
        """The view stays where it is, unless this is another station."""
        is_new = self._plan is None or self._plan.network is not plan.network
        if is_new:
            rightwards = plan.sides[0].outwards * (-1 if plan.sides[0].name == LEFT else 1)
            self._turn = cmath.rect(1, -cmath.phase(rightwards))
        self._plan, self.handles, self.names = plan, {}, []
        self.clear()
        self._draw_rails(plan)
        for index, (name, track) in enumerate(plan.tracks.items()):
            # Staggered, since the tracks lie closer than a name is tall.
            self._write(name, track.nodes[len(track.nodes) * (1 + index % 4) // 5], theme().on_time)
        for side in plan.sides:
            self._draw_side(side)
        points = self._points([node for doubt in doubts for node in doubt.nodes])
        ring = pg.mkPen(theme().late, width=2)
        self.doubted = pg.ScatterPlotItem(points.real, points.imag, size=22, pen=ring, brush=None)
        self.addItem(self.doubted)
        if is_new:
            self.show_all()
        self._thin_out_names()

    def show_all(self) -> None:
        if plan := self._plan:
            ends = [each.end.step[1] for side in plan.sides for each in side.exits]
            tracks = (node for track in plan.tracks.values() for node in track.nodes)
            self.look_at([*ends, *tracks], _ROOM_FOR_NAMES)

    def look_at(self, nodes: Sequence[int], margin: float = _CLOSE_UP) -> None:
        if nodes:
            points = self._points(nodes)
            x, y = ((v.min() - margin, v.max() + margin) for v in (points.real, points.imag))
            self.setRange(xRange=x, yRange=y)

    def _draw_rails(self, plan: TrackPlan) -> None:
        network, colours = plan.network, theme()
        near = [node for node in network.arms if abs(network.at[node]) < STATION_REACH]
        rails = ((node, arm) for node in near for arm in network.arms[node] if node < arm)
        paths = (path for side in plan.sides for found in side.paths.values() for path in found)
        self._draw(rails, colours.grid, 1)
        self._draw({step for path in paths for step in pairwise(path.nodes)}, colours.text, 1)
        tracks = (step for track in plan.tracks.values() for step in pairwise(track.nodes))
        self._draw(tracks, colours.on_time, 3)

    def _draw_side(self, side: Side) -> None:
        colours, is_left = theme(), side.name == LEFT
        inwards, outwards = "→←" if is_left else "←→"
        for each in side.exits:
            arrow = {"in": inwards, "out": outwards, "": ""}[each.end.direction]
            words = (each.name, arrow) if is_left else (arrow, each.name)
            self._write(" ".join(words), each.end.step[1], colours.text, anchor=is_left)
        for name, node in {name: node for node, name in side.sections.items()}.items():
            self._write(name, node, colours.proposal, widest=_SECTIONS_NAMED)
        stops = self._points([end.step[1] for end in side.unused if end.kind == "dead end"])
        self.addItem(
            pg.ScatterPlotItem(stops.real, stops.imag, size=6, symbol="s", brush=colours.muted)
        )
        radius = side.boundary.radius
        bearing = cmath.phase(self._points([each.end.step[1] for each in side.exits]).sum())
        arc = radius * np.exp(1j * (bearing + np.linspace(-1, 1, 21) * _HALF_ARC / radius))
        pen = pg.mkPen(colours.good, width=2, style=Qt.PenStyle.DashLine)
        self.addItem(pg.PlotCurveItem(arc.real, arc.imag, pen=pen))
        top = max(arc[3], arc[-4], key=lambda point: point.imag)
        handle = pg.TargetItem((top.real, top.imag), 14, "o", colours.good, brush=colours.good)
        handle.setToolTip(tr("Drag to move the boundary"))
        handle.sigPositionChangeFinished.connect(partial(self._dropped, side.name))
        self.handles[side.name] = handle
        self.addItem(handle)

    def _dropped(self, side: str, handle: pg.TargetItem) -> None:
        self.boundary_moved.emit(side, handle.pos().length())

    def _draw(self, steps: Iterable[Step], colour: str, width: float) -> None:
        points, pen = (
            self._points([n for step in steps for n in step]),
            pg.mkPen(colour, width=width),
        )
        self.addItem(
            pg.PlotCurveItem(points.real, points.imag, connect="pairs", pen=pen, antialias=True)
        )

    def _write(
        self, text: str, node: int, colour: str, *, widest: float = math.inf, anchor: float = 0.5
    ) -> None:
        item = pg.TextItem(text, colour, anchor=(anchor, 0.5), fill=theme().canvas)
        font = self.font()
        font.setPixelSize(10)
        item.setFont(font)
        item.textItem.document().setDocumentMargin(0)
        (point,) = self._points([node])
        item.setPos(point.real, point.imag)
        self.names.append((item, widest))
        self.addItem(item)

    def _points(self, nodes: Sequence[int]) -> np.ndarray:
        assert self._plan is not None
        return np.array([point * self._turn for point in self._plan.network.points(nodes)], complex)

    def _thin_out_names(self) -> None:
        """A name gives way to those before it, until the view is close enough for both."""
        metres, shown = self.viewRect().width() / max(1, self.width()), list[QRectF]()
        for item, widest in self.names:
            size = item.textItem.boundingRect().size() * metres
            box = QRectF(item.pos() - QPointF(item.anchor.x() * size.width(), 0), size)
            is_clear = self.viewRect().width() <= widest and not any(map(box.intersects, shown))
            item.setVisible(is_clear)
            shown += [box] * is_clear
