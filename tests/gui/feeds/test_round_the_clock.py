"""Live running over midnight, over a change of the clocks and over a restart, in the window."""

import datetime
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QMessageBox

from desk.day import decisions, stock_orders
from desk.day.events import DelayReported
from desk.day.extra_trains import extra_train
from desk.day.live import FeedSetup
from desk.day.remarks import Noted
from desk.origin import Origin
from desk.records.notes import causes, notes
from desk.studies.snapshot import Snapshot
from gui.days import NewDayDialog
from gui.dispatch.reports import ClosureDialog
from gui.feeds.import_dialog import ImportDialog
from railway.clock import FURTHER_NOTICE
from railway.station.infrastructure import Siding
from railway.station.timetable import Connection
from storage.realtime.fetch import Source
from tests.feeds import (
    DATE,
    TRIPS,
    feed_tables,
    imported,
    instant,
    message,
    serving,
    update,
    write_feed,
)
from tests.gui.driving import (
    PATIENCE_MS,
    bring_back,
    click,
    fill,
    opened,
    press,
    type_text,
    use_menu,
)
from tests.miniature import at, station, train

NIGHT_TRIPS = {**TRIPS, "198": "W 23:40, M1 23:55-23:57, E 24:10", "199": "W 24:10, M2 24:20"}


def night_station(*trains, date=DATE, **tables):
    return station(
        train("Early", "06:00", "06:02", "3"),
        train("Late", "23:55", "23:57", "1"),
        *trains,
        settings={"date": date, "timezone": "Europe/Prague"},
        **tables,
    )


@pytest.fixture
def go_live(start, wall):
    def started(station, time="23:50"):
        wall.time = instant(time) if isinstance(time, str) else time
        window = start(station)
        window.workspace.automatic.setChecked(False)
        click(window.workspace.live.switch)
        window.workspace.setFocus()
        return window

    return started


@pytest.fixture
def run_until(qtbot, wall):
    """Move the wall clock, and wait for the day with this name."""

    def run(window, time, day):
        wall.time = instant(time) if isinstance(time, str) else time
        window.workspaces["dispatch"].live.tick()
        qtbot.waitUntil(lambda: window.picker.day.currentText() == day, timeout=PATIENCE_MS)
        return window.shift.desk

    return run


def close_track(window, track, until=None):
    window.workspace.orders.close.trigger()
    dialog = opened(window, ClosureDialog)
    dialog.place.setCurrentIndex(dialog.place.findText(f"Track {track}"))
    if until:
        fill(dialog.end, until)
        dialog.end.interpretText()
    else:
        dialog.open_ended.setChecked(True)
    click(dialog.confirm)
    bring_back(window)


def in_force(window):
    return [row[0] for row in window.workspace.in_force.list.shown().rows]


def utc(*moment):
    return datetime.datetime(*moment, tzinfo=datetime.UTC).timestamp()


def test_closures_outlast_midnight_and_yesterdays_delays_do_not(go_live, run_until):
    window = go_live(night_station(), "05:50")
    type_text("Early 20\n")
    run_until(window, "23:50", "2024-05-14")
    close_track(window, "3", "08:00")
    close_track(window, "4")
    desk = run_until(window, "24:01", "2024-05-15")
    assert in_force(window) == [
        "Track 3 is closed from 23:50 to 08:00",
        "Track 4 is closed from 23:50 until further notice",
    ]
    assert (window.workspace.clock.time.text(), desk.situation.reports) == ("00:01:00", {})
    run_until(window, "29:50", "2024-05-15")
    assert [conflict.trains for conflict in desk.evaluation.to_resolve] == [("Early",)]
    run_until(window, "48:30", "2024-05-16")
    assert in_force(window) == ["Track 4 is closed from 23:50 until further notice"]


