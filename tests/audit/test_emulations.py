"""The emulations against recorded runs, and the article's claims about the real programs."""

import pytest
from hypothesis import assume, given

from gammasym import reference
from gammasym.audit.emulations import EMULATIONS
from gammasym.audit.strategies import antennas
from tests.cases import CASES, DIPOLE, DIPOLE_OPTIONS, INCH

# Length (in inches, or for Balanis's code in wavelengths) and picofarads, as printed.
RECORDED = {
    "gamma-bas": {
        "A": "33.05243 165.7741",
        "B": "27.55426 52.89997",
        "C": "146.3416 -92.36438",
        "D": "-32.49589 -92.3644",
        "F": "5.394792 18.88963",
    },
    "balanis": {
        "A": "0.018488 274.62",
        "B": "0.037712 80.433",
        "C": "0.023458 143.36",
        "D": "-0.066749 143.36",
        "F": "0.20343 51.629",
    },
    "healey-wheeler": {
        "A": "30.0565 277.0800",
        "B": "26.3654 56.3183",
        "C": "22.4294 167.9152",
        "E": "129.9996 65.4457",
        "F": "7.9654 7.4999",
    },
}
gamma_bas, balanis = EMULATIONS["gamma-bas"], EMULATIONS["balanis"]
short_rod = antennas("one-short-rod") | antennas("two-short-rods")


@pytest.mark.parametrize(("name", "case"), [(n, c) for n, runs in RECORDED.items() for c in runs])
def test_recorded_runs(name, case):
    length, farads = EMULATIONS[name](**CASES[case])
    unit = 299792458 / CASES[case]["freq"] if name == "balanis" else INCH
    for found, printed in zip(
        (length / unit, farads * 1e12), RECORDED[name][case].split(), strict=True
    ):
        half_a_digit = 0.5 * 10 ** -len(printed.partition(".")[2])
        allowed = {"rel": 1e-5} if name == "gamma-bas" else {"rel": 2e-5, "abs": half_a_digit}
        assert found == pytest.approx(float(printed), **allowed)


def test_recorded_runs_where_no_match_exists():
    assert balanis(**CASES["E"]) is None
    with pytest.raises(ValueError, match="Illegal function call"):
        gamma_bas(**CASES["E"])


@pytest.mark.parametrize(
    ("r0", "printed"), [(50, (19.6, 80)), (45.5, (18.7, 83)), (91, (27.6, 69))]
)
def test_the_three_answers_quoted_from_on4un(r0, printed):
    length, farads = EMULATIONS["on4un-dipole"](**DIPOLE, r0=r0)
    assert (round(length / INCH, 1), round(farads * 1e12)) == printed


def right(case, *, length_times=1, rel):
    best = reference.design(**case).solutions[0]
    wanted = float(best.length) * length_times, float(best.capacitance)
    return pytest.approx(wanted, rel=rel, abs=0)


# Its 60 and 984 are each up to 0.07% out; single precision costs a little more near a boundary.
BASIC = 2e-3


@given(antennas("one-short-rod") | antennas("near-quarter-wave"))
def test_gamma_bas_is_right_where_the_stepped_up_resistance_exceeds_r0(case):
    assume(reference.design(**case).region == "one-short-rod")
    assert gamma_bas(**case) == right(case, rel=BASIC)


@given(antennas("two-short-rods") | antennas("no-short-rod"))
def test_elsewhere_gamma_bas_gives_the_inductor_root_as_a_negative_capacitor(case):
    capacitor, inductor = reference.design(**case).solutions
    half_wave = 299792458 / case["freq"] / 2
    length = inductor.length - (half_wave if case["za"].imag > 0 else 0)
    wanted = float(length), -float(capacitor.capacitance)
    assert gamma_bas(**case) == pytest.approx(wanted, rel=BASIC, abs=0)


@given(short_rod)
def test_on4un_vertical_is_right_but_for_its_factor_even_where_gamma_bas_is_not(case):
    assert EMULATIONS["on4un-vertical"](**case) == right(case, length_times=0.975, rel=1e-5)
    assert (gamma_bas(**case)[1] < 0) == (reference.design(**case).region == "two-short-rods")


@given(short_rod)
def test_three_calculators_solve_for_half_of_za(case):
    doubled = {**case, "za": 2 * case["za"]}
    assert balanis(**doubled) == right(case, rel=1e-5)
    assert EMULATIONS["on4un-dipole"](**doubled) == right(case, length_times=0.975, rel=1e-5)
    if reference.design(**case).region == "one-short-rod":
        assert EMULATIONS["gamma-bas-1999"](**doubled) == right(case, rel=BASIC)


@given(antennas("one-short-rod"))
def test_balanis_with_za_doubled_agrees_with_gamma_bas_where_that_is_right(case):
    doubled = balanis(**{**case, "za": 2 * case["za"]})
    assert doubled == pytest.approx(gamma_bas(**case), rel=BASIC, abs=0)


def test_compare(cli):
    data = cli(f"compare {DIPOLE_OPTIONS} --json").json
    assert list(data["calculators"]) == list(EMULATIONS)
    assert data["calculators"]["gamma-bas"]["swr"] == pytest.approx(1, abs=0.01)
    assert data["calculators"]["balanis"]["swr"] > 2
    none = cli("compare --freq 14.2 --za 5-j1 --element 1in --rod 1in --spacing 4in --json")
    assert (none.status, none.json["calculators"]["gamma-bas"]) == (1, None)
    assert "52.9 pF" in cli(f"compare {DIPOLE_OPTIONS}").out.splitlines()[2]
