import math

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gammasym import InputError, InputWarning
from gammasym.generated import bench
from gammasym.workbench import Cable, at_antenna, settle_sign
from tests.cases import DIPOLE_OPTIONS

FREQ = 22.1e6
WAVE = 0.66 * 299792458 / FREQ


def at_meter(z, length, z0=50, loss=0, freq=FREQ):
    """By way of the reflection, which goes down the cable and back."""
    turn = mpmath.expj(-4 * mpmath.pi * length * freq / (0.66 * 299792458))
    # The conductors' loss makes the cable's impedance complex.
    z0 *= 1 - 1j * (loss / 20 * mpmath.log(10)) / (
        2 * mpmath.pi * length * freq / (0.66 * 299792458)
    )
    rho = (z - z0) / (z + z0) * turn * 10 ** (-loss / 10)
    return complex(z0 * (1 + rho) / (1 - rho))


LOSSY = "--freq 1.83 --line-length 75ft --velocity 0.66 --line-loss 0.42dB"


def test_a_lossy_cable_has_a_complex_impedance(cli, tmp_path):
    """Taken as real, it would give 16.9 - j79.3."""
    (tmp_path / "a.csv").write_text("MHz,R,X\n1.83,7.767,+15.424\n")
    for source in (["--za", "7.767+j15.424"], ["--za-file", tmp_path / "a.csv"]):
        data = cli(f"reading {LOSSY} --json", *source).json
        assert complex(*data["za"].values()) == pytest.approx(12 - 80j, abs=0.3)
        assert not data["warnings"]


def test_a_lossy_cable_is_a_ladder_of_resistors_coils_and_capacitors():
    sections, omega, seconds = 2000, 2 * math.pi * 1.83e6, 22.86 / (0.66 * 299792458)
    series = (2 * 50 * 0.42 / 8.686 + 1j * omega * 50 * seconds) / sections
    shunt = 1j * omega * seconds / 50 / sections
    z = 12 - 80j
    for _ in range(sections):
        z = series / 2 + 1 / (shunt + 1 / (z + series / 2))
    found = at_antenna(z, freq=1.83e6, cable=Cable(22.86, 0.66, 50, 0.42))
    assert found == pytest.approx(12 - 80j, abs=0.3)


def test_a_loss_that_cannot_be_the_cables():
    with pytest.warns(InputWarning, match="too much for so short a cable"):
        at_antenna(50, freq=1.83e6, cable=Cable("3ft", 0.66, loss=0.5))


def test_a_cable_of_no_length_changes_nothing():
    assert bench.at_load(30 + 40j, FREQ, 0, 0.66, 50, 0) == 30 + 40j


def hidden(z):
    return complex(round(z.real), round(abs(z.imag)))


impedances = st.builds(complex, st.floats(2, 500), st.floats(-500, 500))


@given(impedances, st.floats(0.1, 100), st.sampled_from([50, 75]), st.floats(0, 0.06))
def test_the_cable_is_taken_out(z, length, z0, loss_per_metre):
    loss = loss_per_metre * length
    found = at_antenna(
        at_meter(z, length, z0, loss), freq=FREQ, cable=Cable(length, 0.66, z0, loss)
    )
    assert found == pytest.approx(z, rel=1e-9)


@pytest.mark.parametrize("z", [76 - 26j, 76 + 26j, 18 - 23j, 20 + 8j, 150 - 90j])
def test_a_second_reading_settles_the_sign(z):
    second = hidden(at_meter(z, WAVE / 8))
    assert settle_sign(hidden(z), second, freq=FREQ, extra=Cable(WAVE / 8, 0.66)) == z


@pytest.mark.parametrize("waves", [0.25, 0.5, 0.001])
def test_some_lengths_cannot_decide(waves):
    second = hidden(at_meter(76 - 26j, waves * WAVE))
    with pytest.raises(InputError, match="cannot decide"):
        settle_sign("76±j26", second, freq=FREQ, extra=Cable(waves * WAVE, 0.66))


def test_readings_that_do_not_belong_together_and_a_sign_that_does_not_matter():
    extra = Cable(WAVE / 8, 0.66)
    with pytest.raises(InputError, match="neither sign"):
        settle_sign(76 + 26j, 10 + 80j, freq=FREQ, extra=extra)
    with pytest.warns(InputWarning, match="too small to matter"):
        settle_sign(50 + 1j, 51, freq=FREQ, extra=extra)


def test_design_from_an_unsigned_reading_through_a_cable(cli):
    first, second = (hidden(at_meter(76 - 26j, n, loss=0.7)) for n in (12, 13))
    cable = "--line-length 12m --velocity 66% --line-loss 0.7 dB --extra-length 1m"
    data = cli(
        f"design {DIPOLE_OPTIONS} {cable} --json --za", first, "--second-reading", second
    ).json
    assert data["za"] == pytest.approx({"r": 76, "x": -26}, abs=2)


@pytest.mark.parametrize(
    ("options", "told"),
    [
        ("--line-length 50ft", "--velocity"),
        ("--line-loss 1dB", "--line-length"),
        ("--line-length 50ft --velocity 66", "0.66"),
        ("--line-length 50ft --velocity .66 --line-loss -1dB", "--line-loss"),
        ("--line-length 50ft --velocity .66 --line-loss 10dB", "no passive antenna"),
        ("--second-reading 50", "--extra-length"),
        ("--za-file x.s1p", "leave out one"),
    ],
)
def test_bad_cables(cli, options, told):
    run = cli(f"reading --freq 22.1 --za 76-j26 {options}")
    assert run.status == 2 and told in run.err


@pytest.mark.parametrize("first", ["Rs=22 Xs=15", "R=22 |X|=15", "R=22 X=±15", "22 J15"])
def test_a_settled_sign_is_not_warned_of(cli, first):
    extra = "--second-reading 'Rs=23 Xs=19' --extra-length 44ft --velocity 0.66"
    data = cli(f"reading --freq 1.83 {extra} --json --za", first).json
    assert (data["za"], data["warnings"]) == ({"r": 22, "x": -15}, [])


def test_an_unsettled_sign_is(cli):
    (warning,) = cli("reading --freq 1.83 --za Rs=22 Xs=15 --json").json["warnings"]
    assert "X=+15 or X=-15" in warning
