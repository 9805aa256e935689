from dataclasses import replace

import pytest

from desk.advice.proposal import propose
from desk.day import decisions
from desk.day.desk import Desk
from desk.day.events import DelayReported, Reopened, TrainCancelled
from desk.day.to_do import open_orders
from desk.records.shift import Period
from desk.simulation.delays import Lateness
from desk.studies.comparing import compared
from desk.studies.days import Days
from desk.studies.snapshot import Snapshot
from desk.works.changes import WorksPlan
from desk.works.handover import handover
from desk.works.planning import as_published, clear_plan, normal_day, start_works
from railway.errors import InputError
from solver.search import Limits
from storage.database.store import Store
from tests.miniature import at, station, train

MADE = station(
    train("Early", "05:00", "05:02", "1", from_line="W", to_line="E"),
    train("In", "12:00", None, "1", from_line="W", continues_as=("Out",)),
    train("Out", None, "12:20", "1", to_line="W"),
    train("Late", "21:00", "21:02", "1", from_line="W", to_line="E"),
)


@pytest.fixture
def store():
    opened = Store()
    yield opened
    opened.close()


def plan(desk):
    clear_plan(desk)
    desk.offer(propose(desk.situation), desk.basis)
    if desk.pending:
        desk.accept()
    return desk


@pytest.fixture
def works(store):
    def planned(place=("track", "1"), start="08:00", end="22:00"):
        period = Period(at(start), at(end))
        return plan(Desk.open(store, start_works(store, store.save_station(MADE), [place], period)))

    return planned


@pytest.fixture
def live(store):
    return lambda clock, made=MADE: Desk.open(
        store, store.start_day(store.save_station(made), "Monday", at(clock))
    )


def shown(desk):
    return WorksPlan.of(
        "Works", desk.situation, desk.proposal, compared(normal_day(desk), None, Limits())
    )


def tracks(desk):
    return {name: call.track for name, call in desk.evaluation.calls.items()}


def test_works_get_a_plan_for_the_whole_day_and_a_list_of_its_changes(works):
    made = shown(works())
    rows = [(r["time"], r["train"], r["planned_track"], r["track"]) for r in made.changes.records()]
    assert rows == [
        ("12:00", "In", "1", "2"),
        ("12:20", "Out", "1", "2"),
        ("21:00", "Late", "1", "2"),
    ]
    assert [(r["cost"], r["status"]) for r in made.figures().records()] == [
        (0, "optimal"),
        (3, "optimal"),
    ]
    assert list(made.warnings()) == []
    assert made.subtitle == "Whole day, 05:00–22:00. Track 1 is closed from 08:00 to 22:00."


def test_a_plan_proved_for_two_hours_is_not_called_optimal_for_the_day(works):
    desk = works()
    clear_plan(desk)
    desk.set_clock(at("04:56"))
    desk.offer(propose(desk.situation), desk.basis)
    assert (desk.proposal.status, shown(desk).works.status) == ("optimal", None)
    assert next(shown(desk).warnings()).startswith("Not yet workable. Conflicts left: 2.")


def test_planning_again_drops_the_changes_that_are_no_longer_needed(works):
    desk = works()
    desk.record(Reopened(desk.situation.closures[0], at("15:00")))
    assert tracks(plan(desk)) == {"Early": "1", "In": "2", "Out": "2", "Late": "1"}


def test_trains_that_can_only_wait_for_a_closed_line_are_named(works):
    desk = works(("line", "E"), "20:00", "23:00")
    assert shown(desk).shut_out == ["Late"]
    desk.record(TrainCancelled("Late"))
    made = shown(plan(desk))
    assert [(r["train"], r["remarks"]) for r in made.changes.records()] == [("Late", "Cancelled")]


def test_night_works_warn_of_the_next_mornings_trains(works):
    (warning,) = shown(works(start="22:00", end="30:00")).warnings()
    assert "another day's timetable" in warning


def test_the_plan_is_simulated_as_published_with_the_normal_days_delays(works):
    desk = works()
    days = Snapshot.of(as_published(desk.situation)), Snapshot.of(normal_day(desk))
    assert [[t.track for t in day.situation().station.trains] for day in days] == [
        ["1", "2", "2", "2"],
        ["1", "1", "1", "1"],
    ]
    assert [len(day.closures) for day in days] == [1, 0]
    day = Days(days[0], {"": Lateness(1, 300)}, 1, normal=days[1]).run(0)
    assert day.outcome.primary_delay_min == day.baseline.primary_delay_min > 0
    assert day.outcome.track_changes == 0


def test_the_desk_gets_the_closure_the_plan_and_its_orders_but_no_delay(works, live, store):
    branch, desk = works(), live("04:00")
    branch.record(DelayReported("Early", 600))
    branch.record(TrainCancelled("Late"))
    handover(branch.situation, desk.situation).record_on(desk)
    desk = Desk.open(store, desk.day_id)
    assert desk.situation.closures == branch.situation.closures
    assert tracks(desk) == {"Early": "1", "In": "2", "Out": "2"}
    assert desk.evaluation.calls["Early"].delay == 0
    assert "In: track 1 → 2" in map(str, open_orders(desk))
    with pytest.raises(InputError, match="already has"):
        handover(branch.situation, desk.situation)


def test_stock_that_is_in_and_trains_that_are_fixed_stay_as_they_are(works, live):
    desk = live("12:10")
    desk.record(decisions.override(desk.judge, "Late", track="4"))
    taken = handover(works(start="12:15").situation, desk.situation)
    assert (taken.changed, taken.left) == ((), ("In", "Out", "Late"))
    taken.record_on(desk)
    assert tracks(desk) == {"Early": "1", "In": "1", "Out": "1", "Late": "4"}


def test_a_train_that_runs_otherwise_on_the_day_is_left_and_its_conflict_told(works, live):
    retimed = replace(MADE, trains=(*MADE.trains[:3], train("Late", "20:00", "20:02", "1")))
    taken = handover(works().situation, live("04:00", retimed).situation)
    assert (taken.changed, taken.left, taken.conflicts) == (("In", "Out"), ("Late",), 1)


def test_works_go_to_no_other_station(works, live):
    other = replace(MADE, settings=replace(MADE.settings, name="Elsewhere"))
    with pytest.raises(InputError, match="the desk has Elsewhere"):
        handover(works().situation, live("04:00", other).situation)


UNPLACED = station(
    train("A", "12:00", "12:10", None), train("B", "14:00", "14:10", None),
    train("C", "14:05", "14:20", None),
)  # fmt: skip


@pytest.fixture
def one_track_left(store):
    places = [("track", track.name) for track in UNPLACED.tracks[:-1]]
    day = start_works(store, store.save_station(UNPLACED), places, Period(at("08:00"), at("22:00")))
    return plan(Desk.open(store, day))


def test_works_price_no_track_change_that_the_normal_day_has_free(one_track_left):
    published = as_published(one_track_left.situation)
    assert [each.track for each in published.station.trains] == [None] * 3


def test_the_list_and_the_desk_count_alike_where_the_timetable_has_no_tracks(one_track_left, live):
    made = shown(one_track_left)
    listed = {row["train"]: row["track"] for row in made.changes.records()}
    assert listed == {"C": UNPLACED.tracks[-1].name}
    assert "no track in the timetable: 3" in made.report().sections[0].paragraphs[0]
    taken = handover(one_track_left.situation, live("04:00", UNPLACED).situation)
    assert taken.changed == ("C",)
