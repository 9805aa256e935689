"""One way through an exercise, and what was lost on it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from desk.day.desk import Desk
from desk.day.log import Entry
from desk.simulation.outcome import Outcome, alone, judge_of_whole_day
from railway.clock import MINUTE
from railway.judging.cost import PER_MINUTE, unhindered_price
from railway.judging.judge import Judge
from railway.running.moves import Transfer
from railway.running.situation import Situation


@dataclass(frozen=True)
class Performance:
    """The empty station, and all that happened in it."""

    start: Situation
    entries: Sequence[Entry]

    def situation_at(self, time: int) -> Situation:
        """What was known, and had been decided, by then."""
        known = (entry for entry in self.entries if (entry.clock or 0) <= time)
        return Desk(self.start).situation_after(known, time)

    @cached_property
    def judge(self) -> Judge:
        return judge_of_whole_day(Desk(self.start).situation_after(self.entries, None))

    @cached_property
    def outcome(self) -> Outcome:
        return Outcome.of(self.judge)

    @cached_property
    def losses(self) -> dict[str, float]:
        """Each train's minutes: its cost, and the wait for the next service for a last resort."""
        station, prices = self.judge.station, Counter(self.judge.in_force.prices)
        for name, expectation in alone(self.judge).items():
            prices[name] -= unhindered_price(station, expectation)
        for name in self._last_resorts():
            prices[name] += station.settings.next_service * PER_MINUTE // MINUTE
        return {name: price / PER_MINUTE for name, price in prices.items()}

    @property
    def loss(self) -> float:
        """The minutes lost in all, to the tenth that is shown, so that what is shown adds up."""
        return round(round(sum(self.losses.values()), 6), 1) + 0.0

    def due_transfers(self, train: str) -> list[Transfer]:
        """The connections that the waiting rules had a train wait for."""
        transfers = self.judge.in_force.transfers
        return [each for each in transfers if each.due and each.connection.connecting == train]

    def _last_resorts(self) -> list[str]:
        """The train of each due connection missed, half of a run cut off and reserve set used."""
        judge = self.judge
        reports, transfers = judge.situation.reports.items(), judge.in_force.transfers
        return [
            *(each.connection.connecting for each in transfers if each.due and not each.kept),
            *(name for name, report in reports if report.ends_here),
            *(name for name, report in reports if report.starts_here),
            *(stock.name for stock in judge.outlook.stocks if stock.reserve),
        ]
