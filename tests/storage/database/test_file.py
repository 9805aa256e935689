import sqlite3
from contextlib import closing

import pytest

from desk.day.desk import Desk
from desk.day.events import Amendment, DelayReported
from desk.day.rulings import Accepted
from railway.errors import InputError
from storage import places
from storage.database import file, schema
from storage.database.errors import DamagedError, DatabaseError, NewerError
from storage.database.store import Store
from tests.miniature import connection_station, station, train

LATE, LATER = DelayReported("R424", 600), DelayReported("R424", 900)


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(file, "LOCK_WAIT_SECONDS", 0.01)


@pytest.fixture
def path(tmp_path):
    """A database with one day, in which one thing has happened."""
    made = tmp_path / "Děčín #1?" / "stations.db"
    with closing(Store(made)) as store:
        day = store.start_day(store.save_station(connection_station()), "Monday", 0)
        Desk.open(store, day).record(LATE)
    return made


@pytest.fixture
def store(path):
    with closing(Store(path)) as opened:
        yield opened


def events(path):
    with closing(Store(path)) as store:
        return [entry.event for entry in Desk.open(store, 1).log.entries]


def execute(path, sql):
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        return other.execute(sql).fetchall()


def overwrite(path, at, data):
    with path.open("r+b") as raw:
        raw.seek(at)
        raw.write(data)


def make_foreign(path):
    path.unlink()
    execute(path, "CREATE TABLE stations (name)")


SPOILERS = {
    "text": (lambda path: path.write_text("train,arrival\n"), "not a Perron database"),
    "foreign": (make_foreign, "not a Perron database"),
    "newer": (lambda path: execute(path, "PRAGMA user_version = 99"), "newer Perron"),
    "cut short": (lambda path: path.write_bytes(path.read_bytes()[:6000]), "is damaged"),
    "no header": (lambda path: overwrite(path, 0, bytes(100)), "is damaged"),
    "bad page": (lambda path: overwrite(path, 3 * 4096, b"\xff" * 4096), "is damaged"),
    "lost table": (lambda path: execute(path, "DROP TABLE proposals"), "is damaged"),
}


@pytest.mark.parametrize(("spoil", "words"), SPOILERS.values(), ids=SPOILERS)
def test_a_bad_file_is_explained_and_left_unharmed(path, spoil, words):
    spoil(path)
    before = path.read_bytes()
    with pytest.raises(DatabaseError, match=words):
        Store(path)
    with pytest.raises(DatabaseError, match=words):
        Store().restore(path)
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


def test_a_read_only_file_is_refused_at_once(path):
    # Permissions do not bind root, as whom tests may run; this mark in the header binds anyone.
    overwrite(path, 18, b"\3")
    before = path.read_bytes()
    with pytest.raises(DatabaseError, match="read-only"):
        Store(path)
    assert path.read_bytes() == before


def test_a_folder_is_no_database(tmp_path):
    with pytest.raises(DatabaseError, match="cannot be opened"):
        Store(tmp_path)


def test_opening_changes_nothing(path):
    before = path.read_bytes()
    assert events(path) == [LATE]
    assert path.read_bytes() == before


def test_a_locked_file_refuses_until_it_is_free(path, store, tmp_path):
    desk = Desk.open(store, 1)
    store.back_up(tmp_path / "earlier.db")
    with closing(sqlite3.connect(path)) as other:
        other.execute("BEGIN EXCLUSIVE")
        for attempt in (
            lambda: Store(path),
            lambda: desk.record(LATER),
            lambda: store.back_up(tmp_path / "copy.db"),
            lambda: store.restore(tmp_path / "earlier.db"),
        ):
            with pytest.raises(DatabaseError, match="locked by another program"):
                attempt()
    assert not (tmp_path / "copy.db").exists()
    desk.record(LATER)
    assert events(path) == [LATE, LATER]


def test_a_full_disk_loses_nothing_and_confirms_nothing(path, store):
    desk = Desk.open(store, 1)
    store._db.execute("PRAGMA max_page_count = 1")  # SQLite then acts as on a full disk.
    with pytest.raises(DatabaseError, match="is full"):
        desk.record(Accepted(0, (), Amendment(), ("R424" * 5000,)))
    assert len(desk.log.entries) == 1
    store._db.execute("PRAGMA max_page_count = 1000")
    desk.record(LATER)
    assert events(path) == [LATE, LATER]


