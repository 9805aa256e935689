"""The conflicts that doing nothing would leave, and the gaps that will probably close."""

from collections.abc import Iterator

from desk.day.events import place_name
from gui.dispatch.console import Console
from gui.dispatch.lists import DeskList, Row
from gui.dispatch.wording import conflict_lines
from gui.tables.view import Cell, Tone
from gui.timeline.chart import TIGHT, sign
from gui.timeline.doubt import percent
from railway.clock import hm, whole_minute
from railway.judging.conflicts import Conflict, in_order
from railway.judging.odds import Odds
from railway.judging.tight_gaps import TightGap, tight_gaps
from railway.words import tr


class ConflictList(DeskList):
    def __init__(self, console: Console) -> None:
        empty = tr("No conflicts. Any that arise show here at once.")
        super().__init__(console, _header(with_chances=False), empty)
        self.setAccessibleName(tr("Conflicts"))

    def make_rows(self) -> Iterator[Row]:
        desk = self.console.desk
        evaluation = desk.evaluation
        odds = Odds(desk.situation, evaluation)
        self._header = _header(with_chances=bool(odds))
        pressing = *evaluation.to_resolve, *evaluation.strandings
        troubles: list[Conflict | TightGap] = [*in_order(pressing), *tight_gaps(odds)]
        for each in sorted(troubles, key=lambda each: each.start):
            yield _gap_row(each) if isinstance(each, TightGap) else _row(each, odds, "conflict", "")
        for conflict in evaluation.committed_conflicts:
            yield _row(conflict, odds, "muted", tr("Too late to change: the moves have been made."))
        beyond = (each for each in evaluation.shortages if each.trains[0] not in desk.judge.window)
        for conflict in in_order((*evaluation.later_conflicts, *beyond)):
            yield _row(conflict, odds, "muted", tr("Beyond the two hours that are planned now."))


def _header(*, with_chances: bool) -> tuple[str, ...]:
    return tr("From"), *[tr("Chance")] * with_chances, tr("Trains"), tr("Where")


def _row(conflict: Conflict, odds: Odds, tone: Tone, remark: str) -> Row:
    tip = "\n".join(filter(None, (*conflict_lines(conflict), remark)))
    plain: Tone = "muted" if remark else "text"
    chance = odds.of_conflict(conflict)
    chances = [] if chance is None else ["" if conflict.committed else percent(chance)]
    texts = *chances, ", ".join(conflict.trains), _place(conflict)
    cells = [Cell(text, tone=plain, tip=tip) for text in texts]
    return Row(
        conflict, conflict.trains, [_start(sign(conflict), conflict.start, tone, tip), *cells]
    )


def _gap_row(gap: TightGap) -> Row:
    tip = f"{hm(gap.start)}–{hm(gap.end)}  {gap}"
    place = tr("Tight: {place}", place=place_name(gap.kind, gap.place))
    cells = [Cell(text, tip=tip) for text in (percent(gap.chance), ", ".join(gap.trains), place)]
    return Row((TIGHT, gap.trains), gap.trains, [_start(TIGHT, gap.start, "late", tip), *cells])


def _start(mark: str, time: int, tone: Tone, tip: str) -> Cell:
    return Cell(f"{mark} {hm(whole_minute(time))}", tone=tone, tip=tip)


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
