from railway.station.infrastructure import Line, Route
from railway.station.sides import line_sides
from tests.miniature import station, train


def running(*pairs):
    return [
        train(f"T{n}", "08:00", "08:05", "1", from_line=a, to_line=b)
        for n, (a, b) in enumerate(pairs)
    ]


def test_most_through_trains_outvote_one_that_reverses():
    sides = line_sides(station(*running("AB", "BA", "AC", "CA", "BC")))
    assert sides["B"] == sides["C"] != sides["A"]


def test_the_lines_table_is_obeyed_and_built_on():
    assert line_sides(station(*running("AB"), line_tracks=(Line("A", "right"),))) == {
        "A": "right",
        "B": "left",
    }


def test_lines_that_share_a_section_are_at_one_end():
    routes = Route("A", "1", ("S",)), Route("B", "1", ("S",))
    assert set(line_sides(station(*running("AB"), routes=routes)).values()) == {"left"}


def test_a_terminus_has_all_its_lines_at_one_end():
    ending = [train(line, "08:00", None, "1", from_line=line) for line in "ABC"]
    assert set(line_sides(station(*ending)).values()) == {"left"}
