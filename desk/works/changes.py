"""What a plan for works changes against the timetable, as a list and as a report."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from desk.advice.caveats import blind_spots
from desk.advice.proposal import Figures, Proposal
from desk.day.steps import diversion_lines, stock_lines
from desk.records.closures import closure_lines
from desk.records.plan import plan_sheet
from desk.records.report import Report, Section
from desk.records.shift import Period
from desk.studies.comparing import Compared, compared, comparison, doubts
from desk.studies.hours import hours_text, timetable_hours
from desk.studies.study import Table, Value, basis_table
from desk.works.planning import LONGEST_WAIT, shut_out
from railway.clock import DAY, HOUR, MINUTE, hm, minutes
from railway.running.moves import Call
from railway.running.situation import Situation
from railway.station.timetable import Train
from railway.words import listed, tr


@dataclass(frozen=True)
class WorksPlan:
    """A branch as it stands over the whole day, beside the best plan for the normal day."""

    name: str
    works: Compared
    normal: Compared
    # What the proposal behind the plan said beside it, or else what no plan here is checked for.
    notes: tuple[str, ...] = ()

    @classmethod
    def of(
        cls, name: str, situation: Situation, proposal: Proposal | None, normal: Compared
    ) -> "WorksPlan":
        """The last proposal speaks for the plan only if that is its own, and for the whole day."""
        works = compared(situation)
        if (
            proposal
            and proposal.method == "optimise"
            and (
                proposal.status == "infeasible" or proposal.proposed == Figures.of(works.evaluation)
            )
        ):
            return cls(name, replace(works, status=proposal.status), normal, proposal.notes)
        return cls(name, works, normal, tuple(blind_spots(situation.station)))

    @property
    def title(self) -> str:
        """The station and the branch."""
        return ", ".join(filter(None, (self.works.situation.station.settings.name, self.name)))

    @property
    def subtitle(self) -> str:
        """The hours and the closures."""
        situation = self.works.situation
        return " ".join((f"{hours_text(situation)}.", *closure_lines(situation.closures)))

    @cached_property
    def shut_out(self) -> list[str]:
        """The trains that can do nothing but wait long for the works to end."""
        return shut_out(self.works.situation, self.works.evaluation)

    @cached_property
    def changes(self) -> Table:
        """A row for each train that does not run as the timetable has it, in order of time."""
        columns = {
            "time": tr("Timetable"),
            "train": tr("Train"),
            "category": tr("Category"),
            "destination": tr("Destination"),
            "planned_track": tr("Usual track"),
            "track": tr("New track"),
            "arrival_delay_min": tr("Arrives late, min"),
            "departure_delay_min": tr("Leaves late, min"),
            "remarks": tr("Remarks"),
        }
        trains = sorted(self.works.situation.station.trains, key=lambda train: train.time)
        rows = [
            [hm(train.time), train.name, train.category, train.destination, train.track, *change]
            for train in trains
            if any(change := self._change(train))
        ]
        return Table("changes", tr("What changes"), columns, rows)

    @property
    def hours_touched(self) -> Period | None:
        """In whole hours, those of the closures and of every train that changes, within the day."""
        situation, day = self.works.situation, timetable_hours(self.works.situation.station)
        times = [time for each in situation.closures for time in (each.start, each.end - 1)]
        times += (t.time for t in situation.station.trains if any(self._change(t)))
        if not times:
            return None
        start = max(day.start, min(times) // HOUR * HOUR)
        return Period(start, max(start + HOUR, min(day.end, (max(times) // HOUR + 1) * HOUR)))

    def figures(self) -> Table:
        """A row for the normal day, and one for the works."""
        return comparison({tr("Normal day"): self.normal, tr("This branch"): self.works})

    def warnings(self) -> Iterator[str]:
        """What the planner must still see to, the gravest first."""
        situation, evaluation = self.works.situation, self.works.evaluation
        if conflicts := [*evaluation.to_resolve, *evaluation.strandings]:
            yield tr(
                "Not yet workable. Conflicts left: {count}. The first is at {time}: {conflict}.",
                count=len(conflicts), time=hm(conflicts[0].start), conflict=conflicts[0],
            )  # fmt: skip
        if self.shut_out:
            yield tr(
                "These wait over {wait} min for the works to end: {trains}.",
                wait=minutes(LONGEST_WAIT), trains=listed(self.shut_out),
            )  # fmt: skip
        hours = timetable_hours(situation.station)
        if any(
            c.end > max(DAY, hours.end) or c.start < hours.end - DAY for c in situation.closures
        ):
            yield tr("The works reach into another day's timetable, whose trains are not planned.")
        yield from doubts(self.works)

    @property
    def footnotes(self) -> list[str]:
        """What the list and the figures leave out."""
        trains = self.works.situation.station.trains
        unlisted = tr(
            "Trains with no track in the timetable: {count}. Their tracks count as no change,"
            " and are in the occupation plan.",
            count=(count := sum(train.track is None for train in trains)),
        )
        return [*([unlisted] if count else []), *self.notes]

    def tables(self) -> list[Table]:
        """For a workbook: the changes first, and the whole day's plan too."""
        situation = self.works.situation
        sheet = plan_sheet(situation.station, self.works.evaluation)
        plan = Table("plan", tr("Plan"), {name: name for name in sheet.header}, sheet.rows)
        basis = basis_table({self.name: situation}, hours_text(situation))
        return [self.changes, plan, self.figures(), basis]

    def report(self) -> Report:
        """The figures with what they leave out, and then the changes."""
        figures, changes = self.figures().section(), self.changes.section()
        notes = [*self.warnings(), *self.footnotes]
        count = tr("Trains that change: {count}.", count=len(changes.rows))
        sections = [
            Section(tr("In figures"), notes, figures.header, figures.rows),
            Section(changes.heading, [count], changes.header, changes.rows),
        ]
        return Report(tr("Works plan: {day}", day=self.title), self.subtitle, sections)

    def _change(self, train: Train) -> tuple[Value, Value, Value, Value]:
        """Its new track, its two delays and the remarks, each blank if there is none."""
        evaluation = self.works.evaluation
        if (call := evaluation.calls.get(train.name)) is None:
            is_kept_out = train.name in evaluation.kept_out
            return None, None, None, tr("Has no way") if is_kept_out else tr("Cancelled")
        others = (
            call.arrival_delay / MINUTE or None,
            call.departure_delay / MINUTE or None,
            "; ".join(self._remarks(call)),
        )
        is_track_news = any(others) if train.track is None else call.track != train.track
        return call.track if is_track_news else None, *others

    def _remarks(self, call: Call) -> Iterator[str]:
        evaluation, name = self.works.evaluation, call.train.name
        report = self.works.situation.report(name)
        usual = self.normal.evaluation.calls.get(name)
        if usual and usual.track == call.track and call.has_changed_track:
            yield tr("On a normal day too")
        if call.stranded:
            yield tr("Has no way")
        if report.ends_here:
            yield tr("ends here")
        if report.starts_here:
            yield tr("starts here")
        yield from diversion_lines(call)
        yield from stock_lines(call, evaluation)
        for transfer in evaluation.transfers:
            if transfer.connection.connecting == name and not transfer.kept:
                yield tr("No connection from {feeder}", feeder=transfer.connection.feeder)
