"""The largest input that is accepted. docs/limits.md gives them to users."""

ANCHORS = 256
RIBS = 128
POLYGON_POINTS = 256
LOADS = 200_000
CASE_BYTES = 4_000_000
TABLE_BYTES = 50_000_000
MESH_BYTES = 100_000_000
CONTACT_NODES = 9_000
UNKNOWNS = 450_000
