"""Work that a solver advises on while its user goes on changing it."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Generic, TypeVar

Offered = TypeVar("Offered")


def basis_of(digest: "hashlib._Hash") -> str:
    """The name of a state, as stored proposals have it."""
    return digest.hexdigest()[:16]


class Advised(ABC, Generic[Offered]):
    """Used from one thread. A solve on another takes the `basis`, and brings it to `offer`."""

    def __init__(self) -> None:
        self._listeners: list[Callable[[], None]] = []

    @property
    @abstractmethod
    def basis(self) -> str:
        """Names the state of the work: it differs after any change that overtakes an answer."""

    def offer(self, answer: Offered, basis: str) -> bool:
        """Keep an answer to the state at `basis`, unless a change has overtaken it."""
        if basis != self.basis:
            return False
        self._keep_answer(answer)
        self._announce()
        return True

    def subscribe(self, listener: Callable[[], None]) -> Callable[[], None]:
        """Call the listener after every change. Returns the way to stop."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    @abstractmethod
    def _keep_answer(self, answer: Offered) -> None: ...

    def _announce(self) -> None:
        for listener in list(self._listeners):
            listener()
