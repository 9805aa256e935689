import pytest
from PySide6.QtWidgets import QFileDialog, QMessageBox

from desk.records.log import records
from desk.training.library import Library
from gui.dispatch.order_dialog import OrderDialog
from gui.training.author import AuthorDialog
from gui.training.workspace import TrainingWorkspace
from gui.translation import install_language
from tests.gui import driving
from tests.gui.driving import PATIENCE_MS, click, opened
from tests.miniature import at, station, train


@pytest.fixture
def training(shift, show):
    return show(TrainingWorkspace(shift))


def press(board, action):
    """Click an action's button on the board's toolbar."""
    click(board.toolbar.widgetForAction(action))


@pytest.fixture
def start(training):
    def started(advice="hidden"):
        lobby = training.lobby
        lobby.advice.setCurrentIndex(lobby.advice.findData(advice))
        click(lobby.start)
        return training.board

    return started


def debriefed(qtbot, training):
    qtbot.waitUntil(training.debrief.papers.buttons[0].isEnabled, timeout=PATIENCE_MS)
    return training.debrief


def test_exercise_from_briefing_to_debrief(qtbot, training, start):
    assert "Os3002 is running late" in training.lobby.briefing.text()
    board = start()
    assert board.isVisible()
    assert not board.proposal.isVisible()
    assert not board.orders.propose.isVisible()
    while "22 min late" not in board.news.text():
        press(board, board.step)

    board.console.selection.select("Os3002")
    press(board, board.orders.override)
    dialog = opened(training, OrderDialog)
    dialog.track.setCurrentIndex(dialog.track.findData("4"))
    click(dialog.confirm)
    while board.isVisible():
        press(board, board.step)

    debrief = debriefed(qtbot, training)
    assert debrief.points.text() == "Points: 100 of 100, passed"
    figures = debrief.figures.shown()
    assert figures.header[1:6] == (
        "You", "Doing nothing", "Rule of thumb", "Optimiser", "Best in hindsight",
    )  # fmt: skip
    assert figures.rows[0][1:6] == ("1.0", "15.0", "1.0", "1.0", "1.0")
    click(debrief.back)
    assert training.lobby.results.shown().rows[0][1:] == ("A taken track", "Hidden", "100, passed")


def test_lesson_agrees_with_its_replay(qtbot, training, start):
    board = start()
    press(board, board.finish)
    debrief = debriefed(qtbot, training)
    (lesson,) = debrief.lessons.shown().rows
    assert lesson[1:5] == ("07:45", "14.0", "Os3002: track 3", "Os3002: track 4")
    assert debrief.balance.text().startswith("1.0 (the optimiser) + 14.0 = your 15.0 min.")
    driving.click_row(debrief.lessons, 0)
    replay = debrief.replay
    assert (replay.whose.currentText(), replay.time.text()) == ("Lesson 1, done better", "07:45:00")
    assert replay.timeline.marks.selected == {"Os3002", "IC502"}
    for whose, track in (("Lesson 1, done better", "4"), ("Optimiser", "4"), ("You", "3")):
        replay.whose.setCurrentText(whose)
        bars = replay.timeline.chart.bar_of
        assert (bars["Os3002"].calls[0].track, bars["IC502"].calls[0].track) == (track, "3")


def test_train_that_is_held_stands_at_its_signal(start):
    board = start()
    board.metronome.passed.emit(at("07:48:30") - board.run.now)
    seen = {
        badge.sighting.call.train.name: badge.sighting.phase
        for badge in board.schematic.scene.badges
    }
    assert (seen["Os3002"], seen["IC502"]) == ("leaving", "waiting")


def test_panel_is_not_marked_as_the_past_after_a_step_with_the_mouse_at_rest(start):
    board = start()
    board.timeline.move_cursor(at("07:50"))
    assert board.schematic.scene.moment.now == board.run.now
    press(board, board.step)
    moment = board.schematic.scene.moment
    assert (moment.time, moment.now) == (board.run.now, None)


def test_clock_runs_and_pauses(qtbot, start):
    board = start()
    board.metronome.speed.setValue(60)
    click(board.metronome.button)
    qtbot.waitUntil(lambda: board.run.now > at("07:36:10"), timeout=PATIENCE_MS)
    click(board.metronome.button)
    paused = board.time.text()
    qtbot.wait(250)
    assert board.time.text() == paused


def test_keys_step_run_and_pause(start):
    board = start()
    driving.press("F7")
    assert board.time.text() == "07:38:00"
    for running in (True, False):
        driving.press("F6")
        assert board.metronome.running.isChecked() == running


def test_advice_on_request_pauses_the_clock_and_costs_points(qtbot, training, start):
    board = start("on request")
    while "22 min late" not in board.news.text():
        press(board, board.step)
    click(board.metronome.button)
    driving.press("F5")
    assert not board.metronome.running.isChecked()
    qtbot.waitUntil(board.proposal.accept_all.isEnabled, timeout=PATIENCE_MS)
    click(board.proposal.accept_all)
    press(board, board.finish)
    assert debriefed(qtbot, training).points.text() == "Points: 95 of 100, passed"


