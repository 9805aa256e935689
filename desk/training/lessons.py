"""What a trainee should learn from a run: each decision that cost, the better one, and why."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from desk.day.rulings import Overridden
from desk.training.accounts import Aspect, account, differing
from desk.training.harm import harm
from desk.training.performance import Performance
from desk.training.slips import Slip, with_its_stock
from railway.clock import hm
from railway.judging.conflicts import Conflict
from railway.words import tr

_WORTH_TELLING = 0.3
_MOST_TRAINS_TOLD = 3


@dataclass(frozen=True)
class Lesson:
    """`done` is read from the trainee's run, and `better` from `replay`."""

    time: int
    # The train that the decision was about, then the others that the lesson names.
    trains: tuple[str, ...]
    # Its part of the minutes that the trainee lost beyond the optimiser.
    loss: float
    done: str
    better: str
    why: str
    # The trainee's run up to the decision, and the optimiser's from there.
    replay: Performance = field(compare=False, repr=False)


def lessons(trainee: Performance, slips: Iterable[Slip]) -> tuple[Lesson, ...]:
    """Dearest first."""
    told = (_lesson(trainee, trouble) for trouble in _troubles(trainee, slips))
    worth_telling = (lesson for lesson in told if lesson.loss >= _WORTH_TELLING)
    return tuple(sorted(worth_telling, key=lambda lesson: -lesson.loss))


def _troubles(trainee: Performance, slips: Iterable[Slip]) -> list[list[Slip]]:
    """A train kept waiting, or a conflict left alone, loses more at every move: that is one."""
    troubles: list[list[Slip]] = []
    for slip in slips:
        if same := next((each for each in troubles if _goes_on(trainee, each, slip)), None):
            same.append(slip)
        else:
            troubles.append([slip])
    return troubles


def _goes_on(trainee: Performance, trouble: list[Slip], slip: Slip) -> bool:
    """It is the same move, the same conflict, or one more train affected by the one that waits."""
    first, (time, train, outbound) = trouble[0], slip.decision
    if (train, outbound) in ((each.decision.train, each.decision.outbound) for each in trouble):
        return True
    if any(_orders_to(train, trainee)):
        # What the trainee ordered is a decision of its own.
        return False
    if any({*one.trains} == {*other.trains} for one in first.conflicts for other in slip.conflicts):
        return True
    involved = {name for conflict in slip.conflicts for name in conflict.trains}
    involved.update(each.connection.feeder for each in trainee.due_transfers(train))
    call = trainee.judge.in_force.calls.get(first.decision.train)
    move = call and call.move_if_any(outbound=first.decision.outbound)
    return first.decision.train in involved and move is not None and move.start > time


def _lesson(trainee: Performance, trouble: list[Slip]) -> Lesson:
    first = trouble[0]
    choices = list(_choices(trainee, first))
    done = "; ".join(f"{train}: {own}" for train, own, _ in choices)
    if "" in _orders_to(first.decision.train, trainee):
        done = tr("{account} (the signaller had to step in)", account=done)
    better = "; ".join(f"{train}: {best}" for train, _, best in choices)
    harms = _harms(trouble, trainee)
    why = _why(first.conflicts, harms)
    if not harms:
        # Later decisions hid its harm under their own.
        why = _why(first.conflicts, _harms(trouble, trouble[-1].worse))
        why = tr("With the optimiser taking over after it: {why}", why=why)
    trains = (*(train for train, _, _ in choices), *list(harms)[:_MOST_TRAINS_TOLD])
    loss = round(sum(slip.loss for slip in trouble), 1)
    time, named = first.decision.time, tuple(dict.fromkeys(trains))
    return Lesson(time, named, loss, done, better, why, first.better)


def _harms(trouble: list[Slip], run: Performance) -> dict[str, str]:
    return {train: told for train in _payers(trouble) if (told := harm(train, run, trouble))}


def _why(conflicts: Iterable[Conflict], harms: dict[str, str]) -> str:
    """The worst conflict that the board showed for a train that then paid, and what each paid."""
    costly = (each for each in conflicts if not harms.keys().isdisjoint(each.trains))
    sentences = list(harms.values())[:_MOST_TRAINS_TOLD]
    if more := len(harms) - len(sentences):
        sentences.append(tr("Other trains that lost by it: {count}", count=more))
    if worst := max(costly, key=lambda c: (c.kind == "closure", c.end - c.start), default=None):
        sentences.insert(0, tr("At {time}, {conflict}", time=hm(worst.start), conflict=worst))
    return " ".join(f"{sentence}." for sentence in sentences)


def _choices(trainee: Performance, slip: Slip) -> Iterator[tuple[str, str, str]]:
    """Each train of the decision, with what the trainee had it do, and what was better."""
    _, decided, outbound = slip.decision
    runs = trainee, slip.better
    subjects: dict[str, list[Aspect]] = {
        **{train: ["stock"] for train in with_its_stock(decided, *runs)},
        **{train: ["track"] for train in _in_the_way(decided, *runs) if not outbound},
    }
    for train, of_interest in subjects.items():
        own, best = (account(run, train, outbound=outbound) for run in runs)
        aspects = [a for a in differing(own, best) if train == decided or a in of_interest]
        # Another track or line has another route as a matter of course.
        aspects = [aspect for aspect in aspects if aspect != "route"] or aspects
        if aspects and train == decided and "track" in own:
            aspects = list(dict.fromkeys(["track", *aspects]))
        if aspects:
            did, should = (", ".join(filter(None, map(told.get, aspects))) for told in (own, best))
            yield train, did or tr("as timetabled"), should or tr("as timetabled")


def _in_the_way(train: str, trainee: Performance, better: Performance) -> Iterator[str]:
    """The trains that had the better track with the trainee, while this one needs it."""
    if wanted := better.judge.in_force.calls.get(train):
        for name, call in trainee.judge.in_force.calls.items():
            is_then = call.visit.start < wanted.visit.end and wanted.visit.start < call.visit.end
            if is_then and call.track == wanted.track and name == call.stock.name:
                yield name


def _payers(trouble: list[Slip]) -> list[str]:
    """The trains that lost by it, the worst hit first."""
    lost: Counter[str] = Counter()
    for slip in trouble:
        lost.update(slip.worse.losses)
        lost.subtract(slip.better.losses)
    return [train for train, minutes in lost.most_common() if round(minutes, 1) > 0]


def _orders_to(train: str, trainee: Performance) -> list[str]:
    """Who gave each. The signaller has no name."""
    entries = trainee.entries
    return [e.author for e in entries if isinstance(e.event, Overridden) and e.event.train == train]
