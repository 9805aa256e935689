"""What Qt needs from a Linux system. `python -m gui.system` installs it, where it may."""

import ctypes
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

from railway.errors import PerronError

# Each library, with its package in Debian and Ubuntu.
_ALWAYS = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11.so.6": "libx11-6",
    "libbrotlidec.so.1": "libbrotli1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgssapi_krb5.so.2": "libgssapi-krb5-2",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_FOR_X11 = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
_FONT = {"font(dejavusans)": "fonts-dejavu-core"}
_WITHOUT_A_WINDOW = (
    "These commands work without a window: check, propose, import, import-gtfs, import-layout,"
    " fit, sweep, simulate, line, capacity, yard and benchmark. --help describes them."
)


def check_window_can_open() -> None:
    if sys.platform != "linux":
        return
    platform = os.environ.get("QT_QPA_PLATFORM") or "xcb"
    uses_x11 = platform == "xcb" and not os.environ.get("WAYLAND_DISPLAY")
    if uses_x11 and not _display_answers():
        raise PerronError(f"There is no display to open the window on. {_WITHOUT_A_WINDOW}")
    if missing := _missing(_ALWAYS | _FOR_X11 if uses_x11 else _ALWAYS):
        raise PerronError(_how_to_install(missing))


def install_missing() -> None:
    """As root, or where sudo asks for no password. Otherwise tell the command."""
    missing = _missing(_ALWAYS | _FOR_X11)
    if not any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]")):
        missing |= _FONT
    if not missing:
        return
    commands = _install_commands(missing)
    as_root = [] if os.geteuid() == 0 else ["sudo", "-n"]
    print(f"Installing what the window needs: {', '.join(missing)}", file=sys.stderr)
    # One stale source fails the update, yet the install may still work: only the last counts.
    outcomes = [_succeeds([*as_root, *command]) for command in commands]
    if not outcomes or not outcomes[-1]:
        print(_how_to_install(missing), file=sys.stderr)


def _display_answers() -> bool:
    if not os.environ.get("DISPLAY"):
        return False
    try:
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError:
        return True  # The missing library is the thing to tell.
    xcb.xcb_connect.restype = ctypes.c_void_p
    # Left open, because an X server may reset itself when its last client goes.
    return not xcb.xcb_connection_has_error(ctypes.c_void_p(xcb.xcb_connect(None, None)))


def _missing(libraries: Mapping[str, str]) -> dict[str, str]:
    return {library: package for library, package in libraries.items() if not _loads(library)}


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _install_commands(missing: Mapping[str, str]) -> list[list[str]]:
    if shutil.which("apt-get"):
        install = ["apt-get", "install", "-y", "--no-install-recommends", *missing.values()]
        return [["apt-get", "update"], install]
    for manager in filter(shutil.which, ("dnf", "zypper")):
        provided = (f"{name}()(64bit)" if ".so" in name else name for name in missing)
        return [[manager, "install", "-y", *provided]]
    return []


def _how_to_install(missing: Mapping[str, str]) -> str:
    sudo = "" if os.geteuid() == 0 else "sudo "
    commands = " && ".join(sudo + shlex.join(command) for command in _install_commands(missing))
    remedy = commands or ", ".join(missing)
    return f"The window needs system packages. Install them:\n\n    {remedy}\n\n{_WITHOUT_A_WINDOW}"


def _succeeds(command: list[str]) -> bool:
    quiet = subprocess.DEVNULL
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    try:
        return not subprocess.call(command, stdin=quiet, stdout=quiet, env=environment)
    except OSError:
        return False


if __name__ == "__main__" and sys.platform == "linux":
    install_missing()
