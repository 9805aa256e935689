"""The inference and the matching know no format: plain calls and updates are all that they need."""

import datetime

from railway.inference.notes import Notes
from railway.inference.published import Place, Stop, StopTime, Timetable, Trip
from railway.inference.station import infer_station
from railway.matching.reports import match_updates
from railway.matching.updates import Estimate, StopUpdate, TripUpdate
from railway.running.situation import Report
from tests.miniature import at


def test_plain_calls_make_a_station_and_plain_updates_its_reports():
    west, here = (Stop(name, name, Place(name, name)) for name in ("West", "Here"))

    def trip(number, *calls):
        times = (StopTime(s, n, at(time), at(time), "4") for n, (s, time) in enumerate(calls))
        return Trip(number, number, stop_times=tuple(times))

    trips = trip("1", (west, "07:50"), (here, "08:00")), trip("2", (here, "08:15"), (west, "08:25"))
    timetable = Timetable("plans", here.place, datetime.date(2024, 5, 14), "Europe/Prague", trips)
    station = infer_station(timetable, Notes())
    assert (station.train("1").from_line, station.train("1").continues_as) == ("West in", ("2",))

    update = TripUpdate("1", (StopUpdate("Here", arrival=Estimate(at("08:07")), track="5"),))
    found = match_updates(station, [update], at("07:55"))
    assert found.reports == {"1": Report(7 * 60, track="5")}
    assert [track.name for track in found.tracks] == ["5"]
