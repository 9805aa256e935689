"""A study's results as pictures."""

import html
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication

from desk.studies.closure_hours import ClosureHours
from desk.studies.days import Day, Days, outcomes, track_use
from desk.studies.intervals import mean_interval
from desk.studies.study import Progress
from desk.studies.sweep import Pairs, Point, Sweep
from gui.theme import Theme, colour, theme
from railway.clock import MINUTE, hm
from railway.words import tr

_SYMBOLS = "o", "s", "t", "d", "star"
_MOST_TICKS = 24
_KEY_WIDTH = 48


class StudyChart(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    """With no theme of its own, it follows the window's."""

    def __init__(self, colours: Theme | None = None) -> None:
        self._progress: Progress[Any] | None = None
        self._own_colours = colours
        super().__init__()
        self.setAccessibleName(tr("Chart of the study"))
        self.setAntialiasing(True)
        self.setMinimumHeight(220)
        self.ci.setSpacing(18)
        self.draw(None)

    def draw(self, progress: Progress[Any] | None) -> None:
        self._progress = progress
        self._colours = self._own_colours or theme()
        self.setBackground(self._colours.canvas)
        self.ci.clear()
        if progress is None or not progress.results:
            return
        match progress.study:
            case Sweep() as sweep:
                self._sweep(sweep, progress.results)
            case Pairs() as pairs:
                self._pairs(pairs, progress.results)
            case ClosureHours() as search:
                self._closure_hours(search, progress.results)
            case Days() as days:
                self._costs(days, progress.results)
                self._heat_map(progress.results)
        # Left to itself the layout follows after the next paint, and the last plot flickers narrow.
        self.ci.layout.activate()

    def settle(self) -> None:
        """Lay the chart out while it is not on screen. Axes learn their room by being painted."""
        for _ in range(3):
            self.grab()
            QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_colours"):
            self.draw(self._progress)

    def _plot(self, title: str, across: str) -> pg.PlotItem:
        plot = self.addPlot(enableMenu=False)
        plot.setTitle(html.escape(title), color=self._colours.text)
        plot.setMouseEnabled(x=False, y=False)
        plot.hideButtons()
        plot.setPreferredWidth(self.width())
        plot.setLabel("bottom", html.escape(across))
        for side in ("left", "bottom"):
            axis = plot.getAxis(side)
            axis.setPen(self._colours.grid)
            axis.setTextPen(self._colours.muted)
            axis.enableAutoSIPrefix(False)
            axis.setStyle(maxTickLevel=1)
        return plot

    def _graph(self, title: str, across: str, highest: float) -> pg.PlotItem:
        """Room is left at the top for the legend."""
        plot = self._plot(title, across)
        plot.showGrid(y=True, alpha=0.5)
        plot.getAxis("left").setStyle(maxTickLevel=0)
        plot.getAxis("left").setTickDensity(2)
        plot.getAxis("left").setZValue(-1000)
        plot.setYRange(0, max(1.0, highest) * 1.3, padding=0.02)
        plot.addLegend(offset=(8, 4), labelTextColor=self._colours.text, colCount=2)
        return plot

    def _lines(
        self, title: str, across: str, x: Sequence[float], series: Mapping[str, Sequence[float]]
    ) -> pg.PlotItem:
        plot = self._graph(title, across, max(max(values) for values in series.values()))
        for index, (name, values) in enumerate(series.items()):
            shade = self._colours.series[index % len(self._colours.series)]
            plot.plot(
                x, values, name=html.escape(name), pen=pg.mkPen(shade, width=2), symbolSize=7,
                symbol=_SYMBOLS[index % len(_SYMBOLS)], symbolBrush=shade, symbolPen=None,
                antialias=True,
            )  # fmt: skip
        return plot

    def _bars(
        self, title: str, across: str, x: Sequence[float], series: Mapping[str, Sequence[float]]
    ) -> pg.PlotItem:
        plot = self._graph(title, across, max(max(values) for values in series.values()))
        width = 0.8 / len(series)
        for index, (name, values) in enumerate(series.items()):
            left, shade = np.array(x) - 0.4 + index * width, self._colours.series[index]
            plot.addItem(
                pg.BarGraphItem(
                    x0=left, width=width, height=values, name=html.escape(name),
                    brush=shade, pen=pg.mkPen(None),
                )
            )  # fmt: skip
        return plot

    def _sweep(self, sweep: Sweep, results: Mapping[int, Point]) -> None:
        x, points = [sweep.delays[n] / MINUTE for n in results], list(results.values())
        across = tr("{train} late by, min", train=sweep.train)
        minutes = _minutes(points)
        for name in points[0].connecting:
            delays = [point.connecting[name] / MINUTE for point in points]
            minutes[tr("{train} late", train=name)] = delays
        self._lines(tr("Minutes"), across, x, minutes)
        _count_whole(self._lines(tr("Count"), across, x, _counts(points)))

    def _pairs(self, pairs: Pairs, results: Mapping[int, Point]) -> None:
        x, points = list(results), list(results.values())
        for title, series in ((tr("Minutes"), _minutes(points)), (tr("Count"), _counts(points))):
            plot = self._bars(title, tr("Start of the window"), x, series)
            _name_ticks(plot, "bottom", x, lambda n: pairs.span(n).partition("-")[0], most=8)
        _count_whole(plot)

    def _closure_hours(self, search: ClosureHours, results: Mapping[int, Point]) -> None:
        runs = sorted(search.ranking(results))
        if 0 not in results or not runs:
            return
        added = {tr("Added cost"): [search.added_cost(results, run) or 0.0 for run in runs]}
        figures = [results[run].figures for run in runs]
        counts = {
            tr("Track changes"): [each.track_changes for each in figures],
            tr("Conflicts"): [each.conflicts for each in figures],
        }
        plots = [self._bars(tr("Minutes"), tr("Closed from"), runs, added)]
        if any(map(any, counts.values())):
            plots.append(self._bars(tr("Count"), tr("Closed from"), runs, counts))
            _count_whole(plots[-1])
        for plot in plots:
            plot.setXRange(0.5, search.runs - 0.5)
            _name_ticks(
                plot, "bottom", range(1, search.runs), lambda n: hm(search.period(n).start), 8
            )

    def _costs(self, days: Days, results: Mapping[int, Day]) -> None:
        sides = zip(days.sides, outcomes(results), strict=False)
        series = {name: [day.cost for day in each] for name, each in sides}
        title = tr("Cost in minutes, with the mean and its 95% interval")
        plot = self._bars(title, tr("Day"), [number + 1 for number in results], series)
        plot.setXRange(0.5, days.days + 0.5)
        _name_ticks(plot, "bottom", range(1, days.days + 1), str, most=10)
        for shade, costs in zip(self._colours.series, series.values(), strict=False):
            mean, low, high = mean_interval(costs)
            plot.addLine(y=mean, pen=pg.mkPen(shade, width=2, style=Qt.PenStyle.DashLine))
            if low is not None:
                band = pg.LinearRegionItem(
                    (low, high), "horizontal", colour(shade, 0.16), pg.mkPen(None), movable=False
                )
                band.setZValue(-1)
                plot.addItem(band)

    def _heat_map(self, results: Mapping[int, Day]) -> None:
        use = track_use(results)
        if not use.hours:
            return
        plot = self._plot(tr("Track use, % of each hour"), tr("Hour"))
        plot.invertY()
        rows, hours = np.indices((len(use.tracks), len(use.hours))).reshape(2, -1)
        self._shade(plot, hours + use.hours.start, rows - 0.5, 1, np.ravel(use.shares))
        _name_ticks(plot, "left", range(len(use.tracks)), use.tracks.__getitem__)
        _name_ticks(plot, "bottom", use.hours, str, most=12)
        key = self._plot(" ", " ")
        key.setFixedWidth(_KEY_WIDTH)
        key.getAxis("bottom").setTicks([[]])
        steps = np.arange(0, 100, 5)
        self._shade(key, np.zeros_like(steps), steps, 5, (steps + 2.5) / 100)
        _name_ticks(key, "left", range(0, 101, 25), str)

    def _shade(self, plot: pg.PlotItem, x: Any, y: Any, height: int, shares: Any) -> None:
        """Cells are drawn as shapes: in a PDF an image would be blurred."""
        ends = [colour(self._colours.band), colour(self._colours.on_time)]
        brushes = pg.ColorMap([0, 1], ends).map(shares, "qcolor")
        cells = pg.BarGraphItem(
            x0=x, y0=y, width=1, height=height, brushes=brushes, pen=pg.mkPen(None)
        )
        plot.addItem(cells)
        plot.setRange(xRange=(min(x), max(x) + 1), yRange=(min(y), max(y) + height), padding=0)


def _minutes(points: Sequence[Point]) -> dict[str, list[float]]:
    return {
        tr("Cost"): [point.figures.cost for point in points],
        tr("Departure delay"): [point.figures.delay_min for point in points],
    }


def _counts(points: Sequence[Point]) -> dict[str, list[float]]:
    figures = [point.figures for point in points]
    return {
        tr("Track changes"): [each.track_changes for each in figures],
        tr("Connections missed"): [each.connections_missed for each in figures],
    }


def _count_whole(plot: pg.PlotItem) -> None:
    _name_ticks(plot, "left", range(int(plot.viewRange()[1][1]) + 1), str, most=8)


def _name_ticks(
    plot: pg.PlotItem,
    side: str,
    places: Sequence[int],
    name: Callable[[int], str],
    most: int = _MOST_TICKS,
) -> None:
    every = -(-len(places) // most)
    plot.getAxis(side).setTicks([[(place, name(place)) for place in places[::every]]])
