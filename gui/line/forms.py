"""The planner's orders for a line. Each adds a row to one of its tables."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from desk.planning.line import LinePlanning
from desk.planning.line_words import closure_effect, restriction_effect
from gui.dispatch.fields import choice_field
from gui.planning.form import Fields, FormDialog, Values, completing, entry, pick
from railway.clock import minutes
from railway.line.model import Line
from railway.words import tr
from storage.line import specs
from storage.line.read import with_row
from storage.tables import cells
from storage.tables.schema import TableSpec


class LineForms:
    """Each method opens the form of one order."""

    def __init__(self, page: QWidget, planning: LinePlanning, selected: Callable[[], str]) -> None:
        self._page, self._planning, self._selected = page, planning, selected

    def shift(self) -> None:
        fields: Fields = {**self._trains(), "shift_min": (tr("Later by, min"), entry("5"))}
        about = tr("Moves the ideal times. Write a minus sign for earlier.")
        self._ask(tr("Shift a train or category"), about, specs.SHIFTS, fields)

    def restrict(self) -> None:
        fields: Fields = {
            **self._stretch(),
            "total_min": (tr("The whole stretch takes longer by, min"), entry()),
            "extra_min": (tr("Or each section of it by, min"), entry()),
            "speed_kmh": (tr("Or the speed is at most, km/h"), entry()),
            **self._period(),
        }
        about = tr("Holds in both directions. A train's later times move with it.")

        def preview(values: Values) -> str:
            if not (values["total_min"] or values["extra_min"] or values["speed_kmh"]):
                return ""
            return restriction_effect(*self._tried(specs.RESTRICTIONS, values))

        self._ask(tr("Speed restriction"), about, specs.RESTRICTIONS, fields, preview)

    def close_line(self) -> None:
        line = self._planning.inputs
        fields: Fields = {**self._stretch(last=1), **self._period()}
        if any(station.worked == "fast and slow" for station in line.stations):
            lines = (tr("The slow line"), "no"), (tr("The fast line"), "yes")
            fields = {**fields, "fast_line": (tr("Of four tracks"), choice_field(lines))}
        about = tr(
            "Closes one track that leads from the first station to the second. Trains change"
            " track at those two, and take the wrong line if their own direction has none left."
        )

        def preview(values: Values) -> str:
            return closure_effect(*self._tried(specs.LINE_CLOSURES, values))

        self._ask(tr("Close a line track"), about, specs.LINE_CLOSURES, fields, preview)

    def close(self) -> None:
        fields: Fields = {
            **self._station(),
            "tracks": (tr("Tracks out of use"), entry("1")),
            **self._period(),
        }
        about = tr("The station holds that many trains fewer.")
        self._ask(tr("Take station tracks out of use"), about, specs.CLOSURES, fields)

    def fix(self) -> FormDialog:
        """It opens on what the timetable in view does with the selected train."""
        line, name = self._planning.inputs, self._selected()
        times = self._planning.shown.get(name)
        late = line.train_by_name[name].shifts(times)[1] if times else 0
        choices = (tr("Fix its times"), "fix"), (tr("Cancel it"), "cancel")
        fields: Fields = {
            **self._trains(),
            "decision": (tr("Decision"), choice_field(choices)),
            "shift_min": (tr("Later than its ideal by, min"), entry(minutes(late))),
        }
        about = tr("Your decision stands, and the repair works around it.")
        return self._ask(tr("Fix or cancel a train"), about, specs.DECISIONS, fields)

    def connect(self) -> None:
        fields: Fields = {
            "train": (
                tr("Train"),
                completing(self._planning.inputs.train_by_name, self._selected()),
            ),
            **self._station(),
            "arrive_by": (tr("Arrives no later than"), entry(hint="HH:MM")),
            "leave_from": (tr("Leaves no earlier than"), entry(hint="HH:MM")),
        }
        about = tr("Keeps a connection with a train or bus that is not on this line.")
        self._ask(tr("Fixed time for a connection"), about, specs.FIXED_TIMES, fields)

    def freight(self) -> None:
        fields: Fields = {
            "train": (tr("Train"), entry()),
            **self._stretch(),
            "departure": (tr("Departure"), entry(hint="HH:MM")),
            "speed_kmh": (tr("Speed, km/h"), entry("60")),
            "flexibility_min": (tr("Flexibility, min"), entry("15")),
        }
        about = tr("Freight gives way to passenger trains, and is the first to be cancelled.")
        self._ask(tr("Add a freight path"), about, specs.FREIGHT, fields)

    def prioritise(self) -> None:
        ways = (tr("Each on its own"), "no"), (tr("As one, keeping the clock face"), "yes")
        line = self._planning.inputs
        chosen = line.train_by_name.get(self._selected())
        category = pick(filter(None, line.categories), chosen.category if chosen else None)
        weight, moving = entry(hint="1"), choice_field(ways)

        def show_standing() -> None:
            standing = self._planning.standing_of(category.currentData())
            weight.setText(standing.get("weight", ""))
            moving.setCurrentIndex(int(cells.flag(standing.get("clock_face") or "no")))

        category.currentIndexChanged.connect(show_standing)
        show_standing()
        fields: Fields = {
            "category": (tr("Category"), category),
            "weight": (tr("Priority"), weight),
            "clock_face": (tr("Its trains move"), moving),
        }
        about = tr("A minute of a train with priority 3 counts as three.")
        self._ask(tr("Priority and clock face"), about, specs.CATEGORIES, fields)

    def scenario(self) -> None:
        FormDialog(
            self._page,
            tr("New scenario"),
            tr("The shifts, restrictions, closures and decisions that you add belong to it alone."),
            {"name": (tr("Name"), entry())},
            lambda values: self._planning.set("scenario", values["name"]),
        ).open()

    def send(self, start_what_if: Callable[[int], None]) -> None:
        line = self._planning.inputs

        def submit(values: Values) -> None:
            start_what_if(line.place(values["station"]))

        about = tr("Makes a what-if day at the station, with the times that the diagram shows.")
        if line.closures or line.line_closures:
            about += " " + tr(
                "If Perron already has the station, enter the closures in the new branch yourself."
                " Do so too for a closure on a line with three or more tracks."
            )
        FormDialog(self._page, tr("Send to the desk"), about, self._station(), submit).open()

    def _ask(
        self,
        title: str,
        about: str,
        spec: TableSpec,
        fields: Fields,
        preview: Callable[[Values], str] | None = None,
    ) -> FormDialog:
        submit = partial(self._planning.alter, spec)
        dialog = FormDialog(self._page, title, about, fields, submit, preview)
        dialog.open()
        return dialog

    def _tried(self, spec: TableSpec, values: Values) -> tuple[Line, Line]:
        """The line without the order and with it."""
        return self._planning.inputs, with_row(self._planning.inputs, spec, values)

    def _trains(self) -> Fields:
        line = self._planning.inputs
        names = completing((*line.categories, *line.train_by_name), self._selected())
        return {"train": (tr("Train or category"), names)}

    def _station(self) -> Fields:
        return {"station": (tr("Station"), pick(s.name for s in self._planning.inputs.stations))}

    def _stretch(self, last: int = -1) -> Fields:
        names = [station.name for station in self._planning.inputs.stations]
        return {"from": (tr("From"), pick(names)), "to": (tr("To"), pick(names, names[last]))}

    def _period(self) -> Fields:
        hint = tr("HH:MM, or blank for all day")
        return {"start": (tr("Begins"), entry(hint=hint)), "end": (tr("Ends"), entry(hint=hint))}
