"""The toolbar's Live switch, and the state of the feed beside it."""

from PySide6.QtCore import QEvent, QTimer, Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication, QHBoxLayout, QToolButton, QWidget

from desk.day.desk import Desk
from desk.day.live import FeedSetup, LiveRunning, apply_capture, try_reading
from desk.day.next_day import NextTimetable, latest_of
from gui.dispatch.order_dialog import OrderDialog
from gui.errors import inform, reporting_errors
from gui.feeds.feed_dialog import FeedDialog
from gui.feeds.stopping import until_stopped
from gui.feeds.wording import Wording, live_wording
from gui.preferences import remember, remembered
from gui.text import tooltip
from gui.theme import theme
from gui.worker import Worker
from gui.workspace import Shift
from railway.clock import MINUTE
from railway.errors import PerronError
from railway.words import tr
from storage.realtime.reports import Reading

_TICK_MS = 1000
# An open dialog holds the old day's trains and times, so the new day waits this long for it.
_DIALOG_GRACE = 10 * MINUTE


class LiveControls(QWidget):
    following_changed = Signal(bool)
    # The feed's state may be another.
    looked = Signal()
    # The station has been given a feed, or another.
    feed_kept = Signal()

    def __init__(self, shift: Shift, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._shift = shift
        self._station = ""
        self._setup = FeedSetup()
        self.live: LiveRunning | None = None
        self.switch = QToolButton()
        self.switch.setCheckable(True)
        self.switch.setText(tr("Live"))
        self.switch.setToolTip(tr("Follow the wall clock, and the feed if there is one"))
        self.feed = QToolButton()
        layout = QHBoxLayout(self)
        layout.setContentsMargins(2, 0, 2, 0)
        layout.setSpacing(3)
        layout.addWidget(self.switch)
        layout.addWidget(self.feed)
        self._worker = Worker(self)
        self._importer = Worker(self)
        self._importer.finished.connect(self._take_timetable)
        self._importer.failed.connect(self._stop)
        self._is_closing = False
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self.tick)
        self._worker.finished.connect(self._receive)
        self.switch.toggled.connect(self._start_or_stop)
        self.feed.clicked.connect(self.ask_for_feed)
        shift.desk_changed.connect(self._take_desk)
        self._take_desk()

    @property
    def following(self) -> bool:
        return self.live is not None

    def set_following(self, following: bool) -> None:
        self.switch.setChecked(following)

    def resume(self) -> None:
        """Go on with live running, if the last window did not stop it."""
        store, desk = self._shift.store, self._shift.desk
        if desk and (day := remembered(store, "live", 0)):
            with reporting_errors():
                self.set_following(latest_of(store, day) == latest_of(store, desk.day_id))

    def ask_for_feed(self) -> FeedDialog:
        dialog = FeedDialog(self._setup, self)
        wording = self._wording
        dialog.status.say(wording.details if self.live else "", wording.tone)
        dialog.follow_requested.connect(self._follow)
        dialog.read_requested.connect(self._read_once)
        dialog.open()
        return dialog

    def tick(self) -> None:
        """Move the clock, and ask the feed if it is time. A day that cannot be saved stops."""
        if (live := self.live) is None:
            return
        with reporting_errors():
            self._go_on(live)
            live.tick()
            if live.poll_due and not self._worker.busy:
                job = live.poll()
                self._worker.start(lambda control: job(control.stop))
            self._show_state()
            return
        self.set_following(False)

    def shut_down(self) -> None:
        self._is_closing = True
        self.set_following(False)
        self._worker.shut_down()
        self._importer.shut_down()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._show_state()

    @property
    def _wording(self) -> Wording:
        if self.live is None and self._worker.busy:
            return Wording(tr("Reading…"), "", "muted")
        return live_wording(self.live)

    def _take_desk(self) -> None:
        """Another day of the same station keeps the key, which is in memory only."""
        if self.live and self.live.desk is self._shift.desk:
            return
        self.set_following(False)
        self._worker.abandon()
        desk = self._shift.desk
        self.setEnabled(desk is not None)
        if desk and desk.station.settings.name != self._station:
            self._station, self._setup = desk.station.settings.name, FeedSetup()
            with reporting_errors():
                self._setup = FeedSetup.recall(self._shift.store, self._station)
        self._show_state()

    def _go_on(self, live: LiveRunning) -> None:
        """Read the next day's timetable in good time, and pass into that day when it begins."""
        if live.timetable_due and not self._importer.busy:
            job = live.timetable_job()
            self._importer.start(lambda control: job(until_stopped(control)))
        if (overtime := live.overtime) is not None:
            dialog = QApplication.activeModalWidget()
            if not isinstance(dialog, OrderDialog) or overtime >= _DIALOG_GRACE:
                # A reading under way is in the old day's names and times.
                self._worker.abandon()
                self._shift.take_desk(live.turn_day(), ran_on=True)

    def _take_timetable(self, timetable: NextTimetable) -> None:
        if self.live:
            with reporting_errors():
                self.live.take_timetable(timetable)
            self.tick()

    def _stop(self) -> None:
        self.set_following(False)

    def _use(self, setup: FeedSetup) -> None:
        self.set_following(False)
        self._setup = setup

    def _keep_feed(self) -> None:
        with reporting_errors():
            self._setup.remember(self._shift.store, self._station)
        self.feed_kept.emit()

    def _follow(self, setup: FeedSetup) -> None:
        self._use(setup)
        self._keep_feed()
        self.set_following(True)

    def _read_once(self, setup: FeedSetup) -> None:
        """It becomes the station's feed only if it turns out to be one."""
        self._use(setup)
        if desk := self._shift.desk:
            station = desk.station
            self._worker.start(lambda job: try_reading(station, setup.source, None, job.stop))
            self._show_state()

    def _start_or_stop(self, following: bool) -> None:
        self._worker.abandon()
        self._importer.abandon()
        self.live = self._started() if following else None
        if following and self.live is None:
            self._stop()
            return
        if self.live and self.live.desk is not self._shift.desk:
            self._shift.take_desk(self.live.desk, ran_on=True)
        if not self._is_closing:
            remember(self._shift.store, "live", self.live.desk.day_id if self.live else 0)
        self.following_changed.emit(self.following)
        if self.live:
            self._timer.start()
            self.tick()
        else:
            self._timer.stop()
            self._show_state()

    def _started(self) -> LiveRunning | None:
        """A day that has been run to its end is not run again: the latest one goes on."""
        shift = self._shift
        with reporting_errors():
            if desk := shift.desk:
                if (latest := latest_of(shift.store, desk.day_id)) != desk.day_id:
                    desk = Desk.open(shift.store, latest, shift.author)
                return LiveRunning(desk, self._setup)
        return None

    def _receive(self, outcome: Reading | PerronError) -> None:
        with reporting_errors():
            if self.live:
                self.live.receive(outcome)
            elif isinstance(outcome, PerronError):
                raise outcome
            elif self._shift.desk:
                remarks = apply_capture(self._shift.desk, outcome)
                self._keep_feed()
                if remarks:
                    inform("\n".join(remarks), self.window())
        self._show_state()

    def _show_state(self) -> None:
        wording = self._wording
        self.feed.setText(wording.short)
        self.feed.setToolTip(tooltip(*wording.details.splitlines()))
        palette = self.palette()
        for group in (QPalette.ColorGroup.Active, QPalette.ColorGroup.Inactive):
            palette.setColor(
                group, QPalette.ColorRole.ButtonText, QColor(getattr(theme(), wording.tone))
            )
        self.feed.setPalette(palette)
        self.looked.emit()
