"""Each command's help."""

import re

from conf.extensions.run import execute
from gammasym.cli import COMMANDS


def command_help() -> str:
    """Each command's options. A group that is the same as an earlier command's is not repeated."""
    sections, first_seen = [], dict[str, str]()
    for name in COMMANDS:
        _usage, summary, *groups = execute(f"gammasym {name} --help").stdout.split("\n\n")
        shown = []
        for group in (re.sub(r"\n  (-h|--json).*", "", each).strip() for each in groups):
            title, owner = group.partition(":")[0], first_seen.setdefault(group, name)
            if "\n" in group:
                shown.append(group if owner == name else f"{title}: as for {owner}")
        options = "\n\n".join(shown)
        sections.append(f"## {name}\n\n{summary}\n\n```text\n{options}\n```")
    return "\n\n".join(sections)
