"""What the tests share: case files, the command, and outside programs."""

import json
import os
import subprocess
import sys

import pytest

from verification.bases import ROOT, document

EXAMPLES = ROOT / "examples"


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


def run_json(*arguments, **options):
    return json.loads(run(*arguments, "--json", **options).stdout)


def need(found, name):
    """Skip where an outside program is missing, except in CI, where that is a failure."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return found
