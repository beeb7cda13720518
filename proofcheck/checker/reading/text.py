"""A file as text: compression, encodings, line ends and comments."""

import bz2
import gzip
import io
import json
import lzma
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..verdict import Malformed

MAX_BYTES = 2**32 - 1
MAX_RATIO, FREE_BYTES = 500, 2**26
"""An archive may unpack to `FREE_BYTES`, or to `MAX_RATIO` times as much as was read of it."""
SPARE_ITEMS = 2_000_000
"""A file may declare this many more vertices or variables than it has bytes."""

_BLOCK = 2**20
_ARCHIVES: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"\xfd7zXZ\x00|\]\x00\x00": lzma.open,
    rb"BZh[1-9]": bz2.open,
}


@dataclass
class Text:
    """An unpacked file, and the number of the line that was read last."""

    name: str
    data: bytes
    line: int = 1

    @property
    def most_items(self) -> int:
        return SPARE_ITEMS + len(self.data)

    def lines(self) -> Iterator[str]:
        # JSON's rules tell UTF-8, UTF-16 and UTF-32 apart in any text that starts in ASCII.
        encoding = json.detect_encoding(self.data)
        stream = io.TextIOWrapper(io.BytesIO(self.data), encoding, errors="replace")
        for number, line in enumerate(stream, 1):
            self.line = number
            yield line

    def rows(self, comments: str) -> Iterator[list[str]]:
        """The words of each line, unless it is blank or starts with one of these characters."""
        for line in self.lines():
            words = line.split()
            if words and words[0][0] not in comments:
                yield words

    @contextmanager
    def located(self) -> Iterator[None]:
        """Put the file and the line before a reader's complaint."""
        try:
            yield
        except Malformed as error:
            raise Malformed(f"{self.name}:{self.line}: {error}") from None


def read_text(path: str) -> Text:
    """The file, or for `-` standard input."""
    name = "<stdin>" if path == "-" else path
    try:
        if path != "-" and Path(path).stat().st_size > MAX_BYTES:
            raise Malformed(f"{name}: the text is past the limit of {MAX_BYTES:,} bytes")
        data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    except OSError as error:
        raise Malformed(f"{name}: cannot be read: {error.strerror}") from None
    for magic, opener in _ARCHIVES.items():
        if re.match(magic, data):
            return Text(name, _unpack(name, data, opener))
    return Text(name, data)


def _unpack(name: str, packed: bytes, opener: Callable[[io.BytesIO], Any]) -> bytes:
    source, content = io.BytesIO(packed), io.BytesIO()
    try:
        with opener(source) as stream:
            while block := stream.read(_BLOCK):
                content.write(block)
                limit = min(max(FREE_BYTES, MAX_RATIO * source.tell()), MAX_BYTES)
                if content.tell() > limit:
                    raise Malformed(f"{name}: it unpacks past the limit of {limit:,} bytes")
    except (EOFError, OSError, zlib.error, lzma.LZMAError):
        raise Malformed(f"{name}: the archive is truncated or damaged") from None
    return content.getvalue()


def fields(words: list[str], layout: str) -> list[str]:
    """The words of a line that is laid out like `p max NODES ARCS`, as far as the first says."""
    pattern = layout.split()
    if len(words) != len(pattern) or (pattern[0].islower() and words[0] != pattern[0]):
        raise Malformed(f"expected '{layout}'")
    return words


def require_count(what: str, found: int, declared: int) -> None:
    """The header's count guards against a file that was cut short."""
    if found != declared:
        raise Malformed(f"the header counts {declared:,} {what}, but the file has {found:,}")
