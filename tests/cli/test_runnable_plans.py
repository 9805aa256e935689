"""Plans that were optimal in a simpler model, and impossible on the ground."""

import pytest

import perron as api

PRAHA = "resources/stations/praha"


def folder(path, **tables):
    for name, text in tables.items():
        (path / f"{name}.csv").write_text(text.replace(" ", "\n"), encoding="utf-8")
    return path


def by_train(outcome):
    return {call["train"]: call for call in outcome.json["trains"]}


def test_the_portions_of_a_split_leave_a_headway_apart(perron, tmp_path):
    made = folder(
        tmp_path,
        tracks="track 1",
        routes="line,track,sections E,1,e1",
        settings="setting,value headway_min,3",
        trains="train,arrival,departure,track,from,to,continues_as"
        " A,08:00,,1,W,,B|C B,,08:10,1,,E, C,,08:15,1,,E,",
    )
    calls = by_train(perron("propose", made, "--delay", "A=20", "--json"))
    assert [calls[name]["departure"] for name in "BC"] == ["08:25:00", "08:28:00"]
    assert calls["C"]["formed_from"] == ["A"]


def test_portions_at_praha_pass_their_shared_section_one_after_the_other(perron):
    calls = by_train(perron("propose", PRAHA, "--at", "08:00", "--delay", "Sp1740=18", "--json"))
    # Sp1940 frees the first of its three sections after 40 of its 120 s.
    assert [calls[name]["departure"] for name in ("Sp1940", "Sp1840")] == ["08:33:00", "08:33:40"]


def test_r852_leaves_before_its_line_closes(perron):
    day = "--at", "06:45", "--delay", "R424=25", "--close", "Vršovice=07:23-08:23"
    assert by_train(perron("propose", PRAHA, *day, "--json"))["R852"]["departure"] == "07:20:00"


def test_1510_is_listed_although_its_stock_is_beyond_the_window(perron, public_data, tmp_path):
    feed = public_data / "gtfs" / "metro-north.zip"
    perron(
        "import-gtfs", feed, "--station", "Grand Central", "--date", "2026-08-25", "--out", tmp_path
    )
    assert "1510" in by_train(
        perron("propose", tmp_path, "--at", "07:00", "--delay", "1307=150", "--json")
    )


@pytest.fixture
def junction(tmp_path):
    return folder(
        tmp_path,
        tracks="track 1 2",
        lines="line,group E,East F,East G,East",
        trains="train,arrival,departure,track,from,to A,08:00,08:05,1,W,E B,09:00,09:05,2,E,W",
    )


def test_a_line_is_closed_until_further_notice(perron, junction):
    calls = by_train(perron("propose", junction, "--close", "E=07:00-", "--json"))
    assert (calls["A"]["to_line"], calls["B"]["from_line"]) == ("F", "F")


def test_a_train_with_no_way_has_no_time_and_is_named(perron, junction):
    found = perron("propose", junction, "--at", "08:02", "--close", "East=08:02-", "--json").json
    (call,) = found["trains"]
    assert (call["train"], call["departure"], call["occupied_until"]) == ("A", None, None)
    assert [(each["trains"], each["until"]) for each in found["unavoidable"]] == [
        (["B"], None),
        (["A"], None),
    ]


def test_a_trap_needs_the_clock(perron, junction):
    assert perron("check", junction, "--trap", "1=08:02-08:30").status == 2
    found = perron("check", junction, "--at", "08:02", "--trap", "1=08:02-08:30", "--json")
    assert by_train(found)["A"]["departure"] == "08:30:00"


def test_a_line_is_pinned_and_explained(perron, junction):
    found = perron("propose", junction, "--pin-to", "A=G", "--explain", "B", "--json")
    assert by_train(found)["A"]["to_line"] == "G"
    ranked = [(each["line"], each["extra_cost"]) for each in found.json["line_rankings"]["B"]]
    assert ranked == [("E", 0), ("F", 2), ("G", 2)]
    refused = perron("propose", junction, "--pin-from", "A=E")
    assert (refused.status, "does not lead the way of A" in refused.err) == (2, True)


def test_the_api_diverts_and_closes_until_further_notice(junction):
    day = api.Day(api.load_station(junction), now="07:00")
    day.apply(closure := api.Closure("E", "07:00", None))
    day.apply(diversion := api.Diversion("A", "G", outbound=True))
    assert day.propose().trains["A"].to_line == "G"
    day.withdraw(diversion)
    day.withdraw(closure)
    with pytest.raises(api.InputError, match="not in force"):
        day.withdraw(diversion)
