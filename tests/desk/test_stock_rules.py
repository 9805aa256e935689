"""One rule on stock each, with numbers that can be checked by hand. All stations are invented.

Approach and clearing take 2 min, alighting and boarding 5, and a swap or a shunt costs 5.
"""

from contextlib import closing
from dataclasses import replace

import pytest

from desk.advice.proposal import proposal_from
from desk.advice.short_turns import short_turns
from desk.day import decisions, stock_orders
from desk.day.alarms import Watch
from desk.day.desk import Desk
from desk.day.events import Closed, DelayReported, Reopened, TrainCancelled
from desk.day.in_force import orders_in_force
from desk.day.rulings import RunsThrough
from desk.day.to_do import open_orders
from desk.records.shift import Period, shift_report
from desk.simulation.incidents import Incident
from desk.simulation.simulator import before_first_train, run_to_end
from railway.clock import FURTHER_NOTICE
from railway.errors import InputError
from railway.judging.judge import Judge
from railway.running.plan import Choice, Plan
from railway.running.sharing import halves
from railway.running.situation import Closure
from railway.station.infrastructure import Line, Route, Siding, Track
from solver.search import Limits
from solver.station.methods.by_name import advise
from storage.database.store import Store
from tests.miniature import at, situation, station, train

LINES = Line("West", "left"), Line("East", "right")


def turnround(name, arrival, departure, track, **fields):
    fields = {"stock_type": "unit", **fields}
    return (
        train(f"In{name}", arrival, None, track, continues_as=(f"Out{name}",), **fields),
        train(f"Out{name}", None, departure, track, **fields),
    )


def terminus(second=None, **tables):
    return station(
        *turnround("A", "08:00", "08:20", "1"),
        *turnround("B", "08:05", "09:00", "2", **second or {}),
        **tables,
    )


def long_stay(**siding):
    """One track, on which A stands for an hour while X wants it."""
    return station(
        *turnround("A", "08:00", "09:00", "1", length=200),
        train("X", "08:30", "08:32", "1"),
        tracks=1,
        sidings=(Siding("S", **siding),),
    )


def desk_at(made, now="07:30", **late):
    return Desk(situation(made, late, now))


def best(desk):
    return advise(desk.judge, limits=Limits(5, repeatable=True))


def accepted(desk):
    proposal = proposal_from(desk.judge, best(desk))
    desk.offer(proposal, desk.basis)
    desk.accept()
    return proposal


def order(desk, make, *arguments, **keywords):
    desk.record(make(desk.judge, *arguments, **keywords))
    return desk.evaluation


def sources(evaluation, departure):
    return evaluation.calls[departure].stock.formed_from.get(departure)


def test_a_swap_pays_and_says_who_works_what():
    desk = desk_at(terminus(), InA=45)
    assert desk.evaluation.cost == 30
    proposal = accepted(desk)
    after = desk.evaluation
    assert (sources(after, "OutA"), sources(after, "OutB")) == (("InB",), ("InA",))
    # Two swaps, and each departure moves across its platform.
    assert (after.departure_delay, after.cost) == (0, 5 + 5 + 1 + 1)
    (card,) = proposal.changes
    assert {"OutA: form from InB", "OutB: form from InA"} <= set(map(str, card.steps))
    assert card.reasons == ("OutA would wait for InA, and leaves 30 min sooner",)
    assert any("only searched" in note for note in proposal.notes)


def test_a_swap_that_costs_more_than_it_saves_is_not_made():
    advice = best(desk_at(terminus(), InA=25))
    assert (advice.evaluation.cost, advice.evaluation.plan.diagram) == (10, {})


@pytest.mark.parametrize("other", [{"stock_type": "coaches"}, {"stock_type": ""}, {"length": 80}])
def test_stock_of_another_type_or_length_is_not_swapped(other):
    made = terminus(other)
    sized = tuple(replace(each, length=each.length or 160) for each in made.trains)
    assert best(desk_at(replace(made, trains=sized), InA=45)).evaluation.cost == 30


