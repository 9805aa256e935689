import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QFileDialog, QLineEdit, QMessageBox

from desk.desk import Desk
from gui.capacity.workspace import CapacityWorkspace
from gui.line.workspace import LineWorkspace
from gui.planning.form import FormDialog
from gui.theme import DARK, apply_theme
from gui.yard.workspace import YardWorkspace
from railway.line.check import judge
from railway.yard.rules import first_come, greedy
from solver.search import Limits
from tests.miniature import at, station, train
from tests.planning.cases import EXAMPLES, write_feed

PATIENCE = 120_000


@pytest.fixture
def opened(show, shift):
    def workspace(kind, example=None):
        page = show(kind(shift))
        page.seconds = 120
        if example:
            page.planning.start_from(EXAMPLES / example)
        return page

    return workspace


@pytest.fixture
def line(opened):
    return opened(LineWorkspace, "line-northbound")


@pytest.fixture
def yard(opened):
    return opened(YardWorkspace, "yard")


@pytest.fixture
def capacity(opened, solved):
    page = opened(CapacityWorkspace)
    page.propose.trigger()
    return solved(page)


@pytest.fixture
def solved(qtbot):
    def wait(page):
        qtbot.waitUntil(lambda: not page.worker.busy, timeout=PATIENCE)
        return page

    return wait


def choose(page, text):
    menus = (action for menu in page.menus() for action in menu.actions())
    next(action for action in menus if action.text().startswith(text)).trigger()


def form(page):
    return next((each for each in page.findChildren(FormDialog) if each.isVisible()), None)


def fill(page, **values):
    dialog = form(page)
    for name, value in values.items():
        field = dialog.fields[name]
        if isinstance(field, QLineEdit):
            field.setText(value)
        else:
            field.setCurrentIndex(field.findData(value))
    dialog.confirm.click()
    return dialog


def figures(page, column):
    return [cell.text() for cell in page.panel.figures[column][1:]]


def type_into(page, table, row, column, text):
    model = page.editor.grid(table).model()
    model.setData(model.index(row, column), text)
    page.editor.check()


@pytest.mark.parametrize(
    ("kind", "name"),
    [(LineWorkspace, "reconstructed"), (CapacityWorkspace, "Plzeň"), (YardWorkspace, "invented")],
)
def test_each_opens_on_its_example_and_follows_the_theme(opened, kind, name):
    page = opened(kind)
    assert name in page.documents.currentText()
    assert page.minimumSizeHint().width() <= 1366
    assert not page.undo.isEnabled()
    apply_theme(DARK)
    assert page.grab().toImage().pixelColor(3, 80).name() == DARK.canvas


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


def test_a_faulty_order_is_explained_in_its_form_and_changes_nothing(line):
    line.shift_times.trigger()
    dialog = fill(line, train="Stoping")
    assert "nearest: stopping" in dialog.message.text()
    assert not line.undo.isEnabled()
    dialog.reject()


def test_faulty_typing_is_kept_stops_the_orders_and_can_be_undone(line, opened):
    type_into(line, "stations", 0, 2, "many")
    assert not line.propose.isEnabled()
    assert "'many' is not a number" in line.editor.fault_list.shown().rows[0]
    assert opened(LineWorkspace).planning.faults
    line.undo.trigger()
    assert (line.propose.isEnabled(), line.editor.faults) == (True, ())


def test_an_answer_that_an_edit_has_overtaken_is_never_applied(yard, solved, monkeypatch):
    planning, gate = yard.planning, threading.Event()
    answer, basis = planning.solve(planning.inputs, Limits(0)), planning.basis
    monkeypatch.setattr(planning, "solve", lambda *_: gate.wait(60) and answer)
    yard.propose.trigger()
    yard.crews.setValue(2)
    gate.set()
    assert not yard.worker.busy
    assert not planning.offer(answer, basis)
    assert planning.proposals == ()


def test_cancel_keeps_the_best_found_so_far(opened, solved):
    page = opened(YardWorkspace)
    page.propose.trigger()
    assert not page.propose.isEnabled()
    page.cancel.trigger()
    assert len(solved(page).planning.pending) == 30
    assert "Not proved" in page.panel.status.text()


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
        qtbot.waitUntil(lambda: form(line) is not None, timeout=PATIENCE)
        fill(line, **{"from": "A", "to": last})
    qtbot.waitUntil(lambda: line.planning.name == "A – D", timeout=PATIENCE)
    assert len(line.planning.inputs.trains) == 4
    assert len(errors) == 1


