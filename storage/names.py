"""A feed's names, as the tables can hold them."""

import re

from storage.tables import cells

_UNDECIDED = ("?", "tba", "tbc", "tbd")
# A letter that was lost, or UTF-8 that was read as a code page and saved again.
_GARBLED = re.compile("\ufffd|[ÂÃÄÅ][\x80-\xbf]")

BY_ROAD = re.compile(r"(?:(?:rail )?replacement )?(?:bus|coach|autocar|autobus|sev)\b", re.I)
"""How the name of a platform or a route begins where buses stand in for trains."""


def given(text: str) -> str:
    """A track or a number as `plain` has it, or blank where the feed only fills the cell."""
    name = plain(text)
    return "" if cells.is_blank(name) or name.casefold() in _UNDECIDED else name


def looks_garbled(name: str) -> bool:
    """Whether a name was damaged before it reached the file."""
    return bool(_GARBLED.search(name))


def plain(text: str) -> str:
    """A name from a feed as the tables would read it back, where `|` separates a list."""
    printable = "".join(c if c.isprintable() else " " for c in text.replace("|", "/"))
    return cells.name(" ".join(printable.split()))
