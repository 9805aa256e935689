from PySide6.QtCore import Qt

from gui.capacity.workspace import CapacityWorkspace
from tests.gui.planning.driving import figures, fill, type_into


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
