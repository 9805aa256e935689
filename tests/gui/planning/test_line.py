from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

from desk.day.desk import Desk
from desk.planning.line_words import line_report
from gui.line.corridor import CorridorDialog
from gui.line.workspace import LineWorkspace
from railway.running.situation import Closure
from tests.gui.driving import PATIENCE_MS
from tests.gui.planning import driving
from tests.gui.planning.driving import choose, fill, form, type_into
from tests.miniature import at, station, train
from tests.planning import tables, write_feed


def figures(page, column):
    """Conflicts, deviation and cancellations."""
    return driving.figures(page, column)[:3]


def test_a_line_is_repaired_accepted_undone_and_found_again(line, solved, opened, qtbot):
    assert figures(line, 2) == ["1", "0", "0"]
    qtbot.keyClick(line, Qt.Key.Key_F5)
    assert figures(solved(line), 3) == ["0", "17", "0"]
    assert line.changes.shown().rows
    qtbot.keyClick(line, Qt.Key.Key_F9)
    assert (figures(line, 2), line.accept.isEnabled()) == (["0", "17", "0"], False)
    qtbot.keyClick(line, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert (figures(line, 2), line.accept.isEnabled()) == (["1", "0", "0"], True)
    line.redo.trigger()
    assert figures(opened(LineWorkspace), 2) == ["0", "17", "0"]


def test_trains_are_accepted_one_by_one_and_each_scenario_keeps_its_own(opened, solved):
    page = opened(LineWorkspace)
    page.propose.trigger()
    solved(page).changes.selectRow(0)
    name, span = page.selected, page.diagram.span
    page.accept_train.trigger()
    wanted, in_force = page.planning.inputs.wanted, page.planning.in_force
    assert [each for each in wanted if in_force[each] != wanted[each]] == [name]
    assert page.accept.isEnabled()
    page.scenario.setCurrentIndex(0)
    assert figures(page, 2) == ["0", "0", "0"]
    page.scenario.setCurrentIndex(1)
    assert (page.planning.in_force, page.diagram.span) == (in_force, span)


def test_a_train_is_picked_in_the_diagram_and_overridden(line, solved, qtbot):
    line.propose.trigger()
    solved(line).grab()
    at_verőce = line.diagram.at(at("14:21"), 43).toPoint()
    qtbot.mouseClick(line.diagram.viewport(), Qt.MouseButton.LeftButton, pos=at_verőce)
    assert line.selected == "EC"
    line.override.trigger()
    fill(line, shift_min="2")
    assert solved(line).planning.pending["EC"][0] == at("14:00")
    assert figures(line, 3)[0] == "0"
    line.release.trigger()
    assert line.planning.inputs.train_by_name["EC"].fixed is None


def test_the_planners_orders_become_rows_of_the_tables(line):
    orders = {
        "Shift a train": {"train": "international", "shift_min": "-3"},
        "Speed restriction": {"from": "Göd", "to": "Vác", "extra_min": "2"},
        "Take tracks": {"station": "Göd", "tracks": "5", "start": "14:00", "end": "15:00"},
        "Fixed time": {"train": "Stopping", "station": "Vác", "arrive_by": "14:25"},
        "Add a freight": {"train": "Pn", "departure": "13:00"},
        "Priority": {"category": "stopping", "weight": "2", "clock_face": "yes"},
    }
    for text, values in orders.items():
        choose(line, text)
        fill(line, **values)
    inputs = line.planning.inputs
    stopping, _, ec, freight = inputs.trains
    assert (ec.times[0], ec.times[-1], freight.flexibility) == (at("13:55"), at("14:40"), 900)
    assert (stopping.weight, stopping.service, len(stopping.fixed_times)) == (2, "stopping", 1)
    assert inputs.closures[0].tracks == 5
    assert line.editor.tables()["shifts"].rows == (("international", "-3", ""),)


def sent(line, qtbot, place):
    line.send.trigger()
    with qtbot.waitSignal(line.shift.what_if_requested) as requested:
        fill(line, station=place)
    (day,) = requested.args
    assert line.shift.store.day(day).kind == "what-if"
    return Desk.open(line.shift.store, day)


def test_a_station_of_the_line_goes_to_the_desk_with_its_repaired_times(line, solved, qtbot):
    line.close_tracks.trigger()
    fill(line, station="Göd", tracks="2")
    line.propose.trigger()
    times = solved(line).planning.shown["Stopping"]
    desk = sent(line, qtbot, "Göd")
    stopping = desk.station.train("Stopping")
    assert (stopping.arrival, stopping.departure, stopping.from_line) == (
        *times[8:10],
        "from Dunakeszi",
    )
    assert (len(desk.station.tracks), len(desk.situation.closures)) == (6, 2)


def test_the_desks_own_station_is_retimed_in_a_branch_of_its_day(line, open_day, qtbot):
    vác = station(train("Stopping", "14:00", "14:05", "3"), train("EC", "14:10", "14:11", "1"))
    live = open_day(replace(vác, settings=replace(vác.settings, name="Vác")))
    line.override.trigger()
    fill(line, train="EC", decision="cancel")
    desk = sent(line, qtbot, "Vác")
    assert desk.station.train("Stopping") == train("Stopping", "14:23", "14:28", "3")
    assert desk.situation.report("EC").cancelled
    assert not live.log.entries


def test_a_corridor_is_picked_from_the_feeds_stations_and_dates(line, qtbot, tmp_path, monkeypatch):
    feed = write_feed(tmp_path / "feed")
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(feed))
    line.import_corridor.trigger()
    dialog = line.findChild(CorridorDialog)
    dialog.choose_folder.click()
    qtbot.waitUntil(lambda: dialog.last.names.count() == 5, timeout=PATIENCE_MS)
    assert (str(dialog.date.day), dialog.confirm.isEnabled()) == ("2024-01-02", False)
    assert dialog.date.text().endswith(dialog.locale().dayName(2))
    qtbot.keyClicks(dialog.first.search, "d")
    qtbot.keyClicks(dialog.last.search, "x")
    dialog.confirm.click()
    qtbot.waitUntil(lambda: "at both D and X" in dialog.message.text(), timeout=PATIENCE_MS)
    dialog.last.search.clear()
    qtbot.keyClick(dialog.last.search, Qt.Key.Key_Down)
    qtbot.keyClick(dialog.last.search, Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: line.planning.name == "D – A", timeout=PATIENCE_MS)
    assert len(line.planning.inputs.trains) == 4
    assert "Double track is assumed" in line.about.text()
    assert line.never_early.isChecked()


