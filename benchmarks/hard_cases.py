"""Heavy days for the station engine: Köln's evenings, and closures at Praha and Bruxelles-Midi."""

import datetime
import random
from dataclasses import replace
from functools import cache

from benchmarks.koeln import koeln
from benchmarks.measuring import ROOT
from desk.day import decisions
from desk.day.events import DelayReported
from desk.day.examples import example_station
from desk.day.gate import admit
from desk.importing import import_station
from railway.clock import HOUR, MINUTE
from railway.running.situation import Report, Situation
from railway.station.model import Station
from storage.tables import cells

SHARED = ROOT.parent / "shared"
DATA = SHARED / "data"
HARD = ("ladder-all", "midi-all", "praha-all", "ladder-line45", "midi-half", "praha-line45")


@cache
def midi(ladder: bool = False) -> Station:
    feed = DATA / "gtfs" / "sncb-2019-06-04-standard.zip"
    return import_station(feed, "Bruxelles-Midi", datetime.date(2019, 6, 4), ladder=ladder).station


@cache
def mapped_koeln() -> Station:
    return koeln(DATA)


def disrupted(station: Station, seed: int, start: int, end: int) -> Situation:
    """35% of the trains in the period run late, by an exponential 8 min on average."""
    chance = random.Random(seed)
    reports = {
        train.name: Report(round(chance.expovariate(1 / (8 * MINUTE))))
        for train in station.trains
        if start <= train.time < end and chance.random() < 0.35
    }
    return Situation(station, start, end - start, reports)


def koeln_evening(seed: int) -> Situation:
    """Two hours of the three that its timetable has."""
    return disrupted(mapped_koeln(), seed, 15 * HOUR + 30 * MINUTE, 17 * HOUR + 30 * MINUTE)


def hard_case(name: str, seed: int | None = None) -> Situation:
    """A case as its file has it. With a seed, its closures meet delays that are drawn anew."""
    place = name.partition("-")[0]
    station = example_station("praha") if place == "praha" else midi(ladder=place == "ladder")
    lines = (SHARED / "cases" / "hard" / f"{name}.args").read_text(encoding="utf-8").splitlines()
    flags = [line.split("=", 1) for line in lines if line]
    now = cells.time(dict(flags)["--at"])
    situation = Situation(station, now)
    if seed is not None:
        drawn = disrupted(station, seed, now, now + situation.horizon)
        situation = replace(situation, reports=drawn.reports)
    for flag, value in flags:
        subject, _, given = value.rpartition("=")
        if flag == "--delay" and seed is None:
            situation = admit(situation, DelayReported(subject, int(given) * MINUTE))
        elif flag == "--close":
            start, end = map(cells.time, given.split("-"))
            situation = admit(situation, decisions.closing(situation, subject, start, end))
    return situation
