"""The command line: finding a command, and turning errors into messages and exit statuses."""

from collections.abc import Sequence
from importlib import import_module

import typer

from cli.output import complain
from railway.errors import InputError, PerronError

# Each is the function `command` of the module with its name.
COMMANDS = (
    "check", "propose", "import-gtfs", "sweep", "simulate", "line", "capacity", "yard", "benchmark"
)  # fmt: skip

_BAD_INPUT, _FAILED = 2, 1


def run(arguments: Sequence[str]) -> int:
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)

    @app.callback(context_settings={"help_option_names": ["--help", "-h"]})
    def perron() -> None:
        """Advice for station dispatchers. With no command, `perron [STATION] [--db FILE]`
        opens the window."""

    # Only the command that is asked for is imported, so that each starts quickly.
    for name in arguments[:1] if arguments[0] in COMMANDS else COMMANDS:
        app.command(name)(import_module(f"cli.{name.replace('-', '_')}").command)
    try:
        app(list(arguments), prog_name="perron")
    except SystemExit as ended:
        return int(ended.code or 0)
    except InputError as error:
        complain(str(error))
        return _BAD_INPUT
    except PerronError as error:
        complain(str(error))
        return _FAILED
    return 0
