import cmath
import contextlib
import math
import warnings

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from gammasym.analyser import trace
from gammasym.analyser.trace import read_trace
from gammasym.errors import InputError, InputWarning

pytestmark = pytest.mark.filterwarnings("error::gammasym.errors.InputWarning")

# Against 50 Ω, a reflection of -0.5j is 30 - j40 Ω.
Z = 30 - 40j
OPTIONS = "# MHz S RI R 50\n"
HEADINGS = "Freq (MHz),R,X\n"
VERSION_2 = "[Version] 2.0\n# MHz S RI\n[Number of Ports] 1\n"


@pytest.fixture
def load(tmp_path):
    def read(content, name="sweep.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_trace(path)

    return read


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("form", ["RI", "MA", "DB"])
@pytest.mark.parametrize("parameter", "SZY")
def test_every_parameter_and_format(load, parameter, form, version):
    ohms = 75 if version == 1 else 1
    value = {"S": (Z - 75) / (Z + 75), "Z": Z / ohms, "Y": ohms / Z}[parameter]
    angle = math.degrees(cmath.phase(value))
    first, second = {
        "RI": (value.real, value.imag),
        "MA": (abs(value), angle),
        "DB": (20 * math.log10(abs(value)), angle),
    }[form]
    head = {
        1: f"# kHz {parameter} {form} R 75\n",
        2: f"[Version] 2.0\n# kHz {parameter} {form} R 20\n[Number of Ports] 1\n"
        "[Number of Frequencies] 1\n[Reference]\n75\n[Network Data]\n",
    }[version]
    assert load(f"{head}14200 {first} {second}\n").at(14.2e6) == pytest.approx(Z)


READABLE = {
    "tabs": "# Hz S RI R 50\n14200000\t0\t-0.5\n",
    "mark, indent, case, order": "\ufeff  # r 50 ri HZ s\r\n1.42e+007 0 -5e-001 ! note\r\n",
    "latin-1": "! 20 °C\n# MHz S RI R 50\n14.2 0 -0.5\n".encode("latin-1"),
    "utf-16": (OPTIONS + "14.2 0 -0.5\n").encode("utf-16"),
    "decimal commas": "# MHz S MA R 50,0\n14,200 0,500 -90,0\n",
    "reference with its unit": "#MHz S RI R 50 Ohm\n14.2, 0, -0.5\n",
    "framed": f"BEGIN\n#3120!Analyser\n{OPTIONS}14.2 0 -0.5\n\nEND\n",
    "comment like headings": "! Freq(MHz) R X\n# MHz Z RI R 50\n14.2 0.6 -0.8\n",
    "empty row": OPTIONS + "14.2;0;-0,5\n;;\n",
    "repeat": OPTIONS + "14.1 0 0\n14.2 0 -0.5\n14.2 0 -0.501\n14.3 0 0\n",
    "falling": OPTIONS + "14.3 0 0\n14.2 0 -0.5\n14.1 0 0\n",
    "bad neighbours": OPTIONS + "0 1 0\n14.1 1.1 0\n14.2 0 -0.5\n14.3 nan nan\n",
    "wrapped point": VERSION_2 + "[Begin Information]\n[Any] 1 2 3\n[End Information]\n"
    "[Network Data]\n14.2\n0 -0.5\n[End]\nnotes\n",
    "vna/J": "Frequency(Hz),Return Loss(dB),Phase(deg),Rs,SWR,Xs,|Z|\n14200000,6,-90,30,?,-40,50\n",
    "semicolons": "Frequency(Hz);Rs;Xs\n14200000;30,0;-40,0\n",
    "AntScope2": "#Frequency(MHz);R;X\r\n14.200000,30.00,-40.00\r\n",
    "parallel first": "f [kHz],Rp,Xp,R//,X||,Rs,Xs\n14200,83.3,-62.5,1,1,30,-40\n",
    "parallel alone": f"Freq (MHz),Rp (Ω),Xp (Ω)\n14.2,{250 / 3},-62.5\n",
    "signed beside unsigned": "MHz,R,|X|,X\n14.2,30,40,-40\n",
    "parts of Z": "freq_hz,Im(Z),Re(Z)\n14200000,−40,30\n",
    "row of units": "Dipole\nFreq,R,X\nMHz,kΩ,Ω\n14.2,0.03,-40\nEND\n",
    "units in cells": "Freq,R,X\n14.2 MHz,30 ohm,-40\n",
    "spaces": "Freq (MHz)  R (ohm)  X (ohm)  SWR\n14.2  30  -40  3\n",
    "gap elsewhere": HEADINGS + "14.1,,\n14.2,30,-40\n",
}


@pytest.mark.parametrize("case", READABLE)
def test_files_as_programs_save_them(load, case):
    assert load(READABLE[case]).at(14.2e6) == pytest.approx(Z)


def test_content_outranks_the_name(load):
    assert load(HEADINGS + "14.2,30,-40\n", "a.s1p").at(14.2e6) == Z
    assert load(OPTIONS + "14.2 0 -0.5\n", "a.csv").at(14.2e6) == pytest.approx(Z)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("BEGIN\nDB\n14200000 -6 -90\nEND\n", "line 3: no option line"),
        ("# MHz S RJ R 50\n14.2 0 0\n", "line 1: 'rj' does not belong"),
        ("# MHz kHz S RI\n14.2 0 0\n", "line 1: 'khz' does not belong"),
        ("# MHz S RI R 0\n14.2 0 0\n", "line 1: the reference"),
        ("# MHz S RI R\n14.2 0 0\n", "line 1: the reference"),
        ("# MHz H RI R 50\n14.2 0 0\n", "line 1: G and H"),
        ("# MHz S MA R 50\n14.2 -6 -90\n", "line 2: '-6' cannot be a magnitude"),
        ("# MHz S DB R 50\n14.2 9999 0\n", "line 2: '9999' cannot be a magnitude"),
        ("# MHz S MA R 50\n14.2 1 -53\n", "line 2: .*no positive resistance"),
        (OPTIONS, "line 1: no data"),
        (OPTIONS + "14.2 0 0\n14.3 0.1", "line 3: .*cut short"),
        (OPTIONS + "14.2 0 O.5\n", "line 2: 'o.5' is not a number"),
        (OPTIONS + "14.2 0 1e999\n", "line 2: .*out of range"),
        (OPTIONS + "14.2 1 0\n", "line 2: .*open circuit"),
        (OPTIONS + "14.1 1.1 0\n14.3 0 0\n", "line 2: .*no positive resistance"),
        (OPTIONS + "14.2 0 0\n14.3 0 0\n14.1 0 0\n", "line 4: the frequency falls"),
        (OPTIONS + "14.2 0 0\n# Hz S RI R 50\n15e6 0 0\n", "line 3: a second, different"),
        (OPTIONS + "14.2 0 0\n! Port Impedance 377 0\n", "line 3: .*renormalised"),
        (OPTIONS + "14.2 0 0 0.9 0 0.9 0 0 0\n", "line 2: a two-port file"),
        (OPTIONS + "14.2 0 0 0 0 0 0\n", "line 2: it has 7 values"),
        ("# MHz Z RI R 50\n14.2 1 0 0 0 0 0 1 0\n", "line 2: two-port Z or Y"),
        (VERSION_2 + "[Number of Frequencies] 2\n14.2 0 0\n", "line 4: 2 frequencies are promised"),
        (VERSION_2.replace("] 1", "] 4") + "14.2 0 0\n", "line 3: the file has 4 ports"),
        (VERSION_2.replace("2.0", "3.0") + "14.2 0 0\n", "line 1: keywords need"),
        (VERSION_2 + "[Mixed-Mode Order] D1,2\n", "line 4: cannot use"),
        ("Freq,R,X\n14.2,30,-40\n", "line 1: the heading 'Freq' names no unit"),
        ("Freq (MHz),R,|X|\n14.2,30,40\n", "line 1: .*not its sign"),
        ("Freq (MHz),R,±X\n14.2,30,40\n", "line 1: .*not its sign"),
        ("Freq (MHz),Rs,Xp\n14.2,30,-62.5\n", "line 1: .*neither"),
        ("Freq (MHz),SWR\n14.2,3\n", "line 1: .*neither"),
        ("Freq (MHz),R,X,R,X\n14.2,30,-40,1,2\n", "line 1: two columns give R"),
        ("Freq,R,X\nMHz,mohm,ohm\n14.2,30,-40\n", "line 1: the units below"),
        ("Freq(MHz) Return Loss R X Z\n14.2 6 30 -40 50\n", "line 2: 5 values stand under 6"),
        (HEADINGS, "line 1: no readings"),
        (HEADINGS + "14,2,30,5,-40,5\n", "line 2: 6 values stand under 3"),
        (HEADINGS + "14.2,30,-40\n14.3,3", "line 3: .*cut short"),
        (HEADINGS + "14.2,30,?\n", "line 2: .*missing"),
        (HEADINGS + "14.2,0.0,-99.5\n", "line 2: .*no positive resistance"),
        (HEADINGS + '"14,200",30,-40\n', "line 2: .*ambiguous"),
        (HEADINGS + "14.2,30,-40\nFreq (MHz),X,R\n14.3,40,30\n", "line 3: the headings change"),
    ],
)
def test_refusals_name_the_line_and_cause(load, text, message):
    with pytest.raises(InputError, match=f"^za_file: {message}"):
        load(text).at(14.2e6)


