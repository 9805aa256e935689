import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QInputDialog

from gui.tables.editor import TablesEditor
from gui.tables.view import Cell, TableView
from storage.tables import cells
from storage.tables.schema import Reading, TableSpec, key, optional
from storage.tables.sheet import Sheet

STOPS = TableSpec("stops", (key("stop", cells.name, "zastávka"), optional("km", cells.number)))
SCORES = TableSpec("scores", (key("service"),), extra=cells.number)
CTRL = Qt.KeyboardModifier.ControlModifier


def read(tables):
    reading = Reading(tables)
    stops = [row["stop"] for row in reading.rows(STOPS)]
    reading.rows(SCORES)
    reading.finish()
    return stops


@pytest.fixture
def editor(qtbot):
    made = TablesEditor((STOPS, SCORES), read)
    qtbot.addWidget(made)
    made.set_tables({"stops": Sheet(("stop", "km"), (("A", "0"), ("B", "5")), "far/stops.csv")})
    made.show()
    return made


def press(editor, text):
    (action,) = (action for action in editor.toolbar.actions() if action.text() == text)
    assert action.isEnabled()
    assert action.isVisible()
    editor.toolbar.widgetForAction(action).click()


def start_typing(qtbot, grid, place, text):
    grid.go_to(place)
    qtbot.keyClicks(grid, text[0])
    field = grid.indexWidget(grid.currentIndex())
    qtbot.keyClicks(field, text[1:])
    return field


def paste(qtbot, grid, text):
    QApplication.clipboard().setText(text)
    qtbot.keyClick(grid, Qt.Key.Key_V, CTRL)


def rows(editor, name="stops"):
    return editor.tables()[name].rows


def test_tables_are_checked_while_a_cell_is_still_being_typed_in(qtbot, editor):
    with qtbot.waitSignal(editor.accepted) as checked:
        field = start_typing(qtbot, editor.grid("stops"), (2, 0), "Cheb")
    assert checked.args == [["A", "B", "Cheb"]]
    assert editor.is_modified
    qtbot.keyClick(field, Qt.Key.Key_Escape)
    assert rows(editor) == (("A", "0"), ("B", "5"))
    assert not editor.is_modified


def test_long_fault_is_shown_whole_in_a_narrow_list(qtbot, editor):
    editor.resize(520, 400)
    start_typing(qtbot, editor.grid("stops"), (1, 1), "some way beyond the last bridge")
    assert not editor.check()
    faults = editor.fault_list
    qtbot.waitUntil(lambda: faults.rowHeight(0) >= 2 * faults.fontMetrics().height())
    assert faults.horizontalScrollBar().maximum() == 0


def test_enter_ends_the_cell_and_moves_down(qtbot, editor):
    grid = editor.grid("stops")
    qtbot.keyClick(start_typing(qtbot, grid, (0, 1), "2"), Qt.Key.Key_Return)
    assert grid.sheet_model.sheet.rows[0] == ("A", "2")
    assert grid.currentIndex() == grid.model().index(1, 1)


def test_a_fault_shows_on_its_cell_its_tab_and_in_the_list(qtbot, editor):
    grid = editor.grid("stops")
    start_typing(qtbot, grid, (1, 1), "<b>far")
    assert not editor.check()
    cell = grid.model().index(1, 1)
    assert "&lt;b&gt;far" in cell.data(Qt.ItemDataRole.ToolTipRole)
    assert editor.tabs.tabText(0) == "stops ✕1"
    assert editor.fault_list.shown().rows == (
        ("Error", "stops", "3", "km", "'<b>far' is not a number"),
    )
    assert grid.model().headerData(1, Qt.Orientation.Vertical) == "3"

    editor.show_table("scores")
    grid.go_to((0, 0))
    editor.fault_list.selectRow(0)
    assert (editor.tabs.currentWidget(), grid.currentIndex()) == (grid, cell)

    press(editor, "Undo")
    assert editor.check()
    assert editor.fault_list.isHidden()


def test_rows_are_added_and_removed_and_undone(editor):
    editor.grid("stops").go_to((0, 1))
    press(editor, "Add row")
    assert rows(editor) == (("A", "0"), ("", ""), ("B", "5"))
    editor.grid("stops").selectRow(0)
    press(editor, "Remove rows")
    assert rows(editor) == (("", ""), ("B", "5"))
    press(editor, "Undo")
    press(editor, "Undo")
    assert not editor.is_modified
    press(editor, "Redo")
    assert len(rows(editor)) == 3


