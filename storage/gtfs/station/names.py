"""A feed's names, as the tables can hold them."""

from storage.tables import cells

_UNDECIDED = ("?", "tba", "tbc", "tbd")


def given(text: str) -> str:
    """A track or a number as `plain` has it, or blank where the feed only fills the cell."""
    name = plain(text)
    return "" if cells.is_blank(name) or name.casefold() in _UNDECIDED else name


def plain(text: str) -> str:
    """A name from a feed as the tables would read it back, where `|` separates a list."""
    printable = "".join(c if c.isprintable() else " " for c in text.replace("|", "/"))
    return cells.name(" ".join(printable.split()))
