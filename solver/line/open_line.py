"""The constraints between the stations: each run has a track, and follows the one ahead on it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice

from ortools.sat.python import cp_model

from railway.line.model import Line, Run
from railway.line.open_line import LineTracks, TrackGroup, gaps
from solver.line.path import Moment, Path

_Order = list[cp_model.BoundedLinearExpression | bool]
"""The constraints that put one thing after another. With none, it is so already."""


@dataclass(frozen=True, eq=False)
class _Use:
    """A run that may take a track of a group, or with no run a closure of one."""

    ends: tuple[Moment, Moment]
    run: Run | None = None
    free: bool = False
    # It takes this group if all of these hold.
    when: Sequence[cp_model.IntVar] = ()


class OpenLineConstraints:
    """Adds the rules of `railway.line.open_line` to a model."""

    def __init__(self, model: cp_model.CpModel, line: Line) -> None:
        self._model, self._line, self._tracks = model, line, LineTracks(line)

    def add(self, paths: Sequence[Path]) -> None:
        uses: dict[TrackGroup, list[_Use]] = defaultdict(list)
        for path in paths:
            for run in path.train.runs:
                for group, use in self._uses(path, run):
                    uses[group].append(use)
        for group, own in uses.items():
            own += (
                _Use((self._at(closure.departure), self._at(closure.arrival)))
                for closure in self._tracks.closures(group)
            )
            self._keep_apart(group, own)

    def _uses(self, path: Path, run: Run) -> Iterator[tuple[TrackGroup, _Use]]:
        """The run takes a later one of its choices only if it meets the closure of each before."""
        step = self._line.step
        ends = path.moment(run.event, step), path.moment(run.event + 1, step)
        if not path.free:
            times = ends[0].earliest * step, ends[1].earliest * step
            yield self._tracks.taken(path.train, run, *times), _Use(ends, run)
            return
        takes, meetings = [], list[list[cp_model.IntVar]]()
        for group in self._tracks.choices(path.train, run):
            meets = [*self._meetings(group, *ends)]
            if not meets and not meetings:
                yield group, _Use(ends, run, True, path.runs)
                return
            takes.append(self._model.new_bool_var(""))
            for earlier in meetings:
                self._model.add_bool_or(earlier).only_enforce_if(takes[-1])
            yield group, _Use(ends, run, True, takes[-1:])
            if not meets:
                break
            meetings.append(meets)
        self._model.add_bool_or(takes).only_enforce_if(path.runs)

    def _meetings(
        self, group: TrackGroup, departure: Moment, arrival: Moment
    ) -> Iterator[cp_model.IntVar]:
        """For each time that the group is shut and the run could meet: true only if it does."""
        for span in self._tracks.shut(group):
            start, end = (time // self._line.step for time in span)
            if arrival.latest > start and departure.earliest < end:
                meets = self._model.new_bool_var("")
                self._model.add(arrival.value > start).only_enforce_if(meets)
                self._model.add(departure.value < end).only_enforce_if(meets)
                yield meets

    def _keep_apart(self, group: TrackGroup, uses: list[_Use]) -> None:
        """Of any two, one follows the other, or else they are on different tracks."""
        pairs = [*self._that_may_clash(uses, all_pairs=group.tracks > 1)]
        # Of those that stand, only the ones that a free run could clash with can be in its way.
        near = {use for one, other, _ in pairs if one.free or other.free for use in (one, other)}

        @cache
        def track(_: _Use) -> cp_model.IntVar:
            return self._model.new_int_var(0, group.tracks - 1, "")

        for one, other, orders in pairs:
            if one in near and other in near:
                apart: list[_Order] = [[track(one) != track(other)]] if group.tracks > 1 else []
                self._one_of([*orders, *apart], [*one.when, *other.when])

    def _that_may_clash(
        self, uses: list[_Use], *, all_pairs: bool
    ) -> Iterator[tuple[_Use, _Use, list[_Order]]]:
        """Two, and the orders in which they could share a track."""
        headway = max(self._line.headways) // self._line.step
        uses.sort(key=lambda use: use.ends[0].earliest)
        for index, one in enumerate(uses):
            for other in islice(uses, index + 1, None):
                if other.ends[0].earliest >= one.ends[1].latest + headway:
                    break
                if all_pairs or one.free or other.free:
                    both = self._following(one, other), self._following(other, one)
                    if all(orders := [order for order in both if order is not None]):
                        yield one, other, orders

    def _following(self, first: _Use, second: _Use) -> _Order | None:
        """The constraints that could be broken, or None where one cannot be kept."""
        order: _Order = []
        for ahead, behind, seconds in gaps(self._line, first.run, second.run):
            early, late, gap = first.ends[ahead], second.ends[behind], seconds // self._line.step
            if late.latest < early.earliest + gap:
                return None
            if late.earliest < early.latest + gap:
                order.append(late.value - early.value >= gap)
        return order

    def _one_of(self, ways: Sequence[_Order], when: Sequence[cp_model.IntVar]) -> None:
        """One of the ways is taken, if all of `when` hold."""
        if not ways:
            self._model.add_bool_or(~each for each in when)
            return
        # The last way needs no variable: it is taken if no other is.
        chosen = [self._model.new_bool_var("") for _ in ways[1:]]
        conditions: list[list[cp_model.LiteralT]] = [[each] for each in chosen]
        conditions.append([~each for each in chosen])
        for way, condition in zip(ways, conditions, strict=True):
            for constraint in way:
                self._model.add(constraint).only_enforce_if([*condition, *when])

    def _at(self, time: int) -> Moment:
        return Moment(*[time // self._line.step] * 3)
