"""The tables of a feed, streamed from a zip, a folder, or one folder inside either."""

import codecs
import csv
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple, TypeVar

from railway.errors import Fault, InputError
from railway.words import tr
from storage import limits

T = TypeVar("T")

Progress = Callable[[float], None]
"""Told how much of the feed has been read, from 0 to 1. It may raise, to stop the reading."""

_CHUNK = 1 << 16
# Small tables of any kind pack tightly, and cost nothing to read.
_ALWAYS_UNPACKED = 16 << 20
_UNREAD = ("shapes.txt",)
# A password, and a packing method that Python lacks, are both RuntimeError.
_DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
)


class _File(NamedTuple):
    size: int
    packed_size: int
    open: Callable[[], IO[bytes]]


class Feed:
    def __init__(self, path: Path, files: Mapping[str, _File], progress: Progress | None) -> None:
        self.path = path
        self._files = files
        self._progress = progress
        self._size = sum(file.size for name, file in files.items() if name not in _UNREAD)
        self._read = 0

    def __contains__(self, name: str) -> bool:
        return name in self._files

    def table(self, name: str, required: Sequence[str], optional: Sequence[str] = ()) -> "Table":
        """The table with these columns, in this order. One that the feed lacks has no rows."""
        source = str(self.path / name)
        return Table(source, partial(self._lines, name, source), required, optional)

    def _lines(self, name: str, source: str) -> Iterator[str]:
        if (file := self._files.get(name)) is None:
            return
        _check_size(file, source)
        with file.open() as stream:
            unfinished = ""
            for text in self._decoded(stream):
                *lines, unfinished = io.StringIO(unfinished + text, newline="").readlines() or [""]
                if len(unfinished) > limits.FEED_LINE_BYTES:
                    cause = tr("a row is longer than {n} characters", n=limits.FEED_LINE_BYTES)
                    raise InputError(Fault(cause, source))
                yield from lines
            yield unfinished

    def _decoded(self, stream: IO[bytes]) -> Iterator[str]:
        chunk = stream.read(_CHUNK)
        wide = chunk.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        decoder = codecs.getincrementaldecoder("utf-16" if wide else "utf-8-sig")("replace")
        while chunk:
            self._read += len(chunk)
            if self._progress:
                self._progress(min(1, self._read / max(1, self._size)))
            yield decoder.decode(chunk)
            chunk = stream.read(_CHUNK)


class Table:
    """Rows of stripped cells. While they are being read, `fault` and `parse` name the row."""

    def __init__(
        self,
        source: str,
        lines: Callable[[], Iterator[str]],
        required: Sequence[str],
        optional: Sequence[str],
    ) -> None:
        self.source = source
        self._lines = lines
        self._required, self._optional = required, optional
        self._row = 1

    def __iter__(self) -> Iterator[list[str]]:
        return self.where(None)

    def where(self, wanted: Container[str] | None) -> Iterator[list[str]]:
        """The rows whose first column asked for is among `wanted`, or with None all."""
        return self._rows(wanted, limits.FEED_KEPT_ROWS)

    def scan(self, wanted: Container[str] | None = None) -> Iterator[list[str]]:
        """As `where`, for a reader that does not keep the rows and so may take more."""
        return self._rows(wanted, limits.FEED_ROWS)

    def fault(self, cause: str, column: str = "") -> InputError:
        return InputError(Fault(cause, self.source, self._row, column))

    def parse(self, parser: Callable[[str], T], cell: str, column: str) -> T:
        try:
            return parser(cell)
        except ValueError as error:
            raise self.fault(str(error), column) from None

    def _rows(self, wanted: Container[str] | None, most: int) -> Iterator[list[str]]:
        reader = csv.reader(self._lines(), skipinitialspace=True)
        with self._reading():
            if (header := next(filter(None, reader), None)) is None:
                return
            places = self._places(header)
            key, width, blanks = places[0], len(header), [""] * len(header)
            kept, last = 0, limits.FEED_ROWS
            for number, row in enumerate(reader, start=reader.line_num + 1):
                if number > last:
                    limits.check_rows(self.source, number, last)
                if len(row) != width:
                    self._check_quotes(row, number)
                    row += blanks
                if wanted is not None and row[key].strip() not in wanted:
                    continue
                self._row = number
                row.append("")
                if any(cells := [row[place].strip() for place in places]):
                    if (kept := kept + 1) > most:
                        limits.check_rows(self.source, kept, most)
                    yield cells

    def _check_quotes(self, row: list[str], number: int) -> None:
        """A quote left open swallows the rows after it, and would lose them in silence."""
        if any("\n" in cell.strip() for cell in row):
            raise InputError(Fault(tr("a quotation mark is not closed"), self.source, number))

    def _places(self, header: list[str]) -> list[int]:
        """Where each column is. One that is absent reads the blank at the end of the row."""
        names = [name.strip().casefold() for name in header]
        if missing := [name for name in self._required if name not in names]:
            cause = tr("the column {names} is missing", names=", ".join(missing))
            raise InputError(Fault(cause, self.source, 1))
        columns = (*self._required, *self._optional)
        return [names.index(name) if name in names else -1 for name in columns]

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (csv.Error, *_DAMAGE) as error:
            raise _unreadable(self.source, error) from None


