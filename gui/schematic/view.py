"""The panel as a widget. It draws what it is given and says what was clicked."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QToolTip

from gui.schematic.layout import Layout, comfortable_height
from gui.schematic.marks import Badge, Marker, Place
from gui.schematic.painting import paint_rails, paint_scene
from gui.schematic.scene import Moment, Scene
from gui.schematic.tips import describe
from gui.schematic.topology import Topology
from gui.text import tooltip
from gui.theme import Theme, colour, theme
from railway.judging.evaluation import Evaluation
from railway.running.situation import Closure
from railway.station.model import Station
from railway.words import tr

_REACH = 5


class SchematicView(QAbstractScrollArea):
    train_clicked = Signal(str)
    conflict_clicked = Signal(object)
    track_clicked = Signal(str)
    train_menu_requested = Signal(str, QPoint)
    place_menu_requested = Signal(object, QPoint)

    def __init__(self) -> None:
        super().__init__()
        self._topology: Topology | None = None
        self._moment = Moment()
        self._rails: dict[tuple[Theme, float], QPixmap] = {}
        self.setFrameShape(self.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName(tr("Station schematic"))
        self.viewport().setMouseTracking(True)

    def display(
        self,
        station: Station | None,
        evaluation: Evaluation | None = None,
        time: int | None = None,
        closures: Sequence[Closure] = (),
        halves: Mapping[str, str] | None = None,
        blocked: Collection[str] = (),
    ) -> None:
        """Without a time there are no trains, and every conflict and closure is marked."""
        if station is not (self._topology and self._topology.station):
            self._topology = Topology(station) if station else None
            self._lay_out_again()
        moment = replace(self._moment, evaluation=evaluation, time=time, closures=closures)
        self._show(replace(moment, halves=halves or {}, blocked=blocked))

    def set_time(self, time: int | None, now: int | None = None) -> None:
        """With the clock's time as well, the panel is marked as not showing the present."""
        self._show(replace(self._moment, time=time, now=now))

    def mention(self, sentences: Iterable[str]) -> None:
        """What the cards say. Each section in it is named, however crowded the throat."""
        mentioned = self._topology.sections_in(sentences) if self._topology else ()
        self._show(replace(self._moment, mentioned=mentioned))

    def select(self, *trains: str) -> None:
        self._show(replace(self._moment, selected=trains))

    @cached_property
    def scene(self) -> Scene | None:
        return Scene(self._layout, self._moment) if self._layout else None

    def thing_at(self, position: QPointF) -> Badge | Marker | Place | None:
        if self.scene is None:
            return None
        point = position + self._scrolled
        things: list[Badge | Marker] = [*self.scene.markers, *self.scene.badges]
        for thing in things:
            if thing.box.contains(point):
                return thing
        named = [(label.box, label.about) for label in self.scene.labels if label.about]
        named += (
            (
                QRectF(QPointF(*start), QPointF(*end)).normalized().adjusted(0, -_REACH, 0, _REACH),
                at,
            )
            for at in self._places()
            for start, end in self.scene.layout.stretches(*at)
        )
        return next((place for box, place in named if box.contains(point)), None)

    def sizeHint(self) -> QSize:
        return QSize(900, comfortable_height(self._topology) if self._topology else 240)

    def minimumSizeHint(self) -> QSize:
        return QSize(240, 90)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), colour(theme().canvas))
            if self.scene is None:
                painter.setPen(colour(theme().muted))
                text = tr("The station is drawn here once it has a track.")
                painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, text)
                return
            painter.translate(-self._scrolled)
            painter.drawPixmap(0, 0, self._picture_of_rails(self.scene.layout))
            paint_scene(painter, self.scene)
            if self._moment.now is not None:
                painter.resetTransform()
                painter.setPen(QPen(colour(theme().late), 3, Qt.PenStyle.DashLine))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRect(self.viewport().rect())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out_again()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        match self.thing_at(event.position()):
            case Badge(call=call):
                self.train_clicked.emit(call.train.name)
            case Marker(conflicts=conflicts):
                self.conflict_clicked.emit(conflicts[0])
            case Place("track", name):
                self.track_clicked.emit(name)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        is_target = isinstance(self.thing_at(event.position()), Badge | Marker)
        shapes = Qt.CursorShape
        self.viewport().setCursor(shapes.PointingHandCursor if is_target else shapes.ArrowCursor)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        match self.thing_at(QPointF(event.pos())):
            case Badge(call=call):
                self.train_menu_requested.emit(call.train.name, event.globalPos())
            case Place(name=name) as place if name:
                self.place_menu_requested.emit(place, event.globalPos())

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        thing = self.thing_at(QPointF(event.pos()))
        text = tooltip(*describe(self.scene, thing)) if self.scene and thing else ""
        QToolTip.showText(event.globalPos(), text, self.viewport())
        return True

    @cached_property
    def _layout(self) -> Layout | None:
        """For the size without scroll bars, less those it turns out to need: so they never flap."""
        if self._topology is None:
            return None
        room, bar = self.maximumViewportSize(), self._bar_width
        width, height = room.width(), room.height()
        layout = Layout(self._topology, width, height, self.font())
        if layout.height > height or layout.width > width:
            width, height = (
                width - bar * (layout.height > height),
                height - bar * (layout.width > width),
            )
            layout = Layout(self._topology, width, height, self.font())
        return layout

    @property
    def _bar_width(self) -> int:
        return self.verticalScrollBar().sizeHint().width()

    @property
    def _scrolled(self) -> QPointF:
        return QPointF(self.horizontalScrollBar().value(), self.verticalScrollBar().value())

    def _places(self) -> list[Place]:
        assert self._topology is not None
        station = self._topology.station
        return [
            *(Place("track", track.name) for track in station.tracks if not track.part_of),
            *(Place("section", section) for section in station.sections),
            *(Place("line", approach.line) for approach in self._topology.approaches),
            *(Place("siding", siding.name) for siding in station.sidings),
        ]

    def _show(self, moment: Moment) -> None:
        self._moment = moment
        vars(self).pop("scene", None)
        self.viewport().update()

    def _lay_out_again(self) -> None:
        vars(self).pop("_layout", None)
        self._rails.clear()
        self._show(self._moment)
        layout, room = self._layout, self.maximumViewportSize()
        for bar, needed, shown in (
            (self.horizontalScrollBar(), layout.width if layout else 0, room.width()),
            (self.verticalScrollBar(), layout.height if layout else 0, room.height()),
        ):
            bar.setRange(0, math.ceil(needed) - shown + self._bar_width if needed > shown else 0)
            bar.setPageStep(shown)
            bar.setSingleStep(12)

    def _picture_of_rails(self, layout: Layout) -> QPixmap:
        look = theme(), self.devicePixelRatioF()
        if look not in self._rails:
            picture = QPixmap(math.ceil(layout.width * look[1]), math.ceil(layout.height * look[1]))
            picture.setDevicePixelRatio(look[1])
            picture.fill(colour(theme().canvas))
            with QPainter(picture) as painter:
                paint_rails(painter, layout)
            self._rails = {look: picture}
        return self._rails[look]
