"""Running a study from the command line, shared by `sweep` and `simulate`."""

import sys
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.progress import MofNCompleteColumn
from rich.progress import Progress as Bar

from cli.output import print_table, say
from desk.studies.keeping import read_checkpoint, write_checkpoint
from desk.studies.running import advance
from desk.studies.study import Progress, R, Study
from railway.errors import InputError, PerronError
from solver.station.methods.by_name import Method
from storage import limits

MethodName = Annotated[Method, typer.Option(help="How each plan is found.")]
Jobs = Annotated[
    int | None,
    typer.Option(
        min=1, max=limits.STUDY_JOBS, metavar="J", help="Processes. Without it, one a core."
    ),
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Send the runs to this Dask scheduler.")
]
Resume = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Keep finished runs here, and go on from those it holds."),
]


def _no_pdf(path: Path | None) -> Path | None:
    if path and path.suffix.lower() == ".pdf":
        raise InputError("A PDF is exported from the window, under What-if. Give .csv or .xlsx.")
    return path


Export = Annotated[
    Path | None,
    typer.Option(
        callback=_no_pdf,
        metavar="PATH",
        help="Write the runs to a .csv, or all tables to .xlsx or a folder.",
    ),
]


def run_study(
    study: Study[R], jobs: int | None, scheduler: str | None, resume: Path | None
) -> Progress[R]:
    done = read_checkpoint(resume, study) if resume else Progress(study)
    if resume:
        write_checkpoint(resume, done)  # A path that cannot be written fails before the work.
    columns = *Bar.get_default_columns(), MofNCompleteColumn()
    bar = Bar(*columns, console=Console(stderr=True), transient=True)
    task = bar.add_task("Running", total=study.runs, completed=len(done.results))
    if sys.stderr.isatty():
        bar.start()
    try:
        with closing(advance(done, jobs, scheduler)) as steps:
            for further in steps:
                done = further
                bar.advance(task)
                if resume:
                    write_checkpoint(resume, done)
    except KeyboardInterrupt:
        then = "Give the same command to go on." if resume else "With --resume they would be kept."
        raise PerronError(
            f"Stopped after {len(done.results)} of {study.runs} runs. {then}"
        ) from None
    finally:
        if bar.live.is_started:
            bar.stop()
    return done


def print_study(done: Progress[R]) -> None:
    say(done.study.title)
    say(done.subtitle())
    for table in done.study.tables(done.results):
        if table.rows:
            section = table.section()
            say(f"\n{section.heading}")
            print_table(section.header, section.rows)
    for finding in done.findings():
        say(finding)
