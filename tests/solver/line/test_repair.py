import random
import threading
from dataclasses import replace
from itertools import combinations_with_replacement

import pytest

from railway.line import alter
from railway.line.check import conflicts, judge, penalty
from railway.line.model import FixedTime, TrackClosure
from resources import FOLDER
from solver.line import repair as repairing
from solver.line.repair import repair
from solver.search import Limits
from storage.line.read import read_line
from storage.line.specs import LINE_TABLES
from storage.tables.files import read_tables
from tests.planning import EXAMPLES, NOON, line, line_train

PATIENT = Limits(120)
TWINS = line_train("one", 0, 1, 0, 0, 10, 10), line_train("two", 0, 1, 0, 0, 10, 10)


def budapest(scenario):
    return read_line(read_tables(FOLDER / "lines" / "budapest-szob", LINE_TABLES), scenario)[0]


def start_shifts(made):
    plan = repair(made, PATIENT).plan
    return {name: made.train_by_name[name].shifts(times)[1] / 60 for name, times in plan.items()}


@pytest.mark.parametrize(
    ("example", "headway", "optimum"),
    [
        ("northbound", 1, 17.0),
        ("northbound", 2, 25.5),
        ("southbound", 1, 15.5),
        ("southbound", 2, 37.0),
    ],
)
def test_the_thesis_examples_reach_their_optimal_deviation(perron, example, headway, optimum):
    folder = EXAMPLES / f"line-{example}"
    result = perron("line", folder, "--flexibility", 5, "--headway", headway, "--json").json
    assert (result["status"], result["deviation_min"], result["cancelled"]) == (
        "optimal",
        optimum,
        [],
    )


def random_line(seed):
    """Three trains that use every rule and extension, by chance."""
    chance = random.Random(seed)
    trains = []
    for name in "xyz":
        way, calls = chance.choice((1, 1, -1)), chance.choice((2, 2, 3))
        times = [chance.randint(0, 4)]
        for event in range(2 * calls - 1):
            times.append(times[-1] + (chance.randint(1, 4) if event % 2 else chance.randint(0, 1)))
        first = chance.randint(0, 3 - calls)
        train = line_train(name, first if way > 0 else 2 - first, way, *times)
        deadline = FixedTime(2, latest=train.times[2] + 60 * chance.randint(-2, 0))
        trains.append(
            replace(
                train,
                weight=chance.choice((1, 1, 0.2, 3)),
                starts=times[0] == times[1] and chance.random() < 0.5,
                fast=chance.random() < 0.4,
                service="S" * (chance.random() < 0.4),
                fixed=chance.choice((0, 60)) if chance.random() < 0.1 else None,
                fixed_times=(deadline,) * (chance.random() < 0.1),
                flexibility=120 if calls == 2 and chance.random() < 0.3 else None,
            )
        )
    made = line(
        *trains, tracks=chance.randint(1, 2), line_tracks=chance.choice((1, 1, 2, 2, 4)),
        flexibility=60, headway=chance.choice((0, 60, 120)), reuse_gap=chance.choice((0, 0, 60)),
        quadratic=chance.random() < 0.3,
    )  # fmt: skip
    start = NOON + 60 * chance.randint(0, 8)
    return replace(made, closures=(TrackClosure(1, 1, start, start + 120),) * (seed % 4 == 0))


def line_under_works(seed):
    """Trains close together on any number of tracks, some of them closed for a time."""
    chance = random.Random(seed)
    trains = []
    for name in "wxyz"[: chance.randint(3, 4)]:
        way, left, takes = chance.choice((1, 1, -1)), chance.randint(0, 3), chance.randint(1, 3)
        times = left, left, left + takes, left + takes
        trains.append(
            line_train(name, int(way < 0), way, *times, starts=True, fast=chance.random() < 0.4,
                       weight=chance.choice((1, 1, 3)), fixed=0 if chance.random() < 0.1 else None)
        )  # fmt: skip
    tracks, working = chance.choice(
        ((1, None), (2, None), (2, None), (2, "both ways"), (3, None), (4, None),
         (4, "by direction"), (6, None))
    )  # fmt: skip
    made = line(
        *trains, tracks=chance.choice((2, 4)), line_tracks=tracks, working=working, flexibility=60,
        headway=chance.choice((60, 120)), never_early=chance.random() < 0.5,
    )  # fmt: skip
    for _ in range(chance.randint(0, 3)):
        start, ends = NOON + 60 * chance.randint(-2, 5), chance.choice(("AB", "BA", "AC"))
        period, fast = (start, start + 60 * chance.randint(1, 6)), chance.random() < 0.5
        made = alter.close_line_track(
            made, tuple(ends), period, fast=fast and made.stations[0].worked == "fast and slow"
        )
    return alter.shift(made, "x", 60 * chance.randint(-1, 1))


def exhaustive(made, placed=None, count=0, best=None):
    """The least cancelled weight and then penalty, of all the timetables that pass the checker."""
    placed, so_far = placed or {}, replace(made, trains=made.trains[:count])
    if (best and cost(so_far, placed) >= best) or any(conflicts(so_far, placed)):
        return best
    if count == len(made.trains):
        return cost(made, placed)
    train = made.trains[count]
    reach = made.flexibility(train)
    shifts = combinations_with_replacement(range(-reach, reach + 1, 60), len(train.times))
    ways = [{train.name: train.shifted(s)} for s in shifts if not train.starts or s[0] == s[1]]
    for way in (*ways, {}):
        best = exhaustive(made, placed | way, count + 1, best)
    return best


