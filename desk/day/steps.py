"""What a change asks of a train, in a dispatcher's words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from railway.clock import FURTHER_NOTICE, MINUTE, hm, minutes
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.moves import Call, Move
from railway.station.ways import Way
from railway.words import later, tr

Kind = Literal[
    "track", "entry", "departure", "inbound", "outbound", "drop", "hold", "line in", "line out",
    "form", "no stock", "spare", "to siding", "from siding", "across", "no shunt", "stage",
    "end", "start",
]  # fmt: skip

ON_STOCK: frozenset[Kind] = frozenset(
    ("form", "no stock", "spare", "to siding", "from siding", "across", "no shunt", "stage")
)

_SENTENCES: dict[Kind, str] = {
    "track": later("{train}: track {old} → {new}"),
    "line in": later("{train}: divert, in on line {new}"),
    "line out": later("{train}: divert, out on line {new}"),
    "entry": later("{train}: enter at {time}, without waiting"),
    "departure": later("{train}: leave at {time}, without a hold"),
    "inbound": later("{train}: come in by {new}"),
    "outbound": later("{train}: go out by {new}"),
    "drop": later("{train}: do not wait for {new}"),
    "hold": later("{train}: wait for {new}"),
    "form": later("{train}: form from {new}"),
    "no stock": later("{train}: give up the stock of {old}"),
    "spare": later("{train}: its stock no longer works {old}, and is spare"),
    "to siding": later("{train}: shunt from track {old} to siding {new} at {time}"),
    "from siding": later("{train}: bring from siding {old} to track {new} at {time}"),
    "across": later("{train}: shunt from track {old} to track {new} at {time}"),
    "no shunt": later("{train}: stay on track {new}, with no shunt"),
    "stage": later("{train}: bring in early, at {time}"),
    "end": later("{train}: end here"),
    "start": later("{train}: start here"),
}
_WAITING: dict[Kind, str] = {
    "entry": later("{train}: wait {wait} outside, enter at {time}"),
    "departure": later("{train}: hold {wait}, leave at {time}"),
}
_GIVING_WAY: dict[Kind, str] = {
    "entry": later("{train}: wait outside, let {new} go first"),
    "departure": later("{train}: hold, let {new} go first"),
}
_STRANDED: dict[Kind, str] = {
    "entry": later("{train}: wait outside until further notice"),
    "departure": later("{train}: stay at the platform until further notice"),
}
_STATES = {
    "missing": later("{train} has no stock"),
    "idle": later("The stock of {train} has no further work"),
    "taken away": later("The stock of {train} has no further work, and is taken away"),
}


@dataclass(frozen=True)
class Step:
    """One thing to do. It keeps facts, not words, so that it reads in any language."""

    train: str
    kind: Kind
    # Tracks, lines, routes or stock, before and after; for a connection `new` is the feeder, and
    # for a wait the trains that are to go first.
    old: str = ""
    new: str = ""
    # When the move is made, and how many seconds later than it could be.
    time: int = 0
    wait: int = 0

    def __str__(self) -> str:
        wait = f"{minutes(self.wait)} min" if self.wait >= MINUTE else f"{self.wait} s"
        words = {**vars(self), "time": hm(self.time), "wait": wait}
        return tr(self._sentence(), **words)

    def _sentence(self) -> str:
        if self.time >= FURTHER_NOTICE:
            return _STRANDED.get(self.kind, _STRANDED["departure"])
        if not self.wait:
            return _SENTENCES[self.kind]
        return (_GIVING_WAY if self.new else _WAITING)[self.kind]


def by_train(steps: Iterable[Step]) -> list[str]:
    """One line for each train. Trains that are told the same share theirs."""
    told: dict[str, list[str]] = defaultdict(list)
    for step in steps:
        told[step.train].append(str(step).removeprefix(f"{step.train}: "))
    alike: dict[str, list[str]] = defaultdict(list)
    for train, orders in told.items():
        alike["; ".join(orders)].append(train)
    return [f"{', '.join(trains)}: {orders}" for orders, trains in alike.items()]


def steps(train: str, before: Evaluation, after: Evaluation, now: int | None) -> Iterator[Step]:
    """What must be done to the train. Delays that merely follow from it are left out."""
    old, new = before.calls[train], after.calls[train]
    was, chosen = before.plan.choice(train), after.plan.choice(train)
    stays = old.track == new.track
    yield from _on_its_stock(old, new, before, after)
    if not stays and not (new.entering and new.entering.way.is_shunt):
        yield Step(train, "track", old.track, new.track)
    if was.staged != chosen.staged and new.entering and not new.entering.way.is_shunt:
        yield Step(train, "stage", time=new.entering.time)
        was = was.at(chosen.entry, outbound=False)
    moves = list(_train_moves(old, new))
    for left, taken in moves:
        if left.way.line != taken.way.line:
            kind: Kind = "line out" if taken.way.outbound else "line in"
            yield Step(train, kind, left.way.line, taken.way.line)
    for left, taken in moves:
        outbound, shift, wait = taken.way.outbound, taken.time - left.time, _wait(taken, now)
        # A train that is sent to another track at the signal goes at once, however long it stood.
        is_told = shift < 0 or (shift and (wait or stays or outbound))
        if is_told and was.time(outbound=outbound) != chosen.time(outbound=outbound):
            yield Step(train, "departure" if outbound else "entry", time=taken.time, wait=wait)
    for left, taken in moves:
        if _is_rerouted(left.way, taken.way, same_track=stays):
            kind = "outbound" if taken.way.outbound else "inbound"
            yield Step(train, kind, left.way.label, taken.way.label)
    for feeder, connecting in sorted(before.plan.dropped ^ after.plan.dropped):
        if connecting == train:
            dropped = (feeder, connecting) in after.plan.dropped
            yield Step(train, "drop" if dropped else "hold", new=feeder)


def steps_ordered(trains: Iterable[str], before: Judge, after: Judge) -> tuple[Step, ...]:
    """What the dispatcher's own order asks of these trains."""
    old, new = _with_fixed_times(before), _with_fixed_times(after)
    ordered: list[Step] = []
    for name in filter(new.calls.__contains__, trains):
        is_known = name in old.calls
        ordered += steps(name, old, new, before.past.now) if is_known else _let_run(new.calls[name])
    return tuple(ordered)


