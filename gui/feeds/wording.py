"""The state of live running in words. A mark repeats what the colour says."""

from typing import NamedTuple

from desk.day.live import FeedStatus, LiveRunning
from railway.clock import DAY, HOUR, MINUTE
from railway.words import tr

_REFUSALS_SHOWN = 5


class Wording(NamedTuple):
    short: str
    details: str
    # A colour of the theme.
    tone: str


def live_wording(live: LiveRunning | None) -> Wording:
    if live and live.publishing_failure:
        return Wording(f"✕ {tr('Not published')}", f"{live.publishing_failure}.", "conflict")
    wording = Wording(tr("Feed…"), tr("Take delays from a live feed"), "text")
    if live and live.setup.source.address:
        wording = _feed_wording(live.status)
    if live and live.timetable_failure:
        details = f"{live.timetable_failure}.\n{wording.details}"
        if wording.tone in ("good", "text"):
            return Wording(f"▲ {tr('Old timetable')}", details, "late")
        return wording._replace(details=details)
    return wording


def _feed_wording(status: FeedStatus) -> Wording:
    age = _span(status.age or 0)
    lines = [f"{status.cause}."] if status.cause else []
    lines += status.refused[:_REFUSALS_SHOWN]
    if status.age is not None:
        lines.append(tr("The last news is {age} old. Trains in it: {n}.", age=age, n=status.trains))
    if status.state in ("stale", "failing"):
        lines.append(tr("Trains stay as last reported."))
    details = "\n".join((*lines, tr("Next reading in {time}.", time=_span(status.next_in))))
    match status.state:
        case "waiting":
            return Wording(tr("Reading…"), details, "muted")
        case "fresh":
            return Wording(f"● {tr('Feed is live')}", details, "good")
        case "unrelated":
            return Wording(f"▲ {tr('No trains in feed')}", details, "late")
        case "stale":
            return Wording(f"▲ {tr('Feed {age} old', age=age)}", details, "late")
        case "failing":
            return Wording(f"✕ {tr('Feed failing')}", details, "conflict")


def _span(seconds: int) -> str:
    for unit, name in ((DAY, "d"), (HOUR, "h"), (MINUTE, "min")):
        if seconds >= 2 * unit:
            return f"{seconds // unit} {name}"
    return f"{seconds} s"
