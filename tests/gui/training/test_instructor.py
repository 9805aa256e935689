import pytest
from PySide6.QtWidgets import QFileDialog, QMessageBox

from desk.day.events import DelayReported
from desk.training.library import Library
from gui.training.author import AuthorDialog
from gui.training.recorded import StretchDialog
from tests.gui.driving import PATIENCE_MS, click, click_row, fill, opened, press, two_pairs

YES, NO = QMessageBox.StandardButton.Yes, QMessageBox.StandardButton.No


@pytest.fixture
def window(open_day, start):
    open_day(two_pairs()).record(DelayReported("IC 1", 600))
    opened_window = start()
    opened_window.show_workspace("training")
    return opened_window


def do_nothing(qtbot, training, trainee):
    training.lobby.trainee.setCurrentText(trainee)
    click(training.lobby.start)
    training.board.finish.trigger()
    qtbot.waitUntil(training.debrief.papers.buttons[0].isEnabled, timeout=PATIENCE_MS)


def file_menu(window):
    return [action.text() for action in window.menuBar().actions()[0].menu().actions()]


def test_title_papers_and_advice_follow_the_page(qtbot, window):
    training = window.workspace
    assert "Exercise from a recorded day…" in file_menu(window)
    training.lobby.trainee.setCurrentText("Ann")
    click(training.lobby.start)
    assert window.windowTitle() == "A taken track – Ann – Perron"
    assert training.propose_actions() == [training.board.orders.propose]
    training.board.finish.trigger()
    assert window.windowTitle() == "Debrief: A taken track – Perron"
    assert file_menu(window).count("Print the debrief…") == 1
    assert training.propose_actions() == []


def test_debrief_and_overview_are_saved_as_pdf(qtbot, window, monkeypatch, tmp_path):
    training, path = window.workspace, tmp_path / "paper.pdf"
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
    do_nothing(qtbot, training, "Ann")
    for page in (training.debrief, training.overview):
        click(page.papers.buttons[1])
        assert path.read_bytes().startswith(b"%PDF")
        path.unlink()
        click(page.back)
        click(training.lobby.everyone)


def test_overview_leads_to_a_trainees_results(qtbot, window):
    training = window.workspace
    for trainee in ("Ann", "Bob"):
        do_nothing(qtbot, training, trainee)
        click(training.debrief.back)
    click(training.lobby.everyone)
    table = training.overview.table
    assert [(*row[:2], *row[3:5]) for row in table.shown().rows] == [
        ("Ann", "0 of 8", "0", ""),
        ("Bob", "0 of 8", "0", ""),
    ]
    click_row(table, 0)
    press("Return")
    assert (training.lobby.isVisible(), training.lobby.trainee.currentText()) == (True, "Ann")


def test_author_is_warned_of_an_incident_with_no_effect(qtbot, window, store, monkeypatch):
    click(window.workspace.lobby.edit)
    author = opened(window, AuthorDialog)
    model = author.tables.grid("incidents").model()
    model.setData(model.index(1, 0), "07:44")
    faults = author.tables.fault_list
    qtbot.waitUntil(faults.isVisible, timeout=PATIENCE_MS)
    assert faults.shown().rows[0][2::2] == ("3", "No effect: by 07:44, Os3002 has already left.")
    assert author.outcome.text().endswith("with no orders: 0.")
    for answer, titles in ((NO, []), (YES, ["A taken track (copy)"])):
        monkeypatch.setattr(QMessageBox, "question", lambda *_, answer=answer: answer)
        click(author.save)
        assert Library(store).titles() == titles


def test_stretch_of_a_recorded_day_becomes_an_exercise(qtbot, window):
    lobby = window.workspace.lobby
    click(lobby.from_day)
    dialog = opened(window, StretchDialog)
    assert dialog.news.shown().rows == (("07:50", "IC 1 is 10 min late"),)
    fill(dialog.end, "07:00")
    dialog.end.interpretText()
    assert not dialog.go_on.isEnabled()
    assert dialog.outcome.text() == "The period must end after it starts"
    fill(dialog.end, "08:15")
    dialog.end.interpretText()
    click(dialog.go_on)
    author = opened(window, AuthorDialog)
    qtbot.waitUntil(lambda: "Doing nothing loses" in author.stakes.text(), timeout=PATIENCE_MS)
    click(author.save)
    assert lobby.title.text() == "Miniature, Monday, 07:50 to 08:15"
    click(lobby.start)
    assert "IC 1 is 10 min late" in window.workspace.board.news.text()
