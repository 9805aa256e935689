"""The report of everything that an import had to guess."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from railway.words import listed


class Notes:
    """Sentences, in the order in which the guesses were made."""

    def __init__(self) -> None:
        self.sentences: list[str] = []
        # Those that no longer hold once the trains are fitted to a real layout.
        self.of_layout: set[str] = set()

    @contextmanager
    def guessing_layout(self) -> Iterator[None]:
        before = len(self.sentences)
        yield
        self.of_layout.update(self.sentences[before:])

    def say(self, sentence: str) -> None:
        self.sentences.append(sentence)

    def add(self, guess: str, cases: Sequence[str]) -> None:
        """A guess and the first few cases of it. One that was never needed is not reported."""
        if cases:
            self.say(f"{guess}: {listed([*dict.fromkeys(cases)])}.")
