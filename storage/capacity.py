"""A bottleneck from its tables, and a choice of services as a table."""

from collections.abc import Collection

from railway.capacity.model import DECIMALS, Bottleneck, Service
from railway.errors import Fault
from railway.words import tr
from storage import limits
from storage.planning import require_rows
from storage.tables import cells
from storage.tables.notation import Parser
from storage.tables.schema import Reading, TableSpec, key, optional, spelt_as
from storage.tables.settings import SETTINGS, read_settings
from storage.tables.sheet import Sheet, Tables


def minutes(cell: str) -> float:
    """A cell as a number of minutes, rounded as every figure here is."""
    return round(cells.number(cells.less_unit(cell, "min")), DECIMALS)


def _figure(cell: str) -> float:
    return round(cells.signed_number(cell), DECIMALS)


SERVICES = TableSpec(
    "capacity",
    (
        key("line", cells.name, "service", "linka"),
        key("minutes", minutes, "minuty", "obsazení"),
        optional("must_run", cells.flag, "musí jet"),
    ),
    required=True,
    extra=_figure,
    aliases=("services", "kapacita", "linky"),
)
CRITERIA = TableSpec(
    "criteria",
    (
        key("criterion", cells.name, "kritérium"),
        optional("dropped", cells.flag, "vyřazeno"),
        optional("at_least", _figure, "nejméně"),
    ),
    aliases=("kritéria",),
)
CAPACITY_TABLES = SERVICES, CRITERIA, SETTINGS

_SETTING_PARSERS: dict[str, Parser] = {
    "name": cells.text,
    "note": cells.text,
    "budget_min": minutes,
}


def read_bottleneck(tables: Tables) -> tuple[Bottleneck, list[Fault]]:
    """The bottleneck, and warnings about it."""
    reading = Reading(tables)
    rows = reading.unique(reading.rows(SERVICES), "line")
    require_rows(reading, SERVICES, rows, limits.CAPACITY_SERVICES)
    columns = reading.extra_columns(SERVICES)
    rulings = reading.rows(CRITERIA)
    for row in rulings:
        row.values["criterion"] = spelt_as(row["criterion"], columns)
        reading.refer(row, "criterion", columns, SERVICES.name)
    rulings = reading.unique(rulings, "criterion")
    dropped = {row["criterion"] for row in rulings if row["dropped"]}
    criteria = tuple(name for name in columns if name not in dropped)
    if not reading.faults and not 0 < len(criteria) <= limits.CAPACITY_CRITERIA:
        cause = tr("there must be between 1 and {most} criteria, each a column after minutes",
                   most=limits.CAPACITY_CRITERIA)  # fmt: skip
        reading.faults.append(Fault(cause, reading.source_of(SERVICES)))
    settings = read_settings(reading, _SETTING_PARSERS)
    reading.finish()
    for row in rows:
        for name in (name for name in criteria if row.extra[name] is None):
            reading.warn(row, name, tr("no figure, so it counts as 0"))
    services = tuple(
        Service(
            row["line"],
            row["minutes"],
            {name: row.extra[name] or 0.0 for name in columns},
            bool(row["must_run"]),
        )
        for row in rows
    )
    floors = {
        row["criterion"]: row["at_least"]
        for row in rulings
        if row["at_least"] is not None and not row["dropped"]
    }
    return Bottleneck(services, criteria, floors=floors, **settings), reading.warnings


def choice_tables(bottleneck: Bottleneck, selection: Collection[str]) -> Tables:
    """Every service, with whether it is chosen."""
    rows = (
        (
            service.name,
            "yes" if service.name in selection else "no",
            *map(
                cells.from_number, (service.minutes, *map(service.values.get, bottleneck.criteria))
            ),
        )
        for service in bottleneck.services
    )
    return {"choice": Sheet(("line", "selected", "minutes", *bottleneck.criteria), tuple(rows))}
