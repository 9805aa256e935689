from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.dispatch.connections import buttons
from railway.station.infrastructure import Track
from tests.gui.driving import LEFT, bar_middle, click, drag, place, press, two_pairs
from tests.miniature import at, connection_station, station, train


def turn_wheel(view, point, notches):
    at_point = QPointF(point)
    event = QWheelEvent(
        at_point, view.viewport().mapToGlobal(at_point), QPoint(), QPoint(0, 120 * notches),
        Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier,
        Qt.ScrollPhase.NoScrollPhase, False,
    )  # fmt: skip
    QApplication.sendEvent(view.viewport(), event)


def test_a_click_on_a_bar_selects_its_train_and_one_beside_it_nothing(board):
    timeline = board.timeline
    click(timeline.viewport(), bar_middle(timeline, "R 2"))
    assert board.trains.selected_key == "R 2"
    click(timeline.viewport(), place(timeline, at("08:12"), "4"))
    assert board.console.selection.trains == ()


def test_dragging_a_bar_fixes_its_track_and_the_view_stays(troubled):
    timeline, span = troubled.timeline, troubled.timeline.span
    drag(timeline, bar_middle(timeline, "IC 1"), place(timeline, at("08:12"), "2"))
    assert troubled.console.desk.situation.fixed["IC 1"].track == "2"
    assert len(troubled.conflicts.rows) == 1
    assert timeline.span == span


def test_while_dragging_impossible_tracks_are_dimmed_and_consequences_show(troubled):
    timeline = troubled.timeline
    drag(timeline, bar_middle(timeline, "IC 3"), place(timeline, at("08:32"), "4"), drop=False)
    assert timeline.marks.dimmed == {"1"}
    assert timeline.drag_note.text() == "IC 3 is fixed: track 4\nSaves 15.0 min"

    forbidden = place(timeline, at("08:32"), "1")
    QTest.mouseMove(timeline.viewport(), forbidden)
    assert timeline.drag_note.text() == "IC 3 is not allowed on track 1"
    QTest.mouseRelease(timeline.viewport(), LEFT, pos=forbidden)
    assert troubled.console.desk.situation.fixed == {}
    assert not timeline.drag_note.isVisible()
    assert not timeline.marks.dimmed


def test_a_train_past_the_signal_cannot_be_dragged_away(board_at):
    timeline = board_at(two_pairs(), clock="08:01").timeline
    drag(timeline, bar_middle(timeline, "IC 1"), place(timeline, at("08:02"), "2"), drop=False)
    assert timeline.marks.dimmed == {"2", "3", "4"}
    assert timeline.marks.landing is None
    QTest.mouseRelease(timeline.viewport(), LEFT)


def test_escape_gives_up_a_drag(board):
    timeline, target = board.timeline, place(board.timeline, at("08:02"), "2")
    drag(timeline, bar_middle(timeline, "IC 1"), target, drop=False)
    press("Esc")
    QTest.mouseRelease(timeline.viewport(), LEFT, pos=target)
    assert not board.console.desk.log.entries


def test_dragging_the_end_of_a_bar_holds_the_train(board):
    timeline = board.timeline
    end = place(timeline, at("08:06"), "1") - QPoint(2, 0)
    drag(timeline, end, place(timeline, at("08:09"), "1"), drop=False)
    assert "IC 1 and R 2 both need track 1 at 08:08" in timeline.drag_note.text()
    QTest.mouseRelease(timeline.viewport(), LEFT, pos=place(timeline, at("08:09"), "1"))
    # The bar ends 2 min of clearing after the departure.
    assert board.console.desk.evaluation.calls["IC 1"].departure == at("08:07")


