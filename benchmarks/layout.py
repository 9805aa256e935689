"""Time and memory of `import-layout` on public maps, and on one of the size of a region."""

import argparse
import tempfile
from pathlib import Path

import osmium
from osmium.osm.mutable import Node, Way

from benchmarks.measuring import ROOT, print_table, run_command

MAPS = (
    ("koeln.osm.pbf", "Köln Hauptbahnhof"),
    ("london-waterloo.osm.pbf", "London Waterloo"),
    ("helsinki.osm.pbf", "Helsinki"),
    ("bad-hersfeld.osm.pbf", "Bad Hersfeld"),
    ("milano-centrale.osm.pbf", "Milano Centrale"),
    ("frankfurt-hbf-truncated.osm.pbf", "Frankfurt (Main) Hauptbahnhof"),
    ("st-poelten-overpass.json.gz", "48.208,15.624"),
)
COUNTS = "tracks", "lines", "sidings", "routes", "sections"
HEADER = "Map", *(count.title() for count in COUNTS), "Seconds", "Peak MB", "Under 30 s and 1 GB"
# Above every real number, so that the file stays sorted.
FIRST_INVENTED = 20_000_000_000
CORNERS = 5


def with_buildings(railway: Path, region: Path, nodes: int) -> Path:
    """The public maps hold only railways. A download has mostly houses: these are invented."""
    numbers = range(FIRST_INVENTED, FIRST_INVENTED + nodes)
    with osmium.SimpleWriter(str(region)) as writer:
        osmium.apply(osmium.io.Reader(str(railway), osmium.osm.NODE), writer)
        for n in numbers:
            writer.add_node(Node(id=n, location=(6 + n % 9_973 / 1e4, 50 + n % 9_967 / 1e4)))
        osmium.apply(osmium.io.Reader(str(railway), osmium.osm.WAY), writer)
        for n in numbers[::CORNERS]:
            writer.add_way(Way(id=n, nodes=[*range(n, n + CORNERS)], tags={"building": "yes"}))
        osmium.apply(osmium.io.Reader(str(railway), osmium.osm.RELATION), writer)
    return region


def measure(path: Path, station: str) -> tuple[object, ...]:
    with tempfile.TemporaryDirectory() as out:
        result, seconds, megabytes = run_command(
            "import-layout", path, "--station", station, "--out", out
        )
    verdict = "yes" if seconds < 30 and megabytes < 1_000 else "NO"
    return path.name, *map(result.get, COUNTS), f"{seconds:.1f}", f"{megabytes:.0f}", verdict


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="without the region")
    parser.add_argument("--nodes", type=int, default=20_000_000, help="of the region")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data" / "osm")
    options = parser.parse_args()
    if not options.data.is_dir():
        parser.error(f"the maps are not in {options.data}")
    rows = [measure(options.data / file, station) for file, station in MAPS]
    if not options.quick:
        with tempfile.TemporaryDirectory() as folder:
            file, station = MAPS[0]
            region = Path(folder, f"with-{options.nodes}-invented-nodes.osm.pbf")
            rows.append(
                measure(with_buildings(options.data / file, region, options.nodes), station)
            )
    print_table(HEADER, rows)


if __name__ == "__main__":
    main()
