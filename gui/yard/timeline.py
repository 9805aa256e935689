"""The yard's night: what each crew works on, and how each destination's track fills."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from gui.planning.plot import Plot, pen
from gui.text import CENTRE, LEFT
from gui.theme import colour, theme
from railway.clock import HOUR, MINUTE, hm, minutes
from railway.words import tr
from railway.yard.evaluate import Night
from railway.yard.model import Job, Yard

# The share of a destination's row that a full norm takes.
_FULL = 0.8
# The thickness of the line under a changed job.
_MARK = 4


class YardTimeline(Plot):
    """The reception tracks, then a row for each crew and each destination, the farthest first."""

    def __init__(self) -> None:
        super().__init__(tr("Timeline of the yard"), clock=True)
        self._yard = Yard((), (), 1)
        self._night = Night((), (), (), 0, ())
        self._proposed = False
        self._changes: Mapping[str, Job] = {}
        self._remarks: Mapping[str, str] = {}
        # The row of the farthest destination.
        self._tracks = 1
        self._start = self._end = 0
        self.selected: str | None = None
        self.box.setLimits(minXRange=10 * MINUTE)

    def display(
        self, yard: Yard, night: Night, changes: Mapping[str, Job], remarks: Mapping[str, str],
        *, proposed: bool,
    ) -> None:  # fmt: skip
        self._yard, self._night, self._proposed = yard, night, proposed
        self._changes, self._remarks = changes, remarks
        self._tracks = 1 + max(yard.working_crews, *(job.crew for job in night.jobs))
        names = [tr("Reception"), *(tr("Crew {n}", n=crew) for crew in range(1, self._tracks))]
        names += [yard.destinations[place].name for place in yard.farthest_first]
        self.name_rows({row + 0.5: name for row, name in enumerate(names)})
        was_all_in_view = self.span[0] <= self._start and self._end <= self.span[1]
        self._start = min(train.arrival for train in yard.trains)
        self._end = max(job.end for job in night.jobs)
        self.bound((self._start - 2 * HOUR, self._end + 2 * HOUR), (0, len(names)))
        if was_all_in_view:
            self.show_all()

    def show_all(self) -> None:
        margin = 0.05 * (self._end - self._start) + MINUTE
        self.show_span(self._start - margin / 5, self._end + margin)

    def select(self, train: str | None) -> None:
        self.selected = train
        self.redraw()

    def legend(self) -> Sequence[tuple[str, QPen | None]]:
        yard = self._yard
        work = tr("proposed") if self._proposed else tr("in force")
        entries: list[tuple[object, str, QPen | None]] = [
            (yard.begun, tr("begun"), pen(theme().muted, 9)),
            (True, work, pen(self._work_tone, 9)),
            (any(train.delay for train in yard.queue), tr("late train"), pen(theme().late, 9)),
            (self._changes, tr("changed"), pen(theme().text, _MARK)),
            (self._night.held, tr("held outside"), pen(theme().conflict, 9, opacity=0.6)),
            (True, tr("wagons waiting"), pen(theme().good, 9, opacity=0.45)),
            (True, tr("▶ outbound train"), None),
        ]
        return [(words, sample) for is_drawn, words, sample in entries if is_drawn]

    def draw(self, painter: QPainter, area: QRectF) -> None:
        tracks = self._tracks
        for row in range(tracks + 1, tracks + len(self._yard.farthest_first), 2):
            painter.fillRect(self._cell(*self.span, row), colour(theme().band))
        self.draw_grid(painter, area)
        self._draw_reception(painter)
        painter.setPen(pen(theme().muted))
        painter.drawLine(self.at(self.span[0], tracks), self.at(self.span[1], tracks))
        for job in self._night.jobs:
            self._draw_job(painter, job)
        for row, place in enumerate(self._yard.farthest_first, start=tracks):
            self._draw_track(painter, row, place)
        if (now := self._yard.now) is not None:
            x = self.at(now, 0).x()
            painter.setPen(pen(theme().text, 1.5))
            painter.drawLine(QPointF(x, area.top()), QPointF(x, area.bottom()))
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
            if remark := self._remarks[job.train]:
                yield remark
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
        cell = self._cell(job.start, job.end, job.crew)
        inset = 0.1 * cell.height()
        return QRectF(cell.left(), cell.top() + inset, max(2, cell.width() - 1), 8 * inset)

    def _draw_reception(self, painter: QPainter) -> None:
        """How many trains have arrived and are not yet sorted. Those above the limit are held."""
        yard = self._yard
        moves = Counter(train.arrival for train in yard.trains)
        moves.subtract(job.end for job in self._night.jobs)
        times = sorted(moves)
        counts = [*accumulate(moves[time] for time in times)]
        most = max(1, *counts)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        for (start, end), count in zip(pairwise(times), counts, strict=False):
            inside = count - sum(
                yard.train_by_name[name].arrival <= start < entry
                for name, entry in self._night.held.items()
            )
            for low, high, tone in ((0, inside, theme().muted), (inside, count, theme().conflict)):
                box = QRectF(
                    self.at(start, 1 - 0.9 * high / most), self.at(end, 1 - 0.9 * low / most)
                )
                painter.fillRect(box, colour(tone, 0.35 if tone == theme().muted else 0.6))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        words = tr("tracks needed: {count}", count=most)
        corner = self._cell(*self.span, 0).adjusted(6, 0, 0, 0)
        self.write(painter, corner, Qt.AlignmentFlag.AlignLeft, words, theme().muted)

    def _draw_job(self, painter: QPainter, job: Job) -> None:
        bar, is_late = self._bar(job), self._yard.train_by_name[job.train].delay
        tone = theme().late if is_late else self._work_tone
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour(theme().muted if job in self._yard.begun else tone))
        painter.drawRoundedRect(bar, 2, 2)
        if job.train in self._changes:
            painter.fillRect(bar.adjusted(0, bar.height() - _MARK, 0, 0), colour(theme().text))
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
        rows = [*enumerate(self._yard.farthest_first, start=self._tracks)]
        painter.drawLine(bar.bottomRight(), self.at(job.end, self._tracks + len(rows)))
        painter.setBrush(colour(theme().selection))
        for row, place in rows:
            if train.wagons[place]:
                painter.drawEllipse(self.at(job.end, row + 0.85), 2.5, 2.5)
