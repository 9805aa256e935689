from dataclasses import asdict, replace
from typing import Annotated

import typer

from cli import situation as options
from cli.arguments import assignment, option
from cli.forecast import forecast_json, print_forecast, summary
from cli.output import AsJson, TimeLimit, complain, print_json, say
from cli.ranking import lines_json, print_lines, print_ranking, ranking_json
from cli.stock import Given, with_stock_flags, with_stock_orders
from desk.advice.changes import Change
from desk.advice.explaining import PRICELESS_SAVING
from desk.advice.proposal import Proposal, Queueing, consult, price_of_waiting, proposal_from
from desk.advice.ranking import Appraisal
from desk.advice.short_turns import ShortTurn
from desk.day import decisions
from desk.day.alarms import by_when
from desk.day.gate import admit
from railway.clock import hms
from railway.judging.judge import Judge
from railway.running.plan import Choice
from railway.running.situation import Situation
from solver.search import Budget, Limits
from solver.station.methods.by_name import Method
from storage.tables import cells

_IN_TURN = "First come, first served, with nothing to order"

Pins = Annotated[
    list[str] | None, typer.Option("--pin", metavar="TRAIN=TRACK", help="Fix a train's track.")
]
PinsFrom = Annotated[
    list[str] | None,
    typer.Option("--pin-from", metavar="TRAIN=LINE", help="Fix the line that a train comes by."),
]
PinsTo = Annotated[
    list[str] | None,
    typer.Option("--pin-to", metavar="TRAIN=LINE", help="Fix the line that a train goes by."),
]
Explain = Annotated[
    list[str] | None,
    typer.Option(
        "--explain", metavar="TRAIN", help="Rank a train's tracks and lines against the proposal."
    ),
]


@with_stock_flags
def command(
    station: options.StationPath,
    stock: Given,
    delay: options.Delays = None,
    cancel: options.Cancellations = None,
    close: options.Closures = None,
    trap: options.Traps = None,
    realtime: options.Realtime = None,
    at: options.At = None,
    horizon: options.Horizon = options.HORIZON_MIN,
    method: Annotated[Method, typer.Option(help="How the plan is found.")] = "optimise",
    pin: Pins = None,
    pin_from: PinsFrom = None,
    pin_to: PinsTo = None,
    explain: Explain = None,
    time_limit: TimeLimit = 10,
    publish: options.Publish = None,
    as_json: AsJson = False,
) -> None:
    """Propose a conflict-free plan."""
    situation = options.build_situation(station, cancel, close, delay, realtime, at, horizon, trap)
    situation = _pinned(with_stock_orders(situation, stock), pin or [])
    situation = _diverted(situation, "--pin-from", pin_from or [], outbound=False)
    situation = _diverted(situation, "--pin-to", pin_to or [], outbound=True)
    budget, judge = Budget(Limits(time_limit)), Judge(situation)
    for train in explain or ():
        with option("--explain", train):
            judge.call(train)
    advice = consult(judge, method, budget)
    proposal = proposal_from(judge, advice, budget)
    waiting = None if as_json else price_of_waiting(judge, budget)
    plan = advice.evaluation.plan
    appraisals = {train: Appraisal(judge, train, plan) for train in explain or ()}
    rankings = {train: appraisal.tracks() for train, appraisal in appraisals.items()}
    lines = {train: appraisal.lines() for train, appraisal in appraisals.items()}
    if publish and advice.status == "infeasible":
        complain("No plan was found, so nothing is published.")
    else:
        options.publish_plan(publish, judge.situation, advice.evaluation)
    if not as_json:
        print_forecast(advice.evaluation)
        _print_proposal(proposal, waiting, situation.now)
        for train, ranking in rankings.items():
            print_ranking(train, ranking)
            print_lines(train, lines[train])
        return
    for note in proposal.notes:
        complain(note)
    print_json(
        {
            "status": advice.status,
            "bound": None if advice.bound is None else round(advice.bound, 4),
            "seconds": round(advice.seconds, 4),
            "notes": proposal.notes,
            "changes": [_change_json(change, situation.now) for change in proposal.changes],
            "method": advice.method,
            "short_turns": [_turn_json(turn) for turn in proposal.short_turns],
            "rankings": {train: ranking_json(ranking) for train, ranking in rankings.items()},
            "line_rankings": {train: lines_json(ranking) for train, ranking in lines.items()},
            **forecast_json(advice.evaluation),
        }
    )


