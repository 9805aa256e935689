"""The time-distance diagram: published, ideal and repaired paths, with works and conflicts."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import mode

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QPainter, QPen, QPolygonF

from gui.planning.plot import Plot, pen
from gui.text import LEFT
from gui.theme import colour, theme
from railway.clock import HOUR, MINUTE, hm, minutes
from railway.line.check import Conflict
from railway.line.model import FOREVER, Line, LineTrain, Times, Timetable
from railway.line.works import Works, works
from railway.words import tr

_DASHED, _DOTTED = Qt.PenStyle.DashLine, Qt.PenStyle.DotLine
_FIRST_SPAN = 3 * HOUR
_NEAR = 7
# With more trains than this in view, only the selected ones are named.
_MOST_NAMED = 60


class Diagram(Plot):
    """Time runs across, and the line down."""

    def __init__(self) -> None:
        super().__init__(tr("Time–distance diagram"), clock=True)
        self._line = Line((), ())
        self._timetable: Timetable = {}
        self._conflicts: Sequence[Conflict] = ()
        self._resolved: Sequence[Conflict] = ()
        self._works: Sequence[Works] = ()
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
        self._works = [*works(line)]
        self._km = [abs(station.km - line.stations[0].km) for station in line.stations]
        last = len(self._km) - 1
        by_rank = sorted(range(last + 1), key=lambda i: (0 < i < last, -line.stations[i].tracks))
        self.name_rows({self._km[place]: line.stations[place].name for place in by_rank})
        margin = 0.025 * self._km[-1] or 1
        first, final = min(t.times[0] for t in line.trains), max(t.times[-1] for t in line.trains)
        self._day = first - HOUR // 4, final + HOUR // 4
        self.bound((first - HOUR, final + HOUR), (-margin, self._km[-1] + margin))

    def show_trouble(self) -> None:
        """A few hours around the first timed works, or conflict, or else the busiest hour."""
        troubles = (
            [each.start for each in self._works if each.start]
            or [conflict.time for conflict in (*self._conflicts, *self._resolved)]
            or [HOUR * mode(train.times[0] // HOUR for train in self._line.trains)]
        )
        start = max(self._day[0], min(troubles) - HOUR)
        self.show_span(start, min(self._day[1], start + _FIRST_SPAN))

    def show_all(self) -> None:
        self.show_span(*self._day)

    def select(self, *trains: str) -> None:
        self.selected = trains
        self.redraw()

    def legend(self) -> Sequence[tuple[str, QPen | None]]:
        kinds = [(name, pen(_series(i), 2)) for i, name in enumerate(self._line.categories) if name]
        return [
            (tr("published"), _published_pen()),
            (tr("ideal path"), pen(theme().muted, 1.2, _DASHED)),
            (tr("cancelled"), pen(theme().conflict, 2, _DOTTED)),
            (tr("◆ conflict   ○ resolved"), None),
            *kinds,
        ]

    def draw(self, painter: QPainter, area: QRectF) -> None:
        self._draw_line(painter, area)
        self._draw_works(painter)
        trains = sorted(self._in_view(), key=lambda train: train.name in self.selected)
        for train in trains:
            self._draw_train(painter, train)
        taken = [*self._name_works(painter, area)]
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
            stays = train.stays(self._times(train)), train.stays(train.published)
            for (place, arrival, departure), (*_, due) in zip(*stays, strict=True):
                off = f"  {'+' * (departure > due)}{minutes(departure - due)}" * (departure != due)
                yield f"{hm(arrival)}  {hm(departure)}  {self._line.stations[place].name}{off}"
            return
        for each in self._works:
            if self._band(each).contains(point):
                yield f"{each.place(self._line)}, {each.hours}: {each.what}"

    def _in_view(self) -> list[LineTrain]:
        start, end = self.span
        return [
            train
            for train in self._line.trains
            if min(train.published[0], train.times[0], self._times(train)[0]) <= end
            and max(train.published[-1], train.times[-1], self._times(train)[-1]) >= start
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
        for sections, tracks in self._line.stretches():
            if tracks != 2:
                top, bottom = self._km[sections.start], self._km[sections.stop]
                band = QRectF(self.at(start, top), self.at(end, bottom))
                painter.fillRect(band, colour(theme().grid, 0.35))
        self.draw_grid(painter, area)
        painter.setPen(pen(theme().grid))
        for km in self._km:
            painter.drawLine(self.at(start, km), self.at(end, km))

    def _band(self, works: Works) -> QRectF:
        """The part of it that is in the hours shown. At a station it is a strip."""
        start, end = max(self.span[0], works.start), min(self.span[1], works.end)
        top, bottom = self._km[works.sections.start], self._km[works.sections.stop]
        band = QRectF(self.at(start, top), self.at(end, bottom)) if start < end else QRectF()
        return band if works.sections else band.adjusted(0, -5, 0, 5)

    def _draw_works(self, painter: QPainter) -> None:
        """A closure is hatched, and a restriction shaded."""
        hatching = QBrush(colour(theme().late, 0.6), Qt.BrushStyle.BDiagPattern)
        painter.setPen(pen(theme().late))
        for each in self._works:
            if (band := self._band(each)).width():
                painter.setBrush(hatching if each.closes else colour(theme().late, 0.14))
                painter.drawRect(band)
        painter.setBrush(Qt.BrushStyle.NoBrush)

    def _name_works(self, painter: QPainter, area: QRectF) -> Iterator[QPolygonF]:
        """Write what each band is, over the paths. Yields the room that each label takes."""
        labels = [
            (self._band(each), each.what, theme().late) for each in self._works if each.sections
        ]
        for sections, tracks in self._line.stretches():
            if tracks != 2:
                words = tr("single track") if tracks == 1 else tr("line tracks: {n}", n=tracks)
                labels.append(
                    (self._band(Works(words, sections, 0, FOREVER)), words, theme().muted)
                )
        metrics, taken = painter.fontMetrics(), list[QRectF]()
        for band, words, tone in labels:
            if (seen := band & area).isEmpty():
                continue
            box = QRectF(0, 0, metrics.horizontalAdvance(words) + 8, metrics.height())
            box.moveTo(min(seen.left() + 2, area.right() - box.width()), seen.top() + 1)
            while any(map(box.intersects, taken)):
                box.translate(0, box.height())
            painter.fillRect(box, colour(theme().canvas, 0.85))
            self.write(painter, box.adjusted(3, 0, 0, 0), LEFT, words, tone)
            taken.append(box)
            yield QPolygonF(box)

    def _draw_train(self, painter: QPainter, train: LineTrain) -> None:
        chosen, times = train.name in self.selected, self._timetable.get(train.name)
        moved = times not in (None, train.times)
        painter.setOpacity(0.4 if self.selected and not chosen else 1)
        if train.published != train.times:
            painter.setPen(_published_pen())
            painter.drawPolyline(self._path(train, train.published))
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


def _published_pen() -> QPen:
    return pen(theme().muted, 1, Qt.PenStyle.DashDotLine, 0.75)


def _series(index: int) -> str:
    """The fifth colour of the theme's series is too like a conflict's."""
    tones = *theme().series[:4], *theme().series[:4:-1]
    return tones[index % len(tones)]


def _distance(point: QPointF, start: QPointF, end: QPointF) -> float:
    along = end - start
    reach = QPointF.dotProduct(point - start, along) / (QPointF.dotProduct(along, along) or 1)
    return QLineF(point, start + along * min(1.0, max(0.0, reach))).length()
