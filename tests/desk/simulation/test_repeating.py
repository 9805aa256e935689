from desk.simulation import repeating


def test_search_that_outlasts_the_limit_is_stopped(monkeypatch):
    def endless_search(judge, method, limits):
        return limits.repeatable, limits.stop.wait(60)

    monkeypatch.setattr(repeating, "advise", endless_search)
    assert repeating.advise_repeatably(None, "optimise", 0.01) == (True, True)
