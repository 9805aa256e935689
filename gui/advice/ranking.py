"""Every track or line for one train, ranked, with the cost of choosing it."""

from collections.abc import Sequence
from typing import Generic, TypeVar

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from desk.advice.ranking import LineOption, TrackOption
from desk.advice.stock_options import PlaceOption, StockOption
from gui.tables.view import Cell, TableView, Tone
from gui.text import note, sentence
from railway.judging.suitability import CRITERIA
from railway.words import tr

Weighed = TrackOption | LineOption | StockOption | PlaceOption
Option = TypeVar("Option", bound=Weighed)


class Ranking(QWidget, Generic[Option]):
    """A choice that is impossible says why, and cannot be chosen."""

    selected = Signal()
    activated = Signal()

    def __init__(self, name: str, while_empty: str, legend: str = "") -> None:
        super().__init__()
        self._key: str | None = None
        self._possible: dict[str, Option] = {}
        self.table = TableView()
        self.table.empty = while_empty
        self.table.setAccessibleName(name)
        self.table.setSelectionMode(TableView.SelectionMode.SingleSelection)
        self.table.key_selected.connect(self._choose)
        self.table.key_activated.connect(self._activate)
        self.setFocusProxy(self.table)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.table)
        if legend:
            layout.addWidget(note(legend))

    @property
    def chosen(self) -> Option | None:
        return self._possible.get(self._key or "")

    def show_options(self, options: Sequence[Option]) -> None:
        """What was chosen stays so. At first it is the best."""
        keys = [self.key(option) for option in options]
        self._possible = {k: o for k, o in zip(keys, options, strict=True) if not o.impossible}
        header = self.header()
        rows = [[*self.cells(option, options), _remarks(option)] for option in options]
        self.table.set_rows([*header, tr("Remarks")], rows, keys)
        # The remarks take what room is left, and are whole in their tooltip.
        self.table.setColumnWidth(len(header), self.table.columnWidth(1))
        if self._key not in self._possible:
            self._key = next(iter(self._possible), None)
        self.table.select(self._key)

    def key(self, option: Option) -> str:
        raise NotImplementedError

    def header(self) -> list[str]:
        raise NotImplementedError

    def cells(self, option: Option, among: Sequence[Option]) -> list[Cell]:
        raise NotImplementedError

    def _choose(self, key: str) -> None:
        if key in self._possible:
            self._key = key
            self.selected.emit()
        else:
            self.table.select(self._key)

    def _activate(self, key: str) -> None:
        if key in self._possible:
            self.activated.emit()


class TrackRanking(Ranking[TrackOption]):
    """With criteria A to D."""

    def __init__(self) -> None:
        legend = "   ".join(f"{letter}: {tr(name)}." for letter, name in CRITERIA.items())
        super().__init__(tr("Tracks, best first"), tr("Weighing every track…"), legend)

    def sizeHint(self) -> QSize:
        return QSize(860, 320)

    def key(self, option: TrackOption) -> str:
        return option.track

    def header(self) -> list[str]:
        return [tr("Rank"), tr("Track"), tr("Cost, min"), tr("Suitability"), *CRITERIA]

    def cells(self, option: TrackOption, among: Sequence[TrackOption]) -> list[Cell]:
        tone: Tone = "text" if option.consequence else "muted"
        return [
            *placed(option, option.track, among.index(option) + 1),
            Cell(f"{option.suitability:.2f}", option.suitability, tone),
            *(
                Cell(f"{value:.2f}", value, "muted", tr(criterion))
                for value, criterion in zip(option.criteria, CRITERIA.values(), strict=True)
            ),
        ]


class LineRanking(Ranking[LineOption]):
    """The lines in, then the lines out."""

    def __init__(self) -> None:
        super().__init__(tr("Lines, best first"), tr("Weighing every line…"))

    def sizeHint(self) -> QSize:
        return QSize(860, 120)

    def key(self, option: LineOption) -> str:
        return f"{move_name(option.outbound)}: {option.line}"

    def header(self) -> list[str]:
        return [tr("Move"), tr("Rank"), tr("Line"), tr("Cost, min")]

    def cells(self, option: LineOption, among: Sequence[LineOption]) -> list[Cell]:
        rank = [other for other in among if other.outbound == option.outbound].index(option) + 1
        return [Cell(move_name(option.outbound)), *placed(option, option.line, rank)]


def move_name(outbound: bool) -> str:
    """Which of a train's two moves is meant."""
    return tr("Departure") if outbound else tr("Arrival")


def placed(option: Weighed, name: str, rank: int) -> list[Cell]:
    """Its rank, name and cost."""
    result = option.consequence
    if option.current:
        name = tr("{track} (now)", track=name)
    elif option.proposed:
        name = tr("{track} (proposed)", track=name)
    return [
        Cell(str(rank) if result else "", rank),
        Cell(name, tone="text" if result else "muted", bold=option.proposed),
        _cost(result.cost) if result else Cell("", float("inf")),
    ]


def _remarks(option: Weighed) -> Cell:
    remarks = [sentence(remark) for remark in option.remarks()]
    return Cell("; ".join(remarks), tone=_gravity(option), tip="\n".join(remarks))


def _cost(minutes: float) -> Cell:
    if not (rounded := round(minutes, 1)):
        return Cell("0", 0)
    return Cell(f"{rounded:+.1f}".replace("-", "−"), minutes, "good" if rounded < 0 else "text")


def _gravity(option: Weighed) -> Tone:
    if (result := option.consequence) is None:
        return "muted"
    return "conflict" if result.unresolved or result.lost else "late"
