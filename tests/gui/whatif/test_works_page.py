from xml.etree import ElementTree

import openpyxl
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMessageBox

from desk.day.events import Closed
from gui.export import save_pages
from railway.running.situation import Closure
from tests.gui.driving import PATIENCE_MS, click, fill
from tests.miniature import at, station, train

DAY_LONG = station(
    train("Early", "05:06", "05:08", "1", from_line="W", to_line="E"),
    train("Noon", "12:00", "12:02", "1", from_line="W", to_line="E"),
    train("Late", "21:00", "21:02", "2", from_line="W", to_line="E"),
)
CLOSED = "Track 1 is closed from 08:00 to 22:00."
TITLE = "Miniature, Track 1, Track 2 closed 08:00–22:00"


@pytest.fixture
def live(open_day):
    return open_day(DAY_LONG, "04:56")


def tick(places, text):
    (item,) = places.findItems(text, Qt.MatchFlag.MatchExactly)
    click(places.viewport(), places.visualItemRect(item).topLeft() + QPoint(10, 7))


def wait_for_plan(qtbot, works):
    qtbot.waitUntil(lambda: works.shown is not None and not works.busy, timeout=PATIENCE_MS)


def run_study(qtbot, studies):
    click(studies.start)
    qtbot.waitUntil(
        lambda: not studies.shown.remaining and studies.start.isEnabled(), timeout=PATIENCE_MS
    )
    return studies.shown.tables()[0].records()


@pytest.fixture
def planned(qtbot, page):
    def plan(place="Platform I"):
        page.tabs.setCurrentWidget(works := page.works)
        tick(works.form.places, place)
        click(works.start)
        wait_for_plan(qtbot, works)
        return works

    return plan


@pytest.fixture
def printed(tmp_path):
    def text(tab):
        pages = tab.papers().pages
        save_pages(tmp_path / "pages.svg", pages)
        texts = ElementTree.parse(tmp_path / "pages.svg").iter("{http://www.w3.org/2000/svg}text")
        lines = [each.text or "" for each in texts]
        numbers = [line for line in lines if line.startswith("Page ")]
        assert numbers == [f"Page {n + 1} of {len(pages)}" for n in range(len(pages))]
        assert len(pages) > 1
        return " ".join(lines)

    return text


def test_compare_covers_the_whole_day_until_it_is_narrowed(qtbot, page, branch, printed):
    console = branch("Works")
    console.give(lambda: Closed(Closure("1", at("08:00"), at("22:00"))))
    console.desk.set_clock(at("04:56"))
    page.tabs.setCurrentWidget(compare := page.compare)

    def costs(hours):
        qtbot.waitUntil(lambda: compare.hours.text() == hours, timeout=PATIENCE_MS)
        return [row[2] for row in compare.figures.shown().rows]

    assert costs("Whole day, 05:00–22:00") == ["0.0", "1.0"]
    text = printed(compare)
    assert all(words in text for words in ("Miniature, Works", CLOSED, "Whole day, 05:00–22:00"))
    compare.narrow.setChecked(True)
    assert costs("08:00–10:00 only") == ["0.0", "0.0"]
    assert "Only what falls in 08:00–10:00 is counted." in printed(compare)


