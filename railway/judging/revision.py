"""Judging a plan by what it changes, so that the work follows the trains that it touches."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from railway.judging.conflicts import Conflict, find_conflicts, in_order
from railway.running.forecast import Forecaster
from railway.running.moves import Call, Forecast
from railway.running.outlook import Outlook, Past
from railway.running.plan import Plan
from railway.station.stock import Stock
from railway.station.ways import overhang


class Revision(NamedTuple):
    """The forecast of another plan."""

    forecast: Forecast
    # The calls of every stock that runs otherwise than in the baseline.
    moved: Mapping[str, Call]


class Baseline:
    """The plan in force, forecast in full. Revising it gives what a full pass would."""

    def __init__(self, outlook: Outlook, past: Past) -> None:
        self._outlook, self._past = outlook, past
        self._forecaster = Forecaster(outlook, outlook.situation.agreed, past)
        self.forecast = self._forecaster.forecast()

    @cached_property
    def conflicts(self) -> list[Conflict]:
        return find_conflicts(self._outlook, self._past, self.forecast)

    def revised(self, plan: Plan) -> Revision:
        outlook, agreed = self._outlook, self._forecaster.plan
        changed = [
            name
            for name in {**agreed.choices, **plan.choices}
            if name in outlook.expected and plan.choice(name) != agreed.choice(name)
        ]
        forecaster = self._forecaster.with_plan(plan)
        touched = self._stocks(changed)
        touched |= self._stocks(forecaster.revise_entries(touched.values()))
        touched |= {other.name: other for s in touched.values() for other in outlook.partners(s)}
        forecaster.bring_back(touched.values())
        touched |= self._stocks(
            n for _, n in plan.dropped ^ agreed.dropped if n in outlook.expected
        )
        waiting = (outlook.waiting[place] for place in self._connections_of(touched))
        touched |= self._stocks([rule.connection.connecting for rule in waiting])
        connections = self._connections_of(touched)
        forecaster.revise_holds(
            [train.name for stock in touched.values() for train in stock.trains],
            [outlook.waiting[place] for place in connections],
        )

        moved: dict[str, Call] = {}
        for stock in touched.values():
            calls = forecaster.calls(stock)
            if any(call != self.forecast.calls[call.train.name] for call in calls):
                moved.update((call.train.name, call) for call in calls)
        every_call, transfers = {**self.forecast.calls, **moved}, list(self.forecast.transfers)
        for place in connections:
            transfers[place] = forecaster.transfer(outlook.waiting[place], every_call)
        return Revision(Forecast(every_call, tuple(transfers)), moved)

    def conflicts_after(self, revision: Revision) -> list[Conflict]:
        """The baseline's conflicts between unmoved trains stand; the rest are found afresh."""
        shared = self._outlook.station.shared_tracks

        def stands(conflict: Conflict) -> bool:
            # Whether two trains can share a track depends on a third.
            is_shared = conflict.kind == "track" and conflict.resource in shared
            is_moved = not revision.moved.keys().isdisjoint(conflict.trains)
            return not (conflict.kind == "fixed" or is_moved or (is_shared and revision.moved))

        fresh = find_conflicts(self._outlook, self._past, revision.forecast, self._near(revision))
        kept = filter(stands, self.conflicts)
        return in_order([*kept, *(conflict for conflict in fresh if not stands(conflict))])

    def _near(self, revision: Revision) -> list[Call]:
        """The moved calls, and all that are in the station with any of them."""
        if not revision.moved:
            return []
        slack, on_line = 2 * overhang(self._outlook.station), self._past.on_line
        spans = sorted(
            (min(call.occupied_from, on_line.get(name, call.occupied_from)), call.occupied_until)
            for name, call in revision.moved.items()
        )
        shared = self._outlook.station.shared_tracks
        anywhere = shared or self._outlook.shunted
        starts = [start - slack for start, _ in spans]
        ends = list(accumulate((end + slack for _, end in spans), max))
        return [
            call
            for name, call in revision.forecast.calls.items()
            if name in on_line
            or (anywhere and (call.stock.shunt or call.track in shared))
            or (
                (begun := bisect_left(starts, call.visit.end))
                and ends[begun - 1] > call.visit.start
            )
        ]

    def _stocks(self, trains: Iterable[str]) -> dict[str, Stock]:
        stocks = (self._outlook.expected[name].stock for name in trains)
        return {stock.name: stock for stock in stocks}

    def _connections_of(self, stocks: Iterable[str]) -> set[int]:
        return {place for name in stocks for place in self._connections_by_stock.get(name, ())}

    @cached_property
    def _connections_by_stock(self) -> Mapping[str, list[int]]:
        places = defaultdict(list)
        for place, rule in enumerate(self._outlook.waiting):
            for stock in self._stocks(rule.connection.pair):
                places[stock].append(place)
        return places
