"""Light and dark colours. The accents follow Okabe and Ito's set for colour-blind readers."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication


@dataclass(frozen=True)
class Theme:
    """A colour for each meaning."""

    name: str
    window: str
    canvas: str
    band: str
    grid: str
    text: str
    muted: str
    on_time: str
    late: str
    conflict: str
    proposal: str
    good: str
    actual: str
    selection: str
    # Text on a bar or badge in one of the colours above.
    on_accent: str
    # For things that only need telling apart: categories, destinations, branches.
    series: tuple[str, ...]


LIGHT = Theme(
    name="light", window="#f1f3f5", canvas="#ffffff", band="#f3f6f9", grid="#d5dae0",
    text="#1b2026", muted="#5d6773", on_time="#0072b2", late="#a86a00", conflict="#c43e00",
    proposal="#9c4a86", good="#007a5a", actual="#6b7480", selection="#1b2026", on_accent="#ffffff",
    series=("#0072b2", "#c98400", "#009e73", "#b85c93", "#d55e00", "#3a9bd0", "#6b7480", "#8a7d00"),
)  # fmt: skip
DARK = Theme(
    name="dark", window="#22272e", canvas="#161a1f", band="#1d232a", grid="#39424d",
    text="#e6eaee", muted="#9aa5b1", on_time="#56b4e9", late="#f0b73e", conflict="#ff7a45",
    proposal="#e39bc8", good="#35c79c", actual="#98a2ae", selection="#ffffff", on_accent="#10141a",
    series=("#56b4e9", "#e69f00", "#35c79c", "#e39bc8", "#ff7a45", "#9ad4f5", "#98a2ae", "#f0e442"),
)  # fmt: skip
THEMES = {each.name: each for each in (LIGHT, DARK)}

_current = LIGHT


def theme() -> Theme:
    """Ask when painting. A widget that keeps colours renews them on `QEvent.PaletteChange`."""
    return _current


def theme_named(name: str) -> Theme:
    """Any other name than a theme's follows the system."""
    is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    return THEMES.get(name, DARK if is_dark else LIGHT)


def colour(name: str, opacity: float = 1.0) -> QColor:
    """One of a theme's colours, for Qt."""
    made = QColor(name)
    made.setAlphaF(opacity)
    return made


def blend(ink: str, paper: str, share: float) -> QColor:
    """An opaque tint: far quicker to fill with than a transparent colour."""
    one, other = QColor(ink), QColor(paper)
    return QColor.fromRgbF(
        share * one.redF() + (1 - share) * other.redF(),
        share * one.greenF() + (1 - share) * other.greenF(),
        share * one.blueF() + (1 - share) * other.blueF(),
    )


def apply_theme(chosen: Theme) -> None:
    """For the whole application, from now on."""
    global _current
    _current = chosen
    role = QPalette.ColorRole
    palette = QPalette(QColor(chosen.window), QColor(chosen.window))
    for roles, value in (
        ((role.Base, role.ToolTipBase), chosen.canvas),
        ((role.AlternateBase,), chosen.band),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), chosen.text),
        ((role.PlaceholderText,), chosen.muted),
        ((role.Highlight, role.Accent, role.Link), chosen.on_time),
        ((role.HighlightedText,), chosen.on_accent),
        ((role.Mid,), chosen.grid),
        ((role.Light,), chosen.grid if chosen is DARK else chosen.canvas),
    ):
        for each in roles:
            palette.setColor(each, QColor(value))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, colour(chosen.muted, 0.7))
    palette.setColor(QPalette.ColorGroup.Disabled, role.Base, QColor(chosen.window))
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("Fusion")
    QApplication.setPalette(palette)
    # Fusion outlines a tick box darker than the window, which in the dark cannot be seen.
    palette.setColor(role.Window, QColor(chosen.muted if chosen is DARK else chosen.window))
    for kind in ("QCheckBox", "QRadioButton", "QListView"):
        QApplication.setPalette(palette, kind)  # type: ignore[arg-type]
