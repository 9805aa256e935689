"""Which trains could be worked by each other's stock."""

from collections import Counter

from railway.inference.notes import Notes
from railway.inference.workings import Working
from railway.words import tr


def with_stock_types(workings: list[Working], notes: Notes) -> list[Working]:
    """One route, one type. It is named as its trains are, and numbered where routes share that."""
    categories: dict[str, str] = {}
    for working in workings:
        if route := working.calls[0].trip.route:
            categories.setdefault(route, working.train.category or "?")
    namesakes, seen, types = Counter(categories.values()), Counter[str](), {"": ""}
    for route, category in sorted(categories.items()):
        seen[category] += 1
        types[route] = category if namesakes[category] == 1 else f"{category} ({seen[category]})"
    notes.add(
        tr("The trains of one route are taken to have one type of stock"),
        [types[route] for route in categories],
    )
    return [working.changed(stock_type=types[working.calls[0].trip.route]) for working in workings]
