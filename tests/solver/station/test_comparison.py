from dataclasses import replace

import pytest

from benchmarks.methods import contest, disruption, exceptions
from desk.day.examples import example_station


@pytest.mark.parametrize("seed", range(12))
def test_optimise_costs_no_more_than_either_published_method(seed):
    day = disruption(example_station("teaching"), seed, most_late=4)
    results = contest(replace(day, horizon=6 * 3600))
    assert list(exceptions(results)) == []
    assert not any(advice.evaluation.conflicts for advice in results.values())