def test_a_late_train_goes_on_with_its_orders_ticks_and_notes(go_live, run_until):
    window = go_live(night_station())
    board, desk = window.workspace, window.shift.desk
    desk.record(DelayReported("Late", 40 * 60, cause="Crew"))
    desk.record(Noted("Wheelchair in coach 3", "Late"))
    desk.record(decisions.override(desk.judge, "Late", track="2"))
    press("F6")
    desk.record(decisions.override(desk.judge, "Late", departure=at("24:45")))
    desk = run_until(window, "24:05", "2024-05-15")
    assert [" ".join(row) for row in board.to_do.list.shown().rows] == [
        "☐ 00:37 Late (-1d): hold 8 min, leave at 00:45",
        "☑ 00:33 Late (-1d): track 1 → 2",
    ]
    (row,) = board.trains.shown().rows
    assert (*row[1:3], *row[4:]) == ("00:35", "00:45", "✎15′", "1 → 2")
    assert desk.evaluation.calls["Late"].arrival == at("23:55")
    assert causes(desk.log) == {"Late (-1d)": "Crew"}
    assert notes(desk.log)[-1][1] == Noted("Wheelchair in coach 3", "Late (-1d)")
    type_text("Late 45\n")
    assert desk.evaluation.calls["Late (-1d)"].arrival == at("00:40")


def test_tomorrows_first_trains_are_planned_before_midnight(qtbot, start, go_live, run_until):
    window = go_live(night_station(train("First", "00:05", "00:07", "1")), "23:40")
    board = window.workspace
    qtbot.waitUntil(lambda: len(board.trains.shown().rows) == 2, timeout=PATIENCE_MS)
    type_text("Late 11\nFirst 1\n")
    desk = window.shift.desk
    assert [set(c.trains) for c in desk.evaluation.to_resolve] == [{"Late", "First (+1d)"}]
    desk.record(decisions.override(desk.judge, "First (+1d)", track="2"))
    window = start()
    qtbot.waitUntil(lambda: not window.workspace.live.live.timetable_due, timeout=PATIENCE_MS)
    calls = run_until(window, "24:01", "2024-05-15").evaluation.calls
    assert [(c.track, c.arrival) for name, c in calls.items() if "First" in name] == [
        ("2", at("00:06"))
    ]
    assert window.workspace.to_do.list.shown().rows == (("☐ 00:04", "First: track 1 → 2"),)


def test_a_connection_held_over_midnight_stays_held(go_live, run_until):
    last = train("Last", None, "23:59", "2")
    window = go_live(night_station(last, connections=(Connection("Late", "Last"),)), "23:40")
    desk = window.shift.desk
    type_text("Late 30\n")
    desk.record(decisions.connection_verdict(desk.judge, "Late", "Last", hold=True))
    desk = run_until(window, "24:05", "2024-05-15")
    assert "Last (-1d) is held for Late (-1d)" in in_force(window)
    assert desk.evaluation.calls["Last (-1d)"].departure == at("00:29")


def test_idle_parked_and_turning_stock_stands_where_it_was_left(go_live, run_until):
    window = go_live(
        night_station(
            train("A", "22:00", None, "2", continues_as=("B",)),
            train("B", None, "22:30", "2"),
            train("C", "22:00", None, "3", continues_as=("D",)),
            train("D", None, "22:30", "3"),
            train("E", "23:30", None, "4", continues_as=("F",)),
            train("F", None, "24:40", "4"),
            sidings=(Siding("Yard"),),
        ),
        "22:05",
    )
    desk = window.shift.desk
    for departure in "BD":
        desk.record(stock_orders.cancellation(desk.judge, departure))
    desk.record(stock_orders.shunt(desk.judge, "C", "Yard"))
    desk = run_until(window, "24:05", "2024-05-15")
    calls = desk.evaluation.calls
    assert (calls["F (-1d)"].departure, calls["E (-1d)"].entering.made) == (at("00:40"), True)
    # The day's other workings take tables with these trains in them.
    assert Snapshot.of(desk.situation).situation().station.trains == desk.station.trains
    desk.record(extra_train(desk.judge, train("X", "01:00", "01:02", "1")))
    calls = run_until(window, "48:05", "2024-05-16").evaluation.calls
    assert calls["A (-2d)"].track == "2"
    assert calls["A (-2d)"].occupied_until >= FURTHER_NOTICE
    assert calls["C (-2d)"].leaving.parked_until >= FURTHER_NOTICE
    assert "F (-2d)" not in calls
    assert any(row[0].startswith("A (-2d)") for row in window.workspace.trains.shown().rows)


