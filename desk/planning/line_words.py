"""What a planner is told of a line: an order's effect before it is given, and the printed plan."""

from collections.abc import Sequence

from desk.planning.line import LinePlanning
from desk.records.report import Report, Section
from railway.clock import hm, minutes
from railway.line.changes import changes_from_published
from railway.line.check import Verdict, judge
from railway.line.model import Line
from railway.line.works import works
from railway.words import tr


def restriction_effect(before: Line, after: Line) -> str:
    """What the last restriction of `after` costs in all."""
    restriction = after.restrictions[-1]
    slowed = sum(a.times != b.times for a, b in zip(before.trains, after.trains, strict=True))
    if not slowed:
        return tr("No train is slowed.")
    return tr(
        "A train loses up to {minutes} min in all. Sections: {sections}. Trains slowed: {trains}.",
        minutes=minutes(restriction.loss),
        sections=len(restriction.sections),
        trains=slowed,
    )


def closure_effect(before: Line, after: Line) -> str:
    """What the last line closure of `after` means, and the conflicts that it brings."""
    closure = [each for each in works(after) if each.sections][-1]
    without, with_it = (len(judge(line, line.wanted).conflicts) for line in (before, after))
    return tr(
        "{what}, {hours}. Conflicts to repair: {after}, against {before} without it.",
        what=closure.what[:1].upper() + closure.what[1:],
        hours=closure.hours,
        after=with_it,
        before=without,
    )


def figure_names() -> Sequence[str]:
    """What `figures` are."""
    return (
        tr("Conflicts"),
        tr("Deviation, min"),
        tr("Cancelled"),
        tr("Later than published"),
        tr("Greatest lateness, min"),
    )


def figures(verdict: Verdict) -> Sequence[str]:
    return (
        str(len(verdict.conflicts)),
        f"{round(verdict.deviation, 1):.10g}",
        str(len(verdict.cancelled)),
        str(len(verdict.late)),
        minutes(max(verdict.late.values(), default=0)),
    )


def line_report(planning: LinePlanning) -> Report:
    """The timetable in view against the published one, with the works that it allows for."""
    line, shown = planning.inputs, planning.shown
    state = tr("In force") if planning.pending is None else tr("Proposal")
    verdict = judge(line, shown)
    compared = zip(figure_names(), figures(judge(line, line.wanted)), figures(verdict), strict=True)
    hindrances = [(each.place(line), each.hours, each.what) for each in works(line)]
    conflicts = [(each.describe(line),) for each in verdict.conflicts]
    changed = [
        (
            each.train,
            hm(line.train_by_name[each.train].published[1]),
            "" if each.lateness is None else minutes(each.lateness),
            each.words,
        )
        for each in changes_from_published(line, shown)
    ]
    heads = tr("Train"), tr("Published start"), tr("Late, min"), tr("Change")
    sections = (
        Section(
            tr("The whole day"), _terms(line, planning.note), ("", tr("Ideal"), state), [*compared]
        ),
        Section(tr("Works"), (), (tr("Where"), tr("When"), tr("What")), hindrances),
        Section(tr("Conflicts"), rows=conflicts),
        Section(tr("Trains that do not run as published"), (), heads, changed),
    )
    subtitle = " · ".join(filter(None, (line.settings.scenario, state)))
    return Report(planning.name, subtitle, [section for section in sections if section.rows])


def _terms(line: Line, note: str) -> list[str]:
    own = line.settings
    terms = tr(
        "Trains: {trains}. Flexibility {flexibility} min, headway {headway} min.",
        trains=len(line.trains),
        flexibility=minutes(own.flexibility),
        headway=minutes(own.headway),
    )
    early = tr("No train leaves earlier than published.") if own.never_early else ""
    return [*filter(None, (f"{terms} {early}".strip(), note))]
