import pytest

from railway.clock import MINUTE, hm
from railway.judging.judge import evaluate
from railway.running.situation import Situation
from tests.feeds import STOPS, TRIPS, feed_tables, imported
from tests.miniature import at

TRANSFERS = "from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_trip_id,to_trip_id\n"
PLACES = "".join(line + "\n" for line in STOPS.splitlines() if not line.startswith("M"))


def tracks_of(result):
    return {train.name: train.track for train in result.station.trains}


def handovers(result):
    return {t.name: t.continues_as for t in result.station.trains if t.continues_as}


def mentions(result, words):
    return any(words in warning for warning in result.warnings)


def at_stops(first, second):
    return {"101": f"W 07:50, {first} 08:00, E 08:10", "102": f"E 08:50, {second} 09:00, W 09:10"}


def test_trains_and_settings_come_from_the_feed(tmp_path):
    station = imported(tmp_path).station
    train = station.train("101")
    assert (train.arrival, train.departure, train.track) == (at("08:00"), at("08:02"), "1")
    assert (train.category, train.origin, train.destination) == ("R", "Far West", "Far East")
    assert station.train("201").departure is None
    assert station.train("202").arrival is None
    settings = station.settings
    assert (settings.name, str(settings.date)) == ("Město", "2024-05-14")
    assert settings.timezone == "Europe/Prague"


def test_a_time_zone_that_is_not_known_is_reported(tmp_path):
    result = imported(tmp_path, agency="agency_timezone\nMoon/Tycho\n")
    assert result.station.settings.timezone == ""
    assert mentions(result, "time zone")


@pytest.mark.parametrize("column", ["track", "platform"])
def test_the_track_may_be_a_column_of_the_stop_times(tmp_path, column):
    trips = at_stops("M", "M")
    header, *rows = feed_tables(trips)["stop_times"].splitlines()
    table = "\n".join([f"{header},{column}", *(f"{row},1{row[2]}" for row in rows)])
    assert tracks_of(imported(tmp_path, trips, stop_times=table)) == {"101": "11", "102": "12"}


def test_the_track_may_be_a_platform_column_of_the_stops(tmp_path):
    result = imported(tmp_path, stops=STOPS.replace("platform_code", "platform"))
    assert tracks_of(result)["102"] == "2"


def test_the_track_may_be_overridden_on_some_days(tmp_path):
    table = "trip_id,stop_sequence,service_id,stop_id\n101,2,weekdays,M3  \n102,2,sundays,M1\n"
    result = imported(tmp_path, at_stops("M", "M"), stop_time_overrides=table)
    assert tracks_of(result) == {"101": "3", "102": None}
    assert mentions(result, "no track, so Perron picks one: 102")


def test_the_track_and_its_sectors_may_end_the_stop_id(tmp_path):
    stops = PLACES + "85:0:6B,Město,50,14,85P,\n85:0:6CD,Město,50,14,85P,\n"
    result = imported(tmp_path, at_stops("85:0:6B", "85:0:6CD"), stops=stops)
    assert result.tracks == 1
    assert result.station.berths == {
        "6": ("6/B", "6/C", "6/D"),
        "6B": ("6/B",),
        "6CD": ("6/C", "6/D"),
    }


def test_stops_with_no_code_are_taken_for_tracks(tmp_path):
    stops = PLACES + "71,Město,50,14,,\n72,Město,50,14.001,,\n"
    result = imported(tmp_path, at_stops("71", "72"), stops=stops)
    assert tracks_of(result) == {"101": "71", "102": "72"}


def test_stops_where_trains_stand_side_by_side_are_no_tracks(tmp_path):
    stops = PLACES + "fast,Město,50,14,,\nslow,Město,50,14,,\n"
    trips = {f"10{n}": f"W 07:50, fast 08:0{n}-08:10, E 08:20" for n in range(3)}
    result = imported(tmp_path, {**trips, "201": "W 08:50, slow 09:00"}, stops=stops)
    assert (result.tracks, set(tracks_of(result).values())) == (3, {None})


