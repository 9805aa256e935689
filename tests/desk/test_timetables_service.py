"""Following Deutsche Bahn's service, as a mock on loopback plays it."""

import datetime
import tarfile
from pathlib import Path

import pytest

from desk.day.desk import Desk
from desk.day.live import FeedSetup, LiveRunning
from desk.importing import Sources
from railway.clock import HOUR, MINUTE
from railway.errors import InputError
from railway.matching.identities import Identities
from railway.running.situation import Report, Situation
from storage.database.store import Store
from storage.iris.document import read_document
from storage.realtime.fetch import KEY_VARIABLE, Source
from tests.feeds import serving
from tests.formats import DATE, STATION, call_id, change, document, planned, stamp

KEYS = "DB-Client-Id", "who-i-am", "DB-Api-Key", "sesame"


class Service:
    def __init__(self, server):
        self.server, self.wall = server, 0
        self.source = Source(f"{server.url}/v1/fchg/42", *KEYS)
        self.changes(document())

    def plan(self, clock, *stops, date=DATE):
        self.server.replies[f"/v1/plan/42/{stamp(clock, date):%y%m%d/%H}"] = document(*stops)

    def changes(self, reply):
        self.server.replies["/v1/fchg/42"] = reply

    def follow(self, station, wall):
        self.wall = wall.timestamp()
        self.desk = Desk(Situation(station))
        self.live = LiveRunning(self.desk, FeedSetup(self.source), lambda: self.wall)

    def poll(self, wall):
        self.wall = wall.timestamp()
        self.live.tick()
        self.live.receive(self.live.poll()(None))
        return self.desk.situation


@pytest.fixture
def service():
    with serving() as server:
        yield Service(server)


@pytest.fixture
def morning(service):
    service.plan("08:00", planned(1, "08:10", "08:12", "3"), planned(2, "08:40", "08:42", "4"))
    station = Sources([service.source]).station(STATION, DATE).station
    service.follow(station, stamp("08:00"))
    service.server.requests.clear()
    return station


def test_the_coming_hours_are_fetched_once_each_with_both_keys(service, morning):
    for hour in ("07:00", "09:00", "10:00", "11:00"):
        service.plan(hour)
    link = {"tra": call_id(6)}
    service.plan("12:00", planned(5, "12:00", None, "3", link), planned(6, None, "12:50", "3"))
    assert service.poll(stamp("08:00")).station == morning
    service.poll(stamp("08:30"))
    assert len(service.server.requests) == 2 + 5
    later = service.poll(stamp("09:00")).station
    assert (later.train("5").continues_as, later.train("5").from_line) == (("6",), "Vorort in")
    assert {(r[KEYS[0]], r[KEYS[2]]) for r in service.server.requests} == {(KEYS[1], KEYS[3])}


def test_added_wings_that_end_here_are_one_train(service, morning):
    wings = {"wings": call_id(6).removesuffix("-2")}
    service.plan("09:00", planned(5, "09:00", None, "3", wings), planned(6, "09:00", None, "3"))
    service.changes(document(change(6, {"ct": "09:04"})))
    assert service.poll(stamp("08:00")).feed == {"5+6": Report(4 * MINUTE)}


def test_an_absent_train_keeps_its_last_report_even_after_a_restart(service, morning):
    service.changes(document(change(2, {"ct": "08:50"}, {"ct": "08:52"})))
    service.poll(stamp("08:00"))
    service.changes(document(change(1, {"cp": "4"})))
    service.live = LiveRunning(service.desk, service.live.setup, lambda: service.wall)
    assert service.poll(stamp("08:01")).feed == {"2": Report(10 * MINUTE), "1": Report(track="4")}


def test_a_failing_plan_is_reported_and_asked_for_again(service, morning):
    service.server.replies[f"/v1/plan/42/{DATE:%y%m%d}/09"] = 500
    service.changes(document(change(1, {"ct": "08:15"})))
    assert service.poll(stamp("08:00")).feed["1"].delay == 5 * MINUTE
    assert "500" in service.live.status.refused[0]
    service.plan("09:00", planned(5, "09:00", None, "3"))
    assert "5" in service.poll(stamp("08:10")).station.train_by_name