def test_a_swap_decided_late_does_not_leave_in_the_past():
    desk = desk_at(terminus(), "08:26", InA=45)
    accepted(desk)
    assert desk.evaluation.calls["OutA"].departure == at("08:26")


def test_a_forbidden_link_is_not_proposed():
    desk = desk_at(terminus(), InA=45)
    order(desk, stock_orders.forbid, "OutA", "InB")
    assert best(desk).evaluation.cost == 30


def test_an_ordered_link_stands_though_it_does_not_pay_and_can_be_undone():
    desk = desk_at(terminus())
    order(desk, stock_orders.form, "OutA", "InB")
    assert sources(best(desk).evaluation, "OutA") == ("InB",)
    assert sources(desk.evaluation, "OutB") == ("InA",)
    desk.undo()
    assert desk.evaluation.cost == 0


@pytest.mark.parametrize(
    ("now", "departure", "arrival", "cause"),
    [
        ("08:30", "OutA", "InB", "OutA has already left"),
        ("08:30", "OutB", "InA", "the stock of InA has already gone"),
        ("07:30", "InA", "InB", "InA does not start here"),
        ("07:30", "OutA", "OutB", "OutB does not end here"),
    ],
)
def test_a_link_that_cannot_be_made_is_refused(now, departure, arrival, cause):
    with pytest.raises(InputError, match=cause):
        stock_orders.form(desk_at(terminus(), now).judge, departure, arrival)


def test_a_departure_with_no_stock_keeps_its_slot_until_a_reserve_is_named():
    desk = desk_at(station(*turnround("A", "08:00", "08:20", "1")))
    after = order(desk, stock_orders.cancellation, "InA")
    assert [(c.kind, c.trains) for c in after.shortages] == [("stock", ("OutA",))]
    assert after.calls["OutA"].occupied_from == at("08:13")
    assert "OutA has no stock" in proposal_from(desk.judge, best(desk)).notes[0]
    desk.set_clock(at("08:30"))
    assert "OutA" not in desk.judge.past.departures
    after = order(desk, stock_orders.reserve, "OutA", "Spare")
    # It is brought in now, and boards.
    assert (after.shortages, after.calls["OutA"].departure) == ((), at("08:37"))


def test_a_departure_with_no_stock_gets_that_of_a_train_which_ends_here():
    spare = train("Ends", "08:08", None, "2", stock_type="unit")
    desk = desk_at(station(*turnround("A", "08:00", "08:20", "1"), spare))
    order(desk, stock_orders.cancellation, "InA")
    accepted(desk)
    assert (sources(desk.evaluation, "OutA"), desk.evaluation.shortages) == (("Ends",), ())


def test_a_broken_link_leaves_one_train_without_stock_and_the_other_without_work():
    after = order(desk_at(long_stay()), stock_orders.forbid, "OutA")
    assert [after.calls[name].stock.state for name in ("InA", "OutA")] == ["idle", "missing"]


def test_stock_that_blocks_a_track_is_shunted_and_brought_back():
    desk = desk_at(long_stay())
    accepted(desk)
    shunts = [(s.origin, s.destination, s.end - s.start) for s in desk.evaluation.window_shunts]
    assert shunts == [("1", "S", 300), ("S", "1", 300)]
    assert (desk.evaluation.cost, desk.evaluation.conflicts) == (10, ())
    assert desk.evaluation.window_shunts[1].end == at("08:55")


def test_stock_too_long_for_the_siding_stays():
    desk = desk_at(long_stay(length=150))
    assert best(desk).evaluation.window_shunts == []
    with pytest.raises(InputError, match="siding S is 150 m long and InA needs 200 m"):
        stock_orders.shunt(desk.judge, "InA", "S")


def test_a_closed_siding_is_not_used():
    desk = desk_at(long_stay())
    desk.record(Closed(Closure("S", at("07:00"), at("10:00"), "siding")))
    assert best(desk).evaluation.window_shunts == []


