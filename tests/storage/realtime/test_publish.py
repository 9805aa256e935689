from google.transit import gtfs_realtime_pb2 as gtfs

from desk.day.events import TrainCancelled
from railway.judging.judge import evaluate
from railway.running.plan import Choice, Plan
from railway.running.situation import Report, Situation
from storage.realtime.message import Message
from storage.realtime.publish import plan_feed
from storage.realtime.reports import read_message
from tests.feeds import TRIPS, imported, instant
from tests.miniature import at, connection_station, situation


def published(situation):
    return plan_feed(situation, evaluate(situation))


def test_the_plan_is_a_valid_feed_that_reads_back(tmp_path):
    station = imported(tmp_path).station
    reports = {"101": Report(300), "102": Report(cancelled=True)}
    data = published(
        Situation(station, at("07:00"), reports=reports, agreed=Plan({"101": Choice("2")}))
    )

    feed = gtfs.FeedMessage.FromString(data)
    assert feed.IsInitialized()
    assert feed.header.timestamp == instant("07:00")
    assert len({entity.id for entity in feed.entity}) == len(feed.entity)
    (stop,) = next(
        e.trip_update for e in feed.entity if e.trip_update.trip.trip_id == "101"
    ).stop_time_update
    assert (stop.stop_sequence, stop.stop_time_properties.assigned_stop_id) == (3, "M2")
    assert (stop.arrival.time, stop.departure.delay) == (instant("08:05"), 300)
    (alert,) = (entity.alert for entity in feed.entity if entity.HasField("alert"))
    assert alert.header_text.translation[0].text == "101 uses track 2"

    assert read_message(station, Message(data, "plan.pb")).reports == {
        "101": Report(300, track="2"),
        "102": Report(cancelled=True),
        "201": Report(),
        "202": Report(),
    }


def test_a_station_from_no_feed_publishes_its_own_names():
    station = connection_station()
    # R852 waits for the feeder: 06:57 + 25 min + 8 min to change is 10 min after 07:20.
    data = published(situation(station, {"R424": 25}, now="07:00"))
    reports = read_message(station, Message(data, "plan.pb")).reports
    assert reports == {"R424": Report(25 * 60), "R852": Report(10 * 60)}


def stops_of(situation, trip):
    updates = (e.trip_update for e in gtfs.FeedMessage.FromString(published(situation)).entity)
    return next(update for update in updates if update.trip.trip_id == trip).stop_time_update


def test_a_train_that_calls_after_all_is_not_published_as_skipping(tmp_path):
    feed = {"101": Report(cancelled=True, skipping_trips=("101",))}
    skipping = Situation(imported(tmp_path).station, feed=feed)
    (stop,) = stops_of(TrainCancelled("101", cancelled=False).apply(skipping), "101")
    assert stop.arrival.time == instant("08:00")


def test_a_track_that_is_only_guessed_is_not_published(tmp_path):
    station = imported(tmp_path, {**TRIPS, "103": "W 11:50, M 12:00, E 12:10"}).station
    assigned = [
        stops_of(Situation(station, agreed=plan), "103")[0].stop_time_properties.assigned_stop_id
        for plan in (Plan(), Plan({"103": Choice("2")}))
    ]
    assert assigned == ["", "M2"]


def test_with_no_sequence_numbers_a_new_track_is_the_stop_itself():
    station = connection_station()
    track = next(name for name in station.track_by_name if name != station.train("R424").track)
    (stop,) = stops_of(Situation(station, agreed=Plan({"R424": Choice(track)})), "R424")
    assert (stop.stop_id, stop.HasField("stop_time_properties")) == (track, False)
