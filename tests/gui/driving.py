"""Working the window as a user does: by mouse and keys, on real widgets."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from tests.miniature import station, train

LEFT = Qt.MouseButton.LeftButton
PATIENCE_MS = 60_000


def two_pairs(**changes):
    """Ten minutes late, IC 1 runs into R 2 on track 1, and IC 3 into R 4 on track 3."""
    return station(
        train("IC 1", "08:00", "08:04", "1"),
        train("R 2", "08:10", "08:14", "1"),
        train("IC 3", "08:20", "08:24", "3", allowed_tracks=("2", "3", "4")),
        train("R 4", "08:30", "08:34", "3"),
        **changes,
    )


def click(widget, point=None):
    QTest.mouseClick(widget, LEFT, pos=point or widget.rect().center())


def click_row(table, row):
    click(table.viewport(), table.visualRect(table.model().index(row, 0)).center())


def press(keys):
    """A shortcut or key such as `Ctrl+D`, sent to whatever has the focus."""
    QApplication.processEvents()
    QTest.keySequence(QApplication.focusWidget() or QApplication.activeWindow(), keys)


def type_text(text):
    """Each key goes to the widget that has the focus by then. A newline is Enter."""
    QApplication.processEvents()
    for letter in text:
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return if letter == "\n" else letter)


def fill(field, text):
    field.setFocus()
    field.selectAll()
    QTest.keyClicks(field, text)


def set_clock(board, time):
    fill(board.clock.time, time)
    press("Return")


def opened(parent, kind):
    (found,) = [widget for widget in parent.findChildren(kind) if widget.isVisible()]
    return found


def choose(parent, *texts):
    """Go through the open menu and its submenus."""
    menu = opened(parent, QMenu)
    for text in texts:
        (action,) = [action for action in menu.actions() if action.text() == text]
        menu.setActiveAction(action)
        QTest.keyClick(menu, Qt.Key.Key_Return)
        menu = QMenu.menuInAction(action)


def use_menu(window, title, *texts):
    bar = window.menuBar()
    (menu,) = [action for action in bar.actions() if action.text().replace("&", "") == title]
    click(bar, bar.actionGeometry(menu).center())
    choose(window, *texts)


def on_screen(window):
    board = window.workspace
    return (
        window.windowTitle(),
        board.clock.time.text(),
        board.trains.shown(),
        board.conflicts.shown(),
        board.in_force.list.shown(),
        [card.steps.text() for card in board.proposal.cards.values()],
        board.orders.undo.toolTip(),
    )


def bring_back(window):
    """With no window manager, nothing else gives the focus back after a dialog."""
    window.activateWindow()
    QApplication.processEvents()


def wait_for_proposal(qtbot, board):
    console = board.console

    def is_shown():
        desk, cards = console.desk, board.proposal.cards
        return bool(desk.proposal) and not console.adviser.busy and len(cards) == len(desk.cards)

    qtbot.waitUntil(is_shown, timeout=PATIENCE_MS)
    QApplication.processEvents()


def bar_middle(timeline, name):
    return timeline.scale_now.bar_box(timeline.chart.bar_of[name]).center().toPoint()


def place(timeline, time, track):
    scale = timeline.scale_now
    return QPoint(scale.x(time), scale.y(timeline.chart.row_of[track] + 0.5))


def drag(timeline, start, end, *, drop=True):
    QTest.mousePress(timeline.viewport(), LEFT, pos=start)
    for point in ((start + end) / 2, end):
        QTest.mouseMove(timeline.viewport(), point)
    if drop:
        QTest.mouseRelease(timeline.viewport(), LEFT, pos=end)