@pytest.mark.parametrize(
    ("text", "z", "message"),
    [
        ("# S MA\n0.0142 0.5 -90\n", Z, "line 1: .*names no unit"),
        ("# MHz S\n14.2 0.5 -90\n", Z, "line 1: .*names no format"),
        ("# MHz Z RI R 50\n14.2 30 -40\n", 50 * Z, "line 1: .*multiples of 50"),
        (OPTIONS + "14.2 0 -0.5 1e-4 0 0 0 0 0\n", Z, "line 2: .*only S11"),
        ("# MHz S DB R 50\n14.2 -6.0206 -90 -80 0 0 0 0 0\n", Z, "line 2: .*only S11"),
        (OPTIONS + "14.1 0 -0.512\n14.2 0 -0.5", Z, "line 3: .*cut short"),
        (OPTIONS + "14.2 0 -0.5\n14.2 0 0.5\n", Z, "line 2: line 3 repeats"),
        (OPTIONS + "14.1 0 0.5\n14.2 0 0\n14.3 0 0.5\n", 50, "line 3: .*sign of X"),
        (OPTIONS + "14.1 0 -0.5\n14.3 0 0.5\n", 50, "line 2: .*too far apart"),
        (OPTIONS + "7 0 -0.5\n21 0 -0.5\n", Z, "line 2: .*too far apart"),
        (HEADINGS + "14.2,30,40\n", 30 + 40j, "line 1: X is never negative"),
        (HEADINGS + "14.1,30,-41\n14.2,30,-4", 30 - 4j, "line 3: .*cut short"),
        ("MHz,R,X,Z\n14,9,-9,9\n14.2,30,50\n15,9,-9,9\n", 30 + 50j, "line 3: .*shifted"),
    ],
)
def test_doubts_are_warned_of(load, text, z, message):
    with pytest.warns(InputWarning, match=message):
        assert load(text).at(14.2e6) == pytest.approx(z, rel=1e-4)


