"""The `calculator` directive: the form, with its scripts and style on that page only."""

from importlib.resources import files
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import ExtensionMetadata

SOURCES = Path(__file__).resolve().parents[2] / "docs/static/calculator"
# Classic scripts, since modules do not load from file://. Each uses only those before it.
SCRIPTS = (
    "solver.js",
    "show.js",
    "numerals.js",
    "quantities.js",
    "impedance.js",
    "matching.js",
    "advice.js",
    "words.js",
    "plot.js",
    "region-map.js",
    "swr-chart.js",
    "fields.js",
    "address.js",
    "page.js",
)


class Calculator(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        form = SOURCES / "form.html"
        self.env.note_dependency(str(form))
        return [nodes.raw("", form.read_text(encoding="utf-8"), format="html", calculator=True)]


def _leave_out_bare_form(app: Sphinx, config: Config) -> None:
    config.exclude_patterns = [*config.exclude_patterns, "calculator/form.html"]


def _copy_solver(app: Sphinx) -> None:
    if app.builder.format == "html":
        target = Path(app.outdir, "_static", "calculator", "solver.js")
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes((files("gammasym.generated") / "solver.js").read_bytes())


def _add_assets(
    app: Sphinx, page: str, template: str, context: object, doctree: nodes.document | None
) -> None:
    if doctree is not None and any(raw.get("calculator") for raw in doctree.findall(nodes.raw)):
        app.add_css_file("calculator/calculator.css")
        for script in SCRIPTS:
            app.add_js_file(f"calculator/{script}")


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_directive("calculator", Calculator)
    app.connect("config-inited", _leave_out_bare_form)
    app.connect("builder-inited", _copy_solver)
    app.connect("html-page-context", _add_assets)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
