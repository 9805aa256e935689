"""A map from a file or from an Overpass server. Its format is told by its content."""

import re
import threading
from pathlib import Path
from urllib.parse import urlencode

from railway.errors import Fault, InputError
from railway.layout.network import STATION_REACH
from railway.layout.place import coordinates
from railway.layout.survey import Survey
from railway.words import tr
from storage import disk, limits
from storage.encoding import evident_form
from storage.osm import elements, tags
from storage.realtime.fetch import Source, fetch

_PBF_MARK = b"OSMHeader"
_DECLARATION = re.compile(r"""\s*<\?xml[^>]*encoding=["']([\w-]+)[^>]*>""")


def read_map(path: Path) -> Survey:
    """From PBF, or from XML or Overpass JSON, either of which may be in gzip."""
    with disk.reading(path):
        if path.is_file():
            with path.open("rb") as file:
                if _PBF_MARK in file.read(32):
                    limits.check_size(path, path.stat().st_size, limits.MAP_BYTES)
                    return _survey(elements.from_pbf(path))
    return _survey(_elements(fetch(Source(str(path))), str(path)))


def fetch_map(address: str, station: str, stop: threading.Event | None = None) -> Survey:
    """The railway round the stations of exactly this name, or round these coordinates."""
    query = urlencode({"data": overpass_query(station)})
    source = Source(f"{address}{'&' if '?' in address else '?'}{query}")
    if not source.is_url:
        raise InputError(Fault(tr("it is not an http or https address"), address))
    found = _elements(fetch(source, stop), str(source))
    if not found.positions:
        cause = tr("it knows no station {name}; spell the name as on the map", name=station)
        raise InputError(Fault(cause, str(source)))
    return _survey(found)


def overpass_query(station: str) -> str:
    """In Overpass QL."""
    stops = f'["railway"~"^({"|".join(tags.STOPS)})$"]'
    drawn = f'["railway"~"^({"|".join((*tags.RAILS, *tags.PLATFORMS))})$"]'
    if position := coordinates(station):
        start, near = "", f"(around:{STATION_REACH},{position.latitude},{position.longitude})"
    else:
        name = " ".join(station.split()).replace("\\", "\\\\").replace('"', '\\"')
        start, near = f'nw["name"="{name}"]{stops}->.here;', f"(around.here:{STATION_REACH})"
    return (
        f"[out:json][timeout:{limits.REPLY_SECONDS}];{start}"
        f'(way{near}{drawn};relation{near}["railway"="platform"];nw{near}{stops};);'
        "(._;>;);out body;"
    )


def _elements(data: bytes, source: str) -> elements.Elements:
    data = _in_utf_8(data, source)
    match data.lstrip()[:1]:
        case b"{":
            return elements.from_overpass_json(data, source)
        case b"<":
            return elements.from_xml(data, source)
    raise InputError(Fault(tr("it is not .osm.pbf, .osm or Overpass JSON"), source))


def _in_utf_8(data: bytes, source: str) -> bytes:
    """The libraries read nothing else, but Windows' shell saves a download in UTF-16."""
    declared = _DECLARATION.match(data[:200].decode("latin-1"))
    encoding = evident_form(data) or (declared and declared[1].lower())
    if not encoding or encoding == "utf-8":
        return data
    try:
        text = data.decode(encoding)
        stale = _DECLARATION.match(text)
        return text[stale.end() if stale else 0 :].encode()
    except (LookupError, ValueError):
        raise InputError(Fault(tr("its encoding is not one that Perron reads"), source)) from None


def _survey(found: elements.Elements) -> Survey:
    survey = tags.survey_of(found)
    if not any(node in survey.positions for rail in survey.rails for node in rail.nodes):
        raise InputError(Fault(tr("it has no railway tracks"), found.source))
    return survey
