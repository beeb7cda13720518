"""The shared text reader."""

import os
from dataclasses import dataclass
from pathlib import Path

from solver.atomic import PathLike


@dataclass(frozen=True)
class Text:
    """A file's content: uncompressed, without a byte-order mark, with \\n for every line end."""

    name: str
    data: bytes


def read_text(path: PathLike) -> Text:
    return Text(os.fspath(path), Path(path).read_bytes())