def test_the_next_date_is_read_from_the_source_of_the_import(
    qtbot, start, wall, run_until, tmp_path
):
    feed = write_feed(tmp_path, feed_tables(NIGHT_TRIPS))
    window = start()
    use_menu(window, "File", "Import a timetable…")
    dialog = opened(window, ImportDialog)
    dialog.form.path.setFocus()
    dialog.form.path.insert(str(feed))
    type_text("\n")
    qtbot.waitUntil(dialog.form.stations.isEnabled, timeout=PATIENCE_MS)
    fill(dialog.form.stations.search, "Mesto")
    dialog.form.date.setDate(DATE)
    click(dialog.confirm)
    qtbot.waitUntil(dialog.back.isVisible, timeout=PATIENCE_MS)
    click(dialog.confirm)
    bring_back(window)
    write_feed(tmp_path, feed_tables({**NIGHT_TRIPS, "103": "W 11:50, M1 12:00"}))
    wall.time = instant("23:50")
    click(window.workspace.live.switch)
    window.shift.desk.record(DelayReported("199", 600))
    desk = run_until(window, "24:01", "2024-05-15")
    assert "103" in desk.station.train_by_name
    # Both timetables have the train at 24:20, and it runs once.
    assert [c.arrival for name, c in desk.evaluation.calls.items() if "199" in name] == [
        at("00:30"),
        at("24:20"),
    ]
    feed.unlink()
    desk = run_until(window, "48:01", "2024-05-16")
    assert "103" in desk.station.train_by_name
    assert "Old timetable" in window.workspace.live.feed.text()


def test_the_feed_goes_on_about_last_nights_train(qtbot, store, go_live, run_until, tmp_path):
    def late(minutes, now):
        return message(update("198", delay=minutes * 60, start_date="20240514"), made_at=now)

    with serving(live=late(20, instant("23:50"))) as server:
        FeedSetup(Source(f"{server.url}/live")).remember(store, "Město")
        window = go_live(imported(tmp_path, NIGHT_TRIPS).station)
        qtbot.waitUntil(lambda: bool(window.shift.desk.situation.feed), timeout=PATIENCE_MS)
        server.replies["/live"] = late(30, instant("24:02"))
        desk = run_until(window, "24:02", "2024-05-15")
        qtbot.waitUntil(
            lambda: desk.evaluation.calls["198 (-1d)"].arrival == at("00:25"), timeout=PATIENCE_MS
        )
    assert desk.evaluation.calls["198"].arrival == at("23:55")


def test_new_day_carries_over_too_unless_told_not_to(qtbot, start, store, tmp_path):
    window = start(imported(tmp_path).station)
    feed = write_feed(tmp_path, feed_tables({**TRIPS, "103": "W 11:50, M1 12:00"}))
    Origin((str(feed),), "M").remember(store, "Město")
    window.shift.desk.set_clock(at("23:50"))
    close_track(window, "3", "08:00")
    for carry, closures in ((True, ["Track 3 is closed from 23:50 to 08:00"]), (False, [])):
        press("Ctrl+N")
        dialog = opened(window, NewDayDialog)
        dialog.carry.setChecked(carry)
        with qtbot.waitSignal(window.shift.desk_changed, timeout=PATIENCE_MS):
            click(dialog.confirm)
        bring_back(window)
        assert in_force(window) == closures
        assert "103" in window.shift.desk.station.train_by_name
    assert not window.findChildren(QMessageBox)


def test_tomorrow_cannot_be_run_today(go_live, errors):
    window = go_live(night_station())
    press("Ctrl+N")
    click(opened(window, NewDayDialog).confirm)
    click(window.workspace.live.switch)
    assert "2024-05-15, which has not begun" in errors[0]
    assert not window.workspace.live.switch.isChecked()


def test_live_on_a_day_that_is_over_goes_on_and_never_back(go_live, run_until, wall):
    window = go_live(night_station())
    first = window.shift.desk.day_id
    today = run_until(window, "31:00", "2024-05-15").day_id
    window.shift.open_day(first)
    click(window.workspace.live.switch)
    assert (window.shift.desk.day_id, window.workspace.clock.time.text()) == (today, "07:00:00")


def test_a_day_worked_by_hand_is_not_run_again_the_next_morning(start, wall, run_until):
    window = start(night_station())
    type_text("Early 20\n")
    window.shift.desk.set_clock(at("23:50"))
    wall.time = instant("29:00")
    click(window.workspace.live.switch)
    assert run_until(window, "29:00", "2024-05-15").situation.reports == {}


