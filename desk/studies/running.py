"""Doing the runs that a study still lacks: on this machine's cores, or on a Dask cluster."""

import warnings
from collections.abc import Generator, Iterator
from contextlib import contextmanager

from joblib import Parallel, cpu_count, delayed, parallel_config

from desk.studies.study import Progress, R, Study
from railway.errors import InputError, PerronError
from railway.words import tr

_CONNECT_SECONDS = 10


def advance(
    progress: Progress[R], jobs: int | None = None, scheduler: str | None = None
) -> Generator[Progress[R], None, None]:
    """The study after each further run. Closing the generator stops the runs under way."""
    if not (remaining := progress.remaining):
        return
    here = parallel_config(n_jobs=min(jobs or cpu_count(), len(remaining)))
    with _cluster(scheduler) if scheduler else here:
        parallel = Parallel(return_as="generator_unordered", batch_size=1)
        results = parallel(delayed(_run)(progress.study, number) for number in remaining)
        try:
            for number, result in results:
                progress = progress.with_result(number, result)
                yield progress
        finally:
            # joblib warns of the runs that are cut short, which is just what was asked for.
            with warnings.catch_warnings(action="ignore", category=UserWarning):
                results.close()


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
