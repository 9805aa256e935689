import os
import pickle
import subprocess
import sys
from types import SimpleNamespace

import pytest

from bundle.start import child_process
from solver.station.engine.kernel import forms


@pytest.fixture(autouse=True)
def started(tmp_path, monkeypatch):
    """Perron as installed, with nothing compiled. Gives the processes that it starts."""
    with forms._loading:
        monkeypatch.setattr(forms, "_compiled", [])
    monkeypatch.setattr(forms, "_ROOT", tmp_path / "installed")
    monkeypatch.setattr(forms, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    processes = []

    def start(command, **options):
        processes.append(SimpleNamespace(command=command, pid=len(processes), **options))
        return processes[-1]

    def lower(_, pid, priority):
        processes[pid].priority = priority

    monkeypatch.setattr(subprocess, "Popen", start)
    monkeypatch.setattr(os, "setpriority", lower, raising=False)
    forget()
    yield processes
    forget()


def forget():
    forms._folder.cache_clear()
    forms._start_compiler.cache_clear()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has priority classes")
def test_one_compiler_starts_at_low_priority_and_nobody_waits(started, tmp_path):
    forms.send_for_compiled()
    forget()
    forms.send_for_compiled()
    (compiler,) = started
    assert compiler.priority == 19
    assert child_process(compiler.command[1:]), "the bundle would take it for a mistyped command"
    assert forms.fastest() is forms.PLAIN
    assert forms._folder().is_relative_to(tmp_path / "cache")


def test_on_windows_it_opens_no_console(started, monkeypatch):
    forms._folder()
    with monkeypatch.context() as windows:
        windows.setattr(subprocess, "CREATE_NO_WINDOW", 0x8000000, raising=False)
        windows.setattr(subprocess, "IDLE_PRIORITY_CLASS", 0x40, raising=False)
        windows.setattr(sys, "platform", "win32")
        forms.send_for_compiled()
    assert [compiler.creationflags for compiler in started] == [0x8000040]


def test_with_nowhere_to_write_the_loops_stay_plain(started, tmp_path):
    (tmp_path / "cache").touch()
    forms.send_for_compiled()
    assert (started, forms.compiled()) == ([], forms.PLAIN)


def test_without_numba_the_loops_stay_plain(started, monkeypatch):
    def missing(name):
        raise ModuleNotFoundError(name)

    monkeypatch.setattr(forms, "version", missing)
    forms.send_for_compiled()
    assert (started, forms.compiled()) == ([], forms.PLAIN)


def test_a_torn_result_is_thrown_away(monkeypatch):
    forms._folder().mkdir(parents=True)
    monkeypatch.setattr(forms, "_compile", lambda: pickle.loads(b""))
    assert forms.compiled() is forms.PLAIN
    assert not forms._folder().exists()


def test_the_two_programs_of_a_bundle_leave_each_others_work_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    homes = set()
    for name in ("perron", "perron-window"):
        (tmp_path / name).touch()
        monkeypatch.setattr(sys, "executable", str(tmp_path / name))
        forget()
        homes.add(forms._folder().parent)
    assert len(homes) == 2
