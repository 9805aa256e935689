import sys
from random import Random

import pytest

from benchmarks.kills import kill_deciding, kill_restoring, kill_upgrading

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it starts its victims by forking")


def test_no_confirmed_decision_is_lost_to_a_kill():
    tally = kill_deciding(10, Random(1))
    assert (tally.lost, tally.damaged) == (0, 0)
    assert tally.confirmed >= tally.kills == 10


@pytest.mark.parametrize("kill", [kill_upgrading, kill_restoring])
def test_a_file_and_its_backups_outlast_a_kill(kill):
    tally = kill(5, Random(1))
    assert (tally.kills, tally.lost, tally.damaged) == (5, 0, 0)
