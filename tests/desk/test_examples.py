import pytest

from desk.advice.proposal import propose
from desk.day.desk import Desk
from desk.day.examples import (
    EXAMPLES,
    example_path,
    example_station,
    fill_with_examples,
    provenance,
)
from railway.judging.judge import Judge, evaluate
from railway.running.situation import Situation
from railway.station.stock import group_stock
from solver.station.methods.by_name import advise
from storage.database.store import Store
from storage.station.read import load_station
from tests.miniature import at


@pytest.fixture(scope="module")
def praha():
    return example_station("praha")


@pytest.mark.parametrize("example", EXAMPLES)
def test_a_punctual_day_needs_no_advice(example):
    station, warnings = load_station(example_path(example))
    assert not warnings
    assert "nvented" in station.settings.note
    assert evaluate(Situation(station)).rank == (0, 0, 0)
    advice = advise(Judge(Situation(station, at("07:00"), horizon=1800)))
    assert (advice.status, advice.evaluation.plan.choices) == ("optimal", {})


def test_praha_has_the_size_given_in_the_paper(praha):
    assert len({track.platform for track in praha.tracks}) == 7
    assert (len(praha.tracks), len(praha.lines), len(praha.trains)) == (17, 4, 376)
    arrivals = [train.arrival for train in praha.trains if train.arrival is not None]
    windows = [range(start, start + 7200) for start in range(at("05:00"), at("08:01"), 1800)]
    assert [sum(time in window for time in arrivals) for window in windows] == [
        35, 37, 38, 39, 42, 40, 35,
    ]  # fmt: skip


def test_praha_has_the_trains_of_table_3(praha):
    ending = {
        "R422": "05:24", "Sp1651": "05:22", "R374": "05:37", "Os9903": "05:40", "R252": "06:33",
        "Os9907": "06:40", "R424": "06:57", "R200": "07:25", "Os9971": "07:25", "Os19905": "07:33",
    }  # fmt: skip
    through = {"R631": "06:57", "R610": "07:33", "R752": "08:57", "R876": "08:59"}
    for name, arrival in (ending | through).items():
        assert praha.train(name).arrival == at(arrival)
        assert (praha.train(name).departure is None) == (name in ending)


def test_praha_has_a_split_a_join_and_alternative_routes(praha):
    portions = [stock for stock in group_stock(praha, praha.trains) if len(stock.trains) == 3]
    assert [[train.name for train in stock.trains] for stock in portions] == [
        ["Sp1740", "Sp1940", "Sp1840"],
        ["Sp1941", "Sp1841", "Sp1741"],
    ]
    assert len(praha.routes_to("Libeň", "8")) == 2


def test_the_first_morning_has_conflicts_that_a_proposal_clears():
    store = Store()
    desk = Desk.open(store, fill_with_examples(store))
    assert len(store.stations()) == 2
    assert {conflict.kind for conflict in desk.evaluation.conflicts} == {"track", "route"}
    proposal = propose(desk.situation)
    assert proposal.proposed.conflicts == 0
    assert proposal.proposed.cost < proposal.doing_nothing.cost
    assert {"R424", "Os9955"} <= {train for change in proposal.changes for train in change.trains}


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_s_note_is_translated(example, monkeypatch):
    monkeypatch.setattr("railway.words._translate", str.upper)
    station = example_station(example)
    assert provenance(station) == station.settings.note.upper()
