from collections import defaultdict
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from desk.day import decisions
from desk.day.desk import Desk
from desk.day.events import Closed, DelayReported, TrainCancelled, TrainMoved
from desk.simulation.blame import blame
from desk.simulation.delays import Lateness, lateness_by_category, random_incidents
from desk.simulation.dispatcher import Dispatcher
from desk.simulation.incidents import Incident
from desk.simulation.outcome import judge_of_whole_day, outcome
from desk.simulation.simulator import Simulation, before_first_train, run_to_end
from railway.running.situation import Closure, Situation
from railway.station.infrastructure import Route
from railway.station.model import Station
from railway.station.stock import group_stock
from railway.station.timetable import ALWAYS, Connection, Train
from tests.miniature import at, connection_station, station, train


def late(name, minutes, known="06:00", **fields):
    return Incident(at(known), DelayReported(name, minutes * 60, **fields))


def start_of(made):
    return before_first_train(Situation(made))


def run(made, *incidents, method=None):
    return run_to_end(start_of(made), incidents, method and Dispatcher(method))


def calls(day):
    return judge_of_whole_day(day).in_force.calls


def one_track_for_two():
    return station(train("A", "08:00", "08:05", "1"), train("B", "08:10", "08:12", "1"))


def test_punctual_day_costs_nothing():
    day = run(connection_station())
    assert outcome(day).cost == 0
    assert day.actuals["R424"].entry == at("06:55")
    assert day.actuals["R852"].departure == at("07:20")


def test_train_waits_at_signal_until_track_clears():
    # A leaves at 08:10 and clears at 08:12; B reached the signal at 08:08.
    day = run(one_track_for_two(), late("A", 5))
    assert day.actuals["B"].entry == at("08:12")
    # Four minutes at the signal and four late away; A's own five minutes are left out.
    assert (outcome(day).cost, outcome(day).primary_delay_min) == (8, 5)
    assert outcome(day).knock_on_delay_min == 4


@pytest.mark.parametrize("method", ["optimise", "rules", "published"])
def test_each_method_finds_the_free_track(method):
    result = outcome(run(one_track_for_two(), late("A", 5), method=method))
    assert (result.signal_wait_min, result.knock_on_delay_min) == (0, 0)
    assert result.track_changes >= 1


def test_train_waits_for_a_crossing_move():
    routes = (Route("W", "1", ("x",)), Route("E", "2", ("x",)))
    made = station(
        train("A", "08:00", "08:05", "1", from_line="W"),
        train("B", "08:02", "08:05", "2", from_line="E"),
        routes=routes,
    )
    # A holds the crossing from 07:59 to 08:01, and B reaches its signal at 08:00.
    assert run(made, late("A", 1)).actuals["B"].entry == at("08:01")


def test_train_keeps_its_place_in_the_queue():
    made = station(
        train("A", "08:00", "08:20", "1"),
        train("B", "08:10", "08:12", "1", from_line="W"),
        train("C", "08:15", "08:16", "2", from_line="W"),
    )
    assert run(made).actuals["C"].entry == at("08:22")


def test_train_waits_until_a_closure_ends():
    closed = Incident(at("07:00"), Closed(Closure("1", at("08:09"), at("08:30"))))
    assert run(one_track_for_two(), closed).actuals["B"].entry == at("08:30")


def test_connection_is_held_only_while_it_is_due():
    # R424 arrives at 07:22, and the walk between the platforms takes 8 min.
    assert run(connection_station(), late("R424", 25)).actuals["R852"].departure == at("07:30")
    assert run(connection_station(), late("R424", 30)).actuals["R852"].departure == at("07:20")


def test_waiting_ends_when_a_worse_estimate_comes():
    day = run(connection_station(), late("R424", 27), late("R424", 50, known="07:21"))
    assert day.actuals["R852"].departure == at("07:21")


def test_news_that_comes_too_late_is_passed_over():
    news = late("A", 30, known="08:01"), Incident(at("08:02"), TrainCancelled("A"))
    assert outcome(run(one_track_for_two(), *news)).primary_delay_min == 0


def test_cancelled_train_never_comes_whatever_is_heard_of_it():
    cancelled = Incident(at("07:00"), TrainCancelled("A"))
    day = run(one_track_for_two(), cancelled, late("A", 5, known="07:30"))
    assert list(day.actuals) == ["B"]


def waiting_on_the_feeders_track(tracks):
    return station(
        train("F", "08:00", "08:02", "1"),
        train("C", "08:10", "08:15", "1"),
        connections=(Connection("F", "C", ALWAYS),),
        tracks=tracks,
    )