def _let_run(call: Call) -> Iterator[Step]:
    """For a train that a closure had stopped short, there is only the timetable to differ from."""
    train = call.train
    if sources := call.stock.formed_from.get(train.name):
        yield Step(train.name, "form", new=", ".join(sources))
    if call.has_changed_track:
        yield Step(train.name, "track", train.track or "", call.track)


def _with_fixed_times(judge: Judge) -> Evaluation:
    plan = judge.in_force.plan
    for name, fixed in judge.situation.fixed.items():
        for outbound in (False, True):
            if (time := fixed.time(outbound=outbound)) is not None:
                plan = plan.with_choices({name: plan.choice(name).at(time, outbound=outbound)})
    return replace(judge.in_force, plan=plan)


def _train_moves(old: Call, new: Call) -> Iterator[tuple[Move, Move]]:
    """Those in both plans that are no shunts. Coupled trains make one: the leading one's."""
    for leg in new.stock.legs:
        was = old.move_if_any(outbound=leg.way.outbound)
        if leg.name == new.train.name and was and not was.way.is_shunt and not leg.way.is_shunt:
            yield was, new.move(outbound=leg.way.outbound)


def _on_its_stock(old: Call, new: Call, before: Evaluation, after: Evaluation) -> Iterator[Step]:
    train = new.train.name
    had, has = (", ".join(call.stock.formed_from.get(train, ())) for call in (old, new))
    if had != has:
        yield Step(train, "form" if has else "no stock", had, has)
    if (worked := before.formed_by(train)) and not after.formed_by(train):
        yield Step(train, "spare", ", ".join(worked))
    was, will_be = _shunt(old, before), _shunt(new, after)
    if will_be and will_be != was:
        yield will_be
    elif was and not will_be and new.train.arrival is not None:
        yield Step(train, "no shunt", new=new.track)


def _shunt(call: Call, evaluation: Evaluation) -> Step | None:
    leg, train = call.stock.shunt, call.train.name
    if leg is None or leg.name != train:
        return None
    move = call.move(outbound=leg.way.outbound)
    if not leg.across:
        if leg.way.outbound:
            return Step(train, "to siding", call.track, move.way.line, move.time)
        return Step(train, "from siding", move.way.line, call.track, move.time)
    if leg.way.outbound and leg.partner:
        return Step(train, "across", call.track, evaluation.calls[leg.partner].track, move.time)
    return None


def _is_rerouted(left: Way, taken: Way, *, same_track: bool) -> bool:
    """To another track or line, the usual route goes without saying."""
    if same_track and left.line == taken.line:
        return left.number != taken.number
    return taken.number > 0


def _wait(move: Move, now: int | None) -> int:
    """What is still to come of it."""
    return max(0, move.time - max(move.by_the_rules, now or move.by_the_rules))


def diversion_lines(call: Call) -> Iterator[str]:
    """A sentence for each move that is off the timetable's line."""
    train = call.train
    if call.from_line != train.from_line:
        yield tr(
            "Diverted: in on {line}, not {planned}", line=call.from_line, planned=train.from_line
        )
    if call.to_line != train.to_line:
        yield tr("Diverted: out on {line}, not {planned}", line=call.to_line, planned=train.to_line)


def stock_lines(call: Call, evaluation: Evaluation) -> Iterator[str]:
    """A sentence for whatever a train's stock does that the timetable does not tell."""
    train, stock = call.train.name, call.stock
    if stock.reserve:
        yield tr("{train} is worked by reserve {name}", train=train, name=stock.reserve)
    elif evaluation.plan.choice(train).formed_from and (sources := stock.formed_from.get(train)):
        yield tr("{train} is formed from {trains}", train=train, trains=", ".join(sources))
    if stock.state:
        yield tr(_STATES[stock.state], train=train)
    if shunt := _shunt(call, evaluation):
        yield str(shunt)
