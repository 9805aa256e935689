import csv
import json
import socket
import sys

import openpyxl
import pytest

from desk.day.examples import example_path
from desk.studies.days import Days
from storage.station.write import save_station
from tests.feeds import late, message, update
from tests.miniature import connection_station

TEACHING = example_path("teaching")
SIMULATE = "simulate", TEACHING, "--days", 2, "--seed", 3, "--method", "rules", "--jobs", 1


@pytest.fixture
def sweep(perron, tmp_path):
    save_station(tmp_path / "station", connection_station())
    return lambda *options: perron("sweep", tmp_path / "station", "--jobs", 1, *options)


def test_sweep_has_a_row_for_each_delay(sweep):
    rows = sweep("--train", "R424", "--delays", "15:30:5", "--json").json["rows"]
    assert [row["delay_min"] for row in rows] == [15, 20, 25, 30]
    assert [row["connecting"][0]["departure_delay_s"] for row in rows] == [0, 60, 360, 0]
    assert [row["connections_missed"] for row in rows] == [0, 0, 0, 1]


def test_sweep_takes_the_options_of_propose(sweep):
    options = "--train", "R424", "--delays", "0:0:1", "--close", "1=06:00-08:00", "--at", "06:30"
    (row,) = sweep(*options, "--json").json["rows"]
    assert (row["track_changes"], row["cost"]) == (1, 1)


def test_sweep_prints_and_exports_its_table(sweep, tmp_path):
    printed = sweep("--train", "R424", "--delays", "20:25:5", "--export", tmp_path / "sweep.csv")
    assert "R852 late, min" in printed.out
    with (tmp_path / "sweep.csv").open(encoding="utf-8-sig") as file:
        assert [row["R852 delay_min"] for row in csv.DictReader(file)] == ["1.0", "6.0"]


def test_sweep_follows_its_train_and_says_which_hours(sweep):
    options = "--train", "R424", "--delays", "25:25:5"
    (row,) = sweep(*options, "--at", "02:00", "--json").json["rows"]
    assert (row["departure_delay_min"], row["hours"]) == (6, "06:27-08:27")
    assert "Whole day, 06:00–08:00." in sweep(*options).out


def test_rolling_window_holds_its_trains_however_late(perron):
    done = perron(
        "sweep", TEACHING, "--windows", "06:00-08:00", "--late", 150, "--jobs", 1, "--json"
    )
    (row,) = done.json["rows"]
    assert row["window"] == "06:00-09:30"
    assert row["departure_delay_min"] >= 150


def test_sweep_runs_rolling_windows(perron):
    done = perron("sweep", TEACHING, "--windows", "06:00-08:30", "--jobs", 1, "--json")
    assert [row["window"] for row in done.json["rows"]] == ["06:00-08:00", "06:30-08:30"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ((), "either --train or --windows"),
        (("--train", "R42"), "nearest: R424"),
        (("--train", "R424", "--cancel", "R424"), "is cancelled"),
        (("--train", "R424", "--delays", "0:60"), "FIRST:LAST:STEP"),
        (("--train", "R424", "--delays", "0:60:0"), "must rise"),
        (("--train", "R424", "--delays", "60:0:5"), "must rise"),
        (("--train", "R424", "--delays", "0:x:5"), "not a number"),
        (("--train", "R424", "--delays", "0:9999:5"), "longer than a day"),
        (("--train", "R424", "--delays", "0:1000:0.02"), "at most"),
        (("--train", "R424", "--export", "sweep.pdf"), "from the window"),
        (("--windows", "06:00-09:00"), "no two trains"),
    ],
)
def test_sweep_names_what_is_wrong(sweep, options, cause):
    outcome = sweep(*options)
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err


def test_simulate_reports_each_day_and_the_means(perron):
    found = perron(*SIMULATE, "--json").json
    promised = {"cost", "primary_delay_min", "knock_on_delay_min", "track_changes"}
    promised |= {"connections_kept", "connections_missed"}
    assert [promised <= day.keys() for day in found["days"]] == [True, True]
    cost = found["means"]["cost"]
    assert cost["mean"] == pytest.approx(sum(day["cost"] for day in found["days"]) / 2, abs=1e-3)
    assert cost["low"] < cost["mean"] < cost["high"]
    assert len(found["track_use"]) == 5


def test_simulate_prints_a_comparison_and_exports_every_table(perron, tmp_path):
    outcome = perron(*SIMULATE, "--against", "rules", "--export", tmp_path / "days.xlsx")
    assert "Saved by rules against rules, with the same delays: 0.0%" in outcome.out
    book = openpyxl.load_workbook(tmp_path / "days.xlsx")
    assert {cell.data_type for row in book["lateness"]["B2:C3"] for cell in row} == {"n"}
    assert book.sheetnames == [
        "days",
        "means",
        "trains",
        "tracks",
        "track_use",
        "lateness",
        "basis",
    ]


def test_station_with_no_late_trains_costs_nothing(perron, tmp_path):
    save_station(tmp_path, connection_station())
    found = perron("simulate", tmp_path, "--days", 1, "--late-share", 0, "--json").json
    assert [day["cost"] for day in found["days"]] == [0]


def test_interrupted_simulation_resumes(perron, tmp_path, monkeypatch):
    whole, run, asked = perron(*SIMULATE, "--json").json, Days.run, []

    def interrupted_once(study, number):
        asked.append(number)
        if asked == [0, 1]:
            raise KeyboardInterrupt
        return run(study, number)

    monkeypatch.setattr(Days, "run", interrupted_once)
    resumable = *SIMULATE, "--resume", tmp_path / "days.json", "--json"
    stopped = perron(*resumable)
    assert (stopped.status, "Stopped after 1 of 2 runs" in stopped.err) == (1, True)
    assert perron(*resumable).json == whole
    assert asked == [0, 1, 1]


def test_resume_leaves_any_other_file_alone(perron, tmp_path):
    kept, notes = tmp_path / "days.json", tmp_path / "notes.json"
    perron(*SIMULATE, "--resume", kept)
    notes.write_text(json.dumps({"mine": 1}))
    for file, cause in ((kept, "another study"), (notes, "not a saved study")):
        before = file.read_bytes()
        outcome = perron(*SIMULATE, "--seed", 4, "--resume", file)
        assert (outcome.status, cause in outcome.err, file.read_bytes()) == (2, True, before)


@pytest.mark.parametrize(
    "options",
    [("--days", 0), ("--jobs", 0), ("--late-share", 2), ("--mean-delay", "nan"), ("--fit", "none")],
)
def test_simulate_refuses_bad_options(perron, options):
    outcome = perron(*SIMULATE, *options)
    assert (outcome.status, outcome.out) == (2, "")


def test_simulate_fits_its_delays_to_a_capture(perron, tmp_path):
    save_station(tmp_path / "station", connection_station())
    capture = tmp_path / "capture.pb"
    capture.write_bytes(message(update("R424", late(180, stop_id="Miniature"))))
    found = perron("simulate", tmp_path / "station", "--days", 1, "--fit", capture, "--json").json
    assert found["lateness"] == [{"category": "R", "late_percent": 100, "mean_delay_min": 3}]


def test_scheduler_that_does_not_answer_is_named(perron, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("desk.studies.running._CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        outcome = perron(*SIMULATE, "--scheduler", f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
    assert (outcome.status, "No Dask scheduler answers" in outcome.err) == (1, True)


def test_scheduler_without_dask_names_the_extra(perron, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    outcome = perron(*SIMULATE, "--scheduler", "never read")
    assert (outcome.status, "perron[cluster]" in outcome.err) == (1, True)
