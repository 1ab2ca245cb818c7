"""Read an analyser's table of frequency, resistance and reactance."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from gammasym.analyser import points
from gammasym.analyser.points import NAME, Point, refusal
from gammasym.errors import InputError, quoted, warn
from gammasym.files import tables
from gammasym.files.tables import Row, Table
from gammasym.units.numerals import is_ambiguous
from gammasym.units.quantities import FREQUENCY, LARGEST, RESISTANCE, read_text

WANTED = "headings such as 'Frequency (MHz),R,X'"

_R = r"(?:r|resistance)"
_X = r"(?:j?x|reactance)"
_SERIES = r"(?:series)?{0}(?:s|ser|series|a|in)?"
_PARALLEL = r"parallel{0}|{0}(?:p|par|parallel|\|\|)"
_PART = r"{0}(?:z[sa]?|zin|z11|impedance)|(?:z[sa]?|zin|z11|impedance){0}"
_OHMS = r"(?:in)?(?P<unit>k?)(?:ohms?|o)?"
# Each must match a whole heading, so that Rp, R/Z0 or Return Loss never passes for R.
_HEADINGS = {
    "frequency": re.compile(
        rf"(?:f|fq|freq|frequency|frequenz|stimulus|(?=.?hz))(?:in)?"
        rf"(?P<unit>{'|'.join(FREQUENCY.units)}|)"
    ),
    **{
        role: re.compile(f"(?:{names}){_OHMS}")
        for role, names in {
            "R": f"{_SERIES.format(_R)}|resistancers?|{_PART.format('(?:re|real)')}",
            "X": f"{_SERIES.format(_X)}|reactancexs?|{_PART.format('(?:im|imag|imaginary)')}",
            "Rp": _PARALLEL.format(_R),
            "Xp": _PARALLEL.format(_X),
            "|X|": rf"\|{_X}s?\||(?:abs|mag){_X}s?|{_X}s?(?:abs|mag|magnitude)",
        }.items()
    },
}
_PAIRS = (("R", "X"), ("Rp", "Xp"), ("R", "|X|"))
_OHMIC = replace(RESISTANCE, noun="a number of ohms", example="35 or -18.5")


@dataclass(frozen=True)
class Column:
    role: str
    index: int
    unit: str


def find(lines: Sequence[str]) -> Table | None:
    return tables.find(lines, NAME, lambda cells: bool(_pair(_columns(cells))))


def read(table: Table, lines: Sequence[str]) -> list[Point]:
    table = _with_units(table)
    columns = _chosen(table)
    rows = [row for row in table.rows if _is_reading(table, row, columns)]
    if not rows:
        raise refusal(table.line, "no readings follow the headings; export the sweep again")
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    found = [_point(table, row, columns, usual) for row in rows]
    reactance = columns[2].index
    if any(point.z.imag > 0 for point in found) and not any(
        table.text(row, reactance).startswith(("-", "+")) for row in rows
    ):
        warn(
            NAME,
            f"line {table.line}: X is never negative, and some meters hide its sign; check that "
            "the antenna is inductive throughout (a + before a value of X says so)",
        )
    if not found[-1].doubt and len(rows[-1].cells) - 1 in (column.index for column in columns):
        *earlier, last = (row.cells[-1] for row in rows[-6:])
        found[-1] = replace(found[-1], doubt=points.cut_short(lines, rows[-1].line, last, earlier))
    return found


def _columns(headings: list[str]) -> list[Column]:
    keys = (
        "".join(tables.words(re.sub(r"±|\+/-", "abs", heading).replace("//", "||")))
        for heading in headings
    )
    return [
        Column(role, index, found["unit"])
        for index, key in enumerate(keys)
        for role, pattern in _HEADINGS.items()
        if (found := pattern.fullmatch(key))
    ]


def _pair(columns: list[Column]) -> tuple[str, str] | None:
    roles = {column.role for column in columns}
    return next((pair for pair in _PAIRS if {"frequency", *pair} <= roles), None)


def _with_units(table: Table) -> Table:
    """Join a row of units to the headings above it."""
    units = table.rows[0].cells if table.rows else []
    if not any(re.fullmatch(r"\W*(?:.?hz|.?ohms?)\W*", cell.lower()) for cell in units):
        return table
    if any(map(points.is_number, units)) or _pair(_columns(units)):
        return table
    padded = units + [""] * len(table.header)
    header = [f"{heading} {unit}" for heading, unit in zip(table.header, padded, strict=False)]
    return replace(table, header=header, rows=table.rows[1:])


def _chosen(table: Table) -> list[Column]:
    """The columns of frequency, resistance and reactance, in that order."""
    columns = _columns(table.header)
    pair = _pair(columns)
    if not pair:
        raise refusal(table.line, f"the units below do not fit the headings; use {WANTED}")
    if "|X|" in pair:
        raise refusal(
            table.line,
            "the table gives the size of X but not its sign, which the match depends on; "
            "find the sign, give it to each value, and head the column X",
        )
    chosen = []
    for role in ("frequency", *pair):
        column, *others = (column for column in columns if column.role == role)
        if others:
            raise refusal(table.line, f"two columns give {role}; remove or rename one")
        chosen.append(column)
    return chosen


def _is_reading(table: Table, row: Row, columns: list[Column]) -> bool:
    """Comments, notes and the same headings again are not."""
    if row.cells[0][:1].isdigit():
        return True
    if _pair(again := _columns(row.cells)):
        if not set(columns) <= set(again):
            raise refusal(row.line, "the headings change here; keep one sweep in a file")
        return False
    if row.cells[0].startswith(("#", "!")) and not row.cells[0].endswith(("!", "?", "N/A")):
        return False
    cells = (row.cells[column.index] for column in columns if column.index < len(row.cells))
    return any(re.match(r"[+-]?[.,]?\d", cell) for cell in cells)


def _point(table: Table, row: Row, columns: list[Column], usual: int) -> Point:
    width = len(row.cells)
    if table.separator == " " and width != len(table.header):
        problem = f"{width} values stand under {len(table.header)} words of headings"
        raise refusal(row.line, f"{problem}; separate the columns with commas, and fill them all")
    if row is table.rows[-1] and width <= max(column.index for column in columns):
        problem = "the last row lacks a value, so the file may be cut short"
        raise refusal(row.line, f"{problem}; export it again, or remove the line")
    freq, r, x = (_value(table, row, column) for column in columns)
    z = complex(r, x)
    if columns[1].role == "Rp" and z:
        z = complex(0, r * x) / z
    doubt = f"it has {width} values where most rows have {usual}; check that none has shifted"
    return Point(row.line, freq, z, doubt if width < usual else "")


def _value(table: Table, row: Row, column: Column) -> float:
    is_frequency = column.role == "frequency"
    kind = FREQUENCY if is_frequency else _OHMIC
    try:
        text = table.text(row, column.index)
        is_plain = points.is_number(text) and not is_ambiguous(text.lstrip("+-"))
        is_plain = is_plain or points.is_no_reading(text)
        has_unit = not is_frequency or column.unit or text[-1:].isalpha()
        # The full parser knows units and thousands marks, but is too slow for every cell.
        typed = None if is_plain else read_text(text, kind, NAME, column.unit or None)
    except InputError as error:
        raise refusal(row.line, error.problem) from None
    if not has_unit:
        heading = quoted(table.header[column.index])
        problem = f"the heading {heading} names no unit"
        raise refusal(table.line, f"{problem}; write Frequency (Hz), (kHz) or (MHz)")
    if typed is None:
        value, scale = points.number(text, row.line), float(kind.units.get(column.unit, 1))
    elif abs(typed) <= LARGEST:
        value, scale = float(typed), 1.0
    else:
        raise refusal(row.line, f"{quoted(text)} is out of range; check the exponent")
    return points.hertz(value, scale, row.line) if is_frequency else value * scale