@pytest.mark.parametrize(
    "change",
    [
        "UPDATE events SET body = '{\"train\": '",
        "UPDATE events SET body = '{\"train\": 5}'",
        "UPDATE events SET body = CAST(x'ff' AS TEXT)",
        "UPDATE events SET kind = '#?'",
        "UPDATE stations SET tables = '{}'",
        "INSERT INTO proposals VALUES (1, 1, '', 'null')",
    ],
)
def test_stored_text_that_cannot_be_decoded_is_damage(path, change):
    execute(path, change)
    with pytest.raises(DamagedError):
        events(path)


def test_an_unknown_event_is_from_a_newer_perron_and_no_damage(path):
    execute(path, "UPDATE events SET kind = 'Unheard'")
    with pytest.raises(
        NewerError, match=f"{path.name} is from a newer Perron: this one knows no event Unh"
    ):
        events(path)


def test_a_document_that_cannot_be_decoded_is_damage(store):
    store.save_document("window", "day", "one")
    with pytest.raises(DamagedError):
        store.document("window", "day", int)


def test_a_station_that_could_not_be_read_again_is_not_saved(store):
    with pytest.raises(InputError, match="9 is not in the table 'tracks'"):
        store.save_station(station(train("A", "06:00", "06:05", "9")))
    assert [entry.id for entry in store.stations()] == [1]


def test_a_second_writer_cannot_mix_its_events_in(path, store):
    with closing(Store(path)) as second:
        mine, theirs = Desk.open(store, 1), Desk.open(second, 1)
        mine.record(LATER)
        with pytest.raises(DatabaseError, match="Another program has changed this day"):
            theirs.undo()
    assert events(path) == [LATE, LATER]


def test_restoring_brings_the_backup_back_and_keeps_what_it_replaces(path, store, tmp_path):
    store.back_up(tmp_path / "backup.db")
    Desk.open(store, 1).record(LATER)
    kept = store.restore(tmp_path / "backup.db")
    Desk.open(store, 1).record(LATE)
    assert (events(path), events(kept)) == ([LATE, LATE], [LATE, LATER])


def test_a_backup_never_replaces_the_database_itself(path, store):
    with pytest.raises(DatabaseError, match="the database itself"):
        store.back_up(path)


def test_a_damaged_file_is_set_aside_whole(path, tmp_path):
    backup = tmp_path / "backup.db"
    backup.write_bytes(path.read_bytes())
    overwrite(path, 4096, b"\xff" * 4096)
    damaged = path.read_bytes()
    assert file.replace_damaged(path, backup).read_bytes() == damaged
    assert events(path) == [LATE]


def add_remarks(db):
    db.table("days").add_column("remark", str)


def test_a_later_version_backs_up_and_then_migrates(path, monkeypatch):
    known = len(schema.MIGRATIONS)
    monkeypatch.setattr(schema, "MIGRATIONS", (*schema.MIGRATIONS, add_remarks))
    assert events(path) == events(path) == [LATE]
    (backup,) = file.backup_folder(path).iterdir()
    assert execute(backup, "PRAGMA user_version") == [(known,)]
    assert execute(path, "PRAGMA user_version") == [(known + 1,)]
    with closing(Store(path)) as store:
        store.restore(backup)
    assert execute(path, "SELECT name, remark FROM days") == [("Monday", None)]


def test_a_migration_that_fails_leaves_the_old_format_whole(path, monkeypatch):
    def fail(db):
        raise OSError("the power is cut")

    before = path.read_bytes()
    monkeypatch.setattr(schema, "MIGRATIONS", (*schema.MIGRATIONS, add_remarks, fail))
    with pytest.raises(DatabaseError, match="the power is cut"):
        Store(path)
    assert path.read_bytes() == before


def test_the_default_place_is_the_checkout_or_else_the_data_folder(monkeypatch, tmp_path):
    monkeypatch.delenv("PERRON_HOME", raising=False)
    assert places.default_database().with_name("main.py").exists()
    monkeypatch.setattr(places, "_ROOT", tmp_path)
    assert places.default_database().parts[-2:] == ("Perron", "stations.db")