def test_a_shunt_holds_the_throat():
    made = station(
        *turnround("A", "08:00", "09:00", "1"),
        train("X", "08:09", "08:20", "2", from_line="West"),
        sidings=(Siding("S"),),
        routes=(Route("S", "1", ("w",)), Route("West", "2", ("w",))),
    )
    (conflict,) = order(desk_at(made), stock_orders.shunt, "InA", "S").conflicts
    # The shunt runs from 08:05 to 08:10, and X from 08:07 to 08:09.
    assert (conflict.kind, conflict.start, conflict.end) == ("route", at("08:07"), at("08:09"))


def test_a_siding_holds_one_set():
    desk = desk_at(terminus(sidings=(Siding("S", shunt=120),)))
    order(desk, stock_orders.shunt, "InA", "S")
    (conflict,) = order(desk, stock_orders.shunt, "InB", "S").conflicts
    assert (conflict.held, conflict.start, conflict.end) == ("siding", at("08:10"), at("08:15"))


def test_a_shunt_to_another_platform_holds_both_tracks():
    after = order(desk_at(terminus()), stock_orders.shunt, "OutA", "3")
    (shunt,) = after.window_shunts
    assert shunt[:5] == (("InA", "OutA"), "1", "3", at("08:05"), at("08:10"))
    assert after.calls["InA"].occupied_until == at("08:10")
    assert after.calls["OutA"].occupied_from == at("08:05")


def test_a_delay_keeps_a_standing_train_where_it_is():
    desk = desk_at(station(train("Ends", "08:00", None, "1")), "08:03")
    assert decisions.is_at_platform(desk.judge, "Ends")
    desk.record(DelayReported("Ends", 30 * 60, at_departure=True))
    call = desk.evaluation.calls["Ends"]
    assert (call.arrival, call.visit.go) == (at("08:00"), at("08:35"))


def test_stock_that_loses_its_departure_stays_until_it_is_shunted():
    desk = desk_at(long_stay(), "08:10")
    after = order(desk, stock_orders.cancellation, "OutA")
    assert after.calls["InA"].occupied_until >= FURTHER_NOTICE
    accepted(desk)
    (shunt,) = desk.evaluation.window_shunts
    assert (shunt.destination, shunt.start, desk.evaluation.cost) == ("S", at("08:10"), 5)


def test_with_no_sidings_it_is_taken_away_from_now_and_that_is_said():
    desk = desk_at(terminus(), "08:10")
    assert order(desk, stock_orders.cancellation, "OutA").calls["InA"].visit.go == at("08:10")
    notes = proposal_from(desk.judge, best(desk)).notes
    assert "The stock of InA is taken away, since this station has no sidings." in notes


def test_a_starting_train_cancelled_at_the_platform_leaves_its_stock_there():
    desk = desk_at(station(train("S", None, "08:00", "1"), sidings=(Siding("Y"),)), "07:58")
    call = order(desk, stock_orders.cancellation, "S", standing=True).calls["S"]
    assert (call.visit.stop, call.stock.state) == (at("07:55"), "idle")


def closed_to_the_east():
    made = station(
        train("Up", "08:00", "08:02", "1", from_line="West", to_line="East"),
        train("Down", "08:15", "08:17", "2", from_line="East", to_line="West"),
        line_tracks=LINES,
    )
    return desk_at(made)


@pytest.mark.parametrize(("until", "pairs"), [("08:25", []), ("10:00", [("Up", "Down", "08:17")])])
def test_pairs_to_turn_are_listed_once_trains_cannot_wait(until, pairs):
    desk = closed_to_the_east()
    desk.record(Closed(Closure("East", at("07:30"), at(until), "line")))
    turns = accepted(desk).short_turns
    assert [(t.arriving, t.departing, t.leaves) for t in turns] == [
        (*p[:2], at(p[2])) for p in pairs
    ]
    # It never cancels by itself.
    assert desk.evaluation.calls["Up"].departure == at(until)


