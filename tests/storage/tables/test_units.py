"""A figure may have its column's unit after it."""

import pytest

from storage import capacity, yard
from storage.line import specs as line
from storage.station import specs as station
from storage.tables.schema import Reading, TableSpec
from storage.tables.sheet import Sheet

FIGURES = [
    (station.TRACKS, "length_m", "m"),
    (station.TRAINS, "stay_min", "min"),
    (line.STATIONS, "km", "km"),
    (line.FREIGHT, "speed_kmh", "km/h"),
    (yard.DESTINATIONS, "distance_km", "km"),
    (capacity.SERVICES, "minutes", "min"),
]


def read(spec, name, *cells):
    reading = Reading({spec.name: Sheet((name,), tuple((cell,) for cell in cells))})
    rows = reading.rows(TableSpec(spec.name, (spec.column_for(name),)))
    return [row[name] for row in rows], [fault.cause for fault in reading.faults]


@pytest.mark.parametrize(("spec", "name", "unit"), FIGURES)
def test_the_unit_changes_nothing(spec, name, unit):
    plain = read(spec, name, "30", "2,5", "1,200")
    assert read(spec, name, f"30 {unit}", f"2,5{unit}", f"1,200 {unit}") == (plain[0], [])


@pytest.mark.parametrize(("spec", "name", "unit"), FIGURES)
def test_thousands_are_no_fraction_for_having_a_unit(spec, name, unit):
    _, causes = read(spec, name, f"1,200 {unit}")
    assert causes == ["'1,200' could be thousands or a fraction; write 1200 or 1,2000"]


def test_another_unit_is_refused():
    assert read(station.TRACKS, "length_m", "2 km")[1] == ["'2 km' is not a number"]
