"""A directive that inserts the Markdown returned by a function in `docs/tables`."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from docs.tables import table


class Computed(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        return self.parse_text_to_nodes(table(self.arguments[0]), allow_section_headings=True)


def setup(app: Sphinx) -> None:
    app.add_directive("computed", Computed)
