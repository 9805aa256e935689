"""Tracing each knock-on delay back to the train that began it, and the track where it arose."""

from bisect import bisect_right
from collections import Counter, defaultdict
from dataclasses import dataclass

from desk.simulation.outcome import alone, knock_on_delay, primary_delay
from railway.judging.judge import Judge
from railway.running.blocking import Hold, move_holds, track_holds
from railway.running.moves import Call
from railway.station.ways import Resource


@dataclass(frozen=True)
class Blame:
    """Seconds of knock-on delay, by the train and by the track that caused them."""

    trains: dict[str, int]
    tracks: dict[str, int]


def blame(judge: Judge) -> Blame:
    """Who and where caused the knock-on delay of a day that has been run."""
    return _Inquiry(judge).run()


class _Inquiry:
    def __init__(self, judge: Judge) -> None:
        self.judge, self.calls = judge, judge.in_force.calls
        self.alone = alone(judge)
        self.holds: dict[Resource, list[Hold]] = defaultdict(list)
        for call in self.calls.values():
            for hold in self._holds(call):
                self.holds[hold.resource].append(hold)
        for holds in self.holds.values():
            holds.sort(key=lambda hold: hold.end)
        self.feeders = {
            transfer.connection.connecting: self.calls[transfer.connection.feeder]
            for transfer in sorted(judge.in_force.transfers, key=lambda transfer: transfer.hold)
            if transfer.hold
        }

    def run(self) -> Blame:
        trains: Counter[str] = Counter()
        tracks: Counter[str] = Counter()
        for name, call in self.calls.items():
            delay = knock_on_delay(call, self.alone[name])
            if (for_stock := delay - knock_on_delay(call, self.judge.outlook.expected[name])) > 0:
                trains[self._origin(call, None)] += for_stock
                tracks[call.track] += for_stock
                delay -= for_stock
            coming_in = min(delay, self._late_in(call))
            for seconds, outbound in ((coming_in, False), (delay - coming_in, True)):
                if seconds > 0:
                    other = self._held_by(call, outbound=outbound)
                    trains[self._origin(call, other)] += seconds
                    tracks[(other or call).track] += seconds
        return Blame(dict(trains), dict(tracks))

    def _holds(self, call: Call) -> list[Hold]:
        station = self.judge.station
        holds = [*track_holds(station, call, committed=True), *move_holds(call)]
        return [hold for hold in holds if hold.resource[0] != "line"]

    def _entry_wait(self, call: Call) -> int:
        signal = self.judge.outlook.expected[call.train.name].signal
        return call.entering.time - signal if call.entering and signal is not None else 0

    def _late_in(self, call: Call) -> int:
        """How long the train's stock was kept outside."""
        return max(self._entry_wait(self.calls[train.name]) for train in call.stock.trains)

    def _held_by(self, call: Call, *, outbound: bool) -> Call | None:
        """The feeder awaited, or else whoever was last to give up something the move needed."""
        if outbound and call.train.name in self.feeders:
            return self.feeders[call.train.name]
        if outbound:
            waited = knock_on_delay(call, self.judge.outlook.expected[call.train.name])
        else:
            call = max((self.calls[t.name] for t in call.stock.trains), key=self._entry_wait)
            waited = self._entry_wait(call)
        gaps = [
            (need.start - before.end, before.call)
            for need in self._holds(call)
            if need.outbound == outbound and (before := self._before(need))
        ]
        gap, other = min(gaps, key=lambda pair: pair[0], default=(waited, None))
        return other if gap < waited else None

    def _before(self, need: Hold) -> Hold | None:
        holds = self.holds[need.resource]
        earlier = holds[: bisect_right(holds, need.start, key=lambda hold: hold.end)]
        return next((h for h in reversed(earlier) if need.excludes(h)), None)

    def _origin(self, call: Call, other: Call | None) -> str:
        """Follow who held up whom. The train in that chain with most delay of its own began it."""
        chain = [call]
        while other and all(other is not earlier for earlier in chain):
            chain.append(other)
            other = self._held_by(other, outbound=True) or self._held_by(other, outbound=False)
        # Where nobody came late, it is the train at the far end that was in the way.
        names = [train.name for link in reversed(chain) for train in link.stock.trains]
        return max(names, key=lambda name: primary_delay(self.judge.situation, name))
