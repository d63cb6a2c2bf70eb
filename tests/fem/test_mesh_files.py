import gmsh
import meshio
import pytest
from support import run, write_case

import anchorfem
from anchorfem import InputError, Load
from verification.bases import example

RIBS = [{"from": [125, 0], "to": [250, 0], "thickness": 12, "height": 100}]
TABLES = {"ribs": RIBS, "support": {"grout": 30}}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("meshes")
    assert run("mesh", write_case(folder, analysis={"mesh": "coarse"}, **TABLES), cwd=folder).returncode == 0
    return folder


def tension(case):
    return anchorfem.analyse(case).solve(Load(Fz=-50, Mx=20, My=-50)).tension


def test_a_written_mesh_reads_back_also_after_gmsh_has_saved_it(folder):
    expected = tension(example(analysis={"mesh": "coarse"}, **TABLES))
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        gmsh.open(str(folder / "case.msh"))
        assert gmsh.model.mesh.getElementQualities(gmsh.model.mesh.getElementsByType(11)[0], "minDetJac").min() > 0
        gmsh.write(str(folder / "resaved.msh"))
    finally:
        gmsh.finalize()
    for name in ("case.msh", "resaved.msh"):
        case = anchorfem.load_case(write_case(folder, analysis={"mesh": name}, **TABLES))
        assert tension(case) == pytest.approx(expected, abs=1e-5)
    assert set(meshio.read(folder / "case.vtu").cell_data["group"][0]) == {1, 2, 3, 4, 5}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"plate": {"thickness": 30}}, "the plate runs from z = 0 to 25"),
        ({"plate": {"length": 560}}, "the plate in the mesh is not the shape"),
        ({"column": {"thickness": 16}}, "the column in the mesh is not the shape"),
        ({"footing": {"width": 900}}, "the footing in the mesh is not the shape"),
        ({"ribs": []}, "needs the volume groups"),
    ],
)
def test_the_mesh_of_another_base_is_refused(folder, changes, words):
    with pytest.raises(InputError, match=f"case.msh: .*{words}"):
        tension(example(analysis={"mesh": str(folder / "case.msh")}, **TABLES | changes))


@pytest.mark.parametrize("length", [0, 30, 5000, 150_000])
def test_a_damaged_mesh_is_refused(folder, tmp_path, length):
    (tmp_path / "cut.msh").write_bytes((folder / "case.msh").read_bytes()[:length])
    with pytest.raises(InputError, match=r"cut\.msh"):
        tension(example(analysis={"mesh": str(tmp_path / "cut.msh")}, **TABLES))