def test_a_plus_vouches_for_the_sign(load):
    assert load(HEADINGS + "14.2,30,+40\n").at(14.2e6) == 30 + 40j


def test_the_reflection_is_what_is_interpolated(load):
    sweep = load(OPTIONS + "13.9 0 0\n14 0.2 -0.3\n14.4 0.28 -0.22\n14.4 0.28 -0.22\n15 0 0\n")
    assert sweep.freqs == (13.9e6, 14e6, 14.4e6, 15e6)
    reflection = 0.22 - 0.28j
    assert sweep.at(14.1e6) == pytest.approx(50 * (1 + reflection) / (1 - reflection), rel=1e-12)


def test_correction_comes_before_interpolation(load):
    sweep = load(HEADINGS + "14,10,-90\n14.4,200,90\n")
    mended = {(14e6, 10 - 90j): Z, (14.4e6, 200 + 90j): Z}
    assert sweep._at(14.1e6, lambda freq, z: mended[freq, z]) == pytest.approx(Z)
    with pytest.raises(InputError, match=r"line 2: .*once corrected"):
        sweep._at(14.1e6, lambda freq, z: z - 20)


def test_the_ends_allow_for_rounding_and_no_more(load):
    sweep = load("Freq (Hz),R,X\n7000001,30,-40\n7299998,31,-39\n")
    assert (sweep.at(7e6), sweep.at(7.3e6)) == (Z, 31 - 39j)
    for freq in (6.9999e6, 7.3001e6):
        with pytest.raises(InputError, match="outside the sweep"):
            sweep.at(freq)


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_LINES"])
def test_limits(load, monkeypatch, limit):
    monkeypatch.setattr(trace, limit, 2)
    with pytest.raises(InputError, match="over the limit"):
        load(OPTIONS + "14.2 0 0\n14.3 0 0\n")


def test_a_number_is_not_taken_for_a_file_descriptor():
    with pytest.raises(InputError, match="not a path"):
        read_trace(987)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], deadline=None)
@given(
    st.sampled_from([text for text in READABLE.values() if isinstance(text, str)]),
    st.integers(0, 150),
    st.integers(0, 20),
    st.sampled_from(["", *'\n ,;#!["-e0', "nan", "inf", "1e400", "1e-320"]),
)
def test_damage_gives_a_passive_impedance_or_a_message(load, text, place, lost, gained):
    place %= len(text)
    with warnings.catch_warnings(action="ignore"), contextlib.suppress(InputError):
        z = load(text[:place] + gained + text[place + lost :]).at(14.2e6)
        assert cmath.isfinite(z) and z.real > 0
