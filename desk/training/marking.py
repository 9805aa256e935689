"""Points: the share that a trainee saved of what could be saved, alike in every exercise."""

PASS_MARK = 70
REQUEST_POINTS = 5
# With fewer minutes to be saved, a few seconds either way would decide the mark.
LEAST_STAKE = 1.0


def can_be_marked(idle_loss: float, optimiser_loss: float) -> bool:
    """Whether the optimiser does enough better than doing nothing to make a scale."""
    return round(idle_loss - optimiser_loss, 1) >= LEAST_STAKE


def points(loss: float, idle_loss: float, optimiser_loss: float, requests: int) -> int | None:
    """From 0 for doing nothing to 100 for the optimiser's loss, less the advice asked for."""
    if not can_be_marked(idle_loss, optimiser_loss):
        return None
    saved = min(1.0, (idle_loss - loss) / (idle_loss - optimiser_loss))
    return max(0, round(100 * saved) - REQUEST_POINTS * requests)
