"""The claims that the derivation's pages leave out."""

import re

import sympy

from conf.extensions.derived import proofs
from conf.extensions.run import ROOT


def other_claims() -> str:
    """The claims that no page displays. The statements of the longest are left out."""
    pages = "".join(page.read_text("utf-8") for page in ROOT.glob("docs/*.md"))
    shown = set(re.findall(r"{claim} (\S+)", pages))
    blocks = []
    for name, proof in proofs().items():
        claim = proof.claim
        if name in shown or name.startswith("code-"):
            continue
        fits = all(sympy.count_ops(statement) <= 12 for statement in claim.statements)
        words = f"✓ {claim.says} *({name}, by {proof.tools})*"
        blocks.append(
            f"```{{claim}} {name}\n```" if fits and 0 < len(claim.statements) < 3 else words
        )
    return "\n\n".join(blocks)
