"""Read the .asd files of RigExpert's AntScope2: JSON, with `fq` in MHz and `r` and `x` in ohms."""

import itertools
import json
import re
from collections.abc import Iterator, Sequence

from gammasym.analyser import points
from gammasym.analyser.points import Point, refusal

MAX_POINTS = 500_000

_MEND = "save it again from AntScope, or export the sweep as .s1p"


def is_json(lines: Sequence[str]) -> bool:
    top = "".join(itertools.islice((line.strip()[:9] for line in lines if line.strip()), 3))
    return bool(re.match(r'(?:\[\s*)?\{\s*["}]', top))


def read(lines: Sequence[str]) -> list[Point]:
    text = "\n".join(lines)
    if text.count("{") + text.count("[") > MAX_POINTS + 10:
        raise refusal(1, f"the file is over the limit of {MAX_POINTS:,} points; save fewer")
    try:
        # Numbers stay text, to be judged as in every other kind of file.
        saved = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
    except (json.JSONDecodeError, RecursionError) as error:
        problem = "the file starts as JSON, but is cut short or damaged"
        raise refusal(getattr(error, "lineno", 1), f"{problem}; {_MEND}") from None
    entries = saved.get("Measurements") if isinstance(saved, dict) else None
    if not entries or not isinstance(entries, list):
        raise refusal(1, f"the file is JSON, but has no list of Measurements; {_MEND}")
    found = [_point(*each) for each in zip(entries, _lines_of_entries(text), strict=False)]
    points.check_sign(found)
    return found


def _lines_of_entries(text: str) -> Iterator[int]:
    line, counted = 1, 0
    for brace in re.compile(r"\{").finditer(text, max(text.find('"Measurements"'), 0)):
        line, counted = line + text.count("\n", counted, brace.start()), brace.start()
        yield line
    yield from itertools.repeat(line)


def _point(entry: object, line: int) -> Point:
    values = [entry.get(key, ()) for key in ("fq", "r", "x")] if isinstance(entry, dict) else [()]
    if not all(isinstance(value, str | None) for value in values):
        raise refusal(line, f"a measurement lacks a number for fq, r or x; {_MEND}")
    freq, r, x = (points.number(str(value or "").strip(), line) for value in values)
    return Point(line, points.hertz(freq, 1e6, line), complex(r, x))
