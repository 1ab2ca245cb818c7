"""The article's circuit, Eq 6, as a model that the workbench and the commands can ask."""

import math
from dataclasses import dataclass, replace
from typing import ClassVar

from gammasym.case import Case
from gammasym.generated import bench, scalar
from gammasym.model import Model
from gammasym.solver import Match, Solution, feed_impedance, solution_at, solve
from gammasym.units import show

# Past this many wavelengths apart, rod and element no longer behave as one line.
WIDEST_SPACING = 0.05


@dataclass(frozen=True)
class Circuit(Model):
    """It is the same for a dipole and a monopole, and knows nothing of straps."""

    name: ClassVar[str] = "circuit"
    title: ClassVar[str] = "Eq 6"

    def z_out(self, case: Case, length: float) -> complex:
        # Each side of a tee is a gamma on half of the antenna.
        return self.sides * feed_impedance(replace(case, za=case.za / self.sides), length)

    def rods(self, case: Case) -> tuple[Solution, ...]:
        return self.match(case).solutions

    def match(self, case: Case) -> Match:
        gamma = solve(case)
        if self.shape != "tee":
            return gamma
        antenna = case.za.real, case.za.imag, gamma.step_up
        *angles, _ = scalar.solve_circuit(*antenna, bench.tee_line(gamma.z0), case.r0)
        sides = tuple(
            solution_at(case.freq, angle, bench.tee_side(both.x_gamma), bench.tee_side(both.x_out))
            for angle, both in zip(angles, gamma.solutions, strict=False)
        )
        return replace(gamma, solutions=sides)

    def doubts(self, case: Case, length: float | None) -> list[str]:
        waves = case.spacing / scalar.wavelength_at(case.freq)
        if waves <= WIDEST_SPACING:
            return []
        return [
            f"the spacing is {show.number(waves, 2)} of a wavelength; past {WIDEST_SPACING} the "
            "circuit is a poor model, so check the units or bring the rod closer"
        ]

    def slopes(self, case: Case, length: float, capacitance: float | None) -> tuple[complex, ...]:
        return bench.feed_slopes(*case.antenna(), length, capacitance or math.inf)
