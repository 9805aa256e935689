"""The tables of a feed, streamed from a zip, a folder, or one folder inside either."""

import codecs
import io
import re
import zipfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from railway.errors import Fault, InputError
from railway.words import tr
from storage import limits
from storage.contents import Progress
from storage.encoding import code_page, evident_form
from storage.gtfs.table import DAMAGE, Table, unreadable

_CHUNK = 1 << 16
# Small tables of any kind pack tightly, and cost nothing to read.
_ALWAYS_UNPACKED = 16 << 20
# What the decoder makes of bytes that are not UTF-8.
_UNDECODED = re.compile("[\udc80-\udcff]")


class _File(NamedTuple):
    size: int
    packed_size: int
    open: Callable[[], IO[bytes]]


class Feed:
    """An open feed. `passes` is how often its stop times will be read, for the progress."""

    def __init__(
        self, path: Path, files: Mapping[str, _File], progress: Progress | None, passes: int
    ) -> None:
        self.path = path
        self._files = files
        self._progress = progress
        readings = {"shapes.txt": 0, "stop_times.txt": passes}
        self._size = sum(file.size * readings.get(name, 1) for name, file in files.items())
        self._read = 0
        self._code_page = ""
        self._recoded: dict[str, str] = {}

    @property
    def warnings(self) -> list[str]:
        """On each file read so far that is not in UTF-8."""
        return [
            tr("{file} is not in UTF-8, so it is read as {encoding}. Check names such as '{name}'.",
               file=file, encoding=self._code_page.replace("cp", "Windows-"), name=name)
            for file, name in self._recoded.items()
        ]  # fmt: skip

    def holds(self, name: str, pattern: re.Pattern[str]) -> bool:
        """Whether some text is anywhere in a file, which is far quicker than reading its rows."""
        source = str(self.path / name)
        try:
            return any(map(pattern.search, self._blocks(name, source)))
        except DAMAGE as error:
            raise unreadable(source, error) from None

    def table(self, name: str, required: Sequence[str], optional: Sequence[str] = ()) -> Table:
        """The table with these columns, in this order. One that the feed lacks has no rows."""
        source = str(self.path / name)
        return Table(source, partial(self._blocks, name, source), required, optional)

    def _blocks(self, name: str, source: str) -> Iterator[str]:
        """The text in stretches of whole lines, each of which ends in a line feed."""
        if (file := self._files.get(name)) is None:
            return
        _check_size(file, source)
        with file.open() as stream:
            unfinished = ""
            for text in self._decoded(stream):
                lines, end, unfinished = (unfinished + text).rpartition("\n")
                if len(unfinished) > limits.FEED_LINE_BYTES:
                    cause = tr("a row is longer than {n} characters", n=limits.FEED_LINE_BYTES)
                    raise InputError(Fault(cause, source))
                yield self._mended(lines + end, name)
            yield self._mended(unfinished + "\n", name)

    def _mended(self, block: str, name: str) -> str:
        """Lines that are not UTF-8 are read in one code page throughout, so that ids agree."""
        if block.isascii() or not _UNDECODED.search(block):
            return block
        lines = block.split("\n")
        undecoded = {
            line: line.encode(errors="surrogateescape") for line in lines if _UNDECODED.search(line)
        }
        self._code_page = self._code_page or _likely_code_page(b"\n".join(undecoded.values()))
        mended = {line: data.decode(self._code_page, "replace") for line, data in undecoded.items()}
        first = next(iter(mended.values()))
        self._recoded.setdefault(name, next(c for c in first.split(",") if not c.isascii()))
        return "\n".join(mended.get(line, line) for line in lines)

    def _decoded(self, stream: IO[bytes]) -> Iterator[str]:
        chunk = stream.read(_CHUNK)
        encoding = evident_form(chunk) or "utf-8"
        errors = "surrogateescape" if encoding.startswith("utf-8") else "replace"
        letters = codecs.getincrementaldecoder(encoding)(errors)
        decoder = io.IncrementalNewlineDecoder(letters, translate=True)
        while chunk:
            self._read += len(chunk)
            if self._progress:
                self._progress(min(1, self._read / max(1, self._size)))
            yield decoder.decode(chunk)
            chunk = stream.read(_CHUNK)
        yield decoder.decode(b"", final=True)


def _likely_code_page(data: bytes) -> str:
    try:
        return code_page(data, "")
    except InputError:
        return "cp1252"


@contextmanager
def open_feed(path: Path, progress: Progress | None = None, passes: int = 1) -> Iterator[Feed]:
    """The feed in a zip or a folder, or an `InputError` that says why it is none."""
    with ExitStack() as stack:
        try:
            found = _in_folder(path) if path.is_dir() else _in_zip(stack.enter_context(_zip(path)))
        except DAMAGE as error:
            raise unreadable(str(path), error) from None
        yield Feed(path, _one_feed(path, found), progress, passes)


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
    files = [*folder.glob("*"), *folder.glob("*/*.[tT][xX][tT]")]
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
    packed = sorted(str(file) for file in found if file.suffix.casefold() == ".zip")
    if packed and not homes:
        cause = tr("it holds zip files and no tables; take out and import one of: {names}",
                   names=", ".join(packed))  # fmt: skip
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
