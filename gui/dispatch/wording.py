"""Trains and conflicts in the words that several views share."""

from collections.abc import Iterator, Sequence

from desk.day.desk import Desk
from desk.day.events import place_name
from desk.day.figures import figures
from desk.day.remarks import Noted
from desk.day.steps import diversion_lines, stock_lines
from desk.records.notes import causes, note_line, notes
from gui.text import sentence
from gui.timeline.bars import Bar
from railway.clock import hm, minutes
from railway.judging.conflicts import Conflict
from railway.judging.judge import Judge
from railway.running.moves import Call
from railway.station.timetable import Train
from railway.words import later, tr

OVERLAP_CLASSES = {
    "C1": later("C1: the track is taken on arrival, and frees during the stay"),
    "C2": later("C2: the track is free on arrival, but another train comes and stays longer"),
    "C3": later("C3: another train comes and goes during the stay"),
    "C4": later("C4: the track is taken for the whole stay"),
}


def first_few(lines: Sequence[str], most: int = 4) -> list[str]:
    """As sentences, and no more than a glance takes in."""
    if len(lines) > most:
        lines = [*lines[: most - 1], tr("… and {count} more", count=len(lines) - most + 1)]
    return [sentence(line) for line in lines]


def conflict_lines(conflict: Conflict) -> Iterator[str]:
    yield f"{hm(conflict.start)}–{hm(conflict.end)}  {sentence(str(conflict))}"
    if conflict.overlap_class:
        yield tr(OVERLAP_CLASSES[conflict.overlap_class])


def track_change(call: Call) -> str:
    planned = call.train.track
    return call.track if planned in (None, call.track) else f"{planned} → {call.track}"


def whereabouts(judge: Judge, train: str) -> str:
    """Enough to notice a mistyped number before an order goes to the wrong train."""
    if (call := judge.in_force.calls.get(train)) is None:
        return judge.why_absent(train)
    time = call.arrival or call.departure or 0
    words = {"train": _journey(call.train), "track": call.track}
    if train in judge.past.departures and call.leaving:
        return tr("{train} left track {track} at {time}", time=hm(call.leaving.time), **words)
    return tr("{train}, {time}, track {track}", time=hm(time), **words)


def bar_lines(desk: Desk, bar: Bar) -> Iterator[str]:
    for call in bar.calls:
        yield from _call_lines(call)
        yield from (sentence(str(figure)) for figure in figures(desk, call.train.name))
    yield place_name("siding", bar.siding) if bar.siding else _track(bar.calls[0])
    for call in bar.calls:
        yield from stock_lines(call, desk.evaluation)
        yield from diversion_lines(call)
        for words, move in ((tr("Comes in by"), call.entering), (tr("Goes out by"), call.leaving)):
            if move and move.way.label:
                yield f"{words} {move.way.label}"
    yield from _remarks(desk, bar.trains)
    for conflict in (*desk.evaluation.conflicts, *desk.evaluation.later_conflicts):
        if not set(conflict.trains).isdisjoint(bar.trains):
            yield from conflict_lines(conflict)
    for change in desk.pending.values():
        for step in change.in_full:
            if step.train in bar.trains:
                yield tr("Proposed: {step}", step=step)


def _remarks(desk: Desk, trains: Sequence[str]) -> Iterator[str]:
    for train, cause in causes(desk.log).items():
        if train in trains:
            yield Noted(cause, train, is_cause=True).describe()
    for entry, noted in notes(desk.log):
        if noted.train in trains and not noted.is_cause:
            yield note_line(entry)


def _track(call: Call) -> str:
    return place_name("track", track_change(call))


def _journey(train: Train) -> str:
    ends = train.origin or train.from_line, train.destination or train.to_line
    return f"{train.name} ({' → '.join(ends).strip()})" if any(ends) else train.name


def _call_lines(call: Call) -> Iterator[str]:
    train = call.train
    yield _journey(train)
    if call.arrival is not None and train.arrival is not None:
        words = {"time": hm(call.arrival), "planned": hm(train.arrival)}
        yield tr("Arrival {time}, timetable {planned}", **words)
    if call.signal_wait:
        yield tr("Waits {minutes} min at the signal", minutes=minutes(call.signal_wait))
    if call.departure is not None and train.departure is not None:
        words = {"time": hm(call.departure), "planned": hm(train.departure)}
        yield tr("Departure {time}, timetable {planned}", **words)
