"""Directives that display the derivation's own SymPy objects."""

import importlib
import re
from collections.abc import Sequence
from functools import cache
from typing import Any, ClassVar

import sympy as sp
from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from derivations import emit, prove
from derivations.emit.latex import latex

# A statement may break between two sides whose LaTeX is longer than this.
LONG_SIDE = 36


@cache
def proofs() -> dict[str, prove.Proof]:
    """Every claim, proved again for this build."""
    return {proof.claim.name: proof for proof in prove.everything(emit.files())}


class Formula(SphinxDirective):
    """Premises or definitions, each named as MODULE.FUNCTION. The body says which they are."""

    required_arguments = 1
    optional_arguments = 4
    has_content = True

    def run(self) -> list[nodes.Node]:
        equations: list[sp.Basic] = []
        for path in self.arguments:
            module, _, name = path.rpartition(".")
            found = getattr(importlib.import_module(f"derivations.{module}"), name)()
            equations += found if isinstance(found, tuple | list) else [found]
        note = nodes.paragraph("", "", *_subscripted(" ".join(self.content)), classes=["warrant"])
        return [_step(self, [latex(each) for each in equations], note)]


class ProvedClaim(SphinxDirective):
    """A claim's statements, or only its `:first:`, or what it proves `:defining:` some symbols."""

    required_arguments = 1
    option_spec: ClassVar[dict[str, Any]] = {
        "defining": directives.unchanged_required,
        "first": directives.flag,
    }

    def run(self) -> list[nodes.Node]:
        proof = proofs()[self.arguments[0]]
        claim, steps = proof.claim, proof.routine.equations() if proof.routine else []
        if "defining" in self.options:
            definitions = {str(each.lhs): each for each in (*claim.where, *steps)}
            lines = [latex(definitions[name]) for name in self.options["defining"].split()]
        else:
            statements = claim.statements[: 1 if "first" in self.options else None]
            lines = [line for statement in statements for line in _lines(statement)]
            if claim.given:
                premises = r"\ \text{ and }\ ".join(map(latex, claim.given))
                lines[:1] = _Continued(premises), rf"\quad\Longrightarrow\quad {lines[0]}"
        note = nodes.paragraph(
            "", "", *_subscripted(f"{claim.says} "), classes=["warrant", "proved"]
        )
        note += nodes.inline("", f"({claim.name}, by {proof.tools})", classes=["method"])
        return [_step(self, lines, note)]


class _Continued(str):
    """A line that the next one completes."""


def _lines(statement: sp.Basic) -> list[str]:
    """A statement with two long sides may break between them, to stay legible on a phone."""
    if isinstance(statement, sp.Eq | sp.Equivalent):
        left, right = map(latex, statement.args)
        if min(len(left), len(right)) > LONG_SIDE:
            sign = "=" if isinstance(statement, sp.Eq) else r"\quad\Longleftrightarrow\quad"
            return [_Continued(left), f"{sign} {right}"]
    return [latex(statement)]


def _subscripted(text: str) -> list[nodes.Node]:
    """Claims are worded for a terminal, where R0 and Xout have no subscripts."""
    parts = re.split(r"(?:(?<=\b[RXZ])|(?<=\bSU))(out|a1|[012atf])\b", text)
    return [nodes.subscript("", p) if i % 2 else nodes.Text(p) for i, p in enumerate(parts)]


def _step(directive: SphinxDirective, lines: Sequence[str], note: nodes.Node) -> nodes.Node:
    joints = [r" \allowbreak " if isinstance(line, _Continued) else r", \qquad " for line in lines]
    source = "".join(line + joint for line, joint in zip(lines, [*joints[:-1], ""], strict=True))
    options = {"no-wrap": True, "nowrap": True, "number": None, "label": None}
    maths = nodes.math_block("", rf"\[{source}\]", docname=directive.env.docname, **options)
    directive.set_source_info(maths)
    return nodes.container("", maths, note, classes=["step"])


def setup(app: Sphinx) -> None:
    app.add_directive("formula", Formula)
    app.add_directive("claim", ProvedClaim)
