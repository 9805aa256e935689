import csv
import re
from xml.etree import ElementTree

import pytest
from google.transit import gtfs_realtime_pb2 as gtfs
from PySide6.QtCore import QEvent
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QApplication, QFileDialog, QWidget

from desk.advice.proposal import propose
from desk.day import decisions
from desk.day.desk import Desk
from desk.day.events import Amendment, Closed, DelayReported, FeedRead, TrainCancelled
from desk.day.finding import read_typed
from desk.day.rulings import Accepted
from desk.records.log import records
from desk.records.shift import Period, shift_report, whole_day
from gui.export import save_pages
from gui.records.actions import PaperDialog, record_actions
from gui.records.log import LogView
from gui.records.occupation import occupation_pages
from gui.timeline.chart import Chart
from railway.clock import hms
from railway.errors import InputError
from railway.running.plan import Choice, Plan
from railway.running.situation import Closure, Report
from railway.station.infrastructure import Track
from tests.miniature import at, situation, station, train


@pytest.fixture
def desk(open_day):
    """A is 10 min late into B's time on track 1. Perron moves one; the dispatcher picks track 4."""
    desk = open_day(
        station(
            train("A", "08:00", "08:05", "1"),
            train("B", "08:12", "08:16", "1"),
            train("C", "08:30", "08:32", "2"),
            train("D", "14:30", "14:32", "3"),
            settings={"timezone": "Europe/Prague"},
        )
    )
    desk.record(DelayReported("A", 600))
    desk.offer(propose(desk.situation, "rules"), desk.basis)
    ((step,),) = (change.steps for change in desk.pending.values())
    desk.record(decisions.override(desk.judge, step.train, track="4"))
    desk.record(TrainCancelled("C"))
    return desk


@pytest.fixture
def log(show, desk):
    view = show(LogView())
    view.set_desk(desk)
    return view


@pytest.fixture
def run(show, desk, tmp_path, monkeypatch):
    """Choose an action by a word of its text, and answer its file dialog."""
    window = show(QWidget())

    def chosen(word, file):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / file), ""))
        (action,) = (a for a in record_actions(window, lambda: desk) if word in a.text())
        action.trigger()
        return window.findChild(PaperDialog)

    return chosen


def page_count(pdf):
    return len(re.findall(rb"/Type /Page\b", pdf.read_bytes()))


def texts(svg):
    return [text.text for text in ElementTree.parse(svg).iter("{http://www.w3.org/2000/svg}text")]


def test_the_log_says_who_overruled_which_advice(qtbot, log):
    qtbot.keyClicks(log.search, "tester advised")
    ((number, clock, who, what, advice, recorded),) = log.table.shown().rows
    assert (number, clock, who) == ("2", "07:50", "Tester")
    assert re.fullmatch(r"[AB] is fixed: track 4", what)
    assert advice == f"Perron advised: {what[0]}: track 1 → 2"
    assert re.fullmatch(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d CES?T", recorded)
    with qtbot.waitSignal(log.train_selected) as selected:
        log.table.selectRow(0)
    assert selected.args == [what[0]]


def test_the_log_follows_the_desk_and_keeps_what_was_undone(log, desk):
    desk.undo()
    desk.undo()
    desk.accept()
    accepted, _, undoing, cancelled, *_ = log.table.shown().rows
    assert accepted[4] == "As advised in proposal 1 (rules)"
    assert undoing[3] == "Entry 3 is undone: C is cancelled"
    assert cancelled[3] == "C is cancelled (undone)"


def test_the_feed_s_reports_are_shown_on_request(log, desk):
    desk.record(FeedRead({"D": Report(60)}))
    assert len(log.table.shown().rows) == 3
    log.with_feed.click()
    assert log.table.shown().rows[0][2] == "Live feed"


def test_a_deleted_log_no_longer_listens(qapp, desk):
    view = LogView()
    view.set_desk(desk)
    view.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    desk.undo()
    assert desk.log.to_redo


def test_what_was_found_in_the_log_is_saved(log, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "log.csv"), ""))
    log.search.setText("cancelled")
    log.save.click()
    (row,) = csv.DictReader((tmp_path / "log.csv").read_text("utf-8-sig").splitlines())
    assert (row["Who"], row["What"]) == ("Tester", "C is cancelled")


def test_the_occupation_plan_has_a_page_for_each_two_hours_with_trains(run, tmp_path):
    run("occupation", "plan.pdf").save.click()
    assert page_count(tmp_path / "plan.pdf") == 2


def test_chosen_hours_of_the_plan_are_saved_as_a_drawing(run, tmp_path):
    dialog = run("occupation", "plan.svg")
    dialog.start.setValue(at("14:00"))
    dialog.save.click()
    written = texts(tmp_path / "plan.svg")
    assert {"Occupation plan: Miniature, Monday", "14:00–15:00", "D"} <= set(written)
    assert "B" not in written


def test_the_plan_is_saved_as_an_image(run, tmp_path):
    run("occupation", "plan.png").save.click()
    assert QImage(str(tmp_path / "plan.png")).width() == 2246


