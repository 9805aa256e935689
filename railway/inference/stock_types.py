"""Which trains could be worked by each other's stock."""

import re
from collections import Counter

from railway.inference.notes import Notes
from railway.inference.workings import Working
from railway.words import tr


def with_stock_types(workings: list[Working], notes: Notes) -> list[Working]:
    """Unless stated, one for each route: named as its trains are, numbered where that is shared."""
    categories: dict[str, str] = {}
    for working in workings:
        if (route := working.calls[0].trip.route) and not working.calls[0].trip.stock_type:
            categories.setdefault(route, working.train.category or "?")
    namesakes, seen, types = Counter(categories.values()), Counter[str](), {"": ""}
    for route, category in sorted(categories.items()):
        seen[category] += 1
        # A route that is called S12 needs no count.
        own = route if re.fullmatch(rf"{re.escape(category)}[0-9]+", route) else ""
        counted = own or f"{category} ({seen[category]})"
        types[route] = category if namesakes[category] == 1 else counted
    notes.add(
        tr("The trains of one route are taken to have one type of stock"),
        [types[route] for route in categories],
    )
    trips = (working.calls[0].trip for working in workings)
    return [
        working.changed(stock_type=trip.stock_type or types[trip.route])
        for working, trip in zip(workings, trips, strict=True)
    ]
