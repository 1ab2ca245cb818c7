"""Marks up `console` and `text` blocks, so that a narrow screen can break their lines afresh.

The text is not changed, and a wide screen shows it just as a terminal does. The markup says which
lines are one paragraph and which are a table, and site.css does the rest.
"""

import re
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby, pairwise

from docutils import nodes
from sphinx.application import Sphinx

from gammasym.units.layout import WIDTH

GUTTER = re.compile(r"(?<=\S)  +(?=\S)")
ITEM = re.compile(r" *(\$|[-•]|\d+\.) ")
# An option, or a number with its unit, is not to be broken. A very long word may break anywhere.
WORDS = re.compile(
    r"(?P<long>\S{22,})|(?P<whole>(?<!\S)-\S+|[\d.]+ (?:Ω|in|ft|[cm]?m|pF|[µn]H|[kM]Hz)\b)"
)
DEEPEST_INDENT = 4


def marked_up(text: str) -> str:
    parts: list[str] = []
    for in_table, group in groupby(_unwrapped(text), lambda row: bool(GUTTER.search(row[0]))):
        rows = list(group)
        parts += [_table(rows)] if in_table else map(_paragraph, rows)
    return f'<div class="terminal highlight"><pre>{"".join(parts)}</pre></div>'


def _unwrapped(text: str) -> list[list[str]]:
    """The lines, each together with those that it ran over on to."""
    rows: list[list[str]] = []
    for line in text.splitlines():
        if rows and _continues(rows[-1], line):
            rows[-1].append(line)
        else:
            rows.append([line])
    return rows


def _continues(row: Sequence[str], line: str) -> bool:
    if row[-1].endswith(" \\"):
        return True
    if row[0].startswith("$ ") or not line.strip() or GUTTER.search(line) or ITEM.match(line):
        return False
    if GUTTER.search(row[0]):
        return _indent(line) in [gutter.end() for gutter in GUTTER.finditer(row[0])][-1:]
    # The margin allows for a value, such as 76 - j26 Ω, which moves down as one word.
    return len(row[-1]) + len(line.split()[0]) > WIDTH - 15


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _paragraph(row: Sequence[str]) -> str:
    kind = "command" if row[0].startswith("$ ") else "item" if ITEM.match(row[0]) else "plain"
    indent = min(_indent(row[0]), DEEPEST_INDENT)
    words = _words("\n".join(row))
    return f'<span class="line {kind}" style="--indent: {indent}ch">{words}\n</span>'


def _table(rows: Sequence[Sequence[str]]) -> str:
    edges = [0, *_column_starts([row[0] for row in rows]), None]

    def cells(first: str, *rest: str) -> Iterator[str]:
        for start, end in pairwise(edges):
            # What ran over belongs to the last cell that has any text.
            last = first[start:].strip() and (end is None or not first[end:].strip())
            text = "\n".join([first[start:end], *(rest if last else [])])
            yield f'<span class="cell">{_words(text)}</span>'

    lines = "".join(f'<span class="row">{"".join(cells(*row))}\n</span>' for row in rows)
    return f'<span class="rows">{lines}</span>'


def _column_starts(lines: Sequence[str]) -> list[int]:
    """Where text starts again after two or more places that are blank in every line."""
    width = max(map(len, lines))
    places = zip(*(line.ljust(width) for line in lines), strict=True)
    inked = "".join("x" if "".join(place).strip() else " " for place in places)
    return [gutter.end() for gutter in GUTTER.finditer(inked)]


def _words(text: str) -> str:
    parts, done = [], 0
    for word in WORDS.finditer(text):
        parts.append(escape(text[done : word.start()]))
        parts.append(f'<span class="{word.lastgroup}">{escape(word[0])}</span>')
        done = word.end()
    html = "".join([*parts, escape(text[done:])]).replace(
        " \\\n", ' <span class="fold">\\</span>\n'
    )
    return re.sub(r"^\$ ", '<span class="gp">$ </span>', html)


def _mark_up_blocks(app: Sphinx, doctree: nodes.document, _page: str) -> None:
    for block in list(doctree.findall(nodes.literal_block)):
        if app.builder.format == "html" and block.get("language") in ("console", "text"):
            block.replace_self(nodes.raw("", marked_up(block.astext()), format="html"))


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", _mark_up_blocks)
