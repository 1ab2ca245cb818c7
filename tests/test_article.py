"""The figures printed in "What's with the Gamma Match Equations?"."""

import pytest

import gammasym
from docs.data.article import (
    DIPOLE,
    FOOT,
    INCH,
    TABLE_1,
    TABLE_1_ANTENNA,
    TABLE_2,
    TABLE_2_ANTENNA,
    VERTICAL,
)

ROWS = [
    (antenna, feet, printed)
    for antenna, table in ((TABLE_1_ANTENNA, TABLE_1), (TABLE_2_ANTENNA, TABLE_2))
    for feet, printed in table.items()
]


@pytest.mark.parametrize(("antenna", "feet", "printed"), ROWS)
def test_transform_columns(antenna, feet, printed):
    _, halved, whole = printed
    if whole == 75 + 522j:
        whole = 75 + 552j  # the misprint
    for za, wanted in ((antenna["za"] / 2, halved), (antenna["za"], whole)):
        z = gammasym.transform(**{**antenna, "za": za}, length=feet * FOOT)
        # The article prints two or three figures, and its constants are not stated.
        assert (z.real, z.imag) == pytest.approx((wanted.real, wanted.imag), rel=0.015)


def test_the_30_m_vertical():
    solution = gammasym.design(**VERTICAL).solutions[0]
    assert round(solution.length / INCH) == 33
    assert round(solution.x_out) == 96  # the text says 100
    assert gammasym.transform(**VERTICAL, length=35 * INCH) == pytest.approx(58 + 101j, abs=1)


def test_the_dipole():
    solution = gammasym.design(**DIPOLE).solutions[0]
    assert round(solution.length / INCH, 1) == 27.6
    assert (round(solution.capacitance * 1e12), round(solution.x_out)) == (53, 136)
    assert round(gammasym.transform(**DIPOLE, length=18.7 * INCH).real, 1) == 21.9  # it says 23


def test_the_dipole_by_the_halved_circuit():
    z = gammasym.transform(**{**DIPOLE, "za": DIPOLE["za"] / 2}, length=27.6 * INCH)
    assert z.real == pytest.approx(88, abs=1)