def test_panning_lets_go_of_the_clock_and_home_takes_it_again(qtbot, board):
    timeline, span = board.timeline, board.timeline.span
    start = place(timeline, at("08:20"), "2")
    QTest.mousePress(timeline.viewport(), LEFT, pos=start)
    for step in (50, 100, 150):
        qtbot.wait(20)
        QTest.mouseMove(timeline.viewport(), start - QPoint(step, 0))
    QTest.mouseRelease(timeline.viewport(), LEFT, pos=start - QPoint(150, 0))
    panned = timeline.span
    assert panned[0] > span[0]

    board.console.desk.set_clock(at("07:55"))
    assert timeline.span == panned
    press("Home")
    assert timeline.span == (span[0] + 300, span[1] + 300)


def test_the_wheel_zooms_about_the_mouse_and_keys_zoom_too(board):
    timeline = board.timeline
    point, (start, end) = place(timeline, at("08:20"), "2"), timeline.span
    turn_wheel(timeline, point, 2)
    closer = timeline.span[1] - timeline.span[0]
    assert closer < end - start
    assert (place(timeline, at("08:20"), "2") - point).manhattanLength() <= 1
    press("-")
    assert timeline.span[1] - timeline.span[0] > closer


def test_arrows_walk_through_the_trains(board):
    for key, expected in (("Down", "IC 1"), ("Down", "R 2"), ("Up", "IC 1"), ("Up", "IC 1")):
        press(key)
        assert board.console.selection.train == expected


def test_many_tracks_scroll_and_a_sought_train_comes_into_view(board_at):
    tracks = tuple(Track(str(number)) for number in range(1, 41))
    board = board_at(station(train("Last", "08:00", "08:04", "40"), tracks=tracks))
    timeline = board.timeline
    assert not timeline.scale_now.shows(timeline.chart.bar_of["Last"])
    board.console.selection.seek("Last")
    assert timeline.bar_at(QPointF(bar_middle(timeline, "Last"))).trains == ("Last",)
    turn_wheel(timeline, QPoint(5, 100), 30)
    assert timeline.scale_now.row_at(timeline.scale_now.plot.top() + 1) == 0


def test_the_schematic_follows_the_cursor(qtbot, board):
    with qtbot.waitSignal(board.timeline.cursor_moved):
        QTest.mouseMove(board.timeline.viewport(), place(board.timeline, at("08:12"), "4"))
    assert [badge.text for badge in board.schematic.scene.badges] == ["R 2"]


def connection_cell(board):
    return board.connections.prospects["R424", "R852"]


def click_verdict(board, *, hold):
    view = board.connections
    board.docks["connections"].raise_()
    click(view.viewport(), buttons(view.visualRect(view.model().index(0, 0)))[hold].center())


def test_a_connection_is_safe_needs_a_hold_or_is_lost(board_at):
    # R424 is due at 06:57 and R852 leaves at 07:20; changing platforms takes 8 min.
    for late, words in ((0, "Safe"), (20, "Hold 5 min"), (30, "Lost by 15 min")):
        board = board_at(connection_station(), clock="06:50", late={"R424": late})
        assert connection_cell(board).words == words
        assert ("1 at risk" in board.docks["connections"].windowTitle()) is bool(late)


def test_one_click_holds_or_drops_and_a_second_hands_back(board_at):
    board = board_at(connection_station(), clock="06:50", late={"R424": 30})
    click_verdict(board, hold=True)
    assert connection_cell(board).words == "Hold 15 min"
    click_verdict(board, hold=False)
    assert board.console.desk.situation.verdicts == {("R424", "R852"): False}
    click_verdict(board, hold=False)
    assert board.console.desk.situation.verdicts == {}
    press("H")
    assert connection_cell(board).verdict is True


def test_a_connection_stays_until_its_transfer_time_has_run_out(board_at):
    board = board_at(connection_station(), clock="07:34", late={"R424": 30})
    # R852 left at 07:20. The passengers of R424, in at 07:27, reach its platform at 07:35.
    assert not connection_cell(board).open
    board.console.desk.set_clock(at("07:36"))
    assert board.connections.prospects == {}
