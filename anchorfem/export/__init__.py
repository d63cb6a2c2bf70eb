"""The model in other programs' formats."""

from anchorfem.export.meshes import write_mesh

__all__ = ["write_mesh"]