@pytest.mark.parametrize("name", ["Město Platform {}", '"Město, track {}"', "Město (Gleis {})"])
@pytest.mark.parametrize("parent", ["", "P"])
def test_the_track_may_end_the_name_of_the_stop(tmp_path, name, parent):
    stops = PLACES + "".join(f"7{n},{name.format(n)},50,14,{parent},\n" for n in (1, 2))
    result = imported(tmp_path, at_stops("71", "72"), stops=stops)
    assert (result.station.settings.name, tracks_of(result)) == ("Město", {"101": "1", "102": "2"})


def test_every_stop_id_gives_its_track_where_none_has_a_parent(tmp_path):
    stops = PLACES + "85:0:1,Město,50,14,,\n85:0:2,Město,50,14,,\n"
    result = imported(tmp_path, at_stops("85:0:1", "85:0:2"), stops=stops)
    assert tracks_of(result) == {"101": "1", "102": "2"}


@pytest.mark.parametrize("filler", ["-", "?", "N/A", "TBD"])
def test_a_filler_is_no_track(tmp_path, filler):
    result = imported(tmp_path, at_stops("M1", "M2"), stops=STOPS.replace("M,2", f"M,{filler}"))
    assert (result.tracks, tracks_of(result)) == (1, {"101": "1", "102": None})


def test_an_arrival_and_a_departure_in_two_rows_are_one_train(tmp_path):
    result = imported(tmp_path, {"101": "W 07:50, M1 08:00, M1 08:05, E 08:15"})
    (train,) = result.station.trains
    assert (result.calls, train.arrival, train.departure) == (2, at("08:00"), at("08:05"))


def test_with_no_tracks_at_all_enough_are_assumed(tmp_path):
    trips = {f"10{n}": f"W 07:50, M 08:0{n}-08:10, E 08:20" for n in range(3)}
    result = imported(tmp_path, trips)
    assert result.tracks == 3
    assert not evaluate(Situation(result.station)).conflicts


def test_a_train_that_passes_on_no_track_is_left_out(tmp_path):
    trips = at_stops("M1", "M")
    header, *rows = feed_tables(trips)["stop_times"].splitlines()
    table = "\n".join([f"{header},pickup_type,drop_off_type", *(f"{row},1,1" for row in rows)])
    result = imported(tmp_path, trips, stop_times=table)
    assert (result.calls, tracks_of(result)) == (2, {"101": "1"})


def test_track_1_lies_by_the_building_and_the_next_two_share_an_island(tmp_path):
    tracks = imported(tmp_path).station.tracks
    assert [track.platform for track in tracks] == ["1", "2+3", "2+3"]


def sides(station):
    return {line.group: line.side for line in station.line_tracks}


def test_an_express_uses_the_line_of_the_stopping_train(tmp_path):
    station = imported(tmp_path, {**TRIPS, "103": "FW 11:00, M1 11:20, FE 11:40"}).station
    assert (station.train("103").from_line, station.train("103").to_line) == (
        "Westby in",
        "Eastby out",
    )
    assert sides(station) == {"Westby": "left", "Eastby": "right", "Northby": "right"}


def test_lines_are_found_without_coordinates(tmp_path):
    trips = {**TRIPS, "103": "FW 11:00, M1 11:25, FE 11:50"}
    station = imported(tmp_path, trips, stops=STOPS.replace("stop_lat", "other")).station
    assert station.train("103").from_line == "Westby in"
    assert sides(station)["Westby"] != sides(station)["Eastby"]


def test_a_line_too_busy_for_one_track_has_one_for_each_group_of_platforms(tmp_path):
    # Thirty trains in an hour, on two platforms by turns.
    trips = {
        f"1{n:02}": f"W {hm(at('07:00') + n * 120)}, M{1 + n % 2} {hm(at('07:10') + n * 120)}"
        for n in range(30)
    }
    lines = {(train.track, train.from_line) for train in imported(tmp_path, trips).station.trains}
    assert lines == {("1", "Westby 1 in"), ("2", "Westby 2 in")}


def line_tracks(station):
    return {line.name: (line.group, line.direction, line.headway) for line in station.line_tracks}


