from dataclasses import replace

from railway.yard.evaluate import evaluate
from railway.yard.rules import greedy
from tests.planning import yard


def test_a_train_leaves_when_its_norm_is_full_and_the_rest_with_the_last_wagon():
    night = evaluate(yard(a=(0, 10, 6, 0), b=(0, 10, 6, 0), c=(5, 10, 1, 0)), ("a", "b", "c"))
    assert [(train.time, train.wagons) for train in night.outbound] == [(1200, 10), (1800, 3)]
    # Ten wagons stay 20 min, two 30 min, and the one of c 25 min.
    assert night.wagon_minutes == 200 + 60 + 25


def test_outbound_trains_can_be_sized_evenly():
    made = yard(a=(0, 10, 23, 20))
    assert made.outbound_sizes == ((10, 10, 3), (10, 10))
    assert replace(made, even_trains=True).outbound_sizes == ((8, 8, 7), (10, 10))


def test_the_rule_prefers_completing_a_train_to_the_longest_train():
    made = yard(long=(0, 10, 9, 9), completes=(0, 10, 10, 0), late=(60, 10, 9, 9))
    assert greedy(made) == ("completes", "long", "late")
    assert greedy(replace(made, goal="farthest-first"))[0] == "long"


def test_the_rule_then_prefers_what_the_next_outbound_train_lacks():
    # After `first`, Near lacks 2 and Far 10: half of one gap beats four tenths of the other.
    made = yard(first=(0, 10, 8, 0), longer=(1, 10, 0, 4), fills=(1, 10, 1, 0), late=(60, 10, 9, 9))
    assert greedy(made)[:2] == ("first", "fills")
