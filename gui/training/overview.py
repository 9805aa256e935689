"""All trainees against all exercises."""

import textwrap
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from desk.training.library import Library
from desk.training.overview import (
    Progress,
    Standing,
    how_to_read,
    overview,
    overview_report,
    passed_of_all,
)
from gui.parts import button, heading, row
from gui.tables.view import Cell, TableView, Value
from gui.text import note
from gui.training.columns import mark_cell
from gui.training.papers import Papers
from railway.words import tr

_HEADING_LETTERS = 15


class OverviewPage(QWidget):
    """`chosen` names a trainee whose results are wanted."""

    chosen = Signal(object)
    left = Signal()

    def __init__(self, library: Library) -> None:
        super().__init__()
        self._library = library
        self._trainees: list[Progress] = []
        self.table, self.notes = TableView(tr("No results yet.")), note()
        texts = tr("Print the overview…"), tr("Save the overview as PDF…")
        self.papers = Papers(self, texts, lambda: overview_report(self._trainees))
        self.back = button(tr("Back to the exercises"), self.left.emit)
        top = row(heading(tr("All trainees")), *self.papers.buttons, self.back)
        top.setStretch(0, 1)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self.notes)
        layout.addWidget(self.table, 1)
        layout.addWidget(note(tr("Double-click a trainee to see each result and its debrief.")))
        self.table.key_activated.connect(self.chosen)

    def show_exercises(self, titles: Sequence[str]) -> None:
        """Each trainee's best in these, and in any other that has a result."""
        self._trainees = trainees = overview(self._library, titles)
        listed = trainees[0].standings if trainees else titles
        exercises = (textwrap.fill(tr(title), _HEADING_LETTERS) for title in listed)
        header = tr("Trainee"), tr("Passed"), tr("Last run"), *exercises
        self.table.set_rows(header, [*map(_row, trainees)], [each.trainee for each in trainees])
        self.table.resizeColumnsToContents()
        self.notes.setText(" ".join(how_to_read(trainees)))
        self.papers.set_enabled(bool(trainees))


def _row(progress: Progress) -> list[Value]:
    return [
        progress.trainee,
        Cell(passed_of_all(progress), progress.passed, bold=True),
        progress.last_run,
        *map(_cell, progress.standings.values()),
    ]


def _cell(standing: Standing) -> Cell:
    runs = "\n".join(f"{result.when}  {result.mark}" for result in standing.results)
    return replace(mark_cell(standing.best, runs), text=str(standing))
