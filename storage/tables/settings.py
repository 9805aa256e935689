"""The table of settings, which every set of tables may have."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from railway.errors import with_nearest
from railway.words import tr
from storage.tables import cells
from storage.tables.notation import Parser
from storage.tables.schema import Column, Reading, TableSpec, key, optional

SETTINGS = TableSpec(
    "settings",
    (
        key("setting", cells.text, "nastavení"),
        Column("value", cells.text, required=True, aliases=("hodnota",)),
    ),
    aliases=("nastavení",),
)

_CZECH_NAMES = {
    "name": ("název",),
    "note": ("poznámka",),
    "date": ("datum",),
    "timezone": ("časové pásmo",),
    "headway_min": ("následné mezidobí",),
    "transfer_min": ("přestupní doba",),
    "short_transfer_min": ("zkrácená přestupní doba",),
    "max_wait_min": ("čekací doba",),
}


def read_settings(reading: Reading, parsers: Mapping[str, Parser]) -> dict[str, Any]:
    """The values that are given, by the setting's name less any `_min`."""
    # Settings are named as freely as columns are.
    known = (optional(name, parse, *_CZECH_NAMES.get(name, ())) for name, parse in parsers.items())
    names = TableSpec(SETTINGS.name, tuple(known))
    rows = []
    for row in reading.rows(SETTINGS):
        if setting := names.column_for(row["setting"]):
            rows.append(replace(row, values={**row.values, "setting": setting.name}))
        else:
            cause = tr("unknown setting {name}, not read", name=row["setting"])
            reading.warn(row, "setting", with_nearest(cause, row["setting"], parsers))
    values = {}
    for row in reading.unique(rows, "setting"):
        name = row["setting"]
        try:
            if row["value"] is not None:
                values[name.removesuffix("_min")] = parsers[name](row["value"])
        except ValueError as error:
            reading.fault(row, "value", f"{name}: {error}")
    return values
