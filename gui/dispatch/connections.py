"""Feeders against departures: which connections are safe, which need a hold, which are lost."""

from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QStyledItemDelegate, QStyleOptionViewItem, QTableWidget

from desk.day import decisions
from desk.day.desk import Desk
from gui.dispatch.console import Console
from gui.theme import colour, theme
from gui.timeline.bars import lateness
from gui.timeline.doubt import percent
from railway.clock import MINUTE, hm, minutes
from railway.judging.odds import PROBABLE, Odds
from railway.running.moves import Transfer
from railway.words import tr

_CENTRED = Qt.AlignmentFlag.AlignCenter


class Prospect(NamedTuple):
    """What one cell shows."""

    words: str
    tone: str
    verdict: bool | None
    # The connecting train has not left, so it can still be held or let go.
    open: bool
    # How likely it is to be lost, where estimates are in doubt and it is open.
    risk: str = ""

    @property
    def at_risk(self) -> bool:
        return self.open and self.tone != "good"


class ConnectionsView(QTableWidget):
    """A click on Hold or Drop decides, and a second one hands it back to the rules. Keys: H, D."""

    # How many that are still open need a hold or would be lost.
    at_risk_changed = Signal(int)

    def __init__(self, console: Console) -> None:
        super().__init__()
        self._console = console
        self.feeders: list[str] = []
        self.departures: list[str] = []
        self.prospects: dict[tuple[str, str], Prospect] = {}
        self.setAccessibleName(tr("Connections"))
        self.setItemDelegate(_CellPainter(self))
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setSelectionMode(self.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        console.changed.connect(self._refresh)
        console.selection.changed.connect(self._follow_selection)
        self._refresh()

    def pair_at(self, index: QModelIndex | QPersistentModelIndex) -> tuple[str, str] | None:
        pair = index.isValid() and (self.feeders[index.row()], self.departures[index.column()])
        return pair if pair and pair in self.prospects else None

    def is_selected(self, pair: tuple[str, str]) -> bool:
        chosen = set(self._console.selection.trains)
        return chosen == set(pair) or (len(chosen) == 1 and chosen < set(pair))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        index = self.indexAt(point)
        if pair := self.pair_at(index):
            # Before selecting, which may scroll the cell.
            boxes = buttons(self.visualRect(index))
            self.setCurrentIndex(index)
            self._console.selection.select(*pair[::-1])
            for hold, box in boxes.items():
                if box.contains(point) and event.button() == Qt.MouseButton.LeftButton:
                    self._decide(pair, hold)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The arrows go from connection to connection, past the empty cells."""
        pair, pairs = self.pair_at(self.currentIndex()), list(self.prospects)
        match event.key():
            case Qt.Key.Key_H | Qt.Key.Key_D as key if pair:
                self._decide(pair, key == Qt.Key.Key_H)
            case Qt.Key.Key_Left | Qt.Key.Key_Up | Qt.Key.Key_Right | Qt.Key.Key_Down if pairs:
                step = -1 if event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Up) else 1
                feeder, train = pairs[(pairs.index(pair) + step) % len(pairs) if pair else 0]
                self.setCurrentIndex(self._index_of((feeder, train)))
                self._console.selection.select(train, feeder)
            case _:
                event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.prospects:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(theme().muted))
                flags = _CENTRED | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect(), flags, _why_empty(self._console.desk))

    def bring_risk_into_view(self) -> None:
        """Among dozens of safe connections, the one that needs a decision may be far along."""
        if at_risk := [pair for pair, prospect in self.prospects.items() if prospect.at_risk]:
            self.scrollTo(self._index_of(next(filter(self.is_selected, at_risk), at_risk[0])))

    def _decide(self, pair: tuple[str, str], hold: bool) -> None:
        prospect, judge = self.prospects[pair], self._console.desk.judge
        if prospect.open:
            verdict = None if prospect.verdict is hold else hold
            self._console.give(lambda: decisions.connection_verdict(judge, *pair, hold=verdict))

    def _refresh(self) -> None:
        """Those at risk come first, or among dozens they would be out of view."""
        desk = self._console.desk
        trains, calls = desk.station.train_by_name, desk.evaluation.calls
        current = [each for each in desk.evaluation.transfers if _is_current(desk, each)]
        current.sort(key=lambda each: trains[each.connection.connecting].departure or 0)
        odds = Odds(desk.situation, desk.evaluation)
        found = {each.connection.pair: _prospect(desk, each, odds) for each in current}
        self._size_cells(with_risk=bool(odds))
        first = [pair for pair, each in found.items() if each.at_risk]
        self.prospects = {pair: found[pair] for pair in (*first, *found)}
        feeders = sorted({feeder for feeder, _ in found}, key=lambda n: (trains[n].time, n))
        self.feeders = list(dict.fromkeys((*(feeder for feeder, _ in first), *feeders)))
        self.departures = list(dict.fromkeys(train for _, train in self.prospects))
        self.setRowCount(len(self.feeders))
        self.setColumnCount(len(self.departures))
        self.setVerticalHeaderLabels(
            [_heading(n, trains[n].arrival, calls[n].arrival_delay) for n in self.feeders]
        )
        self.setHorizontalHeaderLabels(
            [_heading(n, trains[n].departure, calls[n].departure_delay) for n in self.departures]
        )
        self.viewport().update()
        self.at_risk_changed.emit(sum(each.at_risk for each in self.prospects.values()))

    def _size_cells(self, *, with_risk: bool) -> None:
        metrics = self.fontMetrics()
        texts = [tr("Lost by {minutes} min", minutes="00.0"), f"{tr('Hold')}____{tr('Drop')}"]
        texts += [_risk(1)] * with_risk
        for header, size in (
            (self.horizontalHeader(), max(map(metrics.horizontalAdvance, texts)) + 16),
            (self.verticalHeader(), len(texts) * metrics.height() + 12),
        ):
            if header.defaultSectionSize() != size:
                header.setDefaultSectionSize(size)

    def _follow_selection(self) -> None:
        if pair := next(filter(self.is_selected, self.prospects), None):
            self.scrollTo(self._index_of(pair))
        self.viewport().update()

    def _index_of(self, pair: tuple[str, str]) -> QModelIndex:
        return self.model().index(self.feeders.index(pair[0]), self.departures.index(pair[1]))


class _CellPainter(QStyledItemDelegate):
    def __init__(self, view: ConnectionsView) -> None:
        super().__init__(view)
        self._view = view

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        if (pair := self._view.pair_at(index)) is None:
            return
        prospect, cell, colours = self._view.prospects[pair], self._view.visualRect(index), theme()
        ink = getattr(colours, prospect.tone)
        painter.save()
        painter.fillRect(cell, colour(ink, 0.14))
        painter.setPen(QColor(ink))
        upper = cell.adjusted(0, 1, 0, -buttons(cell)[True].height() - 4)
        words = f"{prospect.words}\n{prospect.risk}".strip()
        painter.drawText(upper if prospect.open else cell, _CENTRED, words)
        for hold, box in buttons(cell).items() if prospect.open else ():
            chosen = prospect.verdict is hold
            painter.setPen(QColor(colours.grid))
            painter.setBrush(QColor(colours.text if chosen else colours.canvas))
            painter.drawRect(box)
            painter.setPen(QColor(colours.canvas if chosen else colours.text))
            painter.drawText(box, _CENTRED, tr("Hold") if hold else tr("Drop"))
        if self._view.is_selected(pair):
            painter.setPen(QColor(colours.selection))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(cell.adjusted(0, 0, -1, -1))
        painter.restore()


def buttons(cell: QRect) -> dict[bool, QRect]:
    """Where Hold (True) and Drop (False) lie in a cell."""
    width, height = cell.width() // 2 - 6, QFontMetrics(QApplication.font()).height() + 2
    hold = QRect(cell.left() + 4, cell.bottom() - height - 3, width, height)
    return {True: hold, False: hold.translated(width + 3, 0)}


def _is_current(desk: Desk, transfer: Transfer) -> bool:
    """It stays until its passengers have had the time to change, even if their train has left."""
    now, connecting = desk.situation.now, transfer.connection.connecting
    if now is None:
        return True
    departure = desk.evaluation.calls[connecting].departure or 0
    return connecting in desk.judge.window and now <= max(transfer.ready, departure)


def _prospect(desk: Desk, transfer: Transfer, odds: Odds) -> Prospect:
    pair = transfer.connection.pair
    is_open = pair[1] not in desk.judge.past.departures
    chance = odds.of_missing(transfer) if is_open else None
    if not transfer.kept:
        words, tone = tr("Lost by {minutes} min", minutes=minutes(transfer.lacking)), "conflict"
    elif transfer.hold:
        words, tone = tr("Hold {minutes} min", minutes=minutes(transfer.hold)), "late"
    elif is_open and (odds.of_missing(transfer, held=False) or 0) > PROBABLE:
        words, tone = tr("Tight"), "late"
    else:
        words, tone = tr("Kept") if round(10 * (chance or 0)) else tr("Safe"), "good"
    risk = "" if chance is None else _risk(chance)
    return Prospect(words, tone, desk.situation.verdicts.get(pair), is_open, risk)


def _risk(chance: float) -> str:
    return tr("Risk of loss {chance}", chance=percent(chance))


def _heading(train: str, time: int | None, delay: int) -> str:
    return f"{train}\n{hm((time or 0) // MINUTE * MINUTE)} {lateness(delay)}".strip()


def _why_empty(desk: Desk) -> str:
    if desk.station.connections:
        return tr("No connection falls in the next two hours.")
    return tr("This station lists no connections. Add them under File, Edit station.")
