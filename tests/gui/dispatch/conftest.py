import pytest

from desk.day.events import DelayReported
from gui.dispatch.workspace import DispatchWorkspace
from tests.gui.driving import two_pairs


@pytest.fixture
def board_at(shift, open_day, show):
    """The Dispatch workspace at a station. It proposes only when asked."""

    def made(station, clock="07:50", late=None):
        desk = open_day(station, clock)
        for train, minutes in (late or {}).items():
            desk.record(DelayReported(train, minutes * 60))
        board = DispatchWorkspace(shift)
        board.automatic.setChecked(False)
        show(board).setFocus()
        return board

    return made


@pytest.fixture
def board(board_at):
    return board_at(two_pairs())


@pytest.fixture
def troubled(board_at):
    """Two conflicts that have nothing to do with each other."""
    return board_at(two_pairs(), late={"IC 1": 10, "IC 3": 10})
