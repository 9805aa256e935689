"""Every reader makes of a spoilt input either something that works or a clear error."""

import sys

import pytest

if sys.platform == "win32":
    pytest.skip("the fuzzer's caps need POSIX", allow_module_level=True)

from benchmarks.fuzz import TARGETS, fuzz


@pytest.mark.parametrize("target", TARGETS)
def test_spoilt_inputs(target):
    tally = fuzz(target, 0, range(25))
    assert not tally.faults
    assert tally.read > 0


def test_a_fault_is_counted_as_one(monkeypatch):
    monkeypatch.setitem(TARGETS, "cif", lambda *_: {}["key"])
    assert list(fuzz("cif", 0, range(2)).faults.values()) == [[0, 1]]
