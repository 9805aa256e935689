"""The head of a planning workspace's side panel: how things stand, in words and figures."""

from collections.abc import Sequence

from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QGridLayout,
    QHBoxLayout,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from gui.parts import row, thin_bar
from gui.text import RIGHT, Note, note

Figure = tuple[str, str]
"""Text, and the name of its colour in the theme."""


class Panel(QWidget):
    """A workspace adds its own lists to `body`."""

    def __init__(self) -> None:
        super().__init__()
        self.status = note()
        self.progress = thin_bar()
        self.figures: list[list[Note]] = []
        self._grid = QGridLayout()
        self._grid.setVerticalSpacing(1)
        self._grid.setHorizontalSpacing(16)
        self._grid.setColumnStretch(0, 1)
        self._findings = QWidget()
        self.body = QVBoxLayout(self._findings)
        self.body.setContentsMargins(0, 0, 0, 0)
        self.body.addLayout(self._grid)
        whole = QVBoxLayout(self)
        whole.setContentsMargins(8, 4, 6, 4)
        whole.addWidget(self.status)
        whole.addWidget(self.progress)
        self._starters = QWidget()
        whole.addWidget(self._starters)
        whole.addWidget(self._findings, 1)
        whole.addStretch()
        self.setMinimumWidth(340)

    def add_buttons(self, *actions: QAction) -> None:
        self.body.addLayout(_buttons(actions))

    def add_starters(self, *actions: QAction) -> None:
        """Buttons that help to fill the tables, shown while there is nothing else."""
        self._starters.setLayout(buttons := _buttons(actions))
        buttons.setContentsMargins(0, 0, 0, 0)

    def show_findings(self, shown: bool) -> None:
        self._findings.setVisible(shown)
        self._starters.setVisible(not shown)

    def compare(
        self, names: Sequence[str], *columns: tuple[Figure, Sequence[Figure] | None]
    ) -> None:
        """Each column is its heading and its figures, or None while it has none."""
        table = [[("", "muted"), *((name, "muted") for name in names)]]
        table += [
            [heading, *(figures or [("–", "muted")] * len(names))] for heading, figures in columns
        ]
        if not self.figures:
            self.figures = [
                [self._cell(r, c) for r in range(len(names) + 1)] for c in range(len(table))
            ]
        for cells, figures in zip(self.figures, table, strict=True):
            for cell, figure in zip(cells, figures, strict=True):
                cell.say(*figure)

    def _cell(self, row: int, column: int) -> Note:
        cell = note()
        cell.setWordWrap(False)
        if column:
            cell.setAlignment(RIGHT)
            font = cell.font()
            font.setBold(row > 0)
            cell.setFont(font)
        self._grid.addWidget(cell, row, column)
        return cell


def _buttons(actions: Sequence[QAction]) -> QHBoxLayout:
    buttons = [QToolButton() for _ in actions]
    for button, action in zip(buttons, actions, strict=True):
        button.setDefaultAction(action)
        button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    return row(*buttons)
