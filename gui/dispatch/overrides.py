"""Dialogs for the dispatcher's own choices. Each shows its cost before it is confirmed."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QComboBox, QWidget

from desk.advice.ranking import Appraisal, TrackOption
from desk.day import decisions
from desk.day.events import Event
from desk.day.steps import route_name
from gui.advice.ranking import TrackRanking
from gui.dispatch.console import Console
from gui.dispatch.fields import TimeField, choice_field
from gui.dispatch.order_dialog import OrderDialog
from gui.text import label
from gui.worker import Worker
from railway.errors import InputError
from railway.judging.judge import Evaluation, Judge
from railway.station.model import Sections
from railway.words import tr


class OverrideDialog(OrderDialog):
    """While a proposal is pending, a choice is weighed against it: that is what it turns down."""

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
            appraisal = Appraisal(judge, self.train, proposed.plan if proposed else None)
            kept = self._appraised = judge, proposed, appraisal
        return kept[2]

    def foresee(self, order: Event) -> tuple[list[str], bool]:
        found = self.appraisal.of(order)
        cost, *drawbacks = found.sentences()
        if self.console.desk.proposed:
            cost = tr("{cost}, against the proposal", cost=cost)
        return [cost, *drawbacks], bool(drawbacks)


class TrackDialog(OverrideDialog):
    """Every track, ranked. Where the console gives no advice, only a plain list of them."""

    def __init__(self, console: Console, parent: QWidget, train: str) -> None:
        title = tr("Another track for {train}", train=train)
        super().__init__(console, parent, title, tr("Fix this track"), train)
        self._worker = Worker(self)
        self._ranked_at: str | None = None
        if console.advising:
            self.ranking = TrackRanking()
            self.ranking.table.empty = tr("Weighing every track…")
            self.ranking.track_selected.connect(self.preview)
            self.ranking.track_activated.connect(self.confirm.click)
            self._worker.finished.connect(self._show_ranking)
            self.form.addRow(self.ranking)
            self.ranking.setFocus()
            self.resize(self.sizeHint() + QSize(60, 140))
        else:
            tracks = ((name, name) for name in self.judge.station.track_by_name)
            self.track = choice_field(tracks, console.desk.evaluation.calls[train].track)
            self.add(tr("Track"), self.track)

    def order(self) -> Event:
        track = self._ranked_track() if self.console.advising else self.track.currentData()
        return decisions.move_to_track(self.judge, self.train, track)

    def done(self, result: int) -> None:
        self._worker.shut_down()
        super().done(result)

    def _ranked_track(self) -> str:
        """Weighing dozens of tracks takes a moment, so it is done aside, once for each event."""
        if self._ranked_at != self.console.desk.basis:
            appraisal, self._ranked_at = self.appraisal, self.console.desk.basis
            self._worker.start(lambda _: appraisal.tracks())
        if self.ranking.track is None:
            raise InputError(tr("Choose a track."))
        return self.ranking.track

    def _show_ranking(self, options: list[TrackOption]) -> None:
        self.ranking.show_options(options)
        if self.ranking.track is None:
            self.ranking.select(options[0].track)
        self.preview()


class HoldDialog(OverrideDialog):
    def __init__(self, console: Console, parent: QWidget, train: str) -> None:
        title = tr("Another hold for {train}", train=train)
        super().__init__(console, parent, title, tr("Fix this time"), train)
        call = (console.desk.proposed or console.desk.evaluation).calls[train]
        self._moves = {"departure": call.leaving, "entry": call.entering}
        words = {"departure": tr("Leave the platform"), "entry": tr("Pass the entry signal")}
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
            self.time.setValue(move.time)


class RouteDialog(OverrideDialog):
    """Routes lead to one track, which is fixed with them: the proposed one, if there is one."""

    def __init__(self, console: Console, parent: QWidget, train: str) -> None:
        title = tr("Another route for {train}", train=train)
        super().__init__(console, parent, title, tr("Fix these routes"), train)
        call = (console.desk.proposed or console.desk.evaluation).calls[train]
        self._track = call.track
        inwards, outwards = decisions.routes_open(self.judge, train, call.track)
        self.form.addRow(tr("Track"), label(call.track))
        self.inbound = self._add_ways(tr("Comes in by"), inwards, call.inbound)
        self.outbound = self._add_ways(tr("Goes out by"), outwards, call.outbound)

    def order(self) -> Event:
        ways = (field.currentData() or 0 for field in (self.inbound, self.outbound))
        return decisions.fix_routes(self.judge, self.train, self._track, *ways)

    def _add_ways(self, name: str, ways: decisions.Ways, taken: Sections) -> QComboBox:
        choices = ((route_name(way), number) for number, way in ways.items())
        field = choice_field(choices, decisions.number_of(taken, ways))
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
