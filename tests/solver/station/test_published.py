"""The published integer program. Table 2 is with the waiting rules' tests."""

from dataclasses import replace

from railway.judging.suitability import Criteria, with_weights
from railway.running.plan import Choice, Plan
from railway.running.situation import Closure
from railway.station.infrastructure import Route
from railway.station.model import Category
from railway.station.timetable import Connection
from solver.station.methods.published import Rolling
from tests.judging import advice, optimum, tracks
from tests.miniature import at, connection_station, situation, station, train


def published(day):
    found = advice(day, "published")
    assert (found.bound, found.evaluation.conflicts) == (None, ())
    return found.evaluation


def close_behind():
    """B takes track 1 just as A has cleared it, which criterion B counts against the track."""
    return station(train("A", "08:00", "08:05", "1"), train("B", "08:09", "08:12", "1"))


def test_like_the_paper_it_moves_a_punctual_train_for_nothing():
    # B is 7/9 on track 1 and 1 on track 2: 0.4431 x 2/9 outweighs D's 0.0284 x 0.1.
    day = situation(close_behind())
    assert tracks(published(day)) == {"A": "2", "B": "1"}
    assert tracks(optimum(day)) == {"A": "1", "B": "1"}


def test_other_weights_give_other_advice():
    made = close_behind()
    made = replace(made, settings=with_weights(made.settings, Criteria(0.1, 0.1, 0.1, 0.7)))
    assert tracks(published(situation(made))) == {"A": "1", "B": "1"}


def test_like_the_paper_it_ignores_categories():
    made = station(
        train("Os", "08:00", "08:02", "1"),
        train("EC", "08:01", "08:03", "1", category="EC"),
        tracks=1,
        categories=(Category("EC", 3),),
    )
    # 5 min for the EC are fewer than 7 for the Os.
    assert published(situation(made)).calls["EC"].signal_wait == 300


def test_the_feeder_moves_and_the_connecting_train_stays():
    assert tracks(published(situation(connection_station(), {"R424": 25}))) == {
        "R424": "3",
        "R852": "4",
    }


def test_a_through_train_does_not_leave_before_its_time():
    made = station(
        train("A", "08:00", "08:10", "1", stay=60), train("B", "08:08", None, "1"), tracks=1
    )
    # A is there until 08:12, however short a stay it needs.
    assert published(situation(made)).calls["B"].signal_wait == 360


def test_a_starting_train_blocks_its_track():
    made = station(train("S", None, "08:10", "1"), train("A", "08:00", None, "1"), tracks=1)
    # Delaying S by 4 min would be cheaper than A's wait from 07:58 to 08:12.
    assert published(situation(made)).calls["A"].signal_wait == 14 * 60


def test_a_starting_train_leaves_a_closed_track():
    day = situation(connection_station(), closures=(Closure("4", 0, at("12:00")),))
    assert tracks(published(day))["R852"] == "3"


def test_the_past_pins_and_closures_are_honoured():
    made = station(*close_behind().trains, train("C", "08:09", "08:12", "2"))
    closures = (Closure("3", 0, at("12:00")),)
    day = situation(made, {"A": 5}, "08:04", fixed={"C": Choice("2")}, closures=closures)
    assert tracks(published(day)) == {"A": "1", "B": "4", "C": "2"}


def test_a_train_standing_at_the_signal_keeps_its_place_in_the_queue():
    made = station(
        train("In", "07:50", "08:10", "1"),
        train("Standing", "08:00", None, "1", from_line="East"),
        train("Behind", "08:06", None, "2", from_line="East"),
        train("Next", "08:14", None, "2"),
        tracks=2,
    )
    found = advice(situation(made, now="08:01"), "published")
    # Behind cannot pass before 08:12, and the program knows: nothing is left to wait out.
    assert found.status == "optimal"
    assert found.evaluation.calls["Behind"].signal_wait >= 480


def test_trains_that_share_stock_move_together():
    made = station(
        train("In", "08:00", None, "1", continues_as=("Out",)), train("Out", None, "08:30", "1")
    )
    day = situation(made, closures=(Closure("1", at("08:20"), at("12:00")),))
    assert tracks(published(day)) == {"In": "2", "Out": "2"}


def test_pairs_far_apart_are_kept_apart_once_a_wait_brings_them_together():
    made = station(train("A", "08:00", "08:05", "1"), train("B", "08:40", "08:45", "1"), tracks=1)
    found = advice(situation(made, closures=(Closure("1", 0, at("08:35")),)), "published")
    # A enters at 08:35 and clears at 08:44; B has waited since 08:38.
    assert (found.status, found.evaluation.calls["B"].signal_wait) == ("optimal", 360)


def test_a_connection_that_cannot_be_kept_is_given_up():
    made = station(
        train("Out", "07:00", "07:20", "1"),
        train("Feeder", "07:22", None, "1"),
        tracks=1,
        connections=(Connection("Feeder", "Out"),),
    )
    assert published(situation(made, now="07:10")).calls["Out"].departure == at("07:20")


def test_it_says_that_it_has_no_throat_and_claims_no_optimum_for_a_mended_plan():
    made = station(
        train("A", "08:00", None, "1", from_line="North"),
        train("B", "08:01", None, "3", from_line="South"),
        routes=(Route("North", "1", ("x",)), Route("South", "3", ("x",))),
    )
    found = advice(situation(made), "published")
    assert (found.status, found.evaluation.rank) == ("feasible", (0, 0, 6000))
    assert "no throat" in found.notes[0]
    assert "cleared by waiting" in found.notes[1]


def test_a_whole_day_is_planned_window_by_window_and_not_called_optimal():
    hours = range(6, 14)
    made = station(*(train(f"{n}{h}", f"{h}:00", f"{h}:05", "1") for h in hours for n in "AB"))
    found = advice(situation(made), "published")
    assert (found.status, found.notes) == ("feasible", ())
    assert not any(call.signal_wait for call in found.evaluation.calls.values())


def test_an_unfinished_program_gives_nothing_worse_than_waiting(monkeypatch):
    def stop_early(rolling, _budget):
        rolling.unfinished = True

    monkeypatch.setattr(Rolling, "run", stop_early)
    monkeypatch.setattr(Rolling, "plan", lambda _: Plan({"B": Choice(entry=at("09:00"))}))
    made = station(train("A", "08:00", "08:05", "1"), train("B", "08:12", "08:15", "1"))
    found = advice(situation(made, {"A": 6}), "published")
    # A clears at 08:13, and B has stood at the signal since 08:10.
    assert (found.status, found.evaluation.calls["B"].signal_wait) == ("feasible", 180)
    assert "keeping every track" in found.notes[-1]
