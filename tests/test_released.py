"""What the release promised: its functions, classes, options, JSON keys and numbers.

`released.json` was recorded from commit 83886af. A later release may add to it, but an entry is
changed only to correct a wrong result.
"""

import dataclasses
import importlib
import inspect
import json
from pathlib import Path

import pytest

from gammasym.cli import parser_for

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))


def parameters(thing):
    found = inspect.signature(thing).parameters.values()
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in found]


def as_called(parameter):
    """No caller can see the name of **keywords."""
    return parameter[1:] if parameter[1] == "VAR_KEYWORD" else parameter


def options(command):
    """Each spelling of each option, and whether it must be given."""
    (commands,) = parser_for(command)._subparsers._group_actions
    actions = commands.choices[command]._actions
    return {spelling: action.required for action in actions for spelling in action.option_strings}


@pytest.mark.parametrize("path", RELEASED["python"])
def test_released_calls_still_fit(path):
    module, name = path.split(":")
    thing, released = getattr(importlib.import_module(module), name), RELEASED["python"][path]
    fields = {f.name for f in dataclasses.fields(thing)} if dataclasses.is_dataclass(thing) else ()
    assert all(hasattr(thing, member) or member in fields for member in released["members"])
    if released["parameters"] is None:
        return
    before, now = released["parameters"], parameters(thing)
    by_position = [p for p in before if p[1] == "POSITIONAL_OR_KEYWORD"]
    assert now[: len(by_position)] == by_position
    assert all(as_called(p) in map(as_called, now) for p in before)
    added = [p for p in now if p not in before and not p[1].startswith("VAR_")]
    assert all(default is not None for _, _, default in added)


@pytest.mark.parametrize("command", RELEASED["options"])
def test_released_options_remain_and_none_becomes_required(command):
    before, now = RELEASED["options"][command], options(command)
    assert before.keys() <= now.keys()
    assert all(before.get(name) for name, required in now.items() if required)


def assert_holds(now, before, path="answer"):
    if isinstance(before, dict):
        for key in before:
            assert key in now, f"{path} has lost {key}"
            if key not in ("warnings", "basis"):  # these are text for people
                assert_holds(now[key], before[key], f"{path}.{key}")
    elif isinstance(before, list):
        for index, pair in enumerate(zip(now, before, strict=True)):
            assert_holds(*pair, f"{path}[{index}]")
    elif isinstance(before, float):
        # Parts are tiny numbers in SI. Anything else may be a zero that carries rounding.
        slack = 0 if "ance" in path or "capacitor" in path else 1e-6
        assert now == pytest.approx(before, rel=1e-5, abs=slack), path
    else:
        assert now == before, path


@pytest.mark.parametrize("line", RELEASED["answers"])
def test_released_commands_keep_their_status_keys_and_numbers(cli, line, monkeypatch):
    monkeypatch.chdir(Path(__file__).parent.parent / "docs" / "examples")
    run, before = cli(f"{line} --json"), RELEASED["answers"][line]
    assert run.status == before["status"]
    assert_holds(run.json, before["json"])
