"""The planner's verdicts on a round, and the helpers that work figures out."""

from collections.abc import Callable, Iterable

from PySide6.QtWidgets import QComboBox, QWidget

from desk.planning.capacity import CapacityPlanning
from desk.planning.sheets import figure
from gui.dispatch.fields import choice_field
from gui.planning.form import Fields, FormDialog, Values, entry
from railway.capacity.figures import RawService, budget_minutes, in_words
from railway.capacity.model import Service
from railway.errors import InputError
from railway.words import tr
from storage.planning import above_zero
from storage.tables import cells

_positive = above_zero(cells.number)


class CapacityForms:
    """`again` runs the next round."""

    def __init__(
        self, page: QWidget, planning: CapacityPlanning, again: Callable[[], None]
    ) -> None:
        self._page, self._planning, self._again = page, planning, again

    def relax(self) -> None:
        planning = self._planning

        def floor(values: Values) -> str:
            name, give_up = values["criterion"], cells.number(values["give_up"])
            least = planning.inputs.relaxed(name, planning.shown, give_up).floors[name]
            return tr(
                "{name} will stay at {least} or more.", name=in_words(name), least=f"{least:g}"
            )

        self._ask(
            tr("A criterion is satisfied"),
            tr("It gets no weight in the next round, and may give up this much for the others."),
            {"criterion": (tr("Criterion"), _criteria(planning.inputs.criteria)),
             "give_up": (tr("May give up"), entry("0"))},
            lambda values: planning.relax(values["criterion"], cells.number(values["give_up"])),
            floor,
        )  # fmt: skip

    def drop(self) -> None:
        self._ask(
            tr("Drop a criterion"),
            tr("Its figures stay in the table, so it can be restored."),
            {"criterion": (tr("Criterion"), _criteria(self._planning.inputs.criteria))},
            lambda values: self._planning.drop(values["criterion"]),
        )

    def restore(self) -> None:
        self._ask(
            tr("Restore a criterion"),
            tr("A dropped or satisfied criterion counts in full again."),
            {"criterion": (tr("Criterion"), _criteria(self._planning.ruled_criteria))},
            lambda values: self._planning.restore(values["criterion"]),
        )

    def add_criterion(self) -> None:
        if not (names := self._planning.service_names):
            raise InputError(tr("Add a service first."))

        def add(values: Values) -> None:
            figures = {name: values[str(row)] for row, name in enumerate(names)}
            self._planning.add_criterion(values["name"], figures)

        self._ask(
            tr("Add a criterion"),
            tr("Give each service a figure. More is better, so write a cost with a minus sign."),
            {"name": (tr("Criterion"), entry()),
             **{str(row): (name, entry(hint="0")) for row, name in enumerate(names)}},
            add,
        )  # fmt: skip

    def add_service(self) -> None:
        journeys = "35|50|20"
        self._ask(
            tr("Add a service from raw figures"),
            tr("Works out its minutes and the five criteria of Purkart's paper."),
            {
                "name": (tr("Service"), entry()),
                "period": (tr("Period, min"), entry("120")),
                "interval": (tr("A train every, min"), entry("60")),
                "minutes": (tr("Each holds the bottleneck, min"), entry("10")),
                "section": (tr("Passengers a day in the bottleneck"), entry("0")),
                "line": (tr("Passengers a day on the whole service"), entry("0")),
                "train_speed": (tr("Speed of the train, km/h"), entry("100")),
                "line_speed": (tr("Speed of the line, km/h"), entry("100")),
                "hubs": (tr("Hubs with connections in three or more directions"), entry("0")),
                "interchanges": (tr("Lesser interchanges"), entry("0")),
                "by_car": (tr("Busiest journeys by car, min"), entry(hint=journeys)),
                "by_train": (tr("The same by train, min"), entry(hint=journeys)),
            },
            lambda values: self._planning.add_service(_service(values)),
            lambda values: _in_figures(_service(values)),
        )

    def budget(self) -> None:
        ways = (tr("Half: single track, one direction"), "2"), (tr("All of it"), "1")
        self._ask(
            tr("Work out the budget"),
            tr("The minutes of a period that trains may take."),
            {"period": (tr("Period, min"), entry("60")),
             "directions": (tr("Share of the period"), choice_field(ways)),
             "limit": (tr("Occupancy limit, %"), entry("75"))},
            lambda values: self._planning.set("budget_min", _budget(values)),
            lambda values: tr("The budget is {minutes} min.", minutes=_budget(values)),
        )  # fmt: skip

    def _ask(
        self,
        title: str,
        about: str,
        fields: Fields,
        act: Callable[[Values], None],
        preview: Callable[[Values], str] | None = None,
    ) -> None:
        dialog = FormDialog(self._page, title, about, fields, act, preview)
        dialog.accepted.connect(self._again)
        dialog.open()


def _criteria(names: Iterable[str]) -> QComboBox:
    return choice_field((in_words(name), name) for name in names)


def _service(values: Values) -> Service:
    by_car, by_train = (
        [*map(_positive, cells.names(values[way]))] for way in ("by_car", "by_train")
    )
    if len(by_car) != len(by_train):
        raise ValueError(tr("give as many journeys by train as by car"))
    return RawService(
        values["name"],
        _positive(values["period"]),
        _positive(values["interval"]),
        cells.number(values["minutes"]),
        cells.number(values["section"]),
        cells.number(values["line"]),
        _positive(values["train_speed"]),
        _positive(values["line_speed"]),
        cells.count(values["hubs"]),
        cells.count(values["interchanges"]),
        tuple(zip(by_car, by_train, strict=True)),
    ).service()


def _in_figures(service: Service) -> str:
    figures = {tr("Minutes"): service.minutes, **service.values}
    return "; ".join(f"{in_words(name)}: {value:g}" for name, value in figures.items())


def _budget(values: Values) -> str:
    if (limit := cells.number(values["limit"])) > 100:
        raise ValueError(tr("the limit cannot be above 100 %"))
    minutes = budget_minutes(cells.number(values["period"]), limit / 100, int(values["directions"]))
    return figure(minutes)
