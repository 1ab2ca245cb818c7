"""What the columns of an analyser's table hold, from the many ways of heading them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from gammasym.analyser import notes
from gammasym.files import tables
from gammasym.units.quantities import FREQUENCY

# Two columns that together give an impedance, the most direct first.
PAIRS = (
    ("R", "X"),
    ("Rp", "Xp"),
    ("|Z|", "the phase of Z"),
    ("Re(S11)", "Im(S11)"),
    ("|S11|", "the phase of S11"),
    ("S11 in dB", "the phase of S11"),
)
_OF_A_PORT = {role for each in PAIRS for role in each}

_R = r"(?:r|resistance)"
_X = r"(?:j?x|reactance)"
_Z = r"(?:z[sa]?|zin|(?:input)?impedance)"
_S = r"(?:sin|gamma|rho|reflection(?:coefficient)?)"  # S11 has become "sin", like Zin
_RE, _IM = r"(?:re|real)(?:part)?", r"(?:im|imag|imaginary)(?:part)?"
_SIZE = r"(?:abs|(?:lin)?mag|magnitude|mod|modulus)"
_ANGLE = r"(?:c?ang|angle|arg|phase|phi|phaseangle)"
_SERIES = r"(?:series)?{0}(?:s|ser|series|a|in)?"
_PARALLEL = r"parallel{0}|{0}(?:p|par|parallel|\|\|)"
_OHMS = r"(?:in)?(?P<unit>k?)(?:ohms?|o)?"
_TURNS = r"(?:(?:in)?(?:deg|degs|degrees?|grad|rad|radians?))"


def _part(part: str, whole: str) -> str:
    return f"{part}(?:of)?{whole}|{whole}{part}"


def _size(whole: str) -> str:
    return rf"\|{whole}\||{_part(_SIZE, whole)}"


def _phase(whole: str) -> str:
    return f"(?:{_part(f'{_ANGLE}{_TURNS}?', whole)}|{whole}(?={_TURNS})){_TURNS}?"


def _of_z(part: str) -> str:
    """A bare Real or Magnitude may be the reflection's, unless it is in ohms."""
    return f"{_part(part, _Z)}|{part}(?=(?:in)?k?ohm)"


_IN_OHMS = {
    "R": f"{_SERIES.format(_R)}|resistancers?|{_of_z(_RE)}",
    "X": f"{_SERIES.format(_X)}|reactancexs?|{_of_z(_IM)}",
    "Rp": _PARALLEL.format(_R),
    "Xp": _PARALLEL.format(_X),
    "|X|": _size(f"{_X}s?"),
    "|Z|": rf"{_Z}|impedance\|?z\|?|{_size(_Z)}|{_of_z(_SIZE)}",
}
# Each must match a whole heading, so that Rp, R/Z0 or Return Loss never passes for R.
_ROLES = {
    role: re.compile(pattern)
    for role, pattern in {
        "frequency": r"(?:f|fq|freq|frequency|frequenz|stimulus|(?=.?hz))(?:in)?"
        rf"(?P<unit>{'|'.join(FREQUENCY.units)}|)",
        **{role: f"(?:{names}){_OHMS}" for role, names in _IN_OHMS.items()},
        "the phase of Z": f"{_phase(_Z)}|(?:phase)?thetaz?{_TURNS}?|{_Z}theta{_TURNS}?",
        "Re(S11)": _part(_RE, _S),
        "Im(S11)": _part(_IM, _S),
        "|S11|": f"{_size(_S)}|rho",
        "S11 in dB": f"db{_S}(?:db)?|(?:{_S}|{_size(_S)})db|(?:{_part('logmag', _S)})(?:db)?",
        "the phase of S11": _phase(_S),
        "a phase": f"{_ANGLE}{_TURNS}?",
        "return loss": r"(?:rl|returnloss)(?:db)?",
        "transmission loss": r"(?:tl|(?:transmission|insertion)loss)(?:db)?",
    }.items()
}
_LIKE_FREQUENCY = re.compile(r"[\W_]*(?:f(?!\d)|stimulus|.? ?hz)", re.IGNORECASE)
_SPELLED_OUT = {"±": "abs", "+/-": "abs", "//": "||", "°": "deg", "º": "deg", "γ": "gamma"}
_SPELLED_OUT |= {"θ": "theta", "φ": "phase", "ϕ": "phase", "∠": "angle", "ρ": "rho"}
# An analyser's name for its trace, and a field solver's note of the variables that it set.
_ASIDES = re.compile(r"(?:trc|trace|tr|mem) ?\d+|\btrace\b| - \w+=.*")


@dataclass(frozen=True)
class Column:
    role: str
    index: int
    unit: str  # as a key of its quantity's units, or "deg" or "rad"; empty if none is named
    port: str = "1"


def columns(headings: Sequence[str]) -> list[Column]:
    """The known columns of a table against frequency. S21 has the role "transmission"."""
    if not any(map(_LIKE_FREQUENCY.match, headings)):
        return []  # most lines that are tried are not headings, and this is quick to see
    found = [column for pair in enumerate(headings) if (column := _column(*pair))]
    if any(column.port == "1" and column.role in _OF_A_PORT for column in found):
        found = [column for column in found if column.port == "1"]
    return _with_phase_settled(found)


def pair(found: Sequence[Column]) -> tuple[str, str] | None:
    """The roles of the two columns to use, if there are such, and a frequency."""
    roles = {column.role for column in found}
    return next((each for each in PAIRS if {"frequency", *each} <= roles), None)


def _column(index: int, heading: str) -> Column | None:
    text, port = _ASIDES.sub(" ", heading.lower()), "1"
    if parameter := notes.PARAMETER.search(text):
        if notes.is_transmission(parameter):
            return Column("transmission", index, "")
        text, port = notes.PARAMETER.sub(r"\g<part>\g<letter>in", text), notes.ports(parameter)[0]
    for sign, word in _SPELLED_OUT.items():
        text = text.replace(sign, word)
    key = "".join(tables.words(text))
    for role, pattern in _ROLES.items():
        if found := pattern.fullmatch(key):
            unit = angle_unit(key) if "phase" in role else found.groupdict().get("unit", "")
            return Column(role, index, unit, port)
    return None


def angle_unit(text: str) -> str:
    # German degrees are Grad, but ang_rad and arg_rad are radians.
    if re.search("deg|(?<!an)(?<!ar)grad|[°º]", text):
        return "deg"
    return "rad" if "rad" in text else ""


def _with_phase_settled(found: list[Column]) -> list[Column]:
    """A plain "Phase" belongs to the one magnitude beside it. Beside two, it stays unknown."""
    roles = {column.role for column in found}
    has_reflection = bool(roles & {"|S11|", "S11 in dB", "return loss"})
    if "transmission" in roles or ("|Z|" in roles) == has_reflection:
        return found
    role = "the phase of S11" if has_reflection else "the phase of Z"
    if role in roles:
        return found
    return [replace(each, role=role) if each.role == "a phase" else each for each in found]
