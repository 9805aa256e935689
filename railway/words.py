"""Sentences for people, translatable without the lower layers knowing Qt."""

from collections.abc import Callable, Sequence

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str]) -> None:
    """From now on, sentences are put into another language by this."""
    global _translate
    _translate = translate


def tr(text: str, /, **values: object) -> str:
    """Translate a literal sentence, then fill its `{placeholders}`."""
    translated = _translate(text)
    return translated.format(**values) if values else translated


def later(text: str) -> str:
    """Mark a literal for translation where it is defined; `tr` translates it where it is shown."""
    return text


def listed(names: Sequence[str], most: int = 8) -> str:
    """The first few names, and how many more there are."""
    named = ", ".join(names[:most])
    return (
        named
        if len(names) <= most
        else tr("{names} and {n} more", names=named, n=len(names) - most)
    )
