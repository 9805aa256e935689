"""`check` and `propose` as scripts see them."""

import pytest

from desk.day.examples import example_path
from storage.station.write import save_station
from tests.miniature import connection_station, station, train

TRAIN_KEYS = {
    "train", "track", "planned_track", "arrival", "departure", "occupied_from", "occupied_until",
    "signal_wait_s", "departure_delay_s",
}  # fmt: skip


@pytest.fixture
def pair(tmp_path):
    """6 min late, A holds track 1 from 08:04 to 08:13. B wants it from 08:10."""
    both = train("A", "08:00", "08:05", "1"), train("B", "08:12", "08:15", "1")
    save_station(tmp_path / "pair", station(*both, tracks=2))
    return tmp_path / "pair"


@pytest.fixture
def connection(tmp_path):
    save_station(tmp_path / "connection.xlsx", connection_station())
    return tmp_path / "connection.xlsx"


def tracks(result):
    return {row["train"]: row["track"] for row in result["trains"]}


def test_check_reports_conflicts_and_that_is_a_job_done(perron, pair):
    result = perron("check", pair, "--delay", "A=6", "--json").json
    assert result["cost"] == 6
    assert result["conflicts"] == [
        {
            "kind": "track", "trains": ["A", "B"], "resource": "1",
            "from": "08:10:00", "until": "08:13:00", "class": "C2",
        }
    ]  # fmt: skip
    assert {key: result["trains"][0][key] for key in TRAIN_KEYS} == {
        "train": "A", "track": "1", "planned_track": "1", "arrival": "08:06:00",
        "departure": "08:11:00", "occupied_from": "08:04:00", "occupied_until": "08:13:00",
        "signal_wait_s": 0, "departure_delay_s": 360,
    }  # fmt: skip


def test_times_that_a_train_lacks_are_null_and_holds_are_seconds(perron, connection):
    result = perron("check", connection, "--delay", "R424=25", "--json").json
    feeder, connecting = result["trains"]
    assert (feeder["departure"], connecting["arrival"]) == (None, None)
    assert result["connections"] == [
        {"feeder": "R424", "connecting": "R852", "kept": True, "hold_s": 600, "due": True}
    ]


@pytest.mark.parametrize(
    ("method", "status", "bound"),
    [("optimise", "optimal", 7), ("published", "optimal", None), ("rules", "feasible", None)],
)
def test_each_method_proposes_a_conflict_free_plan(perron, pair, method, status, bound):
    result = perron("propose", pair, "--delay", "A=6", "--method", method, "--json").json
    assert (result["status"], result["bound"], result["cost"]) == (status, bound, 7)
    assert result["conflicts"] == []
    assert result["seconds"] > 0
    assert all(row.keys() >= TRAIN_KEYS for row in result["trains"])


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (("--pin", "A=1"), {"A": "1", "B": "2"}),
        (("--pin", "B=1"), {"A": "2", "B": "1"}),
        (("--at", "08:05"), {"A": "1", "B": "2"}),
        (("--cancel", "B"), {"A": "1"}),
        (("--close", "2=08:00-09:00"), {"A": "1", "B": "1"}),
        (("--at", "07:00", "--horizon", "30"), {}),
    ],
)
def test_options_shape_the_proposal(perron, pair, options, expected):
    assert tracks(perron("propose", pair, "--delay", "A=6", *options, "--json").json) == expected


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (("--delay", "AA=5"), "there is no train AA"),
        (("--delay", "A=soon"), "--delay A=soon"),
        (("--pin", "A=9"), "there is no track 9"),
        (("--pin", "A=1", "--pin", "A=2"), "already pinned"),
        (("--pin", "A=2", "--at", "08:01"), "past the signal"),
        (("--close", "1=08:00"), "HH:MM-HH:MM"),
        (("--method", "magic"), "magic"),
        (("--explain", "Z"), "there is no train Z"),
        (("--explain", "A", "--cancel", "A"), "A is cancelled"),
    ],
)
def test_bad_input_ends_with_status_2_and_nothing_on_standard_output(
    perron, pair, options, complaint
):
    outcome = perron("propose", pair, *options, "--json")
    assert (outcome.status, outcome.out) == (2, "")
    assert complaint in outcome.err


