"""Sentences for people, translatable without the lower layers knowing Qt."""

from collections.abc import Callable

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str]) -> None:
    global _translate
    _translate = translate


def tr(text: str, /, **values: object) -> str:
    """Translate a literal sentence, then fill its `{placeholders}`."""
    translated = _translate(text)
    return translated.format(**values) if values else translated


def later(text: str) -> str:
    """Mark a literal for translation where it is defined; `tr` translates it where it is shown."""
    return text
