"""Worked cases. A and B are from "What's with the Gamma Match Equations?"."""

from docs.data.article import DIPOLE, FOOT, INCH, VERTICAL, in_inches

__all__ = ["CASES", "DIPOLE", "DIPOLE_OPTIONS", "FOOT", "INCH", "VERTICAL", "in_inches"]

CASES = {
    "A": VERTICAL,
    "B": DIPOLE,
    "C": in_inches(14.2, 8 - 25j, 1, 1, 4),
    "D": in_inches(14.2, 8 + 25j, 1, 1, 4),
    "E": in_inches(14.2, 5 - 1j, 1, 1, 4),
    "F": in_inches(144.2, 20 + 7.5j, 0.25, 0.125, 1.5),
}
DIPOLE_OPTIONS = "--freq 22.1MHz --za 76-j26 --element 3/4in --rod 3/8in --spacing 8in"
