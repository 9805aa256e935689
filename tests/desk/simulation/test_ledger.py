"""In simulation, each order is paid for at the prices of the desk."""

from dataclasses import replace

from desk.day import decisions
from desk.day.desk import Desk
from desk.day.events import Amendment
from desk.day.rulings import Accepted
from desk.simulation.ledger import Ledger
from desk.simulation.outcome import Outcome, judge_of_whole_day
from desk.simulation.simulator import Simulation, from_the_beginning
from railway.running.plan import Choice
from railway.running.situation import Situation
from railway.station.infrastructure import Line
from tests.miniature import at, station, train


def paid(*orders, track="1"):
    """The outcome for a train due at 08:00, after these orders at their times."""
    lines = Line("E1", group="E"), Line("E2", group="E")
    made = station(train("A", "08:00", "08:05", track, to_line="E1"), line_tracks=lines)
    start = replace(from_the_beginning(Situation(made)), now=at("07:00"))
    desk = Desk(start)
    for time, order in orders:
        desk.set_clock(at(time))
        if isinstance(order, Choice):
            desk.record(Accepted(0, (), Amendment({"A": order})))
        else:
            desk.record(decisions.override(desk.judge, "A", track=order))
    Simulation(desk, ()).run_until()
    found = Outcome.of(judge_of_whole_day(desk.situation), Ledger.of(start, desk.log.in_force))
    return found.cost, found.trains_moved, found.trains_moved_again


def test_early_change_costs_what_the_judge_sees():
    assert paid(("07:30", Choice("2"))) == (1, 1, 0)


def test_short_notice_is_paid_for():
    # Half of the 20 minutes' notice is lost, so half of the 0.5 min is due.
    assert paid(("07:50", Choice("2"))) == paid(("07:50", "2")) == (1.25, 1, 0)


def test_going_back_to_the_planned_track_is_a_second_change():
    assert paid(("07:20", Choice("2")), ("07:30", Choice())) == (2, 1, 1)


def test_each_change_is_priced_from_the_track_last_ordered():
    # To the next platform, then across that one.
    assert paid(("07:20", "3"), ("07:30", "4")) == (1.75 + 1, 1, 1)


def test_first_track_of_a_train_with_none_is_no_change():
    assert paid(("07:50", Choice("3")), track=None) == (0, 0, 0)


def test_diversion_that_is_taken_back_is_paid_for_twice():
    assert paid(("07:20", Choice(to_line="E2"))) == (2, 0, 0)
    assert paid(("07:20", Choice(to_line="E2")), ("07:30", Choice())) == (4, 0, 0)
