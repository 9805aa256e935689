"""The orders to carry out: what to do, to which train, by when, and whether it is done."""

from collections.abc import Iterator
from dataclasses import dataclass

from desk.day.deadlines import pass_on_by
from desk.day.desk import Desk
from desk.day.order_book import Matter
from desk.day.remarks import Ticked
from desk.day.steps import Step
from railway.clock import FURTHER_NOTICE, MINUTE
from railway.judging.judge import Judge
from railway.running.moves import Call
from railway.words import tr


@dataclass(frozen=True)
class Order:
    step: Step
    # By when it must be passed on, as the train is now forecast.
    due: int
    done: bool = False
    # The order that it takes the place of.
    replaces: Step | None = None
    # It no longer holds, and what is to do is to say so.
    withdrawn: bool = False

    @property
    def altered(self) -> bool:
        return self.withdrawn or self.replaces is not None

    def tick(self) -> Ticked:
        """The event that ticks it, or takes its tick away."""
        return Ticked(self.step, self.withdrawn, not self.done)

    def __str__(self) -> str:
        if self.withdrawn:
            return tr("No longer holds: {order}", order=self.step)
        if self.replaces:
            return tr("{order} (instead of {earlier})", order=self.step, earlier=self.replaces)
        return str(self.step)


def open_orders(desk: Desk) -> list[Order]:
    """Those that are still to be carried out, the most urgent first."""
    return [order for order in orders(desk) if not order.done]


def orders(desk: Desk) -> list[Order]:
    """In order of time, done or not. Those for a train that has gone are left to the log."""
    found = (order for matter in desk.order_book.given for order in _on(desk, matter))
    return sorted(found, key=lambda order: (order.due, order.step.train))


def _on(desk: Desk, matter: Matter) -> Iterator[Order]:
    book, judge, now = desk.order_book, desk.judge, desk.situation.now
    call, train = judge.in_force.calls.get(matter[0]), desk.station.train_by_name.get(matter[0])
    if train is None or (call and now is not None and _has_gone(judge, call)):
        return
    given = [step for entry, step in book.given[matter] if desk.log.is_in_force(entry)]
    ticks = book.ticks.get(matter, [])
    told = [tick.step for tick in ticks if not tick.withdrawn]
    if not given and not told:
        return
    step = (given or told)[-1]
    withdrawn = not (given and call and _holds(judge, call, step))
    done = ticks[-1:] == [Ticked(step, withdrawn)]
    due = pass_on_by(judge, call, step) if call else train.time
    if call is None and done and now is not None and due < now:
        return
    earlier = next((each for each in reversed([*given, *told]) if each != step), None)
    yield Order(step, due, done, None if withdrawn else earlier, withdrawn)


def _has_gone(judge: Judge, call: Call) -> bool:
    return all(name in judge.past.departures for name in call.stock.exits)


def _holds(judge: Judge, call: Call, step: Step) -> bool:
    """Whether the plan in force still has the train do this."""
    report, entering, leaving = judge.situation.report(step.train), call.entering, call.leaving
    match step.kind:
        case "track" | "from siding":
            return call.track == step.new
        case "line in" | "line out":
            return step.new == (call.to_line if step.kind == "line out" else call.from_line)
        case "inbound" | "outbound":
            move = leaving if step.kind == "outbound" else entering
            return move is not None and move.way.label == step.new
        case "entry" | "departure" | "stage":
            move = leaving if step.kind == "departure" else entering
            if step.new and move:
                # Who goes first was ordered, and not the minute.
                return move.time > move.by_the_rules
            is_open_ended = step.time >= FURTHER_NOTICE
            return move is not None and (
                move.stranded if is_open_ended else abs(move.time - step.time) < MINUTE
            )
        case "hold" | "drop":
            pair = step.new, step.train
            transfers = (each for each in judge.in_force.transfers if each.connection.pair == pair)
            return any(each.kept if step.kind == "hold" else not each.hold for each in transfers)
        case "form":
            return ", ".join(call.stock.formed_from.get(step.train, ())) == step.new
        case "to siding" | "across":
            return leaving is not None and leaving.way.is_shunt
        case "end" | "start":
            return report.ends_here if step.kind == "end" else report.starts_here
    return True
