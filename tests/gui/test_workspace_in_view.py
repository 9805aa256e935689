"""The title, the File menu, printing and Propose belong to the workspace in view."""

import pytest

from gui.days import NewDayDialog
from tests.gui.driving import bring_back, press, two_pairs
from tests.gui.planning.driving import fill

PLANNING = ("line", "capacity", "yard")


@pytest.fixture
def window(start):
    return start(two_pairs())


def in_file_menu(window):
    return [action.text() for action in window.menuBar().actions()[0].menu().actions()]


def test_the_title_names_what_is_in_view(window, store):
    for name in PLANNING:
        page = window.show_workspace(name)
        assert window.windowTitle() == f"{page.planning.name} – Perron"
    window.shift.what_if_requested.emit(store.branch_day(window.shift.desk.day_id, "If it snows"))
    assert "If it snows" in window.windowTitle()
    window.show_workspace("training")
    assert "Miniature" not in window.windowTitle()
    window.show_workspace("dispatch")
    assert window.windowTitle() == "Miniature – Day 1 – Perron"


def test_printing_in_the_yard_prints_the_yard(window, monkeypatch):
    printed = []
    monkeypatch.setattr("gui.planning.files.offer_print", lambda _, name, __: printed.append(name))
    page = window.show_workspace("yard")
    bring_back(window)
    press("Ctrl+P")
    assert printed == [page.planning.name]
    assert not {"Print or save the occupation plan…", "Edit station…"} & {*in_file_menu(window)}
    window.show_workspace("dispatch")
    assert {"Print or save the occupation plan…", "Edit station…"} <= {*in_file_menu(window)}
    assert "New plan…" not in in_file_menu(window)


def test_propose_is_in_the_same_place(window, qapp):
    places = set()
    for name in ("dispatch", *PLANNING):
        propose = window.show_workspace(name).propose_actions()[0]
        qapp.processEvents()
        (button,) = (
            w for w in propose.associatedObjects() if w.inherits("QToolButton") and w.isVisible()
        )
        places.add(button.mapTo(window, button.rect().topLeft()).toTuple())
    assert len(places) == 1


@pytest.mark.parametrize("name", PLANNING)
def test_new_plan_starts_from_empty_tables(window, name):
    page = window.show_workspace(name)
    bring_back(window)
    press("Ctrl+N")
    assert not window.findChildren(NewDayDialog)
    fill(page, name="Tuesday")
    assert window.windowTitle() == "Tuesday – Perron"
    assert page.editor.isVisible()
    assert not page.about.isVisible()
    assert page.panel.status.text().startswith("Type or paste rows")
