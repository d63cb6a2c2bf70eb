"""Tables of reactions or loads. A file format is a `Reader`, found through the entry points `anchorfem.tables`."""

from anchorfem.tables.grid import Grid, Reader
from anchorfem.tables.reading import LoadTable, read_loads

__all__ = ["Grid", "LoadTable", "Reader", "read_loads"]
