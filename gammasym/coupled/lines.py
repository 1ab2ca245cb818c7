"""The coupled lines as a `Model`. The arithmetic is all in `generated`."""

import math
from dataclasses import dataclass
from typing import ClassVar

from gammasym.case import Case
from gammasym.coupled import trust
from gammasym.coupled.search import first_root
from gammasym.generated import coupled
from gammasym.model import Model
from gammasym.solver import Solution, solution_at

# The rod's share of the current, Z0, Zc, a strap's reactance and the gap's electrical length.
Lines = tuple[float, float, float, float, float]


@dataclass(frozen=True)
class Coupled(Model):
    name: ClassVar[str] = "coupled"
    title: ClassVar[str] = "coupled lines"

    def z_out(self, case: Case, length: float) -> complex:
        angle = coupled.rod_angle(case.freq, length)
        try:
            return complex(*coupled.coupled_feed(angle, *self._antenna(case)))
        except ArithmeticError:  # only with tubes or spacings of a wavelength's size
            return complex(math.inf, math.inf)

    def rods(self, case: Case) -> tuple[Solution, ...]:
        if not self.valid(case):
            return ()
        antenna = self._antenna(case)
        angle = first_root(lambda trial: coupled.coupled_excess(trial, *antenna, case.r0))
        if angle is None:
            return ()
        x_gamma = coupled.shorted_line(self._lines(case)[1], angle)
        x_out = coupled.coupled_feed(angle, *antenna)[1] / self.sides
        return (solution_at(case.freq, angle, x_gamma, x_out),)

    def doubts(self, case: Case, length: float | None) -> list[str]:
        return [trust.LIMITS[name][1] for name in self.weaknesses(case, length)]

    def weaknesses(self, case: Case, length: float | None) -> list[str]:
        """The doubts, by their names in `trust.LIMITS`."""
        if not self.valid(case):
            return ["invalid"]
        rod = None if length is None else (length, self.z_out(case, length))
        return trust.passed(trust.measures(case, self.shape, rod))

    def valid(self, case: Case) -> bool:
        return coupled.coupled_thickened(*self._lines(case)[:3]) > 0

    def _lines(self, case: Case) -> Lines:
        strap = self.strap or case.rod
        return coupled.coupled_lines(case.freq, case.element, case.rod, case.spacing, strap)

    def _antenna(self, case: Case) -> tuple[float, float, *Lines, float, float]:
        return case.za.real, case.za.imag, *self._lines(case), self.shape == "dipole", self.sides
