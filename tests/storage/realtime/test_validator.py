"""Exports pass `gtfs-rt-validator`. These skip unless that command is installed."""

import datetime
import json
import shutil
import subprocess
from dataclasses import replace

import pytest

from desk.day.events import FeedRead
from desk.importing import import_station
from railway.clock import hm
from railway.judging.judge import evaluate
from railway.running.plan import Choice, Plan
from railway.running.situation import Report, Situation
from storage.realtime.message import Message
from storage.realtime.publish import publish
from storage.realtime.reports import read_message
from storage.service_time import day_start
from tests.feeds import DATE, TRIPS, feed_tables, instant, message, update, write_feed
from tests.miniature import at, connection_station

VALIDATOR = shutil.which("gtfs-rt-validator")
pytestmark = pytest.mark.skipif(not VALIDATOR, reason="gtfs-rt-validator is not installed")


def errors(feed, situation, folder):
    settings = situation.station.settings
    publish(folder / "plan.pb", situation, evaluate(situation))
    now = day_start(settings.date, settings.timezone) + situation.now
    clock = datetime.datetime.fromtimestamp(now, datetime.UTC).isoformat()
    command = [VALIDATOR, "-gtfs", feed, "-rt", folder / "plan.pb", "--out", folder, "--at", clock]
    subprocess.run([*command, "--ignore-shapes"], check=True, capture_output=True)
    notices = json.loads((folder / "report.json").read_text())["notices"]
    assert not json.loads((folder / "system_errors.json").read_text())["notices"]
    return [
        (each["code"], each["sampleNotices"][0]) for each in notices if each["severity"] == "ERROR"
    ]


def disrupted(station):
    """Trains by turns late, cancelled, turned short, started here, and moved."""
    kinds = Report(600), Report(cancelled=True), Report(ends_here=True), Report(starts_here=True)
    reports = {train.name: kinds[n % 5] for n, train in enumerate(station.trains) if n % 5 < 4}
    moved = {train.name: Choice(station.tracks[-1].name) for train in station.trains[::5]}
    return Situation(station, at("07:00"), reports=reports, agreed=Plan(moved))


@pytest.mark.parametrize(
    ("feed", "name", "date"),
    [
        ("sncb-2019-06", "Bruxelles-Midi", "2019-06-04"),
        ("sncb-2019-06-04-standard", "Bruxelles-Midi", "2019-06-04"),
        ("metro-north", "Grand Central", "2026-08-25"),
        ("sbb-zug", "Zug", "2021-08-30"),
        ("trenord", "Milano Cadorna", "2026-09-15"),
        ("caltrain", "San Jose Diridon", "2023-11-07"),
    ],
)
def test_real_stations(public_data, tmp_path, feed, name, date):
    path = public_data / "gtfs" / f"{feed}.zip"
    station = import_station(path, name, datetime.date.fromisoformat(date)).station
    assert errors(path, disrupted(station), tmp_path) == []


def test_repeated_looping_and_added_trips(tmp_path):
    trips = {
        **TRIPS,
        "103": "W 10:50, M1 11:00, N 11:02, M2 11:04, E 11:50",
        "105": "W 13:50, M1 14:00, M1 14:05, E 14:15",
        "107": "W 23:40, M1 23:58-24:03, E 24:15",
    }
    repeats = "trip_id,start_time,end_time,headway_secs,exact_times\n102,12:00:00,13:00:00,1800,1\n"
    path = write_feed(tmp_path, feed_tables(trips, frequencies=repeats))
    station = import_station(path, "Město", DATE).station
    stop = {"stop_id": "M2", "departure": {"time": instant("15:00")}}
    data = message(update("X", stop, schedule_relationship="ADDED"), update("103", delay=900))
    reading = read_message(station, Message(data, "live.pb"))
    situation = FeedRead(reading.reports, reading.trains).apply(Situation(station, at("07:00")))
    assert errors(path, situation, tmp_path) == []
    assert errors(path, disrupted(station), tmp_path) == []


def test_a_station_from_no_feed(tmp_path):
    station = connection_station()
    settings = replace(station.settings, date=DATE, timezone="Europe/Prague")
    names = [settings.name, *station.track_by_name]
    stops = "stop_id,stop_name,stop_lat,stop_lon\n" + "".join(f"{n},{n},50,14\n" for n in names)
    trips = {train.name: f"{settings.name} {hm(train.time)}" for train in station.trains}
    path = write_feed(tmp_path, feed_tables(trips, stops=stops))
    assert errors(path, disrupted(replace(station, settings=settings)), tmp_path) == []
