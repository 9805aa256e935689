"""XML from outside, read a record at a time, with no entities and no outside references."""

import io
import re
from collections.abc import Collection, Iterator
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from railway.errors import Fault, InputError
from railway.words import tr
from storage import limits

# In UTF-16 there is a nought beside each of these characters.
_OPENING = re.compile(rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*\0?<\0?[?!A-Za-z]")


def is_xml(data: bytes) -> bool:
    return bool(_OPENING.match(data))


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
    text = data.lstrip()
    try:
        for event, element in iterparse(io.BytesIO(text), ("start", "end"), forbid_dtd=True):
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
