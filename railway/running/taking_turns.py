"""No track has held two trains: whoever found it taken stood at the signal."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from railway.running.blocking import Hold, track_holds
from railway.running.moves import Call
from railway.running.outlook import Outlook, Past
from railway.running.sharing import halves
from railway.running.situation import Situation
from railway.station.stock import Stock
from railway.station.ways import Resource


def waits_for_track(
    outlook: Outlook, past: Past, calls: Mapping[str, Call], since: int
) -> dict[str, int]:
    """When each train that is only forecast onto a taken track can pass the signal instead.

    While the track is still taken that is now, so that its conflict stays to be decided.
    """
    situation, now, waits = outlook.situation, past.now or 0, dict[str, int]()
    for first, second in doubly_held(outlook, past, calls, since):
        if is_recorded(situation, second.call.stock):
            first, second = second, first
        stock = second.call.stock
        if not is_recorded(situation, stock) and first.call.stock.name not in waits:
            for name, leg in stock.entries.items():
                if not leg.across:
                    free = first.end + calls[name].move(outbound=False).way.setting
                    waits.setdefault(name, free if first.end <= now else now)
    return waits


def doubly_held(
    outlook: Outlook, past: Past, calls: Mapping[str, Call], since: int
) -> Iterator[tuple[Hold, Hold]]:
    """Stock past the signal that shares a berth with other such stock, the first to come first."""
    entered = [
        call
        for call in calls.values()
        if call.occupied_until > since and any(t.name in past.entries for t in call.stock.trains)
    ]
    in_half = halves(outlook.situation, entered)
    holds: dict[Resource, list[Hold]] = defaultdict(list)
    for call in sorted(entered, key=lambda call: call.occupied_from):
        if call.train is call.stock.trains[0]:
            half = in_half.get(call.stock.name)
            for hold in track_holds(outlook.station, call, committed=True, half=half):
                yield from ((each, hold) for each in holds[hold.resource] if each.end > hold.start)
                holds[hold.resource].append(hold)


def is_recorded(situation: Situation, stock: Stock) -> bool:
    """Whether somebody has seen it make a move."""
    return any(train.name in situation.actuals for train in stock.trains)
