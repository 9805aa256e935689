"""The cards that a dispatcher gets on Köln's evenings, as the estimates keep changing.

python -m benchmarks.cards [--seeds 30] [--first 1000] [--afresh]

The timetable and the throat are real. The delays are invented, and their estimates err as at
Leipzig. Each minute the desk hears the news, asks for a proposal, and accepts what is due.
"""

import argparse
import statistics
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from benchmarks.koeln import koeln
from benchmarks.measuring import ROOT, print_table
from desk.advice.changes import Change
from desk.advice.occupation import holds_in
from desk.advice.proposal import consult, proposal_from
from desk.day.desk import Desk
from desk.simulation.delays import lateness_by_category, random_incidents
from railway.clock import HOUR, MINUTE
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.situation import Situation
from railway.station.leipzig import LEIPZIG_ERRORS
from railway.station.model import Station
from railway.station.ways import Resource
from solver.search import Budget, Limits

START = 15 * HOUR + 30 * MINUTE
# Two trains bear on each other if they hold one thing within this of each other.
CLOSE = MINUTE

Decision = tuple[str, str, str]
Span = tuple[Resource, int, int]


@dataclass
class Tally:
    """What the desk showed, proposal by proposal."""

    due: list[int] = field(default_factory=list)
    cards: list[int] = field(default_factory=list)
    # Of each card when it was accepted, and of each card each time that it was shown.
    accepted: list[int] = field(default_factory=list)
    shown: list[int] = field(default_factory=list)
    pending: int = 0
    changed: int = 0
    unrelated: int = 0


@dataclass(frozen=True)
class Look:
    """The desk after a proposal, with what was due accepted."""

    judge: Judge
    proposed: Evaluation
    watched: list[Change]


def evening(station: Station, seed: int, options: argparse.Namespace, tally: Tally) -> None:
    desk, last = Desk(Situation(station, START)), None
    news = random_incidents(Situation(station), lateness_by_category(station), seed)
    for now in range(START, START + options.minutes * MINUTE, MINUTE):
        desk.set_clock(now)
        while news and news[0].time <= now:
            desk.record(news.pop(0).news)
        budget, judge = Budget(Limits(options.seconds)), desk.judge
        pending = None if options.afresh else desk.last_plan("optimise")
        advice = consult(judge, "optimise", budget, pending=pending)
        desk.offer(proposal_from(judge, advice, budget, desk.order_book.waits()), desk.basis)
        cards = desk.cards
        due = [card for card in cards if card.is_due(now)]
        tally.due.append(len(due))
        tally.cards.append(len(cards))
        tally.shown += (len(card.steps) for card in cards)
        tally.accepted += (len(card.steps) for card in due)
        if last:
            _compare(last, Look(judge, advice.evaluation, cards), tally)
        desk.accept_due()
        last = Look(desk.judge, advice.evaluation, desk.cards)


def _compare(then: Look, now: Look, tally: Tally) -> None:
    """A card has changed if a decision on it is gone. One that is new has changed too."""
    was, is_now = _decisions(then.watched), _decisions(now.watched)
    gone = [card for card in then.watched if not _decisions([card]) <= is_now]
    told = {train for card in gone for train in card.trains}
    come = [c for c in now.watched if not _decisions([c]) <= was and told.isdisjoint(c.trains)]
    concerned = _concerned(then, now)
    tally.pending += len(then.watched)
    tally.changed += len(gone)
    tally.unrelated += sum(concerned.isdisjoint(card.trains) for card in (*gone, *come))


def _decisions(cards: Iterable[Change]) -> set[Decision]:
    return {(step.train, step.kind, step.new) for card in cards for step in card.steps}


def _concerned(then: Look, now: Look) -> set[str]:
    """The trains with news, and all that it reaches by way of trains whose plan has changed.

    It is worked out from the forecasts alone, and asks nothing of what keeps the advice steady.
    """
    old, new = then.proposed.calls, now.proposed.calls
    before, after = then.judge.situation, now.judge.situation
    heard = {name for name in new if before.report(name) != after.report(name)}
    heard |= now.judge.window - then.judge.window
    # A train that has run otherwise than proposed is news too.
    for made, outbound in ((now.judge.past.entries, False), (now.judge.past.departures, True)):
        heard |= {n for n, time in made.items() if old[n].move(outbound=outbound).time != time}
    changed = {name for name in new if _run(then.proposed, name) != _run(now.proposed, name)}
    on_cards = {train for card in (*then.watched, *now.watched) for train in card.trains}
    spans = {
        name: [span for look in (then, now) for span in _spans(look, name)]
        for name in heard | changed | on_cards
    }
    found, fresh = set(heard), heard
    while fresh:
        reached = [span for name in fresh for span in spans[name]]
        near = {name for name in spans.keys() - found if _meet(spans[name], reached)}
        found, fresh = found | near, near & changed
    return found


def _run(plan: Evaluation, train: str) -> tuple[object, ...]:
    call = plan.calls[train]
    return call.track, *(move and (move.time, move.way) for move in (call.entering, call.leaving))


def _spans(look: Look, train: str) -> Iterator[Span]:
    call = look.proposed.calls[train]
    calls = (look.proposed.calls[each.name] for each in call.stock.trains)
    for hold in holds_in(look.judge.station, calls):
        waited = hold.call.signal_wait if hold.resource[0] == "in" else 0
        yield hold.resource, hold.start - waited, hold.end


def _meet(spans: list[Span], others: list[Span]) -> bool:
    return any(
        held == other and start < other_end + CLOSE and other_start < end + CLOSE
        for held, start, end in spans
        for other, other_start, other_end in others
        if held[0] != "line"
    )


def rows(tally: Tally) -> Iterator[tuple[object, ...]]:
    few = sum(due <= 7 for due in tally.due) / len(tally.due)
    yield "Proposals", len(tally.due), ""
    yield "Share with at most 7 cards due", f"{few:.1%}", "95%"
    yield "Cards due at once: median, most", _spread(tally.due), ""
    yield "Cards in all: median, most", _spread(tally.cards), ""
    yield "Decisions on a card shown: median, most", _spread(tally.shown), "median 2"
    yield "Decisions on a card accepted: median, most", _spread(tally.accepted), "median 2"
    yield "Watched cards changed a minute later", f"{tally.changed} of {tally.pending}", ""
    yield "Cards changed or added by unrelated news", tally.unrelated, 0


def _spread(counts: list[int]) -> str:
    return f"{statistics.median(counts):g}, {max(counts)}" if counts else "none"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data")
    parser.add_argument("--seeds", type=int, default=30, help="how many evenings")
    parser.add_argument("--first", type=int, default=1000, help="the seed of the first")
    parser.add_argument("--minutes", type=int, default=60, help="the length of each, from 15:30")
    parser.add_argument("--seconds", type=float, default=1.0, help="the limit of each proposal")
    parser.add_argument("--afresh", action="store_true", help="for comparison, keep to no plan")
    options = parser.parse_args()
    if not options.data.is_dir():
        parser.error(f"the public data is not in {options.data}")
    station, tally = replace(koeln(options.data), estimate_errors=LEIPZIG_ERRORS), Tally()
    for seed in range(options.first, options.first + options.seeds):
        evening(station, seed, options, tally)
    print_table(("Figure", "Measured", "Target"), rows(tally))


if __name__ == "__main__":
    main()
