"""A yard's night and a bottleneck's choice as reports, for whoever must act on them."""

from typing import Any

from desk.planning.capacity import CapacityPlanning
from desk.planning.session import Planning
from desk.planning.yard import YardPlanning
from desk.records.report import Report, Section
from railway.capacity.figures import in_words
from railway.clock import hm
from railway.words import tr
from railway.yard.changes import remarks
from railway.yard.evaluate import evaluate


def grouped(number: float) -> str:
    """To a tenth, with its thousands set apart."""
    return f"{number:,.1f}".removesuffix(".0").replace(",", "\N{NARROW NO-BREAK SPACE}")


def yard_report(planning: YardPlanning) -> Report:
    """The order that is shown, with what has changed in it, and the outbound trains."""
    yard = planning.inputs
    night = evaluate(yard, planning.shown)
    said = remarks(yard, night, planning.changes)
    facts = [
        f"{tr('Crews')}: {yard.crews}",
        f"{tr('Reception tracks')}: {yard.reception_tracks or tr('Any')}",
        f"{tr('Wagon-minutes')}: {grouped(night.wagon_minutes)}",
    ]
    if yard.now is not None:
        facts.insert(0, tr("Clock {time}", time=hm(yard.now)))
    key = tr("Remarks give a start that has moved, and the wait for a reception track.")
    paragraphs = [" · ".join(facts), *([key] if planning.changes or night.held else [])]
    jobs = [
        (job.train, hm(yard.train_by_name[job.train].arrival), str(job.crew), hm(job.start),
         hm(job.end), said[job.train])
        for job in night.jobs
    ]  # fmt: skip
    header = tr("Train"), tr("Arrives"), tr("Crew"), tr("Start"), tr("End"), tr("Remark")
    outbound = [(hm(train.time), train.destination, str(train.wagons)) for train in night.outbound]
    return _report(
        planning,
        Section(tr("Order of the inbound trains"), paragraphs, header, jobs),
        Section(tr("Outbound trains"), (), (tr("Time"), tr("Destination"), tr("Wagons")), outbound),
    )


def capacity_report(planning: CapacityPlanning) -> Report:
    """The choice that is shown, and what it achieves."""
    inputs, shown = planning.inputs, planning.shown
    used = tr("The choice takes {minutes} of {budget} min.",
              minutes=f"{inputs.minutes(shown):g}", budget=f"{inputs.budget or 0:g}")  # fmt: skip
    services = [
        (s.name, f"{s.minutes:g}", tr("yes") if s.name in shown else tr("no"),
         tr("must run") if s.must_run else "")
        for s in inputs.services
    ]  # fmt: skip
    achieved = [(in_words(name), f"{value:g}") for name, value in inputs.values(shown).items()]
    header = tr("Service"), tr("Minutes"), tr("Chosen"), tr("Remark")
    return _report(
        planning,
        Section(tr("Services"), [used], header, services),
        Section(tr("Criteria"), (), (tr("Criterion"), tr("Achieved")), achieved),
    )


def _report(planning: Planning[Any, Any, Any], *sections: Section) -> Report:
    is_proposal = planning.pending is not None
    state = tr("A proposal, not yet accepted.") if is_proposal else tr("The plan in force.")
    return Report(planning.name, f"{state} {planning.note}".strip(), sections)
