from PySide6.QtCore import QMimeData, QPointF, Qt
from PySide6.QtGui import QDropEvent

from desk.planning.papers import yard_report
from gui.yard.workspace import YardWorkspace
from railway.yard.evaluate import evaluate
from railway.yard.rules import first_come, greedy
from tests.gui.planning.driving import choose, figures, fill, form
from tests.miniature import at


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


def jobs(page):
    return {job.train: job for job in evaluate(page.planning.inputs, page.planning.shown).jobs}


def remarks(page):
    rows = map(page.order.topLevelItem, range(page.order.topLevelItemCount()))
    return {row.text(0): row.text(5) for row in rows}


def test_work_that_is_done_stays_done_when_a_delay_comes_in(yard, solved, opened):
    before = jobs(yard)
    yard.delay.trigger()
    fill(yard, train="Mn 4", minutes="120", now="19:10")
    assert [*remarks(yard).values()][:3] == ["done", "done", "in hand"]
    marked = {name for name, job in jobs(yard).items() if job != before[name]}
    assert {*yard.planning.changes} == marked == {"Mn 4", "Pn 5", "Mn 6"}
    assert remarks(yard)["Mn 4"].startswith("+")
    yard.propose.trigger()
    solved(yard).accept.trigger()
    assert all(jobs(yard)[name] == before[name] for name in ("Pn 1", "Mn 2", "Pn 3"))
    assert yard.planning.in_force[3] == "Pn 5"
    assert remarks(opened(YardWorkspace)) == remarks(yard)
    yard.clear_marks.trigger()
    assert not yard.planning.changes


def test_begun_work_is_neither_moved_nor_delayed_until_the_clock_goes_back(yard, errors):
    yard.clock.trigger()
    fill(yard, now="19:10")
    yard.order.select("Mn 2")
    yard.later.trigger()
    assert errors == ["Work on Mn 2 has begun, so it stays."]
    yard.delay.trigger()
    dialog = fill(yard, minutes="90")
    assert "began at 18:40" in dialog.message.text()
    dialog.reject()
    yard.clock.trigger()
    fill(yard, now="18:30")
    assert [job.train for job in yard.planning.inputs.begun] == ["Pn 1"]
    assert yard.clock.iconText() == "Clock 18:30"


def test_a_train_that_is_reported_late_did_not_begin_before_it_came(yard):
    yard.planning.delay("Mn 2", "90", at("19:10"))
    assert [job.train for job in yard.planning.inputs.begun] == ["Pn 1", "Pn 3"]
    yard.undo.trigger()
    assert (yard.planning.inputs.now, yard.planning.changes) == (None, {})


def test_after_midnight_the_clock_goes_on(yard):
    yard.clock.trigger()
    fill(yard, now="0:30")
    assert (yard.clock.iconText(), yard.planning.inputs.queue) == ("Clock 24:30", ())


def test_with_one_reception_track_trains_are_held_and_taken_as_they_come(yard, solved, errors):
    yard.tracks.setValue(1)
    assert remarks(yard)["Mn 2"] == "held 40 min"
    yard.order.select("Pn 3")
    yard.earlier.trigger()
    assert "every reception track is taken" in errors[0]
    yard.propose.trigger()
    assert solved(yard).planning.shown == first_come(yard.planning.inputs)
    yard.tracks.setValue(0)
    assert (yard.planning.inputs.reception_tracks, figures(yard, 2)[-1]) == (None, "0")


def test_a_yard_is_planned_from_empty_tables(yard, solved, qtbot):
    choose(yard, "New plan")
    fill(yard, name="Tuesday")
    qtbot.waitUntil(lambda: not yard.crews.isVisible())
    yard.add_destination.trigger()
    fill(yard, destination="Port", wagons_per_train="10")
    for train, minutes, wagons in (("slow", "60", "1"), ("full", "10", "10")):
        yard.add_train.trigger()
        fill(yard, train=train, arrival="18:00", processing_min=minutes, **{"0": wagons})
    yard.propose.trigger()
    assert solved(yard).planning.pending == ("full", "slow")
    assert yard.timeline.isVisible()


def test_the_printed_order_says_what_is_done_and_what_changed(yard):
    yard.planning.delay("Mn 4", "120", at("19:10"))
    order, outbound = yard_report(yard.planning).sections
    assert {row[0]: row[-1] for row in order.rows} == remarks(yard)
    assert sum(int(row[-1]) for row in outbound.rows) == 129


def test_the_chart_follows_a_night_that_grows_unless_it_is_zoomed_in(yard):
    yard.add_train.trigger()
    fill(yard, train="Dawn", arrival="29:00", **{"0": "5"})
    assert yard.timeline.span[1] > at("29:45")
    yard.timeline.show_span(at("19:00"), at("20:00"))
    yard.undo.trigger()
    assert yard.timeline.span == (at("19:00"), at("20:00"))


def test_typing_replaces_the_name_suggested_for_a_new_plan(yard, qtbot):
    choose(yard, "New plan")
    qtbot.keyClicks(name := form(yard).fields["name"], "Tuesday")
    assert name.text() == "Tuesday"
