"""A lower bound on wagon time, which is the area between the wagons that have come and gone.

Two relaxations pull against each other. In each block of time any set of trains may count as
sorted, for a fee on each. Each train may be worked at any time, for the price of its crew, and then
earns those fees. Whatever the fees and prices, no order sends off more wagons than the two are
worth together. So they are moved toward where the two agree.
"""

import math

import numpy as np

from solver.search import Budget
from solver.yard.prices import Blocks, Climb, Floats, paces
from solver.yard.sorted_sets import SortedSets

_STEPS = 80
# Branches kept while the fees move, over all blocks; and at most, for the final proof.
_BRANCHES = 10_000, 600_000


def lower_bound(blocks: Blocks, prices: Floats, budget: Budget) -> int:
    """In wagon half-minutes, starting from these crew prices. It is 0 for lack of time or room."""
    sets, load = SortedSets(blocks), blocks.arrays.load
    if not sets.affordable:
        return 0
    fees = np.where(sets.open, load[:, None], 0.0)
    fee_climb, price_climb = Climb(load.mean() / 7), Climb(load.mean() / 4)
    width, widest = (min(most // blocks.count, 2 ** len(load)) for most in _BRANCHES)
    least = took = np.inf
    for pace in paces(_STEPS, budget, reserve=0.35 * budget.left):
        before = budget.left
        if not (found := sets.best(fees, width, budget)):
            break
        took = before - budget.left
        choices = blocks.choose(fees, prices)
        least = min(least, found.worth + choices.worth)
        fees = fee_climb.step(fees, sets.open * (found.chosen - choices.done), pace)
        prices = price_climb.step(prices, choices.excess, pace)

    # A search that is cut short proves nothing, so each is only as wide as the time left allows.
    earned = blocks.choose(fees, prices).worth
    while took and (wider := min(widest, int(width * min(8, 0.8 * budget.left / took)))) > width:
        before = budget.left
        if not (found := sets.best(fees, wider, budget)):
            break
        width, took, least = wider, before - budget.left, min(least, found.worth + earned)
    return math.floor(blocks.wagon_time(least))
