"""A debrief in words and tables, alike on the screen and on paper."""

from collections.abc import Iterator

from desk.day.events import TrainMoved
from desk.records.report import Report, Section
from desk.simulation.incidents import News
from desk.training.attempt import Attempt
from desk.training.debrief import Debrief
from desk.training.lessons import Lesson
from desk.training.library import Result
from desk.training.marking import REQUEST_POINTS
from desk.training.overview import scale
from desk.training.performance import Performance
from railway.clock import hm
from railway.words import tr

Row = tuple[str, ...]


def runs(found: Debrief) -> dict[str, Performance]:
    """Each way through the exercise, under its heading."""
    hindsight = tr("Best in hindsight") if found.is_hindsight_proved else tr("Best found")
    return {
        tr("You"): found.trainee,
        tr("Doing nothing"): found.idle,
        tr("Rule of thumb"): found.rules,
        tr("Optimiser"): found.optimiser,
        hindsight: found.hindsight,
    }


def headline(run: Attempt, found: Debrief, kept: Result | None = None) -> str:
    """The points, and whether they pass. Only those on record count."""
    result = Result.of(run, found)
    if found.points is None:
        return tr("No points")
    if not result.counts_as_best or (kept and kept.mark != result.mark):
        return tr("Points: {points} of 100, not counted", points=found.points)
    if result.passes:
        return tr("Points: {points} of 100, passed", points=found.points)
    return tr("Points: {points} of 100, not passed", points=found.points)


def verdict(run: Attempt, found: Debrief, kept: Result | None = None) -> str:
    """How the points come about. `kept` is the result that was stored when the run ended."""
    sentences = [
        tr(
            "{trainee} lost {own:.1f} min. Doing nothing loses {idle:.1f} min, and the optimiser, "
            "knowing no more, {best:.1f} min.",
            trainee=run.trainee, own=found.trainee.loss, idle=found.idle.loss,
            best=found.optimiser.loss,
        ),
        tr("With under a minute to be saved, there are no points.")
        if found.points is None
        else scale(),
    ]  # fmt: skip
    if run.requests:
        sentences.append(tr("Points paid for advice: {n}.", n=run.requests * REQUEST_POINTS))
    if run.advice == "shown":
        sentences.append(tr("The advice was in view throughout."))
    if run.put_in:
        sentences.append(tr("Incidents put in by the instructor: {n}.", n=len(run.put_in)))
    if kept and kept.mark != Result.of(run, found).mark:
        sentences.append(tr("This run is marked anew here. On record: {mark}.", mark=kept.mark))
    return " ".join(sentences)


def figures(found: Debrief) -> tuple[Row, list[Row]]:
    """A header, and a row for each figure of the runs."""
    performances = runs(found)
    outcomes = [performance.outcome for performance in performances.values()]
    return ("", *performances), [
        (tr("Lost in all, min"), *(f"{each.loss:.1f}" for each in performances.values())),
        (tr("Knock-on delay, min"), *(f"{each.knock_on_delay_min:.1f}" for each in outcomes)),
        (tr("At the signal, min"), *(f"{each.signal_wait_min:.1f}" for each in outcomes)),
        (tr("Track changes"), *(str(each.track_changes) for each in outcomes)),
        (tr("Due connections missed"), *(str(each.due_connections_missed) for each in outcomes)),
    ]


def balance(found: Debrief) -> str:
    """The sum that leads from the optimiser's loss to the trainee's."""
    if not found.behind:
        return tr("You lost no more than the optimiser.")
    parts = [tr("{minutes:.1f} (the optimiser)", minutes=found.optimiser.loss)]
    parts += (f"{lesson.loss:.1f}" for lesson in found.lessons)
    if found.untold:
        parts.append(tr("{minutes:.1f} (too small, or no one decision)", minutes=found.untold))
    return tr("{parts} = your {own:.1f} min.", parts=" + ".join(parts), own=found.trainee.loss)


def debrief_report(run: Attempt, found: Debrief, kept: Result | None = None) -> Report:
    """For the trainee to take away."""
    exercise = run.exercise
    weights = tr("Minutes lost are weighted by the kind of train, with a price for each change.")
    sections = [
        Section(headline(run, found, kept), [verdict(run, found, kept), balance(found)]),
        *(_lesson_section(n, lesson) for n, lesson in enumerate(found.lessons, 1)),
        Section(tr("With the same incidents"), [weights], *figures(found)),
        Section(
            tr("News and orders"),
            [tr(exercise.briefing)] if exercise.briefing else [],
            (tr("Time"), "", tr("What happened")),
            list(_news_and_orders(found.trainee)),
        ),
    ]
    title = tr("Debrief of {trainee}: {title}", trainee=run.trainee, title=tr(exercise.title))
    finished = tr("Finished {when}.", when=kept.when) if kept else ""
    return Report(title, f"{exercise.describe()} {finished}".strip(), sections)


def _lesson_section(number: int, lesson: Lesson) -> Section:
    heading = tr(
        "Lesson {number}, at {time}: {minutes:.1f} min lost",
        number=number, time=hm(lesson.time), minutes=lesson.loss,
    )  # fmt: skip
    told = (tr("With you"), lesson.done), (tr("Better"), lesson.better), (tr("Why"), lesson.why)
    return Section(heading, [f"{label} – {words}" for label, words in told])


def _news_and_orders(trainee: Performance) -> Iterator[Row]:
    for entry in trainee.entries:
        if isinstance(entry.event, News):
            source = tr("Instructor") if entry.author else tr("News")
        elif isinstance(entry.event, TrainMoved):
            continue
        else:
            source = tr("Your order") if entry.author else tr("Signaller")
        yield hm(entry.clock or 0), source, entry.event.describe()
