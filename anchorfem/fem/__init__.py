"""The finite-element model: condensed once, then solved for any number of loads."""

from anchorfem.fem.base import Base, analyse, base_for, refined

__all__ = ["Base", "analyse", "base_for", "refined"]
