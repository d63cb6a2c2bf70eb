"""Files of format 1, as release 0.1.0 wrote them. They must open whole in every later release: never rewrite them."""

import json
from pathlib import Path

import pytest

import anchorfem
from anchorfem.project import ProjectResult

FOLDER = Path(__file__).parent / "format_1"


def is_part_of(old, new):
    if isinstance(old, dict):
        return all(key in new and is_part_of(value, new[key]) for key, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(is_part_of, old, new))
    return old == new


@pytest.mark.parametrize(("name", "kind"), [("result", anchorfem.Result), ("project_result", ProjectResult)])
def test_a_stored_result_opens_whole(name, kind):
    text = (FOLDER / f"{name}.json").read_text("utf-8")
    assert is_part_of(json.loads(text), kind.model_validate_json(text).model_dump(mode="json"))


def test_a_stored_project_and_its_case_still_run():
    result = anchorfem.check_project(anchorfem.load_project(FOLDER / "project.toml"), methods="rc")
    assert result.verdict == "OK"
    assert result.bases[0].result.loads[0].methods["rc"].tension == pytest.approx([2] * 4)
