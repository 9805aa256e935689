"""The shift report: how the trains ran, what was decided, and what the next shift inherits."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from desk.day.alarms import by_when
from desk.day.announcing import announcement
from desk.day.desk import Desk
from desk.day.events import Closed, DelayReported
from desk.day.in_force import cuts
from desk.day.rulings import Accepted, ConnectionDecided, Overridden
from desk.day.steps import Step, diversion_lines
from desk.day.to_do import open_orders
from desk.records.log import record_header, records
from desk.records.notes import causes, note_line, notes
from desk.records.report import Report, Section
from railway.clock import FURTHER_NOTICE, HOUR, MINUTE, hm, minutes
from railway.running.moves import Call
from railway.words import tr

_PUNCTUAL = 5 * MINUTE


@dataclass(frozen=True)
class Period:
    """Both ends count, so that a shift that ends now has what was decided just now."""

    start: int
    end: int

    def __contains__(self, time: int | None) -> bool:
        return time is None or self.start <= time <= self.end

    def __str__(self) -> str:
        return f"{hm(self.start)}–{hm(self.end)}"


def whole_day(desk: Desk) -> Period:
    """In whole hours, from the first train to the last."""
    calls = desk.evaluation.calls.values()
    first = min((call.occupied_from for call in calls), default=0)
    times = (time for call in calls for time in (call.visit.stop, call.occupied_until))
    last = max((time for time in times if time < FURTHER_NOTICE), default=HOUR)
    return Period(max(0, first) // HOUR * HOUR, -(-last // HOUR) * HOUR)


def shift_so_far(desk: Desk) -> Period:
    """From the hour of the first entry until now."""
    now = desk.situation.now
    if now is None:
        return whole_day(desk)
    clocks = [entry.clock for entry in desk.log.entries if entry.clock is not None]
    return Period(min([now - 1, *clocks]) // HOUR * HOUR, max([now, *clocks]))


def day_title(desk: Desk) -> str:
    """The station and the day."""
    settings = desk.station.settings
    day = desk.store.day(desk.day_id).name if desk.store else str(settings.date or "")
    return ", ".join(filter(None, (settings.name, day)))


def shift_report(desk: Desk, period: Period) -> Report:
    return _Reporter(desk, period).report()


class _Reporter:
    def __init__(self, desk: Desk, period: Period) -> None:
        self.desk, self.period = desk, period
        calls = desk.evaluation.calls
        self.calls = sorted((c for c in calls.values() if _time(c) in period), key=_time)
        self.cancelled = [
            train
            for train in desk.station.trains
            if train.name not in calls and train.time in period
        ]
        self.transfers = [
            transfer
            for transfer in desk.evaluation.transfers
            if calls[transfer.connection.connecting].departure in period
        ]
        self.causes = causes(desk.log)
        self.records = [record for record in records(desk) if record.clock in period]

    def report(self) -> Report:
        entries = self.desk.log.entries
        signed = (entries[record.number - 1].author for record in self.records)
        authors = ", ".join(dict.fromkeys(filter(None, signed)))
        subtitle = str(self.period)
        if authors:
            subtitle += " · " + tr("On duty: {names}", names=authors)
        title = tr("Shift report: {day}", day=day_title(self.desk))
        parts = self._figures(), self._handover(), *self._notes(), self._trains()
        return Report(title, subtitle, (*parts, self._connections(), self._log()))

    def _figures(self) -> Section:
        calls, transfers = self.calls, self.transfers
        entries = [entry for entry in self.desk.log.in_force if entry.clock in self.period]
        events = [entry.event for entry in entries]
        figures = {
            tr("Trains"): len(calls),
            tr("Less than 5 min late"): _share(
                sum(_delay(c) < _PUNCTUAL for c in calls), len(calls)
            ),
            tr("Cancelled"): len(self.cancelled),
            tr("Departure delay, min"): minutes(sum(call.departure_delay for call in calls)),
            tr("Waiting at the signal, min"): minutes(sum(call.signal_wait for call in calls)),
            tr("Track changes"): sum(call.has_changed_track for call in calls),
            tr("Connections kept"): _share(sum(each.kept for each in transfers), len(transfers)),
            tr("Proposed changes accepted"): sum(
                len(e.changes) for e in events if isinstance(e, Accepted)
            ),
            tr("The dispatcher's own choices"): sum(
                isinstance(e, Overridden | ConnectionDecided) for e in events
            ),
        }
        caveat = tr("Where no move was recorded, a train's times are the forecast.")
        return Section(tr("In figures"), (caveat,), (), [(k, str(v)) for k, v in figures.items()])

    def _handover(self) -> Section:
        rows = [
            (by_when(order.due), str(order), announcement(order, self.desk.evaluation))
            for order in open_orders(self.desk)
        ]
        paragraphs = list(self._open_matters())
        if not paragraphs and not rows:
            paragraphs = [tr("Nothing is outstanding.")]
        header = tr("By"), tr("Still to do"), tr("Announcement")
        return Section(tr("For the next shift"), paragraphs, header, rows)

    def _notes(self) -> Iterator[Section]:
        """Those of these hours, and earlier ones on what is not yet over."""
        calls, start = self.desk.evaluation.calls, self.period.start
        lines = [
            note_line(entry)
            for entry, noted in notes(self.desk.log)
            if (entry.clock or 0) <= self.period.end
            if entry.clock in self.period
            or (noted.closure in self.desk.situation.closures and noted.closure.end > start)
            or (noted.train and noted.train in calls and _time(calls[noted.train]) > start)
        ]
        if lines:
            yield Section(tr("Notes"), lines)

    def _open_matters(self) -> Iterator[str]:
        """The gravest first: a bad evening's conflicts fill a page."""
        situation, evaluation, end = self.desk.situation, self.desk.evaluation, self.period.end
        for closure in situation.closures:
            if closure.end > end:
                yield Closed(closure).describe()
        for cut in cuts(self.desk.judge):
            call = evaluation.calls.get(cut.starting or cut.ending)
            if call and call.occupied_until > end:
                yield cut.describe()
        yield from map(str, (*evaluation.strandings, *evaluation.shortages))
        for conflict in (*evaluation.conflicts, *evaluation.later_conflicts):
            if conflict.end > end:
                yield tr("{conflict} at {time}", conflict=conflict, time=by_when(conflict.start))
        for name, call in evaluation.calls.items():
            if _time(call) > end:
                if name in situation.fixed:
                    yield Overridden(name, situation.fixed).describe()
                if call.has_changed_track:
                    yield str(Step(name, "track", call.train.track or "", call.track))
                yield from (f"{name}: {line}" for line in diversion_lines(call))
                if _delay(call) >= _PUNCTUAL:
                    cause = self.causes.get(name, "")
                    yield DelayReported(name, _delay(call), cause=cause).describe()

    def _trains(self) -> Section:
        notable = [
            call
            for call in self.calls
            if _delay(call) >= MINUTE or call.has_changed_track or call.train.name in self.causes
        ]
        rows = [
            *(_train_row(call) for call in notable),
            *((t.name, hm(t.time), tr("Cancelled"), "", t.track or "") for t in self.cancelled),
        ]
        header: tuple[str, ...] = (
            tr("Train"),
            tr("Timetable"),
            tr("Delay, min"),
            tr("At the signal, min"),
            tr("Track"),
        )
        if self.causes.keys() & {row[0] for row in rows}:
            header, rows = (*header, tr("Cause")), [(*r, self.causes.get(r[0], "")) for r in rows]
        return _table(tr("Trains that did not run as planned"), header, rows)

    def _connections(self) -> Section:
        rows = [
            (
                *transfer.connection.pair,
                tr("Held {minutes} min", minutes=minutes(transfer.hold))
                if transfer.kept
                else tr("Missed by {minutes} min", minutes=minutes(transfer.lacking)),
            )
            for transfer in self.transfers
            if transfer.hold or not transfer.kept
        ]
        header = tr("Feeder"), tr("Connecting train"), tr("Outcome")
        return _table(tr("Connections held or missed"), header, rows)

    def _log(self) -> Section:
        return _table(tr("Log"), record_header()[:-1], [r.cells[:-1] for r in self.records])


def _table(heading: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> Section:
    return Section(heading, () if rows else (tr("There were none."),), header, rows)


def _train_row(call: Call) -> tuple[str, ...]:
    train = call.train
    track = f"{train.track} → {call.track}" if call.has_changed_track else call.track
    planned = train.time if train.departure is None else train.departure
    return train.name, hm(planned), minutes(_delay(call)), minutes(call.signal_wait), track


def _time(call: Call) -> int:
    """A train counts when it leaves, or if it ends here when it arrives. It may do neither."""
    time = call.arrival if call.departure is None else call.departure
    return FURTHER_NOTICE if time is None else time


def _delay(call: Call) -> int:
    return max(0, call.arrival_delay) if call.departure is None else call.departure_delay


def _share(part: int, whole: int) -> str:
    return f"{part} / {whole} ({part / whole:.0%})" if whole else "–"
