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


def shafts(ghost: Ghost, scale: Scale) -> Iterator[QLineF]:
    """One for the departure that a swap moves, and one for the bar. A shunt has its own."""
    bar, origin = ghost.bar, ghost.origin
    old, new = scale.bar_box(origin), ghost_box(ghost, scale)
    if ghost.former:
        was = scale.bar_box(ghost.former)
        foot = new.bottom() if ghost.former.row == bar.row else was.center().y()
        yield QLineF(was.right(), foot, new.right(), new.bottom())
    if bar.siding or (bar.calls[0].stock.shunt and (ghost.is_restocked or origin.open_ended)):
        return
    if ghost.moves_track:
        # The head lies on the ghost's own edge: short of it, it would be on the next row's names.
        if bar.row > origin.row:
            yield QLineF(old.left(), old.bottom(), new.left(), new.top() + ARROW_HEAD)
        else:
            yield QLineF(old.left(), old.top(), new.left(), new.bottom() - ARROW_HEAD)
    elif not ghost.is_restocked:
        edge = QRectF.left if bar.end == origin.end else QRectF.right
        yield QLineF(edge(old), old.bottom(), edge(new), old.bottom())


def clear_of(labels: Iterable[Label], line: QLineF) -> Iterator[QLineF]:
    """The stretches of a line that are left when it passes behind every name in its way."""
    x, y, across, down = line.x1(), line.y1(), line.dx(), line.dy()
    hidden = []
    for label in labels if down else ():
        first, last = sorted(((label.top - y) / down, (label.bottom - y) / down))
        left, right = label.left - _GAP - x, label.right + _GAP - x
        if across:
            enters, leaves = sorted((left / across, right / across))
            first, last = max(first, enters), min(last, leaves)
        if first < min(1, last) and last > 0 and (across or left < 0 < right):
            hidden.append((first, last))
    reached = 0.0
    for first, last in sorted([*hidden, (1.0, 1.0)]):
        if first > reached:
            yield QLineF(line.pointAt(reached), line.pointAt(first))
        reached = max(reached, last)
