"""Dialogs for the dispatcher's own choices. Each shows its cost before it is confirmed."""

from collections.abc import Callable, Iterable
from itertools import takewhile
from typing import Generic

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QComboBox, QWidget

from desk.advice.ranking import Appraisal, LineOption, TrackOption
from desk.day import decisions
from desk.day.events import Event
from gui.advice.ranking import LineRanking, Option, Ranking, TrackRanking, move_name
from gui.dispatch.console import Console
from gui.dispatch.fields import TimeField, choice_field
from gui.dispatch.order_dialog import OrderDialog
from gui.text import label
from gui.worker import Worker
from railway.errors import InputError
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.moves import Move
from railway.station.ways import Way
from railway.words import tr


class OverrideDialog(OrderDialog):
    """While a proposal is pending, a choice is weighed against it: that is what it turns down."""

    against_proposal = True

    def __init__(
        self, console: Console, parent: QWidget, title: str, verb: str, train: str
    ) -> None:
        super().__init__(console, parent, title, verb)
        self.train = train
        self._appraised: tuple[Judge, Evaluation | None, Appraisal] | None = None

    @property
    def appraisal(self) -> Appraisal:
        judge, proposed = self.judge, self.console.desk.proposed
        kept = self._appraised
        if kept is None or kept[0] is not judge or kept[1] is not proposed:
            kept = self._appraised = judge, proposed, self.appraise()
        return kept[2]

    def appraise(self) -> Appraisal:
        proposed = self.console.desk.proposed if self.against_proposal else None
        return Appraisal(self.judge, self.train, proposed.plan if proposed else None)

    def foresee(self, order: Event) -> tuple[list[str], bool]:
        found = self.appraisal.of(order)
        cost, *drawbacks = found.sentences()
        if self.against_proposal and self.console.desk.proposed:
            cost = tr("{cost}, against the proposal", cost=cost)
        return [cost, *drawbacks], bool(drawbacks)


class RankedDialog(OverrideDialog, Generic[Option]):
    """Choices, ranked. Where the console gives no advice, a subclass adds a plain list instead."""

    def __init__(
        self, console: Console, parent: QWidget, title: str, verb: str, train: str
    ) -> None:
        super().__init__(console, parent, title, verb, train)
        self._worker = Worker(self)
        self._ranked_at: str | None = None

    def add_ranking(
        self, ranking: Ranking[Option], weigh: Callable[[], Callable[[], Iterable[Option]]]
    ) -> None:
        """`weigh` takes what it needs from the desk, and returns the work to be done aside."""
        self.ranking, self._weigh = ranking, weigh
        ranking.selected.connect(self.preview)
        ranking.activated.connect(self.confirm.click)
        self._worker.finished.connect(self._show_ranking)
        self.form.addRow(ranking)
        ranking.setFocus()
        self.resize(self.sizeHint() + QSize(60, 140))

    def ranked(self, prompt: str) -> Option:
        """Weighing dozens of choices takes a moment, so it is done aside, once for each event."""
        if self._ranked_at != self.console.desk.basis:
            work, self._ranked_at = self._weigh(), self.console.desk.basis
            self._worker.start(lambda job: list(takewhile(lambda _: job.is_wanted(), work())))
        if self.ranking.chosen is None:
            raise InputError(prompt)
        return self.ranking.chosen

    def done(self, result: int) -> None:
        self._worker.shut_down()
        super().done(result)

    def _show_ranking(self, options: list[Option]) -> None:
        self.ranking.show_options(options)
        self.preview()


class TrackDialog(RankedDialog[TrackOption]):
    def __init__(self, console: Console, parent: QWidget, train: str) -> None:
        title = tr("Another track for {train}", train=train)
        super().__init__(console, parent, title, tr("Fix this track"), train)
        if console.advising:
            self.add_ranking(TrackRanking(), lambda: self.appraisal.tracks)
        else:
            tracks = ((name, name) for name in self.judge.station.track_by_name)
            self.track = choice_field(tracks, console.desk.evaluation.calls[train].track)
            self.add(tr("Track"), self.track)

    def order(self) -> Event:
        if self.console.advising:
            track = self.ranked(tr("Choose a track.")).track
        else:
            track = self.track.currentData()
        return decisions.move_to_track(self.judge, self.train, track)