@contextmanager
def open_feed(path: Path, progress: Progress | None = None) -> Iterator[Feed]:
    with ExitStack() as stack:
        try:
            found = _in_folder(path) if path.is_dir() else _in_zip(stack.enter_context(_zip(path)))
        except _DAMAGE as error:
            raise _unreadable(str(path), error) from None
        yield Feed(path, _one_feed(path, found), progress)


def _zip(path: Path) -> zipfile.ZipFile:
    if not path.is_file():
        raise InputError(Fault(tr("there is no such file or folder"), str(path)))
    limits.check_size(path, path.stat().st_size, limits.FEED_BYTES)
    if not zipfile.is_zipfile(path):
        cause = tr("it is not a zip file, or not the whole of one; a feed is a zip or a folder")
        raise InputError(Fault(cause, str(path)))
    return zipfile.ZipFile(path)


def _in_zip(archive: zipfile.ZipFile) -> dict[PurePosixPath, _File]:
    return {
        PurePosixPath(member.filename.replace("\\", "/")): _File(
            member.file_size, member.compress_size, partial(archive.open, member)
        )
        for member in archive.infolist()
    }


def _in_folder(folder: Path) -> dict[PurePosixPath, _File]:
    files = [*folder.glob("*.[tT][xX][tT]"), *folder.glob("*/*.[tT][xX][tT]")]
    return {
        PurePosixPath(file.relative_to(folder).as_posix()): _File(
            size := file.stat().st_size, size, partial(_open, file)
        )
        for file in files
        if file.is_file()
    }


def _open(file: Path) -> IO[bytes]:
    return file.open("rb")


def _one_feed(path: Path, found: Mapping[PurePosixPath, _File]) -> dict[str, _File]:
    homes = {file.parent for file in found if file.name.casefold() == "stop_times.txt"}
    if len(homes) > 1 and PurePosixPath() not in homes:
        cause = tr("it holds several feeds: {names}", names=", ".join(sorted(map(str, homes))))
        raise InputError(Fault(cause, str(path)))
    home = min(homes, key=lambda folder: len(folder.parts), default=PurePosixPath())
    files = {file.name.casefold(): found[file] for file in found if file.parent == home}
    missing = [
        n for n in ("stops.txt", "routes.txt", "trips.txt", "stop_times.txt") if n not in files
    ]
    if "calendar.txt" not in files and "calendar_dates.txt" not in files:
        missing.append("calendar.txt")
    if missing:
        cause = tr("it is not a whole GTFS feed: it lacks {names}", names=", ".join(missing))
        raise InputError(Fault(cause, str(path)))
    return files


def _check_size(file: _File, source: str) -> None:
    """A zip's stated size can be trusted: Python unpacks no more than that."""
    limits.check_unpacked_size(source, file.size, limits.FEED_UNPACKED_BYTES)
    if file.size > max(_ALWAYS_UNPACKED, file.packed_size * limits.FEED_PACKING_RATIO):
        cause = tr("it unpacks to over {n} times its size, which no timetable does",
                   n=limits.FEED_PACKING_RATIO)  # fmt: skip
        raise InputError(Fault(cause, source))


def _unreadable(source: str, error: Exception) -> InputError:
    return InputError(Fault(tr("it cannot be read: {cause}", cause=error), source))
