import pytest

from desk.day.desk import Desk
from desk.day.events import DelayReported, TrainCancelled, TrainMoved
from desk.fitting.record import Record
from desk.fitting.sources import heard_in_captures, heard_on_days, logged_days
from storage.database.store import Store
from tests.feeds import late, message, update
from tests.miniature import at, station, train

STATION = station(
    train("A", "08:00", "08:05", "1", category="IC"),
    train("B", "08:10", "08:12", "2", category="Os"),
    train("C", "15:00", "15:02", "2", category="Sp"),
)


@pytest.fixture
def desk():
    store = Store()
    yield Desk.open(store, store.start_day(store.save_station(STATION), "Monday", at("07:20")))
    store.close()


def endings(rows):
    """By category: the last delay, whether it is final, and the track."""
    record = Record.of(rows)
    return {
        record.categories[call["category"]]: (
            call["delay"], call["is_final"], record.tracks[call["track"]],
        )
        for call in record.calls
    }  # fmt: skip


def test_a_day_counts_only_the_trains_that_were_watched(desk):
    desk.record(DelayReported("A", 420))
    desk.set_clock(at("09:00"))
    desk.store.branch_day(desk.day_id, "A what-if is no record")
    rows = heard_on_days(logged_days(desk))
    assert endings(rows) == {"IC": (420, True, "1"), "Os": (0, True, "2")}


def test_each_estimate_is_heard_at_the_clock_of_its_entry(desk):
    desk.record(DelayReported("A", 120))
    desk.set_clock(at("07:50"))
    desk.record(DelayReported("A", 420))
    desk.set_clock(at("08:09"))
    record = Record.of(heard_on_days(logged_days(desk)))
    assert [list(record.at_lead(60 * lead)[1]) for lead in (45, 15, 5)] == [[], [120], [420]]


def test_a_train_still_to_come_is_a_lower_bound_and_a_cancelled_one_is_none(desk):
    desk.record(DelayReported("A", 3600))
    desk.record(TrainCancelled("B"))
    desk.set_clock(at("08:30"))
    assert endings(heard_on_days(logged_days(desk))) == {"IC": (3600, False, "1")}


def test_a_recorded_move_is_the_truth(desk):
    desk.record(DelayReported("A", 120))
    desk.set_clock(at("08:04"))
    desk.record(TrainMoved("A", entry=at("08:03"), track="3"))
    assert endings(heard_on_days(logged_days(desk))) == {"IC": (300, True, "3")}


def test_a_capture_counts_the_trains_that_it_reports_on(tmp_path):
    updates = (
        update(name, late(delay, stop_id="Miniature")) for name, delay in (("A", 0), ("B", 300))
    )
    (capture := tmp_path / "capture.pb").write_bytes(message(*updates))
    rows = heard_in_captures(STATION, [capture])
    assert endings(rows) == {"IC": (0, True, "1"), "Os": (300, True, "2")}
