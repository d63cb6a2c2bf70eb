from concurrent.futures import ThreadPoolExecutor

import pytest
from support import run, write_case

from anchorfem import Load, analyse
from anchorfem.fem import cache
from verification.bases import example

COARSE = {"mesh": "coarse"}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("ANCHORFEM_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def solved(case):
    steps = []
    return analyse(case, progress=steps.append).solve(Load(My=50)).tension.tolist(), "Meshing" in steps


def test_an_entry_is_reused_and_a_damaged_one_rebuilt(folder):
    case = example(analysis=COARSE)
    tension, _ = solved(case)
    assert solved(example(analysis=COARSE, title="other", loads=[])) == (tension, False)
    (entry,) = folder.iterdir()
    data = entry.read_bytes()
    for damaged in (data[:1000], data[:400_000] + bytes(8) + data[400_008:], b""):
        entry.write_bytes(damaged)
        assert solved(case) == (tension, True)


def test_all_that_affects_a_base_is_in_its_key():
    changes = [
        {},
        {"plate": {"thickness": 26}},
        {"anchors": {"washer": 50}},
        {"footing": {"modulus": None}},
        {"footing": {"modulus": None}, "check": {"standard": "jsce"}},
        {"support": {"grout": 30}},
        {"analysis": {"rigid_plate": True}},
    ]
    assert len({cache.key_of(example(**change)) for change in changes}) == len(changes)


def test_the_oldest_entries_go_when_the_cache_is_full(folder, monkeypatch):
    solved(example(analysis=COARSE))
    (first,) = folder.iterdir()
    monkeypatch.setattr(cache, "MOST_BYTES", 2.5 * first.stat().st_size)
    for washer in (54, 56):
        solved(example(analysis=COARSE, anchors={"washer": washer}))
    assert len(list(folder.iterdir())) == 2
    assert not first.exists()


def test_a_cache_that_cannot_be_written_is_done_without(folder):
    folder.write_text("a file in the folder's place")
    assert solved(example(analysis=COARSE))[1]


def test_processes_share_one_cache_and_no_cache_leaves_it_alone(folder, tmp_path):
    path = write_case(tmp_path, analysis=COARSE)
    expected = run("check", path, "--no-cache").stdout
    assert not folder.exists()
    with ThreadPoolExecutor(3) as pool:
        assert set(pool.map(lambda _: run("check", path).stdout, range(3))) == {expected}
    assert len(list(folder.iterdir())) == 1