def test_shown_advice_comes_unasked_and_free(qtbot, start):
    board = start("shown")
    while "22 min late" not in board.news.text():
        press(board, board.step)
    qtbot.waitUntil(board.proposal.accept_all.isEnabled, timeout=PATIENCE_MS)
    assert (board.proposal.isVisible(), board.run.requests) == (True, 0)


def test_instructor_puts_a_delay_into_the_run(training, start):
    board = start()
    board.console.selection.select("IC502")
    board.instructor.menu().actions()[0].trigger()
    dialog = opened(training, OrderDialog)
    dialog.minutes.setValue(9)
    click(dialog.confirm)
    assert "IC502 is 9 min late" in board.news.text()
    assert board.run.incidents[1].news.train == "IC502"


def test_run_with_an_incident_put_in_is_no_best(qtbot, training, start):
    board = start()
    assert not board.orders.cancel.isVisible()
    board.console.selection.select("Os3002")
    board.instructor.menu().actions()[1].trigger()
    click(opened(training, OrderDialog).confirm)
    press(board, board.finish)
    click(debriefed(qtbot, training).back)
    assert training.lobby.results.shown().rows[0][1] == "A taken track, with incidents put in"
    assert training.lobby.exercises.shown().rows[0][2] == ""


def test_finishing_with_a_conflict_left_is_asked_about(start, monkeypatch):
    board = start()
    press(board, board.step)
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.No)
    press(board, board.finish)
    assert board.time.text() == "07:38:00"


def test_exercise_that_comes_with_perron_is_edited_as_a_copy(training, store):
    click(training.lobby.edit)
    author = opened(training, AuthorDialog)
    assert author.outcome.text().endswith("with no orders: 1.")
    assert "IC502" in author.preview.chart.bar_of
    click(author.save)
    assert Library(store).titles() == ["A taken track (copy)"]


def test_run_goes_on_after_a_restart(shift, show, training, start):
    board = start()
    for _ in range(3):
        press(board, board.step)
    situation = board.console.desk.situation
    training.shut_down()
    again = show(TrainingWorkspace(shift))
    assert again.lobby.exercises.shown().rows[0][3] == "Under way"
    click(again.lobby.resume)
    assert again.board.console.desk.situation == situation


def test_advice_is_still_there_when_a_run_goes_on(qtbot, training, start):
    board = start("on request")
    press(board, board.step)
    driving.press("F5")
    qtbot.waitUntil(board.proposal.accept_all.isEnabled, timeout=PATIENCE_MS)
    press(board, board.leave)
    click(training.lobby.resume)
    click(board.proposal.accept_all)
    press(board, board.leave)
    click(training.lobby.resume)
    assert not board.console.desk.evaluation.conflicts
    assert "proposal 1" in records(board.console.desk)[-1].advice


def test_trainee_needs_a_name(training, start, errors):
    training.lobby.trainee.setCurrentText(" ")
    assert not start().isVisible()
    assert "trainee's name" in errors[0]


def test_instructor_writes_and_shares_an_exercise(training, store, monkeypatch, tmp_path):
    store.save_station(station(train("A", "07:10", "07:15", "1")))
    lobby, file = training.lobby, str(tmp_path / "shared.xlsx")
    click(lobby.new)
    author = opened(training, AuthorDialog)
    author.title.setText("Late <b>A</b>")
    grid = author.tables.grid("incidents")
    grid.add_row()
    for column, text in enumerate(("07:02", "delay", "Z", "6")):
        grid.model().setData(grid.model().index(0, column), text)
    click(author.save)
    assert author.isVisible()
    assert "there is no train Z" in str(author.tables.faults[0])
    grid.model().setData(grid.model().index(0, 2), "A")
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Yes)
    click(author.save)
    written = lobby.exercise
    assert (lobby.title.text(), written.incidents[0].news.seconds) == ("Late <b>A</b>", 360)

    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (file, ""))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (file, ""))
    click(lobby.share)
    click(lobby.delete)
    assert Library(store).titles() == []
    click(lobby.open)
    assert lobby.exercise == written == Library(store).exercise("Late <b>A</b>")


def test_file_that_is_no_exercise_is_refused(training, monkeypatch, tmp_path, errors):
    (file := tmp_path / "notes.xlsx").write_text("not a workbook")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(file), ""))
    click(training.lobby.open)
    assert "notes.xlsx" in errors[0]


def test_run_under_way_is_found_in_another_language(shift, show, training, start):
    board = start()
    press(board, board.leave)
    install_language("cs")
    try:
        lobby = show(TrainingWorkspace(shift)).lobby
    finally:
        install_language("en")
    assert lobby.title.text() != training.lobby.title.text()
    assert lobby.resume.isVisible()
