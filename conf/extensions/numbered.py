"""Equation numbers that agree with the article's, and links from every "Eq 6" to that equation.

A page numbers its steps from the first one that is given a `:number:`, and counts on from there.
Only the derivation does so, which gives each number one meaning on the whole site. Refer to a
counted step by its label, as {eq}`roots`, and to one of the article's in plain words.
"""

import re

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util.nodes import make_refnode

MENTION = re.compile(r"\bEq[ \n](\d+[a-z]?)\b")
UNLINKED = nodes.title, nodes.reference, nodes.literal, nodes.FixedTextElement, nodes.math


def number(env: BuildEnvironment, maths: nodes.math_block, label: str, given: str | None) -> None:
    """Give a displayed formula its number, if it stands where the page numbers them."""
    domain = env.domains.math_domain
    so_far = [str(n) for page, n in domain.equations.values() if page == env.docname]
    if given is None and not so_far:
        return
    shown = given or str(max(int(n) for n in so_far if n.isdigit()) + 1)
    domain.note_equation(env.docname, label, location=maths)
    domain.equations[label] = env.docname, shown  # type: ignore[assignment]
    maths["number"], maths["label"] = shown, label
    maths["ids"].append(nodes.make_id(f"equation-{label}"))


def _link_mentions(app: Sphinx, doctree: nodes.document, here: str) -> None:
    equations = app.env.domains.math_domain.equations
    places = {str(n): (page, label) for label, (page, n) in equations.items()}

    def link(shown: str) -> nodes.Node:
        words = nodes.Text(f"Eq\u00a0{shown}")
        if shown not in places:
            return words
        page, label = places[shown]
        found = make_refnode(app.builder, here, page, nodes.make_id(f"equation-{label}"), words)
        found["classes"].append("equation")
        return found

    for text in list(doctree.findall(nodes.Text)):
        parts = MENTION.split(text.astext())
        if len(parts) > 1 and _may_link(text):
            linked = [link(part) if i % 2 else nodes.Text(part) for i, part in enumerate(parts)]
            text.parent.replace(text, linked)


def _may_link(text: nodes.Text) -> bool:
    """Not in a heading, a link, code, or the line that is clicked to open a proof."""
    node: nodes.Element | None = text.parent
    while node is not None:
        if isinstance(node, UNLINKED) or node.get("tag") == "summary":
            return False
        node = node.parent
    return True


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", _link_mentions)