class LineDialog(RankedDialog[LineOption]):
    def __init__(self, console: Console, parent: QWidget, train: str) -> None:
        title = tr("Another line for {train}", train=train)
        super().__init__(console, parent, title, tr("Fix this line"), train)
        if console.advising:
            self.add_ranking(LineRanking(), lambda: self.appraisal.lines)
        else:
            self.line = choice_field(
                (f"{move_name(outbound)}: {line}", (line, outbound))
                for outbound in (False, True)
                for line in decisions.lines_for(self.judge, train, outbound=outbound)
            )
            self.add(tr("Line"), self.line)

    def order(self) -> Event:
        if self.console.advising:
            option = self.ranked(tr("Choose a line."))
            line, outbound = option.line, option.outbound
        else:
            line, outbound = self.line.currentData()
        return decisions.divert(self.judge, self.train, line, outbound=outbound)


class HoldDialog(OverrideDialog):
    def __init__(self, console: Console, parent: QWidget, train: str) -> None:
        title = tr("Another hold for {train}", train=train)
        super().__init__(console, parent, title, tr("Fix this time"), train)
        call = (console.desk.proposed or console.desk.evaluation).calls[train]
        self._moves = {"departure": call.leaving, "entry": call.entering}
        words = {"departure": tr("Leave the platform"), "entry": tr("Pass the entry signal")}
        if call.train.arrival is None:
            words["entry"] = tr("Bring the stock in, earlier or later")
        ahead = [kind for kind, move in self._moves.items() if move and not move.made]
        waits_outside = call.entering and call.entering.time > call.entering.by_the_rules
        choices = ((words[kind], kind) for kind in ahead or words)
        self.kind = choice_field(choices, "entry" if waits_outside else None)
        self.time = TimeField()
        self._suggest_time()
        self.kind.currentIndexChanged.connect(self._suggest_time)
        self.add(tr("Move"), self.kind)
        self.add(tr("At"), self.time)
        self.time.setFocus()
        self.time.selectAll()

    def order(self) -> Event:
        if self.kind.currentData() == "entry":
            return decisions.override(self.judge, self.train, entry=self.time.value())
        return decisions.override(self.judge, self.train, departure=self.time.value())

    def _suggest_time(self) -> None:
        if move := self._moves[self.kind.currentData()]:
            self.time.setValue(self.judge.past.now or 0 if move.stranded else move.time)


class RouteDialog(OverrideDialog):
    """Routes lead to one track, which is fixed with them: the proposed one, if there is one."""

    def __init__(self, console: Console, parent: QWidget, train: str) -> None:
        title = tr("Another route for {train}", train=train)
        super().__init__(console, parent, title, tr("Fix these routes"), train)
        call = (console.desk.proposed or console.desk.evaluation).calls[train]
        self._call = call
        inwards, outwards = decisions.routes_open(self.judge.station, call)
        self.form.addRow(tr("Track"), label(call.track))
        self.inbound = self._add_ways(tr("Comes in by"), inwards, call.entering)
        self.outbound = self._add_ways(tr("Goes out by"), outwards, call.leaving)

    def order(self) -> Event:
        ways = (field.currentData() or 0 for field in (self.inbound, self.outbound))
        return decisions.fix_routes(self.judge, self._call, *ways)

    def _add_ways(self, name: str, ways: list[Way], taken: Move | None) -> QComboBox:
        field = choice_field(((way.label, way.number) for way in ways), taken and taken.way.number)
        field.setEnabled(len(ways) > 1)
        self.add(name, field)
        self.form.setRowVisible(field, bool(ways))
        return field


class WaitDialog(OverrideDialog):
    def __init__(self, console: Console, parent: QWidget, feeder: str, train: str) -> None:
        title = tr("The connection from {feeder} to {train}", feeder=feeder, train=train)
        super().__init__(console, parent, title, tr("Decide"), train)
        self._pair = feeder, train
        verdicts = (
            (tr("Do not wait"), False),
            (tr("Wait, however long"), True),
            (tr("Go by the waiting rules"), None),
        )
        waits = any(
            transfer.connection.pair == self._pair and transfer.kept
            for transfer in (console.desk.proposed or console.desk.evaluation).transfers
        )
        self.verdict = choice_field(verdicts, not waits)
        self.add(tr("Order"), self.verdict)

    def order(self) -> Event:
        hold = self.verdict.currentData()
        return decisions.connection_verdict(self.judge, *self._pair, hold=hold)
