"""Putting Perron's plans before the checker of physical facts, in the terms of the manual."""

from dataclasses import replace

from benchmarks import physical_checker
from cli.forecast import forecast_json
from desk.day.events import Closed
from desk.simulation.delays import Lateness, lateness_by_category, random_incidents
from desk.simulation.dispatcher import Dispatcher
from desk.simulation.incidents import Incident
from desk.simulation.outcome import judge_of_whole_day
from desk.simulation.simulator import before_first_train, run_to_end
from railway.clock import FURTHER_NOTICE, HOUR
from railway.judging.judge import evaluate
from railway.running.situation import Report
from storage.station.write import station_tables


def faults(situation, evaluation, *, was_run=False):
    tables = {
        name: [dict(zip(sheet.header, row, strict=True)) for row in sheet.rows]
        for name, sheet in station_tables(situation.station).items()
    }
    reports = {train.name: situation.report(train.name) for train in situation.station.trains}
    diagram = situation.agreed.diagram.items()
    day = physical_checker.Day(
        None if was_run else situation.now,
        physical_checker.NEVER if was_run or situation.edge is None else situation.edge,
        {name: report.delay for name, report in reports.items()},
        {name: report.departure_delay for name, report in reports.items()},
        frozenset(name for name, report in reports.items() if report.cancelled),
        [
            physical_checker.Closed(
                c.resource,
                c.start,
                physical_checker.NEVER if c.end >= FURTHER_NOTICE else c.end,
                c.traps,
            )
            for c in situation.closures
        ],
        frozenset(() if was_run else situation.actuals),
        was_run,
        {name: report.dwell for name, report in reports.items() if report.dwell is not None},
        frozenset(name for name, choice in diagram if choice.reserve),
        frozenset(name for name, choice in diagram if choice.shunt and choice.shunt.away),
    )
    before = evaluation if was_run else evaluate(situation)
    return physical_checker.faults(tables, day, in_full(before, day), in_full(evaluation, day))


def in_full(evaluation, day):
    """With the trains that have just gone and all that are to come, not only the window's."""
    since = -physical_checker.NEVER if day.now is None else day.now - HOUR
    names = {n for n, c in evaluation.calls.items() if c.visit.end > since or c.stock.shunt}
    return forecast_json(replace(evaluation, prices=dict.fromkeys(names, 0)))


def faults_when_run(situation, method, seed):
    """The day is simulated with random delays, and each closure comes as it begins."""
    cancelled = {
        name: Report(cancelled=True) for name, r in situation.reports.items() if r.cancelled
    }
    start = before_first_train(replace(situation, reports=cancelled, closures=()))
    incidents = random_incidents(
        start, lateness_by_category(start.station, Lateness(0.6, 400)), seed
    )
    incidents += [Incident(closure.start, Closed(closure)) for closure in situation.closures]
    day = run_to_end(start, incidents, method and Dispatcher(method))
    return faults(day, judge_of_whole_day(day).in_force, was_run=True)