def test_each_way_of_a_line_is_a_track_with_the_longest_headway_that_the_day_allows(tmp_path):
    # They come 4 minutes apart and go 2 apart. The one to Northby says nothing of that line.
    trips = {
        "1": "W 07:50, M1 08:00-08:05, E 08:15",
        "2": "W 07:54, M2 08:04-08:07, E 08:17",
        "3": "M3 09:00, N 09:10",
    }
    result = imported(tmp_path, trips)
    assert line_tracks(result.station) == {
        "Westby in": ("Westby", "in", 4 * MINUTE),
        "Eastby out": ("Eastby", "out", 2 * MINUTE),
        "Northby out": ("Northby", "out", 5 * MINUTE),
    }
    assert result.station.settings.headway == 2 * MINUTE
    assert any("Westby 4" in warning and "Eastby 2" in warning for warning in result.warnings)


def test_trains_side_by_side_on_a_line_give_it_a_second_track(tmp_path):
    trips = {"1": "M1 08:00, E 08:10", "2": "M3 08:00, E 08:12"}
    station = imported(tmp_path, trips).station
    assert [train.to_line for train in station.trains] == ["Eastby 1 out", "Eastby 2 out"]
    assert station.lines_beside("Eastby 1 out", outbound=True) == ("Eastby 1 out", "Eastby 2 out")


@pytest.mark.parametrize(
    "trips",
    [
        {"101/a": "W 07:50, M1 08:00", "101/b": "M1 08:03, E 08:10"},
        {
            "101/a": "W 07:50, M1 08:00-08:03, E 08:10",
            "101/b": "W 07:50, M1 08:00-08:03, E 08:10, FE 08:30",
        },
    ],
    ids=["one ends and one starts", "coupled portions"],
)
def test_two_trips_of_one_number_are_one_train(tmp_path, trips):
    result = imported(tmp_path, trips)
    (train,) = result.station.trains
    assert (train.arrival, train.departure, len(train.trips)) == (at("08:00"), at("08:03"), 2)
    assert result.calls == 2


def test_a_number_that_calls_again_later_is_another_train(tmp_path):
    result = imported(tmp_path, {"101": "W 07:50, M1 08:00, N 08:20, M2 08:40, E 08:50"})
    assert tracks_of(result) == {"101": "1", "101 (2)": "2"}


def test_an_ending_train_forms_the_next_from_its_track_in_the_time_allowed(tmp_path):
    result = imported(tmp_path, {**TRIPS, "202": "M3 07:48, N 08:00"})
    assert handovers(result) == {"201": ("202",)}
    assert result.station.train("201").stay == 3 * MINUTE


@pytest.mark.parametrize(
    ("onward", "dwell"),
    [("M3 08:00, N 08:12", 5), ("M3 07:49, N 08:01", 4), ("M3 08:00, W 08:10", 2)],
)
def test_short_margins_still_leave_the_driver_time_to_change_ends(tmp_path, onward, dwell):
    close = {"103": "W 07:55, M1 08:03, E 08:20", "104": "W 09:50, M3 10:00, N 10:15"}
    station = imported(tmp_path, {**TRIPS, **close, "202": onward}).station
    assert station.settings.alighting == 2 * MINUTE
    assert station.dwell(station.train("201")) == dwell * MINUTE


def test_a_guessed_turnround_across_categories_is_pointed_out(tmp_path):
    assert mentions(imported(tmp_path, {**TRIPS, "105": "M3 07:55, N 08:10"}), "201 (Os) → 105 (R)")


def test_stock_stays_for_long_only_if_a_block_or_a_transfer_says_so(tmp_path):
    assert handovers(imported(tmp_path)) == {}
    assert handovers(imported(tmp_path, blocks={"201": "b", "202": "b"})) == {"201": ("202",)}
    assert handovers(imported(tmp_path, transfers=TRANSFERS + ",,4,,201,202")) == {"201": ("202",)}


def test_stock_of_one_block_does_not_stay_where_another_train_calls(tmp_path):
    trips = {**TRIPS, "103": "W 08:50, M3 09:00, E 09:10"}
    assert handovers(imported(tmp_path, trips, blocks={"201": "b", "202": "b"})) == {}