def test_yesterdays_timetable_is_brought_up_to_todays_plans(service, morning):
    today = DATE + datetime.timedelta(1)
    stops = (
        planned(1, "08:10", "08:12", "4", date=today),
        planned(7, "08:30", None, "3", date=today),
    )
    service.plan("08:00", *stops, date=today)
    service.changes(document(change(1, {"ct": "08:15"}, date=today)))
    service.follow(morning, stamp("08:00", today))
    situation = service.poll(stamp("08:00", today))
    assert [train.name for train in situation.station.trains] == ["1", "2", "7"]
    assert (situation.feed["1"].delay, situation.feed["1"].track) == (5 * MINUTE, "4")
    assert situation.feed["2"].cancelled


def test_the_keys_come_from_the_environment_and_are_never_stored(monkeypatch, tmp_path):
    monkeypatch.setenv(KEY_VARIABLE, "{}: {}; {}: {}".format(*KEYS))
    source = Source.of("http://127.0.0.1/v1/fchg/42")
    assert (source.header, source.key, source.second_header, source.second_key) == KEYS
    monkeypatch.delenv(KEY_VARIABLE)
    store = Store(tmp_path / "stations.db")
    FeedSetup(source).remember(store, STATION)
    recalled = FeedSetup.recall(store, STATION).source
    store.close()
    assert (recalled.second_header, recalled.second_key) == (KEYS[2], "")
    kept = (tmp_path / "stations.db").read_bytes() + repr(FeedSetup(source)).encode()
    assert KEYS[1].encode() not in kept
    assert KEYS[3].encode() not in kept


def test_a_day_that_the_service_has_no_plans_for(service):
    with pytest.raises(InputError, match="fchg/42: it has no plans for 2024-05-14"):
        Sources([service.source]).station(STATION, DATE)


def test_a_week_at_spandau(service, public_data):
    """Each day starts from the hours that are out by then, and gets the rest as it goes on."""
    with tarfile.open(public_data / "iris" / "berlin-week.tar.xz") as archive:
        own = ((Path(m.name), m) for m in archive if m.isfile() and "spandau" in m.name)
        files = {(path.parent.name, path.stem): archive.extractfile(m).read() for path, m in own}
    plans = {name: data for (kind, name), data in files.items() if kind == "plan"}
    known, reported, refused = set(), set(), set()
    for day in range(2, 9):
        date = datetime.date(2025, 9, day)
        steps = [stamp("00:00", date) + datetime.timedelta(minutes=15 * n) for n in range(96)]
        for wall in (steps := [w for w in steps if f"{w:%y%m%d%H%M}" >= min(plans)]):
            out = f"{wall + datetime.timedelta(seconds=4 * HOUR):%y%m%d%H%M}"
            service.server.replies |= {
                f"/v1/plan/42/{name[:6]}/{name[6:8]}": plans[name] for name in plans if name <= out
            }
            service.changes(files.get(("changes", f"{wall:%y%m%d%H%M}"), b"<timetable/>"))
            if wall is steps[0]:
                station = Sources([service.source]).station("Berlin-Spandau", date).station
                service.follow(station, wall)
            situation = service.poll(wall)
            assert service.live.status.state != "failing"
            refused.update(r for r in service.live.status.refused if "left out" in r)
        assert len(station.trains) < len(situation.station.trains)
        running = service.desk.evaluation.calls.values()
        slots = {(c.train.arrival, c.train.departure, c.track, c.stock.name) for c in running}
        assert len({slot[:3] for slot in slots}) == len(slots), "one train is here twice"
        known |= situation.station.derived(Identities).by_trip.keys()
        reported |= {(date, name) for name in situation.feed}
    documents = [read_document(data, "") for data in files.values()]
    calls = {call.id for each in documents if each.is_plan for call in each.calls}
    excused = {
        id
        for each in documents
        for call in each.calls
        for event in call.events
        for id in ([call.trip, *event.wings] if event.cancelled or event.wings else ())
    }
    assert len(calls) == 2211
    # One that is cancelled before its plan comes is never added, nor is a wing that comes late.
    assert {id.rpartition("-")[0] for id in calls - known} <= excused
    assert len(calls & known) > 0.98 * len(calls)
    assert len(reported) > len(calls) / 2
    assert not refused
