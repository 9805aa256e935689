"""Names from users' files are text. Labels and tooltips would read `IC <i>5` as markup."""

import html

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel


def label(text: str = "", *, wrap: bool = False, bold: bool = False) -> QLabel:
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    if bold:
        font = made.font()
        font.setBold(True)
        made.setFont(font)
    return made


def tooltip(*lines: str) -> str:
    """For anything that only takes rich text."""
    return f"<p style='white-space:pre'>{'<br>'.join(map(html.escape, lines))}</p>"


def menu_text(text: str) -> str:
    """Buttons, tabs and menus would take `&` for a shortcut."""
    return text.replace("&", "&&")
