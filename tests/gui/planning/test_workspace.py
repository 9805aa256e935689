import threading

import pytest
from PySide6.QtWidgets import QFileDialog, QMessageBox

from gui.capacity.workspace import CapacityWorkspace
from gui.line.workspace import LineWorkspace
from gui.theme import DARK, apply_theme
from gui.yard.workspace import YardWorkspace
from railway.line.check import judge
from solver.search import Limits
from tests.gui.planning.driving import choose, fill, type_into
from tests.planning import EXAMPLES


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


def test_results_inputs_and_pictures_are_exported(line, solved, tmp_path, monkeypatch):
    line.propose.trigger()
    solved(line)
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path))
    choose(line, "Export the result as CSV")
    for name, text in (
        ("in.xlsx", "Export the inputs as a workbook"),
        ("a.svg", "Save the plan as"),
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
