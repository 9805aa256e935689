"""How the user left the window. Losing any of it is no reason to stop them, or to tell them."""

from contextlib import suppress
from typing import TypeVar

from railway.errors import PerronError
from storage.database.store import Store

T = TypeVar("T")

_KIND = "window"


def remembered(store: Store, name: str, default: T) -> T:
    """The default where nothing is kept, or it cannot be read."""
    with suppress(PerronError):
        if (kept := store.document(_KIND, name, type(default))) is not None:
            return kept
    return default


def remember(store: Store, name: str, value: object) -> None:
    """A failure to save is passed over."""
    with suppress(PerronError):
        store.save_document(_KIND, name, value)
