from cli import situation as options
from cli.forecast import forecast_json, print_forecast, summary
from cli.output import AsJson, print_json, say
from desk.proposal import Figures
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
    if as_json:
        print_json(forecast_json(evaluation))
        return
    print_forecast(evaluation)
    say(f"{len(evaluation.window_calls)} trains: {summary(Figures.of(evaluation))}")