def test_midnight_waits_for_an_order_being_given(qtbot, go_live, run_until):
    window = go_live(night_station())
    window.workspace.orders.close.trigger()
    qtbot.waitUntil(lambda: not window.workspace.live.live.timetable_due, timeout=PATIENCE_MS)
    run_until(window, "24:01", "2024-05-14")
    click(opened(window, ClosureDialog).confirm)
    run_until(window, "24:02", "2024-05-15")
    assert len(in_force(window)) == 1


@pytest.mark.parametrize(
    ("date", "closed_at", "before", "timetable", "after"),
    [
        ((2024, 3, 31), (2024, 3, 30, 22, 50), "01:59:00", "02:59", "03:01:00"),
        ((2024, 10, 27), (2024, 10, 26, 21, 50), "02:59:00", "01:59", "02:01:00"),
    ],
)
def test_the_clock_shows_wall_time_on_the_night_when_it_changes(
    go_live, run_until, date, closed_at, before, timetable, after
):
    day = datetime.date(*date)
    window = go_live(night_station(date=day - datetime.timedelta(1)), utc(*closed_at))
    clock = window.workspace.clock
    close_track(window, "3", "08:00")
    # Prague's clocks change at 01:00 UTC.
    run_until(window, utc(*date, 0, 59), str(day))
    assert (clock.time.text(), clock.state.text()) == (before, f"▲ Timetable {timetable}")
    desk = run_until(window, utc(*date, 1, 1), str(day))
    assert (clock.time.text(), clock.state.text()) == (after, "● Wall time")
    assert desk.situation.closures[0].end == at("08:00")


def test_a_restart_resumes_live_running_the_feed_and_the_view(
    qtbot, start, store, go_live, wall, tmp_path
):
    with serving(live=503) as server:
        FeedSetup(Source(f"{server.url}/live")).remember(store, "Město")
        board = go_live(imported(tmp_path).station, "07:00").workspace
        board.console.selection.select("102")
        board.timeline.look_at(1800, at("08:45"))
        board.window().show_workspace("yard")
        wall.time = instant("07:20")
        server.replies["/live"] = message(update("101", delay=300), made_at=wall.time)
        window = start()
        board = window.workspaces["dispatch"]
        qtbot.waitUntil(lambda: "Feed is live" in board.live.feed.text(), timeout=PATIENCE_MS)
    assert window.workspace is window.workspaces["yard"]
    window.show_workspace("dispatch")
    assert (board.clock.time.text(), board.clock.state.text()) == ("07:20:00", "● Wall time")
    assert board.timeline.span == (at("08:45"), at("09:15"))
    assert board.console.selection.trains == ("102",)


def test_a_restart_days_later_keeps_what_still_holds(start, go_live, wall, run_until):
    close_track(go_live(night_station()), "4")
    wall.time = instant("79:00")
    window = start()
    run_until(window, "79:00", "2024-05-17")
    assert in_force(window) == ["Track 4 is closed from 23:50 until further notice"]


def test_a_clock_that_is_not_live_says_so_also_after_a_restart(start, go_live):
    board = go_live(night_station()).workspace
    click(board.live.switch)
    assert board.clock.state.text() == "▲ Stopped"
    click(board.clock.run)
    assert board.clock.state.text() == "▲ Not live"
    board = start().workspace
    assert (board.live.following, board.clock.state.text()) == (False, "▲ Stopped")


def test_another_station_named_at_the_start_is_not_run_live(start, go_live):
    go_live(night_station())
    other = night_station()
    other = replace(other, settings=replace(other.settings, name="Elsewhere"))
    assert not start(other).workspace.live.following


def test_a_timetable_that_runs_again_has_each_night_train_once(go_live, run_until):
    tonight, last_night = train("7", "24:06", "24:08", "2"), train("7 (-1d)", "00:06", "00:08", "2")
    window = go_live(night_station(tonight, last_night))
    type_text("Late 20\n")
    desk = run_until(window, "24:01", "2024-05-15")
    assert [t.name for t in desk.station.trains if t.time == at("00:06")] == ["7 (-1d)"]
