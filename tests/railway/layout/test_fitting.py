from dataclasses import replace

import pytest

from desk.layout import keeping_layout
from railway.inference.ladder import with_ladder_throat
from railway.judging.judge import evaluate
from railway.layout.fitting.fit import fit_timetable
from railway.running.situation import Situation
from railway.station.infrastructure import Line, Route, Track
from railway.station.model import Category
from storage.station.write import save_station
from tests.maps import through_station
from tests.miniature import station, train

EASTWARDS = {"from_line": "Westby", "to_line": "Eastby"}
WESTWARDS = {"from_line": "Eastby", "to_line": "Westby"}


@pytest.fixture
def layout():
    return through_station().laid_out().station


def lines(fitted, name):
    return fitted.station.train(name).from_line, fitted.station.train(name).to_line


def conflicts(fitted):
    return evaluate(Situation(fitted.station)).conflicts


def reports(fitted, *words):
    return any(all(word in guess for word in words) for guess in fitted.guesses)


def fan(*routes):
    """Lines A and B come in from the north."""
    inwards = (Line(name, "left", "North", "in") for name in "AB")
    return station(routes=routes, line_tracks=tuple(inwards), settings={"headway": 120})


def arrivals(*times):
    return station(
        *(train(f"T{n}", time, None, str(n), from_line="North") for n, time in enumerate(times, 1))
    )


def test_trains_take_the_line_tracks_of_their_side_and_direction(layout):
    timetable = station(
        train("A", "08:00", "08:02", "2", **EASTWARDS),
        train("B", "08:00", "08:02", "1", **WESTWARDS),
    )
    fitted = fit_timetable(layout, timetable)
    assert lines(fitted, "A") == ("Westby B", "Eastby D")
    assert lines(fitted, "B") == ("Eastby C", "Westby A")
    assert not conflicts(fitted)


def test_an_express_runs_as_the_stopping_trains_of_its_track_do_and_that_is_reported(layout):
    express = train("X", "09:00", "09:02", "2", from_line="Hills", to_line="Sea")
    fitted = fit_timetable(layout, station(train("A", "08:00", "08:02", "2", **EASTWARDS), express))
    assert lines(fitted, "X") == ("Westby B", "Eastby D")
    assert reports(fitted, "left end: Hills.")


def test_a_timetable_that_has_the_ends_the_other_way_round_is_turned(layout):
    stated = Line("Westby", "right"), Line("Sea", "left")
    timetable = station(
        train("A", "08:00", None, "2", from_line="Westby"),
        train("B", "09:00", None, "1", from_line="Sea"),
        line_tracks=stated,
    )
    assert lines(fit_timetable(layout, timetable), "B") == ("Eastby C", "")


def test_trains_that_come_together_get_different_lines():
    routes = (Route(line, track, (f"{line}{track}",)) for line in "AB" for track in "12")
    fitted = fit_timetable(fan(*routes), arrivals("08:00", "08:00"))
    assert {lines(fitted, name)[0] for name in ("T1", "T2")} == {"A", "B"}
    assert not conflicts(fitted)


def test_trains_that_have_no_track_yet_take_the_lines_in_turn():
    layout = fan(*(Route(line, track, (line,)) for line in "AB" for track in "1234"))
    trains = (train(f"T{n}", f"08:0{n}", None, None, from_line="North") for n in range(3))
    fitted = fit_timetable(layout, station(*trains))
    assert [each.from_line for each in fitted.station.trains] == ["A", "B", "A"]


def test_the_route_that_crosses_nothing_becomes_the_usual_one():
    layout = fan(Route("A", "1", ("x",)), Route("A", "1", ("y",)), Route("B", "2", ("x",)))
    fitted = fit_timetable(layout, arrivals("08:00", "08:00"))
    assert [route.sections for route in fitted.station.routes_to("A", "1")] == [("y",), ("x",)]
    assert not conflicts(fitted)


