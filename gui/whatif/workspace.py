"""The What-if workspace. It only ever reads a live day: every change is made to a branch."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QStackedWidget, QTabWidget, QVBoxLayout, QWidget

from desk.day.desk import Desk
from gui.errors import reporting_errors
from gui.hosting import BoardHost
from gui.parts import button, confirmed, heading, row
from gui.text import label, note
from gui.whatif.branches import BranchBoard, BranchDialog, day_title
from gui.whatif.compare import ComparePage
from gui.whatif.studies import StudiesPage
from gui.workspace import Shift
from railway.words import tr


class WhatIfWorkspace(BoardHost):
    def __init__(self, shift: Shift) -> None:
        board = BranchBoard(shift)
        super().__init__(shift, board)
        self.board, self._no_branch = board, board.console.desk
        self.compare, self.studies = ComparePage(shift.store), StudiesPage(shift.store)
        self.branch = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.branch.setPlaceholderText(tr("None yet"))
        self.branch.setAccessibleName(tr("Branch"))
        self.new = button(tr("New branch…"), self._new_branch)
        self.delete = button(tr("Delete branch"), self._delete_branch)
        self._branch_page = QStackedWidget()
        self._branch_page.addWidget(self._invitation())
        self._branch_page.addWidget(board)
        self.tabs = QTabWidget(documentMode=True)
        self._lay_out()
        self.branch.activated.connect(lambda: self.show_day(self.branch.currentData()))
        self.tabs.currentChanged.connect(self._refresh_tab)
        self._open(None)

    def show_day(self, day_id: int) -> None:
        """Show a branch. A live day is offered for branching instead."""
        with reporting_errors():
            if self.shift.store.day(day_id).kind == "live":
                BranchDialog(self, self.shift.store, day_id, self._show_new).open()
            else:
                self._open(day_id)

    def showEvent(self, event: QShowEvent) -> None:
        """The live day may have gone on meanwhile."""
        super().showEvent(event)
        self._refresh_tab()

    @property
    def _desk(self) -> Desk | None:
        """The branch, or until there is one the live day."""
        return self.board.console.desk if self.branch.count() else self.shift.desk

    def _lay_out(self) -> None:
        corner = QWidget()
        corner.setLayout(picker := row(label(tr("Branch")), self.branch, self.new, self.delete))
        picker.setContentsMargins(0, 0, 4, 1)
        self.tabs.setCornerWidget(corner)
        self.tabs.addTab(self._branch_page, tr("Branch"))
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
        layout.addLayout(row(None, button(tr("New branch…"), self._new_branch), None))
        layout.addStretch()
        return page

    def _open(self, day_id: int | None) -> None:
        """With none named, the newest branch."""
        store = self.shift.store
        branches = [day for day in store.days() if day.kind == "what-if"]
        if day_id is None and branches:
            day_id = branches[-1].id
        desk = self._no_branch if day_id is None else Desk.open(store, day_id, self.shift.author)
        self.branch.clear()
        for day in branches:
            self.branch.addItem(day_title(day), day.id)
        self.branch.setCurrentIndex(self.branch.findData(day_id))
        self.delete.setEnabled(bool(branches))
        self.board.console.set_desk(desk)
        self._branch_page.setCurrentIndex(bool(branches))
        self._refresh_tab()

    def _refresh_tab(self) -> None:
        desk, page = self._desk, self.tabs.currentWidget()
        self.board.clock.stop()
        with reporting_errors():
            if page is self.studies:
                self.studies.base_on(desk)
            elif page is self.compare and desk:
                self.compare.compare_with(desk)

    def _new_branch(self) -> None:
        desk = self.shift.desk or self._desk
        BranchDialog(self, self.shift.store, desk.day_id if desk else None, self._show_new).open()

    def _show_new(self, day_id: int) -> None:
        self.tabs.setCurrentWidget(self._branch_page)
        self._open(day_id)

    def _delete_branch(self) -> None:
        if confirmed(self, tr("Delete the branch {name}?", name=self.branch.currentText())):
            self.board.console.set_desk(self._no_branch)
            self.shift.store.delete_day(self.branch.currentData())
            self._open(None)
