"""A train as the constraints see it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ortools.sat.python import cp_model

from railway.line.model import LineTrain
from solver.line.leeway import Leeway


class Moment(NamedTuple):
    """A time in the line's steps, and the least and most that it can be."""

    value: cp_model.LinearExpr | int
    earliest: int
    latest: int


@dataclass(frozen=True)
class Path:
    """A train in the model. One that stands has constant shifts."""

    train: LineTrain
    leeway: Leeway
    shifts: Sequence[cp_model.IntVar | int]
    free: bool
    # Empty where it must run.
    runs: tuple[cp_model.IntVar, ...] = ()

    def moment(self, event: int, step: int) -> Moment:
        ideal, (low, high) = self.train.times[event] // step, self.leeway[event]
        return Moment(ideal + self.shifts[event], ideal + low, ideal + high)
