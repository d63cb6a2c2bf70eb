"""What the tests share: example cases with changes, the command, and outside programs."""

import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from anchorfem import Case

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"


def document(example="column_base", **changes):
    """An example's tables. A dict updates a table (or the first of a list), where None removes a key."""
    tables = tomllib.loads((EXAMPLES / f"{example}.toml").read_text(encoding="utf-8"))
    for name, change in changes.items():
        if not isinstance(change, dict):
            tables[name] = change
            continue
        table = tables.setdefault(name, {})
        table = table[0] if isinstance(table, list) else table
        table.update(change)
        for key in [key for key, value in change.items() if value is None]:
            del table[key]
    return tables


def make_case(example="column_base", **changes):
    return Case.model_validate(document(example, **changes))


def write_case(folder, example="column_base", **changes):
    path = folder / "case.json"
    path.write_text(json.dumps(document(example, **changes)), encoding="utf-8")
    return path


def run(*arguments, cwd=None, env=None):
    """Run the command in a new process. It must never end in a traceback."""
    done = subprocess.run(
        [sys.executable, "-m", "anchorfem", *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        env=os.environ | {"PYTHONUTF8": "1"} | (env or {}),
        timeout=300,
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


def need(found, name):
    """Skip where an outside program is missing, except in CI, where that is a failure."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return found
