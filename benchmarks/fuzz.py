"""Feed a reader spoilt inputs, and see that each gives a station that works or a clear error.

python -m benchmarks.fuzz TARGET [--seconds 600] [--seed 1] [--only NUMBER]

An input depends only on its target, the seed and its number, so `--only` tries it again and shows
the traceback. It needs POSIX, for the caps on time and memory.
"""

import argparse
import itertools
import resource
import signal
import sys
import tempfile
import time
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from benchmarks.measuring import print_table
from benchmarks.spoiling import cif, documents, maps, tables
from railway.errors import InputError

SECONDS_AN_INPUT = 10
MEMORY = 2_000_000_000

TARGETS: dict[str, Callable[[Random, Path], None]] = {
    "cif": cif.try_one,
    "layout": maps.try_one,
    "plans": documents.try_plans,
    "changes": documents.try_changes,
    "siri": documents.try_siri,
    "station": tables.try_station,
    "line": tables.try_line,
    "yard": tables.try_yard,
    "record": tables.try_record,
}


@dataclass
class Tally:
    read: int = 0
    refused: int = 0
    # The numbers of the inputs that ended in anything else, by the error and its place.
    faults: dict[str, list[int]] = field(default_factory=dict)
    # In seconds of processor time.
    slowest: float = 0


def try_input(target: str, seed: int, number: int) -> None:
    """Raises `InputError` if the input is refused. Any other error is a fault of Perron's."""
    with tempfile.TemporaryDirectory() as folder:
        try:
            TARGETS[target](Random(f"{seed}/{number}"), Path(folder))
        except InputError as error:
            first = error.__cause__ if isinstance(error.__cause__, InputError) else error
            if any(fault.row and folder not in fault.source for fault in first.faults):
                raise AssertionError("Perron made a table that it cannot read") from error
            raise


def fuzz(target: str, seed: int, numbers: Iterable[int]) -> Tally:
    tally = Tally()
    for number in numbers:
        started = time.process_time()
        try:
            with _time_cap():
                try_input(target, seed, number)
            tally.read += 1
        except InputError:
            tally.refused += 1
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            kind = f"{type(error).__name__} at {place.filename}:{place.lineno}"
            tally.faults.setdefault(kind, []).append(number)
        tally.slowest = max(tally.slowest, time.process_time() - started)
    return tally


@contextmanager
def _time_cap() -> Iterator[None]:
    def give_up(*_: object) -> None:
        # Not a TimeoutError, which a reader would take for the disk's and explain.
        raise AssertionError(f"it took more than {SECONDS_AN_INPUT} s")

    signal.signal(signal.SIGPROF, give_up)
    signal.setitimer(signal.ITIMER_PROF, SECONDS_AN_INPUT)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("--seconds", type=float, default=600)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", type=int, metavar="NUMBER")
    given = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    if given.only is not None:
        try_input(given.target, given.seed, given.only)
        return
    end = time.monotonic() + given.seconds
    numbers = itertools.takewhile(lambda _: time.monotonic() < end, itertools.count())
    tally = fuzz(given.target, given.seed, numbers)
    faults = sum(map(len, tally.faults.values()))
    tried = tally.read + tally.refused + faults
    print_table(
        ("Target", "Inputs", "Read", "Refused clearly", "Faults", "Slowest (s)"),
        [(given.target, tried, tally.read, tally.refused, faults, f"{tally.slowest:.1f}")],
    )
    for kind, own in tally.faults.items():
        print(f"{kind}: {len(own)} inputs, such as {own[:3]}")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
