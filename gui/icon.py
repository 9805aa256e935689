"""The application's icon: a route set to one side of an island platform."""

from importlib.resources import files

from PySide6.QtGui import QIcon


def application_icon() -> QIcon:
    return QIcon(str(files("resources") / "icons" / "perron.svg"))
