"""A file's content, whether it is plain, in gzip or xz, or one member of a zip."""

import gzip
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, NamedTuple, cast

from railway.errors import Fault, InputError
from railway.words import tr
from storage import disk, limits

# A password, and a packing method that Python lacks, are both RuntimeError.
BAD_PACKING = (
    gzip.BadGzipFile, zipfile.BadZipFile, lzma.LZMAError, zlib.error, EOFError, RuntimeError,
)  # fmt: skip


class Opened(NamedTuple):
    content: IO[bytes]
    # The file itself, whose position says how much has been read.
    file: IO[bytes]


@contextmanager
def unpacking(path: Path, member: str = "") -> Iterator[Opened]:
    """Damage to the packing is an `InputError`, wherever in the reading it shows."""
    with disk.reading(path), ExitStack() as stack:
        if path.exists() and not path.is_file():
            raise InputError(Fault(tr("it is not a file"), str(path)))
        file = stack.enter_context(path.open("rb"))
        try:
            mark, content = file.peek(), cast(IO[bytes], file)
            if member:
                content = stack.enter_context(zipfile.ZipFile(file)).open(member)
            elif mark.startswith(b"\x1f\x8b"):
                content = cast(IO[bytes], gzip.GzipFile(fileobj=file))
            elif mark.startswith(b"\xfd7zXZ"):
                content = stack.enter_context(lzma.LZMAFile(file))
            yield Opened(stack.enter_context(content), file)
        except BAD_PACKING:
            raise InputError(Fault(tr("its packing is damaged or cut short"), str(path))) from None


def content_of(path: Path, limit: int) -> bytes:
    """The whole of it, unpacked. More than `limit` bytes is an `InputError`."""
    with unpacking(path) as opened:
        limits.check_size(path, path.stat().st_size, limit)
        data = opened.content.read(limit + 1)
    limits.check_unpacked_size(path, len(data), limit)
    return data
