"""What a file's comments and headings say was measured: a reflection, or a transmission.

A transmission is saved in the same layout as a reflection, so only these words tell them apart.
"""

import re
from collections.abc import Iterable

from gammasym.analyser.points import NAME, refusal
from gammasym.errors import InputError, quoted, warn

# A network parameter with its two ports: S21, ReS11, Z1,1 or St(feed,feed).
PARAMETER = re.compile(
    r"(?<![a-z0-9])(?P<part>re|real|im|imag|db|mag|ang|phase|)(?P<letter>[szy])t?"
    r"(?:_?(?P<to>[1-9]),?(?P<from>[1-9])(?!\d)|\((?P<To>[\w:]+), ?(?P<From>[\w:]+)\))"
)
_LABEL = re.compile(
    r"\b(?:param(?:eter)?s?|meas(?:ure(?:ment)?s?)?(?: type)?|mode|trace ?\d*|data)\"? *[:=,;\t]"
    r"|s11 *->|(?P<headings>^\W*(?:freq|stimulus))"
)
_IN_WORDS = re.compile(r"\W*(?:transmission|insertion loss)\W*")


def ports(parameter: re.Match[str]) -> tuple[str, str]:
    return parameter["to"] or parameter["To"], parameter["from"] or parameter["From"]


def is_transmission(parameter: re.Match[str]) -> bool:
    return len(set(ports(parameter))) == 2


def not_a_reflection(line: int, text: str) -> InputError:
    return refusal(
        line,
        f"{quoted(text.strip())} says that this is a transmission between two ports, which does "
        "not give the antenna's impedance; measure and save the reflection, S11",
    )


def check(notes: Iterable[tuple[int, str]]) -> None:
    """Refuse data that these numbered lines declare a transmission. A mere mention is a doubt."""
    declared, mentioned, has_reflection, lists_reflection = [], [], False, False
    for line, typed in notes:
        text = typed.lower()
        label = _LABEL.search(text)
        value = text[label.end() :] if label else text
        named = list(PARAMETER.finditer(value))
        others = [each[0] for each in named if is_transmission(each)]
        if len(others) < len(named):
            has_reflection = True
            # Headings say S11 whatever was measured, but a list of traces is to be believed.
            lists_reflection |= bool(label and not label["headings"] and not others)
        elif _IN_WORDS.fullmatch(value) or (others and (label or _is_only_names(value))):
            declared.append((line, typed))
        elif any(name.startswith("s") for name in others):
            mentioned.append((line, typed))
    if declared and not lists_reflection:
        raise not_a_reflection(*declared[0])
    if declared or (mentioned and not has_reflection):
        line, typed = (declared or mentioned)[0]
        problem = f"{quoted(typed.strip())} speaks of a transmission between two ports"
        warn(NAME, f"line {line}: {problem}; check that the data are the reflection, S11")


def _is_only_names(text: str) -> bool:
    return not re.search(r"\w", PARAMETER.sub("", text))
