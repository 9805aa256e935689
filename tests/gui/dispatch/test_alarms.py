from dataclasses import replace
from functools import partial

import pytest
from PySide6.QtWidgets import QApplication, QWidget

from desk.advice.proposal import propose
from desk.day.events import DelayReported
from desk.day.live import LiveRunning
from gui.dispatch.workspace import DispatchWorkspace
from gui.feeds import live_controls
from tests.feeds import imported, instant
from tests.gui.driving import (
    PATIENCE_MS,
    click,
    press,
    set_clock,
    two_pairs,
    type_text,
    wait_for_proposal,
)


@pytest.fixture
def beeps(monkeypatch):
    heard = []
    monkeypatch.setattr(QApplication, "beep", lambda: heard.append("beep"))
    return heard


def kinds(board):
    return [alarm.kind for alarm in board.alarms.raised]


def test_a_conflict_raises_the_alarm_once_it_is_near_and_moves_no_view(troubled):
    place = troubled.timeline.geometry()
    assert kinds(troubled) == []
    set_clock(troubled, "07:58")
    assert troubled.next_up.prompt.words == "⚠ IC 1 and R 2 both need track 1 at 08:08"
    QApplication.processEvents()
    assert troubled.timeline.geometry() == place
    click(troubled.next_up)
    assert set(troubled.console.selection.trains) == {"IC 1", "R 2"}
    press("F4")
    set_clock(troubled, "07:59")
    assert kinds(troubled) == []


def test_a_decision_falls_due_and_stays_acknowledged_through_a_new_proposal(qtbot, troubled):
    set_clock(troubled, "08:04")
    press("F4")
    press("F5")
    wait_for_proposal(qtbot, troubled)
    assert kinds(troubled) == []
    set_clock(troubled, "08:05")
    assert troubled.next_up.prompt.words.startswith("⚠ Decide by 08:08 – ")
    click(troubled.next_up.button)
    type_text("3 11\n")
    press("F5")
    wait_for_proposal(qtbot, troubled)
    assert kinds(troubled) == []


def test_it_sounds_once_and_only_behind_another_window(qtbot, board, show, beeps):
    set_clock(board, "08:00")
    type_text("1 10\n")
    assert (kinds(board), beeps) == (["conflict"], [])
    show(QWidget())
    qtbot.waitUntil(lambda: not board.isActiveWindow())
    desk = board.console.desk
    desk.record(DelayReported("IC 3", 600))
    for minute in (19, 20):
        desk.set_clock(8 * 3600 + minute * 60)
    assert beeps == ["beep"]
    board.alarms.audible.trigger()
    board.alarms.set_feed_lost("Lost")
    assert ("feed" in kinds(board), beeps) == (True, ["beep"])


def test_alarms_that_are_switched_off_stay_off(troubled, shift, show):
    set_clock(troubled, "08:00")
    troubled.alarms.enabled.trigger()
    assert kinds(troubled) == []
    troubled.shut_down()
    assert kinds(show(DispatchWorkspace(shift))) == []


def test_a_lost_feed_is_an_alarm_while_it_is_followed(qtbot, board_at, tmp_path, monkeypatch):
    wall = iter(range(int(instant("05:00")), int(instant("23:00"))))
    monkeypatch.setattr(
        live_controls, "LiveRunning", partial(LiveRunning, wall_clock=wall.__next__)
    )
    board = board_at(imported(tmp_path).station, "05:00")
    dialog = board.live.ask_for_feed()
    dialog.address.setText(str(tmp_path / "missing.pb"))
    dialog.follow.click()
    qtbot.waitUntil(lambda: kinds(board) == ["feed"], timeout=PATIENCE_MS)
    assert "The feed is lost" in board.next_up.prompt.words
    board.live.switch.click()
    assert kinds(board) == []


@pytest.mark.parametrize(
    ("card", "raised"),
    [
        ({"saves": 0.1}, []),
        ({"saves": 0.1, "saves_more": True}, ["decision", "conflict"]),
        ({"saves": 0}, ["decision", "conflict"]),
        ({"saves": 1}, ["decision", "conflict"]),
    ],
)
def test_a_card_that_saves_only_seconds_is_due_without_an_alarm(board_at, card, raised):
    board = board_at(two_pairs(), "08:06", late={"IC 1": 10})
    desk = board.console.desk
    proposal = propose(desk.situation)
    changes = tuple(replace(change, **card) for change in proposal.changes)
    desk.offer(replace(proposal, changes=changes), desk.basis)
    assert kinds(board) == raised
    assert "Decide by 08:08" in board.next_up.prompt.words


def test_the_count_of_alarms_is_set_apart_from_a_train_s_number(troubled):
    troubled.alarms.set_feed_lost("101 is lost")
    set_clock(troubled, "07:58")
    assert troubled.next_up.prompt.words == "⚠ (1/2) 101 is lost"
