"""The log file, which keeps the tracebacks that users are spared."""

import datetime
import platform
import traceback

from railway.version import VERSION
from railway.words import tr
from storage.limits import MEGABYTE
from storage.places import log_file


def log_unexpected(error: BaseException) -> str:
    """Keep the traceback, and return the sentence that tells the user where it is."""
    file = log_file()
    now = datetime.datetime.now().astimezone().isoformat(timespec="seconds")
    heading = (
        f"{now}, Perron {VERSION}, Python {platform.python_version()}, {platform.platform()}\n"
    )
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        if file.exists() and file.stat().st_size > MEGABYTE:
            file.replace(file.with_name(f"{file.name}.1"))
        with file.open("a", encoding="utf-8", errors="backslashreplace") as log:
            log.writelines([heading, *traceback.format_exception(error), "\n"])
    except OSError:
        return tr("The details could not be written to {file}.", file=file)
    return tr("The details are in {file}.", file=file)
