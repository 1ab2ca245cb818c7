"""Read the generated JavaScript, by translating the little of the language that it uses.

The result is Python's syntax with JavaScript's meaning: `follow` gives it NaN and infinity where
Python would raise an error.
"""

import re

from derivations.proof import source
from derivations.proof.values import Unproved

_TOKEN = re.compile(
    r"""\s+ | //[^\n\r\u2028\u2029]* | /\*.*?\*/
    | ( [A-Za-z_]\w*(?:\.\w+)? | (?!0\d)\d+(?:\.\d+)?(?:e[-+]?\d+)?(?![\w.])
      | "[\w -]*" | [=!]==? | [<>]=? | \*\* | && | \|\| | \+\+ | -- | . )""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_OPENING = 'var gammasym = (function () { "use strict";'
_CLOSING = '; })(); if (typeof module === "object") module.exports = gammasym;'
# Any name but those that JavaScript refuses to declare and Python does not.
_NAME = (
    r"(?!(?:arguments|case|catch|const|debugger|default|delete|do|enum|eval|export|extends|false"
    r"|function|implements|instanceof|interface|let|new|null|package|private|protected|public"
    r"|static|super|switch|this|throw|true|typeof|var|void)$)[A-Za-z]\w*"
)
# From the loosest to the tightest, with Python's spelling of each.
_OPERATORS = (
    {"||": "or"},
    {"&&": "and"},
    {"==": "==", "===": "==", "!=": "!=", "!==": "!="},
    {sign: sign for sign in ("<", "<=", ">", ">=")},
    {"+": "+", "-": "-"},
    {"*": "*", "/": "/"},
)


def read(text: str) -> source.Source:
    try:
        found = source.read(_Reader(text).script(), "javascript")
    except Unproved as error:
        return source.Source("javascript", faults=[str(error)])
    except RecursionError:
        return source.Source("javascript", faults=[source.TOO_LONG])
    found.names.setdefault("Math", "Math")
    return found


def _tokens(text: str) -> list[str]:
    # JavaScript ends a statement at a line break after `return`, so that must not be lost.
    text = re.sub(r"\breturn\b(?! [\w(\[{-])", "return;", text)
    return [token for token in _TOKEN.findall(text) if token]


class _Reader:
    def __init__(self, text: str) -> None:
        self.tokens = _tokens(text)[::-1]
        self.place = "the script"

    def take(self, *wanted: str) -> str:
        """The next token if it is one of those wanted, and otherwise nothing."""
        return str(self.tokens.pop()) if self.tokens and self.tokens[-1] in wanted else ""

    def match(self, pattern: str) -> str:
        token = self.tokens.pop() if self.tokens else "the end"
        if not re.fullmatch(pattern, token):
            raise Unproved(f"{self.place}: `{token}` is not understood where it stands")
        return str(token)

    def expect(self, phrase: str) -> None:
        for word in _tokens(phrase):
            self.match(re.escape(word))

    def names(self, closing: str) -> list[str]:
        found = []
        while not self.take(closing):
            found.append(self.match(_NAME))
            if self.tokens[-1:] != [closing]:
                self.expect(",")
        return found

    def script(self) -> str:
        self.expect(_OPENING)
        lines, functions = [], []
        while self.take("const"):
            lines.append(self.constant([]))
        while self.take("function"):
            self.place = self.match(_NAME)
            functions.append(self.place)
            lines += self.function()
        self.place = "the script"
        self.expect("return {")
        if missing := set(self.names("}")) ^ set(functions):
            raise Unproved(f"{', '.join(sorted(missing))}: it is not both defined and exported")
        self.expect(_CLOSING)
        if self.tokens:
            self.match("")
        return "\n".join(lines)

    def function(self) -> list[str]:
        self.expect("(")
        declared = self.names(")")
        lines = [f"def {self.place}({', '.join(declared)}):"]
        self.expect("{")
        while self.take("const"):
            lines.append(f"    {self.constant(declared)}")
        self.match("return")
        lines.append(f"    return {self.expression()}")
        self.expect("; }")
        if len(set(declared)) < len(declared):
            raise Unproved(f"{self.place}: it declares a name twice")
        return lines

    def constant(self, declared: list[str]) -> str:
        several = self.take("[")
        names = self.names("]") if several else [self.match(_NAME)]
        declared += names
        self.expect("=")
        value = self.expression()
        self.expect(";")
        return f"{', '.join(names)}{',' if several else ''} = {value}"

    def expression(self) -> str:
        test = self.operation(0)
        if not self.take("?"):
            return test
        then = self.expression()
        self.expect(":")
        return f"({then} if {test} else {self.expression()})"

    def operation(self, level: int) -> str:
        if level == len(_OPERATORS):
            return self.factor()
        text = self.operation(level + 1)
        while operator := self.take(*_OPERATORS[level]):
            text = f"({text} {_OPERATORS[level][operator]} {self.operation(level + 1)})"
        return text

    def factor(self) -> str:
        if self.take("-"):
            return f"(-{self.operand()})"  # JavaScript refuses -x ** 2, and so does this
        base = self.operand()
        return f"({base} ** {self.factor()})" if self.take("**") else base

    def operand(self) -> str:
        if self.take("("):
            inner = self.expression()
            self.expect(")")
            return inner
        if self.take("["):
            return f"({self.several(']')})"
        word = self.match(r'[\w.+-]*\w|"[\w -]*"')
        return f"{word}({self.several(')')})" if self.take("(") else word

    def several(self, closing: str) -> str:
        text = self.expression()
        while self.take(","):
            text += f", {self.expression()}"
        self.expect(closing)
        return f"{text},"
