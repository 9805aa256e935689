"""Getting the bytes of a live feed from a file or a web address, within limits."""

import datetime
import gzip
import http.client
import io
import os
import re
import threading
import time
import urllib.error
import urllib.request
import zlib
from concurrent.futures import Future, wait
from dataclasses import dataclass, field
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from pathlib import Path
from typing import Any
from urllib.parse import unquote_plus, urlsplit

from railway.errors import Fault, InputError, PerronError
from railway.words import tr
from storage import limits
from storage.encoding import unmarked
from storage.packed import content_of

KEY_VARIABLE = "PERRON_FEED_KEY"
"""The environment variable for a key header, as `Name: value`, or two with `; ` between."""

# A parameter's name, in lower case and without punctuation. A key to data opens nothing.
_SECRET_PARAMETER = re.compile(
    r"(?!.*(?:agency|feed|line|operator|route|sort|station|stop|trip)key$)"
    r".*(?:key|keyid|token|secret|passw(?:or)?d|passphrase|pwd|signature|credentials?|jwt)[0-9]*"
    r"|(?:x|api|app|user|client)*(?:pass|pw|auth|authorization|sig|accessid)"
    r"|(?:api|access|auth|pass|secret)?code"
)
_WEB_PAGE = re.compile(rb"(?i)\s*(?:<[?!][^>]*>\s*)*?<(?:!doctype html|html|head|body)\b")
_HEADER_NAME = re.compile(r"[A-Za-z0-9_.-]+")
_NEXT_HEADER = re.compile(rf";\s*(?={_HEADER_NAME.pattern}:)")
_GZIP_MARK = b"\x1f\x8b"
_CHUNK = 1 << 16
_GLANCE_SECONDS = 0.05


class FetchError(PerronError):
    """The server or the network failed. Trying again may help."""

    # How many seconds the server has asked to be left alone.
    retry_after = 0
    # The HTTP status, if it answered with one.
    status = 0


@dataclass
class LastReply:
    """What an address last answered, so that it need not send the same again."""

    body: bytes = b""
    # The headers that ask whether it has changed.
    conditions: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, repr=False)
class Source:
    """A file or an http(s) address, with the header that carries its key if it needs one."""

    address: str
    header: str = ""
    key: str = field(default="", compare=False)
    # Deutsche Bahn asks for two.
    second_header: str = ""
    second_key: str = field(default="", compare=False)

    @classmethod
    def of(cls, address: str) -> "Source":
        """With the key from the environment, which unlike a command line others cannot read."""
        headers = _NEXT_HEADER.split(os.environ.get(KEY_VARIABLE, ""), maxsplit=1)
        return cls(
            address, *(part.strip() for each in headers for part in each.partition(":")[::2])
        )

    @property
    def is_url(self) -> bool:
        return "://" in self.address

    @property
    def without_secrets(self) -> str:
        """The address less any password, and any parameter named like a key."""
        place, _, query = self.address.partition("?")
        if not self.is_url:
            return self.address
        kept = "&".join(pair for pair in query.split("&") if not _is_secret(pair))
        place = re.sub(r"(?<=://)[^/]*@", "", place)
        return f"{place}?{kept}" if kept else place

    def __repr__(self) -> str:
        """What messages show: of an address, not even the parameters."""
        return self.without_secrets.partition("?")[0] if self.is_url else self.address


def _is_secret(parameter: str) -> bool:
    name = unquote_plus(parameter.partition("=")[0]).lower()
    return bool(_SECRET_PARAMETER.fullmatch(re.sub(r"[^a-z0-9]", "", name)))


def fetch(
    source: Source, stop: threading.Event | None = None, last: LastReply | None = None
) -> bytes:
    """The feed, unpacked if it is in gzip. Setting `stop` gives up on a slow server at once.

    `last` is brought up to date, and its body is returned while the server has no newer.
    """
    if not source.is_url:
        return _unpacked(source, _read_file(source))
    last = last or LastReply()
    reply = _download(source, stop or threading.Event(), last)
    data = _unpacked(source, reply.body)
    if not data.strip():
        raise _failure(source, tr("the reply is empty"))
    if _WEB_PAGE.match(unmarked(data[:_CHUNK])):
        raise _failure(source, tr("the reply is a web page, not a feed"))
    last.body, last.conditions = reply.body, reply.conditions
    return data


