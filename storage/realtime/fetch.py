"""Getting the bytes of a live feed from a file or a web address, within limits."""

import http.client
import os
import re
import threading
import time
import urllib.error
import urllib.request
import zlib
from concurrent.futures import Future, wait
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

from railway.errors import Fault, InputError, PerronError
from railway.words import tr
from storage import disk, limits

KEY_VARIABLE = "PERRON_FEED_KEY"
"""The environment variable that may hold a key header, as `Name: value`."""

_SECRET_PARAMETER = re.compile(r"key|token|secret|pass|auth|sig|code", re.IGNORECASE)
_HEADER_NAME = re.compile(r"[A-Za-z0-9_.-]+")
_GZIP_MARK = b"\x1f\x8b"
_CHUNK = 1 << 16
_GLANCE_SECONDS = 0.05


class FetchError(PerronError):
    """The server or the network failed. Trying again may help."""


@dataclass(frozen=True, repr=False)
class Source:
    """A file or an http(s) address, with the header that carries its key if it needs one."""

    address: str
    header: str = ""
    key: str = field(default="", compare=False)

    @classmethod
    def of(cls, address: str) -> "Source":
        """With the key from the environment, which unlike a command line others cannot read."""
        header, _, key = os.environ.get(KEY_VARIABLE, "").partition(":")
        return cls(address, header.strip(), key.strip())

    @property
    def is_url(self) -> bool:
        return "://" in self.address

    @property
    def without_secrets(self) -> str:
        """The address less any password, and any parameter named like a key."""
        place, _, query = self.address.partition("?")
        if not self.is_url:
            return self.address
        kept = [pair for pair in parse_qsl(query) if not _SECRET_PARAMETER.search(pair[0])]
        place = re.sub(r"(?<=://)[^/]*@", "", place)
        return f"{place}?{urlencode(kept)}" if kept else place

    def __repr__(self) -> str:
        """What messages show: of an address, not even the parameters."""
        return self.without_secrets.partition("?")[0] if self.is_url else self.address


def fetch(source: Source, stop: threading.Event | None = None) -> bytes:
    """The feed, unpacked if it is in gzip. Setting `stop` gives up on a slow server at once."""
    data = _download(source, stop or threading.Event()) if source.is_url else _read_file(source)
    if not data.startswith(_GZIP_MARK):
        return data
    unpacker = zlib.decompressobj(wbits=31)
    try:
        data = unpacker.decompress(data, limits.REPLY_BYTES + 1)
    except zlib.error:
        data = b""
    limits.check_unpacked_size(source, len(data), limits.REPLY_BYTES)
    if not unpacker.eof:
        raise InputError(Fault(tr("its gzip packing is damaged"), str(source)))
    return data


def _read_file(source: Source) -> bytes:
    path = Path(source.address)
    with disk.reading(path):
        if path.exists() and not path.is_file():
            raise InputError(Fault(tr("it is not a file"), str(source)))
        limits.check_size(source, path.stat().st_size, limits.REPLY_BYTES)
        return path.read_bytes()


def _download(source: Source, stop: threading.Event) -> bytes:
    """A socket's timeout does not bound a server that drips, so the waiting is done apart."""
    request, abandoned = _request(source), threading.Event()
    reply: Future[bytes] = Future()

    def receive() -> None:
        try:
            reply.set_result(_receive(source, request, abandoned))
        except Exception as error:
            reply.set_exception(error)

    threading.Thread(target=receive, name="perron-download", daemon=True).start()
    deadline = time.monotonic() + limits.REPLY_SECONDS
    while not wait([reply], _GLANCE_SECONDS).done:
        if stop.is_set() or time.monotonic() > deadline:
            abandoned.set()
            raise _failure(source, tr("no whole reply came within {n} s", n=limits.REPLY_SECONDS))
    return reply.result()


def _request(source: Source) -> urllib.request.Request:
    try:
        parts = urlsplit(source.address)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if not usable or not re.fullmatch(r"[!-~]+", source.address):
        raise InputError(Fault(tr("it is not an http or https address"), str(source)))
    if parts.username:
        raise InputError(Fault(tr("give the password as a key header instead"), str(source)))
    request = urllib.request.Request(
        source.address, headers={"Accept-Encoding": "gzip", "User-Agent": "Perron"}
    )
    if source.key:
        if not (_HEADER_NAME.fullmatch(source.header) and re.fullmatch(r"[ -~]+", source.key)):
            raise InputError(tr("a key needs a header name, and both must be plain ASCII text"))
        request.add_unredirected_header(source.header, source.key)
    return request


class _Redirects(urllib.request.HTTPRedirectHandler):
    """The key follows a redirect only on the same server."""

    def redirect_request(
        self, request: urllib.request.Request, reply: Any, *details: Any
    ) -> urllib.request.Request | None:
        onward = super().redirect_request(request, reply, *details)
        if onward is None or onward.type not in ("http", "https"):
            return None
        # Otherwise the body of the redirect would be read, however long.
        reply.close()
        if (onward.type, onward.host) == (request.type, request.host):
            onward.unredirected_hdrs.update(request.unredirected_hdrs)
        return onward


def _receive(source: Source, request: urllib.request.Request, abandoned: threading.Event) -> bytes:
    """Errors are worded afresh, since the library's may quote the address or the key."""
    data = bytearray()
    try:
        opener = urllib.request.build_opener(_Redirects)
        with opener.open(request, timeout=limits.REPLY_SECONDS) as reply:
            limits.check_size(source, reply.length or 0, limits.REPLY_BYTES)
            while not abandoned.is_set() and (chunk := reply.read1(_CHUNK)):
                data += chunk
                limits.check_size(source, len(data), limits.REPLY_BYTES)
            if not reply.length:
                return bytes(data)
        cause = tr("the reply is cut short")
    except urllib.error.HTTPError as error:
        error.close()
        cause = tr("the server answers {status}", status=_status(error.code))
    except urllib.error.URLError as error:
        cause = _unreachable(error.reason)
    except OSError as error:
        cause = _unreachable(error)
    except (http.client.HTTPException, ValueError):
        cause = tr("the server's reply is broken")
    raise _failure(source, cause)


def _status(code: int) -> str:
    return f"{code} {http.client.responses.get(code, '')}".strip()


def _unreachable(reason: object) -> str:
    cause = getattr(reason, "strerror", None) or type(reason).__name__
    return tr("the server cannot be reached: {cause}", cause=cause)


def _failure(source: Source, cause: str) -> FetchError:
    return FetchError(f"{source}: {cause}")
