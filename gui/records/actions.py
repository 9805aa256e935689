"""The menu's ways to put the day on paper and in files."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QFormLayout, QWidget

from desk.day.desk import Desk
from desk.records.plan import plan_sheet
from desk.records.shift import Period, day_title, shift_report, shift_so_far, whole_day
from gui.dialog import Dialog
from gui.dispatch.fields import TimeField
from gui.errors import reporting_errors
from gui.export import PICTURES, Page, ask_save_path, offer_print, offer_save, report_pages
from gui.records.occupation import occupation_pages
from railway.errors import InputError, PerronError
from railway.words import tr
from storage.tables.files import write_tables


def record_actions(parent: QWidget, current: Callable[[], Desk | None]) -> list[QAction]:
    def use(job: Callable[[QWidget, Desk], None]) -> None:
        with reporting_errors():
            if (desk := current()) is None:
                raise PerronError(tr("Open a day first."))
            job(parent, desk)

    actions = []
    for text, job in (
        (tr("Print or save the occupation plan…"), _offer_occupation_plan),
        (tr("Print or save a shift report…"), _offer_shift_report),
        (tr("Save the plan as a table…"), _save_table),
        (tr("Save the plan as GTFS-Realtime…"), _save_feed),
    ):
        actions.append(QAction(text, parent))
        actions[-1].triggered.connect(lambda *_, job=job: use(job))
    actions[0].setShortcut(QKeySequence.StandardKey.Print)
    return actions


class PaperDialog(Dialog):
    """Asks which hours, and then whether to print them or save them."""

    def __init__(
        self, parent: QWidget, title: str, desk: Desk, period: Period,
        pages: Callable[[Period], Sequence[Page]], suffixes: Sequence[str],
    ) -> None:  # fmt: skip
        super().__init__(parent, title)
        self.setMinimumWidth(340)
        self._name, self._pages = f"{day_title(desk)} {title}", pages
        self.start, self.end = TimeField(period.start), TimeField(period.end)
        save = partial(offer_save, suffixes=suffixes)
        self.save = self.add_button(tr("Save…"), lambda: self._finish(save))
        self.print = self.add_button(tr("Print…"), lambda: self._finish(offer_print))
        form = QFormLayout(self)
        form.addRow(tr("From"), self.start)
        form.addRow(tr("Until"), self.end)
        form.addRow(self.buttons)

    def _finish(self, offer: Callable[[QWidget, str, Sequence[Page]], bool]) -> None:
        start, end = self.start.value(), self.end.value()
        if end <= start:
            raise InputError(tr("The period must end after it starts."))
        if offer(self, self._name, self._pages(Period(start, end))):
            self.accept()


def _offer_occupation_plan(parent: QWidget, desk: Desk) -> None:
    pages = partial(occupation_pages, desk)
    PaperDialog(parent, tr("Occupation plan"), desk, whole_day(desk), pages, PICTURES).open()


def _offer_shift_report(parent: QWidget, desk: Desk) -> None:
    def pages(period: Period) -> list[Page]:
        return report_pages(shift_report(desk, period))

    PaperDialog(parent, tr("Shift report"), desk, shift_so_far(desk), pages, ("pdf",)).open()


def _save_table(parent: QWidget, desk: Desk) -> None:
    if path := ask_save_path(parent, day_title(desk), ("csv", "xlsx")):
        write_tables(path, {"plan": plan_sheet(desk.station, desk.evaluation)})


def _save_feed(parent: QWidget, desk: Desk) -> None:
    # Protocol buffers are slow to import, and the window has no other use for them at its start.
    from storage.realtime.publish import publish

    if path := ask_save_path(parent, day_title(desk), ("pb",)):
        publish(path, desk.situation, desk.evaluation)
