"""How quickly the window answers with the whole Bruxelles-Midi day loaded.

python -m benchmarks.window [--quick]

It draws off screen unless QT_QPA_PLATFORM names a platform.
"""

import argparse
import datetime
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from desk.day import days
from desk.day.desk import Desk
from desk.day.events import Closed, FeedRead
from desk.importing import import_station
from gui.dispatch.workspace import DispatchWorkspace
from gui.launch import application, open_window
from railway.clock import HOUR, MINUTE
from railway.running.situation import Closure, Report
from storage.database.store import Store

ROOT = Path(__file__).parents[1]
FEED = ROOT.parent / "shared" / "data" / "gtfs" / "sncb-2019-06.zip"
NOW = 16 * HOUR + 30 * MINUTE
LATE_SHARE, MEAN_DELAY = 0.35, 8 * MINUTE
CLOSED_TRACKS = "9", "12", "15", "18"
CANCEL_AFTER = 0.3, 0.05, 0.1, 0.2, 0.4
SIZE = 1366, 768

# The program as it is started, told to end as soon as its timeline has been painted.
_UNTIL_PAINTED = """
import os, sys
import main
from gui.timeline.view import TimelineView
paint = TimelineView.paint_chart
TimelineView.paint_chart = lambda view, painter: (paint(view, painter), os._exit(0))
sys.argv[1:] = ["--db", sys.argv[1]]
main.main()
"""


class Measure(NamedTuple):
    name: str
    target_ms: int | None
    seconds: list[float]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="only check that it works")
    rounds = 1 if parser.parse_args().quick else 5
    if not FEED.exists():
        sys.exit(f"This benchmark needs {FEED}.")
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as folder:
        database = Path(folder) / "stations.db"
        _prepare(database)
        measures = [Measure("Window up", 2000, [_start(database) for _ in range(rounds)])]
        with closing(Store(database)) as store:
            measures += _in_the_window(store, rounds)
    print("| Bruxelles-Midi, 1366x768 | Times | Median, ms | Worst, ms | Target, ms |")
    print("|---|--:|--:|--:|--:|")
    for name, target, seconds in measures:
        figures = (
            f"{1000 * of(seconds):.1f}" if seconds else "" for of in (statistics.median, max)
        )
        print(f"| {name} | {len(seconds)} | {' | '.join(figures)} | {target or ''} |")


def _prepare(database: Path) -> None:
    """A bad evening: a third of the trains run late, so the solver has work to do."""
    station = import_station(FEED, "Bruxelles-Midi", datetime.date(2019, 6, 4)).station
    chance = random.Random(1)
    reports = {
        train.name: Report(MINUTE * round(chance.expovariate(1 / MEAN_DELAY) / MINUTE))
        for train in station.trains
        if NOW < train.time < NOW + 2 * HOUR and chance.random() < LATE_SHARE
    }
    with closing(Store(database)) as store:
        desk = Desk.open(store, days.day_with(store, station))
        desk.set_clock(NOW)
        desk.record(FeedRead(reports))


def _start(database: Path) -> float:
    started = time.perf_counter()
    subprocess.run([sys.executable, "-c", _UNTIL_PAINTED, database], cwd=ROOT, check=True)
    return time.perf_counter() - started


def _in_the_window(store: Store, rounds: int) -> Iterator[Measure]:
    application()
    window = open_window(store)
    board = window.workspace
    assert isinstance(board, DispatchWorkspace)
    board.automatic.setChecked(False)
    window.resize(*SIZE)
    _run_until(lambda: True)
    board.reset_docks()
    yield Measure("Longest stall in the first solve", 100, [_longest_stall(board)])
    for name, hours in (("one hour", 1), ("three hours", 3), ("the whole day", 24)):
        yield Measure(f"Pan or zoom frame, {name}", 16, list(_frames(board, hours, 20 * rounds)))
    board.timeline.show_span(NOW - 10 * MINUTE, NOW + 50 * MINUTE)
    yield Measure("A typed delay shows", 100, list(_delays(board, 4 * rounds)))
    yield from _while_searching(board, rounds)
    window.close()


def _while_searching(board: DispatchWorkspace, rounds: int) -> Iterator[Measure]:
    """With tracks closed as well, the search lasts long enough to be cancelled."""
    desk = board.console.desk
    for track in CLOSED_TRACKS:
        desk.record(Closed(Closure(track, NOW + 10 * MINUTE, NOW + 2 * HOUR)))
    cancels = [times for wait in CANCEL_AFTER[:rounds] if (times := _cancel(board, wait))]
    stalls = [_longest_stall(board) for _ in range(rounds)]
    yield Measure("Longest stall in a solve with four tracks closed", 100, stalls)
    yield Measure(
        "Cancel, until the window leaves the search", 200, [ended for ended, _ in cancels]
    )
    yield Measure(
        "Cancel, until any plan found is explained", None, [shown for _, shown in cancels]
    )


def _frames(board: DispatchWorkspace, hours: int, count: int) -> Iterator[float]:
    timeline, span = board.timeline, hours * HOUR
    start = min(NOW, 25 * HOUR - span)
    timeline.show_span(start, start + span)
    QApplication.processEvents()
    for frame in range(count):
        started = time.perf_counter()
        if frame % 2:
            timeline.pan(span / 500)
        else:
            timeline.zoom(1.05 if frame % 4 else 1 / 1.05)
        QApplication.processEvents()
        yield time.perf_counter() - started


def _delays(board: DispatchWorkspace, count: int) -> Iterator[float]:
    """From Enter until it is saved and every view has been painted."""
    soon = [train.name for train in board.console.desk.station.trains if train.time > NOW + 600]
    for train in soon[:count]:
        board.command.begin(f"{train} 7")
        QApplication.processEvents()
        started = time.perf_counter()
        QTest.keyClick(board.command, Qt.Key.Key_Return)
        QApplication.processEvents()
        yield time.perf_counter() - started
        assert board.console.desk.situation.report(train).delay == 7 * MINUTE


def _longest_stall(board: DispatchWorkspace) -> float:
    """The longest wait of a 5 ms timer, from Propose until the last card is made."""
    board.orders.propose.trigger()
    beats = _run_until(lambda: _is_done(board))
    return max(after - before for before, after in pairwise(beats))


def _cancel(board: DispatchWorkspace, after: float) -> tuple[float, float] | None:
    """None if the search was over by then."""
    adviser = board.console.adviser
    board.orders.propose.trigger()
    due = time.perf_counter() + after
    _run_until(lambda: time.perf_counter() > due)
    if adviser.phase != "searching":
        _run_until(lambda: not adviser.busy)
        return None
    started = time.perf_counter()
    board.proposal.cancel.click()
    ended = _run_until(lambda: adviser.phase in ("explaining", "idle"))[-1]
    shown = _run_until(lambda: not adviser.busy)[-1]
    return ended - started, shown - started


def _is_done(board: DispatchWorkspace) -> bool:
    pending = board.console.desk.cards
    return not board.console.adviser.busy and len(board.proposal.cards) == len(pending)


def _run_until(done: Callable[[], bool]) -> list[float]:
    """Run the event loop, and return when each beat of its timer came."""
    loop, beats = QEventLoop(), [time.perf_counter()]
    timer = QTimer(interval=5, timerType=Qt.TimerType.PreciseTimer)

    def beat() -> None:
        beats.append(time.perf_counter())
        if done():
            loop.quit()

    timer.timeout.connect(beat)
    timer.start()
    loop.exec()
    timer.stop()
    return beats


if __name__ == "__main__":
    main()
