"""The records of CIF files: a full extract, and any updates to it."""

import io
import re
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from railway.errors import Fault, InputError
from railway.words import tr
from storage import limits
from storage.contents import Progress
from storage.encoding import TELLING_BYTES, evident_form, unmarked
from storage.packed import unpacking

WIDTH = 80

_OPENING = re.compile(rb"\s*(?:/!![^\n]*\n)*(?:HD.{30}|(?:BS|AA)[NRD].{6}[0-9]{6})")
_LONGEST_LINE = 200
_BETWEEN_REPORTS = 20_000


class File(NamedTuple):
    """A file on disk, or one in a zip."""

    path: Path
    # Its name in the zip, if the path is one.
    member: str = ""

    def __str__(self) -> str:
        return str(self.path / self.member)


class Record(NamedTuple):
    """A line of 80 characters, in which each field has its columns."""

    text: str
    file: File
    line: int

    def fault(self, cause: str) -> InputError:
        place = tr("{file}, line {line}", file=self.file, line=self.line)
        return InputError(Fault(cause, place))


def is_cif(opening: bytes) -> bool:
    """Whether a file that begins so has a CIF header, schedule or association first."""
    return bool(_OPENING.match(unmarked(opening)))


def in_order_of_issue(files: Sequence[File]) -> list[File]:
    """An update alters what was extracted before it."""

    def extracted(file: File) -> tuple[str, bool]:
        text = next(read_records([file], lambda _: None), Record("", file, 0)).text
        return text[26:28] + text[24:26] + text[22:24] + text[28:32], text[46:47] == "U"

    return sorted(files, key=extracted)


def read_records(files: Sequence[File], progress: Progress) -> Iterator[Record]:
    """File by file, less blank lines and comments. A file with a header must have its end."""
    for done, file in enumerate(files):
        with unpacking(file.path, file.member) as opened:
            size = max(1, file.path.stat().st_size)
            encoding = evident_form(opened.content.read(TELLING_BYTES)) or "utf-8"
            opened.content.seek(0)
            text = io.TextIOWrapper(opened.content, encoding, errors="replace")
            first = last = None
            for number, line in enumerate(iter(partial(text.readline, _LONGEST_LINE), ""), 1):
                if number % _BETWEEN_REPORTS == 0:
                    limits.check_rows(file, number, limits.CIF_RECORDS)
                    progress((done + opened.file.tell() / size) / len(files))
                record = Record(line.rstrip().ljust(WIDTH), file, number)
                if len(line) == _LONGEST_LINE:
                    raise record.fault(tr("it is far longer than a record's 80 characters"))
                if not record.text.isspace() and not line.startswith("/"):
                    first, last = first or record, record
                    yield record
        if first and last and first.text[:2] == "HD" and last.text[:2] != "ZZ":
            raise last.fault(tr("the file is cut short: it ends without a ZZ record"))
