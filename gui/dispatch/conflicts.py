"""The conflicts that doing nothing would leave, earliest first."""

from collections.abc import Iterator

from desk.day.events import place_name
from gui.dispatch.console import Console
from gui.dispatch.lists import DeskList, Row
from gui.dispatch.wording import conflict_lines
from gui.tables.view import Cell, Tone
from gui.timeline.chart import sign
from railway.clock import MINUTE, hm
from railway.judging.conflicts import Conflict, in_order
from railway.words import tr


class ConflictList(DeskList):
    def __init__(self, console: Console) -> None:
        header = tr("From"), tr("Trains"), tr("Where")
        empty = tr("No conflicts. Any that arise show here at once.")
        super().__init__(console, header, empty)
        self.setAccessibleName(tr("Conflicts"))

    def make_rows(self) -> Iterator[Row]:
        desk = self.console.desk
        evaluation = desk.evaluation
        pressing = *evaluation.to_resolve, *evaluation.strandings
        for conflict in in_order(pressing):
            yield _row(conflict, "conflict", "")
        for conflict in evaluation.committed_conflicts:
            yield _row(conflict, "muted", tr("Too late to change: the moves have been made."))
        beyond = (each for each in evaluation.shortages if each.trains[0] not in desk.judge.window)
        for conflict in in_order((*evaluation.later_conflicts, *beyond)):
            yield _row(conflict, "muted", tr("Beyond the two hours that are planned now."))


def _row(conflict: Conflict, tone: Tone, remark: str) -> Row:
    tip = "\n".join(filter(None, (*conflict_lines(conflict), remark)))
    plain: Tone = "muted" if remark else "text"
    start = hm(conflict.start - conflict.start % MINUTE)
    cells = [
        Cell(f"{sign(conflict)} {start}", tone=tone, tip=tip),
        Cell(", ".join(conflict.trains), tone=plain, tip=tip),
        Cell(_place(conflict), tone=plain, tip=tip),
    ]
    return Row(conflict, conflict.trains, cells)


def _place(conflict: Conflict) -> str:
    match conflict.kind:
        case "track" if conflict.held == "siding":
            return place_name("siding", conflict.resource)
        case "track" if conflict.overlap_class is None:
            return place_name("track", conflict.resource)
        case "track":
            return f"{place_name('track', conflict.resource)} · {conflict.overlap_class}"
        case "route":
            return place_name("section", conflict.resource)
        case "headway":
            return place_name("line", conflict.resource)
        case "closure" if not conflict.holds:
            return tr("No way until further notice")
        case "closure":
            return tr("{place} is closed", place=place_name(conflict.held, conflict.resource))
        case "stock":
            return tr("No stock")
        case "unfit":
            return tr("Cannot use {track}", track=conflict.resource)
        case "fixed":
            return tr("Your fixed choice")
