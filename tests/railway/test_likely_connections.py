from dataclasses import replace

import pytest

from railway.inference.likely_connections import likely_connections
from tests.miniature import connection_station, station, train

FEEDER = train("A", "07:00", None, "1", from_line="East")


def suggested(*trains):
    return [connection.pair for connection in likely_connections(station(*trains))]


@pytest.mark.parametrize(
    ("departure", "track", "expected"),
    [("07:04", "2", 1), ("07:04", "3", 0), ("07:08", "3", 1), ("07:23", "3", 1), ("07:24", "3", 0)],
)
def test_a_change_needs_its_transfer_time_and_at_most_15_min_more(departure, track, expected):
    assert len(suggested(FEEDER, train("B", None, departure, track, to_line="West"))) == expected


def test_nobody_changes_to_go_back_or_to_stay_on_the_same_stock():
    assert not suggested(FEEDER, train("B", None, "07:10", "3", to_line="East"))
    formed = train("B", None, "07:10", "1", to_line="West")
    assert not suggested(replace(FEEDER, continues_as=("B",)), formed)


def test_a_train_with_another_close_behind_is_not_worth_holding():
    first, second = (
        train(n, None, t, "3", to_line="West") for n, t in (("B", "07:10"), ("C", "07:20"))
    )
    assert suggested(FEEDER, first, second) == [("A", "C")]


def test_a_feeder_that_ends_here_comes_first():
    through = train("T", "07:02", "07:03", "2", from_line="East", to_line="North")
    assert suggested(FEEDER, through, train("B", None, "07:12", "3", to_line="West")) == [
        ("A", "B")
    ]


def test_what_is_listed_is_not_suggested_again():
    assert likely_connections(connection_station(connections=()))[0].pair == ("R424", "R852")
    assert likely_connections(connection_station()) == ()
