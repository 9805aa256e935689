"""The head of a planning workspace's side panel: how things stand, in words and figures."""

from collections.abc import Sequence

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from gui.parts import row, thin_bar
from gui.planning.plot import RIGHT
from gui.text import Note, note

Figure = tuple[str, str]
"""Text, and the name of its colour in the theme."""


class Panel(QWidget):
    """A workspace adds its own lists to `body`."""

    def __init__(self) -> None:
        super().__init__()
        self.status = note()
        self.progress = thin_bar()
        self.progress.setRange(0, 0)
        self.figures: list[list[Note]] = []
        self._grid = QGridLayout()
        self._grid.setVerticalSpacing(1)
        self._grid.setHorizontalSpacing(16)
        self._grid.setColumnStretch(0, 1)
        self.body = QVBoxLayout(self)
        self.body.setContentsMargins(8, 4, 6, 4)
        self.body.addWidget(self.status)
        self.body.addWidget(self.progress)
        self.body.addLayout(self._grid)
        self.setMinimumWidth(340)

    def add_buttons(self, *actions: QAction) -> None:
        buttons = [QToolButton() for _ in actions]
        for button, action in zip(buttons, actions, strict=True):
            button.setDefaultAction(action)
            button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.body.addLayout(row(*buttons))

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
