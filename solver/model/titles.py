"""The column titles by which a table of edges, in a file or in memory, names the two ends."""

import re
from collections.abc import Sequence

PAIRS = (["source", "target"], ["from", "to"])

_TAIL = re.compile(
    r"(source|src|origin|from|tail|start|u|i|(node|vertex|id)(1|a|u))(node|vertex)?(id)?"
)
_HEAD = re.compile(
    r"(target|tgt|sink|dst|dest|destination|to|head|end|v|j|(node|vertex|id)(2|b|v))"
    r"(node|vertex)?(id)?"
)


def plain_title(title: object) -> str:
    return re.sub(r"[\W_]", "", str(title).lower())


def tails_and_heads(titles: Sequence[object]) -> tuple[list[int], list[int]]:
    """The columns that may hold each end. `source` and `target` outrank `start` and `end`."""
    plain = [plain_title(title) for title in titles]
    for tail, head in PAIRS:
        if plain.count(tail) == plain.count(head) == 1:
            return [plain.index(tail)], [plain.index(head)]
    return (
        [k for k, title in enumerate(plain) if _TAIL.fullmatch(title)],
        [k for k, title in enumerate(plain) if _HEAD.fullmatch(title)],
    )
