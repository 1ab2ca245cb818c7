"""How far the face of a lattice tower is from its centre."""

import sympy as sp

from derivations.hardware import n, rho
from derivations.proof.claims import Claim, eq, identity
from derivations.proof.routine import Routine, formula
from derivations.symbols import real

a = real("face_offset", "a", "a", "distance from the centre to the middle of a face, m")


def face_offset() -> Routine:
    summary = "The distance from a tower's centre to the line that joins two neighbouring legs."
    return formula("face_offset", summary, (n, rho), eq(a, rho * sp.cos(sp.pi / n)))


def claims() -> list[Claim]:
    legs = [rho * (sp.cos(angle) + sp.I * sp.sin(angle)) for angle in (sp.pi / n, -sp.pi / n)]
    return [
        identity(
            "face-offset",
            "Midway between two neighbouring legs is a point this far from the centre.",
            eq(a, sum(legs) / 2),
            where=face_offset().unwound(),
        )
    ]
