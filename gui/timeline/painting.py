"""Painting a chart, on screen or on paper. Like shapes go to the painter in one call."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen

from gui.theme import LIGHT, Theme, blend, colour
from gui.timeline.bars import Bar, Span
from gui.timeline.chart import Chart, Ghost, Shunt
from gui.timeline.frame import paint_grid, paint_names, paint_ruler, paint_time_line
from gui.timeline.ghosts import ARROW_HEAD, clear_of, ghost_box, shafts, shunt_line
from gui.timeline.labels import Label, paint_labels, place_labels
from gui.timeline.scale import Scale, plot_area

# With fewer pixels to the second than this, margins and outlines would be mere specks.
_DETAIL = 0.04
_SOLID, _PALE = 0.45, 0.14


@dataclass(frozen=True)
class Marks:
    """What the user is doing with the chart."""

    selected: frozenset[str] = frozenset()
    cursor: int | None = None
    # While a bar is dragged: the tracks it cannot have, and where it would land.
    dimmed: frozenset[str] = frozenset()
    landing: Span | None = None


def paint_timeline(
    painter: QPainter, frame: QRectF, chart: Chart, start: int, end: int, theme: Theme = LIGHT
) -> None:
    """Fit every track, between two times, into the frame."""
    plot = plot_area(frame, chart)
    painter.fillRect(frame, QColor(theme.canvas))
    scale = Scale(plot, start, end, plot.height() / len(chart.rows))
    ChartPainter(painter, chart, scale, theme, Marks()).paint()


class ChartPainter:
    def __init__(
        self, painter: QPainter, chart: Chart, scale: Scale, theme: Theme, marks: Marks
    ) -> None:
        self.painter, self.chart, self.scale = painter, chart, scale
        self.theme, self.marks = theme, marks
        self.now = chart.situation.now
        self.detailed = scale.per_second >= _DETAIL

    def paint(self) -> None:
        painter, chart, scale, theme = self.painter, self.chart, self.scale, self.theme
        bars = list(filter(scale.shows, chart.bars))
        ghosts = [
            each for each in chart.ghosts if scale.shows(each.bar) or scale.shows(each.origin)
        ]
        labels = list(place_labels(chart, bars, scale))
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setClipRect(scale.plot)
        paint_grid(painter, chart, scale, theme)
        self._closures_and_clashes()
        paint_time_line(painter, scale, self.now, QPen(QColor(theme.text), 2))
        paint_time_line(painter, scale, self.marks.cursor, QPen(QColor(theme.muted)))
        if self.detailed:
            self._fill(self._boxes(chart.shadows, scale.inset), colour(theme.muted, 0.14))
            self._timetable()
            self._signal_waits(bars)
            self._likely_ends()
        moved = [ghost_box(ghost, scale) for ghost in ghosts if ghost.moves_track]
        self._fill(moved, blend(theme.proposal, theme.canvas, _PALE))
        self._bars(bar for bar in bars if bar.state != "missing")
        self._missing(bar for bar in bars if bar.state == "missing")
        self._open_ends(bars)
        self._recorded_moves()
        if self.detailed:
            self._likely_starts()
            self._tight_gaps()
        names = [label for label, _ in labels]
        self._shunts(chart.shunts, theme.text, names)
        self._shunts(chart.proposed_shunts, theme.proposal, names)
        self._ghosts(ghosts, names)
        self._selection()
        paint_labels(painter, chart, labels, scale, theme)
        self._drag()
        paint_names(painter, chart, scale, theme, self.marks.dimmed)
        paint_ruler(painter, chart, scale, theme, self.marks.cursor)
        painter.restore()

    def _closures_and_clashes(self) -> None:
        theme, clashes = self.theme, self.chart.clashes
        closed = self._boxes(self.chart.closures)
        self._fill(closed, blend(theme.muted, theme.canvas, 0.15))
        self._fill(closed, QBrush(colour(theme.muted, 0.6), Qt.BrushStyle.DiagCrossPattern))
        self._outline(closed, QPen(QColor(theme.muted)))
        for pressing, share in ((False, 0.35), (True, 1.0)):
            spans = (clash.span for clash in clashes if clash.pressing is pressing)
            self._fill(self._boxes(spans), blend(theme.conflict, theme.canvas, share))

    def _timetable(self) -> None:
        pen = QPen(blend(self.theme.muted, self.theme.canvas, 0.7))
        outlines, inset = self.chart.outlines, self.scale.inset
        self._outline(self._boxes((each.span for each in outlines), inset), pen)
        chosen = (each.span for each in outlines if each.train in self.marks.selected)
        self._outline(self._boxes(chosen, inset), QPen(QColor(self.theme.selection)))
        self.painter.setPen(pen)
        for box in self._boxes((each.span for each in outlines if each.cancelled), inset):
            self.painter.drawLine(box.topLeft(), box.bottomRight())
            self.painter.drawLine(box.bottomLeft(), box.topRight())

    def _signal_waits(self, bars: Iterable[Bar]) -> None:
        """A whisker before the bar: the train stands outside, holding no track."""
        self.painter.setPen(QPen(QColor(self.theme.late), 2))
        for bar in bars:
            if bar.signal_wait:
                top, height = self.scale.lane(bar)
                left, foot = self.scale.x(bar.start - bar.signal_wait), top + height - 1
                self.painter.drawLine(QLineF(left, foot, self.scale.x(bar.start), foot))
                self.painter.drawLine(QLineF(left, foot - 3, left, foot))

    def _likely_ends(self) -> None:
        """A hatched tail, as far as a late train may well hold its track."""
        scale, ink = self.scale, self.theme.late
        tails = [
            scale.between(bar.end, end, *scale.lane(bar))
            for bar, _, _, end in self.chart.ranges
            if end > bar.end and scale.shows(Span(bar.row, bar.end, end))
        ]
        self._fill(tails, QBrush(colour(ink, 0.55), Qt.BrushStyle.BDiagPattern))

    def _likely_starts(self) -> None:
        """A bracket on top of a late train's bar, over the times at which it may well begin."""
        self.painter.setPen(QPen(QColor(self.theme.text)))
        for bar, earliest, latest, _ in self.chart.ranges:
            if self.scale.shows(Span(bar.row, earliest, latest)):
                left, right = self.scale.x(earliest), self.scale.x(latest)
                top = self.scale.lane(bar)[0] - (0 if bar.lane else 2)
                ticks = (QLineF(x, top - 1, x, top + 3) for x in (left, right))
                self.painter.drawLines([QLineF(left, top, right, top), *ticks])

    def _tight_gaps(self) -> None:
        """A dotted frame on the rows of both trains, where a conflict would be filled."""
        spans = {
            Span(self.chart.bar_of[train].row, gap.start, gap.end)
            for gap in self.chart.tight_gaps
            for train in gap.trains
        }
        frames = [box.adjusted(-3, 1, 3, 0) for box in self._boxes(spans)]
        self._outline(frames, QPen(QColor(self.theme.conflict), 2, Qt.PenStyle.DotLine))

    def _bars(self, bars: Iterable[Bar]) -> None:
        by_ink: dict[str, list[Bar]] = defaultdict(list)
        for bar in bars:
            by_ink[self._ink(bar)].append(bar)
        for ink, alike in by_ink.items():
            boxes = list(map(self.scale.bar_box, alike))
            if not self.detailed:
                self._fill(boxes, blend(ink, self.theme.canvas, 0.6))
                continue
            stops = [self.scale.between(bar.stop, bar.go, *self.scale.lane(bar)) for bar in alike]
            self._fill(boxes, blend(ink, self.theme.canvas, _PALE))
            self._fill(stops, blend(ink, self.theme.canvas, _SOLID))
            self._past(alike)
            self._outline(boxes, QPen(QColor(ink)))

    def _missing(self, bars: Iterable[Bar]) -> None:
        """An empty, hatched slot: the track is kept for a train that has no vehicles."""
        theme, boxes = self.theme, list(map(self.scale.bar_box, bars))
        self._fill(boxes, QColor(theme.canvas))
        self._fill(boxes, QBrush(colour(theme.conflict, 0.4), Qt.BrushStyle.BDiagPattern))
        self._outline(boxes, QPen(QColor(theme.conflict), 2))

    def _open_ends(self, bars: Iterable[Bar]) -> None:
        """Chevrons where a bar that lasts until further notice leaves the view."""
        for bar in (bar for bar in bars if bar.open_ended):
            box = self.scale.bar_box(bar).intersected(self.scale.plot).adjusted(0, 3, -4, -3)
            self.painter.setPen(QPen(QColor(self._ink(bar)), 2))
            for x in (box.right(), box.right() - 6):
                for y in (box.top(), box.bottom()):
                    self.painter.drawLine(QLineF(x - 4, y, x, box.center().y()))

    def _ink(self, bar: Bar) -> str:
        if self.now is not None and bar.end <= self.now and bar.has_entered:
            return self.theme.actual
        if bar.in_conflict:
            return self.theme.conflict
        if bar.state == "idle":
            return self.theme.good
        # The amber of the series: the one for text is too near the colour of conflicts.
        return self.theme.series[1] if bar.late else self.theme.on_time

    def _past(self, bars: Iterable[Bar]) -> None:
        """What has happened turns grey, up to the clock."""
        if (now := self.now) is None:
            return
        under_way = [bar for bar in bars if bar.start < now < bar.end and bar.has_entered]
        for bar in under_way:
            for start, end, share in ((bar.start, bar.end, _PALE), (bar.stop, bar.go, _SOLID)):
                if start < now:
                    box = self.scale.between(start, min(end, now), *self.scale.lane(bar))
                    self.painter.fillRect(box, blend(self.theme.actual, self.theme.canvas, share))

    def _recorded_moves(self) -> None:
        """A heavy end on a bar is a time that was seen, not forecast."""
        ends = []
        for train, actual in self.chart.situation.actuals.items() if self.detailed else ():
            if (bar := self.chart.bar_of.get(train)) and self.scale.shows(bar):
                box = self.scale.bar_box(bar)
                if actual.entry is not None:
                    ends.append(QRectF(box.left(), box.top(), 3, box.height()))
                if actual.departure is not None:
                    ends.append(QRectF(box.right() - 3, box.top(), 3, box.height()))
        self._fill(ends, QColor(self.theme.text))

    def _ghosts(self, ghosts: Sequence[Ghost], labels: Sequence[Label]) -> None:
        ink = self.theme.proposal
        boxes = [ghost_box(ghost, self.scale) for ghost in ghosts]
        self._outline(boxes, QPen(QColor(ink), 1, Qt.PenStyle.DashLine))
        for ghost in ghosts:
            for line in shafts(ghost, self.scale):
                self._arrow(line, ink, ghost.bar.trains, labels)

    def _shunts(self, shunts: Iterable[Shunt], ink: str, labels: Sequence[Label]) -> None:
        for shunt in shunts:
            if shunt.end > self.scale.start and shunt.start < self.scale.end:
                self._arrow(shunt_line(shunt, self.scale), ink, shunt.trains, labels)

    def _arrow(
        self, line: QLineF, ink: str, trains: Iterable[str], labels: Sequence[Label]
    ) -> None:
        if not self.detailed:
            return
        painter, chosen = self.painter, not self.marks.selected.isdisjoint(trains)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, True)
        painter.setBrush(QColor(ink))
        painter.setPen(QPen(colour(ink, 1 if chosen else 0.7), 2 if chosen else 1))
        for stretch in clear_of(labels, line):
            painter.drawLine(stretch)
        wings = (QLineF.fromPolar(ARROW_HEAD, line.angle() + turn) for turn in (152, -152))
        painter.drawPolygon([line.p2(), *(line.p2() + wing.p2() for wing in wings)])
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)

    def _selection(self) -> None:
        places = self.chart.bar_of, self.chart.parked
        bars = (place.get(train) for train in self.marks.selected for place in places)
        boxes = [self.scale.bar_box(bar).adjusted(0, 0, 1, 1) for bar in bars if bar]
        self._outline(boxes, QPen(QColor(self.theme.selection), 2))

    def _drag(self) -> None:
        start, end = int(self.scale.start), int(self.scale.end) + 1
        rows = (Span(self.chart.row_of[track], start, end) for track in self.marks.dimmed)
        veils = self._boxes(rows)
        self._fill(veils, colour(self.theme.window, 0.75))
        self._fill(veils, QBrush(QColor(self.theme.grid), Qt.BrushStyle.BDiagPattern))
        if self.marks.landing:
            landing = self._boxes([self.marks.landing], inset=2)
            self._fill(landing, colour(self.theme.selection, 0.15))
            self._outline(landing, QPen(QColor(self.theme.selection), 2, Qt.PenStyle.DashLine))

    def _boxes(self, spans: Iterable[Span], inset: int = 0) -> list[QRectF]:
        return [self.scale.box(span, inset) for span in spans if self.scale.shows(span)]

    def _fill(self, boxes: Sequence[QRectF], brush: QColor | QBrush) -> None:
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(brush)
        if boxes:
            self.painter.drawRects(boxes)

    def _outline(self, boxes: Sequence[QRectF], pen: QPen) -> None:
        self.painter.setPen(pen)
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        if boxes:
            self.painter.drawRects([box.adjusted(0, 0, -1, -1) for box in boxes])
