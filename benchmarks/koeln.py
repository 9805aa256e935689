"""Köln Hbf from its map and plans, and where Perron ranks the real changes of track there."""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from benchmarks.measuring import ROOT, print_table
from desk.advice.ranking import Appraisal
from desk.day.events import FeedRead
from desk.importing import Sources, on_layout
from desk.layout import Corrections, MappedStation, lay_out, open_map
from railway.clock import MINUTE, hm, minutes
from railway.judging.judge import Judge, evaluate
from railway.running.situation import Situation
from railway.station.model import Station
from storage.realtime.fetch import Source
from storage.realtime.reports import read_feed

NAME = "Köln Hauptbahnhof"
HEADER = (
    "Train", "Due", "Late, min", "Planned", "Real", "Possible", "Rank", "Perron's first",
    "Real costs more, min",
)  # fmt: skip
# How long before the train comes the choice is put to Perron.
NOTICE = 10 * MINUTE


def koeln(data: Path) -> Station:
    survey = open_map(str(data / "osm" / "koeln.osm.pbf"), NAME)
    layout = lay_out(MappedStation(survey, NAME).plan(Corrections())).station
    return on_layout(Sources([data / "iris" / "koeln" / "plan"]).station(), layout).station


def ranked_changes(station: Station, changes: Path) -> Iterator[tuple[object, ...]]:
    """Each change is withheld in turn. All delays, and the other changes, are as they happened."""
    reading = read_feed(station, Source(str(changes)))
    day = FeedRead(reading.reports, reading.trains, reading.tracks).apply(Situation(station))
    for train in sorted(station.trains, key=lambda train: train.time):
        if real := (report := day.report(train.name)).track:
            feed = {**day.feed, train.name: replace(report, track=None)}
            before = replace(day, feed=feed, now=train.time + report.delay - NOTICE)
            options = Appraisal(Judge(before), train.name).tracks()
            possible = [option for option in options if option.consequence]
            own = next(option for option in options if option.track == real)
            verdict = (own.impossible, "", "", "")
            if own.consequence:
                more = own.consequence.cost - possible[0].consequence.cost
                rank = f"{possible.index(own) + 1} of {len(possible)}"
                verdict = ("yes", rank, possible[0].track, f"{more:.1f}")
            yield (
                f"{train.category} {train.name}", hm(train.time), minutes(report.delay),
                train.track, real, *verdict,
            )  # fmt: skip


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data")
    data = parser.parse_args().data
    if not data.is_dir():
        parser.error(f"the public data is not in {data}")
    station = koeln(data)
    conflicts = evaluate(Situation(station)).conflicts
    involved = {train for conflict in conflicts for train in conflict.trains}
    print(f"Tracks: {len(station.tracks)}. Punctual trains: {len(station.trains)}, "
          f"of which in a conflict: {len(involved)}.\n")  # fmt: skip
    print_table(HEADER, [*ranked_changes(station, data / "iris" / "koeln" / "fchg.xml")])


if __name__ == "__main__":
    main()
