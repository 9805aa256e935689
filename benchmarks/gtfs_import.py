"""Time and memory of `import-gtfs` on published feeds, and how well the result fits its day."""

import argparse
import tempfile
from pathlib import Path

from benchmarks.measuring import ROOT, print_table, run_command
from railway.clock import minutes
from railway.inference.ladder import with_ladder_throat
from railway.judging.judge import evaluate
from railway.running.situation import Situation
from railway.station.model import Station
from storage.station.read import load_station

FEEDS = (
    ("sncb-2019-06.zip", "Bruxelles-Midi", "2019-06-04"),
    ("sncb-2019-06-04-standard.zip", "Bruxelles-Midi", "2019-06-04"),
    ("metro-north.zip", "Grand Central", "2026-08-25"),
    ("sbb-zug.zip", "Zug", "2021-08-30"),
    ("trenord.zip", "Milano Cadorna", "2026-09-15"),
    ("caltrain.zip", "San Jose Diridon", "2023-11-07"),
)
HEADER = (
    "Feed", "Station", "Calls", "Tracks", "Seconds", "Peak MB", "Approach / clearing / stay, min",
    "Trains in a conflict", "With the assumed throat",
)  # fmt: skip


def in_conflict(station: Station) -> str:
    trains = {train for each in evaluate(Situation(station)).conflicts for train in each.trains}
    return f"{len(trains)} ({len(trains) / len(station.trains):.1%})"


def measure(feed: Path, name: str, date: str) -> tuple[object, ...]:
    with tempfile.TemporaryDirectory() as out:
        result, seconds, megabytes = run_command(
            "import-gtfs", feed, "--station", name, "--date", date, "--out", out
        )
        station, _ = load_station(Path(out))
    settings = station.settings
    margins = " / ".join(map(minutes, (settings.approach, settings.clearing, settings.boarding)))
    return (
        feed.name, name, result["calls"], result["tracks"], f"{seconds:.1f}", f"{megabytes:.0f}",
        margins, in_conflict(station), in_conflict(with_ladder_throat(station)),
    )  # fmt: skip


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="only the smallest feed")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data" / "gtfs")
    options = parser.parse_args()
    if not options.data.is_dir():
        parser.error(f"the feeds are not in {options.data}")
    feeds = FEEDS[-1:] if options.quick else FEEDS
    rows = [measure(options.data / file, name, date) for file, name, date in feeds]
    print_table(HEADER, rows)


if __name__ == "__main__":
    main()
