"""The trains at the station and in the window ahead, in timetable order."""

from collections.abc import Iterator

from desk.day.steps import diversion_lines
from gui.dispatch.console import Console
from gui.dispatch.lists import DeskList, Row
from gui.dispatch.wording import track_change
from gui.tables.view import Cell, Tone
from gui.timeline.chart import DIVERTED, FIXED, ON_TRACK, lateness
from railway.clock import DAY, MINUTE, hm
from railway.running.moves import Call
from railway.station.timetable import Train
from railway.words import tr

_LINGERS = 5 * MINUTE


class TrainList(DeskList):
    def __init__(self, console: Console) -> None:
        header = tr("Train"), tr("Arr."), tr("Dep."), tr("Late"), tr("Track")
        super().__init__(console, header, tr("No train is due in the next two hours."))
        self.setAccessibleName(tr("Trains"))

    def make_rows(self) -> Iterator[Row]:
        desk = self.console.desk
        situation, calls = desk.situation, desk.evaluation.calls
        in_conflict = {train for conflict in desk.evaluation.conflicts for train in conflict.trains}
        for train in sorted(filter(self._is_current, desk.station.trains), key=lambda t: t.time):
            signs = ON_TRACK * (train.name in in_conflict) + FIXED * (train.name in situation.fixed)
            call = calls.get(train.name)
            cells = (
                _running(call, signs)
                if call
                else _absent(train, train.name in desk.evaluation.kept_out)
            )
            yield Row(train.name, (train.name,), cells)

    def _is_current(self, train: Train) -> bool:
        desk = self.console.desk
        now, edge = desk.situation.now, desk.situation.edge
        if now is None or edge is None:
            return True
        call = desk.evaluation.calls.get(train.name)
        return train.time < edge and (call.occupied_until if call else train.time) + _LINGERS > now


def _running(call: Call, signs: str) -> list[Cell]:
    delay = call.arrival_delay if call.departure is None else call.departure_delay
    delay = delay or call.arrival_delay
    moved = call.train.track not in (None, call.track)
    diverted, tip = bool(call.diversions), "\n".join(diversion_lines(call))
    tone: Tone = "conflict" if ON_TRACK in signs else "text"
    return [
        Cell(f"{call.train.name} {signs}".strip(), tone=tone, bold=True),
        _time(call.arrival, call.train.arrival, bool(call.entering and call.entering.made)),
        _time(call.departure, call.train.departure, bool(call.leaving and call.leaving.made)),
        Cell(tr("No way"), DAY, "conflict")
        if call.stranded
        else Cell(lateness(delay), delay, "late"),
        Cell(
            f"{track_change(call)} {DIVERTED * diverted}".strip(), tip=tip, bold=moved or diverted
        ),
    ]


def _time(forecast: int | None, planned: int | None, made: bool) -> Cell:
    if forecast is None or planned is None:
        return Cell("", 0)
    tip = tr("Timetable {time}", time=hm(planned))
    return Cell(hm(forecast - forecast % MINUTE), forecast, "actual" if made else "text", tip)


def _absent(train: Train, is_kept_out: bool) -> list[Cell]:
    blank = Cell("", 0)
    return [
        Cell(train.name, tone="muted"),
        blank,
        blank,
        blank,
        Cell(tr("No way"), tone="conflict") if is_kept_out else Cell(tr("Cancelled"), tone="muted"),
    ]
