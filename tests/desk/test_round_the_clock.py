from benchmarks.round_the_clock import SATURDAY_NIGHT, run


def test_nothing_is_lost_to_kills_and_outages_on_the_night_when_the_clocks_go_back(tmp_path):
    tally = run(tmp_path, SATURDAY_NIGHT, 6, kill_chance=0.06)
    assert (tally.lost, tally.wrong_clocks, tally.wrong_figures) == (set(), 0, 0)
    assert [day[:10] for day in tally.days] == ["2024-10-26", "2024-10-27"]
    assert {fact[0] for fact in tally.carried} >= {"closure", "decision", "order"}
    assert tally.troubles["kills"] and tally.troubles["outages"] and tally.figures
