"""format-2.db holds two invented days, with every kind of event that format 1 lacks.

Never write it again: when the format changes, add a fixture of the new one beside it.
"""

import shutil
from contextlib import closing
from pathlib import Path

import pytest

from desk.day.desk import Desk
from railway.clock import FURTHER_NOTICE
from storage.database.store import Store
from tests.miniature import at

NEW_EVENTS = {
    "CarriedOver", "CutShort", "FeedTaken", "LookedAhead", "Noted", "PastKept", "RunsThrough",
    "Ticked", "TypedKept",
}  # fmt: skip


@pytest.fixture
def days(tmp_path):
    copy = shutil.copy(Path(__file__).with_name("format-2.db"), tmp_path)
    with closing(Store(Path(copy))) as store:
        yield [Desk.open(store, day.id) for day in store.days()]


def test_every_new_event_is_read(days):
    events = [entry.event for desk in days for entry in desk.log.entries]
    assert {type(event).__name__ for event in events} >= NEW_EVENTS
    assert all(event.describe() for event in events)


def test_the_first_day_is_as_it_was_left(days):
    desk = days[0]
    calls = desk.evaluation.calls
    formed = {name: calls[name].stock.formed_from[name] for name in ("OutA", "OutB", "Down")}
    assert formed == {"OutA": ("InB",), "OutB": ("InA",), "Down": ("Up",)}
    assert (calls["InC"].stock.state, calls["InC"].leaving.way.line) == ("idle", "S")
    assert (calls["Slow"].to_line, calls["Slow"].departure) == ("East 2", at("07:55"))
    assert calls["Early (+1d)"].departure == at("24:32")
    assert "OutA: form from InB" in map(str, desk.proposals[0].changes[0].steps)


def test_the_second_day_has_what_the_first_left_unfinished(days):
    desk = days[1]
    assert desk.evaluation.calls["InC (-1d)"].leaving.way.line == "S"
    assert [(each.resource, each.end) for each in desk.situation.closures] == [
        ("3", FURTHER_NOTICE)
    ]
