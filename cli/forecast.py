"""An evaluation as `check` and `propose` print it."""

from cli.output import print_table, say
from desk.advice.proposal import Figures, Queueing
from desk.day.steps import stock_lines
from railway.clock import FURTHER_NOTICE, hm, hms, minutes
from railway.judging.conflicts import Conflict
from railway.judging.cost import PER_MINUTE
from railway.judging.evaluation import Evaluation
from railway.running.moves import Call, Shunting


def forecast_json(evaluation: Evaluation) -> dict[str, object]:
    """The keys that `check` and `propose` share."""
    return {
        "cost": round(evaluation.cost, 4),
        "trains": [
            _train_json(call, evaluation.prices.get(call.train.name, 0))
            for call in listed(evaluation)
        ],
        "connections": [
            {
                "feeder": transfer.connection.feeder,
                "connecting": transfer.connection.connecting,
                "kept": transfer.kept,
                "hold_s": transfer.hold,
                "due": transfer.due,
            }
            for transfer in evaluation.window_transfers
        ],
        "conflicts": [_conflict_json(conflict) for conflict in evaluation.conflicts],
        "unavoidable": [
            _conflict_json(each)
            for each in (
                *evaluation.committed_conflicts,
                *evaluation.strandings,
                *evaluation.window_shortages,
            )
        ],
        "shunts": [_shunt_json(shunt) for shunt in evaluation.window_shunts],
    }


def listed(evaluation: Evaluation) -> list[Call]:
    """The trains of the window, and any beyond it that one of them is in conflict with."""
    opponents = {name for conflict in evaluation.conflicts for name in conflict.trains}
    return [c for n, c in evaluation.calls.items() if n in evaluation.prices or n in opponents]


def _train_json(call: Call, price: int) -> dict[str, object]:
    return {
        "train": call.train.name,
        "track": call.track,
        "planned_track": call.train.track,
        "arrival": None if call.arrival is None else hms(call.arrival),
        "departure": None if call.departure is None else hms(call.departure),
        "occupied_from": None if call.visit.stop >= FURTHER_NOTICE else _time(call.occupied_from),
        "occupied_until": _time(call.occupied_until),
        "signal_wait_s": call.signal_wait,
        "departure_delay_s": call.departure_delay,
        "cost": round(price / PER_MINUTE, 4),
        "inbound_sections": call.inbound,
        "outbound_sections": call.outbound,
        "from_line": call.from_line or None,
        "to_line": call.to_line or None,
        "inbound_route": (call.entering and call.entering.way.name) or None,
        "outbound_route": (call.leaving and call.leaving.way.name) or None,
        "formed_from": list(call.stock.formed_from.get(call.train.name, ())),
        "stock": call.stock.state or None,
    }


def _shunt_json(shunt: Shunting) -> dict[str, object]:
    return {
        "trains": shunt.trains,
        "from": shunt.origin,
        "to": shunt.destination,
        "start": _time(shunt.start),
        "end": _time(shunt.end),
        "sections": shunt.sections,
    }


def _time(time: int) -> str | None:
    return None if time >= FURTHER_NOTICE else hms(max(0, time))


def _conflict_json(conflict: Conflict) -> dict[str, object]:
    return {
        "kind": conflict.kind,
        "trains": conflict.trains,
        "resource": conflict.resource,
        "from": _time(conflict.start),
        "until": _time(conflict.end),
        "class": conflict.overlap_class,
    }


def print_forecast(evaluation: Evaluation) -> None:
    """The trains that are off their timetable, the connections at stake and the conflicts."""
    if disturbed := [call for call in evaluation.window_calls if _is_disturbed(call)]:
        print_table(
            ("Train", "Track", "Arrival", "Departure", "At signal, min", "Leaves late, min"),
            map(_train_row, sorted(disturbed, key=lambda call: call.occupied_from)),
        )
    for call in evaluation.window_calls:
        for line in stock_lines(call, evaluation):
            say(f"{line}.")
    for transfer in evaluation.window_transfers:
        feeder, connecting = transfer.connection.pair
        if not transfer.kept:
            say(f"The connection from {feeder} to {connecting} is lost.")
        elif transfer.hold:
            say(f"{connecting} is held {minutes(transfer.hold)} min for {feeder}.")
    if evaluation.conflicts:
        print_table(
            ("From", "Until", "Conflict", "Class"),
            ((hm(c.start), hm(c.end), c, c.overlap_class) for c in evaluation.conflicts),
        )
    for conflict in evaluation.committed_conflicts:
        say(f"Too late to change: {conflict}.")
    for stranding in evaluation.strandings:
        say(f"{stranding}.")


def summary(figures: Figures, waiting: Queueing | None = None) -> str:
    """Conflicts add to the figures: by what waiting them out costs, where that is known."""
    at_least = "at least " if figures.conflicts and (waiting is None or waiting.at_least) else ""
    added = waiting or Queueing(0, 0)
    parts = [
        f"conflicts {figures.conflicts}{' (waited out)' if waiting else ''}",
        f"departure delay {at_least}{figures.delay_min + added.delay_min:.1f} min",
        f"cost {at_least}{figures.cost + added.cost:.2f} min",
    ]
    if figures.connections:
        parts.insert(2, f"connections kept {figures.connections_kept} of {figures.connections}")
    if figures.stranded:
        parts.insert(1, f"trains with no way {figures.stranded}")
    return ", ".join(parts)


def _is_disturbed(call: Call) -> bool:
    is_moved = call.track != call.train.track or call.diversions
    return bool(call.arrival_delay or call.departure_delay or is_moved or call.stranded)


def _train_row(call: Call) -> tuple[object, ...]:
    planned = call.train.track
    return (
        call.train.name,
        call.track if planned in (None, call.track) else f"{planned} -> {call.track}",
        None if call.arrival is None else hm(call.arrival),
        None if call.departure is None else hm(call.departure),
        minutes(call.signal_wait) if call.signal_wait else None,
        minutes(call.departure_delay) if call.departure_delay else None,
    )
