from dataclasses import replace

from cli import situation as options
from cli.forecast import forecast_json, listed, print_forecast, summary
from cli.output import AsJson, print_json, say
from cli.stock import Given, with_stock_flags, with_stock_orders
from desk.advice.proposal import Figures
from railway.judging.conflicts import in_order
from railway.judging.evaluation import Evaluation
from railway.judging.judge import evaluate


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
    publish: options.Publish = None,
    as_json: AsJson = False,
) -> None:
    """Show the forecast and its conflicts if every train keeps its track."""
    situation = options.build_situation(station, cancel, close, delay, realtime, at, horizon, trap)
    situation = with_stock_orders(situation, stock)
    evaluation = _with_every_conflict(evaluate(situation))
    options.publish_plan(publish, situation, evaluation)
    if as_json:
        print_json(forecast_json(evaluation))
        return
    print_forecast(evaluation)
    figures = replace(Figures.of(evaluation), conflicts=len(evaluation.conflicts))
    say(f"{len(evaluation.window_calls)} trains: {summary(figures)}")


def _with_every_conflict(evaluation: Evaluation) -> Evaluation:
    """All that there are among the listed trains, whether or not a plan is asked to clear them."""
    names = {call.train.name for call in listed(evaluation)}
    later = (each for each in evaluation.later_conflicts if names.issuperset(each.trains))
    unavoidable = *evaluation.committed_conflicts, *evaluation.window_shortages
    conflicts = in_order((*evaluation.conflicts, *unavoidable, *later))
    return replace(evaluation, conflicts=tuple(conflicts))
