"""What passengers are told when a train changes track or time."""

from desk.day.rebasing import number_of
from desk.day.to_do import Order
from railway.clock import DAY, MINUTE, hm, whole_minute
from railway.judging.evaluation import Evaluation
from railway.running.moves import Call
from railway.words import tr


def announcement(order: Order, evaluation: Evaluation) -> str:
    """By the forecast, so that a withdrawn order is put right. Blank where there is no news."""
    if (call := evaluation.calls.get(order.step.train)) is None:
        return ""
    leaves = call.train.departure is not None
    match order.step.kind:
        case "track" | "from siding":
            words = {"train": _named(call, leaving=leaves), "track": call.track}
            if leaves:
                return tr("{train} will leave from track {track}.", **words)
            return tr("{train} will arrive on track {track}.", **words)
        case "entry" if call.train.arrival is not None:
            return _timing(call, leaving=False)
        case "entry" | "departure" | "hold" | "drop" | "form" if leaves:
            return _timing(call, leaving=True)
    return ""


def _timing(call: Call, *, leaving: bool) -> str:
    time = call.departure if leaving else call.arrival
    late = round((call.departure_delay if leaving else call.arrival_delay) / MINUTE)
    words = {"train": _named(call, leaving=leaving), "minutes": late}
    if time is None:
        return tr("{train} is delayed until further notice.", **words)
    if late <= 0:
        return tr("{train} is on time.", **words)
    if leaving:
        return tr("{train} will leave about {minutes} min late.", **words)
    return tr("{train} will arrive about {minutes} min late.", **words)


def _named(call: Call, *, leaving: bool) -> str:
    train = call.train
    time = (train.departure if leaving else train.arrival) or 0
    place = train.destination if leaving else train.origin
    words = {"train": number_of(train.name), "time": hm(whole_minute(time % DAY)), "place": place}
    if not place:
        return tr("The {time} train {train}", **words)
    if leaving:
        return tr("The {time} train {train} to {place}", **words)
    return tr("The {time} train {train} from {place}", **words)
