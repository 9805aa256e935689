"""What the tables of results have in common."""

from desk.training.library import Result
from gui.tables.view import Cell


def mark_cell(result: Result | None, tip: str = "") -> Cell:
    """Points on the earlier scale are muted, and sort below all others."""
    if result is None:
        return Cell("", -1, tip=tip)
    if result.is_on_earlier_scale or not result.has_points:
        return Cell(result.mark, -1, "muted", tip)
    return Cell(result.mark, result.points, "good" if result.passes else "text", tip)