def _unpacked(source: Source, data: bytes) -> bytes:
    """Every member of a gzip file. One that is served in gzip is packed twice."""
    for _ in range(2):
        if data.startswith(_GZIP_MARK):
            try:
                data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.REPLY_BYTES + 1)
            except (OSError, EOFError, zlib.error):
                fault = Fault(tr("its gzip packing is damaged"), str(source))
                raise (FetchError(str(fault)) if source.is_url else InputError(fault)) from None
            limits.check_unpacked_size(source, len(data), limits.REPLY_BYTES)
    return data


def _read_file(source: Source) -> bytes:
    if not (data := content_of(Path(source.address), limits.REPLY_BYTES)):
        raise InputError(Fault(tr("the file is empty"), str(source)))
    return data


def _download(source: Source, stop: threading.Event, last: LastReply) -> LastReply:
    """A socket's timeout does not bound a server that drips, so the waiting is done apart."""
    request, abandoned = _request(source, last), threading.Event()
    reply: Future[LastReply] = Future()

    def receive() -> None:
        try:
            reply.set_result(_receive(source, request, abandoned, last))
        except Exception as error:
            reply.set_exception(error)

    threading.Thread(target=receive, name="perron-download", daemon=True).start()
    deadline = time.monotonic() + limits.REPLY_SECONDS
    while not wait([reply], _GLANCE_SECONDS).done:
        if stop.is_set() or time.monotonic() > deadline:
            abandoned.set()
            raise _failure(source, tr("no whole reply came within {n} s", n=limits.REPLY_SECONDS))
    return reply.result()


def _request(source: Source, last: LastReply) -> urllib.request.Request:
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
        source.address,
        headers={"Accept-Encoding": "gzip", "User-Agent": "Perron", **last.conditions},
    )
    for header, key in ((source.header, source.key), (source.second_header, source.second_key)):
        if key:
            if not (_HEADER_NAME.fullmatch(header) and re.fullmatch(r"[ -~]+", key)):
                raise InputError(tr("a key needs a header name, and both must be plain ASCII text"))
            request.add_unredirected_header(header, key)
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


def _receive(
    source: Source, request: urllib.request.Request, abandoned: threading.Event, last: LastReply
) -> LastReply:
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
                asking = {"If-None-Match": "ETag", "If-Modified-Since": "Last-Modified"}
                given = {
                    ask: reply.headers[name]
                    for ask, name in asking.items()
                    if name in reply.headers
                }
                return LastReply(bytes(data), given)
        cause = tr("the reply is cut short")
    except urllib.error.HTTPError as error:
        error.close()
        if error.code == HTTPStatus.NOT_MODIFIED and last.body:
            return last
        failure = _failure(source, tr("the server answers {status}", status=_status(error.code)))
        failure.status = error.code
        failure.retry_after = _seconds_until(error.headers.get("Retry-After", "").strip())
        raise failure from None
    except urllib.error.URLError as error:
        cause = _unreachable(error.reason)
    except OSError as error:
        cause = _unreachable(error)
    except (http.client.HTTPException, ValueError):
        cause = tr("the server's reply is broken")
    raise _failure(source, cause)


def _seconds_until(retry_after: str) -> int:
    """The header gives seconds or a date."""
    if re.fullmatch(r"[0-9]{1,9}", retry_after):
        return int(retry_after)
    try:
        then = parsedate_to_datetime(retry_after)
    except (ValueError, OverflowError):
        return 0
    return max(0, round(then.replace(tzinfo=then.tzinfo or datetime.UTC).timestamp() - time.time()))


def _status(code: int) -> str:
    return f"{code} {http.client.responses.get(code, '')}".strip()


def _unreachable(reason: object) -> str:
    cause = getattr(reason, "strerror", None) or type(reason).__name__
    return tr("the server cannot be reached: {cause}", cause=cause)


def _failure(source: Source, cause: str) -> FetchError:
    return FetchError(f"{source}: {cause}")
