"""CIF files with records lost, repeated or out of order, and with odd values in their fields."""

from pathlib import Path
from random import Random

from benchmarks.spoiling.common import ODD_TEXTS, check_works, damaged, spoil
from desk.importing import Sources
from tests.formats import DATE, association, cif, schedule

_TIMES = "0000 ", "2359H", "0800 ", "0801H", "0759 ", "1200 ", "0905 ", "2400 ", ""
_DATES = "240514", "240513", "240515", "999999", "600101", "591231", "240230"
_WEEKDAYS = "0100000", "0000000"
_UIDS = "A01A01", "A01A02", "A02A01", "A02A02", "A03A01", "A03A02"
_PLACES = "MIDTOWN", "MIDTWNL", "WEST", "EAST", "NORTH"
_PLATFORMS = "1", "2", "1A", "1B", "1N", "A", "10", "01", "DF"
_LINES = "FL", "SL", "1", "in", "out"
_ACTIVITIES = "T", "TB", "TF", "N", "U D", "RM"

# For each kind of record: where a field starts, its width, and values that mean something there.
_PLACE = 2, 7, _PLACES
_FIELDS = {
    "HD": [(22, 6, _DATES), (46, 1, "UF")],
    "TI": [(0, 2, ("TA", "TD")), _PLACE, (18, 26, _PLACES), (53, 3, ("MTC",)), (72, 7, _PLACES)],
    "AA": [
        (2, 1, "NRD"), (3, 6, _UIDS), (9, 6, _UIDS), (15, 6, _DATES), (21, 6, _DATES),
        (34, 2, ("JJ", "VV", "NP")), (36, 1, "SNP"), (37, 7, _PLACES), (79, 1, "PONC"),
    ],
    "BS": [
        (2, 1, "NRD"), (3, 6, _UIDS), (9, 6, _DATES), (15, 6, _DATES), (21, 7, _WEEKDAYS),
        (29, 1, "PFB15"), (30, 2, ("XX", "EE", "BR", "ZZ")), (32, 4, ("1A01", "2A01")),
        (41, 8, _UIDS), (50, 7, ("DMU",)), (60, 6, "QY"), (79, 1, "PONC"),
    ],
    "BX": [(11, 2, ("AB",))],
    "CR": [_PLACE, (10, 2, ("XX", "EE")), (12, 4, ("1A01",))],
    "LO": [_PLACE, (10, 5, _TIMES), (19, 3, _PLATFORMS), (22, 3, _LINES), (29, 12, _ACTIVITIES)],
    "LI": [
        _PLACE, (10, 5, _TIMES), (15, 5, _TIMES), (20, 5, _TIMES), (33, 3, _PLATFORMS),
        (36, 3, _LINES), (39, 3, _LINES), (42, 12, _ACTIVITIES),
    ],
    "LT": [_PLACE, (10, 5, _TIMES), (19, 3, _PLATFORMS), (22, 3, _LINES), (25, 12, _ACTIVITIES)],
}  # fmt: skip


def try_one(chance: Random, folder: Path) -> None:
    files = {folder / "full.cif": cif(*_records())}
    if chance.random() < 0.2:
        files[folder / "update.cif"] = cif(*chance.sample(_records(), 3), update=True)
    for file, text in files.items():
        lines = spoil(chance, text.splitlines(), (*[_set_field] * 12, _repeat, _drop, _move))
        file.write_bytes(damaged(chance, "\n".join(lines).encode()))
    sources = Sources([*files])
    if chance.random() < 0.05:
        sources.contents()
    name = chance.choice(("MTC", "MIDTOWN", "Midtown Central") * 3 + ("WEST", "EAST"))
    ladder, connections = chance.random() < 0.3, chance.random() < 0.3
    check_works(sources.station(name, DATE, ladder=ladder, connections=connections).station, folder)


def _records() -> list[str]:
    """A turnround, a split, a join, an overlay, a pass, a ring and a train past midnight."""
    changing = schedule("A02A01", "2A01", "WEST 0850 1 FL", "MIDTOWN 0900/0905 1 SL", "EAST 1000")
    return [
        f"TI{'MIDTWNL':16}MIDTOWN CENTRAL",
        association("A01A01", "A01A02", "NP"),
        association("A02A01", "A02A02", "VV"),
        association("A03A01", "A03A02", "JJ"),
        schedule("A01A01", "1A01", "WEST 0500", "MIDTOWN 0800 1"),
        schedule("A01A02", "1A02", "MIDTOWN 0830 1", "WEST 0930", category="EE"),
        changing.replace("\nLO", "\nBX         AB\nLO").replace("LIMID", "CRMIDTOWN XX1Z99\nLIMID"),
        schedule("A02A02", "2A02", "MIDTOWN 0915 1A", "NORTH 1000"),
        schedule("A03A01", "3A01", "EAST 1000", "MIDTOWN 1100/1105 2", "WEST 1200"),
        schedule("A03A01", "3A01", "EAST 1000", "MIDTOWN 1101/1106 3", "WEST 1200", kind="O"),
        schedule("A03A02", "3A02", "NORTH 1000", "MIDTOWN 1050 2"),
        schedule("A04A01", "4A01", "NORTH 0700", "MIDTWNL 0755H", "MIDTOWN 0756 2", "EAST 0900"),
        schedule("A05A01", "5A01", "MIDTOWN 1200 3", "EAST 1230/1231", "MIDTOWN 1300 3"),
        schedule("A06A01", "6A01", "WEST 2340", "MIDTOWN 2359H/0010 1", "EAST 0100"),
    ]


def _set_field(chance: Random, lines: list[str]) -> None:
    at = chance.randrange(len(lines))
    if fields := _FIELDS.get(lines[at][:2]):
        start, width, values = chance.choice(fields)
        value = chance.choice(values if chance.random() < 0.8 else ODD_TEXTS)
        text = lines[at].ljust(80)
        lines[at] = text[:start] + value[:width].ljust(width) + text[start + width :]


def _repeat(chance: Random, lines: list[str]) -> None:
    at = chance.randrange(len(lines))
    lines[at:at] = lines[at : at + chance.randint(1, 5)] * chance.choice((1, 1, 1, 40))


def _drop(chance: Random, lines: list[str]) -> None:
    at = chance.randrange(len(lines))
    lines[at] = ""


def _move(chance: Random, lines: list[str]) -> None:
    line = lines.pop(chance.randrange(len(lines)))
    lines.insert(chance.randint(0, len(lines)), line)