def test_a_missing_station_is_bad_input(perron, tmp_path):
    assert perron("check", tmp_path / "nowhere").status == 2


def test_a_person_is_told_what_to_do_and_why(perron, connection):
    out = perron("propose", connection, "--delay", "R424=25", "--pin", "R852=4").out
    assert "R424: track 1 → 3" in out
    assert "shorten the hold by 4 min" in out


def test_explain_ranks_every_track_against_the_proposal(perron, connection):
    arguments = "propose", connection, "--delay", "R424=25", "--pin", "R852=4", "--explain", "R424"
    ranking = perron(*arguments, "--json").json["rankings"]["R424"]
    # Its own track saves the change of 1.75 and costs 4 min more of holding.
    assert [(row["track"], row["extra_cost"]) for row in ranking[:2]] == [("3", 0), ("1", 2.25)]
    assert ranking[0]["criteria"] == {"A": 1, "B": 1, "C": 1, "D": 0.5}
    assert "Tracks for R424" in perron(*arguments).out


def test_published_warns_of_a_throat_on_standard_error(perron):
    outcome = perron("propose", example_path("teaching"), "--method", "published", "--json")
    assert "no throat" in outcome.err
    assert outcome.json["conflicts"] == []


def test_a_conflict_at_the_edge_lists_both_its_trains(perron, pair):
    result = perron("check", pair, "--delay", "A=6", "--at", "07:50", "--horizon", "15", "--json")
    assert result.json["conflicts"][0]["trains"] == ["A", "B"]
    assert [(row["train"], row["cost"]) for row in result.json["trains"]] == [("A", 6), ("B", 0)]


def test_a_train_beyond_the_window_costs_only_what_the_plan_adds(perron, pair):
    # B, 1 min late of itself, wants the track from 08:11 and waits 2 min more.
    late = "--delay", "A=6", "--delay", "B=1", "--pin", "B=1", "--at", "08:05", "--horizon", "1"
    result = perron("propose", pair, *late, "--json").json
    assert [(row["departure_delay_s"], row["cost"]) for row in result["trains"]] == [
        (360, 6),
        (180, 4),
    ]
    assert result["cost"] == 10


def test_check_counts_a_conflict_that_no_plan_can_clear(perron, pair):
    options = pair, "--close", "1=08:03-08:06", "--at", "08:01", "--json"
    checked, proposed = (perron(command, *options).json for command in ("check", "propose"))
    assert [conflict["kind"] for conflict in checked["conflicts"]] == ["closure"]
    assert checked["conflicts"] == checked["unavoidable"] == proposed["unavoidable"]
    assert proposed["conflicts"] == []


def test_doing_nothing_includes_waiting_the_conflicts_out(perron, pair):
    # B would stand 3 min at the signal, and leave 3 min late.
    out = perron("propose", pair, "--delay", "A=6").out
    assert "nothing: conflicts 1 (waited out), departure delay 9.0 min, cost 12.00 min" in out
    assert "cost at least 6.00 min" in perron("check", pair, "--delay", "A=6").out


def test_a_time_before_the_first_train_is_warned_of(perron, tmp_path):
    trains = train("A", "08:00", "08:05", "1"), train("B", "24:20", "24:25", "1")
    save_station(tmp_path / "night", station(*trains, tracks=1))
    outcome = perron("check", tmp_path / "night", "--at", "00:10", "--json")
    assert outcome.json["trains"] == []
    assert "After midnight, write 24:10" in outcome.err


@pytest.mark.parametrize(("now", "due"), [("07:00", False), ("07:24", True)])
def test_a_change_says_by_when_it_must_be_decided(perron, now, due):
    late = "--delay", "Os3002=22", "--at", now
    answer = perron("propose", example_path("teaching"), *late, "--json")
    (change,) = answer.json["changes"]
    assert (change["decide_by"], change["due"], len(change["decisions"])) == ("07:27:00", due, 1)
    assert change["steps"] == change["decisions"] + change["consequences"]
