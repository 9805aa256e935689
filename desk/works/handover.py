"""Taking a branch's works, and its plan for them, to the desk on the day."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from desk.day.desk import Desk
from desk.day.events import Amendment, Closed, Event, TrainCancelled
from desk.day.gate import admit
from desk.day.rulings import Accepted, CutShort
from desk.day.steps import Step, steps
from desk.studies.hours import over
from railway.clock import DAY, hm
from railway.errors import InputError
from railway.judging.judge import Judge
from railway.running.moves import Call
from railway.running.plan import NO_CHOICE, Choice, Plan
from railway.running.situation import Situation
from railway.station.timetable import Train
from railway.words import listed, tr


@dataclass(frozen=True)
class Handover:
    """What the desk would be told, and how its day would then stand."""

    events: tuple[Event, ...]
    # The trains that the plan changes, and those of them that the desk keeps as they are.
    changed: tuple[str, ...]
    left: tuple[str, ...]
    # Those with no track in the timetable, of which the plan asks only another track.
    placed: tuple[str, ...]
    # From the desk's clock to the end of its day.
    conflicts: int
    now: int | None

    def lines(self) -> Iterator[str]:
        """For whoever must agree to it."""
        yield from (f"{event.describe()}." for event in self.events if isinstance(event, Closed))
        yield tr("Trains that change: {count}.", count=len(self.changed))
        if self.placed:
            yield tr(
                "Others that have no track in the timetable, and are given one: {count}.",
                count=len(self.placed),
            )
        if self.left:
            yield tr(
                "Left as they are, since they have run, are fixed or differ on that day: {trains}.",
                trains=listed(self.left),
            )
        yield tr(
            "Conflicts left from {time} to the end of the day: {count}.",
            time=hm(self.now or 0), count=self.conflicts,
        )  # fmt: skip

    def record_on(self, desk: Desk) -> None:
        """Each event has passed the gate already."""
        for event in self.events:
            desk.record(event)


def handover(branch: Situation, live: Situation) -> Handover:
    """The closures, the trains withdrawn and the plan. The branch's delays are not taken."""
    names = branch.station.settings.name, live.station.settings.name
    if names[0] != names[1]:
        cause = tr(
            "These works are at {station}, and the desk has {other}.",
            station=names[0],
            other=names[1],
        )
        raise InputError(cause)
    works = Judge(over(branch, None))
    out_of_reach = _out_of_reach(works, Judge(live))
    events = [*_closures(branch, live), *_withdrawals(branch, live, out_of_reach)]
    for event in events:
        live = admit(live, event)
    wanted = _plan(branch)
    amendment = Amendment(
        {
            name: choice
            for name, choice in wanted.choices.items()
            if name not in out_of_reach and choice != live.agreed.choice(name)
        },
        tuple(
            sorted(p for p in wanted.dropped - live.agreed.dropped if out_of_reach.isdisjoint(p))
        ),
    )
    judge = Judge(replace(live, horizon=2 * DAY))
    before, after = judge.in_force, judge.evaluate(amendment.applied_to(live.agreed))
    running = (name for name in after.calls if name in before.calls)
    orders = tuple(step for name in running for step in steps(name, before, after, live.now))
    changed = {step.train for step in orders if not _only_places(step, after.calls[step.train])}
    changed |= _withdrawn(branch) - out_of_reach
    if amendment != Amendment():
        events.append(Accepted(0, (), amendment, orders))
        admit(live, events[-1])
    if not events:
        raise InputError(tr("The desk already has all of these works that are still to come."))
    left = out_of_reach & {*wanted.choices, *_withdrawn(branch)}
    in_order = [train.name for train in sorted(branch.station.trains, key=lambda t: t.time)]
    return Handover(
        tuple(events),
        tuple(sorted(changed)),
        tuple(name for name in in_order if name in left),
        tuple(sorted({step.train for step in orders} - changed)),
        len(after.to_resolve) + len(after.strandings),
        live.now,
    )


def _only_places(step: Step, call: Call) -> bool:
    is_on_time = not (call.arrival_delay or call.departure_delay)
    return call.train.track is None and is_on_time and step.kind in ("track", "inbound", "outbound")


def _closures(branch: Situation, live: Situation) -> Iterator[Closed]:
    for closure in branch.closures:
        if not closure.resources(live.station):
            raise InputError(tr("The day on the desk has no {place}.", place=closure.resource))
        if closure not in live.closures and closure.end > (live.now or 0):
            yield Closed(closure)


def _withdrawn(branch: Situation) -> set[str]:
    reports = branch.reports.items()
    return {name for name, r in reports if r.cancelled or r.ends_here or r.starts_here}


def _withdrawals(branch: Situation, live: Situation, out_of_reach: set[str]) -> Iterator[Event]:
    for name in sorted(_withdrawn(branch) - _withdrawn(live) - out_of_reach):
        if (report := branch.reports[name]).cancelled:
            yield TrainCancelled(name)
        else:
            yield CutShort(ending=name) if report.ends_here else CutShort(starting=name)


def _plan(branch: Situation) -> Plan:
    """What was fixed in the branch is only agreed on the desk, where delays may overtake it."""
    choices: dict[str, Choice] = {}
    for name, fixed in branch.fixed.items():
        choice = branch.agreed.choice(name)
        choices[name] = replace(
            choice,
            track=fixed.track or choice.track,
            entry=fixed.entry or choice.entry,
            departure=fixed.departure or choice.departure,
        )
    return branch.agreed.with_choices(choices)


def _out_of_reach(works: Judge, live: Judge) -> set[str]:
    """The trains that the plan may not touch, with all that share vehicles with them."""
    known, tracks = live.station.train_by_name, {None, *live.station.track_by_name}
    found = {
        train.name
        for train in works.station.trains
        if train.name not in known
        or _slot(known[train.name]) != _slot(train)
        or works.situation.agreed.choice(train.name).track not in tracks
        or live.situation.fixed.get(train.name, NO_CHOICE) != NO_CHOICE
        or live.situation.report(train.name).cancelled
        > works.situation.report(train.name).cancelled
    }
    found |= {*live.past.entries, *live.past.departures}
    groups = [
        {train.name for stay in judge.outlook.stays(stock) for train in stay.trains}
        for judge in (works, live)
        for stock in judge.outlook.stocks
    ]
    while joined := [group for group in groups if group & found and not group <= found]:
        found.update(*joined)
    return found


def _slot(train: Train) -> tuple[object, ...]:
    return train.arrival, train.departure, train.track, train.from_line, train.to_line
