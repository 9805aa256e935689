"""Drawing the panel: the rails, which a view may keep as a picture, and the scene over them."""

import math
from collections.abc import Iterable
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from gui.schematic.layout import Bank, Layout, Line
from gui.schematic.marks import Badge, Label, Lamp, Light, Marker
from gui.schematic.scene import Scene
from gui.schematic.throat import Stretch
from gui.theme import blend, colour, theme
from railway.station.sides import LEFT, RIGHT

_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
_CROSS_SPACING = 22


def paint_rails(painter: QPainter, layout: Layout) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for bank in layout.banks:
        for _, slab in bank.slabs:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(_faded("grid", 0.75))
            painter.drawRoundedRect(slab, 2, 2)
        _paint_bank(painter, bank, _gauge(layout))
    painter.setPen(_pen(_tone("grid"), 1))
    for one, other in pairwise(layout.banks):
        x = round((one.area.right() + other.area.left()) / 2) + 0.5
        painter.drawLine(QLineF(x, one.area.top(), x, one.area.bottom()))


def paint_scene(painter: QPainter, scene: Scene) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for light in scene.lights:
        _paint_light(painter, light, _gauge(scene.layout))
    for label in scene.labels:
        _paint_label(painter, label)
    for lamp in scene.lamps:
        _paint_lamp(painter, lamp)
    painter.setFont(scene.layout.lettering.bold)
    for badge in scene.badges:
        _paint_badge(painter, badge)
    for marker in scene.markers:
        _paint_marker(painter, marker)


def _paint_bank(painter: QPainter, bank: Bank, gauge: float) -> None:
    courses = (course for throat in bank.throats.values() for course in throat.courses.values())
    painter.setPen(_pen(_faded("muted", 0.5), gauge * 0.7))
    painter.drawLines(_lines({leg for course in courses for leg in pairwise(course.points)}))
    rails = [((line.far, line.y), (line.signal, line.y)) for line in bank.lines.values()]
    rails += (stretch for throat in bank.throats.values() for stretch in throat.sections.values())
    for line in bank.lines.values():
        rails += _line_signs(line, gauge)
    for berth in bank.berths.values():
        rails.append((berth.end(LEFT), berth.end(RIGHT)))
        stops = [berth.end(side)[0] for side in {LEFT, RIGHT} - berth.open_sides]
        count = len(berth.row.sectors)
        stops += (berth.x(index / count) for index in range(1, count))
        rails += (((x, berth.y - 1.7 * gauge), (x, berth.y + 1.7 * gauge)) for x in stops)
    painter.setPen(_pen(_faded("muted", 0.85), gauge))
    painter.drawLines(_lines(rails))


def _line_signs(line: Line, gauge: float) -> list[Stretch]:
    """A siding's buffer stop, or an arrowhead where a line only leads away."""
    arm = 1.7 * gauge
    if line.is_siding:
        return [((line.far, line.y - arm), (line.far, line.y + arm))]
    if line.direction != "out":
        return []
    tip = line.signal - line.inwards * 3.5 * arm
    return [((tip, line.y), (tip + line.inwards * 1.5 * arm, line.y + dy)) for dy in (-arm, arm)]


def _paint_light(painter: QPainter, light: Light, gauge: float) -> None:
    points = [QPointF(*point) for point in light.points]
    if light.style == "closed":
        count = max(1, int(math.dist(*light.points) / _CROSS_SPACING))
        painter.setPen(_pen(_tone(light.tone), 1.6))
        for index in range(count):
            centre, arm = QLineF(*points).pointAt((index + 0.5) / count), 1.6 * gauge
            for slant in (QPointF(arm, arm), QPointF(arm, -arm)):
                painter.drawLine(centre - slant, centre + slant)
    elif light.style == "halo":
        painter.setPen(_pen(_tone(light.tone), gauge))
        painter.drawPolyline(points)
    else:
        painter.setPen(_pen(_tone(light.tone), gauge * 1.7))
        painter.drawPolyline(points)


