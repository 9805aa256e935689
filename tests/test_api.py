import datetime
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
    code, printed = re.findall(r"```(?:python|text)\n(.*?)```", page, re.DOTALL)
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
    assert proposal.connections == (
        api.Connection(feeder="R424", connecting="R852", kept=True, hold_s=360),
    )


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
        api.Pin("R424", None),
        api.Delay(None, 5),
        api.Arrival("R424", "06:57"),
        api.Departure("R852", "07:20"),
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


def test_track_may_be_given_as_a_number(day):
    day.apply(api.Pin("R424", 3))
    assert day.propose().trains["R424"].track == "3"


def test_arrival_on_another_track_stands(day):
    day.set_time("06:58")
    day.apply(api.Arrival("R424", "06:57", track="2"))
    assert day.propose().trains["R424"].track == "2"


@pytest.mark.parametrize(
    ("event", "cause"),
    [
        (api.Delay("R424", 10), "past the signal"),
        (api.Cancellation("R424"), "past the signal"),
        (api.Pin("R424", "2"), "past the signal"),
        (api.Departure("R424", "06:50"), "before it arrives"),
    ],
)
def test_event_that_an_arrival_rules_out_is_refused(day, event, cause):
    day.set_time("06:58")
    day.apply(api.Arrival("R424", "06:57"))
    with pytest.raises(api.InputError, match=cause):
        day.apply(event)


def test_arrival_against_a_pin_is_refused(day):
    day.apply(api.Pin("R424", "3"))
    day.set_time("06:58")
    with pytest.raises(api.InputError, match="withdraw the pin"):
        day.apply(api.Arrival("R424", "06:57", track="2"))
    day.withdraw(api.Pin("R424", "3"))
    day.apply(api.Arrival("R424", "06:57", track="2"))
    assert day.propose().trains["R424"].track == "2"


def test_delay_does_not_bring_back_a_cancelled_train(day):
    day.apply(api.Cancellation("R424"))
    with pytest.raises(api.InputError, match="cancelled"):
        day.apply(api.Delay("R424", 5))


@pytest.mark.parametrize(
    "event", [api.Cancellation("R424"), api.Closure("1", "06:00", "08:00"), api.Pin("R424", "2")]
)
def test_withdrawn_event_binds_no_more(day, event):
    day.apply(event)
    day.withdraw(event)
    day.apply(api.Closure("2", "06:00", "08:00"))
    assert day.propose().trains["R424"].track == "1"
    with pytest.raises(api.InputError, match="not in force"):
        day.withdraw(event)


def test_repeatable_proposals_are_equal_and_name_their_routes():
    station = api.load_station(ROOT / "resources" / "stations" / "teaching")
    day = api.Day(station, now="07:36")
    day.apply(api.Delay("Os3002", 22))
    proposal = day.propose(repeatable=True)
    assert proposal == day.propose(repeatable=True)
    assert proposal.bound == proposal.cost
    assert proposal.trains["Os3002"].route_out == ("W3", "W1")


def test_only_what_is_due_is_accepted_and_the_rest_later():
    day = api.Day(api.load_station(ROOT / "resources" / "stations" / "teaching"), now="07:00")
    day.apply(api.Delay("Os3002", 22))
    (card,) = (proposal := day.propose()).cards
    assert (card.trains, card.due) == (("Os3002",), False)
    day.accept(proposal, due_only=True)
    day.set_time(card.decide_by)
    proposal = day.propose()
    assert [each.due for each in proposal.cards] == [True]
    day.accept(proposal, due_only=True)
    assert day.propose().changes == ()


@pytest.mark.parametrize(
    "never_given",
    [
        api.Link("Os7001", "Os7000"),
        api.ForbiddenLink("Os7001"),
        api.Reserve("Os7001", "Spare"),
        api.Staging("Os7001", "06:10"),
        api.Sharing("Os7001", "IC501"),
        api.ShortTurn("Os7000", "Os7001"),
    ],
)
def test_withdrawing_an_order_that_was_never_given_lifts_no_other(never_given):
    day = api.Day(api.load_station("teaching"), now="05:00")
    day.apply(pin := api.Pin("Os7001", "5"))
    with pytest.raises(api.InputError, match="not in force"):
        day.withdraw(never_given)
    day.withdraw(pin)


@pytest.mark.parametrize(
    "order",
    [
        api.Link("Os7001", "Os7000"),
        api.ForbiddenLink("Os7001"),
        api.ForbiddenLink("Os7001", "Os7000"),
        api.Reserve("Os7001", "Spare"),
        api.ShortTurn("Os7000", "Os7001"),
        api.Staging("Os7000", "06:10"),
        api.EndHere("IC501"),
        api.StartHere("IC501"),
    ],
)
def test_order_on_stock_is_withdrawn_once(order):
    day = api.Day(api.load_station("teaching"), now="05:00")
    day.apply(order)
    day.withdraw(order)
    with pytest.raises(api.InputError, match="not in force"):
        day.withdraw(order)


@pytest.mark.parametrize(
    "turn", [api.ShortTurn("IC501", "Os7001"), api.ShortTurn("Os7000", "R801")]
)
def test_withdrawn_turn_gives_every_train_its_own_stock_back(turn):
    day = api.Day(api.load_station("teaching"), now="05:00")
    before = day.propose(method="rules").trains
    day.apply(turn)
    day.withdraw(turn)
    after = day.propose(method="rules").trains
    assert after["Os7001"].formed_from == ("Os7000",)
    assert {n: (c.arrival, c.departure, c.stock) for n, c in after.items()} == {
        n: (c.arrival, c.departure, c.stock) for n, c in before.items()
    }


def test_train_that_ends_here_is_not_restored_by_withdrawing_its_start():
    day = api.Day(api.load_station("teaching"), now="05:00")
    day.apply(api.EndHere("IC501"))
    with pytest.raises(api.InputError, match="not in force"):
        day.withdraw(api.StartHere("IC501"))


def test_time_may_be_one_of_pythons(day):
    day.set_time(datetime.time(6, 45))
    assert day.now == at("06:45")
