from dataclasses import replace

from cli import situation as options
from cli.forecast import forecast_json, print_forecast, summary
from cli.output import AsJson, print_json, say
from desk.proposal import Figures
from railway.conflicts import in_order
from railway.judge import evaluate


def command(
    station: options.StationPath,
    delay: options.Delays = None,
    cancel: options.Cancellations = None,
    close: options.Closures = None,
    realtime: options.Realtime = None,
    at: options.At = None,
    horizon: options.Horizon = 120,
    as_json: AsJson = False,
) -> None:
    """Show the forecast and its conflicts if every train keeps its track."""
    situation = options.build_situation(station, delay, cancel, close, realtime, at, horizon)
    evaluation = evaluate(situation)
    # A conflict is one, whether or not a plan could still clear it.
    conflicts = in_order((*evaluation.conflicts, *evaluation.committed_conflicts))
    evaluation = replace(evaluation, conflicts=tuple(conflicts))
    if as_json:
        print_json(forecast_json(evaluation))
        return
    print_forecast(evaluation)
    say(f"{len(evaluation.window_calls)} trains: {summary(Figures.of(evaluation))}")
