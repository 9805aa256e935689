import datetime

import pytest

from railway.errors import InputError
from railway.line import alter
from railway.line.check import judge
from solver.line.repair import repair
from solver.search import Limits
from storage.line.corridor import read_corridor
from storage.line.read import read_line
from storage.line.write import line_tables
from tests.miniature import at
from tests.planning.cases import EXAMPLES, tables, write_feed

STATIONS = "station,km,tracks;A,0,2;B,10,2;C,30,2"
HEADER = "train,category,station,arrival,departure;"
ONE_TRAIN = "1,Os,A,,08:00;1,Os,B,08:10,08:11;1,Os,C,08:30,"
NORTHBOUND = EXAMPLES / "line-northbound"


def read(timetable=ONE_TRAIN, scenario=None, **more):
    return read_line(tables(stations=STATIONS, timetable=HEADER + timetable, **more), scenario)[0]


def test_a_station_left_out_is_passed_at_an_even_speed():
    (train,) = read("1,Os,C,,08:00;1,Os,A,08:30,").trains
    assert [*train.calls(train.times)] == [
        (2, None, at("08:00")), (1, at("08:20"), at("08:20")), (0, at("08:30"), None)
    ]  # fmt: skip


def test_rows_may_come_in_any_order_and_run_past_midnight():
    (train,) = read("1,Os,A,00:20,00:21;1,Os,C,23:50,23:51;1,Os,B,23:59,00:01").trains
    assert train.stations == (2, 1, 0)
    assert train.times[3:] == (at("24:01"), at("24:20"), at("24:21"))


def test_the_optional_tables_reach_the_line():
    line = read(
        categories="category,weight,clock_face;Os,2,yes;freight,0.5,",
        trains="train,flexibility_min;1,2",
        freight="train,from,to,departure,speed_kmh,flexibility_min;Pn,C,A,09:00,60,20",
        fixed_times="train,station,arrive_by;1,B,08:12",
        closures="station,tracks,start,end;B,1,23:00,01:00",
        decisions="train,decision,shift_min;Pn,fix,-3",
        settings="setting,value;quadratic,yes;reuse_gap_min,1",
    )
    stopping, freight = line.trains
    assert (stopping.weight, stopping.service, stopping.flexibility) == (2, "Os", 120)
    assert stopping.fixed_times[0].latest == at("08:12")
    assert (freight.weight, freight.fixed, freight.times[-1]) == (0.5, -180, at("09:30"))
    assert line.closures[0].end == at("25:00")
    assert (line.settings.quadratic, line.settings.reuse_gap) == (True, 60)


def test_a_scenario_adds_its_rows_to_those_of_no_scenario():
    shifts = "train,shift_min,scenario;1,1,;Os,10,late"
    assert read(shifts=shifts).trains[0].times[0] == at("08:01")
    assert read(scenario="late", shifts=shifts).trains[0].times[0] == at("08:11")
    with pytest.raises(InputError, match="no scenario early; there are: late"):
        read(scenario="early", shifts=shifts)


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        (
            {"timetable": "1,Os,A,,08:00;1,Os,Q,08:10,"},
            "timetable, row 3, column station: Q is not",
        ),
        ({"timetable": "1,Os,A,,08:00"}, "row 2, column train: 1 needs times at two stations"),
        (
            {"timetable": "1,Os,A,,08:00;1,Os,B,08:10,08:09"},
            "row 3, column departure: 1 is here earlier",
        ),
        (
            {"timetable": ONE_TRAIN + ";1,Os,A,09:00,"},
            "row 5, column train: 1, A is already in row 2",
        ),
        (
            {"shifts": "train,shift_min,scenario;O,5,other"},
            r"shifts, row 2.*no train or category O ",
        ),
        ({"shifts": "train,shift_min;1,-600"}, "before the day begins"),
        ({"restrictions": "from,to;A,B"}, "give extra_min, speed_kmh or both"),
        ({"trains": "train,weight;1,0"}, "column weight: '0' must be at least 0.01"),
    ],
)
def test_a_fault_names_its_table_row_and_cause(changed, message):
    with pytest.raises(InputError, match=message):
        read(**changed)


