"""A timetable with more trains at once than any station has, as when one time has been copied."""

from collections import Counter
from collections.abc import Sequence

from railway.clock import hm
from railway.station.timetable import Train
from railway.words import tr

# Every two of these are a conflict, so the work grows with the square.
_MOST_ON_A_TRACK = 30


def first_too_many(trains: Sequence[Train], tracks: int) -> tuple[Train, str] | None:
    """The train that passes the limit, and the cause. Those with no track have all the `tracks`."""
    comings = [(train.time, False, train) for train in trains]
    goings = [(train.last_time, True, train) for train in trains]
    standing: Counter[str | None] = Counter()
    for time, goes, train in sorted([*comings, *goings], key=lambda move: move[:2]):
        standing[train.track] += -1 if goes else 1
        limit = _MOST_ON_A_TRACK + (0 if train.track else tracks)
        if standing[train.track] > limit:
            return train, tr("more than the limit of {limit} trains are due at once at {time}",
                             limit=limit, time=hm(time))  # fmt: skip
    return None
