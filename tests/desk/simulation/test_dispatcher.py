"""The simulated dispatcher works as the desk does, and pays for what it orders."""

from dataclasses import replace

import pytest

from benchmarks import steadiness
from desk.day.desk import Desk
from desk.day.events import DelayReported
from desk.day.examples import example_station
from desk.day.rulings import Accepted
from desk.simulation import dispatcher
from desk.simulation.dispatcher import Dispatcher
from desk.simulation.incidents import Incident
from desk.simulation.simulator import Simulation, from_the_beginning, trial
from railway.running.situation import Situation
from railway.station.leipzig import LEIPZIG_ERRORS
from solver.station.methods.by_name import METHODS
from tests.miniature import at, station, train

HOUR_AHEAD = {"horizon": 3600, "sight": 5400}


def start(**settings):
    """5 min late, A keeps track 1 until 08:12, and B reaches the signal at 08:08."""
    made = station(
        train("Z", "06:00", "06:01", "4"),
        train("A", "08:00", "08:05", "1"),
        train("B", "08:10", "08:12", "1"),
        settings=settings,
    )
    return from_the_beginning(Situation(made))


def late(minutes, heard):
    return Incident(at(heard), DelayReported("A", 60 * minutes))


def figures(by, *news, **settings):
    found = trial(start(**settings), news, by).outcome
    return found.cost, found.trains_moved, found.trains_moved_again


@pytest.mark.parametrize("method", ["optimise", "rules", "patient"])
def test_order_is_given_when_it_is_due_and_no_later(method):
    desk = Desk(start())
    Simulation(desk, [late(5, "07:00")], Dispatcher(method, **HOUR_AHEAD)).run_until()
    (order,) = (entry for entry in desk.log.entries if isinstance(entry.event, Accepted))
    (name,) = order.event.amendment.choices
    announced = {"A": at("08:05"), "B": at("08:10")}[name] - 20 * 60
    assert announced - 5 * 60 <= order.clock <= announced


def test_trouble_that_goes_before_it_is_due_costs_only_one_who_trusted_it():
    news = late(5, "07:00"), late(0, "07:30")
    assert figures(Dispatcher(**HOUR_AHEAD), *news) == (0, 0, 0)
    assert figures(Dispatcher(trusting=True, **HOUR_AHEAD), *news) == (1, 1, 0)


def test_order_binds_though_its_reason_has_gone():
    assert figures(Dispatcher(), late(5, "07:00"), late(0, "07:55")) == (1, 1, 0)


def test_late_news_means_short_notice():
    # B is told with 13 of its 20 min to go, and 35% of the 0.5 min is rounded to 12 s.
    assert figures(Dispatcher(), late(5, "07:57")) == (1.2, 1, 0)
    assert figures(Dispatcher(), late(5, "07:57"), late_change=0) == (1, 1, 0)


def test_method_is_not_asked_again_without_news(monkeypatch):
    asked, advise = [], dispatcher.advise

    def counted(judge, *arguments, **keywords):
        asked.append(judge.situation.now)
        return advise(judge, *arguments, **keywords)

    monkeypatch.setattr(dispatcher, "advise", counted)
    assert figures(Dispatcher(**HOUR_AHEAD), late(5, "07:00")) == (1, 1, 0)
    # Once as A comes within the horizon, and once as B does.
    assert 1 <= len(asked) <= 2


@pytest.mark.parametrize("method", METHODS)
def test_punctual_day_needs_no_order(method):
    assert figures(Dispatcher(method)) == (0, 0, 0)


def test_benchmark_gives_each_dispatcher_its_row():
    made = replace(example_station("teaching"), estimate_errors=LEIPZIG_ERRORS)
    day = steadiness.run_day(steadiness.without_swaps_or_shunts(made), 1, Dispatcher.effort)
    assert all(each.cost >= day.best >= day.bound for each in day.outcomes.values())
    assert len({each.primary_delay_min for each in day.outcomes.values()}) == 1
    rows = [*steadiness.costs("Teaching", [day]), steadiness.savings("Teaching", [day])]
    assert [len(row) for row in rows] == 5 * [len(steadiness.COSTS)] + [len(steadiness.SAVINGS)]
