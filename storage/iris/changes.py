"""Changes, and the plans that they change, as plain updates."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from railway.matching.updates import UNKNOWN, Estimate, StopUpdate, TripUpdate
from storage.iris.document import Call, Event, coupled_calls, stock_links


def plain_updates(
    station: str, planned: Mapping[str, Call], changed: Mapping[str, Call], day_start: int
) -> Iterator[TripUpdate]:
    """One for each call, by its id. One that is only planned says nothing of how it is running."""
    calls = [_as_changed(planned.get(id), changed.get(id)) for id in {**planned, **changed}]
    coupled, sources = coupled_calls(calls), defaultdict(list)
    for by, to in stock_links(calls):
        sources[to].append(by)
    for call in calls:
        if call.by_road:
            continue
        before, after = (
            [
                StopUpdate(name, name=name)
                for name in (event.path if event else ())
                if name != station
            ]
            for event in (call.arrival, call.departure)
        )
        here = _here(call, station, day_start)._replace(no_data=call.id not in changed)
        yield TripUpdate(
            call.id, (*before, here, *after), route=call.route, number=call.number,
            category=call.category, loose_id=bool(call.planned),
            formed_from=tuple(sources[call.id]), coupled_to=coupled[call.id],
        )  # fmt: skip


def _as_changed(plan: Call | None, change: Call | None) -> Call:
    if plan is None or change is None:
        call = plan or change
        assert call is not None
        return call
    return plan._replace(
        arrival=_event_as_changed(plan.arrival, change.arrival),
        departure=_event_as_changed(plan.departure, change.departure),
    )


def _event_as_changed(plan: Event | None, change: Event | None) -> Event | None:
    if plan is None or change is None:
        return plan or change
    return plan._replace(
        changed=change.changed, changed_track=change.changed_track, cancelled=change.cancelled,
        link=change.link or plan.link, wings=change.wings or plan.wings,
    )  # fmt: skip


def _here(call: Call, station: str, day_start: int) -> StopUpdate:
    arrival, departure = call.arrival, call.departure
    tracks = [event.changed_track for event in call.events]
    tracks += [event.planned_track for event in call.events]
    # Where neither time has changed, any earlier delay is withdrawn.
    is_punctual = all(event.changed is None for event in call.events)
    return StopUpdate(
        station,
        arrival=_estimate(arrival, day_start, is_punctual=is_punctual),
        departure=_estimate(departure, day_start, is_punctual=is_punctual),
        track=next(filter(None, tracks), ""),
        no_arrival=bool(arrival and arrival.cancelled),
        no_departure=bool(departure and departure.cancelled),
        name=station,
    )


def _estimate(event: Event | None, day_start: int, *, is_punctual: bool) -> Estimate:
    if event is None:
        return UNKNOWN
    time = event.changed or event.planned
    if time is None:
        return Estimate(delay=0) if is_punctual else UNKNOWN
    return Estimate(time - day_start, None if event.planned is None else time - event.planned)