def test_rows_are_added_and_undone_from_the_keyboard(qtbot, editor):
    grid = editor.grid("stops")
    with qtbot.waitActive(editor):
        editor.activateWindow()
    grid.go_to((0, 0))
    qtbot.keyClick(grid, Qt.Key.Key_Insert)
    assert len(rows(editor)) == 3
    qtbot.keyClick(grid, Qt.Key.Key_Z, CTRL)
    assert len(rows(editor)) == 2


def test_undo_turns_to_the_table_that_it_changes(editor):
    editor.grid("stops").selectRow(0)
    press(editor, "Remove rows")
    editor.show_table("scores")
    press(editor, "Undo")
    assert editor.tabs.currentWidget() is editor.grid("stops")


@pytest.mark.parametrize(
    ("text", "pasted"),
    [
        ("C\t7\r\nD\t9\r\n", (("C", "7"), ("D", "9"))),
        ("KM\tnote\tZastávka\n7\tx\tC\n", (("C", "7"),)),
        ('"C\nhalt"\t7\n', (("C halt", "7"),)),
        ('"C\t7\nD\t9\n', (('"C', "7"), ("D", "9"))),
    ],
)
def test_cells_are_pasted_from_a_spreadsheet(qtbot, editor, text, pasted):
    editor.grid("stops").go_to((1, 0))
    paste(qtbot, editor.grid("stops"), text)
    assert rows(editor) == (("A", "0"), *pasted)


def test_cut_cells_go_to_the_clipboard_and_one_value_fills_a_selection(qtbot, editor):
    grid = editor.grid("stops")
    grid.selectRow(1)
    qtbot.keyClick(grid, Qt.Key.Key_X, CTRL)
    assert QApplication.clipboard().text() == "B\t5\n"
    assert rows(editor)[1] == ("", "")
    paste(qtbot, grid, "1\n")
    assert rows(editor)[1] == ("1", "1")


def test_extra_columns_are_added_pasted_renamed_and_removed(qtbot, editor, monkeypatch):
    answers = iter(["riders", "people"])
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: (next(answers), True))
    editor.show_table("scores")
    press(editor, "Add column")
    paste(qtbot, editor.grid("scores"), "service\triders\tcost\nS1\t5\t2\n")
    editor.grid("scores").go_to((0, 1))
    press(editor, "Rename column")
    editor.grid("scores").go_to((0, 2))
    press(editor, "Remove column")
    assert editor.tables()["scores"] == Sheet(("service", "people"), (("S1", "5"),))


def test_a_table_from_a_file_gains_the_columns_that_it_lacks(editor):
    editor.set_tables({"stops": Sheet(("Zastávka", "note"), (("A", "x"), ("B",)))})
    assert editor.tables()["stops"] == Sheet(
        ("stop", "km", "note"), (("A", "", "x"), ("B", "", ""))
    )


@pytest.fixture
def view(qtbot):
    made = TableView("Nothing yet")
    qtbot.addWidget(made)
    made.set_rows(("Track", "Delay"), [("10", 5), ("2", Cell("late", 30)), ("Přerov", 12)], "abc")
    made.show()
    return made


def test_a_view_sorts_numbers_by_size_and_keeps_its_selection(view):
    view.select("a")
    view.sortByColumn(0, Qt.SortOrder.AscendingOrder)
    assert [row[0] for row in view.shown().rows] == ["2", "10", "Přerov"]
    view.sortByColumn(1, Qt.SortOrder.DescendingOrder)
    assert [row[1] for row in view.shown().rows] == ["late", "12", "5"]
    assert view.selected_key == "a"


def test_a_view_is_searched_without_accents(view):
    view.search("prerov 12")
    assert view.shown().rows == (("Přerov", "12"),)


def test_only_the_user_s_selection_is_announced(qtbot, view):
    with qtbot.assertNotEmitted(view.key_selected):
        view.select("a")
    with qtbot.waitSignal(view.key_selected) as selected:
        qtbot.keyClick(view, Qt.Key.Key_Down)
    assert selected.args == ["b"]


def test_new_rows_do_not_move_the_viewport(qtbot, view):
    many = [(str(number), number) for number in range(300)]
    view.set_rows(("Track", "Delay"), many)
    view.select(0)
    qtbot.waitUntil(lambda: view.verticalScrollBar().maximum() > 100)
    view.verticalScrollBar().setValue(100)
    view.set_rows(("Track", "Delay"), many)
    QApplication.processEvents()
    assert (view.verticalScrollBar().value(), view.selected_key) == (100, 0)


def test_a_cell_beyond_the_header_stays_in_view(editor):
    editor.set_tables({"stops": Sheet(("stop", "km"), (("A", "2", "5"), ("B", "7")))})
    assert rows(editor) == (("A", "2", "5"), ("B", "7", ""))
