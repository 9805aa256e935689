"""The command line: finding a command, and turning errors into messages and exit statuses."""

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

from cli.arguments import tables_argument
from cli.output import complain, discard_output, say, tolerate_any_console
from railway.errors import InputError, PerronError, with_nearest
from railway.version import VERSION
from storage.disk import cause_of
from storage.error_log import log_unexpected
from storage.places import examples, path_or_example

# Each is the function `command` of the module with its name.
COMMANDS = (
    "check", "propose", "import", "import-gtfs", "import-layout", "fit", "sweep", "simulate",
    "line", "capacity", "yard", "benchmark",
)  # fmt: skip

OpenWindow = Callable[[Path | None, Path | None], int]

_DONE, _FAILED, _BAD_INPUT = 0, 1, 2
_TYPER_INTERRUPTED = 130
_HELP = ("--help", "-h")
_ABOUT = """Advice for station dispatchers.

With no command, `perron [STATION] [--db FILE]` opens the window. `perron --version` prints the
version, and `perron COMMAND --help` a command's options."""


def run(
    arguments: Sequence[str],
    open_window: OpenWindow | None = None,
    tell: Callable[[object], None] | None = None,
) -> int:
    """Do what the arguments ask and return the exit status. No traceback gets past here.

    The error that ends the job goes to `tell`, or else to standard error.
    """
    tolerate_any_console()
    tell = tell or complain
    try:
        status = _dispatch(list(arguments), open_window)
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        complain("Interrupted.")
    except BrokenPipeError:
        discard_output()
    except PerronError as error:
        tell(error)
        return _BAD_INPUT if isinstance(error, InputError) else _FAILED
    except OSError as error:
        discard_output()
        tell(f"{error.filename or 'The job was not finished'}: {cause_of(error)}")
        log_unexpected(error)
    except Exception as error:
        tell(f"Something went wrong inside Perron. {log_unexpected(error)}")
    return _FAILED


def _dispatch(arguments: list[str], open_window: OpenWindow | None) -> int:
    if arguments[:1] == ["--json"] and len(arguments) > 1:
        arguments[:2] = reversed(arguments[:2])
    first = arguments[0] if arguments else "."
    if first == "--version":
        say(f"Perron {VERSION}")
        return _DONE
    if first in COMMANDS:
        # Only the command that is asked for is imported, so that each starts quickly.
        return _call(_commands([first]), arguments)
    if first in (*_HELP, "help"):
        return _call(_commands(COMMANDS), [*arguments[1:2], "--help"])
    if open_window and (first.startswith("-") or path_or_example(Path(first)).exists()):
        return _call(_window(open_window), arguments)
    cause = with_nearest(f"There is no command or station {first}", first, [*COMMANDS, *examples()])
    raise InputError(f"{cause}. The commands are {', '.join(COMMANDS)}.")


def _new_app() -> typer.Typer:
    return typer.Typer(
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": _HELP},
    )


def _commands(names: Sequence[str]) -> typer.Typer:
    app = _new_app()
    app.callback(help=_ABOUT)(lambda: None)
    for name in names:
        command = import_module(f"cli.{name.replace('-', '_')}").command
        # Given outright, the summary is folded to fit, and not cut short.
        summary = (command.__doc__ or "").partition("\n\n")[0]
        app.command(name, short_help=summary)(command)
    return app


def _window(open_window: OpenWindow) -> typer.Typer:
    app = _new_app()

    @app.command()
    def window(
        station: Annotated[
            Path | None,
            tables_argument("stations", "[STATION]", "A folder of CSV files or a workbook."),
        ] = None,
        db: Annotated[
            Path | None, typer.Option(metavar="FILE", help="Another database than stations.db.")
        ] = None,
    ) -> None:
        """Open the window."""
        raise typer.Exit(open_window(station, db))

    return app


def _call(app: typer.Typer, arguments: list[str]) -> int:
    try:
        typer.main.get_command(app).main(arguments, prog_name="perron")
    except SystemExit as ended:
        if ended.code == _TYPER_INTERRUPTED:
            raise KeyboardInterrupt from None
        return int(ended.code or _DONE)
    return _DONE
