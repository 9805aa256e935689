from dataclasses import replace

import pytest

from desk.advice.ranking import Appraisal
from desk.day import decisions
from railway.errors import InputError
from railway.judging.judge import Judge
from railway.judging.suitability import Criteria, with_weights
from railway.running.plan import Choice, Plan
from railway.running.situation import Closure, Report
from railway.station.infrastructure import Route, Track
from railway.station.model import Preference
from tests.miniature import TRACKS, at, connection_station, situation, station, train


def pair(*others, now=None, **options):
    """6 min late, A holds track 1 from 08:04 to 08:13. B wants it from 08:10."""
    both = train("A", "08:00", "08:05", "1", length=300), train("B", "08:12", "08:15", "1")
    return situation(station(*both, *others, **options), {"A": 6}, now)


def costs(day, name, rest=None):
    options = Appraisal(Judge(day), name, rest).tracks()
    return [(o.track, o.impossible or o.consequence.cost) for o in options]


def test_every_track_is_listed_with_its_cost_or_why_it_is_impossible():
    day = pair(tracks=(*TRACKS, Track("5", "III", 200)))
    day = replace(day, closures=(Closure("4", 0, at("12:00")),))
    # Staying makes B wait 3 and leave 3 late; a change costs 1 or 1.75 instead.
    assert costs(day, "A") == [
        ("2", -5),
        ("3", -4.25),
        ("1", 0),
        ("4", "track 4 is closed until 12:00"),
        ("5", "track 5 is 200 m long and A needs 300 m"),
    ]


def test_a_train_past_the_signal_has_only_its_own_track():
    ranked = costs(pair(now="08:05"), "A")
    assert ranked[0] == ("1", 0)
    assert all("past the signal" in why for _, why in ranked[1:])


def test_tracks_are_ranked_against_a_proposal():
    # With B sent to track 2, A can stay; joining B there would cost the change and B's 6.
    assert costs(pair(tracks=2), "A", Plan({"B": Choice("2")})) == [("1", 0), ("2", 7)]


def test_the_track_in_force_is_told_from_the_proposed_one():
    options = Appraisal(Judge(pair(tracks=2)), "B", Plan({"B": Choice("2")})).tracks()
    assert [(o.track, o.current, o.proposed) for o in options] == [
        ("2", False, True),
        ("1", True, False),
    ]


def test_other_trains_conflicts_are_not_charged_to_the_choice():
    day = pair(train("X", "08:00", "08:20", "4"), train("Y", "08:05", "08:20", "4"))
    assert costs(day, "A")[0] == ("2", -5)


def test_a_train_beyond_the_window_is_ranked_as_well():
    assert costs(pair(now="04:00"), "A")[0] == ("2", -5)


def test_a_late_change_is_ranked_at_its_higher_cost():
    # 10 min before B is due, half of the extra half minute.
    assert dict(costs(replace(pair(now="08:02"), reports={}), "B"))["2"] == 1.25


def test_the_weights_decide_between_tracks_of_like_cost():
    # Track 3 is the preferred one, but Next comes soon after.
    made = station(
        train("A", "08:00", "08:05", "1"),
        train("Next", "08:09", None, "3"),
        preferences=(Preference("2", 0.1), Preference("3", 0.55)),
    )

    def second_best(weights):
        weighed = replace(made, settings=with_weights(made.settings, weights))
        return costs(situation(weighed), "A")[1][0]

    assert second_best(Criteria(0, 1, 0, 0)) == "4"
    assert second_best(Criteria(0, 0, 0, 1)) == "3"


def test_an_override_shows_its_cost_and_whom_it_gets_in_the_way_of():
    judge = Judge(replace(pair(), reports={}))
    result = Appraisal(judge, "A").of(decisions.override(judge, "A", departure=at("08:10")))
    # A leaves 5 late; B waits 2 and leaves 2 late.
    assert result.sentences() == ["Costs 9.0 min more", "A and B both need track 1 at 08:10"]


def test_not_waiting_shows_the_saving_and_the_connection_lost():
    judge = Judge(situation(connection_station(), {"R424": 25}))
    verdict = decisions.connection_verdict(judge, "R424", "R852", hold=False)
    assert Appraisal(judge, "R852").of(verdict).sentences() == [
        "Saves 10.0 min",
        "the connection from R424 to R852 is lost",
    ]


def test_an_override_that_contradicts_another_says_so():
    judge = Judge(replace(pair(), fixed={"A": Choice(entry=at("08:04"))}))
    result = Appraisal(judge, "B").of(decisions.override(judge, "B", entry=at("08:10")))
    assert result.sentences()[1].endswith("waiting does not help")


def test_a_cancelled_train_has_no_ranking():
    with pytest.raises(InputError, match="A is cancelled"):
        Appraisal(Judge(replace(pair(), reports={"A": Report(cancelled=True)})), "A")


def test_track_behind_closed_points_comes_after_one_that_is_briefly_taken():
    routes = tuple(Route("West", track, (f"w{track}",)) for track in "123")
    trains = train("A", "08:00", "08:04", "1", from_line="West"), train("B", "07:50", "07:57", "3")
    closed = Closure("w2", at("07:30"), at("08:50"), "section")
    day = situation(station(*trains, tracks=3, routes=routes), now="07:40", closures=(closed,))
    options = Appraisal(Judge(day), "A").tracks()
    assert [option.track for option in options] == ["1", "3", "2"]
    assert options[2].remarks() == ["A needs closed section w2 at 07:58"]
