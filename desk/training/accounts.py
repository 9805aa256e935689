"""What became of a train in a run, in words that can be set beside those of another."""

from typing import Literal

from desk.training.performance import Performance
from railway.clock import hm
from railway.running.moves import Call, shunts
from railway.words import tr

Aspect = Literal["track", "line", "run", "stock", "shunt", "connections", "time", "route"]
Account = dict[Aspect, str]


def account(run: Performance, train: str, *, outbound: bool) -> Account:
    """How one of a train's moves was made, and what was done with its stock."""
    call = run.judge.in_force.calls.get(train)
    if call is None:
        return {"run": tr("does not run")}
    told = _going(run, call) if outbound else _coming(call)
    move = call.move_if_any(outbound=outbound)
    if move and move.way.label:
        told["route"] = tr("by {routes}", routes=move.way.label)
    return told | {"run": _run(run, train), "stock": _stock(call), "shunt": _shunts(run, train)}


def differing(one: Account, other: Account) -> list[Aspect]:
    """The aspects in which two accounts differ."""
    return [aspect for aspect in one | other if one.get(aspect) != other.get(aspect)]


def _coming(call: Call) -> Account:
    told: Account = {"track": tr("track {track}", track=call.track)}
    if call.entering and not call.entering.way.is_shunt:
        told["line"] = tr("in on line {line}", line=call.from_line)
        told["time"] = tr("passes the signal at {time}", time=hm(call.entering.time))
    return told


def _going(run: Performance, call: Call) -> Account:
    if call.departure is not None:
        waits = (
            tr("waits for {feeder}", feeder=transfer.connection.feeder)
            if transfer.kept
            else tr("does not wait for {feeder}", feeder=transfer.connection.feeder)
            for transfer in run.due_transfers(call.train.name)
        )
        return {
            "line": tr("out on line {line}", line=call.to_line),
            "connections": ", ".join(waits),
            "time": tr("leaves at {time}", time=hm(call.departure)),
        }
    if call.leaving is None:
        return {"time": tr("its stock stays at the platform")}
    if call.leaving.way.is_shunt:
        return {}
    return {"time": tr("its stock is taken away at {time}", time=hm(call.leaving.time))}


def _run(run: Performance, train: str) -> str:
    report = run.judge.situation.report(train)
    return tr("cut short") if report.ends_here or report.starts_here else tr("runs through")


def _stock(call: Call) -> str:
    if call.stock.reserve:
        return tr("worked by a reserve set")
    if sources := call.stock.formed_from.get(call.train.name):
        return tr("formed from {trains}", trains=", ".join(sources))
    return ""


def _shunts(run: Performance, train: str) -> str:
    made = (
        tr("shunted to {place} at {time}", place=shunt.destination, time=hm(shunt.start))
        for shunt in shunts(run.judge.in_force.calls)
        if train in shunt.trains
    )
    return ", ".join(made) or tr("no shunt")