def test_results_inputs_and_pictures_are_exported(line, solved, tmp_path, monkeypatch):
    line.propose.trigger()
    solved(line)
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path))
    choose(line, "Export the result as CSV")
    for name, text in (
        ("in.xlsx", "Export the inputs as a workbook"),
        ("a.svg", "Save the picture"),
    ):
        monkeypatch.setattr(
            QFileDialog, "getSaveFileName", lambda *_, n=name: (str(tmp_path / n), "")
        )
        choose(line, text)
    assert "Rákospalota" in (tmp_path / "a.svg").read_text("utf-8")
    for path, conflicts in (("line-northbound result", 0), ("in.xlsx", 1)):
        line.planning.start_from(tmp_path / path)
        inputs = line.planning.inputs
        assert len(judge(inputs, inputs.wanted).conflicts) == conflicts


def test_plans_are_copied_switched_and_deleted(yard, monkeypatch, errors):
    choose(yard, "Save a copy")
    fill(yard, name="Tuesday")
    yard.crews.setValue(2)
    yard.documents.textActivated.emit("yard")
    assert yard.crews.value() == 1
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Yes)
    choose(yard, "Delete")
    assert (yard.planning.names, yard.crews.value()) == (["Tuesday"], 2)
    monkeypatch.setattr(
        QFileDialog, "getExistingDirectory", lambda *_: str(EXAMPLES / "line-northbound")
    )
    choose(yard, "Open a folder")
    assert "inbound" in errors[0]


def test_a_round_shows_its_payoff_table_and_an_override_is_scored(capacity):
    assert figures(capacity, 2) == ["3", "37 / 50", "0.167"]
    assert capacity.payoff.shown().rows[-1] == (
        "Weight",
        "0.538",
        "0.233",
        "0.167",
        "0.019",
        "0.044",
    )
    capacity.services.item(2).setCheckState(Qt.CheckState.Checked)
    assert "do not fit" in capacity.panel.status.text()
    capacity.services.item(1).setCheckState(Qt.CheckState.Unchecked)
    assert figures(capacity, 1) == ["3", "48 / 50", "0.269"]


def test_the_dialogue_goes_round_again_and_keeps_its_rounds(capacity, solved, opened):
    capacity.relax.trigger()
    fill(capacity, criterion="section_passengers", give_up="0.3")
    assert solved(capacity).planning.shown == ("R", "Os 1", "Os 2")
    capacity.drop.trigger()
    fill(capacity, criterion="speed_use")
    solved(capacity).add_criterion.trigger()
    fill(capacity, name="comfort", **{"1": "9"})
    solved(capacity).restore.trigger()
    fill(capacity, criterion="speed_use")
    assert {"comfort", "speed_use"} <= solved(capacity).planning.pending.round.ideal.keys()
    assert len(opened(CapacityWorkspace).rounds.shown().rows) == 5
    capacity.rounds.key_activated.emit(1)
    assert round(solved(capacity).planning.pending.round.d, 3) == 0.167


def test_the_helpers_fill_in_a_service_and_the_budget(capacity, solved):
    capacity.add_service.trigger()
    fill(capacity, name="Os 3", section="400", hubs="1", by_car="30|20", by_train="40|20")
    solved(capacity).work_out_budget.trigger()
    fill(capacity)
    assert solved(capacity).budget.value() == 22.5
    added = capacity.editor.tables()["capacity"].rows[-1]
    assert added == ("Os 3", "20", "0.4", "0", "2", "4", "0.875")


def test_the_yard_shows_its_saving_against_first_come_first_served(yard, solved):
    yard.propose.trigger()
    assert figures(solved(yard), 3)[:2] == ["16\u202f177.5", "9.0 %"]
    yard.method.setCurrentIndex(1)
    yard.propose.trigger()
    solved(yard).accept.trigger()
    assert yard.planning.in_force == greedy(yard.planning.inputs)


def test_a_train_dragged_into_place_is_scored(yard, qtbot):
    order, mime = yard.order, QMimeData()
    order.setCurrentItem(order.topLevelItem(0))
    below_third = QPointF(order.visualItemRect(order.topLevelItem(2)).bottomLeft())
    buttons = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    order.dropEvent(QDropEvent(below_third, Qt.DropAction.MoveAction, mime, *buttons))
    assert yard.planning.in_force[:3] == ("Mn 2", "Pn 3", "Pn 1")
    assert figures(yard, 2) != figures(yard, 1)
    yard.earlier.trigger()
    yard.earlier.trigger()
    assert yard.planning.in_force == first_come(yard.planning.inputs)


def test_a_delay_moves_the_train_and_leaves_the_order_in_force(yard):
    yard.planning.move("Mn 2", 0)
    yard.delay.trigger()
    fill(yard, train="Mn 2", minutes="20")
    first = yard.order.topLevelItem(0)
    assert [first.text(column) for column in (0, 1, 3)] == ["Mn 2", "18:20 (+20)", "18:20"]
