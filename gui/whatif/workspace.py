"""The What-if workspace. A change to a branch reaches a live day only when it is taken there."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QComboBox, QStackedWidget, QTabWidget, QVBoxLayout, QWidget

from desk.day.desk import Desk
from desk.records.shift import Period, day_title
from desk.studies.closure_hours import Place
from gui.errors import reporting_errors
from gui.hosting import BoardHost
from gui.parts import button, confirmed, heading, row
from gui.text import label, note
from gui.whatif.branches import BranchBoard, BranchDialog, entry_title
from gui.whatif.compare import ComparePage
from gui.whatif.findings import FindingsPage, action_button
from gui.whatif.studies import StudiesPage
from gui.whatif.works import WorksPage
from gui.workspace import Shift
from railway.words import tr


class WhatIfWorkspace(BoardHost):
    """Its tabs all work on the open branch, or with none on the day that is on the desk."""

    def __init__(self, shift: Shift) -> None:
        board = BranchBoard(shift)
        super().__init__(shift, board)
        self.board, self._no_branch = board, board.console.desk
        self.compare, self.studies = ComparePage(shift.store), StudiesPage(shift.store)
        self.works = WorksPage(shift)
        self.branch = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.branch.setMaximumWidth(self.fontMetrics().horizontalAdvance("0") * 56)
        self.branch.setAccessibleName(tr("Branch"))
        self._new_action = QAction(tr("New branch…"), self)
        self._new_action.setShortcut("Ctrl+N")
        self.new = action_button(self._new_action, self._new_branch)
        self.delete = button(tr("Delete branch"), self._delete_branch)
        self._branch_page = QStackedWidget()
        self._branch_page.addWidget(self._invitation())
        self._branch_page.addWidget(board)
        self.tabs = QTabWidget(documentMode=True)
        self._lay_out()
        self.branch.activated.connect(self._pick)
        self.tabs.currentChanged.connect(self._refresh_tab)
        self.works.branch_made.connect(self._open)
        self.works.simulation_wanted.connect(self._offer_simulation)
        self.works.search_wanted.connect(self._offer_search)
        self.studies.works_chosen.connect(self._plan_works)
        shift.desk_changed.connect(self._follow_station)
        self._open(self._newest_branch())

    def title(self) -> str:
        return day_title(desk) if (desk := self._desk) else ""

    def file_actions(self) -> list[QAction]:
        page = self.tabs.currentWidget()
        return [self._new_action, *([page.export_action] if isinstance(page, FindingsPage) else [])]

    def print_actions(self) -> list[QAction]:
        page = self.tabs.currentWidget()
        return [page.print_action] if isinstance(page, FindingsPage) else []

    def propose_actions(self) -> list[QAction]:
        if self.tabs.currentWidget() is self.works:
            return [self.works.propose, self.works.cancel]
        return [self.board.orders.propose] if self.board.isVisibleTo(self) else []

    def show_day(self, day_id: int) -> None:
        """Show a branch. A live day is offered for branching instead."""
        with reporting_errors():
            if self.shift.store.day(day_id).kind == "live":
                BranchDialog(self, self.shift.store, day_id, self._show_branch).open()
            else:
                self._show_branch(day_id)

    def showEvent(self, event: QShowEvent) -> None:
        """The live day may have gone on meanwhile."""
        super().showEvent(event)
        self._refresh_tab()

    @property
    def _desk(self) -> Desk | None:
        """The open branch, or with none the live day."""
        desk = self.board.console.desk
        return self.shift.desk if desk is self._no_branch else desk

    def _lay_out(self) -> None:
        corner = QWidget()
        corner.setLayout(picker := row(label(tr("Branch")), self.branch, self.new, self.delete))
        picker.setContentsMargins(0, 0, 4, 1)
        self.tabs.setCornerWidget(corner)
        self.tabs.addTab(self._branch_page, tr("Branch"))
        self.tabs.addTab(self.works, tr("Works"))
        self.tabs.addTab(self.compare, tr("Compare"))
        self.tabs.addTab(self.studies, tr("Studies"))
        self.setCentralWidget(self.tabs)

    def _invitation(self) -> QWidget:
        about = tr(
            "A branch is a copy of a day. Change its delays, closures, trains, tracks or rules, "
            "and compare it with others. The day itself stays as it is."
        )
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.addStretch()
        for text in (heading(tr("What if…?")), note(about)):
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
            layout.addWidget(text)
        works = button(tr("Plan for works"), lambda: self.tabs.setCurrentWidget(self.works))
        layout.addLayout(row(None, button(tr("New branch…"), self._new_branch), works, None))
        layout.addStretch()
        return page

    def _newest_branch(self) -> int | None:
        """Of the station on the desk, if one is."""
        live = self.shift.desk
        branches = [
            day.id
            for day in self.shift.store.days()
            if day.kind == "what-if"
            and (live is None or day.station_name == live.station.settings.name)
        ]
        return max(branches, default=None)

    def _follow_station(self) -> None:
        """Works and studies are for the station that the user has just opened."""
        live, desk = self.shift.desk, self._desk
        if live is desk:
            self._refresh_tab()
        elif live and desk and live.station.settings.name != desk.station.settings.name:
            with reporting_errors():
                self._open(self._newest_branch())

    def _pick(self) -> None:
        with reporting_errors():
            self._open(self.branch.currentData())

    def _open(self, day_id: int | None) -> None:
        store = self.shift.store
        desk = self._no_branch if day_id is None else Desk.open(store, day_id, self.shift.author)
        self.branch.clear()
        self.branch.addItem(tr("None: the day on the desk"), None)
        for day in store.days():
            if day.kind == "what-if":
                self.branch.addItem(entry_title(day), day.id)
        self.branch.setCurrentIndex(max(0, self.branch.findData(day_id)))
        self.delete.setEnabled(day_id is not None)
        self.works.base_on(None)
        self.board.console.set_desk(desk)
        self._branch_page.setCurrentIndex(day_id is not None)
        self._refresh_tab()

    def _refresh_tab(self) -> None:
        desk, page = self._desk, self.tabs.currentWidget()
        self.board.clock.stop()
        self.offers_changed.emit()
        if not self.isVisible():
            return
        with reporting_errors():
            if page is self.studies:
                self.studies.base_on(desk)
            elif page is self.works:
                self.works.base_on(desk)
            elif page is self.compare and desk:
                self.compare.compare_with(desk)

    def _offer_simulation(self) -> None:
        self.tabs.setCurrentWidget(self.studies)
        self.studies.offer_simulation()

    def _offer_search(self, places: Sequence[Place], length: int) -> None:
        self.tabs.setCurrentWidget(self.studies)
        self.studies.offer_search(places, length)

    def _plan_works(self, station: str, places: Sequence[Place], period: Period) -> None:
        self.tabs.setCurrentWidget(self.works)
        with reporting_errors():
            self.works.plan_works(station, places, period)

    def _new_branch(self) -> None:
        desk = self.shift.desk or self._desk
        BranchDialog(
            self, self.shift.store, desk.day_id if desk else None, self._show_branch
        ).open()

    def _show_branch(self, day_id: int) -> None:
        self.tabs.setCurrentWidget(self._branch_page)
        self._open(day_id)

    def _delete_branch(self) -> None:
        if confirmed(self, tr("Delete the branch {name}?", name=self.branch.currentText())):
            self.board.console.set_desk(self._no_branch)
            self.shift.store.delete_day(self.branch.currentData())
            self._open(self._newest_branch())
