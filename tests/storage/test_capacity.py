import pytest

from railway.errors import InputError
from solver.capacity.stem import share_out
from solver.search import Limits
from storage.capacity import read_bottleneck
from tests.planning import tables


def solved(made):
    return share_out(made, Limits(60))


def test_a_floor_out_of_reach_is_said_to_be():
    given = tables(
        capacity="line,minutes,a;x,1,1",
        criteria="criterion,at_least;a,2",
        settings="setting,value;budget_min,5",
    )
    assert solved(read_bottleneck(given)[0]).status == "infeasible"


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("line,minutes;x,1", "between 1 and 50 criteria"),
        ("line,minutes,a", "no rows"),
        ("line,minutes,a;x,-1,1", "row 2, column minutes"),
        ("line,minutes,a;x,1,1;x,1,lots", "row 3, column a: 'lots' is not a number"),
    ],
)
def test_a_faulty_table_is_explained(table, message):
    with pytest.raises(InputError, match=message):
        read_bottleneck(tables(capacity=table))


def test_a_blank_figure_counts_as_zero_with_a_warning():
    made, (warning,) = read_bottleneck(tables(capacity="line,minutes,a;x,1,;y,1,2"))
    assert made.values(["x"]) == {"a": 0}
    assert str(warning) == "capacity, row 2, column a: no figure, so it counts as 0"