def test_a_written_timetable_reads_back_the_same():
    line = read()
    assert read_line(line_tables(line, line.wanted))[0] == line


def test_a_corridor_has_the_trains_of_both_directions_and_those_that_leave_it(tmp_path):
    line = read_corridor(write_feed(tmp_path / "feed"), ("A", "D"), datetime.date(2024, 1, 2))
    assert [(s.name, s.km) for s in line.stations] == [
        ("A", 0),
        ("B", 5.6),
        ("C", 11.1),
        ("D", 16.7),
    ]
    trains = line.train_by_name
    assert trains["express"].times[2:6:2] == (at("08:23"), at("08:26"))
    assert (trains["back"].stations, trains["branch"].stations) == ((3, 2, 1, 0), (0, 1))
    assert not trains["branch"].ends


def test_caltrain_is_imported_disturbed_and_repaired(public_data):
    ends = "San Francisco Caltrain Station", "San Jose Diridon Caltrain Station"
    line = read_corridor(public_data / "gtfs" / "caltrain.zip", ends, datetime.date(2023, 11, 7))
    assert len(line.trains) == 104
    assert 70 < line.stations[-1].km < 76
    late = alter.shift(line, "B7", 12 * 60)
    answer = repair(late, Limits(1))
    assert judge(late, late.wanted).conflicts
    assert not judge(late, answer.plan).conflicts


def test_the_command_writes_a_repair_that_then_checks_clean(perron, tmp_path):
    assert (
        perron("line", NORTHBOUND, "--check", "--json").json["ideal_conflicts"][0]["kind"]
        == "overtaking"
    )
    assert "Deviation 17 min" in perron("line", NORTHBOUND, "--out", tmp_path / "out").out
    assert perron("line", tmp_path / "out", "--check", "--json").json["ideal_conflicts"] == []
    assert perron("line", tmp_path / "out", "--out", tmp_path / "out").status == 2


def test_the_command_takes_the_planners_alterations(perron):
    def result(*flags):
        return perron("line", NORTHBOUND, "--json", *flags).json

    early = result("--shift", "international=-30")
    assert early["timetable"][-1]["arrival"] == "14:10:00"
    assert result("--cancel", "EC")["cancelled"] == ["EC"]
    assert result("--fix", "Stopping", "--fix", "EC")["status"] == "infeasible"
    assert result("--close", "Göd=6@14:00-14:20")["cancelled"] == ["Stopping", "EC"]
    assert result("--priority", "stopping=9", "--quadratic")["penalty"] > 17
    slowed = result("--cancel", "EC", "--slow", "Göd..Verőce=3")["timetable"]
    assert slowed[8] == {
        "train": "Stopping",
        "station": "Szob",
        "arrival": "15:05:00",
        "departure": "15:06:00",
    }


def test_the_command_cuts_a_corridor_from_a_feed(perron, tmp_path):
    feed = write_feed(tmp_path / "feed")
    flags = "--between", "A..D", "--date", "2024-01-02", "--shift", "express=-20", "--json"
    result = perron("line", feed, *flags).json
    assert result["ideal_conflicts"]
    assert (result["status"], result["timetable"][0]["arrival"]) == ("optimal", None)


@pytest.mark.parametrize(
    "flags",
    [("--headway", "-1"), ("--flexibility", "nan"), ("--shift", "IC=1"), ("--slow", "Göd=3")],
)
def test_a_bad_flag_is_named(perron, flags):
    outcome = perron("line", NORTHBOUND, *flags)
    assert (outcome.status, outcome.out) == (2, "")
    assert outcome.err.startswith(" ".join(flags))
