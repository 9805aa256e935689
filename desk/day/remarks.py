"""Events that leave the trains as they are, so that no proposal is overtaken by them."""

from dataclasses import dataclass
from typing import ClassVar

from desk.day.events import Event, place_name
from desk.day.steps import Step
from railway.running.situation import Closure, Situation
from railway.words import tr


@dataclass(frozen=True)
class Noted(Event):
    """Free text on a train or a closure, or with neither on the shift."""

    overtakes: ClassVar[bool] = False
    text: str
    train: str | None = None
    closure: Closure | None = None
    # It says why the train is late.
    is_cause: bool = False

    def apply(self, situation: Situation) -> Situation:
        return situation

    def describe(self) -> str:
        if self.is_cause:
            return tr("Cause of the delay of {train}: {text}", train=self.train, text=self.text)
        about = place_name(self.closure.kind, self.closure.resource) if self.closure else self.train
        if about:
            return tr("Note on {about}: {text}", about=about, text=self.text)
        return tr("Note on the shift: {text}", text=self.text)


@dataclass(frozen=True)
class Ticked(Event):
    """An order has been passed on, or its withdrawal has. Undo cannot make that unsaid."""

    undoable: ClassVar[bool] = False
    overtakes: ClassVar[bool] = False
    step: Step
    withdrawn: bool = False
    done: bool = True

    @property
    def train(self) -> str:
        return self.step.train

    def apply(self, situation: Situation) -> Situation:
        return situation

    def describe(self) -> str:
        if not self.done:
            return tr("Not done after all: {order}", order=self.step)
        if self.withdrawn:
            return tr("Taken back: {order}", order=self.step)
        return tr("Done: {order}", order=self.step)
