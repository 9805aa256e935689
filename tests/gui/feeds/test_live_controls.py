import gc

import pytest

from desk.day.events import DelayReported
from desk.day.live import read_reports
from gui.feeds.feed_dialog import FeedDialog
from gui.feeds.live_controls import LiveControls
from gui.launch import open_window
from railway.running.situation import Report
from tests.feeds import STOPS, imported, instant, late, message, serving, update
from tests.miniature import at

PATIENCE = 20_000


@pytest.fixture
def controls(show, shift, open_day, wall, tmp_path):
    open_day(imported(tmp_path).station, "05:00")
    return show(LiveControls(shift))


def feed_dialog(controls, address):
    controls.feed.click()
    dialog = next(each for each in controls.findChildren(FeedDialog) if each.isVisible())
    dialog.address.setText(str(address))
    return dialog


def until_shown(qtbot, controls, words):
    qtbot.waitUntil(lambda: words in controls.feed.text(), timeout=PATIENCE)


def test_live_follows_the_wall_clock_until_it_is_switched_off(qtbot, controls, shift, wall):
    with qtbot.waitSignal(controls.following_changed):
        controls.switch.click()
    assert shift.desk.situation.now == at("07:00")
    wall.time += 60
    qtbot.waitUntil(lambda: shift.desk.situation.now == at("07:01"), timeout=PATIENCE)
    assert shift.store.day(shift.desk.day_id).clock == at("07:01")
    controls.switch.click()
    wall.time += 60
    controls.tick()
    assert shift.desk.situation.now == at("07:01")


def test_a_feed_is_followed_and_its_troubles_show(qtbot, controls, shift, wall):
    reply = message(update("101", delay=300))
    with serving(live=reply) as server:
        dialog = feed_dialog(controls, f"{server.url}/live")
        qtbot.keyClicks(dialog.keys.header, "X-Key")
        qtbot.keyClicks(dialog.keys.key, "sesame")
        dialog.follow.click()
        until_shown(qtbot, controls, "Feed is live")
        assert server.requests[0]["X-Key"] == "sesame"

        server.replies["/live"] = 503
        wall.time += 30
        controls.tick()
        until_shown(qtbot, controls, "Feed failing")
        assert "503" in controls.feed.toolTip()

        server.replies["/live"] = reply
        wall.time += 570
        controls.tick()
        until_shown(qtbot, controls, "Feed 10 min old")
    assert shift.desk.situation.feed == {"101": Report(300)}
    assert not any(b"sesame" in f.read_bytes() for f in shift.store.path.parent.glob("stations*"))


def test_a_capture_is_read_once_at_its_own_time(qtbot, controls, shift, tmp_path, show):
    capture = tmp_path / "live.pb"
    capture.write_bytes(message(update("101", delay=300), made_at=instant("07:41") + 8))
    feed_dialog(controls, capture).once.click()
    qtbot.waitUntil(lambda: bool(shift.desk.situation.feed), timeout=PATIENCE)
    assert (shift.desk.situation.now, controls.following) == (at("07:41"), False)
    assert show(LiveControls(shift)).ask_for_feed().address.text() == str(capture)


def test_a_capture_of_another_day_changes_nothing(qtbot, controls, shift, tmp_path, errors):
    (tmp_path / "live.pb").write_bytes(message(update("101", delay=300), made_at=instant("55:00")))
    feed_dialog(controls, tmp_path / "live.pb").once.click()
    qtbot.waitUntil(lambda: bool(errors), timeout=PATIENCE)
    assert "made on 2024-05-16" in errors[0]
    assert shift.desk.situation.now == at("05:00")


def test_opening_another_day_stops_following(controls, shift, open_day):
    controls.switch.click()
    open_day(shift.desk.station, "05:00")
    controls.tick()
    assert (controls.following, shift.desk.situation.now) == (False, at("05:00"))


def test_the_published_file_follows_the_plan(qtbot, controls, shift, wall, tmp_path):
    path = tmp_path / "displays" / "plan.pb"
    dialog = feed_dialog(controls, "")
    qtbot.keyClicks(dialog.publish_to, str(path))
    dialog.follow.click()
    shift.desk.record(DelayReported("101", 300))
    controls.tick()
    assert read_reports(shift.desk.station, path)["101"] == Report(300)

    path.unlink()
    path.mkdir()
    wall.time += 60
    controls.tick()
    assert "Not published" in controls.feed.text()
    assert (controls.following, shift.desk.situation.now) == (True, at("07:01"))
    assert controls.ask_for_feed().publish_to.text() == str(path)


def test_the_window_takes_new_trains_and_tracks_and_short_turns(
    qtbot, show, store, tmp_path, monkeypatch
):
    monkeypatch.setattr(gc, "freeze", lambda: None)
    station = imported(tmp_path, stops=STOPS + "M4,Město,50,14,M,4\n").station
    window = show(open_window(store, station))
    skipped = [{"stop_id": id, "schedule_relationship": "SKIPPED"} for id in ("E", "FE")]
    extra = {"stop_id": "M1", "departure": {"time": instant("08:03")}}
    (tmp_path / "live.pb").write_bytes(
        message(
            update("101", *skipped),
            update("102", *skipped[::-1]),
            update("201", late(60, stop_id="M4")),
            update("X", extra, schedule_relationship="ADDED"),
            made_at=instant("07:30"),
        )
    )
    feed_dialog(window.findChild(LiveControls), tmp_path / "live.pb").once.click()
    desk = window.shift.desk
    qtbot.waitUntil(lambda: desk.proposed is not None, timeout=PATIENCE)
    calls = desk.proposed.calls
    assert (calls["101"].departure, calls["102"].arrival, calls["201"].track) == (None, None, "4")
    assert calls["X"].track != calls["101"].track
