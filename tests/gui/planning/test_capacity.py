from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

from gui.capacity.workspace import CapacityWorkspace
from storage.tables.sheet import Sheet
from tests.gui.planning.driving import choose, figures, fill, type_into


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
    assert added == ("Os 3", "20", "", "0.4", "0", "2", "4", "0.875")


def test_verdicts_are_offered_only_when_there_is_something_to_rule_on(opened, solved):
    page = opened(CapacityWorkspace)
    assert not page.relax.isEnabled() and not page.restore.isEnabled()
    page.drop.trigger()
    fill(page, criterion="connections")
    assert solved(page).relax.isEnabled() and page.restore.isEnabled()


def test_a_table_with_decimal_commas_takes_typing_and_worked_out_figures(opened, tmp_path):
    file = tmp_path / "services.csv"
    file.write_text("line;minutes;riders\nR;8;1,125\nOs;9;\n")
    page = opened(CapacityWorkspace)
    assert "counts as 0" in str(*page.planning.start_from(file))
    type_into(page, "capacity", 1, 1, "10")
    assert [service.values["riders"] for service in page.planning.inputs.services] == [1.125, 0]
    page.planning.set("budget_min", "20")
    page.planning.agree(("R",))
    page.planning.relax("riders", 0)
    assert page.planning.inputs.floors == {"riders": 1.125}


def test_a_service_that_must_run_is_in_every_choice(capacity, solved):
    capacity.services.setCurrentRow(2)
    capacity.must_run.trigger()
    findings = solved(capacity).planning.pending
    assert findings.round.selected == ("R", "Os 1", "Os 2")
    assert all("Os 1" in selected for _, selected in findings.by_budget)
    capacity.services.item(2).setCheckState(Qt.CheckState.Unchecked)
    assert capacity.panel.status.text() == "Must run, but is not ticked: Os 1"
    capacity.budget.setValue(10)
    capacity.propose.trigger()
    assert "need 20 min, and the budget is 10" in solved(capacity).panel.status.text()
    assert not capacity.accept.isEnabled()
    capacity.rounds.key_activated.emit(1)
    assert solved(capacity).planning.inputs.must_run == ()


def test_charts_use_words(capacity):
    assert capacity.shortfalls.row_axis.names[0.5] == "Passengers in the bottleneck"
    payoff = capacity.payoff.shown()
    assert "_" not in str((payoff.header, payoff.rows))


def test_the_examples_charts_rounds_and_credit_go_with_its_data(capacity):
    type_into(capacity, "capacity", 0, 1, "7")
    assert capacity.about.text().startswith("Changed from the example:")
    model = capacity.editor.grid("capacity").sheet_model
    model.change(Sheet(model.sheet.header))
    capacity.editor.check()
    assert not any(p.isVisible() for p in (capacity.shortfalls, capacity.about, capacity.rounds))
    model.change(Sheet(("line", "minutes", "riders"), (("S1", "10", "5"),)))
    capacity.editor.check()
    assert capacity.shortfalls.isVisible()
    assert (capacity.about.text(), capacity.rounds.shown().rows) == ("", ())
    assert capacity.planning.names == ["New plan"]
    assert "Purkart" not in str(capacity.editor.tables())


def test_typing_goes_on_while_the_credit_goes(capacity, qtbot):
    for row in range(3):
        type_into(capacity, "capacity", row, 0, f"S{row}")
    grid = capacity.editor.grid("capacity")
    grid.setFocus()
    grid.setCurrentIndex(grid.model().index(3, 0))
    QTest.keyClicks(grid, "S")
    qtbot.waitUntil(lambda: capacity.planning.name == "New plan")
    assert isinstance(QApplication.focusWidget(), QLineEdit)


def test_a_bottleneck_is_shared_out_from_empty_tables(capacity, solved):
    choose(capacity, "New plan")
    fill(capacity, name="Tuesday")
    for row, (name, minutes) in enumerate((("S1", "10"), ("S2", "15"))):
        type_into(capacity, "capacity", row, 0, name)
        type_into(capacity, "capacity", row, 1, minutes)
    capacity.name_criterion.trigger()
    fill(capacity, name="riders", **{"0": "5", "1": "9"})
    capacity.budget.setValue(20)
    capacity.propose.trigger()
    assert solved(capacity).planning.shown == ("S2",)
    choose(capacity, "New plan")
    fill(capacity, name="Wednesday")
    capacity.add_service.trigger()
    fill(capacity, name="Os 3", section="400")
    assert capacity.services.item(0).text() == "Os 3, 20 min"
