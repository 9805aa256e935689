import pytest

from tests.planning import EXAMPLES, write_feed

NORTHBOUND = EXAMPLES / "line-northbound"


def test_the_command_writes_a_repair_that_then_checks_clean(perron, tmp_path):
    assert (
        perron("line", NORTHBOUND, "--check", "--json").json["ideal_conflicts"][0]["kind"]
        == "overtaking"
    )
    assert "Deviation 17 min" in perron("line", NORTHBOUND, "--out", tmp_path / "out").out
    assert perron("line", tmp_path / "out", "--check", "--json").json["ideal_conflicts"] == []
    assert perron("line", tmp_path / "out", "--out", tmp_path / "out").status == 2


def test_the_command_takes_the_planners_alterations(perron):
    def result(*flags):
        return perron("line", NORTHBOUND, "--json", *flags).json

    early = result("--shift", "international=-30")
    assert early["timetable"][-1]["arrival"] == "14:10:00"
    assert result("--cancel", "EC")["cancelled"] == ["EC"]
    assert result("--fix", "Stopping", "--fix", "EC")["status"] == "infeasible"
    assert result("--close", "Göd=6@14:00-14:20")["cancelled"] == ["Stopping", "EC"]
    assert result("--priority", "stopping=9", "--quadratic")["penalty"] > 17
    slowed = result("--cancel", "EC", "--slow", "Göd..Verőce=3")["timetable"]
    assert slowed[8] == {
        "train": "Stopping",
        "station": "Szob",
        "arrival": "15:05:00",
        "departure": "15:06:00",
    }


def test_the_command_gives_lateness_against_the_published_times(perron):
    flags = "line", NORTHBOUND, "--cancel", "EC", "--check"
    assert "slowed by 6 min" in perron(*flags, "--slow", "Göd..Verőce=3").out
    in_all = perron(*flags, "--slow-total", "Göd..Verőce=3", "--json").json
    assert set(in_all["late_min"].values()) == {3}


def test_the_command_closes_a_line_track_and_forbids_leaving_early(perron):
    closed = perron("line", NORTHBOUND, "--close-line", "Göd..Vác@14:00-15:00").out
    assert "Göd – Vác, 14:00–15:00: single-line working" in closed
    assert "early" in perron("line", NORTHBOUND).out
    assert "early" not in perron("line", NORTHBOUND, "--never-early").out


def test_the_command_cuts_a_corridor_from_a_feed(perron, tmp_path):
    feed = write_feed(tmp_path / "feed")
    flags = "--between", "A..D", "--date", "2024-01-02", "--shift", "express=-20", "--json"
    result = perron("line", feed, *flags).json
    assert result["ideal_conflicts"]
    assert (result["status"], result["timetable"][0]["arrival"]) == ("optimal", None)


@pytest.mark.parametrize(
    "flags",
    [
        ("--headway", "-1"),
        ("--flexibility", "nan"),
        ("--shift", "IC=1"),
        ("--slow", "Göd=3"),
        ("--close-line", "Göd..Vác@9"),
    ],
)
def test_a_bad_flag_is_named(perron, flags):
    outcome = perron("line", NORTHBOUND, *flags)
    assert (outcome.status, outcome.out) == (2, "")
    assert outcome.err.startswith(" ".join(flags))


def test_a_check_does_not_call_a_timetable_infeasible_that_can_be_repaired(perron):
    checked = perron("line", NORTHBOUND, "--check").out
    assert "Conflicts in the ideal timetable: 1" in checked
    assert "infeasible" not in checked


def test_flags_for_a_feed_are_asked_for_or_said_to_be_passed_over(perron, tmp_path):
    (feed := tmp_path / "feed.zip").touch()
    refused = perron("line", feed)
    assert (refused.status, "needs --between" in refused.err) == (2, True)
    dated = perron("line", NORTHBOUND, "--check", "--date", "2019-06-04")
    assert (dated.status, "--date is passed over" in dated.err) == (0, True)
