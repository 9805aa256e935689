"""A train's tracks and lines, ranked, as `propose --explain` prints them."""

from collections.abc import Sequence

from cli.output import print_table, say
from desk.advice.ranking import LineOption, TrackOption
from railway.judging.suitability import CRITERIA


def ranking_json(ranking: Sequence[TrackOption]) -> list[dict[str, object]]:
    """A train's tracks, under `rankings`."""
    return [
        {
            "track": option.track,
            "proposed": option.proposed,
            "criteria": {
                letter: round(value, 4)
                for letter, value in zip(CRITERIA, option.criteria, strict=True)
            },
            "suitability": round(option.suitability, 4),
            "extra_cost": option.consequence and round(option.consequence.cost, 4),
            "remarks": option.remarks(),
        }
        for option in ranking
    ]


def print_ranking(train: str, ranking: Sequence[TrackOption]) -> None:
    """A train's tracks, as a table."""
    say(f"\nTracks for {train}, best first; * is the proposed one.")
    print_table(
        ("Track", "Extra cost, min", "Suitability", *CRITERIA, "Remarks"),
        (
            (
                option.track + " *" * option.proposed,
                f"{option.consequence.cost:+.1f}" if option.consequence else "impossible",
                *(f"{value:.2f}" for value in (option.suitability, *option.criteria)),
                "; ".join(option.remarks()),
            )
            for option in ranking
        ),
    )
    say("; ".join(f"{letter}: {name.lower()}" for letter, name in CRITERIA.items()))


def lines_json(ranking: Sequence[LineOption]) -> list[dict[str, object]]:
    """A train's lines, under `line_rankings`."""
    return [
        {
            "line": option.line,
            "move": "out" if option.outbound else "in",
            "proposed": option.proposed,
            "extra_cost": option.consequence and round(option.consequence.cost, 4),
            "remarks": option.remarks(),
        }
        for option in ranking
    ]


def print_lines(train: str, ranking: Sequence[LineOption]) -> None:
    """A train's lines as a table, if it has a choice."""
    if ranking:
        say(f"\nLines for {train}, best first.")
        print_table(
            ("Move", "Line", "Extra cost, min", "Remarks"),
            (
                (
                    "out" if option.outbound else "in",
                    option.line + " *" * option.proposed,
                    f"{option.consequence.cost:+.1f}" if option.consequence else "impossible",
                    "; ".join(option.remarks()),
                )
                for option in ranking
            ),
        )
