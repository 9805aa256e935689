"""A stock's stay as a bar: its names, and its lane among the others of its row."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from desk.day.finding import train_number
from railway.clock import MINUTE
from railway.running.moves import Call
from railway.station.sides import RIGHT
from railway.station.stock import State
from railway.words import later, tr

_STATES = {"missing": later("no stock"), "idle": later("idle"), "taken away": later("taken away")}


class Span(NamedTuple):
    row: int
    start: int
    end: int


@dataclass(slots=True)
class Bar:
    """One stock's hold on a track. It stands at the platform from `stop` until `go`."""

    calls: Sequence[Call]
    trains: tuple[str, ...]
    row: int
    start: int
    stop: int
    go: int
    end: int
    delay: int
    signal_wait: int
    # The siding that it is parked on, where it is no stay at a platform.
    siding: str = ""
    # It lasts until further notice, and `end` is only as far as it is drawn.
    open_ended: bool = False
    # The end of a shared track at which it stands.
    half: str = ""
    signs: str = ""
    in_conflict: bool = False
    # Overlapping bars share the height of their row.
    lane: int = 0
    lanes: int = 1
    # No other bar is on the row between these times and this one.
    clear_from: float = -math.inf
    clear_until: float = math.inf

    @property
    def span(self) -> Span:
        return Span(self.row, self.start, self.end)

    @property
    def state(self) -> State:
        return self.calls[0].stock.state

    @property
    def late(self) -> bool:
        return self.delay >= MINUTE

    @property
    def has_entered(self) -> bool:
        return any(call.entering and call.entering.made for call in self.calls)

    @property
    def last_to_leave(self) -> Call:
        return max(self.calls, key=lambda call: call.leaving.time if call.leaving else self.start)

    @property
    def labels(self) -> tuple[str, ...]:
        """Ever shorter ways to name it. The last two leave out its delay, then its name too."""
        # Stock that is taken away goes as that of any ending train does.
        state = "" if self.state == "taken away" else state_word(self.state)
        delays = tuple(0 if self.siding else call.delay for call in self.calls)
        return _labels(self.trains, self.signs, delays, state)


@lru_cache(maxsize=4096)
def _labels(
    trains: tuple[str, ...], signs: str, delays: tuple[int, ...], state: str
) -> tuple[str, ...]:
    """Each delay follows its own train. With room for one train, that is the latest."""
    numbers = [train_number(train) or train.partition(" ")[0] for train in trains]
    late = [f" {lateness(delay)}".rstrip() for delay in delays]
    worst = delays.index(max(delays)) if max(delays) >= MINUTE else 0
    named = [
        [name + own for name, own in zip(names, late, strict=True)] for names in (trains, numbers)
    ]
    texts = dict.fromkeys((*map(" › ".join, named), *(each[worst] for each in named)))
    ending = f" · {state}" * bool(state)
    return *(f"{signs}{text}{ending}" for text in texts), f"{signs}{numbers[worst]}", signs.strip()


def state_word(state: State) -> str:
    """Nothing for stock that works as it should."""
    return tr(_STATES[state]) if state else ""


def lateness(seconds: int) -> str:
    """Whole minutes with their sign, or nothing for less than one."""
    return f"{round(seconds / MINUTE):+}" if abs(seconds) >= MINUTE else ""


def stack(bars: Sequence[Bar]) -> None:
    """Give each bar of a row the first lane that is free. Only bars that overlap get thinner."""
    running: list[Bar] = []
    piles: list[list[Bar]] = []
    for bar in bars:
        running = [other for other in running if other.end > bar.start]
        if not running:
            piles.append([])
        taken = {other.lane for other in running}
        # On a shared track the left half is the upper lane, and the right half the lower.
        lanes = range(bar.half == RIGHT, len(running) + 2)
        bar.lane = next(lane for lane in lanes if lane not in taken)
        running.append(bar)
        piles[-1].append(bar)
    for pile in piles:
        count = 1 + max(bar.lane for bar in pile)
        for bar in pile:
            bar.lanes = count


def measure_room(bars: Sequence[Bar]) -> None:
    """Bars in different lanes of one pile are not in each other's way."""
    latest: dict[tuple[int, int], Bar] = {}
    for bar in bars:
        bar.clear_from, bar.clear_until = -math.inf, math.inf
        for (lane, lanes), earlier in latest.items():
            if lanes != bar.lanes or lane == bar.lane:
                bar.clear_from = max(bar.clear_from, earlier.end)
                earlier.clear_until = min(earlier.clear_until, bar.start)
        latest[bar.lane, bar.lanes] = bar
