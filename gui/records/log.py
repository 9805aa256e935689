"""The day's log, newest first, with a search."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout, QWidget

from desk.day.desk import Desk
from desk.records.log import Record, record_header, records
from desk.records.shift import day_title
from gui.errors import reporting_errors
from gui.export import ask_save_path
from gui.tables.view import Cell, TableView, Tone, stretch_columns
from railway.words import tr
from storage.tables.files import write_tables

# The columns that share whatever width the others leave.
_SENTENCES = 3, 4


class LogView(QWidget):
    train_selected = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._desk: Desk | None = None
        self._unsubscribe: Callable[[], None] | None = None
        self._records: dict[int, Record] = {}
        self._entries_shown: int | None = None
        self.search = QLineEdit(placeholderText=tr("Search the log"), clearButtonEnabled=True)
        self.with_feed = QCheckBox(tr("Show the feed's reports"))
        self.save = QPushButton(tr("Save…"))
        self.table = TableView()
        self.search.textChanged.connect(self._search)
        self.with_feed.toggled.connect(self._fill)
        self.save.clicked.connect(self._save)
        self.table.key_selected.connect(self._select)
        tools = QHBoxLayout()
        tools.addWidget(self.search, 1)
        tools.addWidget(self.with_feed)
        tools.addWidget(self.save)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 0)
        layout.addLayout(tools)
        layout.addWidget(self.table)
        self._search("")
        self.destroyed.connect(lambda: self._let_go())

    def set_desk(self, desk: Desk | None) -> None:
        self._let_go()
        self._desk, self._entries_shown = desk, None
        self._unsubscribe = desk.subscribe(self._catch_up) if desk else None
        self._catch_up()

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()

    def _let_go(self) -> None:
        if self._unsubscribe:
            self._unsubscribe()

    def _catch_up(self) -> None:
        """The desk also speaks at every tick of the clock, and the log is mostly behind a tab."""
        entries = len(self._desk.log.entries) if self._desk else 0
        if self.isVisible() and entries != self._entries_shown:
            self._entries_shown = entries
            self._fill()

    def _fill(self) -> None:
        found = records(self._desk, with_feed=self.with_feed.isChecked()) if self._desk else []
        self._records = {record.number: record for record in reversed(found)}
        rows = [_row(record) for record in self._records.values()]
        self.table.set_rows(record_header(), rows, list(self._records))
        stretch_columns(self.table, *_SENTENCES)
        self.save.setEnabled(bool(found))

    def _search(self, text: str) -> None:
        self.table.empty = (
            tr("No entry has these words.")
            if text
            else tr("Every report and decision is recorded here.")
        )
        self.table.search(text)

    def _select(self, number: int) -> None:
        train = self._records[number].train
        if self._desk and train in self._desk.station.train_by_name:
            self.train_selected.emit(train)

    def _save(self) -> None:
        name = f"{day_title(self._desk)} {tr('Log')}" if self._desk else ""
        if path := ask_save_path(self, name, ("csv", "xlsx")):
            with reporting_errors():
                write_tables(path, {"log": self.table.shown()})


def _row(record: Record) -> list[Cell]:
    number, clock, author, what, advice, recorded = record.cells
    tone: Tone = "muted" if record.undone else "text"
    return [
        Cell(number, record.number, "muted"),
        Cell(clock, tone=tone),
        Cell(author, tone=tone),
        Cell(what, tone=tone, tip=what.replace("; ", "\n")),
        Cell(advice, tone="proposal" if record.overrules else "muted", tip=advice),
        Cell(recorded, tone="muted"),
    ]
