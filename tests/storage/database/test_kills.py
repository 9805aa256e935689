import sys

import pytest

from benchmarks.kills import kill_repeatedly


@pytest.mark.skipif(sys.platform == "win32", reason="it starts its victims by forking")
def test_no_confirmed_decision_is_lost_to_a_kill(tmp_path):
    tally = kill_repeatedly(tmp_path / "stations.db", kills_during_writes=8)
    assert (tally.lost, tally.damaged) == (0, 0)
    assert tally.confirmed >= tally.kills >= 8
