import datetime
import os
import sqlite3
import stat
import sys
from contextlib import closing
from pathlib import PureWindowsPath

import pytest

from storage.database.errors import DamagedError
from storage.database.file import DAILY_BACKUPS, backup_folder, read_only_address, replace_damaged
from storage.database.store import Store

MONDAY, DAY = datetime.date(2026, 3, 2), datetime.timedelta(1)

on_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX paths and folders")


@pytest.fixture
def store(tmp_path):
    with closing(Store(tmp_path / "stations.db")) as opened:
        yield opened


def kept(store):
    return sorted(file.name for file in backup_folder(store.path).iterdir())


def test_a_day_has_one_backup_and_it_can_be_restored(store):
    store.save_document("note", "first", "kept")
    store.back_up_daily(MONDAY)
    store.save_document("note", "second", "too late")
    store.back_up_daily(MONDAY)
    assert kept(store) == ["2026-03-02-daily.db"]
    store.restore(backup_folder(store.path) / "2026-03-02-daily.db")
    assert store.document_names("note") == ["first"]


def test_only_the_oldest_daily_copies_and_a_killed_draft_go(store):
    store.back_up_daily(MONDAY)
    for name in ("2020-01-01-000000-format-1-1.db", "mine-daily.db", ".draft-0a0b0c0d.db"):
        (backup_folder(store.path) / name).touch()
    for days in range(1, DAILY_BACKUPS + 2):
        store.back_up_daily(MONDAY + days * DAY)
    daily = [f"{MONDAY + days * DAY}-daily.db" for days in range(2, DAILY_BACKUPS + 2)]
    assert kept(store) == ["2020-01-01-000000-format-1-1.db", *daily, "mine-daily.db"]
    store.back_up_daily(MONDAY - 400 * DAY)
    assert f"{MONDAY - 400 * DAY}-daily.db" in kept(store), "a clock set back loses today's copy"


def test_a_damaged_database_is_not_copied(store):
    store.back_up_daily(MONDAY)
    with closing(sqlite3.connect(store.path)) as other:
        other.execute("DROP TABLE events")
    with pytest.raises(DamagedError):
        store.back_up_daily(MONDAY + DAY)
    assert kept(store) == ["2026-03-02-daily.db"]


def test_a_share_is_no_authority():
    share, drive = PureWindowsPath(r"\\server\desk\a #1.db"), PureWindowsPath(r"C:\desk\a.db")
    assert read_only_address(share) == "file:////server/desk/a%20%231.db?mode=ro"
    assert read_only_address(drive) == "file:///C:/desk/a.db?mode=ro"


@on_posix
def test_sqlite_opens_the_address_of_a_share(store):
    # Here //tmp/x is /tmp/x, so the first folder can play the server.
    address = read_only_address(PureWindowsPath(f"/{store.path}"))
    with closing(sqlite3.connect(address, uri=True)) as db:
        assert db.execute("SELECT count(*) FROM days").fetchone() == (0,)


@on_posix
def test_a_backup_is_synced_before_its_rename_and_its_folder_after(store, tmp_path, monkeypatch):
    target, synced = tmp_path / "copy.db", []

    def sync(descriptor):
        synced.append((stat.S_ISDIR(os.fstat(descriptor).st_mode), target.exists()))

    monkeypatch.setattr("storage.disk._sync", sync)
    store.back_up(target)
    assert synced == [(False, False), (True, True)]


@on_posix
def test_on_macos_the_drive_itself_is_flushed(store, tmp_path, monkeypatch):
    asked = []
    with monkeypatch.context() as macos:
        macos.setattr(sys, "platform", "darwin")
        macos.setattr("fcntl.F_FULLFSYNC", 51, raising=False)
        macos.setattr("fcntl.fcntl", lambda _, request: asked.append(request))
        store.back_up(tmp_path / "copy.db")
    assert asked == [51, 51]
    assert store._db.execute("PRAGMA fullfsync").fetchone() == (1,)


def test_a_damaged_file_is_safe_among_the_backups_before_it_is_replaced(tmp_path, monkeypatch):
    (path := tmp_path / "stations.db").write_bytes(bytes(100))
    backup_folder(path).mkdir()
    synced = []
    monkeypatch.setattr(
        "storage.database.file.sync_folder", lambda folder: synced.append((folder, path.exists()))
    )
    assert replace_damaged(path, None).read_bytes() == bytes(100)
    assert synced == [(backup_folder(path), False)]
