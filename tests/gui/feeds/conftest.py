from functools import partial
from types import SimpleNamespace

import pytest

from desk.day.live import LiveRunning
from gui.feeds import live_controls
from tests.feeds import instant


@pytest.fixture
def wall(monkeypatch):
    """The wall clock that live running follows."""
    wall = SimpleNamespace(time=instant("07:00"))
    monkeypatch.setattr(
        live_controls, "LiveRunning", partial(LiveRunning, wall_clock=lambda: wall.time)
    )
    return wall
