"""A GTFS-Realtime message, decoded an entity at a time so that none can fill the memory."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from google.protobuf.message import DecodeError
from google.transit import gtfs_realtime_pb2 as gtfs

from railway.errors import Fault, InputError
from railway.words import tr
from storage import limits

# Protocol buffers: the two fields of FeedMessage, and how long a value of each wire type is.
_HEADER, _ENTITY = 1, 2
_VARINT, _DELIMITED = 0, 2
_FIXED_SIZES = {1: 8, 5: 4}
# A timestamp past the year 2200 is in milliseconds, or nonsense.
_LAST_INSTANT = 7_258_118_400


class Message:
    """The bytes of one, and where they came from."""

    def __init__(self, data: bytes, source: str) -> None:
        self._data, self.source = data, source
        with self._decoding():
            headers = (gtfs.FeedHeader.FromString(body) for body in self._fields(_HEADER))
            header = next(headers, None)
            if header is None or not header.gtfs_realtime_version:
                raise DecodeError
        self.made_at: int | None = (
            header.timestamp if 0 < header.timestamp < _LAST_INSTANT else None
        )
        # It replaces all that earlier messages said.
        self.complete: bool = header.incrementality == gtfs.FeedHeader.FULL_DATASET

    def trip_updates(self) -> Iterator[Any]:
        with self._decoding():
            for body in self._fields(_ENTITY):
                entity = gtfs.FeedEntity.FromString(body)
                if entity.HasField("trip_update") and not entity.is_deleted:
                    yield entity.trip_update

    def _fields(self, wanted: int) -> Iterator[bytes]:
        data, at = self._data, 0
        for _ in range(limits.REPLY_ENTITIES + 2):
            if at == len(data):
                return
            tag, at = _varint(data, at)
            number, wire_type = divmod(tag, 8)
            if wire_type == _VARINT:
                _, at = _varint(data, at)
                continue
            size, at = (
                _varint(data, at) if wire_type == _DELIMITED else (_FIXED_SIZES[wire_type], at)
            )
            if at + size > len(data):
                raise DecodeError
            if number == wanted and wire_type == _DELIMITED:
                limits.check_size(
                    tr("{feed}, one entity", feed=self.source), size, limits.REPLY_ENTITY_BYTES
                )
                yield data[at : at + size]
            at += size
        cause = tr("it has more than the limit of {limit} entities", limit=limits.REPLY_ENTITIES)
        raise InputError(Fault(cause, self.source))

    @contextmanager
    def _decoding(self) -> Iterator[None]:
        try:
            yield
        except (DecodeError, LookupError):
            cause = tr("it is not a GTFS-Realtime feed in binary form, or not the whole of one")
            raise InputError(Fault(cause, self.source)) from None


def text(value: str | bytes) -> str:
    """An id without its padding. The decoder gives bytes for one that is not UTF-8."""
    return (value.decode(errors="replace") if isinstance(value, bytes) else value).strip()


def _varint(data: bytes, at: int) -> tuple[int, int]:
    value = 0
    for place in range(10):
        value |= (data[at + place] & 0x7F) << 7 * place
        if data[at + place] < 0x80:
            return value, at + place + 1
    raise DecodeError
