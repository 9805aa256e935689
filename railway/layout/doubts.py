"""All that a track plan is unsure of, in sentences, with the places that each one concerns."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from railway.clock import minutes
from railway.layout.ends import compass
from railway.layout.tables import HEADWAY
from railway.layout.track_plan import Side, TrackPlan
from railway.words import listed, tr


class Doubt(NamedTuple):
    """Something to check, and where on the map."""

    sentence: str
    nodes: tuple[int, ...] = ()


def doubts(plan: TrackPlan) -> list[Doubt]:
    """The gravest first."""
    found = [*_of_lines(plan), *_of_tracks(plan), *_of_points(plan)]
    for side in plan.sides:
        found += _of_side(side)
    if plan.place.namesakes:
        found.append(Doubt(tr("Another station has this name. To pick it, give its coordinates.")))
    general = tr(
        "The map has no block sections or train detection. Every line is given a headway of "
        "{minutes} min, and sections are named after their points where those have a number.",
        minutes=minutes(HEADWAY),
    )
    return [*found, Doubt(general)]


def _about(guess: str, places: Mapping[str, int]) -> Iterator[Doubt]:
    if places:
        yield Doubt(f"{guess}: {listed([*places])}.", tuple(places.values()))


def _of_lines(plan: TrackPlan) -> Iterator[Doubt]:
    lines = {e.name: e.end for side in plan.sides for e in side.exits if e.end.kind == "line"}
    yield from _about(
        tr("The map is cut off inside the throat, so routes and lines may be missing. It ends at"),
        {name: end.step[1] for name, end in lines.items() if end.cut_off},
    )
    yield from _about(
        tr("The map gives these lines no direction, so they are run both ways"),
        {name: end.step[1] for name, end in lines.items() if not end.direction},
    )


def _of_tracks(plan: TrackPlan) -> Iterator[Doubt]:
    middles = {name: track.nodes[len(track.nodes) // 2] for name, track in plan.tracks.items()}
    lines = {e.end.step for side in plan.sides for e in side.exits if e.end.kind == "line"}
    reached = {track for side in plan.sides for track, step in side.paths if step in lines}
    tracks = plan.tracks.items()
    for guess, names in (
        (tr("No line reaches these tracks"), [name for name in plan.tracks if name not in reached]),
        (
            tr("These tracks have no number on the map, and are numbered across the station"),
            [name for name, track in tracks if not track.number],
        ),
        (
            tr("These tracks have no number at a stop or platform, and take that of their rail"),
            [name for name, track in tracks if track.numbered_by == "rail"],
        ),
        (
            tr("No platform is mapped at these tracks, so their length is not known"),
            [name for name, track in tracks if not track.hand],
        ),
    ):
        yield from _about(guess, {name: middles[name] for name in names})


def _of_points(plan: TrackPlan) -> Iterator[Doubt]:
    network = plan.network
    guesses = {
        ("diamond", ""): tr("Rails cross with nothing to say how, and are taken as a diamond, in"),
        ("double slip", "switch"): tr("Points with four arms are taken as a double slip, in"),
        ("single slip", "guessed"): tr("The curve of a single slip is guessed, in"),
        ("single slip", "unknown"): tr("The curve of a single slip is unknown and not used, in"),
    }

    def evidence(node: int) -> str:
        if network.kind(node) == "single slip":
            return "guessed" if network.slip_curve(node) else "unknown"
        return network.mapped_kind(node)

    held = {node: name for side in plan.sides for node, name in side.sections.items()}
    for case, guess in guesses.items():
        places = {name: n for n, name in held.items() if (network.kind(n), evidence(n)) == case}
        yield from _about(guess, places)


def _of_side(side: Side) -> Iterator[Doubt]:
    words = {"end": compass(side.outwards), "metres": round(side.boundary.radius)}
    if side.boundary.set_by == "signals":
        yield Doubt(tr("{end}: the boundary is at the entry signals, {metres} m out.", **words))
    elif side.boundary.set_by == "points":
        yield Doubt(
            tr("{end}: no entry signal is mapped before the next station, so the boundary is "
               "put beyond the last points, {metres} m out.", **words)
        )  # fmt: skip
    if left_out := tuple(end.step[1] for end in side.unused if end.kind == "siding"):
        sentence = tr("{end}: further sidings are left out: {n}.", n=len(left_out), **words)
        yield Doubt(sentence, left_out)