def test_a_train_turned_back_as_another_and_let_through_again():
    desk = closed_to_the_east()
    desk.record(Closed(Closure("East", at("07:30"), at("10:00"), "line")))
    after = order(desk, stock_orders.turn, "Up", "Down")
    up, down = after.calls["Up"], after.calls["Down"]
    assert (up.departure, down.arrival, down.departure, down.track) == (
        None,
        None,
        at("08:17"),
        "1",
    )
    assert after.conflicts == after.shortages == ()
    desk.record(RunsThrough(("Up", "Down")))
    assert desk.evaluation.calls["Down"].arrival == at("08:15")


def turned_behind_a_closure(**settings):
    desk = closed_to_the_east()
    made = replace(desk.station, settings=replace(desk.station.settings, **settings))
    desk = desk_at(made)
    desk.record(decisions.closing(desk.situation, "East", at("07:30"), None))
    order(desk, stock_orders.turn, "Up", "Down")
    return desk


def test_a_turn_leaves_the_driver_time_to_change_ends_however_short_the_alighting():
    desk = turned_behind_a_closure(alighting=120)
    desk.record(DelayReported("Up", 20 * 60))
    calls = desk.evaluation.calls
    assert (calls["Up"].arrival, calls["Down"].departure) == (at("08:20"), at("08:25"))


def test_a_swap_takes_five_minutes_where_the_timetables_own_turnround_takes_two():
    made = terminus()
    desk = desk_at(replace(made, settings=replace(made.settings, alighting=120)), InA=30, InB=14)
    assert desk.evaluation.calls["OutA"].departure == at("08:32")
    assert order(desk, stock_orders.form, "OutA", "InB").calls["OutA"].departure == at("08:24")


def test_the_orders_for_a_turn_name_the_stock_and_the_track():
    assert {str(each.step) for each in open_orders(turned_behind_a_closure())} == {
        "Up: end here", "Down: start here", "Down: form from Up", "Down: track 2 → 1",
    }  # fmt: skip


@pytest.mark.parametrize("now", ["08:10", "08:16"])
@pytest.mark.parametrize("closed", [False, True])
def test_a_turn_is_lifted_whole_and_counts_from_now(tmp_path, closed, now):
    with closing(Store(tmp_path / "stations.db")) as store:
        saved = store.save_station(closed_to_the_east().station)
        desk = Desk.open(store, store.start_day(saved, "Monday", at("07:30")))
        if closed:
            desk.record(decisions.closing(desk.situation, "East", at("07:30"), None))
        order(desk, stock_orders.turn, "Up", "Down")
        desk.set_clock(at(now))
        if closed:
            desk.record(Reopened(desk.situation.closures[0], at(now)))
        (turn,) = (each for each in orders_in_force(desk.judge) if "Up" in each.trains)
        assert turn.words == "Up is turned back as Down"
        desk.record(turn.lift())
        up, down = (desk.evaluation.calls[name] for name in ("Up", "Down"))
        assert (up.arrival, up.departure, up.track) == (at("08:00"), at(now), "1")
        assert down.entering.time == max(at("08:13"), at(now))
        assert Desk.open(store, desk.day_id).situation == desk.situation


def test_a_turn_that_is_lifted_while_the_line_is_closed_leaves_its_train_at_the_platform(tmp_path):
    with closing(Store(tmp_path / "stations.db")) as store:
        saved = store.save_station(closed_to_the_east().station)
        desk = Desk.open(store, store.start_day(saved, "Monday", at("07:30")))
        desk.record(decisions.closing(desk.situation, "East", at("07:30"), None))
        order(desk, stock_orders.turn, "Up", "Down")
        desk.set_clock(at("08:10"))
        up = order(desk, stock_orders.run_through, "Up", "Down").calls["Up"]
        assert (up.arrival, up.track, up.stranded) == (at("08:00"), "1", True)
        desk.set_clock(at("08:30"))
        desk.record(Reopened(desk.situation.closures[0], at("08:30")))
        up = desk.evaluation.calls["Up"]
        assert (up.arrival, up.departure) == (at("08:00"), at("08:30"))


