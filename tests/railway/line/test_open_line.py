import random
from dataclasses import replace
from itertools import combinations, product

import pytest

from railway.errors import InputError
from railway.line import alter
from railway.line.check import judge
from railway.line.works import works
from tests.planning import NOON, line, line_train

HOUR_FROM_NOON = NOON, NOON + 3600
UP, DOWN = line_train("up", 0, 1, 0, 0, 10, 10), line_train("down", 1, -1, 5, 5, 15, 15)


def kinds(made):
    return [conflict.kind for conflict in judge(made, made.wanted).conflicts]


def abreast(up, down=0, **shape):
    trains = [replace(UP, name=f"up {i}") for i in range(up)]
    return line(*trains, *(replace(DOWN, name=f"down {i}") for i in range(down)), tracks=9, **shape)


@pytest.mark.parametrize(
    ("line_tracks", "working", "up", "down", "fits"),
    [
        (6, None, 3, 3, True),
        (6, None, 4, 0, False),
        (3, None, 2, 1, True),
        (3, None, 2, 2, False),
        (4, None, 2, 0, False),
        (4, "by direction", 2, 2, True),
        (4, "by direction", 3, 1, False),
        (4, "both ways", 3, 1, True),
    ],
)
def test_a_section_carries_as_many_trains_abreast_as_it_has_tracks(
    line_tracks, working, up, down, fits
):
    assert (not kinds(abreast(up, down, line_tracks=line_tracks, working=working))) == fits


def test_a_crowded_section_names_all_the_trains():
    made = abreast(4, line_tracks=6)
    assert [each.describe(made) for each in judge(made, made.wanted).conflicts] == [
        "12:05  the line A – B has too few tracks for up 0, up 1, up 2, up 3"
    ]


@pytest.mark.parametrize(
    ("ends", "start", "end", "expected"),
    [
        ("AB", 0, 60, ["opposing"]),
        # The up train is off its track at 12:10, and the down train takes its own at 12:05.
        ("AB", 10, 60, []),
        ("BA", 10, 60, ["opposing"]),
        ("BA", -60, 5, []),
        ("AB", -60, 5, ["opposing"]),
        ("BC", 0, 60, []),
    ],
)
def test_a_train_that_meets_the_closure_takes_the_wrong_line(ends, start, end, expected):
    period = NOON + 60 * start, NOON + 60 * end
    assert kinds(alter.close_line_track(line(UP, DOWN), tuple(ends), period)) == expected


def test_no_train_runs_where_every_track_is_closed():
    single = alter.close_line_track(line(UP, line_tracks=1), ("B", "A"))
    double = alter.close_line_track(alter.close_line_track(line(UP), ("A", "B")), ("B", "A"))
    assert kinds(single) == kinds(double) == ["closed"]
    assert not any("single-line" in each.what for each in (*works(single), *works(double)))


def test_one_of_several_tracks_leaves_the_others_of_its_direction():
    def closed(made):
        return kinds(alter.close_line_track(made, ("A", "B"), HOUR_FROM_NOON))

    assert closed(abreast(2, 3, line_tracks=6)) == []
    assert closed(abreast(3, line_tracks=6)) == ["crowded"]


def test_with_the_fast_line_closed_its_trains_take_the_slow_one():
    made = alter.take_fast_line(abreast(2, 1, line_tracks=4), "up 0")
    assert kinds(made) == []
    assert set(kinds(alter.close_line_track(made, ("A", "B"), fast=True))) == {"headway"}
    with pytest.raises(InputError, match="no fast line between A and B"):
        alter.close_line_track(line(UP), ("A", "B"), fast=True)


@pytest.mark.parametrize(("tracks", "expected"), [(2, ["capacity"]), (3, [])])
def test_trains_cannot_cross_at_a_halt_that_the_closed_track_runs_through(tracks, expected):
    trains = (
        line_train("up", 0, 1, 0, 0, 10, 12, 20, 20),
        line_train("dn", 2, -1, 0, 0, 10, 12, 20, 20),
    )
    assert kinds(alter.close_line_track(line(*trains, tracks=tracks), ("A", "C"))) == expected


def share_a_track(one, other, headway):
    """Each is a direction, a departure and an arrival. A closure has no direction."""

    def follows(a, b):
        if not a[0] or not b[0]:
            return b[1] >= a[2]
        if a[0] != b[0]:
            return b[1] >= a[2] + headway
        return b[1] >= a[1] + headway and b[2] >= a[2] + headway

    return follows(one, other) or follows(other, one)


def test_the_judge_agrees_with_trying_every_choice_of_tracks():
    chance, verdicts = random.Random(0), []
    for _ in range(300):
        tracks, headway = chance.randint(2, 3), chance.randint(0, 2)
        starts = (chance.randint(0, 10) for _ in range(6))
        uses = [(chance.choice((1, -1)), t, t + chance.randint(1, 5)) for t in starts]
        trains = [
            line_train(str(i), int(way < 0), way, left, left, arrival, arrival)
            for i, (way, left, arrival) in enumerate(uses)
        ]
        made = line(
            *trains, tracks=9, line_tracks=tracks, working="both ways", headway=60 * headway
        )
        if chance.random() < 0.5:
            uses.append((0, start := chance.randint(0, 10), start + 3))
            made = alter.close_line_track(made, ("A", "B"), (t := NOON + 60 * start, t + 180))
        pairs = combinations(range(len(uses)), 2)
        clashes = [(i, j) for i, j in pairs if not share_a_track(uses[i], uses[j], headway)]
        choices = product(range(tracks), repeat=len(uses))
        verdicts.append(any(all(on[i] != on[j] for i, j in clashes) for on in choices))
        assert (not kinds(made)) == verdicts[-1]
    assert 75 < sum(verdicts) < 225
