"""The options that describe an antenna, and the account of it that an answer gives."""

import argparse
import json

import pytest

from gammasym import InputError, coupled
from gammasym.cli import described
from gammasym.workbench import Described

pytestmark = pytest.mark.filterwarnings("error")

TOWER = {"element_length": 24, "element": 0.3, "antenna": "monopole"}


def read(words, unit=None):
    parser = argparse.ArgumentParser()
    for option in ("--element-length", "--element", "--antenna"):
        parser.add_argument(option)
    described.add_options(parser)
    return described.read(parser.parse_args(f"--antenna monopole {words}".split()), unit)


def design(za):
    tubes = {"element": 0.3, "rod": 0.005, "spacing": 0.9, "antenna": "monopole"}
    return coupled.design(freq=1.83e6, za=za, **tubes).solution


def test_options_are_read_with_the_unit_for_bare_lengths():
    words = "--element-length 24 --element 30cm --boom 7 --beam-span 10 --beam-elements 3"
    assert read(words, "m") == Described(**TOWER, boom=7, beam_span=10, beam_elements=3)
    assert read("--element 30cm") is None
    with pytest.raises(InputError, match="give the tower's height"):
        read("--element 30cm --resonance 1.9")


def test_the_account_gives_za_and_what_each_error_would_do():
    lines, data = described.account(Described(**TOWER, resonance=1.92e6), 1.83e6, "ft", design)
    text = "\n".join(lines)
    assert "Za is 22.5" in text and "78 ft 9 in high" in text and "taken as 0 Ω" in text
    assert json.loads(json.dumps(data, allow_nan=False))["ground_loss"] == 0
    others = [
        {"resonance": 1.92e6 * 0.98},
        {"resonance": 1.92e6 * 1.02},
        {"resonance": 1.92e6, "ground_loss": 5},
    ]
    for error, line, other in zip(data["errors"], lines[-3:], others, strict=True):
        match = design(Described(**TOWER, **other).at(1.83e6))
        assert (error["length"], error["capacitance"]) == pytest.approx(
            (match.length, match.capacitance)
        )
        assert error["change"] in line and f"{match.capacitance * 1e12:.0f} pF" in line


@pytest.mark.parametrize(
    ("antenna", "changes"),
    [
        (Described(78, 0.3), ["element 2% shorter", "element 2% longer"]),
        (
            Described(**TOWER, boom=7.3, beam_span=10.4, beam_elements=3, ground_loss=0),
            ["beam 10% smaller", "beam 10% larger", "5 Ω more ground loss"],
        ),
    ],
)
def test_each_kind_of_description_has_its_own_errors(antenna, changes):
    lines, data = described.account(antenna, 1.83e6, "m", design)
    assert [error["change"] for error in data["errors"]] == changes
    assert "taken as 0" not in "".join(lines)


def test_with_no_match_there_is_nothing_to_move():
    for nothing in (None, lambda za: None):
        lines, data = described.account(Described(**TOWER), 1.83e6, "m", nothing)
        assert "moves" not in "".join(lines) and data["errors"] == []


def test_the_account_says_when_za_itself_is_rough():
    for freq, rough in ((1.83e6, True), (2.95e6, False)):
        lines, _ = described.account(Described(**TOWER), freq, "m", None)
        assert ("far from resonance" in "".join(lines)) == rough


def test_an_error_that_would_lose_the_match_is_reported():
    tower = Described(**TOWER, resonance=1.92e6)
    lines, data = described.account(
        tower, 1.83e6, "m", lambda za: design(za) if za.real < 25 else None
    )
    assert lines[-1].endswith("no rod matches") and data["errors"][-1]["length"] is None
