"""The yard's night: what each crew works on, and how each destination's track fills."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from gui.planning.plot import CENTRE, LEFT, Plot, pen
from gui.theme import colour, theme
from railway.clock import HOUR, MINUTE, hm, minutes
from railway.words import tr
from railway.yard.evaluate import Job, Night
from railway.yard.model import Yard

# The share of a destination's row that a full norm takes.
_FULL = 0.8


class YardTimeline(Plot):
    """A row for each crew, then one for each destination, the farthest first."""

    def __init__(self) -> None:
        super().__init__(tr("Timeline of the yard"), clock=True)
        self._yard = Yard((), (), 1)
        self._night = Night((), (), (), 0, ())
        self._proposed = False
        self.selected: str | None = None
        self.box.setLimits(minXRange=10 * MINUTE)

    def display(self, yard: Yard, night: Night, *, proposed: bool) -> None:
        self._yard, self._night, self._proposed = yard, night, proposed
        names = [tr("Crew {n}", n=crew + 1) for crew in range(yard.working_crews)]
        names += [yard.destinations[place].name for place in yard.farthest_first]
        self.name_rows({row + 0.5: name for row, name in enumerate(names)})
        self._start = min(train.arrival for train in yard.trains)
        self._end = max(job.end for job in night.jobs)
        self.bound((self._start - 2 * HOUR, self._end + 2 * HOUR), (0, len(names)))

    def show_all(self) -> None:
        margin = 0.03 * (self._end - self._start) + MINUTE
        self.show_span(self._start - margin / 3, self._end + margin)

    def select(self, train: str | None) -> None:
        self.selected = train
        self.redraw()

    def legend(self) -> Sequence[tuple[str, QPen | None]]:
        work = tr("proposed work") if self._proposed else tr("work in force")
        return [
            (work, pen(self._work_tone, 9)),
            (tr("late train"), pen(theme().late, 9)),
            (tr("wagons on the track, up to the norm"), pen(theme().good, 9, opacity=0.45)),
            (tr("▶ outbound train, with its wagons"), None),
        ]

    def draw(self, painter: QPainter, area: QRectF) -> None:
        crews = self._yard.working_crews
        for row in range(crews + 1, crews + len(self._yard.farthest_first), 2):
            painter.fillRect(self._cell(*self.span, row), colour(theme().band))
        self.draw_grid(painter, area)
        painter.setPen(pen(theme().muted))
        painter.drawLine(self.at(self.span[0], crews), self.at(self.span[1], crews))
        for job in self._night.jobs:
            self._draw_job(painter, job)
        for row, place in enumerate(self._yard.farthest_first, start=crews):
            self._draw_track(painter, row, place)
        for job in self._night.jobs:
            if job.train == self.selected:
                self._draw_selection(painter, job)

    def key_at(self, point: QPointF) -> str | None:
        return next((job.train for job in self._night.jobs if self._bar(job).contains(point)), None)

    def tip_at(self, point: QPointF) -> Iterator[str]:
        name = self.key_at(point)
        for job in (job for job in self._night.jobs if job.train == name):
            train = self._yard.train_by_name[job.train]
            yield f"{job.train}  {hm(job.start)}–{hm(job.end)}"
            waits = minutes(job.start - train.arrival)
            yield tr(
                "Arrives at {time}, waits {minutes} min", time=hm(train.arrival), minutes=waits
            )
            for destination, wagons in zip(self._yard.destinations, train.wagons, strict=True):
                if wagons:
                    yield f"{destination.name}: {wagons}"

    @property
    def _work_tone(self) -> str:
        return theme().proposal if self._proposed else theme().on_time

    def _cell(self, start: float, end: float, row: int) -> QRectF:
        return QRectF(self.at(start, row), self.at(end, row + 1))

    def _bar(self, job: Job) -> QRectF:
        cell = self._cell(job.start, job.end, job.crew - 1)
        inset = 0.1 * cell.height()
        return QRectF(cell.left(), cell.top() + inset, max(2, cell.width() - 1), 8 * inset)

    def _draw_job(self, painter: QPainter, job: Job) -> None:
        bar = self._bar(job)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(
            colour(theme().late if self._yard.train_by_name[job.train].delay else self._work_tone)
        )
        painter.drawRoundedRect(bar, 2, 2)
        metrics, name = painter.fontMetrics(), job.train
        # Where the whole name does not fit, its number may.
        if metrics.horizontalAdvance(name) > bar.width() and name[-1].isdigit():
            name = name.rpartition(" ")[2]
        if bar.height() >= metrics.ascent() and bar.width() >= 2 * metrics.height():
            self.write(painter, bar, CENTRE, name, theme().on_accent)

    def _draw_track(self, painter: QPainter, row: int, place: int) -> None:
        destination = self._yard.destinations[place]
        leaving: dict[int, list[int]] = {}
        for train in self._night.outbound:
            if train.destination == destination.name:
                leaving.setdefault(train.time, []).append(train.wagons)

        def level(time: int, wagons: int) -> QPointF:
            return self.at(time, row + 1 - _FULL * min(1, wagons / destination.norm))

        outline: list[QPointF] = []
        standing = 0
        for time, wagons in self._night.intake[place]:
            outline += level(time, standing), level(time, standing + wagons)
            standing += wagons - sum(leaving.get(time, ()))
            outline.append(level(time, standing))
        painter.setPen(pen(theme().good))
        painter.setBrush(colour(theme().good, 0.35))
        painter.drawPolygon(outline)
        for time, following in pairwise((*leaving, round(self.span[1]) + HOUR)):
            self._draw_outbound(painter, self._cell(time, following, row), leaving[time])

    def _draw_outbound(self, painter: QPainter, cell: QRectF, sizes: Sequence[int]) -> None:
        """`cell` reaches to the next one. The wagons are written where there is room."""
        half = min(5.0, cell.height() / 2)
        tip = QPointF(cell.left(), cell.top() + max(half, 0.4 * cell.height()))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour(theme().text))
        painter.drawPolygon(
            [tip + QPointF(0, -half), tip + QPointF(1.5 * half, 0), tip + QPointF(0, half)]
        )
        text, metrics = "+".join(map(str, sizes)), painter.fontMetrics()
        box = QRectF(tip.x() + 10, tip.y() - 8, cell.width() - 10, 16)
        if cell.height() >= metrics.ascent() and metrics.horizontalAdvance(text) <= box.width():
            self.write(painter, box, LEFT, text, theme().text)

    def _draw_selection(self, painter: QPainter, job: Job) -> None:
        """Its wait since it arrived, and a dot on each track that it brings wagons to."""
        train, bar = self._yard.train_by_name[job.train], self._bar(job)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(pen(theme().selection, 2))
        painter.drawRoundedRect(bar, 2, 2)
        came = QPointF(self.at(train.arrival, 0).x(), bar.bottom() + 1)
        painter.drawPolyline([QPointF(came.x(), bar.top()), came, QPointF(bar.left(), came.y())])
        painter.setPen(pen(theme().selection, 1, Qt.PenStyle.DotLine))
        rows = [*enumerate(self._yard.farthest_first, start=self._yard.working_crews)]
        painter.drawLine(bar.bottomRight(), self.at(job.end, self._yard.working_crews + len(rows)))
        painter.setBrush(colour(theme().selection))
        for row, place in rows:
            if train.wagons[place]:
                painter.drawEllipse(self.at(job.end, row + 0.85), 2.5, 2.5)
