"""What trains and their passengers put up with in a run, and what a decision added to that."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from desk.training.performance import Performance
from desk.training.slips import Slip
from railway.clock import minutes
from railway.running.diagram import is_swapped
from railway.running.moves import Call
from railway.words import later, tr

_SIGNAL = later("{minutes} min more at the signal")
_DEPARTURE = later("left {minutes} min later")
_NEAR = later("moved to track {other}")
_FAR = later("moved to track {other} at another platform")
# Seconds, below which a delay would read as none.
_LEAST_DELAY = 6


class Burden(NamedTuple):
    """A phrase, and the train or track that it names."""

    phrase: str
    other: str = ""


def harm(train: str, run: Performance, trouble: Sequence[Slip]) -> str:
    """How a train fared worse by these slips, as far as this run bears that out."""
    added: Counter[Burden] = Counter()
    for slip in trouble:
        added.update(_burdens(slip.worse, train))
        added.subtract(_burdens(slip.better, train))
    borne = _burdens(run, train) - _burdens(trouble[0].better, train)
    parts = [
        tr(phrase, minutes=minutes(amount), other=other)
        for (phrase, other), amount in (borne & added).items()
        if phrase not in (_SIGNAL, _DEPARTURE) or amount >= _LEAST_DELAY
    ]
    return f"{train}: {', '.join(parts)}" if parts else ""


def _burdens(run: Performance, train: str) -> Counter[Burden]:
    """Delays in seconds, and one for each of the rest."""
    call = run.judge.in_force.calls.get(train)
    if call is None:
        return Counter()
    delays = {Burden(_SIGNAL): call.signal_wait, Burden(_DEPARTURE): call.departure_delay}
    return Counter(delays) + Counter([*_of_connections(run, call), *_of_changes(run, call)])


def _of_connections(run: Performance, call: Call) -> Iterator[Burden]:
    evaluation, platforms = run.judge.in_force, run.judge.station.platform_index
    for transfer in evaluation.transfers:
        feeder, connecting = transfer.connection.pair
        if connecting != call.train.name:
            continue
        if transfer.due and not transfer.kept:
            yield Burden(later("left without the passengers from {other}"), feeder)
        elif transfer.hold and platforms[evaluation.calls[feeder].track] != platforms[call.track]:
            yield Burden(later("waited for {other} at another platform"), feeder)
        elif transfer.hold:
            yield Burden(later("waited for {other}"), feeder)


def _of_changes(run: Performance, call: Call) -> Iterator[Burden]:
    name, stock = call.train.name, call.stock
    report, sources = run.judge.situation.report(name), ", ".join(stock.formed_from.get(name, ()))
    if (planned := call.train.track) and planned != call.track:
        platforms = run.judge.station.platform_index
        is_near = platforms[call.track] == platforms[planned]
        yield Burden(_NEAR if is_near else _FAR, call.track)
    if call.diversions:
        yield Burden(later("diverted"))
    if report.ends_here or report.starts_here:
        yield Burden(later("cut short"))
    if stock.shunt:
        yield Burden(later("shunted"))
    if stock.reserve:
        yield Burden(later("worked by a reserve set"))
    elif sources and run.judge.outlook.expected[name].delay > max(
        report.delay, report.departure_delay
    ):
        yield Burden(later("waited for the stock of {other}"), sources)
    elif sources and is_swapped(run.judge.station, stock, name):
        yield Burden(later("given the stock of {other}"), sources)
