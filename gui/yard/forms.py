"""The yard's clock and delays, and the forms that fill its tables."""

from collections.abc import Callable

from PySide6.QtWidgets import QLineEdit, QWidget

from desk.planning.yard import YardPlanning
from gui.planning.form import Fields, FormDialog, Values, entry, pick
from railway.clock import hm
from railway.errors import InputError
from railway.words import tr
from railway.yard.evaluate import evaluate
from storage.tables import cells


class YardForms:
    """`selected` gives the train that the planner has pointed at."""

    def __init__(
        self, page: QWidget, planning: YardPlanning, selected: Callable[[], str | None]
    ) -> None:
        self._page, self._planning, self._selected = page, planning, selected

    def clock(self) -> None:
        FormDialog(
            self._page,
            tr("Set the clock"),
            tr("Work that the order in force starts before this time has begun, and stays."),
            {"now": (tr("Time now"), self._clock_field())},
            lambda values: self._planning.set_clock(_time(values)),
            self._work_begun,
        ).open()

    def delay(self) -> None:
        yard = self._planning.inputs
        trains = [*(train.name for train in yard.queue), *(job.train for job in yard.begun)]
        fields: Fields = {
            "train": (tr("Train"), pick(trains, self._selected())),
            "minutes": (tr("Late by, min"), entry("15")),
            "now": (tr("Time now"), self._clock_field()),
        }
        FormDialog(
            self._page,
            tr("Report delay"),
            tr("Work that has begun stays. So does the order in force, until you accept another."),
            fields,
            lambda values: self._planning.delay(values["train"], values["minutes"], _time(values)),
            lambda values: "" if values["now"] else self._work_begun(values),
        ).open()

    def add_destination(self) -> None:
        FormDialog(
            self._page,
            tr("Add a destination"),
            tr("The inbound trains get a column for its wagons."),
            {"destination": (tr("Destination"), entry()),
             "wagons_per_train": (tr("Wagons in a full train"), entry("30")),
             "distance_km": (tr("Distance, km"), entry("100"))},
            self._planning.add_destination,
        ).open()  # fmt: skip

    def add_train(self) -> None:
        names = self._planning.destinations
        if not names:
            raise InputError(tr("Add a destination first."))
        own: Fields = {
            "train": (tr("Train"), entry()),
            "arrival": (tr("Arrives"), entry(hint="18:30")),
            "processing_min": (tr("Sorting takes, min"), entry("45")),
        }

        def add(values: Values) -> None:
            wagons = {n: str(cells.count(values[str(row)] or "0")) for row, n in enumerate(names)}
            self._planning.add_train({column: values[column] for column in own}, wagons)

        FormDialog(
            self._page,
            tr("Add an inbound train"),
            tr("Give its wagons for each destination. After midnight, write 24:20."),
            {**own, **{str(row): (name, entry(hint="0")) for row, name in enumerate(names)}},
            add,
        ).open()

    def _clock_field(self) -> QLineEdit:
        now = self._planning.inputs.now
        return entry("" if now is None else hm(now), tr("The night has not begun"))

    def _work_begun(self, values: Values) -> str:
        if (time := _time(values)) is None:
            return tr("With no time, no work counts as begun, and the whole night may change.")
        yard = self._planning.inputs
        then = yard.at(time, evaluate(yard, self._planning.in_force).jobs)
        return tr("Trains begun by {time}: {count} of {all}.", time=hm(yard.tonight(time)),
                  count=len(then.begun), all=len(yard.trains))  # fmt: skip


def _time(values: Values) -> int | None:
    return cells.time(values["now"]) if values["now"] else None
