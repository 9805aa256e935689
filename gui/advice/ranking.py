"""Every track for one train, ranked, with criteria A to D and the cost of choosing it."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from desk.advice.ranking import TrackOption
from gui.tables.view import Cell, TableView, Tone
from gui.text import note, sentence
from railway.judging.suitability import CRITERIA
from railway.words import tr


class TrackRanking(QWidget):
    """A track that is impossible says why, and cannot be chosen."""

    track_selected = Signal(str)
    track_activated = Signal(str)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.track: str | None = None
        self._possible: set[str] = set()
        self.table = TableView()
        self.table.setAccessibleName(tr("Tracks, best first"))
        self.table.setSelectionMode(TableView.SelectionMode.SingleSelection)
        self.table.key_selected.connect(self._choose)
        self.table.key_activated.connect(self._activate)
        self.setFocusProxy(self.table)
        legend = "   ".join(f"{letter}: {tr(name)}." for letter, name in CRITERIA.items())
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.table)
        layout.addWidget(note(legend))

    def sizeHint(self) -> QSize:
        return QSize(860, 320)

    def show_options(self, options: Sequence[TrackOption]) -> None:
        self._possible = {option.track for option in options if not option.impossible}
        header = [tr("Rank"), tr("Track"), tr("Cost, min"), tr("Suitability"), *CRITERIA]
        self.table.set_rows(
            [*header, tr("Remarks")],
            [_row(rank, option) for rank, option in enumerate(options, start=1)],
            [option.track for option in options],
        )
        # The remarks take what room is left, and are whole in their tooltip.
        self.table.setColumnWidth(len(header), self.table.columnWidth(1))
        self.select(self.track)

    def select(self, track: str | None) -> None:
        """Without a signal."""
        self.track = track if track in self._possible else None
        self.table.select(self.track)

    def _choose(self, track: str) -> None:
        if track in self._possible:
            self.track = track
            self.track_selected.emit(track)
        else:
            self.select(self.track)

    def _activate(self, track: str) -> None:
        if track in self._possible:
            self.track_activated.emit(track)


def _row(rank: int, option: TrackOption) -> list[Cell]:
    result = option.consequence
    remarks = [sentence(remark) for remark in option.remarks()]
    tone: Tone = "text" if result else "muted"
    return [
        Cell(str(rank) if result else "", rank),
        Cell(_name(option), tone=tone, bold=option.proposed),
        _cost(result.cost) if result else Cell("", float("inf")),
        Cell(f"{option.suitability:.2f}", option.suitability, tone),
        *(
            Cell(f"{value:.2f}", value, "muted", tr(criterion))
            for value, criterion in zip(option.criteria, CRITERIA.values(), strict=True)
        ),
        Cell("; ".join(remarks), tone=_gravity(option), tip="\n".join(remarks)),
    ]


def _name(option: TrackOption) -> str:
    if option.current:
        return tr("{track} (now)", track=option.track)
    return tr("{track} (proposed)", track=option.track) if option.proposed else option.track


def _cost(minutes: float) -> Cell:
    if not (rounded := round(minutes, 1)):
        return Cell("0", 0)
    return Cell(f"{rounded:+.1f}".replace("-", "−"), minutes, "good" if rounded < 0 else "text")


def _gravity(option: TrackOption) -> Tone:
    if (result := option.consequence) is None:
        return "muted"
    return "conflict" if result.unresolved or result.lost else "late"
