"""Writing a file whole or not at all, and saying in plain words why the disk refused."""

import errno
import os
import re
import secrets
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from railway.errors import Fault, InputError, PerronError
from railway.words import later, tr

_CAUSES = {
    errno.ENOENT: later("there is no such file or folder"),
    errno.EACCES: later("permission is denied, or another program has it open"),
    errno.EPERM: later("permission is denied, or another program has it open"),
    errno.EROFS: later("the disk is read-only"),
    errno.ENOSPC: later("the disk is full"),
    errno.EDQUOT: later("the disk is full"),
    errno.EISDIR: later("it is a folder, not a file"),
    errno.EEXIST: later("a file is in the place of a folder"),
    errno.ENOTDIR: later("a file is in the place of a folder"),
    errno.ENAMETOOLONG: later("the name is too long"),
}
_WRONG_PATH = (errno.ENOENT, errno.EISDIR, errno.EEXIST, errno.ENOTDIR, errno.ENAMETOOLONG)
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_NAME_LENGTH = 60
_DRAFT = ".draft-"


def cause_of(error: OSError) -> str:
    """Why the system refused, in the user's language where the cause is a common one."""
    known = _CAUSES.get(error.errno or 0)
    return tr(known) if known else error.strerror or str(error)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Blame the path for whatever the system refuses inside."""
    try:
        yield
    except OSError as error:
        raise InputError(Fault(cause_of(error), str(path))) from error


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Name the path in whatever the system refuses inside. Only a wrong path is bad input."""
    try:
        yield
    except OSError as error:
        message = tr("{file} cannot be written: {cause}", file=path, cause=cause_of(error))
        raise (InputError if error.errno in _WRONG_PATH else PerronError)(message) from error


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft to write to, which takes the path's place only if the block ends well."""
    with writing(path):
        target = Path(os.path.realpath(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        if target.is_dir():
            raise IsADirectoryError(errno.EISDIR, "")
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "")
        draft = target.with_name(f"{_DRAFT}{secrets.token_hex(4)}{target.suffix}")
        try:
            draft.touch()
            yield draft
            with draft.open("r+b") as written:
                _sync(written.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
            sync_folder(target.parent)
        finally:
            with suppress(OSError):
                draft.unlink()


def sync_folder(folder: Path) -> None:
    """Make a new name in the folder outlast a power cut. Windows and some shares cannot."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            _sync(descriptor)
        finally:
            os.close(descriptor)


def _sync(descriptor: int) -> None:
    if sys.platform == "darwin":
        import fcntl

        # There fsync leaves the data in the drive's own cache. A network share refuses this.
        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)
            return
    os.fsync(descriptor)


def drafts_in(folder: Path) -> list[Path]:
    """What `replacing` is writing there, or was when its process was killed."""
    return list(folder.glob(f"{_DRAFT}*"))


def file_name(name: str) -> str:
    """A station's or a train's name, made safe as part of a file name on any system."""
    safe = re.sub(r"[^\w .,()+-]+", "_", name)[:_NAME_LENGTH].strip(" .-") or "_"
    return f"_{safe}" if _WINDOWS_DEVICE.match(safe) else safe
