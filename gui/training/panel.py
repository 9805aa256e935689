"""The schematic of a simulated railway, where a move is made only when it is safe."""

from dataclasses import replace

from gui.schematic.view import SchematicView
from railway.judging.judge import evaluate
from railway.running.sharing import halves
from railway.running.situation import Situation


def show_on_panel(schematic: SchematicView, situation: Situation) -> None:
    """A train that is held is forecast to move now. Judged a second on, it is seen to stand."""
    if situation.now is not None:
        ahead = evaluate(replace(situation, now=situation.now + 1))
        shared = halves(situation, ahead.calls.values())
        schematic.display(situation.station, ahead, situation.now, situation.closures, shared)
        # It shows the present now, wherever the mouse rests.
        schematic.set_time(situation.now)
