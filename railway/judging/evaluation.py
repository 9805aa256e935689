"""The judge's verdict on one plan."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from railway.judging.conflicts import Conflict
from railway.judging.cost import PER_MINUTE
from railway.running.moves import Call, Shunting, Transfer, shunts
from railway.running.plan import Plan


class Rank(NamedTuple):
    """Lower is better: no saving makes up for a conflict, nor for a train that cannot run."""

    conflicts: int
    # The trains with no way, and the departures with no stock.
    unable: int
    # With that of the due connections given up.
    price: int


@dataclass(frozen=True)
class Evaluation:
    """A plan with its forecast, its conflicts and its price."""

    plan: Plan
    # Every train of the day that runs, and every connection between them.
    calls: Mapping[str, Call]
    transfers: tuple[Transfer, ...]
    # The conflicts that a plan for the window must clear.
    conflicts: tuple[Conflict, ...]
    # Those between trains beyond the window, and those that can no longer be undone.
    later_conflicts: tuple[Conflict, ...]
    committed_conflicts: tuple[Conflict, ...]
    # The price of each train in the window, and of what the plan adds to trains beyond it.
    prices: Mapping[str, int]
    # The delay that those trains beyond the window would have had anyway. It is not priced.
    unpriced_delay: int
    # The price of the due connections given up. It counts in the rank, and not in the cost.
    lost_connections_price: int
    # One for each train of the window that has no way until further notice. Its delay has no price.
    strandings: tuple[Conflict, ...]
    # The trains of the whole day that cannot even come. They run, but have no call.
    kept_out: frozenset[str]
    # One for each departure of the whole day that has no stock. It keeps its slot.
    shortages: tuple[Conflict, ...]

    @cached_property
    def price(self) -> int:
        return sum(self.prices.values())

    @property
    def cost(self) -> float:
        """The price in minutes."""
        return self.price / PER_MINUTE

    @property
    def departure_delay(self) -> int:
        """In seconds, over the same trains as the price."""
        return sum(call.departure_delay for call in self.window_calls) - self.unpriced_delay

    @property
    def given_up(self) -> int:
        """How many due connections are not kept."""
        return sum(transfer.given_up for transfer in self.transfers)

    @property
    def rank(self) -> Rank:
        """What plans are compared by."""
        price = self.price + self.lost_connections_price
        return Rank(len(self.conflicts), len(self.strandings) + len(self.shortages), price)

    @property
    def window_calls(self) -> list[Call]:
        return [self.calls[name] for name in self.prices]

    @property
    def window_shortages(self) -> tuple[Conflict, ...]:
        return tuple(each for each in self.shortages if each.trains[0] in self.prices)

    @property
    def to_resolve(self) -> tuple[Conflict, ...]:
        """What a dispatcher counts as conflicts: missing stock is one."""
        return *self.conflicts, *self.window_shortages

    @property
    def late_turnrounds(self) -> frozenset[str]:
        """The window's departures that are formed from an arrival, and are yet to leave late."""
        return frozenset(call.train.name for call in self.window_calls if call.is_late_turnround)

    @property
    def window_shunts(self) -> list[Shunting]:
        """Those of the window's stock, the earliest first."""
        ours = (each for each in shunts(self.calls) if self.prices.keys() & each.trains)
        return sorted(ours, key=lambda shunt: shunt.start)

    def formed_by(self, arrival: str) -> list[str]:
        """The departures that an arrival's stock is to work, after a shunt or not."""
        stock = self.calls[arrival].stock
        if stock.shunt and stock.shunt.partner:
            stock = self.calls[stock.shunt.partner].stock
        return [name for name, own in stock.formed_from.items() if arrival in own]

    def first_stay(self, train: str) -> Call:
        """The call of the first train that brings a train's stock, before any shunt."""
        stock = self.calls[train].stock
        before = stock.shunt and not stock.shunt.way.outbound and stock.shunt.partner
        return self.calls[before or stock.name]

    @property
    def window_transfers(self) -> list[Transfer]:
        return [each for each in self.transfers if each.connection.connecting in self.prices]
