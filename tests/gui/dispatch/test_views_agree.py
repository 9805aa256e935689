from dataclasses import replace

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from desk.advice.proposal import propose
from desk.day import decisions
from desk.day.steps import Step
from gui.dispatch.overrides import TrackDialog
from gui.dispatch.reports import ExtraTrainDialog
from railway.station.infrastructure import Route
from railway.station.timetable import Connection
from tests.gui.driving import PATIENCE_MS, click, opened, press, wait_for_proposal
from tests.miniature import at, station, train


def late_column(board):
    return {row[0]: row[3] for row in board.trains.shown().rows}


def test_a_train_that_makes_up_time_has_one_delay_in_the_timeline_and_the_list(board_at):
    board = board_at(station(train("A", "08:00", "08:05", "1", stay=120)), late={"A": 10})
    assert board.timeline.chart.bar_of["A"].labels[0] == "A +10"
    assert late_column(board) == {"A": "+10"}
    assert board.trains.rows[0].cells[3].tip == "Arrives +10, leaves +7"


def test_a_delay_follows_the_train_that_has_it(board_at):
    turning = station(
        train("Os9404", "08:00", None, "1", continues_as=("Os9407",)),
        train("Os9407", None, "08:30", "1"),
    )
    board = board_at(turning, late={"Os9404": 5})
    labels = board.timeline.chart.bar_of["Os9404"].labels
    assert labels[:4] == ("Os9404 +5 › Os9407", "9404 +5 › 9407", "Os9404 +5", "9404 +5")
    assert late_column(board) == {"Os9404": "+5", "Os9407": ""}


def test_connections_at_risk_are_in_view_among_dozens(board_at):
    trains, connections = [], []
    for n in range(24):
        arrival, departure = at("08:00") + 240 * n, at("08:10") + 240 * n
        trains.append(replace(train(f"F{n}", None, None, "12"[n % 2]), arrival=arrival))
        trains.append(replace(train(f"D{n}", None, None, "34"[n % 2]), departure=departure))
        connections.append(Connection(f"F{n}", f"D{n}", 300))
    board = board_at(station(*trains, connections=tuple(connections)), late={"F2": 9, "F21": 9})
    board.docks["connections"].raise_()
    QApplication.processEvents()
    view = board.connections
    assert board.docks["connections"].windowTitle() == "Connections (2 at risk)"
    for feeder, departure in (("F2", "D2"), ("F21", "D21")):
        index = view.model().index(view.feeders.index(feeder), view.departures.index(departure))
        assert view.viewport().rect().contains(view.visualRect(index))


def offer(qtbot, board, alter):
    desk = board.console.desk
    proposal = propose(desk.situation)
    desk.offer(replace(proposal, changes=alter(*proposal.changes)), desk.basis)
    wait_for_proposal(qtbot, board)
    return sorted(board.proposal.cards.values(), key=lambda card: card.y())


def test_cards_stand_in_order_of_deadline_and_f8_takes_the_first(qtbot, troubled):
    cards = offer(
        qtbot, troubled, lambda a, b: (a, replace(b, decide_by=at("07:50"), expires=at("08:00")))
    )
    assert [card.deadline.text()[-5:] for card in cards] == ["08:00", "08:08"]
    press("F8")
    assert list(troubled.proposal.cards) == [0]


def test_a_long_card_fits_its_panel_and_unfolds(qtbot, troubled):
    steps = tuple(
        Step(f"IC {n}", "line in", "", f"Line_{n}" + "x" * 90 * (n == 0)) for n in range(20)
    )
    card, _ = offer(qtbot, troubled, lambda a, b: (replace(a, steps=steps), b))
    qtbot.waitUntil(lambda: card.visibleRegion().boundingRect() == card.rect())
    click(card.unfold)
    assert len(card.steps.text().splitlines()) == 20


def test_a_free_track_ranks_above_one_that_is_soon_free(qtbot, board_at):
    # Waiting 6 s for track 1 is cheaper than the walk to another platform.
    trains = train("A", "08:00", "08:06:06", "1"), train("B", "08:10", "08:14", "1")
    board = board_at(station(*trains))
    desk = board.console.desk
    desk.record(decisions.override(desk.judge, "A", track="1"))
    board.console.selection.select("B")
    press("Ctrl+T")
    dialog = opened(board, TrackDialog)
    qtbot.waitUntil(lambda: bool(dialog.ranking.table.shown().rows), timeout=PATIENCE_MS)
    assert [row[1][0] for row in dialog.ranking.table.shown().rows] == ["2", "3", "4", "1"]
    dialog.reject()


def test_an_extra_train_gets_its_lines_and_a_free_track_that_they_reach(board_at):
    routes = [Route(line, track, (line,)) for line in "WE" for track in "234"]
    routes.append(Route("Branch", "1", ("b",)))
    through = train("A", "08:00", "08:04", "2", from_line="W", to_line="E")
    board = board_at(station(through, routes=tuple(routes)))
    desk = board.console.desk
    desk.record(decisions.closing(desk.situation, "3", at("08:00"), at("09:00")))
    press("Ctrl+E")
    dialog = opened(board, ExtraTrainDialog)
    QTest.keyClicks(dialog.name, "X")
    dialog.to_line.setCurrentText("Branch")
    assert not dialog.confirm.isEnabled()
    dialog.to_line.setCurrentText("E")
    dialog.track.setCurrentText("1")
    assert not dialog.confirm.isEnabled()
    dialog.track.setCurrentIndex(0)
    click(dialog.confirm)
    call = desk.evaluation.calls["X"]
    assert (call.from_line, call.track, call.to_line) == ("W", "4", "E")


def test_a_stranded_train_is_counted_and_is_not_drawn_as_cancelled(qtbot, board_at):
    board = board_at(station(train("A", "08:30", "08:32", "1", from_line="W")))
    desk, panel = board.console.desk, board.proposal
    desk.record(decisions.closing(desk.situation, "W", at("07:00"), None))
    press("F5")
    wait_for_proposal(qtbot, board)
    assert [(cell.text(), cell.isVisible()) for cell in panel.comparison.stranded[:2]] == [
        ("Trains with no way", True),
        ("1", True),
    ]
    assert board.docks["conflicts"].windowTitle() == "Conflicts (1)"
    assert [(each.train, each.cancelled) for each in board.timeline.chart.outlines] == [
        ("A", False)
    ]


def test_a_train_whose_track_is_taken_is_drawn_at_the_signal_until_a_later_time(board_at):
    trains = train("A", "08:00", "08:20", "1"), train("B", "08:05", "08:15", "1")
    view = board_at(station(*trains), "08:07").schematic

    def phases():
        return {badge.call.train.name: badge.sighting.phase for badge in view.scene.badges}

    assert phases() == {"A": "standing", "B": "waiting"}
    view.set_cursor(at("08:04"))
    assert phases() == {"A": "standing", "B": "waiting"}
    assert not any(lamp.clear for lamp in view.scene.lamps)
    view.set_cursor(at("08:10"))
    assert phases() == {"A": "standing", "B": "standing"}
