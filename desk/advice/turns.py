"""Whether a train only waits its turn, or is kept back so that a later one can go first.

A signaller with no advice sets each route as soon as it is free, first come first served. A wait
that this would bring about anyway is no decision.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Literal, NamedTuple

from desk.advice.occupation import Occupation, holds_in, still_to_come
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.blocking import Hold, holds_of, track_holds
from railway.running.bounds import first_chance
from railway.running.moves import Call
from railway.words import later, listed, tr

# No signaller could tell apart two moves that are closer than this.
_INSTANT = 5
_QUEUES = {
    "line": later("Order on line {place}: {trains}"),
    "track": later("Order on track {place}: {trains}"),
    "section": later("Order through section {place}: {trains}"),
}


class Turn(NamedTuple):
    """Why a move is made later than it could be."""

    # The trains that came first, and that it must wait for whatever is decided.
    behind: tuple[str, ...] = ()
    # Whether it stays on when its way is free, and the trains that go first because it does.
    is_kept_back: bool = False
    lets_go: tuple[str, ...] = ()
    # The hold of another train that it waits for last.
    after: Hold | None = None


@dataclass(frozen=True)
class Queue:
    """The trains that wait for one place, in the order in which they get it."""

    kind: Literal["line", "track", "section"]
    place: str
    trains: tuple[str, ...]

    def __str__(self) -> str:
        return self.words(len(self.trains))

    def words(self, most: int) -> str:
        """With no more trains named than this."""
        return tr(_QUEUES[self.kind], place=self.place, trains=listed(self.trains, most))


class Turns:
    """The waits of one forecast."""

    def __init__(self, judge: Judge, ahead: Evaluation) -> None:
        self._judge, self._ahead = judge.with_diagram_of(ahead.plan), ahead
        self._known: dict[tuple[str, bool], Turn] = {}
        self._closures = [
            (closure, set(closure.resources(judge.station))) for closure in judge.situation.closures
        ]

    def of(self, train: str, *, outbound: bool) -> Turn:
        """The turn of one of a train's moves."""
        if (train, outbound) not in self._known:
            self._known[train, outbound] = self._turn(train, outbound=outbound)
        return self._known[train, outbound]

    def every(self) -> Iterator[tuple[str, Turn]]:
        """The turn of each move that the plan gives a time, with its train."""
        for name, choice in self._ahead.plan.choices.items():
            for outbound in (False, True):
                if choice.time(outbound=outbound) is not None and name in self._ahead.calls:
                    yield name, self.of(name, outbound=outbound)

    def queues(self, trains: Iterable[str]) -> Iterator[Queue]:
        """Each place that several of these trains wait for, the longest queue first."""
        awaited = defaultdict(list)
        for name, outbound in product(sorted(trains), (False, True)):
            if hold := self.of(name, outbound=outbound).after:
                awaited[hold.resource].append(hold)
        for resource, holds in sorted(awaited.items(), key=lambda each: -len(each[1])):
            if len(holds) > 1 and resource[0] != "siding":
                span = min(hold.start for hold in holds), max(hold.end for hold in holds) + 1
                queue = sorted(self._occupation.during(resource, *span), key=lambda h: h.start)
                order = tuple(dict.fromkeys(hold.call.train.name for hold in queue))
                if resource[0] in ("berth", "end"):
                    yield Queue("track", holds[0].call.track, order)
                else:
                    yield Queue(
                        "section" if resource[0] == "section" else "line", resource[1], order
                    )

    def _turn(self, train: str, *, outbound: bool) -> Turn:
        call = self._ahead.calls[train]
        move = call.move_if_any(outbound=outbound)
        if move is None or move.made or move.stranded:
            return Turn()
        ready = self._ready(call, outbound=outbound)
        if (early := move.time - ready) <= 0:
            return Turn()
        holds = list(holds_of(call, move))
        if not outbound:
            holds += track_holds(self._judge.station, call, committed=False)
        met = [(own, other) for own in holds for other in self._occupation.against(own, early)]
        last = next((other for own, other in met if abs(own.start - other.end) <= _INSTANT), None)
        behind: dict[str, None] = {}
        while early > _INSTANT:
            # Were it to go so many seconds early, these would already be in its way.
            ahead = [pair for pair in met if self._is_ahead(*pair, early, ready)]
            frees = [own.start - other.end for own, other in ahead]
            if not (frees := [*frees, *self._reopenings(holds, early)]):
                return Turn(tuple(behind), True, _going_first(met, early), last)
            behind |= dict.fromkeys(other.call.train.name for _, other in ahead)
            early = min(frees)
        return Turn(tuple(behind), after=last)

    def _ready(self, call: Call, *, outbound: bool) -> int:
        judge, ready = self._judge, call.move(outbound=outbound).by_the_rules
        leg = call.stock.leg(call.train.name, outbound=outbound)
        return max(ready, (leg and first_chance(judge.outlook, judge.past, leg)) or ready)

    def _is_ahead(self, own: Hold, other: Hold, early: int, ready: int) -> bool:
        start = own.start - early
        if other.end <= start or other.start > start + _INSTANT:
            return False
        if other.committed or other.start < start - _INSTANT:
            return True
        # Both could go at once, so the one that has waited longer does.
        move = other.call.move_if_any(outbound=other.outbound)
        return move is None or move.by_the_rules <= ready

    def _reopenings(self, holds: list[Hold], early: int) -> Iterator[int]:
        for closure, closed in self._closures:
            for hold in holds:
                if hold.resource in closed and closure.covers(hold.start - early, hold.end - early):
                    yield hold.start - closure.end

    @cached_property
    def _occupation(self) -> Occupation:
        """Only the hours in which the plan has anything wait."""
        judge, calls = self._judge, self._ahead.calls
        timed = [calls[name] for name in self._ahead.plan.choices if name in calls]
        until = max((call.occupied_until for call in timed), default=0)
        near = (calls[name] for name in still_to_come(judge, self._ahead, until))
        return Occupation(holds_in(judge.station, near))


def _going_first(met: list[tuple[Hold, Hold]], early: int) -> tuple[str, ...]:
    """Those that it would hold up by going early, in the order in which they go."""
    held_up = [
        other
        for own, other in met
        if own.start - early < other.end and other.start < min(own.start, own.end - early)
    ]
    held_up.sort(key=lambda hold: (hold.start, hold.call.train.name))
    return tuple(dict.fromkeys(hold.call.train.name for hold in held_up))
