"""What the dispatcher typed against what the feed says later."""

import pytest

from desk.day import stock_orders
from gui.dispatch.wording import bar_lines
from gui.dispatch.workspace import DispatchWorkspace
from tests.feeds import imported, message, update
from tests.gui.driving import PATIENCE_MS, bring_back, click, press, type_text
from tests.miniature import at


@pytest.fixture
def board(shift, open_day, show, wall, tmp_path):
    open_day(imported(tmp_path).station)
    board = show(DispatchWorkspace(shift))
    board.automatic.setChecked(False)
    (tmp_path / "live.pb").write_bytes(message())
    dialog = board.live.ask_for_feed()
    dialog.address.setText(str(tmp_path / "live.pb"))
    dialog.follow.click()
    bring_back(board)
    board.setFocus()
    type_text("101 2\n")
    return board


@pytest.fixture
def feed_says(qtbot, board, wall, tmp_path):
    def says(*, after=5, **news):
        before = board.console.desk.situation.feed
        wall.time += after * 60
        (tmp_path / "live.pb").write_bytes(message(update("101", **news), made_at=wall.time))
        board.live.tick()
        qtbot.waitUntil(lambda: board.console.desk.situation.feed != before, timeout=PATIENCE_MS)

    return says


def source(board):
    return next(row[4] for row in board.trains.shown().rows if row[0].startswith("101"))


def arrival(board):
    return board.console.desk.evaluation.calls["101"].arrival


def test_a_disagreement_is_raised_at_once_and_one_key_takes_the_feed(board, feed_says, wall):
    feed_says(delay=35 * 60)
    assert board.next_up.prompt.words == "⚠ 101: typed +2 (5 min ago), feed +35 (0 min ago)"
    assert (source(board), arrival(board)) == ("✎5′", at("08:02"))
    lines = bar_lines(board.console.desk, board.timeline.chart.bar_of["101"])
    assert {"Typed +2 (5 min ago)", "Feed +35 (0 min ago)"} <= set(lines)
    press("F2")
    wall.time += 180
    board.live.tick()
    assert (source(board), arrival(board)) == ("●3′", at("08:35"))
    assert not board.alarms.raised
    press("Ctrl+Z")
    assert (arrival(board), len(board.alarms.raised)) == (at("08:02"), 1)


def test_the_typed_figure_is_kept_until_the_feed_says_something_new(board, feed_says):
    feed_says(delay=35 * 60)
    press("F3")
    feed_says(delay=36 * 60)
    assert (arrival(board), board.alarms.raised) == (at("08:02"), [])
    feed_says(schedule_relationship="CANCELED")
    assert board.disagreement.feed.text() == "Feed: cancelled (F2)"
    click(board.disagreement.feed)
    assert "101" not in board.console.desk.evaluation.calls


def test_acknowledging_the_alarm_takes_no_side(board, feed_says):
    feed_says(delay=35 * 60)
    press("F4")
    assert (board.alarms.raised, board.disagreement.typed.isVisible()) == ([], True)


def test_a_minute_apart_is_no_disagreement(board, feed_says):
    feed_says(delay=3 * 60)
    assert (board.alarms.raised, board.disagreement.feed.isVisible()) == ([], False)


def test_a_train_that_has_gone_only_by_the_typed_figure_is_still_in_dispute(board, feed_says):
    feed_says(delay=35 * 60, after=70)
    press("F2")
    assert arrival(board) == at("08:35")


def test_taking_the_feed_keeps_an_order_to_end_here(board, feed_says):
    desk = board.console.desk
    desk.record(stock_orders.cut_short(desk.judge, ending="101"))
    feed_says(delay=35 * 60)
    press("F2")
    assert (arrival(board), desk.evaluation.calls["101"].departure) == (at("08:35"), None)
