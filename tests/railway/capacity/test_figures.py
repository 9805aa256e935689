from railway.capacity.figures import RawService, budget_minutes


def test_the_helpers_work_out_the_papers_figures():
    # An hourly train twice in two hours, at 80 of 100 km/h, through two hubs and one interchange.
    raw = RawService("Os", 120, 60, 10, 500, 1500, 80, 100, 2, 1, ((30, 40), (20, 20), (13, 20)))
    service = raw.service()
    assert (service.minutes, *service.values.values()) == (20, 0.5, 1.5, 1.6, 10, 0.8)
    assert (budget_minutes(60, 0.75), budget_minutes(120, 0.833)) == (22.5, 50)
