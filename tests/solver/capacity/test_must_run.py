import random
from itertools import combinations

import pytest

from railway.capacity.model import Bottleneck, Service
from railway.capacity.stem import distance
from solver.capacity.stem import share_out
from solver.search import Limits


@pytest.mark.parametrize("seed", range(16))
def test_ideals_and_d_are_those_of_every_choice_with_the_services_that_must_run(seed):
    chance, ranges = random.Random(seed), {"riders": (0, 9), "cost": (-9, 0), "mixed": (-4, 6)}
    services = tuple(
        Service(name, chance.randint(3, 12), {c: chance.randint(*r) for c, r in ranges.items()},
                must_run=name == "A" or chance.random() < 0.2)
        for name in "ABCDEF"
    )  # fmt: skip
    made = Bottleneck(services, tuple(ranges), budget=chance.randint(10, 35))
    choices = (choice for size in range(7) for choice in combinations("ABCDEF", size))
    allowed = [c for c in choices if made.fits(c) and {*made.must_run} <= {*c}]
    answer = share_out(made, Limits(120))
    assert answer.status == ("optimal" if allowed else "infeasible")
    if allowed:
        found, values = answer.plan, [*map(made.values, allowed)]
        assert {found.selected, *found.ties} <= {*allowed}
        assert found.ideal == {name: max(each[name] for each in values) for name in ranges}
        assert min(found.weights.values()) >= 0
        assert found.d == pytest.approx(
            min(distance(found.weights, found.ideal, v) for v in values)
        )