def test_stock_that_a_lifted_turn_leaves_behind_has_stood_there_until_now():
    made = station(
        train("In", "08:00", None, "1", from_line="West"),
        train("Down", "08:30", "08:32", "2", from_line="East", to_line="West"),
        line_tracks=LINES,
    )
    desk = desk_at(made)
    order(desk, stock_orders.turn, "In", "Down")
    desk.set_clock(at("08:20"))
    assert order(desk, stock_orders.run_through, "Down").calls["In"].visit.go == at("08:20")


def test_a_train_that_is_about_to_be_stranded_raises_the_alarm():
    desk, watch = closed_to_the_east(), Watch()
    desk.record(decisions.closing(desk.situation, "East", at("07:30"), None))
    assert watch.look(desk) == []
    desk.set_clock(at("07:51"))
    assert [alarm.words for alarm in watch.look(desk)] == ["Up has no way while East is closed"]


def test_the_next_shift_is_told_of_a_turn():
    report = shift_report(turned_behind_a_closure(), Period(at("07:00"), at("07:30")))
    assert "Up is turned back as Down" in repr(report)


def test_a_through_train_that_starts_here_needs_stock():
    after = order(closed_to_the_east(), stock_orders.cut_short, starting="Down")
    assert [each.trains for each in after.shortages] == [("Down",)]


def shared_track(first, second, *, shared=True, lengths=(200, 200)):
    """A stands from 08:00 to 08:20, and B from 08:05 to 08:10. Each is (from, to)."""
    trains = (
        train(name, *times, "1", from_line=lines[0], to_line=lines[1], length=length)
        for name, times, lines, length in zip(
            "AB", (("08:00", "08:20"), ("08:05", "08:10")), (first, second), lengths, strict=True
        )
    )
    return station(*trains, tracks=(Track("1", "I", 400, shared=shared),), line_tracks=LINES)


@pytest.mark.parametrize(
    ("first", "second", "changes", "is_possible"),
    [
        (("West", "West"), ("East", "East"), {}, True),
        (("West", "East"), ("West", "West"), {}, True),
        # B would have to leave through A.
        (("West", "East"), ("West", "East"), {}, False),
        (("West", "East"), ("East", "West"), {}, False),
        (("West", "West"), ("East", "East"), {"lengths": (200, 201)}, False),
        (("West", "West"), ("East", "East"), {"shared": False}, False),
        # The timetable has them together, so they are taken to fit.
        (("West", "West"), ("East", "East"), {"lengths": (None, None)}, True),
    ],
)
def test_two_stand_on_a_track_where_lengths_and_order_allow(first, second, changes, is_possible):
    conflicts = Judge(situation(shared_track(first, second, **changes))).in_force.conflicts
    assert bool(conflicts) != is_possible


def test_the_train_behind_waits_for_the_one_in_front():
    advice = best(desk_at(shared_track(("West", "East"), ("West", "East")), "08:06"))
    assert advice.evaluation.conflicts == ()
    leaves = {name: call.departure for name, call in advice.evaluation.calls.items()}
    assert leaves == {"A": at("08:20"), "B": at("08:22")}


def test_trains_of_unknown_length_share_only_when_ordered():
    made = shared_track(("West", "West"), ("East", "East"), lengths=(None, None))
    a, b = made.trains
    made = replace(made, tracks=(*made.tracks, Track("2")), trains=(a, replace(b, track="2")))
    desk = desk_at(made)
    assert order(desk, decisions.move_to_track, "B", "1").conflicts
    assert order(desk, stock_orders.share, "B", "A").conflicts == ()


