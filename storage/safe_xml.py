"""XML from outside, read a record at a time, with no entities and no outside references."""

import io
import re
from collections.abc import Collection, Iterator
from xml.etree.ElementTree import Element, ParseError, TreeBuilder
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser, iterparse

from railway.errors import Fault, InputError
from railway.words import tr
from storage import limits
from storage.encoding import evident_form, unmarked

_OPENING = re.compile(rb"\s*<[?!A-Za-z]")


def is_xml(data: bytes) -> bool:
    """By how it begins, so the first part of a file is enough."""
    return bool(_OPENING.match(unmarked(data)))


def root_of(data: bytes, source: str) -> Element:
    """The outermost element, for its name and its attributes."""
    return next(_events(data, source))[1]


def records(data: bytes, source: str, names: Collection[str]) -> Iterator[Element]:
    """Each element with one of these names, whole, unless it is inside another. Nothing is kept."""
    open_elements: list[Element] = []
    record, size = None, 0
    for event, element in _events(data, source):
        if event == "start":
            open_elements.append(element)
            if record is None and element.tag in names:
                record, size = element, 0
            size += record is not None
            if len(open_elements) > limits.XML_DEPTH or size > limits.XML_RECORD_ELEMENTS:
                cause = tr("it is over the limit of {depth} levels, or {size} elements in a record",
                           depth=limits.XML_DEPTH, size=limits.XML_RECORD_ELEMENTS)  # fmt: skip
                raise InputError(Fault(cause, source))
            continue
        open_elements.pop()
        if element is record:
            yield element
            record = None
        if record is None and open_elements:
            del open_elements[-1][:]


def _events(data: bytes, source: str) -> Iterator[tuple[str, Element]]:
    """Names lose their namespace, on which publishers do not agree."""
    encoding = "utf-8" if evident_form(data) else None
    parser = DefusedXMLParser(target=TreeBuilder(), encoding=encoding, forbid_dtd=True)
    data = unmarked(data)
    text = data.lstrip()
    try:
        for event, element in iterparse(io.BytesIO(text), ("start", "end"), parser):
            element.tag = element.tag.rpartition("}")[2]
            yield event, element
    except DefusedXmlException:
        cause = tr("it declares a document type or entities, which Perron does not read")
        raise InputError(Fault(cause, source)) from None
    except ParseError as error:
        line, column = error.position
        line += data.count(b"\n", 0, len(data) - len(text))
        place = tr("{file}, line {line}, character {n}", file=source, line=line, n=column + 1)
        cause = tr("the XML is damaged or cut short ({cause})", cause=ErrorString(error.code))
        raise InputError(Fault(cause, place)) from None
    except (LookupError, ValueError):
        raise InputError(Fault(tr("its encoding is not one that Perron reads"), source)) from None
