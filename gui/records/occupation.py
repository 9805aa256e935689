"""The occupation plan as sheets of paper: the timeline, an hour or two to a page."""

import math
from dataclasses import astuple, dataclass
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from desk.day.desk import Desk
from desk.records.closures import closure_lines
from desk.records.shift import Period, day_title
from gui.export import Page, paint_heading
from gui.theme import LIGHT
from gui.timeline.chart import FIXED, IN_THROAT, ON_TRACK, Chart
from gui.timeline.painting import ChartPainter, Marks
from gui.timeline.scale import Scale, plot_area
from railway.clock import HOUR, MINUTE, hm
from railway.words import tr

# At two hours to a page, a train's number is about this long.
_NUMBER_TIME = 4 * MINUTE
# The share of bars with no room for their number from which a page has only one hour.
_CROWDED = 0.05
_MOST_TRACKS = 40
_TALLEST_ROW = 56
# The screen's 11 pixels become 7.4 points, the least that reads well on paper.
_REDUCTION = 0.9


@dataclass(frozen=True)
class _Cut:
    """What one page has of the chart."""

    period: Period
    rows: range


def occupation_pages(desk: Desk, period: Period) -> list[Page]:
    """Of the plan in force."""
    return chart_pages(Chart(desk.situation, desk.evaluation), day_title(desk), period)


def chart_pages(chart: Chart, title: str, period: Period) -> list[Page]:
    """Hours without a train get no page. A very large station's tracks take several."""
    now = chart.situation.now
    cuts = [_Cut(part, rows) for part in _parts(chart, period) for rows in _row_groups(chart)]
    legend = tr(
        "Bar: the track is held, darker at the platform. Outline: the timetable."
        " +5: minutes late. {track} {throat} conflict, {fixed} fixed.",
        track=ON_TRACK, throat=IN_THROAT, fixed=FIXED,
    )  # fmt: skip
    if now is not None:
        legend = f"{tr('As at {time}.', time=hm(now))} {legend}"

    def paint(cut: _Cut, painter: QPainter, area: QRectF) -> None:
        closures = (each for each in chart.situation.closures if each.covers(*astuple(cut.period)))
        heading = tr("Occupation plan: {day}", day=title), str(cut.period)
        below = paint_heading(painter, area, *heading, " ".join(closure_lines(closures)))
        _paint_chart(painter, below, chart, cut)

    return [Page(partial(paint, cut), footer=legend) for cut in cuts]


def _parts(chart: Chart, period: Period) -> list[Period]:
    span = min(_page_time(chart), period.end - period.start)
    parts = [Period(start, start + span) for start in range(period.start, period.end, span)]
    busy = [p for p in parts if any(b.start < p.end and p.start < b.end for b in chart.bars)]
    return busy or parts[:1]


def _page_time(chart: Chart) -> int:
    """Paper has no tooltips, so a bar without its number says nothing."""
    rooms = (
        max(b.end - b.start, b.clear_until - b.end, b.start - b.clear_from) for b in chart.bars
    )
    nameless = sum(room < _NUMBER_TIME for room in rooms)
    return HOUR if nameless > _CROWDED * len(chart.bars) else 2 * HOUR


def _row_groups(chart: Chart) -> list[range]:
    count = len(chart.rows)
    size = math.ceil(count / math.ceil(count / _MOST_TRACKS))
    return [range(first, min(count, first + size)) for first in range(0, count, size)]


def _paint_chart(painter: QPainter, area: QRectF, chart: Chart, cut: _Cut) -> None:
    painter.translate(area.topLeft())
    painter.scale(_REDUCTION, _REDUCTION)
    plot = plot_area(QRectF(0, 0, area.width() / _REDUCTION, area.height() / _REDUCTION), chart)
    row_height = min(plot.height() // len(cut.rows), _TALLEST_ROW)
    plot.setHeight(row_height * len(cut.rows))
    scale = Scale(plot, cut.period.start, cut.period.end, row_height, cut.rows.start)
    ChartPainter(painter, chart, scale, LIGHT, Marks()).paint()
