"""Markdown for the computed tables."""

import re
from collections.abc import Iterable, Sequence

from gammasym.units import show


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    cells = ([re.sub(r"^-(?=\d)", "−", str(c)).replace("|", r"\|") for c in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


def ohms(z: complex) -> str:
    """An impedance to three figures, which will not break across lines."""
    r, x = show.number(z.real, 3), show.number(abs(z.imag), 3)
    return f"{r}\u00a0{'−' if z.imag < 0 else '+'}\u00a0j{x}"
