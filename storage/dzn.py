"""The MiniZinc data files of the in-station dispatching benchmark."""

import re
from pathlib import Path
from typing import Any

from railway.errors import Fault, InputError
from railway.in_station import Instance, Itinerary, Journey, Segment
from railway.words import tr
from storage import limits
from storage.encoding import unmarked
from storage.packed import content_of

_LARGEST_NUMBER = 10_000_000
_KINDS = ("pass", "origin", "dest", "vanish")
_ITEM = re.compile(r'\{[^}]*\}|"[^"]*"|\d+\s*\.\.\s*\d+|[^,\s]+')


def read_instance(path: Path) -> Instance:
    """Raises `InputError` for a file that is no instance."""
    data = unmarked(content_of(path, limits.INSTANCE_BYTES))
    text = re.sub(r"%[^\r\n]*", "", data.decode(errors="replace"))
    try:
        return _instance(dict(re.findall(r"\b(\w+)\s*=\s*\[([^\[\]]*)\]\s*;", text)))
    except ValueError as error:
        raise InputError(Fault(str(error), str(path))) from None


def _instance(arrays: dict[str, str]) -> Instance:
    segments = [
        Segment(*row) for row in _rows(arrays, "b_edge", "b_dur", "b_start_offset", "b_stop")
    ]
    itineraries = {}
    routes = _rows(arrays, "r_dwell_min", "r_dur_min", "r_block_start", "r_block_end")
    for number, (dwell, duration, first, last) in enumerate(routes, start=1):
        if not 1 <= first <= last <= len(segments):
            raise ValueError(tr("route {route} names blocks that do not exist", route=number))
        itineraries[number] = Itinerary(number, dwell, duration, tuple(segments[first - 1 : last]))
    runs = []
    for name, kind, earliest, numbers in _rows(arrays, "t_name", "t_type", "t_est", "t_routes"):
        if not numbers or not itineraries.keys() >= set(numbers):
            raise ValueError(tr("train {train} names routes that do not exist", train=name))
        runs.append(Journey(name, kind, earliest, tuple(itineraries[number] for number in numbers)))
    return tuple(runs)


def _rows(arrays: dict[str, str], *names: str) -> list[tuple[Any, ...]]:
    columns = []
    for name in names:
        if name not in arrays:
            raise ValueError(tr("the array {name} is missing", name=name))
        columns.append([_value(name, item) for item in _ITEM.findall(arrays[name])])
    if len(set(map(len, columns))) > 1:
        raise ValueError(tr("the arrays {names} differ in length", names=", ".join(names)))
    return list(zip(*columns, strict=True))


def _value(array: str, item: str) -> object:
    try:
        match array:
            case "t_name":
                return item.strip('"')
            case "t_type":
                return _KINDS[_KINDS.index(item)]
            case "b_stop":
                return bool(("false", "true").index(item))
            case "t_routes":
                return [number for part in item.strip("{}").split(",") for number in _range(part)]
        return _number(item, signed=array in ("b_start_offset", "t_est"))
    except ValueError:
        raise ValueError(tr("{name} cannot hold '{item}'", name=array, item=item)) from None


def _range(text: str) -> range:
    first, _, last = text.partition("..")
    return range(_number(first), _number(last or first) + 1)


def _number(text: str, *, signed: bool = False) -> int:
    if not (-_LARGEST_NUMBER if signed else 0) <= (number := int(text)) <= _LARGEST_NUMBER:
        raise ValueError(text)
    return number
