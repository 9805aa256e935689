import datetime
from dataclasses import replace

import pytest

from desk.day.desk import Desk
from desk.day.events import DelayReported, FeedRead
from desk.day.live import FeedSetup, LiveRunning
from desk.day.log import Entry
from railway.running.situation import Report, Situation
from storage.database.store import Store
from storage.realtime.fetch import Source
from tests.feeds import DATE, TRIPS, answer, imported, instant, message, serving, update
from tests.miniature import at


@pytest.fixture(scope="module")
def station(tmp_path_factory):
    trips = {**TRIPS, "199": "W 24:10, M1 24:20"}
    return imported(tmp_path_factory.mktemp("feed"), trips).station


class Shift:
    """A desk that follows a server on loopback, by a wall clock that the test moves."""

    def __init__(self, station, server):
        self.server, self.wall = server, instant("07:00")
        self.desk = Desk(Situation(station))
        self.live = LiveRunning(
            self.desk, FeedSetup(Source(f"{server.url}/live")), lambda: self.wall
        )

    def serve(self, *updates, age=0, **header):
        return self.answer(message(*updates, made_at=self.wall - age, **header))

    def answer(self, reply):
        self.server.replies["/live"] = reply
        self.live.tick()
        self.live.receive(self.live.poll()(None))
        return self.live.status

    @property
    def events(self):
        return [entry.event for entry in self.desk.log.entries]


@pytest.fixture
def shift(station):
    with serving() as server:
        yield Shift(station, server)


def live_at(station, wall, now=None, **settings):
    station = replace(station, settings=replace(station.settings, **settings))
    return LiveRunning(Desk(Situation(station, now and at(now))), FeedSetup(), lambda: wall[0])


def test_the_clock_runs_on_through_midnight(station):
    wall = [instant("23:59")]
    live = live_at(station, wall)
    wall[0] += 21 * 60
    live.tick()
    assert live.desk.situation.now == at("24:20")
    assert live.wall_time(live.now) == at("00:20")


@pytest.mark.parametrize(
    ("wall", "date", "desk_clock", "expected"),
    [
        ("24:10", DATE, None, "24:10"),
        ("24:10", None, "23:50", "24:10"),
        ("24:10", None, None, "00:10"),
        ("24:10", DATE + datetime.timedelta(1), "23:50", "00:10"),
        ("31:00", DATE, "23:50", "07:00"),
    ],
)
def test_the_small_hours_belong_to_the_day_under_way(station, wall, date, desk_clock, expected):
    assert live_at(station, [instant(wall)], desk_clock, date=date).now == at(expected)


@pytest.mark.parametrize(("date", "eight_in_utc"), [((2024, 3, 31), 6), ((2024, 10, 27), 7)])
def test_a_clock_change_brings_no_jump_and_the_morning_is_right(station, date, eight_in_utc):
    # Prague's clocks change at 01:00 UTC.
    wall = [datetime.datetime(*date, 0, 59, tzinfo=datetime.UTC).timestamp()]
    live = live_at(station, wall, date=datetime.date(*date))
    before = live.now
    wall[0] += 120
    assert live.now == before + 120
    wall[0] = datetime.datetime(*date, eight_in_utc, tzinfo=datetime.UTC).timestamp()
    assert live.now == at("08:00")


def test_only_what_changed_is_recorded(shift):
    shift.serve(update("101", delay=300), update("102", delay=60), update("202", delay=0))
    shift.serve(update("101", delay=310), update("102", delay=60))
    status = shift.serve(update("101", delay=300), update("102", delay=120))
    assert shift.events == [
        FeedRead({"101": Report(300), "102": Report(60)}),
        FeedRead({"102": Report(120)}),
    ]
    assert (status.state, status.trains) == ("fresh", 2)


def test_a_typed_delay_wins(shift):
    shift.desk.record(DelayReported("101", 120))
    shift.serve(update("101", delay=900))
    assert shift.desk.evaluation.calls["101"].arrival == at("08:02")


@pytest.mark.parametrize(("kind", "later"), [("FULL_DATASET", 0), ("DIFFERENTIAL", 600)])
def test_a_dropped_train_goes_back_to_its_timetable_unless_it_is_due(shift, kind, later):
    shift.serve(update("101", delay=600), update("102", delay=600))
    shift.wall = instant("08:05")
    shift.serve(update("202", delay=0), incrementality=kind)
    assert shift.desk.situation.feed == {"101": Report(600), "102": Report(later)}


def test_a_failing_feed_keeps_the_last_state_and_backs_off(shift):
    shift.serve(update("101", delay=300))
    statuses = [shift.answer(reply) for reply in (503, b"<html>", 503, 503, 503)]
    assert [status.next_in for status in statuses] == [60, 120, 240, 300, 300]
    assert {status.state for status in statuses} == {"failing"}
    assert "503" in statuses[0].cause
    assert shift.desk.situation.feed == {"101": Report(300)}
    shift.wall += 299
    assert not shift.live.poll_due
    shift.wall += 1
    assert shift.live.poll_due
    assert shift.serve(update("101", delay=300)).next_in == 30


def test_a_feed_that_stands_still_goes_stale(shift):
    shift.serve(update("101", delay=300))
    shift.wall += 600
    status = shift.serve(update("101", delay=300), age=600)
    assert (status.state, status.age, status.next_in) == ("stale", 600, 60)


def test_an_older_reading_does_not_undo_a_newer(shift):
    shift.serve(update("101", delay=300))
    shift.serve(update("101", delay=60), age=45)
    assert shift.desk.situation.feed == {"101": Report(300)}


def test_a_feed_of_other_trains_is_told_apart(shift):
    assert shift.serve(update("elsewhere", delay=60)).state == "unrelated"


def test_the_set_up_is_remembered_without_its_secrets(tmp_path):
    store = Store(tmp_path / "stations.db")
    source = Source(
        "https://me:sesame@feed.invalid/live?agency=1&api_key=sesame", "X-Key", "sesame"
    )
    FeedSetup(source, 15).remember(store, "Město")
    recalled = FeedSetup.recall(store, "Město")
    store.close()
    assert recalled == FeedSetup(Source("https://feed.invalid/live?agency=1", "X-Key"), 15)
    assert not any(b"sesame" in file.read_bytes() for file in tmp_path.iterdir())


def test_the_last_late_train_to_leave_the_feed_is_reset(shift):
    shift.serve(update("101", delay=600))
    shift.serve()
    assert shift.desk.situation.feed == {"101": Report()}


def test_a_server_that_asks_for_a_rest_gets_it(shift):
    assert shift.answer(answer(429, {"Retry-After": "900"})).next_in == 900


def test_an_added_train_is_stored_follows_the_feed_and_goes_with_it(shift):
    def added(time):
        stop = {"stop_id": "M2", "departure": {"time": instant(time)}}
        return update("X", stop, schedule_relationship="ADDED")

    shift.serve(added("15:00"))
    shift.serve(added("15:04"))
    assert shift.desk.evaluation.calls["X"].departure == at("15:04")
    stored = [Entry.from_row(entry.to_row()) for entry in shift.desk.log.entries]
    assert shift.desk.situation_after(stored, at("07:00")) == shift.desk.situation
    shift.serve()
    assert "X" not in shift.desk.evaluation.calls


def test_a_time_that_is_not_believed_shows_in_the_status(shift):
    assert "101 is ignored" in shift.serve(update("101", delay=-9000)).refused[0]
