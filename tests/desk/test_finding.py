import pytest

from desk.day.finding import read_typed
from railway.errors import InputError
from railway.judging.judge import Judge
from tests.miniature import situation, station, train

JUDGE = Judge(
    situation(
        station(
            train("S 12", "06:00", "06:02", "1"),
            train("IC 12", "08:00", "08:02", "1", destination="Brno"),
            train("R 5", "08:10", "08:12", "1"),
            train("833", "09:00", "09:02", "1", category="ICE"),
            train("Os 5", "08:20", "08:22", "1"),
            train("S8 3967", "08:30", None, "2", continues_as=("S8 3967 (2)",)),
            train("S8 3967 (2)", None, "08:40", "2"),
        ),
        now="07:00",
    )
)


@pytest.mark.parametrize(
    ("text", "train", "delay"),
    [
        ("IC 12", "IC 12", None),
        ("ic12 4", "IC 12", 240),
        ("R 5 2,5", "R 5", 150),
        ("r5+3", "R 5", 180),
        ("r5 -2", "R 5", -120),
        ("ICE 833 35", "833", 2100),
        ("brn", "IC 12", None),
        ("12 4", "IC 12", 240),  # S 12 has left
        ("3967 4", "S8 3967", 240),  # the arriving half of one stock
    ],
)
def test_what_is_typed(text, train, delay):
    assert read_typed(JUDGE, text) == (train, delay)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("5 10", "any of R 5, Os 5"), ("396 10", "no train 396"), ("Wien", "no train Wien")],
)
def test_a_delay_never_goes_to_a_guess(text, cause):
    with pytest.raises(InputError, match=cause):
        read_typed(JUDGE, text)
