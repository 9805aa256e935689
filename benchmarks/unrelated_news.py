"""Whether news changes a card that it has nothing to do with."""

from collections import Counter
from collections.abc import Iterable
from random import Random

from desk.advice.changes import find_changes
from desk.advice.groups import moved
from desk.advice.occupation import holds_in
from desk.advice.pending import Carried, Pending
from desk.advice.steadying import held_steady
from desk.day.events import DelayReported
from railway.clock import MINUTE
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.station.model import Station
from railway.station.ways import Resource
from solver.search import Limits
from solver.station.methods.by_name import advise
from solver.station.methods.spread import with_room_for_errors

_LATER = 2 * MINUTE


def probe(pending: Pending, effort: float, random: Random) -> Counter[str]:
    """Delay a train that is in nobody's way, and plan again.

    The news is unrelated to a card whose trains share no track, section or line with that train.
    Counts such `cards`, those `changed`, and those that a plan made `afresh` would have changed.
    """
    counts: Counter[str] = Counter()
    cards = {t: set(c.steps) for t, c in find_changes(*pending).items() if c.steps}
    if not cards or not (news := _harmless_news(pending, random)):
        return counts
    train, judge = news
    afresh = with_room_for_errors(judge, advise(judge, "optimise", Limits(effort, repeatable=True)))
    steady = held_steady(Carried(judge, pending), afresh)
    for name, advice in (("changed", steady), ("afresh", afresh)):
        plans = pending.proposed, advice.evaluation
        steps = {s for c in find_changes(judge, advice.evaluation).values() for s in c.steps}
        own = _held(judge.station, [train], plans)
        for trains, card in cards.items():
            if own.isdisjoint(_held(judge.station, trains, plans)):
                counts["cards"] += name == "changed"
                counts[name] += not card <= steps
    return counts


def _harmless_news(pending: Pending, random: Random) -> tuple[str, Judge] | None:
    """A train that can be later with no conflict and no effect on another, and the judge then."""
    then, proposed = pending
    situation = then.situation
    coming = sorted(then.window - then.past.entries.keys())
    for train in random.sample(coming, len(coming)):
        stock = proposed.calls[train].stock
        if train in stock.entries:
            news = DelayReported(train, situation.report(train).delay + _LATER)
            judge = Judge(news.apply(situation), then.outlook.expected)
            after = judge.evaluate(proposed.plan)
            own = {each.name for each in stock.trains}
            is_harmless = not after.conflicts and own.issuperset(moved(proposed, after))
            if is_harmless and judge.window == then.window:
                return train, judge
    return None


def _held(station: Station, trains: Iterable[str], plans: Iterable[Evaluation]) -> set[Resource]:
    calls = [ahead.calls[name] for ahead in plans for name in trains if name in ahead.calls]
    return {hold.resource for hold in holds_in(station, calls)}
