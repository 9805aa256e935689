"""Small parts of which pages are put together."""

import html
from collections.abc import Callable

from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QMessageBox,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QWidget,
)

from gui.errors import reporting_errors
from gui.text import label


def heading(text: str = "") -> QLabel:
    """Large and bold."""
    made = label(text, wrap=True, bold=True)
    font = made.font()
    font.setPointSizeF(font.pointSizeF() * 1.4)
    made.setFont(font)
    return made


def row(*widgets: QWidget | None) -> QHBoxLayout:
    """None stands for a gap that takes up the spare room."""
    layout = QHBoxLayout()
    for widget in widgets:
        if widget is None:
            layout.addStretch()
        else:
            layout.addWidget(widget)
    return layout


def button(text: str, action: Callable[[], object]) -> QPushButton:
    """A foreseen error of the action is shown, not raised."""

    def act() -> None:
        with reporting_errors():
            action()

    made = QPushButton(text)
    made.clicked.connect(act)
    return made


def thin_bar(maximum: int = 0) -> QProgressBar:
    """A progress bar with no text. With no maximum, it only shows that work goes on."""
    made = QProgressBar(textVisible=False, maximum=maximum)
    made.setMaximumHeight(5)
    return made


def frameless_scroll() -> QScrollArea:
    """A scroll area whose content takes its width."""
    made = QScrollArea(widgetResizable=True)
    made.setFrameShape(QScrollArea.Shape.NoFrame)
    return made


def confirmed(parent: QWidget, question: str) -> bool:
    """Ask, and say whether the answer was yes."""
    answer = QMessageBox.question(parent, "Perron", f"<p>{html.escape(question)}</p>")
    return answer == QMessageBox.StandardButton.Yes
