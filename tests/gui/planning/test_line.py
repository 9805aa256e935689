from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

from desk.day.desk import Desk
from gui.line.workspace import LineWorkspace
from tests.gui.driving import PATIENCE_MS
from tests.gui.planning.driving import choose, figures, fill, form
from tests.miniature import at, station, train
from tests.planning import write_feed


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


def test_a_corridor_is_imported_in_the_background(line, qtbot, tmp_path, monkeypatch, errors):
    feed = write_feed(tmp_path / "feed") / "stop_times.txt"
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(feed), ""))
    line.import_corridor.trigger()
    for last in ("Z", "D"):
        qtbot.waitUntil(lambda: form(line) is not None, timeout=PATIENCE_MS)
        fill(line, **{"from": "A", "to": last})
    qtbot.waitUntil(lambda: line.planning.name == "A – D", timeout=PATIENCE_MS)
    assert len(line.planning.inputs.trains) == 4
    assert len(errors) == 1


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
