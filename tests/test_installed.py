"""What Perron must do away from its checkout: by name, beside other code, and in a bundle."""

import io
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import perron as api
from bundle.start import child_process
from cli.app import run
from cli.output import say, tolerate_any_console
from storage.places import examples
from storage.station.write import save_station
from tests.miniature import connection_station

ROOT = Path(__file__).parents[1]


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def python(code):
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-c", code]
    return subprocess.run(command, capture_output=True, text=True, env=environment)


def test_the_readmes_commands_work_as_typed(perron):
    typed = re.findall(
        r"^perron (\w[^#\n]*)", (ROOT / "README.md").read_text("utf-8"), re.MULTILINE
    )
    assert typed
    for line in typed:
        assert perron(*shlex.split(line), "--time-limit", "0.2").status == 0, line


@pytest.mark.parametrize(
    "arguments",
    [
        ("check", "teaching"),
        ("check", "resources/stations/teaching"),
        ("capacity", "plzen-zatec"),
        ("yard", "night", "--time-limit", "0.1"),
        ("line", "budapest-szob", "--time-limit", "0.1"),
    ],
)
def test_examples_work_by_name(perron, arguments):
    assert perron(*arguments, "--json").json


def test_the_window_and_the_api_take_a_name():
    asked = []
    assert run(["teaching"], lambda station, _: asked.append(station) or 0) == 0
    assert asked == [examples()["teaching"]]
    assert "IC502" in api.load_station("teaching").trains


def test_a_path_that_exists_comes_before_the_example(tmp_path):
    save_station(tmp_path / "teaching", connection_station())
    assert "IC502" not in api.load_station("teaching").trains
    with pytest.raises(api.InputError):
        api.load_station("mine/praha")


def test_nothing_is_written_into_an_example(perron, tmp_path):
    (tmp_path / "record.csv").write_text("train,planned,heard,delay_min\n")
    assert perron("fit", "record.csv", "--out", "praha").err.startswith("praha")


@pytest.mark.parametrize(
    ("file", "culprit"), [("solver.py", "solver.py"), ("storage/__init__.py", "storage")]
)
def test_a_programs_own_module_is_named(tmp_path, file, culprit):
    (tmp_path / file).parent.mkdir(exist_ok=True)
    (tmp_path / file).touch()
    assert f"ImportError: {tmp_path / culprit} is in the way" in python("import perron").stderr


def test_a_folder_of_data_is_not_in_the_way_and_the_start_loads_no_solver(tmp_path):
    (tmp_path / "storage").mkdir()
    done = python(
        "import sys, perron, cli.app; cli.app.run(['--help']);"
        " print({'numba', 'llvmlite', 'ortools', 'PySide6'} & set(sys.modules))"
    )
    assert done.stdout.endswith("set()\n"), done.stderr


@pytest.mark.parametrize(
    ("chosen", "printed"),
    [
        ("", "Łódź, Děčín → Київ".encode()),
        ("cp1252", "Lódz, Decín -> \\u041a\\u0438\\u0457\\u0432".encode("cp1252")),
    ],
)
def test_no_name_is_lost_in_a_windows_code_page(monkeypatch, chosen, printed):
    monkeypatch.setenv("PYTHONIOENCODING", chosen)
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(pipe := io.BytesIO(), "cp1252"))
    tolerate_any_console()
    say("Łódź, Děčín → Київ")
    sys.stdout.flush()
    assert pipe.getvalue().strip() == printed


def test_with_no_console_a_job_is_done_and_an_error_is_told(monkeypatch):
    told = []
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert run(["check", "teaching"], tell=told.append) == 0
    assert run(["prha"], tell=told.append) == 2
    sys.stdout.close()
    sys.stderr.close()
    (error,) = told
    assert "praha" in str(error)


def test_the_bundle_stands_in_for_python_only_for_its_own_processes():
    tracker = "from joblib.externals.loky.backend.resource_tracker import main; main(7, False)"
    assert child_process(["-B", "-S", "-I", "-c", tracker])
    assert child_process(["-m", "joblib.externals.loky.backend.popen_loky_posix", "--pipe", "7"])
    for arguments in ([], ["-h"], ["propose", "praha"], ["-c", "print(1)"], ["-m", "this"]):
        assert child_process(arguments) is None