def test_a_starting_train_is_staged_early_by_order():
    desk = desk_at(station(train("S", None, "08:00", "1")))
    call = order(desk, decisions.override, "S", entry=at("07:40")).calls["S"]
    assert (call.occupied_from, call.departure) == (at("07:40"), at("08:00"))


def test_the_optimiser_stages_a_train_before_its_way_in_closes():
    made = station(train("S", None, "08:00", "1", from_line="West"), sidings=(Siding("Y"),))
    desk = desk_at(made)
    desk.record(Closed(Closure("West", at("07:52"), at("08:30"), "line")))
    (card,) = accepted(desk).changes
    assert [str(step) for step in card.steps] == ["S: bring in early, at 07:48"]
    assert desk.evaluation.cost == 0


def test_a_shunt_does_not_shorten_the_least_turnround():
    made = long_stay(shunt=120)
    made = replace(made, trains=(replace(made.trains[0], stay=30 * 60), *made.trains[1:]))
    desk = desk_at(made, InA=40)
    assert order(desk, stock_orders.shunt, "InA", "S").calls["OutA"].departure == at("09:10")


def test_a_siding_out_of_reach_is_refused():
    made = terminus(sidings=(Siding("S"),), routes=(Route("S", "2", ("w",)),))
    with pytest.raises(InputError, match="track 1 does not reach siding S"):
        stock_orders.shunt(desk_at(made).judge, "InA", "S")


def test_a_reserve_costs_what_a_swap_does():
    assert order(desk_at(terminus()), stock_orders.reserve, "OutA", "Spare").cost == 5


def test_stock_of_another_known_type_cannot_be_ordered_either():
    with pytest.raises(InputError, match="InB is of another type of stock than OutA"):
        stock_orders.form(desk_at(terminus({"stock_type": "coaches"})).judge, "OutA", "InB")


def test_one_set_works_one_departure_whatever_a_plan_says():
    made = terminus()
    made = replace(made, trains=(*made.trains, train("Ends", "07:50", None, "3")))
    plan = Plan(dict.fromkeys(("OutA", "OutB"), Choice(formed_from=("Ends",))))
    shortages = Judge(situation(made, agreed=plan)).in_force.shortages
    assert [each.trains for each in shortages] == [("OutB",)]


def test_stock_that_has_left_as_another_train_cannot_be_kept():
    desk = desk_at(terminus(), "08:25")
    order(desk, decisions.movement, "InA", at("08:00"), leaving=False)
    order(desk, decisions.movement, "OutA", at("08:20"), leaving=True)
    with pytest.raises(InputError, match="OutA has already left"):
        desk.record(DelayReported("InA", 1800, at_departure=True))


def test_no_pair_is_listed_that_would_not_go_back_or_could_not_come():
    made = closed_to_the_east().station
    elsewhere = replace(made, trains=(made.trains[0], replace(made.trains[1], to_line="North")))
    east, west = (Closure(line, at("07:30"), at("10:00"), "line") for line in ("East", "West"))
    assert short_turns(Judge(situation(elsewhere, closures=(east,)))) == ()
    assert short_turns(Judge(situation(made, closures=(east, west)))) == ()


def test_trains_of_unknown_length_that_the_timetable_has_apart_do_not_share():
    made = shared_track(("West", "West"), ("East", "East"), lengths=(None, None))
    later = replace(made.trains[1], arrival=at("08:30"), departure=at("08:35"))
    assert Judge(
        situation(replace(made, trains=(made.trains[0], later)), {"A": 15})
    ).in_force.conflicts


def test_a_third_train_finds_no_room_on_a_shared_track():
    made = shared_track(("West", "West"), ("East", "East"), lengths=(100, 100))
    third = replace(made.trains[1], name="C", arrival=at("08:09"), departure=at("08:15"))
    day = situation(replace(made, trains=(*made.trains, third)))
    assert halves(day, Judge(day).in_force.calls.values()) == {"A": "left", "B": "right"}


