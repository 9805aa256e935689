"""Doing the runs that a study still lacks: on this machine's cores, or on a Dask cluster."""

import threading
import warnings
from collections.abc import Generator, Iterator
from contextlib import contextmanager, nullcontext

from joblib import Parallel, cpu_count, delayed, parallel_config
from joblib.externals.loky import get_reusable_executor

from desk.studies.study import Progress, R, Study
from railway.errors import InputError, PerronError
from railway.words import tr

_CONNECT_SECONDS = 10
_POLL_SECONDS = 0.05


def advance(
    progress: Progress[R],
    jobs: int | None = None,
    scheduler: str | None = None,
    stop: threading.Event | None = None,
) -> Generator[Progress[R], None, None]:
    """The study after each further run, until `stop` is set or the generator is closed."""
    if not (remaining := progress.remaining):
        return
    stop, jobs = stop or threading.Event(), min(jobs or cpu_count(), len(remaining))
    with _cluster(scheduler) if scheduler else parallel_config(n_jobs=jobs):
        parallel = Parallel(return_as="generator_unordered", batch_size=1)
        results = parallel(delayed(_run)(progress.study, number) for number in remaining)
        try:
            with _ending_processes(stop) if jobs > 1 and not scheduler else nullcontext():
                for number, result in results:
                    progress = progress.with_result(number, result)
                    yield progress
                    if stop.is_set():
                        return
        finally:
            # joblib warns of the runs that are cut short, which is just what was asked for.
            with warnings.catch_warnings(action="ignore", category=UserWarning):
                results.close()


@contextmanager
def _ending_processes(stop: threading.Event) -> Iterator[None]:
    """A run may take a minute, which nobody who has pressed Cancel should wait for."""
    pool, done = get_reusable_executor(reuse=True), threading.Event()

    def watch() -> None:
        while not done.wait(_POLL_SECONDS):
            if stop.is_set():
                pool.shutdown(kill_workers=True)
                return

    watcher = threading.Thread(target=watch, name="perron-study-stop")
    watcher.start()
    try:
        yield
    except RuntimeError as error:
        if not stop.is_set():
            raise PerronError(tr("A run of the study failed: {cause}", cause=error)) from error
    finally:
        done.set()
        watcher.join()


def _run(study: Study[R], number: int) -> tuple[int, R]:
    return number, study.run(number)


@contextmanager
def _cluster(address: str) -> Iterator[None]:
    try:
        from distributed import Client
    except ImportError:
        raise PerronError(
            tr("A cluster needs Dask: install Perron with its extra, as perron[cluster].")
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS)  # type: ignore[no-untyped-call]
    except ValueError:
        cause = tr("{address} is not an address such as tcp://host:8786", address=address)
        raise InputError(cause) from None
    except OSError:
        raise PerronError(tr("No Dask scheduler answers at {address}.", address=address)) from None
    with client, parallel_config(backend="dask", n_jobs=-1):
        try:
            yield
        except (OSError, TimeoutError, ImportError) as error:
            cause = tr("The cluster at {address} failed: {cause}", address=address, cause=error)
            raise PerronError(cause) from error
