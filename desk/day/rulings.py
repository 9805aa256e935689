"""The events that decide the plan. They are stored as all `events` are: never rename a field."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from desk.day.events import Amendment, Event
from desk.day.steps import Step
from railway.clock import hm
from railway.running.plan import NO_CHOICE, Choice
from railway.running.situation import Situation
from railway.station.stock import Shunt
from railway.station.timetable import TrainPair
from railway.words import tr

Words = tuple[Step | str, ...]
"""Steps read in any language. Text stays as it was written."""


@dataclass(frozen=True)
class Accepted(Event):
    """Some changes of a proposal become the plan in force."""

    proposal: int
    changes: tuple[int, ...]
    amendment: Amendment
    words: Words = ()
    # The waits that merely follow. They are no orders.
    consequences: tuple[Step, ...] = ()

    def apply(self, situation: Situation) -> Situation:
        return replace(situation, agreed=self.amendment.applied_to(situation.agreed))

    def describe(self) -> str:
        said = "; ".join(map(str, self.words or self.consequences))
        if self.consequences and not self.words:
            return tr("Left to wait their turn: {waits}", waits=said)
        return tr("Accepted: {changes}", changes=said)


@dataclass(frozen=True)
class Overridden(Event):
    """The dispatcher's own choice for a train, which stays fixed. An empty one frees the train."""

    train: str
    fixed: Mapping[str, Choice]
    amendment: Amendment = field(default_factory=Amendment)
    # What Perron was proposing for the train at the time.
    advice: Words = ()
    # What there is to carry out. The desk fills it in.
    steps: tuple[Step, ...] = field(default=(), compare=False)

    def apply(self, situation: Situation) -> Situation:
        fixed = {n: c for n, c in {**situation.fixed, **self.fixed}.items() if c != NO_CHOICE}
        return replace(situation, fixed=fixed, agreed=self.amendment.applied_to(situation.agreed))

    def describe(self) -> str:
        choice, parts = self.fixed[self.train], []
        if choice.track:
            parts.append(tr("track {track}", track=choice.track))
        if choice.from_line:
            parts.append(tr("in on line {line}", line=choice.from_line))
        if choice.to_line:
            parts.append(tr("out on line {line}", line=choice.to_line))
        if choice.routed:
            parts.append(tr("its routes"))
        if choice.entry is not None:
            parts.append(tr("passes the signal at {time}", time=hm(choice.entry)))
        if choice.departure is not None:
            parts.append(tr("leaves at {time}", time=hm(choice.departure)))
        parts += _on_its_stock(choice)
        if not parts:
            return tr("{train} is no longer fixed", train=self.train)
        return tr("{train} is fixed: {choices}", train=self.train, choices=", ".join(parts))


def _on_its_stock(fixed: Choice) -> Iterator[str]:
    if fixed.formed_from:
        yield tr("formed from {trains}", trains=", ".join(fixed.formed_from))
    if fixed.barred:
        yield tr("not formed from {trains}", trains=", ".join(fixed.barred))
    if fixed.reserve:
        yield tr("worked by reserve {name}", name=fixed.reserve)
    match fixed.shunt:
        case Shunt(away=True):
            yield tr("its stock is taken away")
        case Shunt("", ""):
            yield tr("its stock stays at the platform")
        case Shunt("", track):
            yield tr("its stock is shunted off track {track}", track=track)
        case Shunt(siding):
            yield tr("its stock goes to siding {siding}", siding=siding)


@dataclass(frozen=True)
class ConnectionDecided(Event):
    """Hold the connecting train however long, do not wait, or with None go by the rules again."""

    feeder: str
    connecting: str
    hold: bool | None
    amendment: Amendment = field(default_factory=Amendment)
    advice: Words = ()

    def apply(self, situation: Situation) -> Situation:
        pair = self.feeder, self.connecting
        verdicts = {other: held for other, held in situation.verdicts.items() if other != pair}
        if self.hold is not None:
            verdicts[pair] = self.hold
        agreed = self.amendment.applied_to(situation.agreed)
        return replace(situation, verdicts=verdicts, agreed=agreed)

    def describe(self) -> str:
        words = {"train": self.connecting, "feeder": self.feeder}
        if self.hold is None:
            return tr("{train} waits for {feeder} by the rules", **words)
        if self.hold:
            return tr("{train} is held for {feeder}", **words)
        return tr("{train} does not wait for {feeder}", **words)


@dataclass(frozen=True)
class CutShort(Event):
    """A through train ends here, or one starts here, or both, where one is turned as the other."""

    ending: str = ""
    starting: str = ""
    amendment: Amendment = field(default_factory=Amendment)
    # Of a short turn: the arriving and the departing train, and what that fixes.
    turned: TrainPair | None = None
    fixed: Mapping[str, Choice] = field(default_factory=dict)
    # What there is to carry out. The desk fills it in.
    steps: tuple[Step, ...] = field(default=(), compare=False)

    def apply(self, situation: Situation) -> Situation:
        reports = dict(situation.reports)
        if self.ending:
            reports[self.ending] = replace(situation.report(self.ending), ends_here=True)
        if self.starting:
            # Its delay was that of the half which no longer runs.
            known = situation.report(self.starting)
            reports[self.starting] = replace(known, starts_here=True, delay=0, departure_delay=0)
        order = Overridden(self.starting, self.fixed, self.amendment)
        return order.apply(replace(situation, reports=reports))

    def describe(self) -> str:
        if self.turned:
            return tr(
                "{other} is turned back as {train}", other=self.turned[0], train=self.turned[1]
            )
        if self.ending:
            return tr("{train} ends here", train=self.ending)
        return tr("{train} starts here", train=self.starting)


@dataclass(frozen=True)
class RunsThrough(Event):
    """Trains that were cut short have both their halves again."""

    trains: tuple[str, ...]
    # So that neither they nor the stock that they leave behind move before now.
    amendment: Amendment = field(default_factory=Amendment)

    def apply(self, situation: Situation) -> Situation:
        agreed = self.amendment.applied_to(situation.agreed)
        whole = {
            name: replace(situation.report(name), ends_here=False, starts_here=False)
            for name in self.trains
        }
        choices = {name: agreed.choice(name).with_diagram_of(NO_CHOICE) for name in whole}
        return replace(
            situation,
            reports={**situation.reports, **whole},
            agreed=agreed.with_choices(choices),
            fixed={name: choice for name, choice in situation.fixed.items() if name not in whole},
        )

    def describe(self) -> str:
        return tr("Running through again: {trains}", trains=", ".join(self.trains))
