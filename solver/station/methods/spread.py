"""Among plans of nearly one cost, the one that best survives the likely errors of the estimates.

Each train that the advice moves is tried on the other free tracks. A track is worth its price, and
the expected price of the gaps on it that may close. Gaps in the throat and on lines are left out.
"""

from collections import Counter, defaultdict
from dataclasses import replace
from itertools import product

from railway.clock import FURTHER_NOTICE, HOUR, minutes
from railway.judging.cost import PER_MINUTE, PER_SECOND, delay_price, signal_price
from railway.judging.evaluation import Evaluation
from railway.judging.freedom import tracks_open
from railway.judging.judge import Judge
from railway.judging.odds import Odds, Span
from railway.judging.penalties import Occupancy
from railway.running.blocking import Hold, track_holds
from railway.station.stock import Stock
from railway.station.ways import Resource
from railway.words import later, tr
from solver.search import Budget
from solver.station.methods.advice import Advice

# How much more the move of one stock may cost on the estimates as they stand.
_NEARLY = PER_MINUTE
# A smaller gain is within the roughness of the reckoning.
_WORTH_IT = PER_MINUTE // 20
_TRACKS_TRIED = 2
# In seconds: minutes are shown to a tenth.
_LEAST_SHOWN = 6
_DEARER = later(
    "If every estimate holds, another plan costs {minutes} min less."
    " This one leaves more room for their errors."
)


def with_room_for_errors(judge: Judge, advice: Advice, budget: Budget | None = None) -> Advice:
    """The advice of `optimise`, with safer tracks for the first trains or, given time, for all.

    A plan that has become dearer is not `optimal`, and keeps the bound that was proved.
    """
    best = advice.evaluation
    if advice.method != "optimise" or best.conflicts or not Odds(judge.situation, best):
        return advice
    safer = _safer(judge.with_diagram_of(best.plan), best, budget)
    if (extra := safer.rank.price - best.rank.price) <= 0:
        return replace(advice, evaluation=safer)
    note = tr(_DEARER, minutes=minutes(max(extra / PER_SECOND, _LEAST_SHOWN)))
    # What was said of the proved plan does not hold for this one.
    notes = () if advice.status == "optimal" else advice.notes
    return replace(advice, evaluation=safer, status="feasible", notes=(*notes, note))


def _safer(judge: Judge, best: Evaluation, budget: Budget | None) -> Evaluation:
    moved = [
        stock
        for stock in judge.outlook.stocks
        if best.calls[stock.name].track != judge.track_in_force(stock)
        if not stock.shunt and not judge.keeps_track(stock)
    ]
    gaps = _Gaps(judge, best)
    for stock in sorted(moved, key=judge.reaches_signal):
        if budget and not budget.has_time():
            break
        if other := gaps.on_safer_track(stock):
            gaps = _Gaps(judge, other)
    return gaps.evaluation


class _Gaps:
    """The stays on each track under one plan, and what it may cost that they are close."""

    def __init__(self, judge: Judge, evaluation: Evaluation) -> None:
        self.judge, self.evaluation = judge, evaluation
        self._odds = Odds(judge.situation, evaluation)
        self._spans: dict[str, Counter[Span]] = {}
        self._stays: dict[Resource, list[Hold]] = defaultdict(list)
        for stock in judge.outlook.stocks:
            for hold in self._holds(stock, evaluation.calls[stock.name].track):
                self._stays[hold.resource].append(hold)

    def on_safer_track(self, stock: Stock) -> Evaluation | None:
        """The plan with this stock on a track that is worth more, if there is one."""
        judge, now = self.judge, self.evaluation
        own = now.calls[stock.name].track
        if (risk := self._risk(stock, own)) < _WORTH_IT:
            return None
        tracks = [own, *(t for t in tracks_open(judge, stock) if self._is_free(stock, t))]
        by_train = (judge.track_prices(train.name, tracks) for train in stock.trains)
        prices = dict(zip(tracks, map(sum, zip(*by_train, strict=True)), strict=True))
        extras = {track: price - prices[own] for track, price in prices.items()}
        gains = {t: risk - self._risk(stock, t) for t in tracks if extras[t] <= _NEARLY}
        better = (track for track, gain in gains.items() if gain - extras[track] >= _WORTH_IT)
        for track in sorted(better, key=lambda t: extras[t] - gains[t])[:_TRACKS_TRIED]:
            tried = self._on(stock, track)
            if self._is_as_sound(tried) and (
                tried.rank.price - now.rank.price <= min(_NEARLY, gains[track] - _WORTH_IT)
            ):
                return tried
        return None

    def _on(self, stock: Stock, track: str) -> Evaluation:
        occupancy = Occupancy(self.judge, self.evaluation)
        plan = self.evaluation.plan.with_choices(occupancy.book(occupancy.option(stock, track)))
        return self.judge.evaluate(self.judge.concise(plan))

    def _is_as_sound(self, tried: Evaluation) -> bool:
        now = self.evaluation
        return (
            not tried.conflicts
            and set(tried.later_conflicts) <= set(now.later_conflicts)
            and (tried.rank.unable, tried.given_up) == (now.rank.unable, now.given_up)
        )

    def _holds(self, stock: Stock, track: str) -> list[Hold]:
        call = self.evaluation.calls[stock.name]
        there = call._replace(visit=call.visit._replace(track=track))
        return list(track_holds(self.judge.station, there, committed=self.judge.is_in(stock)))

    def _neighbours(self, stock: Stock, track: str, within: int) -> list[tuple[Hold, Hold]]:
        """The stock's stay on this track, paired with each other stay that comes so near it."""
        pairs = {
            other.call.stock.name: (own, other)
            for own in self._holds(stock, track)
            for other in self._stays[own.resource]
            if own.start - within < other.end and other.start < own.end + within
            if other.call.stock.name != stock.name
        }
        return list(pairs.values())

    def _is_free(self, stock: Stock, track: str) -> bool:
        return not self._neighbours(stock, track, 0)

    def _risk(self, stock: Stock, track: str) -> float:
        return sum(self._closing(*pair) for pair in self._neighbours(stock, track, HOUR // 2))

    def _closing(self, one: Hold, other: Hold) -> float:
        """The expected price of a gap: whoever comes second waits, or is moved if that is less."""
        waits, moves = zip(*map(self._remedies, (one, other)), strict=True)

        def price(own: Span, theirs: Span) -> int:
            second = int(own[0] <= theirs[0])
            wait = own[1] - theirs[0] if second else theirs[1] - own[0]
            return min(wait * waits[second], moves[second]) if wait > 0 else 0

        ones, others = self._spans_of(one), self._spans_of(other)
        pairs = product(ones.items(), others.items())
        total = sum(price(own, theirs) * m * n for (own, m), (theirs, n) in pairs)
        return total / (ones.total() * others.total())

    def _spans_of(self, stay: Hold) -> Counter[Span]:
        """Where a stay would lie after equally likely errors. That is the same on any track."""
        name = stay.call.stock.name
        if name not in self._spans:
            self._spans[name] = Counter(self._odds.spans(stay))
        return self._spans[name]

    def _remedies(self, hold: Hold) -> tuple[int, int]:
        """The price of a second's wait for its track, and of a move to another at short notice."""
        station, stock = self.judge.station, hold.call.stock
        settings, train = station.settings, stock.trains[0]
        move = (settings.near_change + settings.far_change) // 2 + settings.late_change
        return (
            signal_price(station, train) + delay_price(station, train),
            PER_SECOND
            * (FURTHER_NOTICE if self.judge.keeps_track(stock) else move * len(stock.trains)),
        )
