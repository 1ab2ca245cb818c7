import os
import subprocess
import sys

import pytest

from tests.cases import DIPOLE_OPTIONS

TUBES = "--freq 14.2 --element 1in --rod 1in --spacing 4in"


def test_it_leads_with_the_coupled_answer_and_has_eq_6s_beside_it(cli):
    run = cli(f"design {DIPOLE_OPTIONS}")
    heading, rod, capacitor = run.out.splitlines()[:3]
    assert (run.status, run.err) == (0, "")
    assert heading.split() == ["Coupled", "lines", "Eq", "6"]
    assert "27.56 in" in rod and capacitor.split()[1:] == ["40.2", "pF", "52.9", "pF"]
    assert "Build the answer by coupled lines" in run.out and len(run.out.splitlines()) < 12


def test_the_circuit_alone_gives_its_other_root(cli):
    run = cli(f"design {DIPOLE_OPTIONS} --model circuit")
    assert "980 nH coil, which is rarely wanted" in run.prose and "40.2" not in run.out


@pytest.mark.parametrize(
    ("lengths", "answer"),
    [
        ("--element 19,05 mm --rod 9.525mm --spacing 203.2mm", "700 mm"),
        ("--element 3/4 --rod 3/8 --spacing 8 --unit inches", "27.56 in"),
        ("--element 3/4in --rod 3/8in --spacing 20.32cm", "70 cm"),
        ("--element 3/4in --rod 3/8in --spacing 8in --unit ft", "2 ft 3 9/16 in"),
    ],
)
def test_it_answers_in_the_units_typed(cli, lengths, answer):
    assert answer in cli(f"design --freq 22.1 MHz --za 76 - j26 {lengths}").out.splitlines()[1]


def test_json(cli):
    data = cli(f"design {DIPOLE_OPTIONS} --json").json
    assert (data["za"], data["region"]) == ({"r": 76, "x": -26}, "one-short-rod")
    assert data["warnings"] == []
    assert data["solutions"][0]["length"] == pytest.approx(0.700024, abs=1e-6)
    assert data["solutions"][1]["capacitance"] is None


def test_json_has_null_for_the_reactance_of_a_quarter_wave(cli):
    solution = cli(f"design {TUBES} --za 12.5-j7 --json").json["solutions"][1]
    assert (solution["degrees"], solution["x_gamma"]) == (90, None)


@pytest.mark.parametrize(
    ("options", "status", "told"),
    [
        ("--za 5-j1", 1, "a match only by coupled lines"),
        ("--za 8+j25", 0, "no match that can be built"),
        ("--za 13+j40 --element-length 6m", 0, "no match that can be built"),
        ("--za 5-j1 --model circuit", 1, "gives a match as it stands"),
    ],
)
def test_it_says_when_a_model_has_no_match_and_exits_as_eq_6_does(cli, options, status, told):
    run = cli(f"design {TUBES} {options}")
    assert run.status == cli(f"design {TUBES} {options} --json").status == status
    assert told in run.prose


def test_a_missing_za_names_every_other_way(cli):
    run = cli(f"design {TUBES}")
    ways = ("--za-file", "--element-length", "--resonance", "--boom", "retune")
    assert run.status == 2 and all(way in run.err for way in ways)


@pytest.mark.parametrize(
    "bad",
    [
        "--spacing 9/16in",
        "--spacing 8",
        "--za -5+j3",
        "--za nan",
        "--freq 1,830",
        "--rod 14MHz",
        "--r0 0",
        "--unit cubits",
        "--element " + "9" * 100_000,
        "--bogus " + "9" * 100_000,
        "--freq",
    ],
    ids=lambda text: text[:20],
)
def test_bad_input_exits_2_and_names_the_option(cli, bad):
    run = cli(f"design --json {DIPOLE_OPTIONS} {bad}")
    assert (run.status, run.out) == (2, "")
    assert bad.split()[0] in run.err and len(run.err) < 400


def test_warnings_reach_both_kinds_of_output(cli):
    line = f"design {DIPOLE_OPTIONS} --freq 1.830 kHz"
    assert "--freq" in cli(line).err
    assert "--freq" in cli(f"{line} --json").json["warnings"][0]
    assert "wavelength" in cli(f"design {DIPOLE_OPTIONS} --spacing 8ft").err


def test_transform(cli):
    bare = cli(f"transform {DIPOLE_OPTIONS} --length 27.56in --json").json
    assert (bare["r"], bare["x"]) == pytest.approx((50, 136.14), abs=0.01)
    assert "52.9 pF, for SWR 1.00" in cli(f"transform {DIPOLE_OPTIONS} --length 27.56in").out
    tuned = cli(f"transform {DIPOLE_OPTIONS} --length 27.56in --capacitor 52.9pf --r0 75 --json")
    assert (tuned.json["x"], tuned.json["swr"]) == pytest.approx((0, 1.5), abs=0.001)


def test_a_console_without_greek():
    command = [sys.executable, "-m", "gammasym", "design", *DIPOLE_OPTIONS.split()]
    env = {**os.environ, "PYTHONIOENCODING": "ascii"}
    assert b"50 ohm" in subprocess.run(command, env=env, capture_output=True, check=True).stdout