def test_a_slowing_is_previewed_in_all_and_its_lateness_is_shown(line):
    line.restrict.trigger()
    dialog = form(line)
    dialog.fields["extra_min"].setText("3")
    assert "loses up to 24 min in all. Sections: 8." in dialog.message.text()
    dialog.fields["extra_min"].setText("soon")
    assert dialog.message.text().startswith("'soon' is not a number")
    fill(line, extra_min="", total_min="3")
    assert driving.figures(line, 2)[3:] == ["3", "3"]
    assert len(line.changes.shown().rows) == 3
    line.grab()
    tip = line.diagram.tip_at(line.diagram.at(line.diagram.span[0] + 60, 60))
    assert [*tip] == ["Budapest-Nyugati – Szob, all day: speed restriction: up to 3 min lost"]


def test_a_line_track_is_closed_repaired_and_printed(opened, solved):
    page = opened(LineWorkspace)
    page.scenario.setCurrentIndex(0)
    page.never_early.click()
    page.close_line.trigger()
    assert form(page).message.text().startswith("Single-line working")
    fill(page, **{"from": "Vác", "to": "Verőce", "start": "09:00", "end": "11:00"})
    assert figures(page, 2)[0] != "0"
    page.propose.trigger()
    assert figures(solved(page), 3)[0] == "0"
    trains = page.planning.inputs.train_by_name
    assert all(times[1] >= trains[name].published[1] for name, times in page.planning.shown.items())
    _, works, changed = line_report(page.planning).sections
    assert works.rows[0][:2] == ("Vác – Verőce", "09:00–11:00")
    assert len(changed.rows) == len(page.changes.shown().rows) > 0
    assert len(page.pages()) == 2


def test_a_new_plan_is_typed_into_empty_tables_and_keeps_nothing_of_the_example(opened):
    page = opened(LineWorkspace)
    assert "Kiss" in page.about.text()
    choose(page, "New plan")
    fill(page, name="Mine")
    assert not page.diagram.isVisible()
    assert not page.changes.isVisible()
    typed = {
        "stations": ("A,0,2", "B,5,2"),
        "timetable": ("1,Os,A,,08:00", "1,Os,B,08:05,"),
    }
    for table, rows in typed.items():
        for row, cells in enumerate(rows):
            for column, text in enumerate(cells.split(",")):
                type_into(page, table, row, column, text)
    assert (page.diagram.isVisible(), page.about.isVisible()) == (True, False)
    assert figures(page, 2) == ["0", "0", "0"]
    assert page.diagram.span[0] < at("08:00") < page.diagram.span[1]


def test_the_priority_form_shows_what_a_category_has_so_that_it_is_not_lost(opened):
    line = opened(LineWorkspace)
    for values in ({"weight": "3"}, {"clock_face": "yes"}, {}):
        choose(line, "Priority")
        fill(line, category="zonal", **values)
    zonal = line.planning.inputs.named("zonal")[0]
    assert (zonal.weight, zonal.service) == (3, "zonal")


def test_a_long_change_wraps_rather_than_being_cut_short(opened, solved):
    line = opened(LineWorkspace)
    line.propose.trigger()
    assert solved(line).changes.rowHeight(0) > 2 * line.fontMetrics().height()


def test_trains_on_parallel_tracks_keep_no_headway_at_the_desk(line, qtbot):
    line.planning.start(
        tables(
            stations="station,km,tracks,line_tracks;A,0,4,6;B,5,4,",
            timetable="train,station,arrival,departure;1,A,,8:00;1,B,8:05,;2,A,,8:00;2,B,8:05,",
        )
    )
    headways = {each.name: each.headway for each in sent(line, qtbot, "B").station.line_tracks}
    assert (figures(line, 2)[0], headways["from A"]) == ("0", 0)


@pytest.mark.parametrize(
    ("place", "closed", "wrong"), [("A", "to B", "from B"), ("B", "from A", "to A")]
)
def test_a_closed_line_track_goes_to_the_desk_and_its_trains_take_the_other(
    line, qtbot, place, closed, wrong
):
    line.planning.start(
        tables(
            stations="station,km,tracks;A,0,4;B,5,4",
            timetable="train,station,arrival,departure;1,A,,8:00;1,B,8:05,;2,A,,9:30;2,B,9:35,",
            line_closures="from,to,start,end;A,B,7:00,9:00",
        )
    )
    desk = sent(line, qtbot, place)
    assert desk.situation.closures == (Closure(closed, at("07:00"), at("09:00"), "line"),)
    assert [each.from_line or each.to_line for each in desk.station.trains] == [wrong, closed]
    assert not desk.evaluation.conflicts
