"""Numbers as people type them: decimal commas, thousands marks and fractions."""

import functools
import re
import unicodedata
from fractions import Fraction

from gammasym.errors import InputError, quoted, warn

MAX_TEXT = 100

# Loose on purpose: `read_number` decides what the marks mean, or says why it cannot.
UNSPACED = r"(?:\d[\d.,]*|[.,]\d+)(?:e[+-]?\d+)?"
DECIMAL = rf"(?:\d{{1,3}}(?: \d{{3}})+(?:[.,]\d*)?|{UNSPACED})"
NUMBER = rf"(?:(?:\d+(?: |-| - ))?\d+ ?/ ?\d+|{DECIMAL})"

_LOOKALIKES = {
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("″”“„", '"'),
    **dict.fromkeys("′’‘´`", "'"),
    **dict.fromkeys("⁄∕", "/"),
    **dict.fromkeys("\u03a9\u2126\u03c9", "ohm"),
    **dict.fromkeys("\u00b5\u03bc", "u"),
    **dict.fromkeys("\ufeff\u200b\u200e\u200f", ""),
}


def tidy(text: str, name: str) -> str:
    """The text in lower case, with plain signs and single spaces."""
    if len(text) > MAX_TEXT:
        raise InputError(
            name, f"{quoted(text)} is {len(text)} characters long; the limit is {MAX_TEXT}"
        )
    return " ".join(plain_signs(text).replace("''", '"').lower().split())


def plain_signs(text: str) -> str:
    return text if text.isascii() and "`" not in text else "".join(map(_plain, text))


def last_place(text: str) -> str:
    """One unit in the last place of a typed quantity, with its unit: 0.1 in, for 27.6 in."""
    plain = tidy(text, "number")
    *_, last = re.finditer(NUMBER, plain)
    unit = plain[last.end() :] or ("in" if re.search("['a-z]", plain[: last.start()]) else "")
    if "/" in last[0]:
        return f"1/{last[0].rpartition('/')[2]}{unit}"
    digits, _, exponent = last[0].partition("e")
    decimals = _with_point(digits, "number").partition(".")[2]
    return f"1e{int(exponent or 0) - len(decimals)}{unit}"


@functools.lru_cache(maxsize=1024)
def _plain(character: str) -> str:
    # Not NFKC on the whole text, which would make 81/4 of 8¼, and 102 of 10².
    kind = unicodedata.decomposition(character)
    if kind.startswith("<fraction>"):
        return " " + unicodedata.normalize("NFKC", character).replace("⁄", "/")
    if kind.startswith("<wide>"):
        character = unicodedata.normalize("NFKC", character)
    return _LOOKALIKES.get(character, character)


def read_number(text: str, name: str) -> Fraction:
    """The exact value of tidied text that matches `NUMBER`."""
    if "/" in text:
        return _fraction(text, name)
    digits, _, exponent = text.partition("e")
    if len(exponent.lstrip("+-0")) > 3:
        raise InputError(name, f"{quoted(text)} is out of range; check the exponent")
    if not exponent and is_ambiguous(digits):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise InputError(
            name,
            f"{quoted(text)} is ambiguous: the comma may mark thousands or decimals; "
            f"write {whole} or {decimal}",
        )
    return Fraction(_with_point(digits, name)) * Fraction(10) ** int(exponent or 0)


def rounded(value: float, figures: int) -> float:
    """The float that someone would get by typing the value to so many significant figures."""
    return float(f"{value:.{figures}g}")


def is_ambiguous(digits: str) -> bool:
    """Whether a comma could be either mark, as in 1,830."""
    return bool(re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits))


def _with_point(digits: str, name: str) -> str:
    if re.fullmatch(r"[\d ]*[.,]?\d*", digits):
        return digits.replace(" ", "").replace(",", ".")
    for thousands, decimal in (",.", ".,"):
        if re.fullmatch(rf"[1-9]\d{{0,2}}(?:[{thousands}]\d{{3}})+(?:[{decimal}]\d*)?", digits):
            return digits.replace(thousands, "").replace(decimal, ".")
    raise InputError(name, f"{quoted(digits)} is not a number; use one decimal mark, as in 22.1")


def _fraction(text: str, name: str) -> Fraction:
    *whole, top, bottom = map(int, re.findall(r"\d+", text))
    if bottom == 0:
        raise InputError(name, f"{quoted(text)} divides by zero; write a fraction such as 3/8")
    if top > bottom:
        warn(name, f"{quoted(text)} has a fraction above 1; a mixed number needs a space: 1 1/4")
    return sum(whole) + Fraction(top, bottom)
