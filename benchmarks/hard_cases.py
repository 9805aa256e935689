"""Heavy days for the station engine: Köln's evenings, and closures at Praha and Bruxelles-Midi."""

import datetime
import random
from dataclasses import replace
from functools import cache
from importlib import import_module

from benchmarks.koeln import koeln
from benchmarks.measuring import ROOT
from desk.day import decisions
from desk.day.events import DelayReported
from desk.day.examples import example_station
from desk.day.gate import admit
from desk.importing import import_station
from railway.clock import HOUR, MINUTE
from railway.running.situation import Report, Situation
from railway.station.infrastructure import Track
from railway.station.model import Station
from railway.station.settings import Settings
from railway.station.timetable import Train
from solver.station.engine.kernel import forms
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
    """A case as its file has it. With a seed, its closures meet new delays, in whole minutes."""
    place = name.partition("-")[0]
    station = example_station("praha") if place == "praha" else midi(ladder=place == "ladder")
    lines = (SHARED / "cases" / "hard" / f"{name}.args").read_text(encoding="utf-8").splitlines()
    flags = [line.split("=", 1) for line in lines if line]
    now = cells.time(dict(flags)["--at"])
    situation = Situation(station, now)
    if seed is not None:
        drawn = disrupted(station, seed, now, now + situation.horizon)
        whole = {n: Report(MINUTE * round(r.delay / MINUTE)) for n, r in drawn.reports.items()}
        situation = replace(situation, reports=whole)
    for flag, value in flags:
        subject, _, given = value.rpartition("=")
        if flag == "--delay" and seed is None:
            situation = admit(situation, DelayReported(subject, int(given) * MINUTE))
        elif flag == "--close":
            start, end = map(cells.time, given.split("-"))
            situation = admit(situation, decisions.closing(situation, subject, start, end))
    return situation


def plain_day(trains: int, tracks: int) -> Station:
    """An invented station with no throat, where every train can use every track."""
    chance, turns = random.Random(0), -(-trains // tracks)
    every = 20 * HOUR // turns
    starts = [4 * HOUR + chance.randrange(every) for _ in range(tracks)]
    timetable = []
    for number in range(trains):
        turn, track = divmod(number, tracks)
        arrival = (starts[track] + turn * every) // MINUTE * MINUTE
        departure = arrival + chance.randint(2, 8) * MINUTE
        timetable.append(Train(f"T{number}", arrival, departure, str(track + 1)))
    platforms = tuple(Track(str(track + 1), f"P{track // 2 + 1}") for track in range(tracks))
    return Station(platforms, tuple(timetable), settings=Settings(name="Invented"))


def warm_up() -> None:
    """Load the libraries, as the window does at its start."""
    forms.compiled()
    import_module("solver.station.engine.exact")
    import_module("solver.station.methods.published")
