"""Dialogs for orders on stock: who works a departure, where stock waits, who shares a track."""

from collections.abc import Callable, Iterator

from PySide6.QtWidgets import QLineEdit, QWidget

from desk.advice.ranking import Appraisal
from desk.advice.stock_options import (
    PlaceOption,
    StockOption,
    arrivals_near,
    place_options,
    places,
    stock_appraisal,
    stock_options,
    what_follows,
)
from desk.day import stock_orders
from desk.day.events import Event
from gui.advice.stock import PlaceRanking, StockRanking
from gui.dispatch.console import Console
from gui.dispatch.fields import choice_field
from gui.dispatch.overrides import OverrideDialog, RankedDialog
from gui.dispatch.wording import whereabouts
from gui.text import label, note
from railway.clock import HOUR
from railway.errors import InputError
from railway.judging.judge import Judge
from railway.words import tr


class _OnStock(OverrideDialog):
    """Weighed against the plan in force: an order on stock cannot be laid over a proposed swap."""

    most_lines = 6
    against_proposal = False

    def foresee(self, order: Event) -> tuple[list[str], bool]:
        lines, harmful = super().foresee(order)
        return [*lines, *what_follows(self.judge, order)], harmful


class StockDialog(_OnStock, RankedDialog[StockOption]):
    def __init__(self, console: Console, parent: QWidget, train: str) -> None:
        title = tr("Other stock for {train}", train=train)
        super().__init__(console, parent, title, tr("Order it"), train)
        self.form.addRow(tr("Train"), note(whereabouts(self.judge, train)))
        self.kind = choice_field(
            (
                (tr("Form it from this arrival"), "form"),
                (tr("Never form it from this arrival"), "forbid"),
                (tr("Break the link that it has"), "break"),
                (tr("Name a reserve set"), "reserve"),
            )
        )
        self.reserve = QLineEdit()
        self.add(tr("Order"), self.kind)
        self.add(tr("Reserve set"), self.reserve)
        if console.advising:
            self.add_ranking(StockRanking(), self._options)
        else:
            names = (call.train.name for call in arrivals_near(self.judge, train))
            self.arrival = choice_field((name, name) for name in names)
            self.add(tr("Stock of"), self.arrival)
        self.kind.currentIndexChanged.connect(self._show_fields)
        self._show_fields()

    def appraise(self) -> Appraisal:
        return stock_appraisal(self.judge, self.train)

    def order(self) -> Event:
        match self.kind.currentData():
            case "form":
                return stock_orders.form(self.judge, self.train, self._chosen())
            case "forbid":
                return stock_orders.forbid(self.judge, self.train, self._chosen())
            case "break":
                return stock_orders.forbid(self.judge, self.train)
        return stock_orders.reserve(self.judge, self.train, self.reserve.text().strip())

    def _options(self) -> Callable[[], Iterator[StockOption]]:
        asked = self.judge, self.train, self.console.desk.proposed, self.appraisal
        return lambda: stock_options(*asked)

    def _chosen(self) -> str:
        prompt = tr("Choose an arrival, or name a reserve set.")
        if self.console.advising:
            return self.ranked(prompt).arrival.train.name
        if not self.arrival.count():
            raise InputError(prompt)
        return self.arrival.currentText()

    def _show_fields(self) -> None:
        kind = self.kind.currentData()
        arrivals = self.ranking if self.console.advising else self.arrival
        arrivals.setEnabled(kind in ("form", "forbid"))
        self.form.setRowVisible(self.reserve, kind == "reserve")


class ShuntDialog(_OnStock, RankedDialog[PlaceOption]):
    def __init__(self, console: Console, parent: QWidget, train: str) -> None:
        title = tr("Shunt the stock of {train}", train=train)
        super().__init__(console, parent, title, tr("Order it"), train)
        if length := self.judge.call(train).stock.length:
            self.form.addRow(tr("Length"), label(f"{length:g} m"))
        if console.advising:
            self.add_ranking(PlaceRanking(), self._options)
        else:
            self._places = places(self.judge, train)
            self.place = choice_field((str(place), None) for place in self._places)
            self.add(tr("Place"), self.place)

    def order(self) -> Event:
        if self.console.advising:
            place = self.ranked(tr("Choose a place.")).place
        else:
            place = self._places[self.place.currentIndex()]
        return place.order(self.judge, self.train)

    def _options(self) -> Callable[[], Iterator[PlaceOption]]:
        asked = self.judge, self.train, self.console.desk.proposed, self.appraisal
        return lambda: place_options(*asked)


class ForbidDialog(_OnStock):
    """Turns down a proposed swap."""

    def __init__(self, console: Console, parent: QWidget, train: str, arrival: str) -> None:
        title = tr("Other stock for {train}", train=train)
        super().__init__(console, parent, title, tr("Forbid it"), train)
        self._arrival = arrival
        words = tr("{train} is not to be formed from {other} today.", train=train, other=arrival)
        self.form.addRow(label(words, wrap=True))

    def order(self) -> Event:
        return stock_orders.forbid(self.judge, self.train, self._arrival)


class StayDialog(_OnStock):
    """Turns down a proposed shunt."""

    def __init__(self, console: Console, parent: QWidget, train: str) -> None:
        title = tr("Shunt the stock of {train}", train=train)
        super().__init__(console, parent, title, tr("Keep it there"), train)
        self._stay = places(self.judge, train)[0]
        self.form.addRow(tr("Place"), label(str(self._stay)))

    def order(self) -> Event:
        return self._stay.order(self.judge, self.train)


class ShareDialog(OverrideDialog):
    def __init__(self, console: Console, parent: QWidget, train: str) -> None:
        title = tr("Share a track with {train}", train=train)
        super().__init__(console, parent, title, tr("Share the track"), train)
        others = sharers(self.judge, train)
        self.other = choice_field((whereabouts(self.judge, name), name) for name in others)
        self.add(tr("Stand with"), self.other)

    def order(self) -> Event:
        if not self.other.count():
            raise InputError(tr("No train is then on a track that takes two."))
        return stock_orders.share(self.judge, self.train, self.other.currentData())


def sharers(judge: Judge, train: str) -> list[str]:
    """The trains that are on a track for two while this one is here, those on its own first."""
    own = judge.call(train)
    until = min(own.occupied_until, max(own.occupied_from, judge.past.now or 0) + 2 * HOUR)
    there = [
        call
        for name, call in judge.in_force.calls.items()
        if call.track in judge.station.shared_tracks
        and name == call.stock.name != own.stock.name
        and max(own.occupied_from, judge.past.now or 0) < call.occupied_until
        and call.occupied_from < until
    ]
    there.sort(key=lambda call: (call.track != own.track, call.occupied_from))
    return [call.train.name for call in there]
