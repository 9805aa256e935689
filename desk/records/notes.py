"""The notes and causes that stand in a day's log."""

from desk.day.events import DelayReported
from desk.day.log import Entry, Log
from desk.day.remarks import Noted
from railway.clock import hm
from railway.words import later

USUAL_CAUSES = (
    later("Late from the previous station"),
    later("Late stock"),
    later("Rolling stock fault"),
    later("Signal or points failure"),
    later("Engineering works"),
    later("Passengers"),
    later("Crew"),
    later("Weather"),
    later("Person or obstacle on the line"),
)


def notes(log: Log) -> list[tuple[Entry, Noted]]:
    """Oldest first."""
    entries = reversed(list(log.newest(Noted)))
    return [(entry, entry.event) for entry in entries if isinstance(entry.event, Noted)]


def note_line(entry: Entry) -> str:
    """With its time and its author."""
    signed = ", ".join(filter(None, ("" if entry.clock is None else hm(entry.clock), entry.author)))
    return f"{entry.event.describe()} ({signed})" if signed else entry.event.describe()


def causes(log: Log) -> dict[str, str]:
    """The latest cause given for each train's delay. A new figure alone leaves it standing."""
    found = {}
    for entry in sorted((*log.newest(Noted), *log.newest(DelayReported)), key=lambda e: e.number):
        match entry.event:
            case DelayReported(train, cause=cause) | Noted(cause, str(train), is_cause=True):
                if cause:
                    found[train] = cause
    return found
