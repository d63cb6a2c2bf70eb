"""The tet10 mesh of a base: made with gmsh, or read from a .msh file."""

from anchorfem.mesh.record import CONCRETE, STEEL, Mesh
from anchorfem.model import Case
from anchorfem.model.case import MESH_LEVELS

__all__ = ["CONCRETE", "STEEL", "Mesh", "mesh_of"]


def mesh_of(case: Case) -> Mesh:
    if case.analysis.mesh in MESH_LEVELS:
        from anchorfem.mesh.generate import generate
        from anchorfem.mesh.sizes import SCALES

        return generate(case, case.analysis.mesh, SCALES[case.analysis.mesh])
    from anchorfem.mesh.reading import read_mesh

    return read_mesh(case.analysis.mesh, case)
