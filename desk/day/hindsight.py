"""What a dispatcher may still say of a train that has come, and what that can change."""

from dataclasses import replace

from desk.day.decisions import movement
from desk.day.events import DelayReported, TrainMoved
from railway.clock import hm
from railway.errors import InputError
from railway.judging.judge import Judge
from railway.running.outlook import Outlook
from railway.running.taking_turns import doubly_held, is_recorded
from railway.words import tr


def real_move(judge: Judge, train: str, time: int, track: str, *, leaving: bool) -> TrainMoved:
    """A move on the track where it was seen, whatever was planned or fixed for its stock."""
    now, call = judge.situation.now, judge.call(train)
    # The event says only that the train passed the signal; the dispatcher says that it stopped.
    if now is not None and time > now:
        raise InputError(tr("a move cannot be recorded before it is made"))
    move = movement(judge, train, time, leaving=leaving, track=track)
    if track != call.track:
        move = replace(move, retracked=tuple(each.name for each in call.stock.trains))
    after = Judge(move.apply(judge.situation))
    own = after.call(train)
    for pair in doubly_held(after.outlook, after.past, after.in_force.calls, own.occupied_from):
        first, second = (hold.call for hold in pair)
        other = second if first.stock is own.stock else first
        # The margins are the plan's. In truth one train may follow another more closely.
        is_beside = first.visit.go > second.visit.stop and own.stock in (first.stock, second.stock)
        if is_beside and is_recorded(after.situation, other.stock):
            cause = tr(
                "{train} is recorded on track {track} then: first record when it left, or where",
                train=other.train.name, track=other.track,
            )  # fmt: skip
            raise InputError(cause)
    return move


def check_in_time(judge: Judge, report: DelayReported) -> None:
    """Refuse a delay with which a train that has gone would still have gone by now."""
    stock = judge.outlook.expected.get(report.train)
    if stock and all(name in judge.past.departures for name in stock.stock.exits):
        after = Judge(report.apply(judge.situation), [report.train])
        if all(name in after.past.departures for name in stock.stock.exits):
            cause = tr(
                "{train} has gone since {time}, so this can have no effect. "
                "To correct its times, record its move (Ctrl+M).",
                train=report.train, time=hm(judge.call(report.train).visit.go),
            )  # fmt: skip
            raise InputError(cause)


def why_no_effect(judge: Judge, report: DelayReported) -> str | None:
    """Why a report that may well be true leaves the train's times as they are."""
    train = judge.station.train(report.train)
    was, will_be = (
        [(e.arrival, e.leaving) for e in Outlook(situation, [train.name]).expected.values()]
        for situation in (judge.situation, report.apply(judge.situation))
    )
    if was and was == will_be:
        return tr("This has no effect on the times of {train}.", train=train.name)
    return None
