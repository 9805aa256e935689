"""What a feed's name for a track says of it."""

import re

from railway.station.infrastructure import Track

_SECTORS = re.compile(r"(?P<track>[0-9]+) ?(?P<sectors>[A-H]-[A-H]|[A-H]{1,8})", re.IGNORECASE)


def named_track(name: str) -> Track:
    """`6CD` and `6 C-D` are sectors of track 6."""
    if not (match := _SECTORS.fullmatch(name)):
        return Track(name)
    sectors = match["sectors"].upper()
    if "-" in sectors:
        first, last = sorted((ord(sectors[0]), ord(sectors[-1])))
        sectors = "".join(map(chr, range(first, last + 1)))
    return Track(name, part_of=match["track"], sectors=tuple(dict.fromkeys(sectors)))