@pytest.mark.parametrize(
    ("trips", "expected"),
    [
        (
            {"101": "W 07:50, M1 08:00-08:05, E 08:15", "201": "M1 08:07, N 08:20"},
            {"101": ("201",)},
        ),
        (
            {"101": "W 07:50, M1 08:00-08:05, E 08:15", "201": "N 07:40, M1 08:02"},
            {"201": ("101",)},
        ),
        (
            {"101": "W 07:50, M1 08:00-08:05, E 08:15", "201": "N 07:40, M1 07:58"},
            {"201": ("101",)},
        ),
        (
            {"101": "W 07:50, M1 08:00", "103": "M1 08:05, E 08:15", "201": "M1 08:07, N 08:20"},
            {"101": ("103", "201")},
        ),
        (
            {"101": "E 07:50, M1 08:00", "201": "N 07:50, M1 08:02", "102": "M1 08:08, W 08:20"},
            {"101": ("102",), "201": ("102",)},
        ),
    ],
    ids=["split off", "joins behind", "joins ahead", "split in two", "two join"],
)
def test_portions_on_one_track_split_or_join(tmp_path, trips, expected):
    result = imported(tmp_path, trips)
    assert handovers(result) == expected
    evaluation = evaluate(Situation(result.station))
    assert (evaluation.conflicts, evaluation.cost) == ((), 0)


@pytest.mark.parametrize(
    ("arrival", "margins"), [("08:06", (120, 120)), ("08:05", (120, 60)), ("08:03", (30, 30))]
)
def test_margins_are_the_longest_that_fit_the_closest_trains(tmp_path, arrival, margins):
    trips = {**TRIPS, "103": f"W 07:55, M1 {arrival}, E 08:20"}  # 101 leaves at 08:02
    settings = imported(tmp_path, trips).station.settings
    assert (settings.approach, settings.clearing) == margins


def test_a_clash_in_the_timetable_is_reported_and_shrinks_no_margin(tmp_path):
    others = {f"3{n}": f"W {n}:00, M1 {n}:10, E {n}:20" for n in range(10, 24)}
    others |= {f"4{n}": f"W {n}:30, M1 {n}:40, E {n}:50" for n in range(10, 24)}
    result = imported(tmp_path, {**TRIPS, "104": "E 07:55, M1 08:01-08:04, W 08:20", **others})
    assert result.station.settings.approach == 2 * MINUTE
    assert mentions(result, "101 + 104 (1)")
    assert tracks_of(result)["104"] == "1"


def test_transfer_times_come_from_the_feed(tmp_path):
    rules = (
        "M,M,2,360\nM1,M1,2,120\nM2,M3,2,120\nM3,M2,2,120\nM2,M2,2,120\nM3,M3,2,120\nM1,M2,2,420"
    )
    station = imported(tmp_path, transfers=TRANSFERS + rules).station
    times = [station.transfer_time(*pair) for pair in (("2", "3"), ("2", "1"), ("1", "2"))]
    assert times == [120, 360, 420]


def test_a_published_connection_works_when_trains_are_punctual(tmp_path):
    trips = {**TRIPS, "201": "N 07:30, M3 07:57"}
    station = imported(tmp_path, trips, transfers=TRANSFERS + "M3,M1,1,,201,101").station
    (transfer,) = evaluate(Situation(station)).transfers
    assert transfer.connection.pair == ("201", "101")
    assert (transfer.kept, transfer.hold) == (True, 0)
    assert station.transfer_time("3", "1") == 5 * MINUTE  # not the usual 8


@pytest.mark.parametrize(("rules", "count"), [("M,M,1", 1), ("M,M,1\nM3,M1,3", 0), ("M,W,1", 0)])
def test_a_timed_transfer_point_connects_unless_it_is_barred(tmp_path, rules, count):
    trips = {**TRIPS, "201": "N 07:30, M3 07:50"}
    assert len(imported(tmp_path, trips, transfers=TRANSFERS + rules).station.connections) == count


@pytest.mark.parametrize(
    ("first", "second", "parent"),
    [
        ("NSR:Quay:57", "NSR:Quay:58", "NSR:StopPlace:3"),
        ("stop_11", "stop_12", ""),
        ("S_1", "S_2", "S_9"),
    ],
)
def test_an_id_that_merely_ends_in_digits_names_no_track(tmp_path, first, second, parent):
    stops = PLACES + f"{first},Město,50,14,{parent},\n{second},Město,50,14,{parent},\n"
    result = imported(tmp_path, at_stops(first, second), stops=stops)
    assert tracks_of(result) == {"101": first, "102": second}


