from contextlib import closing

from desk.day import days
from storage.database.store import Store
from tests.miniature import at, station, train


def test_a_new_day_starts_before_the_morning_and_not_before_a_stray_night_train():
    morning = [train(f"M{n}", f"05:{n}0", f"05:{n}2", "1") for n in range(6)]
    assert days.first_clock(station(train("Night", "00:20", "00:22", "1"), *morning)) == at("04:50")
    assert days.first_clock(station()) == 0


def test_the_examples_are_added_once_and_a_what_if_is_never_resumed():
    with closing(Store()) as store:
        morning = days.day_to_resume(store, None)
        branch = store.branch_day(morning, "If it snows")
        assert days.day_to_resume(store, branch) == morning
        assert len(store.days()) == 2
