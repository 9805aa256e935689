"""Names from users' files are text. Labels and tooltips would read `IC <i>5` as markup."""

import html
import textwrap

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QColor, QPalette, QResizeEvent
from PySide6.QtWidgets import QFrame, QLabel, QWidget

from gui.theme import theme

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter


def label(text: str = "", *, wrap: bool = False, bold: bool = False) -> QLabel:
    """One that shows its text as it is."""
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    if bold:
        font = made.font()
        font.setBold(True)
        made.setFont(font)
    return made


class Note(QLabel):
    """Plain text in one of the theme's colours, named by its field: `muted`, `conflict`, `good`."""

    def __init__(self, parent: QWidget | None = None, *, boxed: bool = False) -> None:
        super().__init__(parent)
        self.tone = "text"
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(not boxed)
        if boxed:
            self.setFrameShape(QFrame.Shape.Box)
            self.setBackgroundRole(QPalette.ColorRole.Base)
            self.setAutoFillBackground(True)
            self.setMargin(6)
            self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def say(self, text: str, tone: str = "text") -> None:
        self.tone = tone
        self.setText(text)
        self._take_colour()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._take_colour()

    def _take_colour(self) -> None:
        palette, wanted = self.palette(), QColor(getattr(theme(), self.tone))
        if palette.color(QPalette.ColorGroup.Active, self.foregroundRole()) != wanted:
            palette.setColor(self.foregroundRole(), wanted)
            self.setPalette(palette)


class OneLine(Note):
    """It gives way to its neighbours, and ends in … where it must. The tooltip has all of it."""

    def __init__(self) -> None:
        super().__init__()
        self._whole = ""
        self.setWordWrap(False)
        self.setMinimumWidth(1)

    def say(self, text: str, tone: str = "text") -> None:
        self._whole = text
        self.setToolTip(tooltip(*textwrap.wrap(text)) if text else "")
        self.updateGeometry()
        super().say(self._fitted(), tone)

    def sizeHint(self) -> QSize:
        return QSize(
            self.fontMetrics().horizontalAdvance(self._whole) + 1, super().sizeHint().height()
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.setText(self._fitted())

    def _fitted(self) -> str:
        return self.fontMetrics().elidedText(self._whole, Qt.TextElideMode.ElideRight, self.width())


def note(text: str = "", tone: str = "muted") -> Note:
    """A remark, in a tone of the theme."""
    made = Note()
    made.say(text, tone)
    return made


def sentence(text: str) -> str:
    """With a capital, unless it starts with a name such as `eD 12`."""
    word = text.partition(" ")[0]
    return text[:1].upper() + text[1:] if word.isalpha() and word.islower() else text


def tooltip(*lines: str) -> str:
    """For anything that only takes rich text."""
    return f"<p style='white-space:pre'>{'<br>'.join(map(html.escape, lines))}</p>"


def menu_text(text: str) -> str:
    """Buttons, tabs and menus would take `&` for a shortcut."""
    return text.replace("&", "&&")
