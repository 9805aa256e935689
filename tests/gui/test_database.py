import datetime
from contextlib import closing

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

from gui.database import DailyBackup, back_up, opened_database, restore
from storage.database.file import backup_folder
from storage.database.store import Store
from tests.miniature import connection_station


@pytest.fixture
def answer(qapp):
    """Press these buttons in the boxes that appear, in turn. Gives the boxes' texts."""
    buttons, texts = [], []

    def press():
        box = QApplication.activeModalWidget()
        if isinstance(box, QMessageBox):
            texts.append(box.text())
            wanted = buttons.pop(0) if buttons else None
            next((b for b in box.buttons() if b.text() == wanted), box.buttons()[-1]).click()

    timer = QTimer(interval=0, timeout=press)
    timer.start()
    yield lambda *names: buttons.extend(names) or texts
    timer.stop()


@pytest.fixture
def choose(monkeypatch):
    def chosen(path):
        for dialog in ("getOpenFileName", "getSaveFileName"):
            monkeypatch.setattr(QFileDialog, dialog, lambda *_, **__: (str(path), ""))

    return chosen


def test_a_second_window_is_kept_out_until_the_first_closes(tmp_path, answer):
    texts = answer("Try again", "Quit")
    with opened_database(tmp_path / "a.db") as first, opened_database(tmp_path / "a.db") as second:
        assert (first.days(), second) == ([], None)
    assert texts == [f"{tmp_path / 'a.db'} is already open in another Perron window."] * 2
    with opened_database(tmp_path / "a.db") as third:
        assert third.days() == []


def test_a_lock_left_empty_by_a_crash_keeps_nobody_out(tmp_path, answer):
    (tmp_path / "a.db.lock").touch()
    answer("Quit")
    with opened_database(tmp_path / "a.db") as store:
        assert store.days() == []


def test_another_file_may_be_used_in_place_of_a_foreign_one(tmp_path, answer, choose):
    (tmp_path / "notes.db").write_text("mine")
    answer("Use another file…")
    choose(tmp_path / "new.db")
    with opened_database(tmp_path / "notes.db") as store:
        assert store.path == tmp_path / "new.db"
    assert (tmp_path / "notes.db").read_text() == "mine"


@pytest.mark.parametrize(
    ("button", "stations"), [("Restore a backup…", 1), ("Set it aside and start afresh", 0)]
)
def test_a_damaged_file_is_kept_whichever_way_on_is_chosen(
    tmp_path, answer, choose, button, stations
):
    with closing(Store(tmp_path / "backup.db")) as backup:
        backup.save_station(connection_station())
    damaged = (tmp_path / "backup.db").read_bytes()[:5000]
    (tmp_path / "a.db").write_bytes(damaged)
    texts = answer(button)
    choose(tmp_path / "backup.db")
    with opened_database(tmp_path / "a.db") as store:
        assert len(store.stations()) == stations
    (kept,) = backup_folder(tmp_path / "a.db").iterdir()
    assert kept.read_bytes() == damaged
    assert str(kept) in texts[-1]


def test_back_up_and_restore(tmp_path, store, show, answer, choose, qtbot):
    window, texts = show(QWidget()), answer("OK", "Cancel", "Restore", "OK")
    choose(tmp_path / "backup.db")
    back_up(window, store)
    qtbot.waitUntil(lambda: len(texts) == 1)
    store.save_station(connection_station())
    assert not restore(window, store)
    assert len(store.stations()) == 1
    assert restore(window, store)
    qtbot.waitUntil(lambda: len(texts) == 4)
    assert store.stations() == []


def test_restoring_what_is_no_backup_changes_nothing(tmp_path, store, show, answer, choose, errors):
    store.save_station(connection_station())
    (tmp_path / "notes.db").write_text("mine")
    answer("Restore")
    choose(tmp_path / "notes.db")
    assert not restore(show(QWidget()), store, before=lambda: pytest.fail("work was stopped"))
    assert "not a Perron database" in errors[0]
    assert len(store.stations()) == 1


def test_an_open_window_backs_up_each_day_and_tells_of_a_failure_once(store, errors, monkeypatch):
    window, folder = QWidget(), backup_folder(store.path)
    monkeypatch.setattr("gui.database._today", lambda: datetime.date(2026, 3, 2))
    folder.touch()
    daily = DailyBackup(window, store)
    daily.timer.timeout.emit()
    (told,) = errors
    assert told.startswith("Today's backup was not made.")
    folder.unlink()
    daily.timer.timeout.emit()
    monkeypatch.setattr("gui.database._today", lambda: datetime.date(2026, 3, 3))
    daily.timer.timeout.emit()
    assert sorted(file.stem for file in folder.iterdir()) == [
        "2026-03-02-daily",
        "2026-03-03-daily",
    ]
    daily.timer.stop()
