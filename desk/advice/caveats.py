"""What a dispatcher must know beside a plan: what it cannot see, and what it cannot mend."""

from collections.abc import Iterator, Sequence

from desk.advice.short_turns import ShortTurn
from railway.clock import hm
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.blocking import move_holds, track_holds
from railway.station.model import Station
from railway.station.ways import headway
from railway.words import listed, tr


def caveats(judge: Judge, proposed: Evaluation, turns: Sequence[ShortTurn]) -> tuple[str, ...]:
    """What the plan cannot mend, the gravest first."""
    return (
        *_without_stock(proposed),
        *_stranded(judge, proposed),
        *_run_through_closures(judge),
        *_turns(turns),
        *_late_stock(judge, proposed),
        *_without_work(judge, proposed),
    )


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


def _stranded(judge: Judge, proposed: Evaluation) -> Iterator[str]:
    closed = {closure.resource for closure in judge.situation.closures}
    for place in dict.fromkeys(each.resource for each in proposed.strandings):
        trains = [each.trains[0] for each in proposed.strandings if each.resource == place]
        if place not in closed:
            yield tr("No track while stock stands idle: {trains}.", trains=listed(trains))
            continue
        yield tr(
            "No way while {place} is closed: {trains}. They wait until further notice.",
            place=place,
            trains=listed(trains),
        )


def _run_through_closures(judge: Judge) -> Iterator[str]:
    """Trains that are only forecast to have used a place since it closed."""
    situation, now = judge.situation, judge.situation.now
    for closure in situation.closures:
        if now is None or not closure.start < now < closure.end:
            continue
        closed = set(closure.resources(judge.station))
        trains = [
            name
            for name, call in judge.in_force.calls.items()
            if call.visit.end > closure.start and name not in situation.actuals
            if any(
                hold.committed and hold.start >= closure.start and hold.resource in closed
                for hold in (
                    *move_holds(call),
                    *track_holds(judge.station, call, committed=name in judge.past.entries),
                )
            )
        ]
        if trains:
            yield tr(
                "Nothing was decided for {trains}, due over {place} since it closed. "
                "They are taken to have run.",
                trains=listed(trains), place=closure.resource,
            )  # fmt: skip


def _turns(turns: Sequence[ShortTurn]) -> Iterator[str]:
    if turns:
        yield tr("These could be turned back here: {pairs}.", pairs="; ".join(map(str, turns)))


def _without_stock(proposed: Evaluation) -> Iterator[str]:
    for shortage in proposed.window_shortages:
        yield tr(
            "{train} has no stock. It keeps its slot until you name a reserve or cancel it.",
            train=shortage.trains[0],
        )


def _without_work(judge: Judge, proposed: Evaluation) -> Iterator[str]:
    for call in proposed.window_calls:
        words = {"train": call.train.name, "track": call.track}
        if call.stock.is_standing_idle:
            yield tr(
                "The stock of {train} stays on track {track} until it is shunted or used.", **words
            )
        elif call.stock.state == "taken away" and not judge.station.sidings:
            yield tr(
                "The stock of {train} is taken away, since this station has no sidings.", **words
            )


def _late_stock(judge: Judge, proposed: Evaluation) -> Iterator[str]:
    """The departures of the window whose stock has not even arrived by their time."""
    now = judge.situation.now or 0
    for call in proposed.window_calls:
        due, name = call.train.departure, call.train.name
        if due is not None and name in judge.window and name not in judge.past.departures:
            for by in call.stock.formed_from.get(name, ()):
                arrival = proposed.calls[by].arrival
                if call.train.arrival is None and arrival is not None and arrival > max(due, now):
                    yield tr(
                        "{train}, due out at {time}, has no stock until {other} is in at {at}.",
                        train=name, time=hm(due), other=by, at=hm(arrival),
                    )  # fmt: skip
