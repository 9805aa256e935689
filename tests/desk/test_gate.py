"""Events that cannot be true are refused, whoever brings them, and change nothing."""

import pytest

from desk.advice.caveats import blind_spots
from desk.day import decisions
from desk.day.desk import Desk
from desk.day.events import (
    Amendment,
    Closed,
    DelayReported,
    FeedRead,
    ReportWithdrawn,
    TrainCancelled,
    TrainMoved,
)
from desk.day.gate import sifted
from desk.day.log import Entry
from desk.day.rulings import Accepted
from railway.errors import InputError
from railway.running.plan import Choice
from railway.running.situation import Closure, Report
from railway.station.infrastructure import Line, Route
from storage.database.store import Store
from tests.miniature import at, situation, station, train


def trains():
    return station(
        train("A", "08:00", "08:04", "1"),
        train("In", "08:00", None, "2", continues_as=("Out",)),
        train("Out", None, "08:10", "2"),
    )


@pytest.fixture
def desk():
    return Desk(situation(trains(), now="08:20"))


def moved(desk, name, time, *, leaving):
    desk.record(decisions.movement(desk.judge, name, at(time), leaving=leaving))


def refused(desk, event, cause):
    before = desk.situation, len(desk.log.entries)
    with pytest.raises(InputError, match=cause):
        desk.record(event)
    assert (desk.situation, len(desk.log.entries)) == before


def test_a_train_does_not_stop_after_it_has_left(desk):
    moved(desk, "A", "08:05", leaving=True)
    stop = decisions.movement(desk.judge, "A", at("08:18"), leaving=False)
    refused(desk, stop, "A cannot leave at 08:05, before it arrives at 08:18")
    moved(desk, "A", "08:03", leaving=False)


def test_a_train_does_not_leave_before_it_has_stopped(desk):
    moved(desk, "A", "08:18", leaving=False)
    refused(
        desk, decisions.movement(desk.judge, "A", at("08:05"), leaving=True), "before it arrives"
    )


def test_no_news_has_the_stock_come_after_its_next_train_has_left(desk):
    moved(desk, "Out", "08:10", leaving=True)
    refused(desk, DelayReported("In", 900), "Out cannot leave at 08:10, before In arrives at 08:15")
    refused(desk, TrainMoved("In", at("08:13")), "before In arrives")
    desk.record(DelayReported("In", 300))


@pytest.mark.parametrize(
    ("event", "cause"),
    [
        (TrainCancelled("A"), "past the signal"),
        (DelayReported("A", 60), "past the signal"),
        (FeedRead({"A": Report(cancelled=True)}), "past the signal"),
        (Accepted(0, (), Amendment({"A": Choice("3")})), "past the signal"),
        (TrainMoved("A", departure=at("08:21")), "has not made that move by 08:20"),
        (DelayReported("In", 90_000), "longer than a day"),
        (DelayReported("Inn", 60), "nearest: In"),
        (Closed(Closure("1", 60, 60)), "must end after"),
        (Closed(Closure("W", 0, 60, "line", traps=True)), "only a track"),
    ],
)
def test_what_an_arrival_or_the_tables_rule_out(desk, event, cause):
    moved(desk, "A", "08:00", leaving=False)
    refused(desk, event, cause)


def test_a_cancelled_train_is_not_late_and_makes_no_move(desk):
    desk.record(TrainCancelled("A"))
    refused(desk, DelayReported("A", 60), "A is cancelled")
    refused(desk, TrainMoved("A", at("08:00")), "A is cancelled")


def test_withdrawing_a_report_does_not_let_the_feed_cancel_a_train_that_has_come(desk):
    desk.record(FeedRead({"A": Report(cancelled=True)}))
    desk.record(DelayReported("A", 60))
    moved(desk, "A", "08:01", leaving=False)
    refused(desk, ReportWithdrawn("A"), "past the signal")


def test_news_corrects_a_move_that_was_only_forecast(desk):
    desk.record(DelayReported("A", 1800))
    assert desk.evaluation.calls["A"].arrival == at("08:30")


def test_of_a_feed_only_the_impossible_report_is_left_out(desk):
    moved(desk, "A", "08:00", leaving=False)
    kept, causes = sifted(desk.situation, FeedRead({"A": Report(cancelled=True), "In": Report(60)}))
    assert (list(kept.reports), causes) == (["In"], ["A is already past the signal"])


def test_a_stored_log_is_replayed_without_the_gate():
    store = Store()
    day = store.start_day(store.save_station(trains()), "Monday", at("08:20"))
    events = TrainMoved("A", at("07:58"), at("08:05")), TrainMoved("A", at("08:16"))
    for number, event in enumerate(events, start=1):
        store.add_event(day, Entry(number, event, at("08:20"), "", "").to_row())
    desk = Desk.open(store, day)
    assert desk.situation.actuals["A"].entry == at("08:16")
    # What is wrong with it can be put right.
    moved(desk, "A", "08:01", leaving=False)


def test_a_station_says_what_its_plans_are_not_checked_against():
    def spots(**tables):
        return list(
            blind_spots(
                station(train("A", "08:00", "08:04", "1", from_line="W", to_line="E"), **tables)
            )
        )

    no_headway, no_throat = spots()
    assert ("no headway" in no_headway, "no throat" in no_throat) == (True, True)
    routes = (Route("W", "1", ("w",)), Route("E", "1", ("e",)))
    assert spots(routes=routes, settings={"headway": 60}) == []
    assert spots(routes=routes[:1], line_tracks=(Line("E", headway=60),)) == [
        "These lines have no headway: W.",
        "These lines have no throat: E.",
    ]
