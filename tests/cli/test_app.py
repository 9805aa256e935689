import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from cli import check
from cli.app import COMMANDS, run
from railway.version import VERSION
from storage.places import default_database, log_file
from storage.station.write import save_station
from tests.miniature import station, train

MAIN = Path(__file__).parents[2] / "main.py"


@pytest.fixture
def crowded(tmp_path):
    """Two trains on one track."""
    trains = train("Děčín", "08:00", "08:10", "1"), train("Plzeň", "08:05", "08:15", "1")
    save_station(tmp_path / "station", station(*trains))
    return tmp_path / "station"


def start(*arguments, stdout=subprocess.PIPE, **environment):
    return subprocess.run(
        [sys.executable, MAIN, *arguments],
        stdout=stdout,
        stderr=subprocess.PIPE,
        text=True,
        env={**os.environ, **environment},
    )


def test_version(perron):
    assert perron("--version") == (0, f"Perron {VERSION}\n", "")


def test_help_names_every_command(perron):
    status, out, _ = perron("--help")
    assert status == 0
    assert all(f"  {name} " in out for name in COMMANDS)


def test_a_mistyped_command_gets_the_nearest(perron):
    status, out, err = perron("propse", "station")
    assert (status, out) == (2, "")
    assert "nearest: propose" in err


def test_json_may_come_anywhere_and_no_database_is_made(perron, crowded):
    last = perron("check", crowded, "--json").json
    assert (
        perron("check", "--json", crowded).json == perron("--json", "check", crowded).json == last
    )
    assert not default_database().exists()


@pytest.mark.parametrize("wrong", [("--bogus",), ("--time-limit", "nan"), ("--delay", "X=1")])
def test_bad_options_exit_with_2_and_print_no_json(perron, crowded, wrong):
    status, out, err = perron("propose", crowded, "--json", *wrong)
    assert (status, out) == (2, "")
    assert wrong[0] in err


def test_with_no_command_the_window_gets_the_station_and_the_database(crowded):
    asked = []
    for arguments in ([], ["--db", "a.db"], [str(crowded), "--db=a.db"]):
        assert run(arguments, lambda *paths: asked.append(paths) or 0) == 0
    assert asked == [(None, None), (None, Path("a.db")), (crowded, Path("a.db"))]


def test_an_unexpected_error_goes_to_the_log(perron, crowded, monkeypatch):
    monkeypatch.setattr(check, "evaluate", lambda situation: 1 / 0)
    status, out, err = perron("check", crowded)
    assert (status, out) == (1, "")
    assert err == f"Something went wrong inside Perron. The details are in {log_file()}.\n"
    assert "ZeroDivisionError" in log_file().read_text()


def test_ctrl_c(perron, crowded, monkeypatch):
    monkeypatch.setattr(
        check, "evaluate", lambda _: signal.default_int_handler(signal.SIGINT, None)
    )
    assert perron("check", crowded) == (1, "", "Interrupted.\n")


def test_a_console_with_no_czech_gets_plain_letters(crowded):
    done = start("propose", crowded, "--method", "rules", PYTHONIOENCODING="ascii")
    assert done.returncode == 0, done.stderr
    assert "Decin" in done.stdout
    assert "track 1 -> 2" in done.stdout


def test_commands_work_where_qt_cannot_load(crowded, tmp_path):
    (tmp_path / "PySide6.py").write_text("raise ImportError('libEGL.so.1')")
    assert start("--help", PYTHONPATH=str(tmp_path)).returncode == 0
    assert start("check", crowded, PYTHONPATH=str(tmp_path)).returncode == 0


@pytest.mark.parametrize("flags", [(), ("--json",)])
def test_a_closed_pipe_ends_it_quietly(crowded, flags):
    reader, writer = os.pipe()
    os.close(reader)
    done = start("check", crowded, *flags, stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, "")


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is always a display")
def test_with_no_display_it_names_the_commands(crowded):
    done = start(DISPLAY="", WAYLAND_DISPLAY="", QT_QPA_PLATFORM="")
    assert done.returncode == 1
    assert "no display" in done.stderr
    assert all(name in done.stderr for name in COMMANDS)


@pytest.mark.parametrize("name", COMMANDS)
def test_the_manual_names_every_flag(perron, name):
    manual = (MAIN.parent / "docs" / "commands.md").read_text(encoding="utf-8")
    flags = set(re.findall(r"^  (--[\w-]+)", perron(name, "--help").out, re.MULTILINE))
    assert "--json" in flags
    assert flags <= set(re.findall(r"--[\w-]+", manual))
