import sys

import pytest

from gui import system
from railway.errors import PerronError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux lacks Qt's libraries")

INSTALL = "apt-get install -y --no-install-recommends libegl1"


@pytest.fixture(autouse=True)
def debian_without_egl(monkeypatch):
    monkeypatch.setattr(system, "_loads", lambda library: library != "libEGL.so.1")
    monkeypatch.setattr(system.shutil, "which", lambda program: program == "apt-get")


def test_a_missing_library_gets_the_command_that_installs_it(monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    with pytest.raises(PerronError, match=f"{INSTALL}\n"):
        system.check_window_can_open()


@pytest.mark.parametrize(("user", "prefix", "status"), [(0, "", 0), (1000, "sudo -n ", 1)])
def test_set_up_installs_it_where_it_may(monkeypatch, capsys, user, prefix, status):
    called = []
    monkeypatch.setattr(system.os, "geteuid", lambda: user)
    monkeypatch.setattr(
        system.subprocess, "call", lambda words, **_: called.append(words) or status
    )
    system.install_missing()
    assert " ".join(called[-1]).startswith(prefix + INSTALL)
    out, err = capsys.readouterr()
    assert not out
    assert (f"sudo {INSTALL}" in err) == bool(status)
