import math
import random

import pytest

from desk.advice.learning import TrackChoice, agreement, learn, track_choices
from desk.advice.proposal import propose
from desk.advice.weights import apply_weights
from desk.day import decisions
from desk.day.desk import Desk
from desk.day.events import DelayReported
from desk.day.examples import example_station
from desk.fitting.sources import logged_days
from railway.judging.suitability import Criteria, weights_of
from railway.station.settings import Settings
from storage.database.store import Store
from tests.dispatcher import work_a_day
from tests.miniature import at, station, train

PUBLISHED = weights_of(Settings())
OWN = Criteria(0.3, 0.1, 0.2, 0.4)


@pytest.fixture
def desk():
    store = Store()
    made = station(train("A", "08:00", "08:05", "1"), train("B", "08:12", "08:15", "1"), tracks=2)
    return Desk.open(store, store.start_day(store.save_station(made), "Monday", at("07:00")))


def chosen(desk):
    return [choice.chosen for choice in track_choices(logged_days(desk))]


def test_learning_recovers_a_simulated_dispatcher_from_the_log():
    store = Store()
    station_id = store.save_station(example_station("teaching"))
    desks = [work_a_day(store, station_id, OWN, seed) for seed in range(24)]
    lesson = learn(list(track_choices(logged_days(desks[0]))), PUBLISHED)
    assert (lesson.fitted_on, lesson.held_out) == (180, 60)
    assert lesson.fitted_agreement >= 0.9
    assert lesson.fitted_agreement > lesson.current_agreement
    assert lesson.fitted == pytest.approx(OWN, abs=0.1)


def test_learning_recovers_the_weights_of_a_dispatcher_who_wavers():
    dice = random.Random(1)
    choices = []
    for _ in range(600):
        tracks = tuple(Criteria(*(dice.random() for _ in "ABCD")) for _ in range(5))
        chances = [math.exp(12 * track.weighed(OWN)) for track in tracks]
        choices.append(TrackChoice(tracks, dice.choices(range(5), chances)[0]))
    assert learn(choices, PUBLISHED).fitted == pytest.approx(OWN, abs=0.04)


def test_no_weight_turns_negative():
    shuns_b = TrackChoice((Criteria(1, 0, 0, 0), Criteria(0, 1, 0, 0), Criteria(1, 1, 0, 0)), 0)
    fitted = learn([shuns_b] * 12, PUBLISHED).fitted
    assert (fitted.b, sum(fitted)) == (0, pytest.approx(1))


def test_the_held_out_choices_take_no_part_in_the_fit():
    likes_a, likes_d = (
        TrackChoice((Criteria(1, 0, 0, 0), Criteria(0, 0, 0, 1)), n) for n in (0, 1)
    )
    lesson = learn([likes_d, likes_d, likes_d, likes_a] * 3, PUBLISHED)
    assert (lesson.current_agreement, lesson.fitted_agreement) == (1, 0)


def test_too_few_choices_teach_nothing():
    assert learn([TrackChoice((OWN, PUBLISHED), 0)] * 11, PUBLISHED) is None


def test_a_tie_counts_as_half_an_agreement():
    assert agreement([TrackChoice((OWN, OWN), 0)], PUBLISHED) == 0.5


def test_accepted_and_fixed_tracks_count_but_not_times_undone_choices_or_what_ifs(desk):
    desk.record(DelayReported("A", 360))
    desk.offer(propose(desk.situation, "rules"), desk.basis)
    desk.accept()
    desk.record(decisions.override(desk.judge, "B", track="1"))
    desk.record(decisions.override(desk.judge, "B", departure=at("08:20")))
    desk.record(decisions.override(desk.judge, "B", track="2"))
    desk.undo()
    desk.store.branch_day(desk.day_id, "What if")
    assert chosen(desk) == [1, 0]


def test_applied_weights_hold_for_today_and_for_days_to_come(desk):
    apply_weights(desk, OWN)
    store = desk.store
    assert weights_of(Desk.open(store, desk.day_id).station.settings) == OWN
    assert weights_of(store.station(store.stations()[0].id).settings) == OWN


def test_weights_tried_in_a_what_if_leave_the_station_alone(desk):
    store = desk.store
    apply_weights(Desk.open(store, store.branch_day(desk.day_id, "What if")), OWN)
    assert weights_of(store.station(store.stations()[0].id).settings) == PUBLISHED
