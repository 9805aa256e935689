import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from gui.errors import catching_unexpected_errors, message_box, show_error
from railway.errors import InputError
from storage.places import log_file


@pytest.mark.parametrize(
    "start",
    [lambda job: QTimer.singleShot(0, job), lambda job: threading.Thread(target=job).start()],
    ids=["window's thread", "other thread"],
)
def test_an_unexpected_error_is_logged_and_told_plainly(qtbot, errors, start):
    with catching_unexpected_errors():
        start(lambda: 1 / 0)
        qtbot.waitUntil(lambda: bool(errors))
    (text,) = errors
    assert text.endswith(f"The details are in {log_file()}.")
    assert "ZeroDivisionError" not in text
    assert "ZeroDivisionError" in log_file().read_text()


def test_a_fault_that_repeats_gets_one_dialog(monkeypatch):
    monkeypatch.setattr(QMessageBox, "open", QMessageBox.show)
    for number in range(5):
        show_error(KeyError(number))
    (box,) = [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]
    box.reject()
    assert log_file().read_text().count("KeyError") == 5


def test_a_log_that_cannot_be_written_does_not_hide_the_error(errors):
    log_file().mkdir()
    show_error(KeyError())
    assert "could not be written" in errors[0]


def test_a_long_list_of_faults_is_plain_text_with_the_rest_under_details():
    message = str(InputError(*(f"<b>{number}" for number in range(30))))
    box = message_box(message, None)
    assert box.textFormat() == Qt.TextFormat.PlainText
    assert box.text().endswith("<b>11\n… and 18 more")
    assert box.detailedText() == message


_FAILING_HANDLER = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QWidget
from gui.errors import surviving_errors

class Faulty(QWidget):
    def showEvent(self, event):
        [][0]

app, widget = QApplication([]), Faulty()
sys.excepthook = lambda kind, *_: print(kind.__name__)
QTimer.singleShot(0, widget.show)
QTimer.singleShot(0, app.quit)
surviving_errors(app.exec)
"""


def test_an_error_in_an_event_handler_is_reported_and_is_no_crash(request):
    command = [sys.executable, "-c", _FAILING_HANDLER]
    ended = subprocess.run(
        command, cwd=request.config.rootpath, capture_output=True, text=True, check=False
    )
    assert (ended.returncode, ended.stdout) == (0, "IndexError\n")
