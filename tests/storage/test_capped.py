"""Each file past a limit is refused by a command that has little memory and CPU time."""

import gzip
import subprocess
import sys
from pathlib import Path

import pytest

from storage import limits
from tests.formats import DATE, cif, schedule
from tests.full_tables import LINE, STATION, write
from tests.maps import NAME, through_station

CAPPED = """
import resource, sys
from cli.app import run
resource.setrlimit(resource.RLIMIT_DATA, (700_000_000, 700_000_000))
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
sys.exit(run(sys.argv[1:]))
"""

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")


@pytest.fixture
def refusal(tmp_path):
    def told(*arguments, data=b""):
        (tmp_path / "given").write_bytes(data)
        root = Path(__file__).parents[2]
        environment = {"OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": root, "PERRON_HOME": tmp_path}
        command = [sys.executable, "-c", CAPPED, *map(str, arguments)]
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 2, done.stderr
        return done.stderr

    return told


def test_a_group_of_endless_lines(refusal, tmp_path):
    lines = STATION["lines"] + "".join(f"L{n},left,Západ,,,\n" for n in range(20_000))
    told = refusal("check", write(tmp_path / "station", {**STATION, "lines": lines}))
    assert f"column group: the group has more than the limit of {limits.LINES_IN_A_GROUP}" in told


def test_a_small_map_with_endless_track(refusal):
    sketch = through_station()
    sketch.rail(*[(2900 * (-1) ** n, 100 + n) for n in range(2000)])
    told = refusal("import-layout", "given", "--station", NAME, "--out", "out", data=sketch.json)
    assert "limit of 2000 km of track" in told


def test_a_map_that_unpacks_past_the_limit(refusal):
    data = gzip.compress(b" " * limits.MEGABYTE) * 2_000
    told = refusal("import-layout", "given", "--station", NAME, "--out", "out", data=data)
    assert "unpacks to more than the limit of 50 MB" in told


def test_a_crowd_of_trains_in_cif(refusal):
    calls = "WEST 0750", "MIDTOWN 0800/0801 1", "EAST 0900"
    data = cif(*(schedule(f"{n:06}", f"{n:04}", *calls) for n in range(2000))).encode()
    told = refusal("import", "given", "--station", "MTC", "--date", DATE, "--out", "out", data=data)
    assert "limit of 30 trains" in told


def test_plans_nested_without_end(refusal):
    data = b"<timetable>" + b"<a>" * 5_000_000
    assert "limit of 50 levels" in refusal("import", "given", "--out", "out", data=data)


def test_a_siri_journey_without_end(refusal, tmp_path):
    data = b"<Siri><EstimatedVehicleJourney>" + b"<a/>" * 5_000_000
    told = refusal("check", write(tmp_path / "station", STATION), "--realtime", "given", data=data)
    assert "100000 elements" in told


def test_a_record_with_one_endless_cell(refusal, tmp_path):
    header = gzip.compress(b"train,planned,heard,delay_min\n")
    data = header + gzip.compress(b"x" * limits.MEGABYTE) * 2_000
    told = refusal("fit", "given", "--out", write(tmp_path / "station", STATION), data=data)
    assert "row 2: a cell is longer than the limit" in told


def test_a_line_with_endless_freight(refusal, tmp_path):
    freight = LINE["freight"] + "".join(f"F{n},Ústí,Cíl,09:00,60,\n" for n in range(49_000))
    told = refusal("line", write(tmp_path / "line", {**LINE, "freight": freight}), "--check")
    assert f"limit of {limits.LINE_WORKS} rows" in told
