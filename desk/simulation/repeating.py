"""Advice that comes out the same each time, yet within a limit in seconds on the clock."""

import threading

from railway.judging.judge import Judge
from solver.search import Limits
from solver.station.methods.advice import Advice
from solver.station.methods.by_name import Method, advise


def advise_repeatably(judge: Judge, method: Method, seconds: float) -> Advice:
    """A repeatable search counts its own work, not time, so an alarm stops one that runs long.

    Only the result of a search that the alarm has stopped depends on the machine.
    """
    limits = Limits(seconds, repeatable=True)
    alarm = threading.Timer(seconds, limits.stop.set)
    alarm.start()
    try:
        return advise(judge, method, limits)
    finally:
        alarm.cancel()
        alarm.join()
