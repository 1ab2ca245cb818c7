"""The one way that commands print: text for people, or one strict JSON object."""

import codecs
import dataclasses
import io
import json
import math
import sys
import unicodedata
from collections.abc import Mapping, Sequence

from gammasym.units.layout import paragraph

_IN_ASCII = {
    **{"Ω": "ohm", "°": " deg", "µ": "u", "μ": "u", "…": "...", "±": "+/-", "×": "x", "·": "*"},
    **{"≥": ">=", "≤": "<=", "≈": "~", "≠": "!=", "√": "sqrt", "∞": "inf", "∥": "||", "→": "->"},
    **{"½": "1/2", "¼": "1/4", "¾": "3/4", "²": "^2", "³": "^3", "⁶": "^6", "⁴": "4"},
    **dict.fromkeys("−–—", "-"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”″", '"'),
}


@dataclasses.dataclass(frozen=True)
class Answer:
    lines: Sequence[str]
    data: Mapping[str, object]
    warnings: Sequence[str] = ()
    status: int = 0

    def adding(self, **data: object) -> "Answer":
        return dataclasses.replace(self, data={**self.data, **data})

    def saying(self, *lines: str) -> "Answer":
        """With one more paragraph."""
        return dataclasses.replace(self, lines=[*self.lines, "", *lines])


def emit(answer: Answer, slips: Sequence[str], *, as_json: bool) -> None:
    warnings = list(dict.fromkeys([*slips, *answer.warnings]))
    if as_json:
        print(json.dumps(_plain({**answer.data, "warnings": warnings}), allow_nan=False, indent=2))
    else:
        print("\n".join(answer.lines))
    sys.stdout.flush()
    if not as_json:
        warn(warnings)


def warn(warnings: Sequence[str]) -> None:
    for warning in warnings:
        print("", *paragraph(f"Warning: {warning}"), sep="\n", file=sys.stderr)


def _plain(value: object) -> object:
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, complex):
        return _plain({"r": value.real, "x": value.imag})
    if dataclasses.is_dataclass(value):
        return _plain(vars(value))
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value


def _in_ascii(character: str) -> str:
    name = unicodedata.name(character, "")
    if character not in _IN_ASCII and name.startswith("GREEK"):
        letter = name.split()[-1].replace("LAMDA", "LAMBDA")
        return letter.lower() if character.islower() else letter.title()
    return _IN_ASCII.get(character) or ascii(character)[1:-1]


def tolerate_any_encoding() -> None:
    """Where the console cannot show Ω, write ohm; and likewise for other signs."""

    def spell_out(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        missing = error.object[error.start : error.end]
        return "".join(map(_in_ascii, missing)), error.end

    codecs.register_error("gammasym", spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="gammasym")
