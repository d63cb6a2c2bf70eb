"""The finite-element model: condensed once, then solved for any number of loads."""

from anchorfem.fem.base import Base, analyse

__all__ = ["Base", "analyse"]
