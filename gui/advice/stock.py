"""The stock for a departure, and the places for empty stock, ranked."""

from collections.abc import Sequence
from typing import TypeVar

from PySide6.QtCore import QSize

from desk.advice.stock_options import PlaceOption, StockOption
from gui.advice.ranking import Ranking, placed
from gui.tables.view import Cell, Tone
from railway.clock import MINUTE, hm
from railway.words import tr

_Option = TypeVar("_Option", bound=StockOption | PlaceOption)


class _BestFirst(Ranking[_Option]):
    def sizeHint(self) -> QSize:
        return QSize(900, 160)

    def show_options(self, options: Sequence[_Option]) -> None:
        super().show_options(sorted(options, key=lambda option: option.rank))


class StockRanking(_BestFirst[StockOption]):
    def __init__(self) -> None:
        super().__init__(tr("Stock, best first"), tr("Weighing every arrival…"))

    def key(self, option: StockOption) -> str:
        return option.arrival.train.name

    def header(self) -> list[str]:
        return [
            tr("Rank"), tr("Stock of"), tr("Cost, min"), tr("Track"), tr("Ready"), tr("Now works"),
        ]  # fmt: skip

    def cells(self, option: StockOption, among: Sequence[StockOption]) -> list[Cell]:
        tone: Tone = "text" if option.consequence else "muted"
        ready = option.ready
        return [
            *placed(option, self.key(option), among.index(option) + 1),
            Cell(option.arrival.track, tone=tone),
            Cell("" if ready is None else hm(ready + -ready % MINUTE), ready, tone),
            Cell(", ".join(option.works), tone=tone),
        ]


class PlaceRanking(_BestFirst[PlaceOption]):
    def __init__(self) -> None:
        super().__init__(tr("Places, best first"), tr("Weighing every place…"))

    def key(self, option: PlaceOption) -> str:
        return str(option.place)

    def header(self) -> list[str]:
        return [tr("Rank"), tr("Place"), tr("Cost, min"), tr("Length")]

    def cells(self, option: PlaceOption, among: Sequence[PlaceOption]) -> list[Cell]:
        length = option.place.length
        tone: Tone = "text" if option.consequence else "muted"
        return [
            *placed(option, self.key(option), among.index(option) + 1),
            Cell("" if length is None else f"{length:g} m", length, tone),
        ]