def test_feeder_locked_out_by_its_connection_gets_another_track():
    day = run(waiting_on_the_feeders_track(2), late("F", 20))
    assert calls(day)["F"].track == "2"
    assert outcome(day).connections_kept == 1


def test_with_no_other_track_the_connection_is_given_up():
    day = run(waiting_on_the_feeders_track(1), late("F", 20))
    assert outcome(day).due_connections_missed == 1
    assert day.actuals["F"].entry == at("08:20")


def test_portion_passes_the_queue_to_join_on_the_only_track():
    made = station(
        train("A", "08:00", None, "1", from_line="W", continues_as=("J",)),
        train("B", "08:05", None, "1", from_line="W", continues_as=("J",)),
        train("J", None, "08:12", "1"),
        train("C", "08:20", "08:21", "1", from_line="W"),
        tracks=1,
    )
    day = run(made, late("B", 20))
    # J leaves five minutes after B is in at 08:25, and has cleared two minutes later.
    assert (day.actuals["B"].entry, day.actuals["C"].entry) == (at("08:23"), at("08:32"))


def test_order_from_outside_frees_a_waiting_train_at_once():
    desk = Desk(start_of(one_track_for_two()))
    simulation = Simulation(desk, [late("A", 5)])
    simulation.run_until(at("08:09"))
    desk.record(decisions.override(desk.judge, "B", track="2"))
    simulation.run_until()
    assert desk.situation.actuals["B"].entry == at("08:09")


def test_knock_on_delay_is_traced_to_the_train_that_began_it():
    made = one_track_for_two()
    made = replace(made, trains=(*made.trains, train("C", "08:16", "08:17", "1")))
    # A delays B by 4 min, and B passes those on to C.
    found = blame(judge_of_whole_day(run(made, late("A", 5))))
    assert (found.trains, found.tracks) == ({"A": 480}, {"1": 480})


def test_hold_for_a_connection_is_laid_to_the_feeder():
    found = blame(judge_of_whole_day(run(connection_station(), late("R424", 25))))
    assert found.trains == {"R424": 600}


@st.composite
def crowded_stations(draw) -> Station:
    """Few tracks, shared sections, turnrounds, joins, splits and endless waits."""
    count = draw(st.integers(1, 3))
    tracks, lines = st.sampled_from("123"[:count]), st.sampled_from(["W", "E", ""])
    trains = []
    for n in range(draw(st.integers(2, 5))):
        time, track = at("08:00") + 60 * draw(st.integers(0, 30)), draw(tracks)
        if draw(st.booleans()):
            leaves = time + 60 * draw(st.integers(0, 6))
            trains.append(Train(f"T{n}", time, leaves, track, "", draw(lines), draw(lines)))
            continue
        formed = tuple(f"F{n}{part}" for part in range(draw(st.integers(0, 2))))
        trains += [Train(name, None, time + 900, track, to_line=draw(lines)) for name in formed]
        trains += [
            Train(f"A{n}{i}", time + 180 * i, None, track, "", draw(lines), continues_as=formed)
            for i in range(draw(st.integers(1, 2)))
        ]
    pairs = [(f.name, c.name) for f in trains for c in trains if f.arrival and c.departure]
    pairs = [(f, c) for f, c in pairs if f[1] != c[1]]
    chosen = draw(st.lists(st.sampled_from(pairs), max_size=3, unique=True)) if pairs else []
    sections = st.lists(st.sampled_from("xyz"), min_size=1, max_size=2, unique=True).map(tuple)
    return station(
        *trains,
        tracks=count,
        connections=tuple(Connection(*p, draw(st.sampled_from([300, ALWAYS]))) for p in chosen),
        routes=tuple(Route(line, t, draw(sections)) for line in "WE" for t in "123"[:count]),
        settings={
            "route_setting": draw(st.sampled_from([0, 30])),
            "headway": draw(st.sampled_from([0, 180])),
        },
    )


def bad_day(made, seed):
    start = start_of(made)
    incidents = random_incidents(start, lateness_by_category(made, Lateness(0.6, 600)), seed)
    random = Random(seed)
    time, name = at("07:55") + 60 * random.randrange(40), random.choice(made.trains).name
    mishaps = (
        Closed(Closure("1", time + 300, time + 900)),
        Closed(Closure("x", time, time + 600, "section")),
        TrainCancelled(name),
        DelayReported(name, 600, at_departure=True),
    )
    return start, [*incidents, Incident(time, random.choice(mishaps))]


