"""Raising the desk's alarms, also where the window is behind another."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QSystemTrayIcon, QWidget

from desk.day.alarms import Alarm, Watch
from gui.dispatch.console import Console
from railway.words import tr


class Alarms(QObject):
    changed = Signal()

    def __init__(self, console: Console, board: QWidget) -> None:
        super().__init__(board)
        self._console, self._board = console, board
        self._watch, self._feed_lost = Watch(), ""
        self._tray: QSystemTrayIcon | None = None
        self.enabled = QAction(tr("Alarms"), self, checkable=True, checked=True)
        self.audible = QAction(tr("Sound and notify when out of view"), self, checkable=True)
        self.acknowledge = QAction(tr("Acknowledge the alarms"), self)
        self.acknowledge.setShortcut("F4")
        self.enabled.toggled.connect(self._start_afresh)
        self.enabled.toggled.connect(self.audible.setEnabled)
        self.acknowledge.triggered.connect(self._acknowledge)
        console.changed.connect(self._look)
        console.desk_replaced.connect(self._start_afresh)

    @property
    def raised(self) -> list[Alarm]:
        return self._watch.alarms

    def set_feed_lost(self, words: str) -> None:
        """Raise the alarm for a lost feed, or with no words end it. It may be told every second."""
        if words != self._feed_lost:
            self._feed_lost = words
            self._look()

    def _start_afresh(self) -> None:
        self._watch = Watch()
        self._look()

    def _acknowledge(self) -> None:
        self._watch.acknowledge()
        self._look()

    def _look(self) -> None:
        if self.enabled.isChecked():
            fresh = self._watch.look(self._console.desk, self._feed_lost)
            if fresh and not (self._board.isVisible() and self._board.isActiveWindow()):
                self._call_back(fresh[0])
        self.acknowledge.setEnabled(bool(self.raised))
        if self._tray and not self.raised:
            self._tray.hide()
        self.changed.emit()

    def _call_back(self, alarm: Alarm) -> None:
        QApplication.alert(self._board.window())
        if self.audible.isChecked():
            QApplication.beep()
            if QSystemTrayIcon.isSystemTrayAvailable():
                self._tray = self._tray or QSystemTrayIcon(QApplication.windowIcon(), self)
                self._tray.show()
                self._tray.showMessage("Perron", alarm.words, QSystemTrayIcon.MessageIcon.Warning)
