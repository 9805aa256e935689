"""What a dispatcher must know beside a plan: what it cannot see, and what it cannot mend."""

from collections.abc import Iterator

from railway.clock import hm
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.station.model import Station
from railway.station.ways import headway
from railway.words import listed, tr


def caveats(judge: Judge, proposed: Evaluation) -> tuple[str, ...]:
    """Sentences, the gravest first."""
    return *_stranded(proposed), *_without_stock(judge, proposed), *blind_spots(judge.station)


def blind_spots(station: Station) -> Iterator[str]:
    """What the station's tables leave out, so that no plan is checked against it."""
    lines = station.lines
    unspaced = [line for line in lines if not headway(station, line)]
    if len(unspaced) == len(lines):
        yield tr("This station has no headway: trains may be planned onto a line at one moment.")
    elif unspaced:
        yield tr("These lines have no headway: {lines}.", lines=listed(unspaced))
    routed = {route.line for route in station.routes}
    if not station.sections:
        yield tr("This station has no throat: moves that cross each other are not seen.")
    elif station.settings.throat_assumed:
        yield tr("This throat is assumed: the real one is not known.")
    elif station.settings.throat_mapped:
        yield tr("This throat is from OpenStreetMap, not checked against the interlocking.")
    elif bare := [line for line in lines if line not in routed]:
        yield tr("These lines have no throat: {lines}.", lines=listed(bare))


def _stranded(proposed: Evaluation) -> Iterator[str]:
    for place in dict.fromkeys(each.resource for each in proposed.strandings):
        trains = [each.trains[0] for each in proposed.strandings if each.resource == place]
        yield tr(
            "No way while {place} is closed: {trains}. They wait until further notice.",
            place=place,
            trains=listed(trains),
        )


def _without_stock(judge: Judge, proposed: Evaluation) -> Iterator[str]:
    """The departures of the window whose stock has not even arrived by their time."""
    for call in proposed.window_calls:
        due, name = call.train.departure, call.train.name
        if due is not None and name in judge.window and name not in judge.past.departures:
            for by, _ in call.stock.exits[name].dwells:
                arrival = proposed.calls[by].arrival
                if not call.entering and arrival is not None and arrival > due:
                    yield tr(
                        "{train}, due out at {time}, has no stock until {other} is in at {at}.",
                        train=name, time=hm(due), other=by, at=hm(arrival),
                    )  # fmt: skip
