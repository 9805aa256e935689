"""Printing a page's report, or saving it as a PDF."""

from collections.abc import Callable, Sequence

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QWidget

from desk.records.report import Report
from gui.export import offer_print, offer_save, report_pages
from gui.parts import button
from railway.words import tr


class Papers:
    """The File menu's two entries for a report, and a button for each on its page."""

    def __init__(self, page: QWidget, texts: Sequence[str], report: Callable[[], Report]) -> None:
        self._page, self._report = page, report
        self.actions = [QAction(text, page) for text in texts]
        printing, saving = self.actions
        printing.triggered.connect(self._print)
        saving.triggered.connect(self._save)
        self.buttons: list[QPushButton] = [
            button(tr("Print…"), printing.trigger),
            button(tr("Save as PDF…"), saving.trigger),
        ]

    def set_enabled(self, enabled: bool) -> None:
        for each in self.actions:
            each.setEnabled(enabled)
        for pressed in self.buttons:
            pressed.setEnabled(enabled)

    def _print(self) -> None:
        report = self._report()
        offer_print(self._page, report.title, report_pages(report))

    def _save(self) -> None:
        report = self._report()
        offer_save(self._page, report.title, report_pages(report), ("pdf",))
