"""What a dispatcher's own choice for a train would cost, and every track and line ranked by it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from desk.day import decisions
from desk.day.events import Event
from railway.clock import FURTHER_NOTICE, HOUR, hm
from railway.judging.conflicts import Conflict
from railway.judging.cost import PER_MINUTE
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.judging.penalties import Rerouting
from railway.judging.queueing import wait_out
from railway.judging.suitability import Criteria, Suitability, weights_of
from railway.running.plan import Plan
from railway.station.timetable import TrainPair
from railway.words import tr

# Only the trains this near in time are judged: a whole day for every track would take too long.
_BEFORE, _AFTER = HOUR // 2, HOUR


@dataclass(frozen=True)
class Consequence:
    """What follows from a choice if no other train changes track, and whoever is second waits."""

    # Minutes more than without the choice; less than 0 where it saves.
    cost: float
    # The conflicts that it brings, and those of them and of their knock-ons that no wait clears.
    clashes: tuple[Conflict, ...] = ()
    unresolved: tuple[Conflict, ...] = ()
    # Connections that would have been kept.
    lost: tuple[TrainPair, ...] = ()

    @property
    def rank(self) -> tuple[int, int, float]:
        """Lower is better."""
        return len(self.unresolved), len(self.lost), self.cost

    def sentences(self) -> list[str]:
        if round(self.cost, 1) > 0:
            cost = tr("Costs {minutes:.1f} min more", minutes=self.cost)
        elif round(self.cost, 1) < 0:
            cost = tr("Saves {minutes:.1f} min", minutes=-self.cost)
        else:
            cost = tr("Costs nothing more")
        return [cost, *self.drawbacks()]

    def drawbacks(self) -> Iterator[str]:
        """The gravest first."""
        for conflict in self.unresolved:
            yield tr("{conflict}, and waiting does not help", conflict=conflict)
        for feeder, train in self.lost:
            yield tr("the connection from {feeder} to {train} is lost", feeder=feeder, train=train)
        for conflict in self.clashes:
            if conflict not in self.unresolved:
                yield tr("{conflict} at {time}", conflict=conflict, time=hm(conflict.start))


@dataclass(frozen=True)
class TrackOption:
    """A track for one train, with its criteria and what choosing it would lead to."""

    track: str
    # The track in force, and the one that the costs are measured from: a proposal's, or the same.
    current: bool
    proposed: bool
    criteria: Criteria
    suitability: float
    # Either what follows from choosing it, or why it cannot be chosen.
    consequence: Consequence | None = None
    impossible: str = ""

    @property
    def rank(self) -> tuple[float, ...]:
        """Lower is better. As in the published method, a suitability of 1 is worth a minute.

        However short the wait for it, one that is taken or shut off comes after the free ones.
        """
        if (result := self.consequence) is None:
            return (True,)
        is_taken = any(each.held == "berth" or each.kind == "closure" for each in result.clashes)
        harm = len(result.unresolved), is_taken, len(result.lost), bool(result.clashes)
        return False, *harm, result.cost - self.suitability

    def remarks(self) -> list[str]:
        return list(self.consequence.drawbacks()) if self.consequence else [self.impossible]


@dataclass(frozen=True)
class LineOption:
    """A line track for one move of a train, weighed as a track is."""

    line: str
    outbound: bool
    current: bool
    proposed: bool
    consequence: Consequence | None = None
    impossible: str = ""

    def remarks(self) -> list[str]:
        return list(self.consequence.drawbacks()) if self.consequence else [self.impossible]


class Appraisal:
    """Weighs choices for one train. The others follow `rest`, or else the plan in force."""

    def __init__(
        self, judge: Judge, train: str, rest: Plan | None = None, others: Iterable[str] = ()
    ) -> None:
        """`others` are the trains whose stock a choice may alter too."""
        start, end = _span(judge, (train, *others))
        self._train = train
        self._day = judge
        self._pricing = judge.around(start - _BEFORE, end + _AFTER)
        self._near = frozenset(self._pricing.outlook.expected)
        situation = judge.situation if rest is None else replace(judge.situation, agreed=rest)
        # Choices are followed to their end even where that lies beyond the window.
        horizon = max(situation.horizon, end + _AFTER - (situation.now or 0))
        self._judge = Judge(replace(situation, horizon=horizon), self._near)
        in_force = self._judge.in_force
        self._others = {_key(c) for c in in_force.conflicts if not self._is_own(c, in_force)}
        self._unchosen = self._waited_out(self._judge)

    def tracks(self) -> list[TrackOption]:
        """Every track of the station, the best first and the impossible last."""
        suitability = Suitability(self._judge)
        options = [self._option(track.name, suitability) for track in self._judge.station.tracks]
        return sorted(options, key=lambda option: option.rank)

    def lines(self) -> list[LineOption]:
        """The lines that it could come by, then those that it could go by, each the best first."""
        options = [
            self._line_option(line, outbound)
            for outbound in (False, True)
            for line in decisions.lines_for(self._day, self._train, outbound=outbound)
        ]
        return sorted(
            options,
            key=lambda o: (o.outbound, o.consequence is None, o.consequence and o.consequence.rank),
        )

    def of(self, event: Event) -> Consequence:
        """What follows from an override or a verdict on a connection, before it is recorded."""
        return self._consequence(Judge(event.apply(self._judge.situation), self._near))

    def _option(self, track: str, suitability: Suitability) -> TrackOption:
        judge = self._judge
        call = judge.in_force.calls[self._train]
        criteria = suitability.criteria(call.stock, track)
        weighed = criteria.weighed(weights_of(judge.station.settings))
        current = track == self._day.call(self._train).track
        option = TrackOption(track, current, track == call.track, criteria, weighed)
        if cause := decisions.why_not(self._day, self._train, track):
            return replace(option, impossible=cause)
        if option.proposed:
            return replace(option, consequence=self._consequence(judge))
        event = decisions.override(judge, self._train, track=track)
        return replace(option, consequence=self.of(event))

    def _line_option(self, line: str, outbound: bool) -> LineOption:
        judge, train = self._judge, self._train
        current, proposed = (
            line == each.call(train).move(outbound=outbound).way.line for each in (self._day, judge)
        )
        option = LineOption(line, outbound, current, proposed)
        if proposed:
            return replace(option, consequence=self._consequence(judge))
        for each in (self._day, judge):
            if cause := decisions.why_not_diverted(each, train, line, outbound=outbound):
                return replace(option, impossible=cause)
        event = decisions.divert(judge, train, line, outbound=outbound)
        return replace(option, consequence=self.of(event))

    def _consequence(self, judge: Judge) -> Consequence:
        before, after = self._unchosen, self._waited_out(judge)
        kept = {transfer.connection.pair for transfer in after.transfers if transfer.kept}
        lacking = {each.trains for each in before.shortages}
        clashes: dict[frozenset[str], Conflict] = {}
        for conflict in filter(self._is_minded, judge.in_force.conflicts):
            clashes.setdefault(_key(conflict), conflict)
        return Consequence(
            (self._price(after) - self._price(before)) / PER_MINUTE,
            tuple(clashes.values()),
            (
                *filter(self._is_minded, after.conflicts),
                *(each for each in after.strandings if each not in before.strandings),
                *(each for each in after.shortages if each.trains not in lacking),
            ),
            tuple(
                transfer.connection.pair
                for transfer in before.transfers
                if transfer.kept and transfer.connection.pair not in kept
            ),
        )

    def _waited_out(self, judge: Judge) -> Evaluation:
        return wait_out(judge, judge.situation.agreed, self._is_minded, Rerouting(judge))

    def _price(self, evaluation: Evaluation) -> int:
        """By the judge of the day as it stands, so that a late change of track counts as one."""
        return sum(self._pricing.prices(evaluation.calls).values())

    def _is_own(self, conflict: Conflict, evaluation: Evaluation) -> bool:
        stock = evaluation.calls[self._train].stock
        return any(evaluation.calls[name].stock is stock for name in conflict.trains)

    def _is_minded(self, conflict: Conflict) -> bool:
        """Conflicts between other trains that are there already are not this choice's doing."""
        return _key(conflict) not in self._others


def _span(judge: Judge, trains: Iterable[str]) -> tuple[int, int]:
    """Both stays of shunted stock count. Idle stock is followed for as long as the window lasts."""
    now, times = judge.past.now or 0, list[int]()
    for stock in (judge.call(train).stock for train in trains):
        for stay in judge.outlook.stays(stock):
            _, _, start, _, _, end = judge.call(stay.name).visit
            if stay.state == "idle" and end >= FURTHER_NOTICE:
                end = max(start, now) + judge.situation.horizon
            times += start, end
    return min(times), max(times)


def _key(conflict: Conflict) -> frozenset[str]:
    return frozenset(conflict.trains)
