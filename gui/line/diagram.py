"""The time-distance diagram: ideal and repaired paths, with the conflicts marked."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QPainter, QPen, QPolygonF

from gui.planning.plot import Plot, pen
from gui.theme import colour, theme
from railway.clock import HOUR, MINUTE, hm
from railway.line.check import Conflict
from railway.line.model import Line, LineTrain, Times, Timetable
from railway.words import tr

_DASHED, _DOTTED = Qt.PenStyle.DashLine, Qt.PenStyle.DotLine
_FIRST_SPAN = 3 * HOUR
_NEAR = 7
# With more trains than this in view, only the selected ones are named.
_MOST_NAMED = 60


class Diagram(Plot):
    def __init__(self) -> None:
        super().__init__(tr("Time–distance diagram"), clock=True)
        self._line = Line((), ())
        self._timetable: Timetable = {}
        self._conflicts: Sequence[Conflict] = ()
        self._resolved: Sequence[Conflict] = ()
        self._km: list[float] = []
        self.selected: tuple[str, ...] = ()
        self.box.setLimits(minXRange=5 * MINUTE)

    def display(
        self,
        line: Line,
        timetable: Timetable,
        conflicts: Sequence[Conflict],
        ideal: Sequence[Conflict],
    ) -> None:
        """`ideal` are the conflicts that there were to repair."""
        self._line, self._timetable, self._conflicts = line, timetable, conflicts
        self._resolved = [*{*ideal} - {*conflicts}]
        self._km = [abs(station.km - line.stations[0].km) for station in line.stations]
        last = len(self._km) - 1
        by_rank = sorted(range(last + 1), key=lambda i: (0 < i < last, -line.stations[i].tracks))
        self.name_rows({self._km[place]: line.stations[place].name for place in by_rank})
        margin = 0.025 * self._km[-1] or 1
        first, final = min(t.times[0] for t in line.trains), max(t.times[-1] for t in line.trains)
        self._day = first - HOUR // 4, final + HOUR // 4
        self.bound((first - HOUR, final + HOUR), (-margin, self._km[-1] + margin))

    def show_trouble(self) -> None:
        """A few hours from just before the first conflict, or else from the first train."""
        troubles = [conflict.time for conflict in (*self._conflicts, *self._resolved)]
        start = max(self._day[0], min(troubles, default=0) - HOUR)
        self.show_span(start, min(self._day[1], start + _FIRST_SPAN))

    def show_all(self) -> None:
        self.show_span(*self._day)

    def select(self, *trains: str) -> None:
        self.selected = trains
        self.redraw()

    def legend(self) -> Sequence[tuple[str, QPen | None]]:
        kinds = [(name, pen(_series(i), 2)) for i, name in enumerate(self._line.categories) if name]
        return [
            (tr("ideal path"), pen(theme().muted, 1.2, _DASHED)),
            (tr("cancelled"), pen(theme().conflict, 2, _DOTTED)),
            (tr("◆ conflict   ○ resolved"), None),
            *kinds,
        ]

    def draw(self, painter: QPainter, area: QRectF) -> None:
        self._draw_line(painter, area)
        trains = sorted(self._in_view(), key=lambda train: train.name in self.selected)
        for train in trains:
            self._draw_train(painter, train)
        taken: list[QPolygonF] = []
        for train in reversed(trains):
            if len(trains) <= _MOST_NAMED or train.name in self.selected:
                self._draw_name(painter, area, train, taken)
        self._draw_conflicts(painter)

    def key_at(self, point: QPointF) -> str | None:
        distances = {
            train.name: min(_distance(point, *ends) for ends in pairwise(self._path(train)))
            for train in self._in_view()
        }
        near = [name for name, distance in distances.items() if distance <= _NEAR]
        return min(near, key=distances.__getitem__, default=None)

    def tip_at(self, point: QPointF) -> Iterator[str]:
        for conflict in (*self._conflicts, *self._resolved):
            if QLineF(point, self._spot(conflict)).length() <= _NEAR:
                yield conflict.describe(self._line)
                return
        if name := self.key_at(point):
            train = self._line.train_by_name[name]
            yield f"{name}  {train.category}"
            for place, *times in train.stays(self._times(train)):
                yield f"{hm(times[0])}  {hm(times[1])}  {self._line.stations[place].name}"

    def _in_view(self) -> list[LineTrain]:
        start, end = self.span
        return [
            train
            for train in self._line.trains
            if min(train.times[0], self._times(train)[0]) <= end
            and max(train.times[-1], self._times(train)[-1]) >= start
        ]

    def _times(self, train: LineTrain) -> Times:
        return self._timetable.get(train.name, train.times)

    def _path(self, train: LineTrain, times: Times | None = None) -> list[QPointF]:
        events = enumerate(times or self._times(train))
        return [self.at(time, self._km[train.stations[event // 2]]) for event, time in events]

    def _spot(self, conflict: Conflict) -> QPointF:
        before, after = (self._km[f(conflict.position)] for f in (math.floor, math.ceil))
        return self.at(conflict.time, before + (after - before) * (conflict.position % 1))

    def _tone(self, train: LineTrain) -> str:
        return _series(self._line.categories.index(train.category))

    def _draw_line(self, painter: QPainter, area: QRectF) -> None:
        start, end = self.span
        for station, (km, following) in zip(self._line.stations, pairwise(self._km), strict=False):
            if station.line_tracks != 2:
                band = QRectF(self.at(start, km), self.at(end, following))
                painter.fillRect(band, colour(theme().grid, 0.35))
                painter.setPen(colour(theme().muted))
                words = tr("single track") if station.single_track else tr("four tracks")
                painter.drawText(band.adjusted(6, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, words)
        self.draw_grid(painter, area)
        painter.setPen(pen(theme().grid))
        for km in self._km:
            painter.drawLine(self.at(start, km), self.at(end, km))
        for closure in self._line.closures:
            km, half = self._km[closure.station], QPointF(0, 5)
            band = QRectF(
                self.at(max(start, closure.start), km) - half,
                self.at(min(end, closure.end), km) + half,
            )
            if band.width() > 0:
                painter.fillRect(band, QBrush(colour(theme().late), Qt.BrushStyle.BDiagPattern))

    def _draw_train(self, painter: QPainter, train: LineTrain) -> None:
        chosen, times = train.name in self.selected, self._timetable.get(train.name)
        moved = times not in (None, train.times)
        painter.setOpacity(0.4 if self.selected and not chosen else 1)
        if moved:
            painter.setPen(pen(self._tone(train), 1.2, _DASHED))
            painter.drawPolyline(self._path(train, train.times))
        width = 3 if chosen else 2.4 if moved else 1.2
        cancelled = pen(theme().conflict, max(width, 2), _DOTTED)
        painter.setPen(pen(self._tone(train), width) if times else cancelled)
        painter.drawPolyline(self._path(train))
        painter.setOpacity(1)

    def _draw_name(
        self, painter: QPainter, area: QRectF, train: LineTrain, taken: list[QPolygonF]
    ) -> None:
        """Along its path, at the first place where the name is in view and clear of the others."""
        text = f"{train.name} {tr('(fixed)')}" if train.fixed is not None else train.name
        metrics, path = painter.fontMetrics(), self._path(train)
        box = QRectF(0, -metrics.height(), metrics.horizontalAdvance(text), metrics.height())
        for index, start in enumerate(path[1::2]):
            ahead = (QLineF(start, end) for end in path[2 * index + 2 :: 2])
            if (run := next((r for r in ahead if r.length() > box.width() + 8), None)) is None:
                return
            painter.save()
            outside = painter.transform().inverted()[0]
            painter.translate(run.pointAt(0.5))
            painter.rotate(-run.angle())
            # The path may bend under the name, which then stands on its highest point.
            level = (painter.transform() * outside).inverted()[0]
            bends = (level.map(point) for point in path if start.x() <= point.x() <= run.x2())
            painter.translate(-box.width() / 2, min(point.y() for point in bends) - 1)
            outline = (painter.transform() * outside).map(QPolygonF(box))
            clear = area.contains(outline.boundingRect()) and not any(
                map(outline.intersects, taken)
            )
            if clear:
                painter.setOpacity(0.5 if self.selected and train.name not in self.selected else 1)
                painter.setPen(colour(self._tone(train)))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
                taken.append(outline)
            painter.restore()
            if clear:
                return

    def _draw_conflicts(self, painter: QPainter) -> None:
        start, end = self.span
        painter.setPen(pen(theme().muted, 1.4))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for conflict in self._resolved:
            if start <= conflict.time <= end:
                painter.drawEllipse(self._spot(conflict), 5.5, 5.5)
        painter.setPen(pen(theme().canvas, 1.2))
        painter.setBrush(colour(theme().conflict))
        corners = QPointF(0, -8), QPointF(8, 0), QPointF(0, 8), QPointF(-8, 0)
        for conflict in self._conflicts:
            if start <= conflict.time <= end:
                painter.drawPolygon([self._spot(conflict) + corner for corner in corners])


def _series(index: int) -> str:
    """The fifth colour of the theme's series is too like a conflict's."""
    tones = *theme().series[:4], *theme().series[:4:-1]
    return tones[index % len(tones)]


def _distance(point: QPointF, start: QPointF, end: QPointF) -> float:
    along = end - start
    reach = QPointF.dotProduct(point - start, along) / (QPointF.dotProduct(along, along) or 1)
    return QLineF(point, start + along * min(1.0, max(0.0, reach))).length()
