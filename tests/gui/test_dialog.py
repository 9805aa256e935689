import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QProgressBar, QVBoxLayout

from gui.dialog import Dialog, ReadingDialog
from railway.errors import InputError
from tests.gui.driving import PATIENCE_MS


class Reader(ReadingDialog):
    def __init__(self):
        super().__init__(None, "Reader", QProgressBar())
        self.taken = []
        layout = QVBoxLayout(self)
        for widget in (self.message, self.progress, self.buttons):
            layout.addWidget(widget)

    def take(self, outcome):
        self.taken.append(outcome)


@pytest.mark.parametrize("enter_confirms", [True, False])
def test_enter_presses_the_first_button_that_accepts(qtbot, show, enter_confirms):
    dialog, field, pressed = Dialog(None, "Title"), QLineEdit(), []
    dialog.enter_confirms = enter_confirms
    dialog.add_button("Save", lambda: pressed.append("Save"))
    dialog.add_button("Print", lambda: pressed.append("Print"))
    layout = QVBoxLayout(dialog)
    layout.addWidget(field)
    layout.addWidget(dialog.buttons)
    show(dialog)
    qtbot.keyClick(field, Qt.Key.Key_Return)
    assert pressed == ["Save"] * enter_confirms
    assert dialog.isVisible()


def test_the_way_out_first_ends_the_reading_and_then_the_dialog(show):
    dialog = show(Reader())
    dialog.read("Reading…", lambda job: job.stop.wait())
    assert dialog.dismiss.text() == "Cancel"
    dialog.dismiss.click()
    assert (dialog.dismiss.text(), dialog.taken, dialog.isVisible()) == ("Dismiss", [None], True)
    dialog.dismiss.click()
    assert not dialog.isVisible()


def test_a_fault_in_what_is_read_is_shown_beside_the_form(qtbot, show):
    def fail(_):
        raise InputError("there is no such feed")

    dialog = show(Reader())
    dialog.read("Reading…", fail)
    qtbot.waitUntil(lambda: dialog.taken == [None], timeout=PATIENCE_MS)
    assert (dialog.message.text(), dialog.message.tone) == ("There is no such feed", "conflict")
