import pytest

from railway.errors import InputError
from storage.line.read import read_line
from storage.line.write import line_tables
from tests.miniature import at
from tests.planning import tables

STATIONS = "station,km,tracks;A,0,2;B,10,2;C,30,2"
HEADER = "train,category,station,arrival,departure;"
ONE_TRAIN = "1,Os,A,,08:00;1,Os,B,08:10,08:11;1,Os,C,08:30,"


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
        ({"restrictions": "from,to;A,B"}, "give total_min, extra_min or speed_kmh"),
        ({"line_closures": "from,to;A,A"}, "line_closures, row 2.*two different stations"),
        ({"line_closures": "from,to,start,end;A,B,9:00,9:00"}, "ends as it begins"),
        ({"trains": "train,weight;1,0"}, "column weight: '0' must be at least 0.01"),
    ],
)
def test_a_fault_names_its_table_row_and_cause(changed, message):
    with pytest.raises(InputError, match=message):
        read(**changed)


def test_a_written_timetable_reads_back_the_same():
    line = read()
    assert read_line(line_tables(line, line.wanted))[0] == line


def test_line_tracks_closures_and_the_early_rule_read_back_the_same():
    given = tables(
        stations="station,km,tracks,line_tracks,working;A,0,2,6,;B,10,2,4,Both ways;C,30,2,,",
        timetable=HEADER + ONE_TRAIN,
        line_closures="from,to,start,end;C,A,23:00,01:00;A,B,,",
        settings="setting,value;never_early,yes",
    )
    line = read_line(given)[0]
    assert [s.worked for s in line.stations[:2]] == ["by direction", "both ways"]
    assert (line.line_closures[0].backward, line.line_closures[0].end) == (True, at("25:00"))
    assert read_line(line_tables(line, line.wanted))[0] == line


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("0,", "column line_tracks: '0' must be from 1 to 20"),
        ("3,by direction", "column working: this needs an even number"),
        ("6,fast and slow", "column working: this needs four line tracks"),
    ],
)
def test_line_tracks_that_cannot_be_so_worked_are_refused(cells, message):
    stations = f"station,km,tracks,line_tracks,working;A,0,2,{cells};B,10,2,,;C,30,2,,"
    with pytest.raises(InputError, match=message):
        read_line(tables(stations=stations, timetable=HEADER + ONE_TRAIN))
