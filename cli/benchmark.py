from pathlib import Path
from typing import Annotated

import typer

from cli.output import AsJson, TimeLimit, print_json, print_table, say
from solver.search import Limits
from solver.station.translation.in_station import solve_instance
from storage.dzn import read_instance


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE.dzn", help="A MiniZinc data file.")],
    time_limit: TimeLimit = 10,
    as_json: AsJson = False,
) -> None:
    """Solve an instance of the public in-station dispatching benchmark."""
    outcome = solve_instance(read_instance(file), Limits(time_limit))
    if as_json:
        print_json(
            {
                "status": outcome.status,
                "cost": outcome.cost,
                "bound": outcome.bound,
                "seconds": round(outcome.seconds, 4),
                "trains": [dispatch._asdict() for dispatch in outcome.trains],
            }
        )
    elif outcome.cost is None:
        say(f"No plan was found, {outcome.seconds:.2f} s")
    else:
        print_table(("Train", "Route", "Start, s", "Dwell, s"), outcome.trains)
        say(
            f"Status {outcome.status}, sum of end times {outcome.cost},"
            f" bound {outcome.bound}, {outcome.seconds:.2f} s"
        )
