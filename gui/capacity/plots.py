"""A round as pictures: each criterion's shortfall, and the choice at other budgets."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QPainter, QPen

from gui.planning.plot import Plot, pen
from gui.text import CENTRE, LEFT
from gui.theme import colour, theme
from railway.capacity.figures import in_words
from railway.capacity.model import Selection
from railway.capacity.stem import Figures, Round, distance, scale_of, shortfalls
from railway.words import tr

_THICKEST_BAR = 22
# The bars take this share of the width, and their figures the rest.
_BARS = 0.56


class _Bars(Plot):
    def __init__(self, name: str) -> None:
        super().__init__(name, clock=False)

    def set_rows(self, names: Sequence[str], width: float) -> None:
        self.name_rows({row + 0.5: name for row, name in enumerate(names)})
        self.box.setRange(xRange=(0, width), yRange=(0, max(1, len(names))))

    def bar(self, row: int, start: float, end: float) -> QRectF:
        cell = QRectF(self.at(start, row), self.at(end, row + 1))
        inset = max(0.15 * cell.height(), (cell.height() - _THICKEST_BAR) / 2)
        return cell.adjusted(0, inset, 0, -inset)

    def draw_waiting(self, painter: QPainter, area: QRectF) -> None:
        self.write(painter, area, CENTRE, tr("Press Propose (F5) for a round."), theme().muted)


class ShortfallPlot(_Bars):
    """Each criterion as a share of its ideal."""

    def __init__(self) -> None:
        super().__init__(tr("Shortfall of each criterion"))
        self._round: Round | None = None
        self._values: Figures = {}
        self.bottom_axis.setTicks([[(share, f"{share:.0%}") for share in (0, 0.5, 1)]])

    def display(self, criteria: Sequence[str], found: Round | None, values: Figures) -> None:
        """`values` are those of the choice in view, which may be the planner's own."""
        self._round, self._values = found, values
        self.set_rows([*map(in_words, criteria)], 1 / _BARS)

    def legend(self) -> Sequence[tuple[str, QPen | None]]:
        return [
            (tr("achieved"), pen(theme().on_time, 9)),
            (tr("short of the ideal"), pen(theme().late, 9, opacity=0.4)),
            (tr("weighs most"), pen(theme().conflict, 9)),
        ]

    def draw(self, painter: QPainter, area: QRectF) -> None:
        if (found := self._round) is None:
            self.draw_waiting(painter, area)
            return
        d = distance(found.weights, found.ideal, self._values)
        for row, (name, short) in enumerate(shortfalls(found.ideal, self._values).items()):
            ideal, weight = found.ideal[name], found.weights[name]
            share = min(1.0, max(0.0, 1 - short / (scale_of(ideal, found.worst[name]) or 1)))
            decisive = d > 0 and weight * short == d
            painter.fillRect(self.bar(row, 0, share), colour(theme().on_time))
            lacking = colour(theme().conflict) if decisive else colour(theme().late, 0.4)
            painter.fillRect(self.bar(row, share, 1), lacking)
            if decisive:
                painter.fillRect(
                    self.bar(row, share, 1),
                    QBrush(colour(theme().canvas), Qt.BrushStyle.BDiagPattern),
                )
            self._draw_figures(painter, row, found, name, short)

    def _draw_figures(
        self, painter: QPainter, row: int, found: Round, name: str, short: float
    ) -> None:
        achieved = tr(
            "{value} of {ideal}", value=f"{self._values[name]:g}", ideal=f"{found.ideal[name]:g}"
        )
        weight = found.weights[name]
        weighed = f"{weight:.3f} × {short:g} = {weight * short + 0.0:.3f}"
        if name in found.floors:
            weighed = tr("satisfied, at least {floor}", floor=f"{found.floors[name]:g}")
        box = self.bar(row, 1, 1 / _BARS).adjusted(8, 0, 0, 0)
        half = painter.fontMetrics().height() / 2
        if self.at(0, 1).y() - self.at(0, 0).y() >= 4 * half:
            self.write(painter, box.translated(0, -half), LEFT, achieved, theme().text)
            self.write(painter, box.translated(0, half), LEFT, weighed, theme().muted)
        elif box.height() >= half:
            self.write(painter, box, LEFT, weighed, theme().muted)


class BudgetPlot(_Bars):
    """A bar wherever the service is chosen, from each budget that was tried up to the next."""

    def __init__(self) -> None:
        super().__init__(tr("The choice at other budgets"))
        self._services: Sequence[str] = ()
        self._choices: Sequence[tuple[float, Selection]] | None = None
        self._budget = self._width = 1.0

    def display(
        self,
        services: Sequence[str],
        choices: Sequence[tuple[float, Selection]] | None,
        budget: float,
    ) -> None:
        self._services, self._choices, self._budget = services, choices, budget
        self._width = 1.12 * max(1, budget, *(minutes for minutes, _ in choices or ()))
        self.set_rows(services, self._width)

    def legend(self) -> Sequence[tuple[str, QPen | None]]:
        return [
            (tr("chosen at this budget, min"), pen(theme().good, 9)),
            (tr("your budget"), pen(theme().text, 1.5, Qt.PenStyle.DashLine)),
        ]

    def draw(self, painter: QPainter, area: QRectF) -> None:
        if self._choices is None:
            self.draw_waiting(painter, area)
            return
        self.draw_grid(painter, area)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        ends = [*(minutes for minutes, _ in self._choices[1:]), self._width]
        for (start, selected), end in zip(self._choices, ends, strict=False):
            for row, name in enumerate(self._services):
                if name in selected:
                    painter.fillRect(self.bar(row, start, end), colour(theme().good))
        x = self.at(self._budget, 0).x()
        painter.setPen(pen(theme().text, 1.5, Qt.PenStyle.DashLine))
        painter.drawLine(QPointF(x, area.top()), QPointF(x, area.bottom()))
