"""Everything that a dispatcher can do to a desk, as actions for menus, toolbars and keys."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from desk.advice.stock_options import waits_empty
from desk.day import decisions
from desk.day.events import place_name
from desk.day.log import Entry
from gui.dispatch.console import Console
from gui.dispatch.notes import NoteDialog
from gui.dispatch.order_dialog import OrderDialog
from gui.dispatch.overrides import HoldDialog, LineDialog, RouteDialog, TrackDialog, WaitDialog
from gui.dispatch.reports import (
    CancelDialog,
    ClosureDialog,
    DelayDialog,
    ExtraTrainDialog,
    MoveDialog,
)
from gui.dispatch.short_turn import TurnDialog
from gui.dispatch.stock import ForbidDialog, ShareDialog, ShuntDialog, StayDialog, StockDialog
from gui.errors import reporting_errors
from gui.text import menu_text, tooltip
from railway.running.situation import Closable
from railway.words import tr

ACCEPT_DUE_KEY = "F12"


class Orders(QObject):
    """The keys work while `widget` is in view."""

    def __init__(self, console: Console, widget: QWidget) -> None:
        super().__init__(widget)
        self._console, self._widget = console, widget
        adviser, action, opens = console.adviser, self._action, self._opener
        self.delay = action(tr("Report delay…"), "Ctrl+D", opens(DelayDialog))
        self.cancel = action(tr("Cancel train…"), "Ctrl+K", opens(CancelDialog))
        self.close = action(tr("Close track…"), "Ctrl+L", opens(ClosureDialog))
        self.move = action(tr("Record actual move…"), "Ctrl+M", opens(MoveDialog))
        self.extra = action(tr("Extra train…"), "Ctrl+E", opens(ExtraTrainDialog))
        self.note = action(tr("Note…"), "Ctrl+Shift+N", opens(NoteDialog))
        self.override = action(tr("Another track…"), "Ctrl+T", self._for_selected(TrackDialog))
        self.hold = action(tr("Another hold…"), "Ctrl+G", self._for_selected(HoldDialog))
        self.route = action(tr("Another route…"), "Ctrl+U", self._for_selected(RouteDialog))
        self.line = action(tr("Another line…"), "Ctrl+J", self._for_selected(LineDialog))
        self.stock = action(tr("Other stock…"), "Ctrl+Shift+F", self._other_stock)
        self.shunt = action(tr("Shunt…"), "Ctrl+Shift+S", self._for_selected(ShuntDialog))
        self.turn = action(tr("End, start or turn here…"), "Ctrl+Shift+E", opens(TurnDialog))
        self.share = action(tr("Share a track…"), "Ctrl+Shift+T", self._for_selected(ShareDialog))
        self.release = action(tr("Release the fixed choice"), "Ctrl+R", self._release)
        self.propose = action(tr("Propose"), "F5", adviser.propose)
        self.stop = action(tr("Cancel the search"), "Shift+F5", adviser.cancel)
        self.accept_due = action(tr("Accept what is due"), ACCEPT_DUE_KEY, console.accept_due)
        self.accept_next = action(tr("Accept the next change"), "F8", self._accept_next)
        self.accept_all = action(tr("Accept all"), "F9", console.accept)
        self.undo = action(tr("Undo"), "Ctrl+Z", self._undo)
        self.redo = action(tr("Redo"), "Ctrl+Y", self._redo)
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        for signal in (console.changed, console.selection.changed, adviser.changed):
            signal.connect(self._enable)
        self._enable()

    def show_menu(self, place: QPoint) -> None:
        """What can be done to the selected trains, or with none to the station."""
        menu, trains = self._menu(), self._console.selection.trains
        if trains:
            menu.addActions([self.delay, self.cancel, self.move, self.note, self.release])
            if self._runs_through(trains[0]):
                menu.addAction(self.turn)
            menu.addSeparator()
            self._add_overrides(menu, trains)
        else:
            menu.addActions([self.delay, self.close, self.extra, self.turn, self.note])
        menu.popup(place)

    def show_place_menu(self, place: tuple[Closable, str], at: QPoint) -> None:
        menu, name = self._menu(), place_name(*place)
        text = menu_text(tr("{place}: close…", place=name))
        menu.addAction(text, self._opener(ClosureDialog, name))
        menu.popup(at)

    def show_overrides(self, trains: Sequence[str], place: QPoint) -> None:
        menu = self._menu()
        self._add_overrides(menu, trains)
        menu.popup(place)

    def _menu(self) -> QMenu:
        menu = QMenu(self._widget)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        return menu

    def _add_overrides(self, menu: QMenu, trains: Sequence[str]) -> None:
        evaluation = self._console.desk.evaluation
        running = [train for train in trains if train in evaluation.calls]
        self._add_refusals(menu, running)
        for train in running:
            own = menu if len(running) == 1 else menu.addMenu(menu_text(train))
            own.addAction(tr("Another track…"), self._opener(TrackDialog, train))
            own.addAction(tr("Another hold…"), self._opener(HoldDialog, train))
            if self._has_other_lines(train):
                own.addAction(tr("Another line…"), self._opener(LineDialog, train))
            if self._has_other_routes(train):
                own.addAction(tr("Another route…"), self._opener(RouteDialog, train))
            if self._starts_here(train):
                own.addAction(tr("Other stock…"), self._opener(StockDialog, train))
            if waits_empty(evaluation.calls[train]):
                own.addAction(tr("Shunt…"), self._opener(ShuntDialog, train))
            if self._console.desk.station.shared_tracks:
                own.addAction(tr("Share a track…"), self._opener(ShareDialog, train))
            for transfer in evaluation.transfers:
                feeder, connecting = pair = transfer.connection.pair
                if train in pair and connecting not in self._console.desk.judge.past.departures:
                    words = {"feeder": feeder, "train": connecting}
                    text = (
                        tr("{train}: do not wait for {feeder}…", **words)
                        if transfer.kept
                        else tr("{train}: wait for {feeder}…", **words)
                    )
                    own.addAction(menu_text(text), self._opener(WaitDialog, *pair))

    def _add_refusals(self, menu: QMenu, trains: Sequence[str]) -> None:
        """The way to say no to each swap and shunt that is proposed for these trains."""
        changes = self._console.desk.pending.values()
        for step in (step for change in changes for step in change.steps if step.train in trains):
            if step.kind == "form":
                text = tr("{train}: do not form from {other}…", train=step.train, other=step.new)
                menu.addAction(menu_text(text), self._opener(ForbidDialog, step.train, step.new))
            elif step.kind in ("to siding", "across"):
                text = tr("{train}: keep the stock at the platform…", train=step.train)
                menu.addAction(menu_text(text), self._opener(StayDialog, step.train))
        menu.addSeparator()

    def _starts_here(self, train: str) -> bool:
        judge = self._console.desk.judge
        return judge.call(train).train.arrival is None and train not in judge.past.departures

    def _runs_through(self, train: str) -> bool:
        return self._console.desk.station.train(train).runs_through

    def _departure(self) -> str | None:
        """The selected train if it starts here, or else the one that its stock is to work."""
        desk, train = self._console.desk, self._console.selection.train
        if train is None or train not in desk.evaluation.calls:
            return None
        trains = train, *desk.evaluation.formed_by(train)
        return next(filter(self._starts_here, trains), None)

    def _other_stock(self) -> None:
        self._open(StockDialog, self._departure() or "")

    def _has_other_routes(self, train: str) -> bool:
        desk = self._console.desk
        call = (desk.proposed or desk.evaluation).calls[train]
        return any(len(ways) > 1 for ways in decisions.routes_open(desk.station, call))

    def _has_other_lines(self, train: str) -> bool:
        judge = self._console.desk.judge
        return any(decisions.lines_for(judge, train, outbound=way) for way in (False, True))

    def _action(self, text: str, keys: str, do: Callable[[], object]) -> QAction:
        action = QAction(text, self._widget)
        action.setShortcut(QKeySequence(keys))
        action.setToolTip(tooltip(f"{text.rstrip('…')} ({keys})"))
        action.triggered.connect(lambda: do())
        self._widget.addAction(action)
        return action

    def _opener(self, dialog: Callable[..., OrderDialog], *about: str) -> Callable[[], None]:
        return lambda: self._open(dialog, *about)

    def _for_selected(self, dialog: Callable[..., OrderDialog]) -> Callable[[], None]:
        return lambda: self._open(dialog, self._console.selection.train or "")

    def _open(self, dialog: Callable[..., OrderDialog], *about: str) -> None:
        dialog(self._console, self._widget, *about).open()

    def _release(self) -> None:
        console = self._console
        console.give(partial(decisions.release, console.desk.judge, console.selection.trains[0]))

    def _accept_next(self) -> None:
        """The selected train's change, or else the most urgent card."""
        pending, train = self._console.desk.pending, self._console.selection.train
        self._console.accept(
            min(pending, key=lambda i: (train not in pending[i].trains, not pending[i].steps))
        )

    def _undo(self) -> None:
        with reporting_errors():
            self._console.desk.undo()

    def _redo(self) -> None:
        with reporting_errors():
            self._console.desk.redo()

    def _enable(self) -> None:
        console = self._console
        desk, train, busy = console.desk, console.selection.train, console.adviser.busy
        runs = train in desk.evaluation.calls
        is_fixed = not desk.situation.fixed.keys().isdisjoint(console.selection.trains)
        for actions, enabled in (
            ((self.delay, self.cancel, self.move, self.turn), bool(desk.station.trains)),
            ((self.close, self.extra), bool(desk.station.tracks)),
            ((self.override, self.hold), runs),
            ((self.route,), runs and self._has_other_routes(train or "")),
            ((self.line,), runs and self._has_other_lines(train or "")),
            ((self.stock,), self._departure() is not None),
            ((self.shunt,), runs and waits_empty(desk.evaluation.calls[train or ""])),
            ((self.share,), runs and bool(desk.station.shared_tracks)),
            ((self.release,), runs and is_fixed),
            ((self.propose,), bool(desk.station.trains)),
            ((self.stop,), console.adviser.can_cancel),
            # During a search the key says why it must wait.
            ((self.accept_due,), bool(desk.due) or console.is_searching),
            ((self.accept_next, self.accept_all), bool(desk.pending) and not busy),
        ):
            for action in actions:
                action.setEnabled(enabled)
        _offer(self.undo, desk.log.to_undo)
        _offer(self.redo, desk.log.to_redo)


def _offer(action: QAction, entry: Entry | None) -> None:
    action.setEnabled(entry is not None)
    heading = f"{action.text()} ({action.shortcut().toString()})"
    action.setToolTip(tooltip(heading, *([entry.event.describe()[:120]] if entry else [])))
