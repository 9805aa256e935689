import pytest

from desk.day import decisions
from desk.day.desk import Desk
from desk.day.events import Closed, DelayReported, FeedRead, Reopened, TrainCancelled
from desk.training.attempt import Attempt
from desk.training.checking import warnings
from desk.training.exercise import read_exercise
from desk.training.recorded import RecordedDay
from railway.clock import hm
from railway.errors import InputError
from railway.running.situation import Report, Situation, closure_of
from tests.desk.training.playing import finish
from tests.miniature import at, station, train

STATION = station(
    train("Early", "07:00", "07:02", "2"),
    train("A", "08:00", "08:05", "1"),
    train("B", "08:10", "08:12", "1"),
    train("Edge", "08:31", "08:33", "3"),
    train("Late", "10:00", "10:02", "3"),
)


def recorded(*timed):
    desk = Desk(Situation(STATION))
    for time, event in timed:
        desk.set_clock(at(time))
        desk.record(event(desk.judge) if callable(event) else event)
    return RecordedDay(desk, "Monday")


def stretch(*timed):
    """As it comes back from its own tables."""
    return read_exercise(recorded(*timed).exercise(at("07:50"), at("08:30")).tables())


def news(*timed):
    return [(hm(each.time), each.news.describe()) for each in stretch(*timed).incidents]


def test_news_is_kept_and_the_orders_are_the_trainees():
    exercise = stretch(
        ("07:51", DelayReported("A", 300)),
        ("07:55", lambda judge: decisions.override(judge, "B", track="2")),
        ("08:00", DelayReported("Late", 600)),
    )
    assert exercise.title == "Miniature, Monday, 07:50 to 08:30"
    assert exercise.stage.train_by_name.keys() == {"A", "B", "Edge"}
    assert warnings(exercise) == []
    found = finish(Attempt(exercise, "Ann", "hidden"))
    assert (found.trainee.loss, found.optimiser.loss) == (8, 1)


def test_only_the_last_estimate_from_before_the_stretch_is_kept():
    assert news(
        ("07:10", DelayReported("A", 120)),
        ("07:20", DelayReported("A", 240)),
        ("07:55", DelayReported("A", 300)),
    ) == [("07:50", "A is 4 min late"), ("07:55", "A is 5 min late")]


def test_news_that_came_after_its_train_was_due_is_brought_forward():
    assert news(("08:04", DelayReported("A", 600))) == [("07:53", "A is 10 min late")]


def test_train_that_is_late_into_the_stretch_or_just_reaches_it_is_there():
    assert news(("07:30", DelayReported("Early", 3600)), ("08:20", DelayReported("Edge", 60))) == [
        ("06:53", "Early is 60 min late"),
        ("08:20", "Edge is 1 min late"),
    ]


def test_feed_is_news_but_its_wobble_is_not():
    assert news(
        ("07:51", FeedRead({"A": Report(300, 120)})),
        ("07:52", FeedRead({"A": Report(320, 120)})),
        ("07:53", FeedRead({"B": Report(cancelled=True)})),
    ) == [("07:51", "A is 5 min late"), ("07:53", "B is cancelled")]


def test_what_was_taken_back_is_left_out():
    desk = Desk(Situation(STATION, at("07:51")))
    for event in (TrainCancelled("B"), TrainCancelled("B", False), DelayReported("A", 300)):
        desk.record(event)
    desk.undo()
    assert RecordedDay(desk, "Monday").exercise(at("07:50"), at("08:30")).incidents == ()


def test_closures_last_as_they_did_within_the_stretch():
    lifted, lasting = (
        closure_of(STATION, t, at(s), None) for t, s in (("1", "07:55"), ("4", "06:00"))
    )
    assert news(
        ("06:00", Closed(lasting)),
        ("07:52", Closed(lifted)),
        ("08:07", Reopened(lifted, at("08:07"))),
    ) == [
        ("07:50", "Track 4 is closed from 07:50 to 08:30"),
        ("07:52", "Track 1 is closed from 07:55 to 08:07"),
    ]


def test_train_that_had_come_stands_where_it_was_put():
    day = recorded(("07:51", lambda judge: decisions.override(judge, "A", track="2")))
    tracks = [day.exercise(at(t), at("08:30")).station.train("A").track for t in ("07:55", "08:02")]
    assert tracks == ["1", "2"]


def test_hour_that_is_offered_has_the_trouble():
    day = recorded(("07:51", DelayReported("Late", 300)))
    assert day.eventful_hour() == (at("09:50"), at("10:50"))


@pytest.mark.parametrize(("end", "cause"), [("13:00", "no train"), ("11:00", "must end after")])
def test_stretch_with_no_train_is_refused(end, cause):
    with pytest.raises(InputError, match=cause):
        recorded().exercise(at("12:00"), at(end))