def _pinned(situation: Situation, pins: list[str]) -> Situation:
    """Pins stand side by side, so that two which contradict each other are named as such."""
    judge = Judge(situation)
    fixed: dict[str, Choice] = {}
    for text in pins:
        with option("--pin", text):
            train, track = assignment(text, "TRAIN=TRACK", cells.name)
            choice = Choice(decisions.override(judge, train, track=track).fixed[train].track)
            call = judge.call(train)
            if track != call.track and judge.is_in(call.stock):
                raise ValueError(f"{train} is already past the signal towards track {call.track}")
            if fixed.setdefault(train, choice) != choice:
                raise ValueError(f"{train} is already pinned to track {fixed[train].track}")
    was = situation.fixed
    pinned = {name: replace(was.get(name, pin), track=pin.track) for name, pin in fixed.items()}
    return replace(situation, fixed={**was, **pinned})


def _diverted(situation: Situation, flag: str, pins: list[str], *, outbound: bool) -> Situation:
    for text in pins:
        with option(flag, text):
            train, line = assignment(text, "TRAIN=LINE", cells.name)
            order = decisions.divert(Judge(situation), train, line, outbound=outbound)
            situation = admit(situation, order)
    return situation


def _turn_json(turn: ShortTurn) -> dict[str, object]:
    return {"arriving": turn.arriving, "departing": turn.departing, "departure": hms(turn.leaves)}


def _change_json(change: Change, now: int | None) -> dict[str, object]:
    return {
        "trains": change.trains,
        "steps": [str(step) for step in change.in_full],
        "reasons": change.reasons,
        "saves_min": round(change.saves, 2),
        "saves_more": change.saves_more,
        "decisions": [str(step) for step in change.steps],
        "consequences": [str(step) for step in change.consequences],
        "queues": [asdict(queue) for queue in change.queues],
        "needs": change.needs,
        "chance": None if change.chance is None else round(change.chance, 2),
        "decide_by": None if change.decide_by is None else hms(change.decide_by),
        "due": change.is_due(now),
    }


def _print_change(change: Change, now: int | None) -> None:
    say("; ".join(map(str, change.steps)))
    least = "at least " if change.saves_more else ""
    saving = f"; saves {least}{change.saves:.1f} min" if 0 < change.saves < PRICELESS_SAVING else ""
    say(f"    {'; '.join(change.reasons)}{saving}")
    for queue in change.queues:
        say(f"    {queue}")
    if change.consequences:
        say(f"    Then: {'; '.join(map(str, change.consequences))}")
    if change.needs:
        say(f"    Only with the change for {', '.join(change.needs)}")
    if now is not None and change.decide_by is not None:
        state = "Due" if change.is_due(now) else "Watched"
        say(f"    {state}: decide by {by_when(change.decide_by)}")


def _print_proposal(proposal: Proposal, waiting: Queueing | None, now: int | None) -> None:
    for change in proposal.changes:
        if change.steps:
            _print_change(change, now)
    if waits := [step for each in proposal.changes if not each.steps for step in each.consequences]:
        say(f"{_IN_TURN}: {'; '.join(map(str, waits))}")
    if not proposal.changes and proposal.status != "infeasible":
        say("Nothing needs to change.")
    for note in proposal.notes:
        say(note)
    say(f"\nDoing nothing: {summary(proposal.doing_nothing, waiting)}")
    say(f"Proposal:      {summary(proposal.proposed)}")
    bound = "" if proposal.bound is None else f", bound {proposal.bound:.2f} min"
    say(f"Status {proposal.status}{bound}, {proposal.seconds:.2f} s")
