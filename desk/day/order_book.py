"""Every order given to each train, and which of them have been passed on. It follows the log."""

from collections import defaultdict
from collections.abc import Iterator

from desk.day.carried import CarriedOver
from desk.day.events import Event
from desk.day.log import Entry, Log
from desk.day.remarks import Ticked
from desk.day.rulings import Accepted, ConnectionDecided, CutShort, Overridden
from desk.day.steps import Kind, Step

Matter = tuple[str, Kind, str]
"""A train, a kind of order and any feeder. A later order on a matter replaces the earlier."""

_SAME_MATTER: dict[Kind, Kind] = {
    "drop": "hold", "no stock": "form", "stage": "entry",
    "across": "to siding", "no shunt": "to siding",
}  # fmt: skip


class OrderBook:
    def __init__(self, log: Log) -> None:
        self.log = log
        # Oldest first, and the undone ones too.
        self.given: dict[Matter, list[tuple[Entry, Step]]] = defaultdict(list)
        self.ticks: dict[Matter, list[Ticked]] = defaultdict(list)
        self._read = 0

    def catch_up(self) -> None:
        """Read the entries that are new."""
        for entry in self.log.entries[self._read :]:
            event = entry.event
            for step in _orders(event):
                self.given[matter_of(step)].append((entry, step))
            if isinstance(event, Ticked):
                # An order that was undone yesterday is known only by its tick.
                self.given.setdefault(matter_of(event.step), [])
                ticks = self.ticks[matter_of(event.step)]
                ticks[:] = [*ticks, event] if event.done else ticks[:-1]
        self._read = len(self.log.entries)

    def waits(self) -> dict[tuple[str, str], Step]:
        """The orders to wait that are in force, by train and kind of step."""
        last: dict[tuple[str, str], Step] = {
            (train, kind): step
            for (train, kind, _), given in self.given.items()
            for entry, step in (given if kind in ("entry", "departure") else ())
            if self.log.is_in_force(entry)
        }
        return {matter: step for matter, step in last.items() if step.wait}


def matter_of(step: Step) -> Matter:
    kind = _SAME_MATTER.get(step.kind, step.kind)
    return step.train, kind, step.new if kind == "hold" else ""


def _orders(event: Event) -> Iterator[Step]:
    match event:
        case Accepted(words=words):
            yield from (step for step in words if isinstance(step, Step))
        case Overridden() | CarriedOver():
            yield from event.steps
        case ConnectionDecided(feeder, train, hold) if hold is not None:
            yield Step(train, "hold" if hold else "drop", new=feeder)
        case CutShort(ending, starting):
            if ending:
                yield Step(ending, "end")
            if starting:
                yield Step(starting, "start")
            yield from event.steps
