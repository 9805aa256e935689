"""The flags of `check` and `propose` that give orders on stock."""

import inspect
from collections.abc import Callable, Mapping
from functools import wraps
from typing import Annotated, Any, NamedTuple

import typer

from cli.arguments import assignment, option
from desk.day import decisions, stock_orders
from desk.day.events import DelayReported, Event
from desk.day.gate import admit
from railway.clock import MINUTE
from railway.judging.judge import Judge
from railway.running.situation import Situation
from storage.tables import cells

Given = Mapping[str, list[str] | None]
"""What was typed after each flag."""


class _Flag(NamedTuple):
    form: str
    help: str
    order: Callable[..., Event]
    parse: Callable[[str], object] = cells.name


def _staying(_: Judge, train: str, minutes: float) -> Event:
    return DelayReported(train, round(minutes * MINUTE), at_departure=True)


def _ending(judge: Judge, train: str) -> Event:
    return stock_orders.cut_short(judge, ending=train)


def _starting(judge: Judge, train: str) -> Event:
    return stock_orders.cut_short(judge, starting=train)


def _staging(judge: Judge, train: str, time: int) -> Event:
    return decisions.override(judge, train, entry=time)


# In the order in which they are carried out.
_FLAGS = {
    "stay": _Flag("TRAIN=MIN", "A train is kept at the platform.", _staying, cells.number),
    "end_here": _Flag("TRAIN", "A through train ends here.", _ending),
    "start_here": _Flag("TRAIN", "A through train starts here.", _starting),
    "turn": _Flag("ARRIVING=DEPARTING", "Turn a train back as another.", stock_orders.turn),
    "break_link": _Flag("TRAIN", "Take a departure's stock from it.", stock_orders.forbid),
    "forbid": _Flag("DEPARTING=ARRIVING", "Keep this stock off a train.", stock_orders.forbid),
    "form": _Flag("DEPARTING=ARRIVING", "Work a train with this stock.", stock_orders.form),
    "reserve": _Flag("TRAIN=NAME", "Work a train with a reserve set.", stock_orders.reserve),
    "shunt": _Flag("TRAIN=PLACE", "Shunt stock to a siding or a track.", stock_orders.shunt),
    "take_away": _Flag("TRAIN", "Send idle stock to a depot.", stock_orders.take_away),
    "stage": _Flag("TRAIN=HH:MM", "Bring a starting train in then.", _staging, cells.time),
    "share": _Flag("TRAIN=OTHER", "Put a train on another's track, with it.", stock_orders.share),
}


def with_stock_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command every flag here. It gets them together, as its argument `stock`."""

    @wraps(command)
    def flagged(**arguments: Any) -> None:
        given = {name: arguments.pop(name) for name in _FLAGS}
        command(stock=given, **arguments)

    own = [p for p in inspect.signature(command).parameters.values() if p.name != "stock"]
    added = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=None,
            annotation=Annotated[list[str] | None, typer.Option(metavar=f.form, help=f.help)],
        )
        for name, f in _FLAGS.items()
    ]
    vars(flagged)["__signature__"] = inspect.Signature([*own, *added])
    flagged.__annotations__ = {each.name: each.annotation for each in (*own, *added)}
    return flagged


def with_stock_orders(situation: Situation, given: Given) -> Situation:
    """The situation once every order has been given."""
    for name, flag in _FLAGS.items():
        for text in dict.fromkeys(given[name] or ()):
            with option(f"--{name.replace('_', '-')}", text):
                parts = assignment(text, flag.form, flag.parse) if "=" in flag.form else (text,)
                situation = admit(situation, flag.order(Judge(situation), *parts))
    return situation
