import random
import re
from contextlib import suppress
from dataclasses import replace
from functools import cache

import pytest

from desk.day import decisions
from desk.day.events import DelayReported
from desk.simulation.incidents import Incident
from desk.training import telling
from desk.training.attempt import Attempt
from desk.training.course import COURSE
from railway.clock import hm
from railway.errors import InputError
from tests.desk.training.playing import finish, run_to, taken_track
from tests.miniature import at, station, train

BY_NAME = {assignment.name: assignment for assignment in COURSE}


@cache
def doing_nothing(name):
    return finish(Attempt(BY_NAME[name].exercise(), "Ann", "hidden"))


def assert_is_so(words, run):
    """Every track and time that a lesson gives is that of the run."""
    for part in words.split("; "):
        name, told = part.split(": ", 1)
        call = run.judge.in_force.calls[name]
        for track in re.findall(r"track (\w+)", told):
            assert call.track == track
        for time in re.findall(r"passes the signal at ([\d:]+)", told):
            assert hm(call.entering.time) == time
        for time in re.findall(r"leaves at ([\d:]+)", told):
            assert hm(call.departure) == time
        for source in re.findall(r"formed from (\w+)", told):
            assert source in call.stock.formed_from[name]


def assert_sound(found):
    assert found.untold >= 0
    told = sum(lesson.loss for lesson in found.lessons)
    assert told + found.untold == pytest.approx(max(0, found.trainee.loss - found.optimiser.loss))
    for lesson in found.lessons:
        assert lesson.done != lesson.better
        assert lesson.why
        assert_is_so(lesson.done, found.trainee)
        assert_is_so(lesson.better, lesson.replay)
        assert lesson.replay.loss <= found.trainee.loss - lesson.loss + 1e-9


@pytest.mark.parametrize("assignment", COURSE[:-1], ids=lambda assignment: assignment.name)
def test_doing_nothing_scores_nothing_and_its_lessons_add_up(assignment):
    found = doing_nothing(assignment.name)
    assert found.points == 0
    assert found.hindsight.loss <= found.optimiser.loss < found.trainee.loss / 2
    assert found.untold < 1
    assert_sound(found)


@pytest.mark.parametrize("seed", range(5))
def test_lessons_of_a_trainee_who_gives_orders_at_random(seed):
    chance = random.Random(seed)
    exercise = COURSE[seed % 5].exercise()
    run = Attempt(exercise, "Ann", "hidden")
    while not run.finished:
        call = chance.choice(list(run.desk.evaluation.calls.values()))
        orders = {"track": chance.choice(exercise.station.tracks).name}
        if call.departure and chance.random() < 0.3:
            orders = {"departure": call.departure + 180}
        with suppress(InputError):
            run.desk.record(decisions.override(run.desk.judge, call.train.name, **orders))
        run.advance(420)
    found = finish(run)
    assert_sound(found)
    assert found.idle.loss == doing_nothing(COURSE[seed % 5].name).trainee.loss


def test_lesson_names_the_decision_the_better_one_and_why():
    (lesson,) = finish(Attempt(taken_track(), "Ann", "hidden")).lessons
    assert (lesson.time, lesson.loss) == (at("08:08"), 7)
    assert lesson.done == "B: track 1, passes the signal at 08:12"
    assert lesson.better == "B: track 2, passes the signal at 08:08"
    assert lesson.why == (
        "At 08:08, A and B both need track 1. B: 4 min more at the signal, left 4 min later."
    )


def test_two_chances_to_clear_one_conflict_are_one_lesson():
    found = doing_nothing("taken-track")
    (lesson,) = found.lessons
    assert (lesson.better, lesson.loss) == ("Os3002: track 4", 14)
    assert_is_so("Os3002: track 4; IC502: track 3", found.optimiser)


def test_second_best_answer_loses_only_the_difference():
    run = run_to(Attempt(BY_NAME["taken-track"].exercise(), "Ann", "hidden"), "07:46")
    run.desk.record(decisions.override(run.desk.judge, "IC502", track="1"))
    found = finish(run)
    (lesson,) = found.lessons
    assert (lesson.better, lesson.loss) == ("Os3002: track 4", 0.8)
    assert lesson.why.endswith("IC502: moved to track 1 at another platform.")
    assert found.points == round(100 * (15 - 1.8) / (15 - 1))


def test_order_of_the_trainees_is_a_lesson_of_its_own():
    run = run_to(Attempt(BY_NAME["taken-track"].exercise(), "Ann", "hidden"), "07:46")
    run.desk.record(decisions.override(run.desk.judge, "IC502", track="3"))
    found = finish(run)
    assert [(lesson.better, lesson.loss) for lesson in found.lessons] == [
        ("IC502: track 1, passes the signal at 07:47", 13.2),
        ("Os3002: track 4", 0.8),
    ]
    # Os3002 had taken track 3 by then, which in the optimiser's own run it never does.
    assert_is_so("Os3002: track 3; IC502: track 1", found.lessons[0].replay)


def test_swap_is_lost_when_the_spare_set_goes():
    (lesson,) = doing_nothing("swap").lessons
    assert "its stock is taken away" in lesson.done
    assert "Os9405: formed from Os9402" in lesson.done
    assert "Os9405: formed from" in lesson.better
    assert "waited for the stock of Os9402" in lesson.why


def test_needless_hold_is_one_lesson_however_many_trains_move_meanwhile():
    made = station(
        train("A", "08:00", "08:05", "1"),
        train("C", "08:08", "08:09", "3"),
        train("D", "08:12", "08:13", "4"),
    )
    late = Incident(at("07:51"), DelayReported("C", 60))
    run = Attempt(replace(taken_track(late), station=made), "Ann", "hidden")
    run.desk.record(decisions.override(run.desk.judge, "A", departure=at("08:17")))
    (lesson,) = finish(run).lessons
    assert (lesson.done, lesson.better) == ("A: leaves at 08:17", "A: leaves at 08:05")
    assert (lesson.loss, lesson.why) == (12, "A: left 12 min later.")


def test_printed_debrief_has_the_mark_the_lessons_and_the_orders():
    run = run_to(Attempt(taken_track(), "Ann", "hidden"), "08:10")
    run.desk.record(decisions.override(run.desk.judge, "B", track="2"))
    report = telling.debrief_report(run, finish(run))
    mark, lesson, figures, log = report.sections
    assert report.title == "Debrief of Ann: Taken"
    # B waits for 2 minutes, leaves 2 late and crosses the platform: 3 of the 7 are saved.
    assert mark.heading == "Points: 43 of 100, not passed"
    assert mark.paragraphs[1] == "1.0 (the optimiser) + 4.0 = your 5.0 min."
    assert lesson.heading == "Lesson 1, at 08:08: 4.0 min lost"
    assert figures.rows[0][1:3] == ("5.0", "8.0")
    assert [row[:2] for row in log.rows] == [("07:51", "News"), ("08:10", "Your order")]
