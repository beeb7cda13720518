"""What a Coq claim consists of: a statement file, a proof of each proposition, and their files."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import resources

LIBRARY = "CoordinateLP"

_IMPORTS = re.compile(rf"^From {LIBRARY} Require (?:Import|Export)\s([\w\s]+)\.", re.MULTILINE)


@dataclass(frozen=True)
class Development:
    statement: str
    """The module that states the theorems, and holds no proof."""
    theorems: Mapping[str, str]
    """Each proposition of that module, and its proof as `Module.lemma`."""
    sources: Mapping[str, str]
    """The text of each module, after those that it imports."""


def shipped(statement: str, theorems: Mapping[str, str]) -> Development:
    """The modules of this package that these theorems need."""
    sources: dict[str, str] = {}

    def add(module: str) -> None:
        if module in sources:
            return
        text = resources.files(__package__).joinpath(f"{module}.v").read_text(encoding="utf-8")
        for imported in " ".join(_IMPORTS.findall(text)).split():
            add(imported)
        sources[module] = text

    add(statement)
    for proof in theorems.values():
        add(proof.partition(".")[0])
    return Development(statement, theorems, sources)