def test_the_plan_goes_to_the_printer(run, tmp_path, monkeypatch):
    def print_to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.printer().setFromTo(2, 2)
        return 1

    monkeypatch.setattr(QPrintDialog, "exec", print_to_file)
    run("occupation", "").print.click()
    assert page_count(tmp_path / "printed.pdf") == 1


def test_a_period_that_ends_before_it_starts_is_refused(run, errors):
    dialog = run("shift report", "report.pdf")
    dialog.end.setValue(0)
    dialog.save.click()
    assert errors == ["The period must end after it starts."]
    dialog.reject()


def test_every_track_of_a_very_large_station_is_on_some_page(open_day, tmp_path):
    tracks = tuple(Track(f"T{number}") for number in range(61))
    desk = open_day(station(train("A", "08:00", "08:05", "T60"), tracks=tracks))
    pages = occupation_pages(desk, whole_day(desk))
    save_pages(tmp_path / "plan.svg", pages)
    assert len(pages) == 2
    assert {"A", *(track.name for track in tracks)} <= set(texts(tmp_path / "plan.svg"))


def test_the_shift_report_counts_its_hours_and_hands_on_the_rest(run, desk, tmp_path):
    desk.record(DelayReported("D", 1200))
    desk.record(Closed(Closure("2", at("08:50"), at("12:00"))))
    desk.set_clock(at("09:00"))
    report = shift_report(desk, Period(at("07:00"), at("09:00")))
    figures, handover, trains, _, log = report.sections
    assert report.subtitle == "07:00–09:00 · On duty: Tester"
    assert [value for _, value in figures.rows] == [
        "2",
        "1 / 2 (50%)",
        "1",
        "10",
        "0",
        "1",
        "–",
        "0",
        "1",
    ]
    assert handover.paragraphs == ["Track 2 is closed from 08:50 to 12:00", "D is 20 min late"]
    assert trains.rows[0][:3] == ("A", "08:05", "10")
    assert len(log.rows) == 5
    run("shift report", "report.pdf").save.click()
    assert page_count(tmp_path / "report.pdf") == 1


def test_the_plan_is_saved_as_a_table(run, tmp_path):
    run("table", "plan.csv")
    a, b, c, _ = csv.DictReader((tmp_path / "plan.csv").read_text("utf-8-sig").splitlines())
    assert (a["arrival"], a["planned_arrival"], a["departure_delay_min"]) == (
        "08:10:00",
        "08:00:00",
        "10",
    )
    assert {a["track"], b["track"]} == {"1", "4"}
    assert (c["state"], c["track"], c["planned_track"]) == ("cancelled", "", "2")


def test_the_plan_is_saved_for_passenger_displays(run, tmp_path):
    run("GTFS-Realtime", "plan.pb")
    feed = gtfs.FeedMessage.FromString((tmp_path / "plan.pb").read_bytes())
    updates = {e.trip_update.trip.trip_id: e.trip_update for e in feed.entity}
    assert updates["A"].stop_time_update[0].departure.delay == 600
    assert updates["C"].trip.schedule_relationship == gtfs.TripDescriptor.CANCELED


def test_the_next_shift_is_told_of_tracks_changed_ahead():
    agreed = Plan({"A": Choice("3")})
    desk = Desk(situation(station(train("A", "09:00", "09:05", "1")), now="08:00", agreed=agreed))
    sections = shift_report(desk, Period(at("07:00"), at("08:00"))).sections
    assert sections[1].paragraphs == ["A: track 1 → 3"]


def test_a_plan_that_answers_no_proposal_is_logged_without_advice():
    desk = Desk(situation(station()))
    desk.record(Accepted(0, (), Amendment(), ("the signaller's own order",)))
    assert [record.advice for record in records(desk)] == [""]


def test_the_next_shift_reads_of_closures_before_conflicts():
    closures = (Closure("1", at("07:30"), at("10:00")),)
    desk = Desk(
        situation(station(train("A", "09:00", "09:05", "1")), now="08:00", closures=closures)
    )
    closure, conflict = shift_report(desk, Period(at("07:00"), at("08:00"))).sections[1].paragraphs
    assert closure == "Track 1 is closed from 07:30 to 10:00"
    assert conflict.startswith("A needs")


def test_close_trains_get_an_hour_to_a_page_and_so_keep_their_numbers(qapp, tmp_path):
    times = {str(33000 + n): at("08:02") + 210 * n for n in range(32)}
    trains = (train(name, hms(time), hms(time + 60), "1") for name, time in times.items())
    desk = Desk(situation(station(*trains, settings={"approach": 60, "clearing": 45})))
    save_pages(tmp_path / "plan.svg", occupation_pages(desk, whole_day(desk)))
    assert set(times) <= set(texts(tmp_path / "plan.svg"))


def test_a_train_named_after_its_time_is_shortened_to_its_route_not_its_hour():
    desk = Desk(situation(station(train("F2 20:10", "20:09", "20:10", "1"))))
    assert Chart(desk.situation, desk.evaluation).bar_of["F2 20:10"].labels[-2] == "F2"
    with pytest.raises(InputError, match="no train 20"):
        read_typed(desk.judge, "20 5")
