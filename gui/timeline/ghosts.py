"""Where a proposal's dashed bars and arrows go. No arrow crosses a name."""

from collections.abc import Iterable, Iterator

from PySide6.QtCore import QLineF, QRectF

from gui.timeline.chart import Ghost, Shunt
from gui.timeline.labels import Label
from gui.timeline.scale import Scale

ARROW_HEAD = 6
# Between a name and an arrow that passes it.
_GAP = 2


def ghost_box(ghost: Ghost, scale: Scale) -> QRectF:
    """One that stays on its track goes around its own bar, in that bar's lane."""
    top, height = scale.lane(ghost.bar if ghost.moves_track else ghost.origin)
    return scale.between(ghost.bar.start, ghost.bar.end, top - 1, height + 2)


def shunt_line(shunt: Shunt, scale: Scale) -> QLineF:
    """From the middle of the row that it leaves to the near edge of the one that it reaches."""
    edge = 0.3 if shunt.destination > shunt.origin else 0.7
    start, end = scale.x(shunt.start), scale.x(shunt.end)
    return QLineF(start, scale.y(shunt.origin + 0.5), end, scale.y(shunt.destination + edge))


def shaft(ghost: Ghost, scale: Scale) -> QLineF | None:
    """Between the bars' near corners, or along the foot of a bar that only changes its times.

    In a swap it is the departure that moves. A shunt has an arrow of its own.
    """
    old, new = scale.bar_box(ghost.origin), ghost_box(ghost, scale)
    if ghost.former:
        was = scale.bar_box(ghost.former)
        return QLineF(was.right(), was.center().y(), new.right(), new.center().y())
    if ghost.bar.siding or ghost.is_restocked:
        return None
    if not ghost.moves_track:
        edge = QRectF.left if ghost.bar.end == ghost.origin.end else QRectF.right
        return QLineF(edge(old), old.bottom(), edge(new), old.bottom())
    # The head lies on the ghost's own edge: short of it, it would be on the next row's names.
    if ghost.bar.row > ghost.origin.row:
        return QLineF(old.left(), old.bottom(), new.left(), new.top() + ARROW_HEAD)
    return QLineF(old.left(), old.top(), new.left(), new.bottom() - ARROW_HEAD)


def clear_of(labels: Iterable[Label], line: QLineF) -> Iterator[QLineF]:
    """The stretches of a line that are left when it passes behind every name in its way."""
    x, y, across, down = line.x1(), line.y1(), line.dx(), line.dy()
    hidden = []
    for label in labels if down else ():
        first, last = sorted(((label.top - y) / down, (label.bottom - y) / down))
        if first < 1 and last > 0:
            one, other = x + across * first, x + across * last
            if min(one, other) < label.right + _GAP and max(one, other) > label.left - _GAP:
                hidden.append((first, last))
    reached = 0.0
    for first, last in sorted([*hidden, (1.0, 1.0)]):
        if first > reached:
            yield QLineF(line.pointAt(reached), line.pointAt(first))
        reached = max(reached, last)
