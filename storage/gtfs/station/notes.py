"""The report of everything that an import had to guess."""

from collections.abc import Sequence

from railway.words import tr
from storage.tables import cells

_NAMED = 8
_UNDECIDED = ("?", "tba", "tbc", "tbd")


class Notes:
    def __init__(self) -> None:
        self.sentences: list[str] = []

    def say(self, sentence: str) -> None:
        self.sentences.append(sentence)

    def add(self, guess: str, cases: Sequence[str]) -> None:
        """A guess and the first few cases of it. One that was never needed is not reported."""
        if not (cases := [*dict.fromkeys(cases)]):
            return
        named = ", ".join(cases[:_NAMED])
        if len(cases) > _NAMED:
            named = tr("{names} and {n} more", names=named, n=len(cases) - _NAMED)
        self.say(f"{guess}: {named}.")


def given(text: str) -> str:
    """A track or a number as `plain` has it, or blank where the feed only fills the cell."""
    name = plain(text)
    return "" if cells.is_blank(name) or name.casefold() in _UNDECIDED else name


def plain(text: str) -> str:
    """A name from a feed as the tables would read it back, where `|` separates a list."""
    printable = "".join(c if c.isprintable() else " " for c in text.replace("|", "/"))
    return cells.name(" ".join(printable.split()))