@pytest.mark.parametrize(("second", "headway"), [("08:01", 60), ("08:00", None), ("08:05", None)])
def test_a_guessed_headway_shrinks_to_what_the_day_proves_but_never_to_nothing(second, headway):
    fitted = fit_timetable(
        fan(Route("A", "1", ("x",)), Route("A", "2", ("y",)), Route("B", "3", ("z",))),
        arrivals("08:00", second),
    )
    assert fitted.station.line("A").headway == headway


def test_tracks_are_matched_however_they_are_written_and_a_missing_one_is_reported(layout):
    tracks = Track("01"), Track("2 A-C"), Track("9"), Track("1N", part_of="01", sectors=("N",))
    trains = (
        train(t.name, f"0{n}:00", None, t.name, from_line="Eastby") for n, t in enumerate(tracks)
    )
    fitted = fit_timetable(layout, station(*trains, tracks=tracks))
    assert [each.track for each in fitted.station.trains] == ["1", "2", None, "1N"]
    assert fitted.station.track("1N").part_of == "1"
    assert reports(fitted, "2 A-C → 2")
    assert reports(fitted, "lacks the track", "9 (9)")


def test_every_train_that_does_not_fit_is_named():
    layout = fan(Route("A", "1", ("x",)), Route("B", "1", ("x",)))
    trains = [train(f"T{n}", f"{n + 6}:00", None, "2", from_line="North") for n in range(12)]
    long = train("Long", "05:00", None, "1", from_line="North", length=900)
    fitted = fit_timetable(layout, station(*trains, long))
    assert reports(fitted, "do not fit their planned track", *(f"{t.name} (" for t in trains))
    assert reports(fitted, "No track fits", "Long")


def test_a_line_that_must_be_run_the_wrong_way_is_guarded_as_single_track(layout):
    fitted = fit_timetable(layout, station(train("B", "08:00", None, "2", from_line="Eastby")))
    assert lines(fitted, "B") == ("Eastby D", "")
    assert fitted.station.line("Eastby D").single_track
    assert reports(fitted, "against the direction", "B (Eastby D)")


def test_a_long_track_with_two_trains_at_once_is_shared():
    layout = fan(*(Route(line, "1", (line,)) for line in "AB"))
    both = (
        train(name, time, None, "1", from_line="North")
        for name, time in (("P", "08:00"), ("Q", "08:03"))
    )
    shared = [t.name for t in fit_timetable(layout, station(*both)).station.tracks if t.shared]
    assert shared == ["1"]


def test_a_bare_layout_takes_the_timetables_rules_but_keeps_its_headway_and_credit(layout):
    timetable = station(
        settings={"boarding": 180, "note": "Invented."}, categories=(Category("R", 2),)
    )
    fitted = fit_timetable(layout, timetable).station
    assert (fitted.settings.boarding, fitted.settings.headway) == (180, layout.settings.headway)
    assert fitted.settings.note == f"{layout.settings.note} Invented."
    assert fitted.categories == timetable.categories


def test_a_new_day_keeps_the_layout_and_the_corrections_in_a_folder(layout, tmp_path):
    monday = station(train("A", "08:00", "08:02", "1", **WESTWARDS))
    first = fit_timetable(layout, monday).station
    corrected = replace(
        first,
        tracks=(replace(first.tracks[0], length=150), first.tracks[1]),
        trains=(replace(first.trains[0], from_line="Eastby D", length=120),),
        settings=replace(first.settings, max_wait=60),
    )
    save_station(tmp_path, corrected)
    tuesday = station(*monday.trains, train("B", "09:00", "09:02", "2", **EASTWARDS))
    fitted = keeping_layout(tmp_path, tuesday)
    assert (fitted.station.tracks, fitted.station.routes) == (corrected.tracks, corrected.routes)
    assert fitted.station.settings == corrected.settings
    assert fitted.station.train("A") == corrected.train("A")
    assert lines(fitted, "B") == ("Westby B", "Eastby D")


def test_where_there_is_no_real_layout_a_timetable_is_left_as_it_is(tmp_path):
    timetable = station(train("A", "08:00", "08:02", "1", **WESTWARDS))
    for existing in (None, tmp_path, tmp_path / "new", timetable, with_ladder_throat(timetable)):
        assert keeping_layout(existing, timetable).station is timetable
