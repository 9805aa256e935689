"""Importing a corridor from a GTFS feed, which is read in the background."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QProgressDialog, QWidget

from desk.importing import feed_contents
from gui.planning.form import FormDialog, Values, completing, entry
from gui.worker import Control, Worker
from railway.errors import PerronError
from railway.line.model import Line
from railway.words import tr
from storage.contents import Contents, Progress, describe_dates
from storage.line.corridor import read_corridor
from storage.tables import cells


class CorridorImport(QObject):
    """First the feed's stations and dates, then the form, then the corridor."""

    imported = Signal(object)

    def __init__(self, page: QWidget) -> None:
        super().__init__(page)
        self._page = page
        self._feed = Path()
        self._contents = Contents([], [])
        self._asked: Values = {}
        self._worker = Worker(self)
        self._worker.finished.connect(self._take)
        self._worker.failed.connect(self._ask_again)

    def begin(self) -> None:
        kinds = f"{tr('GTFS timetables')} (*.zip stop_times.txt)"
        if file := QFileDialog.getOpenFileName(self._page, tr("Choose a feed"), "", kinds)[0]:
            self._feed = Path(file).parent if file.endswith(".txt") else Path(file)
            self._asked = {}
            self._read(partial(feed_contents, self._feed))

    def _read(self, read: Callable[[Progress], object]) -> None:
        def job(control: Control) -> object:
            def progress(fraction: float) -> None:
                if control.stop.is_set():
                    raise PerronError(tr("Cancelled."))
                control.report(min(99, int(100 * fraction)))

            return read(progress)

        self._worker.start(job)
        waiting = QProgressDialog(tr("Reading the feed…"), tr("Cancel"), 0, 100, self._page)
        waiting.setMinimumDuration(300)
        waiting.canceled.connect(self._worker.abandon)
        self._worker.progressed.connect(waiting.setValue)
        self._worker.busy_changed.connect(waiting.deleteLater)

    def _take(self, outcome: Contents | Line) -> None:
        if isinstance(outcome, Line):
            self.imported.emit(outcome)
        else:
            self._contents = outcome
            self._ask()

    def _ask_again(self) -> None:
        if self._asked:
            self._ask()

    def _ask(self) -> None:
        names, dates = [place.name for place in self._contents.places], self._contents.dates
        first = dates[0] if dates else None
        fields = {
            "from": (tr("From"), completing(names, self._asked.get("from", ""))),
            "to": (tr("To"), completing(names, self._asked.get("to", ""))),
            "date": (tr("Date"), entry(self._asked.get("date", str(first or "")), "YYYY-MM-DD")),
        }
        about = tr(
            "Dates with trains: {dates}", dates=describe_dates(dates, first) if first else "–"
        )
        FormDialog(
            self._page, tr("Import a corridor from GTFS"), about, fields, self._import
        ).open()

    def _import(self, values: Values) -> None:
        date = cells.date(values["date"])
        self._asked = values
        self._read(partial(read_corridor, self._feed, (values["from"], values["to"]), date))