def spans_by_resource(day):
    """From the recorded moves and the tables alone, sharing nothing with the interlocking."""
    rules, spans = day.station.settings, defaultdict(list)
    for name, call in calls(day).items():
        actual, stock = day.actuals[name], call.stock
        moves = [day.actuals[member.name] for member in stock.trains]
        since = min(move.entry for move in moves if move.entry is not None) - rules.route_setting
        until = max(move.departure for move in moves if move.departure is not None) + rules.clearing
        spans[call.track].append((since, until, stock.name))
        if (entry := actual.entry) is not None:
            for section in call.inbound:
                held = entry - rules.route_setting, entry + rules.approach
                spans[section].append((*held, stock.name))
        for section in call.outbound:
            spans[section].append((actual.departure, actual.departure + rules.clearing, stock.name))
    return spans


@pytest.mark.parametrize("method", [None, "rules", "optimise"])
@settings(max_examples=25)
@given(crowded_stations(), st.integers(0, 99))
def test_every_train_runs_and_no_two_share_a_resource(method, made, seed):
    day = run_to_end(*bad_day(made, seed), method and Dispatcher(method))
    for resource, spans in spans_by_resource(day).items():
        for (start, end, one), (since, until, other) in combinations(spans, 2):
            assert one == other or end <= since or until <= start, (resource, one, other)
    judge = judge_of_whole_day(day)
    conflicts = *judge.in_force.conflicts, *judge.in_force.committed_conflicts
    # A closure may come upon a train that is already there.
    assert {conflict.kind for conflict in conflicts} <= {"closure"}
    for name, call in judge.in_force.calls.items():
        expected = judge.outlook.expected[name]
        assert not call.entering or (call.entering.made and call.entering.time >= expected.signal)
        assert not call.leaving or (call.leaving.made and call.leaving.time >= expected.leaving)
    assert sum(blame(judge).trains.values()) == pytest.approx(outcome(day).knock_on_delay_min * 60)


@given(crowded_stations(), st.integers(0, 99), st.integers(1, 200))
def test_day_is_the_same_however_it_is_cut_into_runs(made, seed, tick):
    start, incidents = bad_day(made, seed)
    desk = Desk(start)
    simulation = Simulation(desk, incidents)
    while not simulation.finished:
        simulation.run_until(simulation.now + 10 * tick)
        if not simulation.finished:
            simulation = Simulation(desk, [i for i in incidents if i.time > simulation.now])
    assert desk.situation.actuals == run_to_end(start, incidents, None).actuals


@settings(max_examples=15)
@given(crowded_stations(), st.integers(0, 99))
def test_cost_leaves_out_just_what_each_train_loses_when_run_alone(made, seed):
    start = start_of(made)
    incidents = random_incidents(start, lateness_by_category(made, Lateness(0.7)), seed)
    day = run_to_end(start, incidents, Dispatcher("rules"))
    alone = 0
    for stock in group_stock(made, made.trains):
        names = {each.name for each in stock.trains}
        own = [incident for incident in incidents if incident.news.train in names]
        off_the_lines = tuple(replace(each, from_line="", to_line="") for each in stock.trains)
        empty = replace(made, trains=off_the_lines, connections=(), routes=())
        alone += judge_of_whole_day(run(empty, *own)).in_force.cost
    assert outcome(day).cost == pytest.approx(judge_of_whole_day(day).in_force.cost - alone)


@pytest.mark.parametrize("method", ["rules", "optimise"])
@settings(max_examples=10)
@given(crowded_stations(), st.integers(0, 99))
def test_orders_so_far_are_the_same_whatever_news_is_to_come(method, made, seed):
    def log_before(time, incidents):
        desk = Desk(start)
        Simulation(desk, incidents, Dispatcher(method)).run_until(time - 1)
        return [(entry.clock, entry.event) for entry in desk.log.entries]

    start, incidents = bad_day(made, seed)
    times = sorted(incident.time for incident in incidents if incident.time > start.now)
    for time in times[len(times) // 2 :][:1]:
        heard = [incident for incident in incidents if incident.time < time]
        assert log_before(time, incidents) == log_before(time, heard)


@pytest.mark.parametrize("method", ["rules", "optimise"])
def test_no_method_sees_the_future(method):
    def moves_before(time, *incidents):
        desk = Desk(start_of(one_track_for_two()))
        Simulation(desk, incidents, Dispatcher(method)).run_until()
        early = (entry.event for entry in desk.log.entries if entry.clock < time)
        return [event for event in early if isinstance(event, TrainMoved)]

    # Had it known that A would stay on, it might have kept A off track 1.
    surprise = late("A", 20, known="08:04", at_departure=True)
    assert moves_before(surprise.time, surprise) == moves_before(surprise.time) != []
