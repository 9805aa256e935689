from dataclasses import replace

import pytest

from desk.training.checking import warnings
from desk.training.drawn import drawn_delays
from desk.training.exercise import Exercise, read_exercise
from railway.station.model import Category
from tests.desk.training.playing import taken_track
from tests.miniature import at, station, train


@pytest.mark.parametrize("seed", range(8))
def test_drawn_news_comes_within_the_exercise_and_finds_its_train(seed):
    made = station(
        train("Standing", "07:55", "08:05", "1"),
        train("Soon", "08:06", "08:08", "2"),
        train("Later", "08:25", "08:27", "3"),
    )
    trains = tuple(replace(each, category="Os") for each in made.trains)
    made = replace(made, trains=trains, categories=(Category("Os", late_share=1, mean_delay=900),))
    quiet = Exercise("Drawn", "", 1, at("08:00"), at("08:30"), made)
    drawn = drawn_delays(quiet, seed)
    assert {incident.news.train for incident in drawn} == {"Soon", "Later"}
    assert all(each.time >= quiet.start and each.time % 60 == 0 for each in drawn)
    written = read_exercise(replace(quiet, incidents=tuple(drawn)).tables())
    assert [str(fault) for fault in warnings(written) if fault.row] == []


def test_a_draw_for_a_few_trains_makes_one_of_them_late():
    assert all(drawn_delays(taken_track(), seed) for seed in range(8))