def test_no_shunt_is_ordered_that_would_leave_two_trains_face_to_face():
    made = station(
        *turnround("A", "08:00", "09:00", "1", from_line="West", to_line="West", length=100),
        train("B", "08:10", "09:10", "1", from_line="East", to_line="West", length=100),
        tracks=(Track("1", "I", 400, shared=True),),
        line_tracks=LINES,
        sidings=(Siding("S", side="right"),),
    )
    with pytest.raises(InputError, match="could not both leave"):
        stock_orders.shunt(desk_at(made, "08:15").judge, "InA", "S")


def test_in_simulation_a_train_with_no_stock_gets_a_reserve_after_half_an_hour():
    start = before_first_train(situation(station(*turnround("A", "08:00", "08:20", "1"))))
    day = run_to_end(start, [Incident(at("07:00"), TrainCancelled("InA"))], None)
    assert day.actuals["OutA"].departure == at("08:50")


def trapped_at_08_10(**tables):
    desk = desk_at(terminus(**tables), "08:10")
    desk.record(Closed(Closure("1", at("08:10"), at("10:00"), traps=True)))
    desk.set_clock(at("08:12"))
    return desk


def test_trapped_stock_stays_whatever_is_ordered_for_it():
    desk = trapped_at_08_10()
    assert order(desk, stock_orders.cancellation, "OutA").calls["InA"].visit.go == at("10:00")
    desk = trapped_at_08_10(sidings=(Siding("S"),))
    assert order(desk, stock_orders.shunt, "InA", "S").calls["InA"].visit.go == at("10:00")


def test_a_departure_gets_away_from_its_trapped_stock():
    desk = trapped_at_08_10()
    after = order(desk, stock_orders.form, "OutA", "InB")
    assert [after.calls[name].departure for name in ("OutA", "OutB")] == [at("08:20"), at("10:00")]


def test_stock_in_a_siding_closed_until_further_notice_works_nothing():
    desk = desk_at(terminus(sidings=(Siding("S"),)))
    order(desk, stock_orders.cancellation, "OutA")
    order(desk, stock_orders.shunt, "InA", "S")
    order(desk, stock_orders.cancellation, "InB")
    desk.set_clock(at("08:30"))
    desk.record(decisions.closing(desk.situation, "S", at("08:30"), None))
    assert [each.trains for each in best(desk).evaluation.shortages] == [("OutB",)]
    with pytest.raises(InputError, match="shut in until further notice"):
        stock_orders.form(desk.judge, "OutB", "InA")


def test_turning_a_train_that_was_stopped_short_brings_back_none_that_has_gone():
    made = closed_to_the_east().station
    later = train("Later", "08:06", "08:08", "3", from_line="West", to_line="West")
    desk = desk_at(replace(made, trains=(*made.trains, later)), "08:12")
    desk.record(decisions.closing(desk.situation, "East", at("07:30"), None))
    after = order(desk, stock_orders.turn, "Up", "Down")
    assert (after.calls["Later"].departure, after.calls["Up"].arrival) == (at("08:08"), at("08:14"))


def test_lifting_a_turn_gives_its_stock_back_to_the_departure_that_lost_it():
    made = station(
        train("In", "08:00", None, "1", from_line="West", continues_as=("Out",)),
        train("Out", None, "09:00", "1", to_line="West"),
        train("Down", "08:20", "08:22", "2", from_line="East", to_line="West"),
        line_tracks=LINES,
    )
    desk = Desk(situation(made, now="07:00"))
    desk.record(stock_orders.turn(desk.judge, "In", "Down"))
    assert desk.evaluation.calls["Out"].stock.state == "missing"
    (cut,) = (each for each in orders_in_force(desk.judge) if "starts here" in each.words)
    desk.record(cut.lift())
    calls = desk.evaluation.calls
    assert calls["Out"].stock.formed_from == {"Out": ("In",)}
    assert (calls["Down"].arrival, desk.evaluation.shortages) == (at("08:20"), ())
