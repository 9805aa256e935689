"""The application's icon, a route set to one side of an island platform, and its launcher."""

import re
import shutil
import sys
from pathlib import Path

from platformdirs import user_data_path
from PySide6.QtGui import QIcon

import resources
from storage.disk import replacing

_ICON = resources.FOLDER / "icons" / "perron.svg"
_ENTRY = """[Desktop Entry]
Type=Application
Name=Perron
Comment=Advice for station dispatchers
Exec={command}
Icon={icon}
Terminal=false
Categories=Office;
StartupWMClass=Perron
"""


def application_icon() -> QIcon:
    return QIcon(str(_ICON))


def add_launcher() -> Path:
    """Put this Perron in the user's applications menu on Linux. Returns the file that does it."""
    icon = user_data_path() / "icons" / _ICON.name
    entry = user_data_path() / "applications" / "perron.desktop"
    with replacing(icon) as draft:
        shutil.copyfile(_ICON, draft)
    with replacing(entry) as draft:
        command = " ".join(map(_quoted, _command()))
        draft.write_text(_ENTRY.format(command=command, icon=icon), encoding="utf-8")
    return entry


def _command() -> list[Path]:
    program = Path(sys.executable).with_name("perron-window")
    return (
        [program]
        if program.exists()
        else [Path(sys.executable), resources.FOLDER.parent / "main.py"]
    )


def _quoted(path: Path) -> str:
    """A desktop entry undoes backslashes twice, and takes `%` for a field."""
    escaped = re.sub(r'["`$\\]', r"\\\g<0>", str(path))
    return '"' + escaped.replace("\\", "\\\\").replace("%", "%%") + '"'
