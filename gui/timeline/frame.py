"""What surrounds the bars: platform bands, the grid, the ruler and the tracks' names."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen

from gui.chart_view import clock_step
from gui.theme import Theme, blend, colour
from gui.timeline.chart import Chart
from gui.timeline.scale import NAME_PADDING, RULER_HEIGHT, Scale, font, name_columns, text_width
from railway.clock import hm, whole_minute

_NAME_HEIGHT = 12
_CENTRED = Qt.AlignmentFlag.AlignCenter


def paint_grid(painter: QPainter, chart: Chart, scale: Scale, theme: Theme) -> None:
    plot = scale.plot
    left, right = plot.left(), plot.right()
    for platform in chart.platforms[1::2]:
        top, bottom = scale.y(platform.rows.start), scale.y(platform.rows.stop)
        painter.fillRect(QRectF(left, top, plot.width(), bottom - top), QColor(theme.band))
    faint = [QLineF(left, y, right, y) for y in map(scale.y, range(len(chart.rows)))]
    bottom = scale.y(len(chart.rows))
    faint += [QLineF(x, plot.top(), x, bottom) for x in map(scale.x, _ticks(scale))]
    painter.setPen(blend(theme.grid, theme.canvas, 0.5))
    painter.drawLines(faint)
    edges = (scale.y(platform.rows.stop) for platform in chart.platforms)
    painter.setPen(QColor(theme.grid))
    painter.drawLines([QLineF(left, y, right, y) for y in edges])


def paint_names(
    painter: QPainter, chart: Chart, scale: Scale, theme: Theme, dimmed: frozenset[str]
) -> None:
    platforms, tracks = name_columns(chart)
    plot = scale.plot
    left = plot.left() - platforms - tracks
    painter.setClipRect(QRectF(left, plot.top(), platforms + tracks + 1, plot.height()))
    painter.setFont(font())
    for platform in chart.platforms:
        top, bottom = scale.y(platform.rows.start), scale.y(platform.rows.stop)
        painter.setPen(QColor(theme.muted))
        first, last = max(top, plot.top()), min(bottom, plot.bottom())
        if last - first >= _NAME_HEIGHT:
            _paint_name(painter, QRectF(left, first, platforms, last - first), platform.name)
        painter.setPen(QColor(theme.grid))
        painter.drawLine(QLineF(left, bottom, plot.left(), bottom))
    painter.drawLine(QLineF(plot.topLeft(), plot.bottomLeft()))
    painter.setFont(font(bold=True))
    for row, track in enumerate(chart.rows):
        painter.setPen(colour(theme.text, 0.25 if track in dimmed else 1))
        _paint_name(
            painter, QRectF(left + platforms, scale.y(row), tracks, scale.row_height), track
        )


def paint_ruler(
    painter: QPainter, chart: Chart, scale: Scale, theme: Theme, cursor: int | None
) -> None:
    """Times, with the clock and the cursor as flags. Below them a sign for each conflict."""
    plot = scale.plot
    top = plot.top() - RULER_HEIGHT
    painter.setClipRect(QRectF(plot.left(), top, plot.width(), RULER_HEIGHT + 1))
    painter.setPen(QColor(theme.grid))
    painter.drawLine(QLineF(plot.topLeft(), plot.topRight()))
    painter.setFont(font())
    taken: list[QRectF] = []
    labels = [(cursor, theme.muted), (chart.situation.now, theme.text)]
    for time, flag in (*labels, *((tick, None) for tick in _ticks(scale))):
        if time is None:
            continue
        text = hm(whole_minute(time))
        width = round(text_width(text)) + 8
        box = QRectF(scale.x(time) - width // 2, top + 2, width, 15)
        inside = plot.left() <= box.left() and box.right() <= plot.right()
        if inside and not any(map(box.intersects, taken)):
            taken.append(box)
            if flag:
                painter.fillRect(box, QColor(flag))
            painter.setPen(QColor(theme.canvas if flag else theme.muted))
            painter.drawText(box, _CENTRED, text)
    _paint_conflict_signs(painter, chart, scale, theme)


def paint_time_line(painter: QPainter, scale: Scale, time: int | None, pen: QPen) -> None:
    if time is not None:
        painter.setPen(pen)
        painter.drawLine(
            QLineF(scale.x(time), scale.plot.top(), scale.x(time), scale.plot.bottom())
        )


def _paint_conflict_signs(painter: QPainter, chart: Chart, scale: Scale, theme: Theme) -> None:
    """They tell of conflicts on rows that are scrolled out of view, too."""
    painter.setFont(font(10))
    painter.setPen(QColor(theme.conflict))
    last = scale.plot.left() - 4
    for x, sign in sorted((scale.x(c.span.start), c.sign) for c in chart.clashes if c.pressing):
        if last + 8 <= x < scale.plot.right():
            painter.drawText(QPointF(x - 4, scale.plot.top() - 2), sign)
            last = x


def _paint_name(painter: QPainter, box: QRectF, name: str) -> None:
    if text_width(name, bold=True) > box.width() - NAME_PADDING:
        room = box.width() - NAME_PADDING
        name = QFontMetricsF(painter.font()).elidedText(name, Qt.TextElideMode.ElideMiddle, room)
    painter.drawText(box, _CENTRED, name)


def _ticks(scale: Scale) -> range:
    step = clock_step(scale.end - scale.start, scale.plot.width())
    return range(max(0, int(scale.start // step + 1) * step), int(scale.end) + 1, step)
