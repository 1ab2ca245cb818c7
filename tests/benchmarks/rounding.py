"""Record the rounding errors that the site shows: python -m tests.benchmarks.rounding"""

import json

import numpy as np

import gammasym
from docs.data import FOLDER
from tests import cases, yardstick
from tests.benchmarks import accuracy, textbook

DIPOLE = {**cases.DIPOLE, "r0": 50.0}
NEARNESS = np.geomspace(1e-1, 1e-14, 40).tolist()


def near_linear(excess):
    """The dipole with SU·Ra above R0 by this fraction."""
    ra = DIPOLE["r0"] * (1 + excess) / gammasym.design(**DIPOLE).step_up
    return {**DIPOLE, "za": complex(ra, DIPOLE["za"].imag)}


def near_touching(excess):
    """The dipole with its spacing above that of touching tubes by this fraction."""
    # Its own rod is just half the element, which happens to flatter the generated formulas.
    rod = cases.INCH / 4
    return {**DIPOLE, "rod": rod, "spacing": (DIPOLE["element"] + rod) / 2 * (1 + excess)}


def errors(case):
    """Worst relative error in L or Xout: of the textbook, of the solver, and ε(1 + κ)."""
    exact, kappa = zip(*yardstick.exact(case), strict=True)
    answers = np.ravel(textbook.design(**case)), yardstick.flatten(gammasym.design(**case))
    worst = [
        max(float(abs(float(y) / truth - 1)) for y, truth in zip(answer, exact, strict=True))
        for answer in answers
    ]
    return [*worst, yardstick.EPSILON * (1 + max(kappa))]


def curves():
    """For each hard case, rows of how near it is and the three errors there."""
    return {
        approach.__name__: [[excess, *errors(approach(excess))] for excess in NEARNESS]
        for approach in (near_linear, near_touching)
    }


if __name__ == "__main__":
    text = json.dumps({"worst": accuracy.worst_errors(), **curves()})
    short = json.loads(text, parse_float=lambda digits: float(f"{float(digits):.4g}"))
    (FOLDER / "rounding.json").write_text(json.dumps(short).replace("], ", "],\n") + "\n", "utf-8")
