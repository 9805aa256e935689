import re
from pathlib import Path

import pytest

import perron as api
from storage.station.write import save_station
from tests.miniature import at, connection_station

ROOT = Path(__file__).parents[1]


@pytest.fixture
def day(tmp_path):
    save_station(tmp_path, connection_station())
    return api.Day(api.load_station(tmp_path), now="06:30")


def test_documented_example_prints_what_the_page_says(capsys, monkeypatch):
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    code, printed = re.findall(r"```\w+\n(.*?)```", page, re.DOTALL)
    monkeypatch.chdir(ROOT)
    exec(code, {})
    assert capsys.readouterr().out == printed


def test_every_public_name_is_documented():
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert [name for name in api.__all__ if f"`{name}" not in page] == []


def test_connection_is_held_across_the_platform(day):
    day.apply(api.Delay("R424", 25))
    proposal = day.propose()
    # R424 is in at 07:22, and the short transfer takes 4 min.
    assert proposal.trains["R852"].departure == at("07:26")
    assert proposal.connections == {("R424", "R852"): True}


def test_closure_pin_and_cancellation_take_effect(day):
    day.apply(api.Closure("1", "06:00", at("08:00")))
    assert day.propose().trains["R424"].track == "2"
    day.apply(api.Pin("R424", "3"))
    day.apply(api.Cancellation("R852"))
    assert {name: call.track for name, call in day.propose().trains.items()} == {"R424": "3"}


def test_recorded_departure_stands(day):
    day.set_time("07:23")
    day.apply(api.Departure("R852", "07:22"))
    assert day.propose().trains["R852"].departure_delay_s == 120


def test_proposal_with_no_changes_can_be_accepted(day):
    day.accept(day.propose())
    assert day.propose().changes == ()


def test_overtaken_proposal_is_refused(day):
    day.apply(api.Delay("R424", 25))
    proposal = day.propose()
    day.apply(api.Delay("R424", 40))
    with pytest.raises(api.PerronError, match="overtaken"):
        day.accept(proposal)


@pytest.mark.parametrize(
    "event",
    [
        api.Delay("R42", 5),
        api.Delay("R424", float("nan")),
        api.Closure("1", "08:00", "07:00"),
        api.Pin("R424", "9"),
        api.Arrival("R424", "7 o'clock"),
    ],
)
def test_bad_event_is_refused_and_changes_nothing(day, event):
    with pytest.raises(api.InputError):
        day.apply(event)
    assert day.propose().cost == 0


def test_unknown_method_is_refused(day):
    with pytest.raises(api.InputError, match="no method"):
        day.propose(method="engine")
