"""The plan in force as one table, for spreadsheets and other programs."""

from railway.clock import hms
from railway.judging.evaluation import Evaluation
from railway.running.moves import Call
from railway.station.model import Station
from railway.station.timetable import Train
from storage.tables.cells import from_duration, from_names
from storage.tables.sheet import Sheet

_COLUMNS = (
    "train", "category", "state", "track", "arrival", "departure", "planned_track",
    "planned_arrival", "planned_departure", "arrival_delay_min", "departure_delay_min",
    "signal_wait_min", "from", "to", "route_in", "route_out",
    "formed_from", "stock",
)  # fmt: skip


def plan_sheet(station: Station, evaluation: Evaluation) -> Sheet:
    """Every train of the day in the timetable's order of time, the cancelled ones too."""
    return Sheet.of(
        _COLUMNS,
        (
            _as_planned(train) | _as_forecast(evaluation, train.name)
            for train in sorted(station.trains, key=lambda train: train.time)
        ),
    )


def _as_planned(train: Train) -> dict[str, str]:
    return {
        "train": train.name,
        "category": train.category,
        "planned_track": train.track or "",
        "planned_arrival": _time(train.arrival),
        "planned_departure": _time(train.departure),
        "from": train.from_line,
        "to": train.to_line,
    }


def _as_forecast(evaluation: Evaluation, train: str) -> dict[str, str]:
    if (call := evaluation.calls.get(train)) is None:
        return {"state": "stranded" if train in evaluation.kept_out else "cancelled"}
    return {
        "state": _state(call),
        "track": call.track,
        "arrival": _time(call.arrival),
        "departure": _time(call.departure),
        "arrival_delay_min": "" if call.arrival is None else from_duration(call.arrival_delay),
        "departure_delay_min": ""
        if call.departure is None
        else from_duration(call.departure_delay),
        "from": call.from_line,
        "to": call.to_line,
        "signal_wait_min": from_duration(call.signal_wait),
        "route_in": from_names(call.inbound),
        "route_out": from_names(call.outbound),
        "formed_from": from_names(call.stock.formed_from.get(train, ())),
        "stock": call.stock.state,
    }


def _state(call: Call) -> str:
    if call.stranded:
        return "stranded"
    if call.leaving and call.leaving.made:
        return "left"
    return "entered" if call.entering and call.entering.made else "expected"


def _time(time: int | None) -> str:
    return "" if time is None else hms(time)
