import pytest

from gui.capacity.workspace import CapacityWorkspace
from gui.line.workspace import LineWorkspace
from gui.yard.workspace import YardWorkspace
from tests.gui.driving import PATIENCE_MS
from tests.planning import EXAMPLES


@pytest.fixture
def opened(show, shift):
    def workspace(kind, example=None):
        page = show(kind(shift))
        page.seconds = 120
        if example:
            page.planning.start_from(EXAMPLES / example)
        return page

    return workspace


@pytest.fixture
def line(opened):
    return opened(LineWorkspace, "line-northbound")


@pytest.fixture
def yard(opened):
    return opened(YardWorkspace, "yard")


@pytest.fixture
def capacity(opened, solved):
    page = opened(CapacityWorkspace)
    page.propose.trigger()
    return solved(page)


@pytest.fixture
def solved(qtbot):
    def wait(page):
        qtbot.waitUntil(lambda: not page.worker.busy, timeout=PATIENCE_MS)
        return page

    return wait