def test_portions_of_one_number_that_go_different_ways_are_two_trains_that_split(tmp_path):
    trips = {
        "101/a": "W 07:50, M1 08:00-08:03, E 08:10",
        "101/b": "W 07:50, M1 08:00-08:06, N 08:20",
    }
    result = imported(tmp_path, trips)
    assert [train.to_line for train in result.station.trains] == ["Eastby out", "Northby out"]
    assert handovers(result) == {"101": ("101 (2)",)}


def test_trains_of_one_number_that_cross_are_not_one(tmp_path):
    trips = {"101/a": "W 07:50, M 08:00-08:03, E 08:10", "101/b": "E 07:50, M 08:00-08:03, W 08:20"}
    result = imported(tmp_path, trips)
    assert (len(result.station.trains), handovers(result)) == (2, {})


def test_a_platform_of_two_numbers_where_trains_cross_is_those_two_tracks(tmp_path):
    trips = {"101": "W 07:50, M1 08:00-08:03, E 08:10", "102": "E 07:50, M1 08:01-08:04, W 08:20"}
    result = imported(tmp_path, trips, stops=STOPS.replace("M,1", "M,4/5"))
    assert tracks_of(result) == {"101": "4", "102": "5"}


@pytest.mark.parametrize(
    ("other", "shared"),
    [
        ("W 07:52, M1 08:03-08:07, E 08:17", True),
        ("M1 08:03, W 08:13", True),
        ("W 07:55, M1 08:05-08:07, E 08:17", False),
    ],
    ids=["follows it in", "starts back the way it came", "only the margins overlap"],
)
def test_unrelated_trains_at_one_platform_at_once_share_the_track(tmp_path, other, shared):
    result = imported(tmp_path, {**TRIPS, "101": "W 07:50, M1 08:00-08:05, E 08:15", "103": other})
    assert [track.shared for track in result.station.tracks] == [shared, False, False]
    assert mentions(result, "taken to be shared: 101 + 103 (1)") == shared
    assert handovers(result) == {}


def test_one_route_has_one_type_of_stock(tmp_path):
    result = imported(tmp_path)
    types = {train.name: train.stock_type for train in result.station.trains}
    assert types == {"101": "R", "102": "R", "201": "Os", "202": "Os"}
    assert mentions(result, "one type of stock: Os, R")
    routes = "route_id,route_short_name,route_type\nfast,R,2\nlocal,R,2\n"
    assert {t.stock_type for t in imported(tmp_path, routes=routes).station.trains} == {
        "R (1)",
        "R (2)",
    }


def test_with_no_tracks_a_terminus_turns_each_route_round_on_enough_tracks(tmp_path):
    trips = {
        "101": "W 07:50, M 08:00", "201": "W 07:55, M 08:05", "103": "W 08:00, M 08:10",
        "102": "M 08:30, W 08:40", "202": "M 08:35, W 08:45", "104": "M 08:40, W 08:50",
    }  # fmt: skip
    result = imported(tmp_path, trips, stops=PLACES + "M,Město,50,14,,\n")
    assert handovers(result) == {"103": ("102",), "201": ("202",), "101": ("104",)}
    assert (result.tracks, evaluate(Situation(result.station)).conflicts) == (3, ())


@pytest.mark.parametrize(
    ("rules", "count"),
    [
        ("M3,M1,2,720,201,101", 1),
        ("M3,M1,2,721,201,101", 0),
        ("M,M,2,900\nM3,M1,0,,201,101", 0),
        ("M,M,2,900\nM3,M1,1,,201,101", 1),
        ("M,M,3\nM3,M1,1,,201,101", 1),
        ("M,M,1\nM,M,3,,201,101", 0),
    ],
)
def test_the_most_specific_rule_says_whether_a_change_can_be_made(tmp_path, rules, count):
    trips = {**TRIPS, "201": "N 07:30, M3 07:50"}  # 12 minutes before 101 leaves
    assert len(imported(tmp_path, trips, transfers=TRANSFERS + rules).station.connections) == count
