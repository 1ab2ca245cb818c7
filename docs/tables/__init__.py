"""The site's tables. `{computed} some-name` shows the Markdown that `some_name()` returns.

The function may stand in any module of this folder.
"""

import importlib
import re
from pathlib import Path

FOLDER = Path(__file__).parent


def table(name: str) -> str:
    """Only the module that defines it is imported, so that one page can be built quickly."""
    function = name.replace("-", "_")
    defines = re.compile(rf"^def {re.escape(function)}\(\)", re.MULTILINE)
    found = [path for path in FOLDER.glob("*.py") if defines.search(path.read_text("utf-8"))]
    if len(found) != 1:
        raise LookupError(f"{len(found)} modules in docs/tables define {function}(); one must")
    return str(getattr(importlib.import_module(f"{__name__}.{found[0].stem}"), function)())
