"""The bytes in which batches cross to and from Java.

A value is a tag and then, in little-endian order and with counts of 32 bits:

    n  nothing                  s  a count and that many bytes of UTF-8
    z  a byte, 0 or 1           b  a count and that many bytes
    l  a 64-bit integer         v  a count and that many float32
    d  a float64                L, S  a count and that many values: a list, a set
    p  two float64: a place     M  a count and that many pairs of a text and a value

A row is a fixed number of values, and a batch is a run of whole rows. Both halves ship in one wheel, so the format may
change at any time.
"""

import struct
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from nigh._jvm import java

BATCH_BYTES = 1 << 20
NOTHING = b"n"

_COUNT = struct.Struct("<ci")
_WHOLE = struct.Struct("<cq")
_NUMBER = struct.Struct("<cd")
_PLACE = struct.Struct("<cdd")


def truth(value: bool) -> bytes:
    return b"z\1" if value else b"z\0"


def whole(value: int) -> bytes:
    if not -(1 << 63) <= value < 1 << 63:
        raise ValueError(f"{value} does not fit in 64 bits")
    return _WHOLE.pack(b"l", value)


def number(value: float) -> bytes:
    return _NUMBER.pack(b"d", float(value))


def place(latitude: float, longitude: float) -> bytes:
    return _PLACE.pack(b"p", float(latitude), float(longitude))


def text(value: str) -> bytes:
    data = value.encode()
    return _COUNT.pack(b"s", len(data)) + data


def bits(value: bytes) -> bytes:
    return _COUNT.pack(b"b", len(value)) + value


def vector(value: Any) -> bytes:
    array = np.asarray(value, dtype="<f4")
    if array.ndim != 1:
        raise ValueError(f"expected a vector, found an array of shape {array.shape}")
    return _COUNT.pack(b"v", len(array)) + array.tobytes()


def sequence(values: list[bytes], tag: bytes = b"L") -> bytes:
    return _COUNT.pack(tag, len(values)) + b"".join(values)


def mapping(values: Mapping[str, bytes]) -> bytes:
    return _COUNT.pack(b"M", len(values)) + b"".join([text(name) + value for name, value in values.items()])


def batches(rows: Iterable[bytes]) -> Callable[[], Any]:
    """Returns a function for Java to call, which gives the next batch, and an empty one at the end."""
    remaining = iter(rows)
    buffer: Any = None

    def next_batch() -> Any:
        nonlocal buffer
        batch = bytearray()
        for row in remaining:
            batch += row
            if len(batch) >= BATCH_BYTES:
                break
        # JPype would fill a byte[] one element at a time, but lends a direct buffer's memory.
        if buffer is None or buffer.capacity() < len(batch):
            buffer = java("java.nio.ByteBuffer").allocateDirect(2 * len(batch) + 1)
        np.asarray(memoryview(buffer))[:len(batch)] = np.frombuffer(batch, np.int8)
        return buffer.slice(0, len(batch))

    return next_batch


class Columns:
    """Gathers the rows that Java sends."""

    def __init__(self, width: int) -> None:
        self._width = width
        self._values: list[Any] = []

    def receive(self, batch: Any) -> None:
        data = bytes(memoryview(batch))
        at = 0
        while at < len(data):
            value, at = _read(data, at)
            self._values.append(value)

    def __getitem__(self, column: int) -> list[Any]:
        return self._values[column::self._width]


def _read(data: bytes, at: int) -> tuple[Any, int]:
    """Returns the value that starts at a place, and where it ends."""
    tag = chr(data[at])
    if tag == "d":
        return _NUMBER.unpack_from(data, at)[1], at + _NUMBER.size
    if tag == "l":
        return _WHOLE.unpack_from(data, at)[1], at + _WHOLE.size
    if tag == "z":
        return bool(data[at + 1]), at + 2
    if tag == "p":
        return _PLACE.unpack_from(data, at)[1:], at + _PLACE.size
    count = _COUNT.unpack_from(data, at)[1]
    at += _COUNT.size
    if tag == "s":
        return data[at:at + count].decode(), at + count
    if tag == "b":
        return data[at:at + count], at + count
    if tag == "v":
        return np.frombuffer(data, "<f4", count, at).copy(), at + 4 * count
    values = []
    for _ in range(2 * count if tag == "M" else count):
        value, at = _read(data, at)
        values.append(value)
    if tag == "M":
        return dict(zip(values[::2], values[1::2])), at
    return (set(values) if tag == "S" else values), at
