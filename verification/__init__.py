"""Checks of anchorfem against CalculiX, finer meshes and random input, and its benchmark. See docs/verification.md."""