def cost(made, timetable):
    lost = sum(train.weight for train in made.trains if train.name not in timetable)
    moved = sum(penalty(made, made.train_by_name[name], times) for name, times in timetable.items())
    return round(lost, 6), round(moved, 6)


@pytest.mark.parametrize("kind", [random_line, line_under_works])
@pytest.mark.parametrize("seed", range(30))
def test_small_random_lines_equal_exhaustive_search(kind, seed):
    made = kind(seed)
    answer, best = repair(made, PATIENT), exhaustive(made)
    if best is None:
        assert answer.status == "infeasible"
    else:
        assert (answer.status, cost(made, answer.plan)) == ("optimal", best)


def test_with_no_time_at_all_the_plan_is_still_free_of_conflicts():
    for made in (*map(random_line, range(300)), *map(line_under_works, range(300))):
        answer = repair(made, Limits(0))
        assert answer.status == "infeasible" or not judge(made, answer.plan).conflicts


@pytest.mark.parametrize("kind", [random_line, line_under_works])
@pytest.mark.parametrize("seed", range(8))
def test_the_neighbourhood_search_alone_reaches_the_same_optimum(kind, seed, monkeypatch):
    made = kind(seed)
    proved = repair(made, PATIENT)
    monkeypatch.setattr(repairing, "_LARGEST_CLUSTER", 0)
    searched = repair(made, PATIENT)
    assert (searched.status, cost(made, searched.plan)) == (proved.status, cost(made, proved.plan))


def test_the_train_with_the_lower_priority_gives_way():
    shifts = start_shifts(alter.prioritise(line(*TWINS), "two", 5))
    assert (abs(shifts["one"]), shifts["two"]) == (1, 0)


def test_a_quadratic_penalty_shares_the_shift():
    assert sorted(start_shifts(line(*TWINS, headway=240, quadratic=True)).values()) == [-2, 2]


def test_where_no_train_may_leave_early_the_whole_shift_falls_on_one():
    made = line(*TWINS, headway=240, quadratic=True, never_early=True)
    assert sorted(start_shifts(made).values()) == [0, 4]


def test_under_single_line_working_a_train_waits_for_the_opposing_one():
    # The first is off the single line at 12:10, and the headway is a minute.
    made = line(TWINS[0], line_train("back", 1, -1, 8, 8, 18, 18), never_early=True)
    closed = alter.close_line_track(made, ("A", "B"), (NOON, NOON + 3600))
    assert start_shifts(closed) == {"one": 0, "back": 3}


def test_a_fixed_time_decides_who_goes_first():
    made = alter.keep_connection(line(*TWINS), "one", "A", None, NOON + 120)
    assert start_shifts(made) == {"one": 2, "two": 0}


def test_a_clock_face_service_moves_as_one():
    later = line_train("later", 0, 1, 60, 60, 70, 70)
    made = alter.fix(line(TWINS[0], later, replace(TWINS[1], category="IC")), "IC")
    assert start_shifts(made)["later"] == 0
    shifts = start_shifts(alter.keep_clock_face(made, "Os"))
    assert shifts["later"] == shifts["one"] != 0


def test_freight_is_moved_first_and_cancelled_only_as_the_last_resort():
    made = alter.add_freight(line(TWINS[0], headway=300), "Pn", ("A", "B"), NOON, 60)
    assert {name: abs(shift) for name, shift in start_shifts(made).items()} == {"one": 0, "Pn": 5}
    tight = replace(made, settings=replace(made.settings, flexibility=120))
    assert start_shifts(tight) == {"one": 0}


def test_times_in_half_minutes_move_by_half_minutes():
    assert sorted(map(abs, start_shifts(line(*TWINS, headway=90)).values())) in ([0, 1.5], [0.5, 1])


def test_fixed_trains_that_clash_are_named():
    answer = repair(alter.fix(line(*TWINS), "Os"), PATIENT)
    assert answer.status == "infeasible"
    assert "one, two follow too closely at A" in answer.notes[1]


def test_the_reconstructed_day_has_132_trains_of_five_kinds_and_no_conflict():
    day = budapest("")
    assert (len(day.trains), len(day.categories)) == (132, 5)
    assert not judge(day, day.wanted).conflicts
    assert "reconstructed" in day.settings.name


@pytest.mark.parametrize("scenario", ["International trains 5 min later", "Works at Vác"])
def test_both_full_day_scenarios_are_proved_optimal(scenario):
    day = budapest(scenario)
    answer = repair(day, PATIENT)
    verdict = judge(day, answer.plan)
    assert judge(day, day.wanted).conflicts
    assert (answer.status, verdict.conflicts, verdict.cancelled) == ("optimal", (), ())


def test_a_cancelled_search_gives_a_sound_plan_that_it_does_not_call_optimal():
    day, stop = budapest("Works at Vác"), threading.Event()
    stop.set()
    answer = repair(day, Limits(120, stop))
    assert (answer.status, judge(day, answer.plan).conflicts) == ("feasible", ())
