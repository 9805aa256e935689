"""The trains at the station and in the window ahead, in timetable order."""

from collections.abc import Iterator

from desk.day.desk import Desk
from desk.day.figures import figures
from desk.day.steps import diversion_lines, stock_lines
from gui.dispatch.console import Console
from gui.dispatch.lists import DeskList, Row
from gui.dispatch.wording import track_change
from gui.tables.view import Cell, Tone
from gui.timeline.bars import lateness, state_word
from gui.timeline.chart import DIVERTED, FIXED, MISSING, ON_TRACK, SWAPPED, has_other_stock
from railway.clock import DAY, MINUTE, hm, whole_minute
from railway.running.diagram import is_swapped, timetabled_sources
from railway.running.moves import Call
from railway.station.timetable import Train
from railway.words import tr

TYPED, FROM_FEED = "✎", "●"

_LINGERS = 5 * MINUTE


class TrainList(DeskList):
    def __init__(self, console: Console) -> None:
        header = tr("Train"), tr("Arr."), tr("Dep."), tr("Late"), tr("Age"), tr("Track")
        super().__init__(console, header, tr("No train is due in the next two hours."))
        self.setAccessibleName(tr("Trains"))

    def make_rows(self) -> Iterator[Row]:
        desk = self.console.desk
        situation, calls = desk.situation, desk.evaluation.calls
        in_conflict = {train for conflict in desk.evaluation.conflicts for train in conflict.trains}
        for train in sorted(filter(self._is_current, desk.station.trains), key=lambda t: t.time):
            signs = ON_TRACK * (train.name in in_conflict) + FIXED * (train.name in situation.fixed)
            call = calls.get(train.name)
            cells = _running(desk, call, signs) if call else _absent(desk, train)
            yield Row(train.name, (train.name,), [*cells[:-1], _source(desk, train), cells[-1]])

    def _is_current(self, train: Train) -> bool:
        desk = self.console.desk
        now, edge = desk.situation.now, desk.situation.edge
        if now is None or edge is None:
            return True
        call = desk.evaluation.calls.get(train.name)
        if call is None:
            return train.time < edge and (train.time + _LINGERS > now or bool(_left(desk, train)))
        until = max(call.occupied_until, (call.leaving and call.leaving.parked_until) or 0)
        return train.time < edge and until + _LINGERS > now


def _running(desk: Desk, call: Call, signs: str) -> list[Cell]:
    moved = call.has_changed_track
    diverted, is_missing = bool(call.diversions), call.stock.state == "missing"
    tip = "\n".join((*stock_lines(call, desk.evaluation), *diversion_lines(call)))
    is_other = has_other_stock(desk.station, desk.evaluation, call)
    signs = MISSING * is_missing + SWAPPED * is_other + signs
    tone: Tone = "conflict" if ON_TRACK in signs or is_missing else "text"
    track = f"{track_change(call)} {DIVERTED * diverted}".strip()
    where = " · ".join(filter(None, (track, _of_its_stock(desk, call))))
    return [
        Cell(f"{call.train.name} {signs}".strip(), tone=tone, bold=True),
        _time(call.arrival, call.train.arrival, bool(call.entering and call.entering.made)),
        _time(call.departure, call.train.departure, bool(call.leaving and call.leaving.made)),
        Cell(tr("No way"), DAY, "conflict")
        if call.stranded
        else Cell(lateness(call.delay), call.delay, "late", _both_delays(call)),
        Cell(where, tone="conflict" if is_missing else "text", tip=tip, bold=moved or diverted),
    ]


def _source(desk: Desk, train: Train) -> Cell:
    if not (given := figures(desk, train.name)):
        return Cell("")
    sign, age = TYPED if given[0].is_typed else FROM_FEED, given[0].age
    words = sign if age is None else f"{sign}{age // MINUTE}′"
    return Cell(words, tone="muted", tip="\n".join(map(str, given)))


def _both_delays(call: Call) -> str:
    if call.arrival is None or call.departure is None:
        return ""
    arrival, departure = lateness(call.arrival_delay), lateness(call.departure_delay)
    return tr(
        "Arrives {arrival}, leaves {departure}", arrival=arrival or 0, departure=departure or 0
    )


def _of_its_stock(desk: Desk, call: Call) -> str:
    """In a word or two. The tooltip has the sentences."""
    name, stock, leaving = call.train.name, call.stock, call.leaving
    words = [tr("cancelled")] * desk.situation.report(name).cancelled
    if reserve := desk.evaluation.plan.choice(name).reserve:
        words.append(tr("reserve {name}", name=reserve))
    elif is_swapped(desk.station, stock, name):
        words.append(tr("from {trains}", trains=", ".join(stock.formed_from[name])))
    words.append(state_word(stock.state))
    if leaving and leaving.parked_until is not None:
        words.append(tr("to {siding}", siding=leaving.way.line))
    return ", ".join(filter(None, words))


def _left(desk: Desk, train: Train) -> Call | None:
    """The arrival whose stock a cancelled train leaves idle at a platform."""
    sources = map(desk.evaluation.calls.get, timetabled_sources(desk.station, train.name))
    return next((c for c in sources if c and c.stock.state == "idle" and not c.stock.shunt), None)


def _time(forecast: int | None, planned: int | None, made: bool) -> Cell:
    if forecast is None or planned is None:
        return Cell("", 0)
    tip = tr("Timetable {time}", time=hm(planned))
    return Cell(hm(whole_minute(forecast)), forecast, "actual" if made else "text", tip)


def _absent(desk: Desk, train: Train) -> list[Cell]:
    why, blank = Cell(tr("Cancelled"), tone="muted"), Cell("", 0)
    if train.name in desk.evaluation.kept_out:
        why = Cell(tr("No way"), tone="conflict")
    elif left := _left(desk, train):
        tip = "\n".join(stock_lines(left, desk.evaluation))
        words = f"{left.track} · {tr('cancelled')}, {state_word(left.stock.state)}"
        why = Cell(words, tone="muted", tip=f"{desk.judge.why_absent(train.name)}\n{tip}")
    return [Cell(train.name, tone="muted"), blank, blank, blank, why]
