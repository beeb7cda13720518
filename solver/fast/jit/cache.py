"""Machine code on disk. Whatever is wrong with a file, the kernel is just compiled again."""

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

_FAST = Path(__file__).resolve().parents[1]
_SEAL_BYTES = hashlib.sha256().digest_size


@dataclass(frozen=True)
class Entry:
    """A file holds a seal, then the code. The seal is a hash of the sources, name and code."""

    name: str
    sources: bytes

    @staticmethod
    def of(function: Callable[..., Any], variant: str) -> "Entry":
        tag = hashlib.sha256(f"{_FAST} {function.__module__} {variant}".encode()).hexdigest()[:16]
        return Entry(f"{function.__name__}-{tag}.kernel", _sources(function.__code__.co_filename))

    def read(self) -> bytes | None:
        for folder in _folders():
            with suppress(OSError):
                content = (folder / self.name).read_bytes()
                seal, code = content[:_SEAL_BYTES], content[_SEAL_BYTES:]
                if seal == self._seal(code):
                    return code
        return None

    def write(self, code: bytes) -> None:
        """Into the first folder that takes it. A write that is cut short breaks the seal."""
        for folder in _folders():
            with suppress(OSError):
                folder.mkdir(parents=True, exist_ok=True)
                (folder / self.name).write_bytes(self._seal(code) + code)
                return

    def _seal(self, code: bytes) -> bytes:
        return hashlib.sha256(self.sources + self.name.encode() + code).digest()


def _folders() -> list[Path]:
    """The folder that the user gave numba, or else one in the package and then one at home."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen) / "coordinate-lp"]
    home = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    return [_FAST / "__pycache__", *[home / "coordinate-lp"] * home.is_absolute()]


@cache
def _sources(file: str) -> bytes:
    """A hash of what a kernel can depend on: its own file, and this package."""
    digest = hashlib.sha256()
    for path in (Path(file), *sorted(_FAST.rglob("*.py"))):
        digest.update(path.read_bytes())
    return digest.digest()