def test_a_branch_covers_the_whole_day_until_it_is_given_a_clock(qtbot, page, branch):
    board, console = page.board, branch("Works")
    console.give(lambda: Closed(Closure("1", at("08:00"), at("22:00"))))
    assert (board.hours.text(), len(console.desk.evaluation.conflicts)) == (
        "Figures for 05:00–22:00",
        1,
    )
    assert not board.clock.isVisible()
    click(board.whole_day, QPoint(6, board.whole_day.height() // 2))
    fill(board.clock.time, "05:00")
    qtbot.keyClick(board.clock.time, Qt.Key.Key_Return)
    assert (board.hours.text(), console.desk.evaluation.conflicts) == (
        "Figures for 05:00–07:00",
        (),
    )


def test_one_train_late_follows_its_train(qtbot, page):
    page.tabs.setCurrentWidget(studies := page.studies)
    form = studies.forms["One train late"]
    form.train.setCurrentText("Late")
    form.step.setValue(30)
    assert [row["departure_delay_min"] for row in run_study(qtbot, studies)] == [0, 30, 60]
    assert studies.hours.text() == "20:30–22:32 only."


def test_a_platform_is_closed_planned_and_printed_in_one_step(
    planned, page, live, printed, save_as
):
    works = planned()
    assert [(row[1], row[5]) for row in works.changes.shown().rows] == [
        ("Noon", "3"),
        ("Late", "3"),
    ]
    assert (page.title(), live.log.entries) == (TITLE, [])
    text = printed(works)
    assert all(words in text for words in (f"Works plan: {TITLE}", CLOSED, "Occupation plan"))
    file = save_as("works.xlsx")
    click(works.export)
    book = openpyxl.load_workbook(file)
    assert book.sheetnames == ["changes", "plan", "branches", "basis"]
    assert (book["branches"]["C2"].value, book["branches"]["C2"].data_type) == (0, "n")


def test_works_need_a_place(page, errors):
    page.tabs.setCurrentWidget(page.works)
    click(page.works.start)
    assert (errors, page.works.propose.isEnabled()) == (["Tick what is to be closed."], False)


def test_trains_shut_out_by_a_closed_line_are_cancelled_on_request(qtbot, planned):
    works = planned("Line E")
    assert "Noon, Late" in works.warnings.text()
    click(works.withdraw)
    wait_for_plan(qtbot, works)
    assert [row[-1] for row in works.changes.shown().rows] == ["Cancelled", "Cancelled"]
    assert not works.warnings.isVisible()


def test_works_are_simulated_against_the_normal_day(qtbot, planned, page, printed):
    click(planned().simulate)
    page.studies.forms["Simulated days"].days.setValue(2)
    assert len(run_study(qtbot, page.studies)) == 2
    assert "more than on the normal day" in page.studies.findings.text()
    text = printed(page.studies)
    assert all(words in text for words in (TITLE, CLOSED, "Whole day, 05:00–22:00"))


@pytest.mark.parametrize(("answer", "track"), [("Yes", "3"), ("No", "1")])
def test_works_are_taken_to_the_desk_once_agreed(planned, live, monkeypatch, answer, track):
    asked, reply = [], getattr(QMessageBox.StandardButton, answer)
    monkeypatch.setattr(QMessageBox, "question", lambda *box: asked.append(box[2]) or reply)
    click(planned().take)
    assert "Trains that change: 2." in asked[0]
    assert live.evaluation.calls["Noon"].track == track


def test_the_least_harmful_hours_are_found_and_planned(qtbot, page):
    page.tabs.setCurrentWidget(works := page.works)
    tick(works.form.places, "Track 1")
    click(works.search)
    form = page.studies.forms["Least harmful hours"]
    assert (form.places.places(), form.length.value()) == ((("track", "1"),), 14)
    form.length.setValue(9)
    form.narrow.setChecked(True)
    assert run_study(qtbot, page.studies)[0]["from"] == "13:00"
    click(page.studies.plan_works)
    wait_for_plan(qtbot, works)
    assert (page.title(), works.shown.changes.rows) == ("Miniature, Track 1 closed 13:00–22:00", [])


def test_the_window_names_proposes_and_prints_for_the_tab_in_view(start):
    window = start(DAY_LONG)
    page = window.show_workspace("whatif")
    page.tabs.setCurrentWidget(works := page.works)
    tick(works.form.places, "Platform I")
    click(works.start)
    assert window.windowTitle() == f"{TITLE} – Perron"
    assert works.print_action.shortcut().toString() == "Ctrl+P"
    assert page.propose_actions()[0] is works.propose
    page.tabs.setCurrentIndex(0)
    assert (page.propose_actions(), page.print_actions()) == ([page.board.orders.propose], [])
