"""Telling when two sources mean one name."""

import re
import unicodedata


def words(name: str) -> tuple[str, ...]:
    """Without case, accents or punctuation."""
    letters = (c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return tuple(re.findall(r"[^\W_]+", "".join(letters).casefold()))


def track_number(text: str) -> str:
    """`008` is `8`."""
    return re.sub(r"^0+(?=\d)", "", text.strip())


def natural_order(name: str) -> tuple[int, str]:
    """A key that puts 9 before 10."""
    digits = re.search(r"\d{1,9}", name)
    return int(digits[0]) if digits else 0, name
