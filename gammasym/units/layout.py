"""Paragraphs and tables for a terminal."""

import re
import textwrap
from collections.abc import Iterable, Sequence

WIDTH = 79
_INSIDE_A_VALUE = re.compile(
    r"(?<=\d) (?=(Ω|in|ft|[cm]?m|pF|[kM]Hz|[µn]H|[WVA])\b|[+-] j)|(?<=[+-]) (?=j)"
)


def paragraph(text: str, first: str = "") -> list[str]:
    """Wrapped lines, hanging from `first`, with a number and its unit kept together."""
    lines = textwrap.wrap(
        _INSIDE_A_VALUE.sub("\0", text),
        WIDTH,
        initial_indent=first,
        subsequent_indent=" " * len(first),
        break_on_hyphens=False,
        break_long_words=False,
    )
    return [line.replace("\0", " ") for line in lines]


def table(rows: Iterable[Sequence[str]]) -> list[str]:
    cells = list(rows)
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
