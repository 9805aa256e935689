"""What a plan costs. Prices are whole hundredths of a second, so they add up exactly."""

from railway.clock import MINUTE
from railway.running.diagram import is_swapped, usual_sources
from railway.running.expectation import Expectation
from railway.running.moves import Call
from railway.running.outlook import Outlook
from railway.running.situation import Situation
from railway.running.waiting import Waiting
from railway.station.model import Preference, Station
from railway.station.timetable import ALWAYS, Train

PER_SECOND = 100
PER_MINUTE = PER_SECOND * MINUTE

PRICELESS = 1_000_000 * PER_MINUTE
"""The price of a connection that is always waited for: dearer than any delay that it causes."""

# Default preferences: across the platform, then by platforms away, down to the farthest.
_ACROSS, _NEXT_PLATFORM, _PER_PLATFORM, _FARTHEST = 0.9, 0.5, 0.1, 0.1
# Coarse steps keep track prices comparable and proofs short.
_CHANGE_STEP = 3


def delay_price(station: Station, train: Train) -> int:
    """The price of a second of departure delay."""
    return round(PER_SECOND * station.settings.delay_weight * station.weight(train))


def signal_price(station: Station, train: Train) -> int:
    """The price of a second at the signal."""
    return round(PER_SECOND * station.settings.signal_wait_weight * station.weight(train))


def preference(station: Station, train: Train, track: str, usual: str | None) -> float:
    """How well a track suits a train expected on `usual`: 1 for that one, less with distance."""
    if track == usual:
        return 1.0
    listed = [
        row
        for row in station.derived(_preferences_by_track).get(track, ())
        if row.train in ("", train.name)
        and row.category in ("", train.category)
        and row.planned_track in ("", usual)
    ]
    if listed:
        return max(listed, key=lambda r: (r.train != "", r.planned_track != "", r.category)).value
    if usual is None:
        return 1.0
    away = abs(station.platform_index[track] - station.platform_index[usual])
    return max(_FARTHEST, _NEXT_PLATFORM - (away - 1) * _PER_PLATFORM) if away else _ACROSS


def _preferences_by_track(station: Station) -> dict[str, list[Preference]]:
    rows: dict[str, list[Preference]] = {}
    for row in station.preferences:
        rows.setdefault(row.track, []).append(row)
    return rows


def change_price(station: Station, train: Train, old: str | None, new: str) -> int:
    """From `near_change` across the platform to `far_change` for the least preferred track."""
    if old is None or old == new:
        return 0
    settings = station.settings
    dislike = (_ACROSS - preference(station, train, new, old)) / (_ACROSS - _FARTHEST)
    spread = settings.far_change - settings.near_change
    extra = _CHANGE_STEP * round(min(1.0, max(0.0, dislike)) * spread / _CHANGE_STEP)
    return PER_SECOND * (settings.near_change + extra)


def track_prices(
    outlook: Outlook, expectation: Expectation, in_force: str, tracks: list[str]
) -> list[int]:
    """A change already agreed is paid for; leaving that track again costs anew, more when late."""
    station, train, agreed = outlook.station, expectation.train, outlook.situation.agreed
    paid = change_price(station, train, train.track, in_force)
    if tracks == [in_force] or not (
        train.track or any(agreed.choice(each.name).track for each in expectation.stock.trains)
    ):
        return [paid] * len(tracks)
    moved = paid + _short_notice(outlook, expectation)
    return [
        paid if track == in_force else moved + change_price(station, train, in_force, track)
        for track in tracks
    ]


def announced_at(station: Station, expectation: Expectation) -> int | None:
    """When a train's track is announced. None where a change costs no more for coming later."""
    settings = station.settings
    due = expectation.arrival
    if due is None or expectation.train.arrival is None:
        due = expectation.leaving
    if due is None or not (settings.announce and settings.late_change):
        return None
    return due - settings.announce


def _short_notice(outlook: Outlook, expectation: Expectation) -> int:
    """Passengers gather once a track is announced, so each minute makes a change dearer."""
    settings, now = outlook.station.settings, outlook.situation.now
    if now is None or (announced := announced_at(outlook.station, expectation)) is None:
        return 0
    due = announced + settings.announce
    urgency = min(1.0, max(0.0, 1 - (due - now) / settings.announce))
    return PER_SECOND * _CHANGE_STEP * round(urgency * settings.late_change / _CHANGE_STEP)


def line_price(station: Station, planned: str, in_force: str, line: str) -> int:
    """As with a track: a diversion already agreed is paid for, and leaving that line costs anew."""
    return PER_SECOND * station.settings.divert_cost * ((in_force != planned) + (line != in_force))


def stock_price(situation: Situation, call: Call) -> int:
    """The price of a departure's having other stock, and of a shunt that the train leads."""
    station = situation.station
    stock, name, settings = call.stock, call.train.name, station.settings
    swapped = bool(stock.reserve or (stock.formed_from and is_swapped(station, stock, name)))
    # A swap that the feed reports is a fact, and no plan's doing.
    if swapped and not stock.reserve:
        swapped = not {*usual_sources(situation, name)}.issuperset(stock.formed_from[name])
    leg = stock.shunt
    # A shunt between platforms is one, though both of its stays have a leg for it.
    shunted = leg is not None and leg.name == name and (leg.way.outbound or not leg.across)
    # Idle stock must be shunted sooner or later, so putting that off saves nothing.
    shunted = shunted or (stock.state in ("idle", "taken away") and bool(station.sidings))
    return PER_SECOND * (settings.swap_cost * swapped + settings.shunt_cost * shunted)


def lost_connection_price(outlook: Outlook, rule: Waiting) -> int:
    """What giving up a due connection must save: more than the setting, beyond the hold asked for.

    The hold is the one that the two trains would need alone in the station, on their usual tracks.
    """
    if rule.deadline == ALWAYS:
        return PRICELESS
    station = outlook.station
    feeder, connecting = (outlook.expected[name] for name in rule.connection.pair)
    walk = station.transfer_time(*(outlook.usual_track(e.stock) for e in (feeder, connecting)))
    assert feeder.arrival is not None
    hold = max(0, feeder.arrival + walk - connecting.time(outbound=True))
    # The extra second leaves a tie to the passengers.
    asked = delay_price(station, connecting.train) * (hold + 1)
    return max(PER_SECOND, asked + PER_SECOND * station.settings.lost_connection_cost)


def time_price(station: Station, call: Call) -> int:
    """The price of a train's delay and of its wait at the signal."""
    if not call.departure_delay and not call.signal_wait:
        return 0
    return (
        delay_price(station, call.train) * call.departure_delay
        + signal_price(station, call.train) * call.signal_wait
    )


def unhindered_price(station: Station, expectation: Expectation) -> int:
    """The price of the delay that the train would have had alone in the station."""
    return delay_price(station, expectation.train) * expectation.delay
