"""The docs' Python blocks and `anchorfem` commands are run, page by page, and their links are followed."""

import importlib.util
import re
import shlex
import shutil
import subprocess
import sys

import pytest
from support import EXAMPLES, ROOT, need, run

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("meshes/*.md")])


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.S)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_examples_run_and_links_lead_somewhere(page, tmp_path):
    for link in re.findall(r"\]\(([^):#]+)[#)]", page.read_text("utf-8")):
        assert (page.parent / link).exists(), link
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith("anchorfem ") and not line.startswith("anchorfem view"):
            done = run(*shlex.split(line, comments=True)[1:], cwd=tmp_path)
            assert done.returncode in (0, 1), (line, done.stderr)
    if code := "\n".join(blocks(page, "python")):
        for host in ("Pynite", "openseespy"):
            need(host not in code or importlib.util.find_spec(host), host)
        (tmp_path / "page.py").write_text(code, encoding="utf-8")
        subprocess.run([sys.executable, "page.py"], cwd=tmp_path, check=True)
