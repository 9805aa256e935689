"""What a day's orders cost when they were given, at the prices of the desk.

The judge of a whole day sees only where each train ended up. It knows nothing of a change of mind,
nor of how late the passengers were told.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from desk.day.log import Entry
from desk.day.rulings import Accepted, Overridden
from railway.judging.cost import change_price, line_price, track_prices
from railway.running.diversion import line_taken
from railway.running.expectation import Expectation
from railway.running.outlook import Outlook
from railway.running.situation import Situation


@dataclass(frozen=True)
class Ledger:
    """By train: how often it was sent to another track, and what it paid beyond the final plan."""

    moves: Counter[str] = field(default_factory=Counter)
    surcharges: Counter[str] = field(default_factory=Counter)

    @classmethod
    def of(cls, start: Situation, entries: Iterable[Entry]) -> "Ledger":
        """Each order of a log is priced as things stood when it was given."""
        ledger, before = cls(), start
        for entry in entries:
            event, before = entry.event, replace(before, now=entry.clock)
            after = event.apply(before)
            if isinstance(event, Accepted | Overridden):
                fixed = event.fixed if isinstance(event, Overridden) else {}
                trains = [*event.amendment.choices, *fixed]
                ledger._enter(Outlook(before, trains), Outlook(after, trains))
            before = after
        return ledger

    @property
    def surcharge(self) -> int:
        """The price of all changes of mind and short notice. Two small moves earn no refund."""
        return (+self.surcharges).total()

    def _enter(self, before: Outlook, after: Outlook) -> None:
        for name, was in before.expected.items():
            if now := after.expected.get(name):
                self._enter_track(before, was, after.track(now.stock, after.situation.agreed))
                self._enter_lines(before.situation, after.situation, was)

    def _enter_track(self, before: Outlook, was: Expectation, new: str) -> None:
        train, agreed = was.train, before.situation.agreed
        old = before.track(was.stock, agreed)
        # A train that has had no track is not moved by being given one.
        if new != old and (train.track or agreed.choice(train.name).track):
            (price,) = track_prices(before, was, old, [new])
            self.moves[train.name] += 1
            self.surcharges[train.name] += price - change_price(
                before.station, train, train.track, new
            )

    def _enter_lines(self, before: Situation, after: Situation, was: Expectation) -> None:
        for leg in (leg for leg in was.stock.legs if leg.name == was.train.name):
            planned = leg.way.line
            old, new = (line_taken(each, each.agreed, leg) for each in (before, after))
            paid, seen = (line_price(before.station, planned, by, new) for by in (old, planned))
            self.surcharges[leg.name] += paid - seen
