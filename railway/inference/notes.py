"""The report of everything that an import had to guess."""

from collections.abc import Sequence

from railway.words import listed


class Notes:
    """Sentences, in the order in which the guesses were made."""

    def __init__(self) -> None:
        self.sentences: list[str] = []

    def say(self, sentence: str) -> None:
        self.sentences.append(sentence)

    def add(self, guess: str, cases: Sequence[str]) -> None:
        """A guess and the first few cases of it. One that was never needed is not reported."""
        if cases:
            self.say(f"{guess}: {listed([*dict.fromkeys(cases)])}.")