def _paint_label(painter: QPainter, label: Label) -> None:
    if label.backed:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(_tone("canvas"))
        painter.drawRoundedRect(label.box, 2, 2)
    painter.setFont(label.font)
    painter.setPen(_tone(label.tone))
    painter.drawText(label.box, _CENTRED, label.text)


def _paint_lamp(painter: QPainter, lamp: Lamp) -> None:
    """A bar across the line for stop and an arrow along it for clear: not by colour alone."""
    centre, radius = lamp.box.center(), lamp.box.width() / 2
    painter.setPen(_pen(_tone("good" if lamp.clear else "muted"), 1.2))
    painter.setBrush(_tone("good" if lamp.clear else "canvas"))
    painter.drawEllipse(lamp.box)
    if lamp.clear:
        tip = QPointF(lamp.line.inwards * radius * 0.4, 0)
        painter.setPen(_pen(_tone("on_accent"), 1.6))
        wing = QPointF(0, radius * 0.5)
        painter.drawPolyline([centre - tip / 2 - wing, centre + tip, centre - tip / 2 + wing])
    else:
        painter.setPen(_pen(_tone("conflict"), radius * 0.5))
        painter.drawLine(centre - QPointF(0, radius * 0.45), centre + QPointF(0, radius * 0.45))


def _paint_badge(painter: QPainter, badge: Badge) -> None:
    """Solid in the station and at the signal; in outline while on its way, or not here at all."""
    box, tone = badge.box.adjusted(0.5, 0.5, -0.5, -0.5), _tone(badge.tone)
    is_solid = badge.sighting is not None and badge.sighting.is_there
    nose = box.height() * 0.4
    body = box.adjusted(nose * (badge.heading < 0), 0, -nose * (badge.heading > 0), 0)
    painter.setPen(_pen(_tone("selection"), 2) if badge.selected else _pen(tone, 1))
    painter.setBrush(tone if is_solid else _tone("canvas"))
    painter.drawPolygon(
        [
            *(body.topLeft(), body.topRight(), QPointF(box.right(), box.center().y())),
            *(body.bottomRight(), body.bottomLeft(), QPointF(box.left(), box.center().y())),
        ]
    )
    painter.setPen(_tone("on_accent") if is_solid else tone)
    painter.drawText(body, _CENTRED, badge.text)


def _paint_marker(painter: QPainter, marker: Marker) -> None:
    """As in the timeline, a triangle on a track and a diamond elsewhere. Solid while it lasts."""
    box, tone = marker.box.adjusted(0.7, 0.7, -0.7, -0.7), _tone("conflict")
    x, y, height = box.center().x(), box.center().y(), box.height()
    painter.setPen(_pen(tone, 1.4))
    painter.setBrush(tone if marker.under_way else _tone("canvas"))
    if marker.on_track:
        painter.drawPolygon([box.bottomLeft(), QPointF(x, box.top()), box.bottomRight()])
    else:
        corners = (box.left(), y), (x, box.top()), (box.right(), y), (x, box.bottom())
        painter.drawPolygon([QPointF(*corner) for corner in corners])
    top = box.top() + height * (0.34 if marker.on_track else 0.22)
    mark = _tone("on_accent") if marker.under_way else tone
    painter.fillRect(QRectF(x - 0.8, top, 1.6, height * 0.34), mark)
    painter.fillRect(QRectF(x - 0.8, top + height * 0.42, 1.6, height * 0.13), mark)


def _gauge(layout: Layout) -> float:
    return min(max(layout.pitch / 9, 1.8), 3)


def _tone(name: str) -> QColor:
    return colour(getattr(theme(), name))


def _faded(name: str, strength: float) -> QColor:
    """Mixed with the canvas, not see-through, so that rails drawn twice look no darker."""
    return blend(getattr(theme(), name), theme().canvas, strength)


def _pen(shade: QColor, width: float) -> QPen:
    cap, join = Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin
    return QPen(shade, width, Qt.PenStyle.SolidLine, cap, join)


def _lines(legs: Iterable[Stretch]) -> list[QLineF]:
    return [QLineF(*start, *end) for start, end in legs]
