"""Doing nothing beside the proposal, in the same figures from the same judge."""

from PySide6.QtWidgets import QGridLayout, QWidget

from desk.advice.proposal import Figures, Queueing
from desk.day.alarms import by_when
from gui.text import RIGHT, Note, note
from railway.clock import MINUTE, minutes
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.words import tr


class Comparison(QWidget):
    def __init__(self) -> None:
        super().__init__()
        grid = QGridLayout(self)
        grid.setContentsMargins(4, 0, 4, 0)
        grid.setVerticalSpacing(1)
        grid.setColumnStretch(0, 1)
        grid.setHorizontalSpacing(16)
        names = tr("Conflicts"), tr("Delay, min"), tr("Connections kept"), tr("Cost, min")
        self.doing_nothing, self.proposed = [_figure() for _ in names], [_figure() for _ in names]
        self.hours = note()
        # It must not widen the panel.
        self.hours.setMinimumWidth(1)
        columns = (
            [self.hours, *map(note, names)],
            [note(tr("Doing nothing")), *self.doing_nothing],
            [note(tr("Proposal"), "proposal"), *self.proposed],
        )
        for column, cells in enumerate(columns):
            for row, cell in enumerate(cells):
                cell.setWordWrap(False)
                if column:
                    cell.setAlignment(RIGHT)
                grid.addWidget(cell, row, column)
        self.stranded = [note(tr("Trains with no way")), _figure(), _figure()]
        for column, cell in enumerate(self.stranded):
            cell.setWordWrap(False)
            if column:
                cell.setAlignment(RIGHT)
            grid.addWidget(cell, len(names) + 1, column)
            cell.hide()
        columns[0][2].setToolTip(tr("Minutes by which trains leave late, added up."))
        columns[0][4].setToolTip(tr("Weighted delay and waiting, and a little for each new track."))
        for cell in self.doing_nothing[1::2]:
            cell.setToolTip(
                tr("With trains waiting their turn. After ≥ not all that is counted.")
                + "\n"
                + tr("With ? too little is counted to compare it with the proposal.")
            )

    def compare(self, judge: Judge, waiting: Queueing | None, proposed: Evaluation | None) -> None:
        in_force = judge.in_force
        self.hours.say(_hours(judge, proposed or in_force), "muted")
        _show(self.doing_nothing, Figures.of(in_force), waiting, proposed.cost if proposed else 0)
        counts = [len(each.strandings) if each else None for each in (in_force, proposed)]
        for cell, count in zip(self.stranded[1:], counts, strict=True):
            cell.say("–" if count is None else str(count), "conflict" if count else "muted")
        for cell in self.stranded:
            cell.setVisible(any(counts))
        if proposed:
            _show(self.proposed, Figures.of(proposed), None)
        else:
            for cell in self.proposed:
                cell.say("–", "muted")


def _hours(judge: Judge, ahead: Evaluation) -> str:
    """Orders for trains beyond the window, such as a day's works bring, are in the figures too."""
    now, edge = judge.situation.now, judge.situation.edge
    if now is None or edge is None:
        return tr("Whole day")
    hours = f"{by_when(now)}–{by_when(edge)}"
    if judge.window.issuperset({*judge.in_force.prices, *ahead.prices}):
        return hours
    return tr("{hours} and later changes", hours=hours)


def _figure() -> Note:
    made = Note()
    font = made.font()
    font.setBold(True)
    made.setFont(font)
    return made


def _show(cells: list[Note], figures: Figures, waiting: Queueing | None, rival: float = 0) -> None:
    conflicts, delay, connections, cost = cells
    added = waiting or Queueing(0, 0, at_least=bool(figures.conflicts or figures.stranded))
    at_least = "≥ " if added.at_least else ""
    tone = "conflict" if figures.conflicts else "text" if figures.stranded else "good"
    conflicts.say(str(figures.conflicts), tone)
    delay.say(at_least + minutes((figures.delay_min + added.delay_min) * MINUTE))
    kept = f"{figures.connections_kept} / {figures.connections}"
    connections.say(kept if figures.connections else "–")
    cost.say(at_least + minutes((figures.cost + added.cost) * MINUTE))
    # Beside the proposal's cost, a smaller figure would read as a reason to do nothing.
    if added.at_least and figures.cost + added.cost < rival:
        for cell in (delay, cost):
            cell.say("?", "muted")
