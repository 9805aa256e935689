"""Invented records of estimates. Times and delays are in minutes."""

import datetime

from storage.estimates import Heard

NOON = 12 * 3600


def call(name, *news, day=0, category="R", tracks=("1", "1"), gone=True):
    """`news` is pairs of a lead and an estimate. If it has `gone`, the last is heard again then."""
    if gone:
        news = (*news, (-news[-1][1] - 1, news[-1][1]))
    places = [tracks[0]] + [tracks[1]] * (len(news) - 1)
    return [
        Heard(day, str(name), category, NOON, NOON - 60 * lead, 60 * delay, track)
        for (lead, delay), track in zip(news, places, strict=True)
    ]


def hopeful_days(days=5):
    """Each day 22 trains are said to be 10 min late and lose 0 to 10 more. Half go from 1 to 4."""
    return [
        row
        for day in range(days)
        for n in range(22)
        for row in call(n, (70, 10), (-9, 10 + n % 11), day=day, tracks=("1", "14"[n % 2]))
    ]


def as_csv(rows):
    def when(day, time):
        return datetime.datetime(2026, 3, 13) + datetime.timedelta(day, time)

    lines = (
        f"{r.train},{r.category},{when(r.day, r.planned)},{when(r.day, r.heard)},{r.delay // 60},"
        f"{r.track},\n"
        for r in rows
    )
    return "train,category,planned,heard,delay_min,track,cancelled\n" + "".join(lines)
