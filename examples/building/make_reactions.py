"""Writes reactions.csv: made-up reactions of 8 × 5 columns under 200 combinations, in the layout of midas."""

from math import cos, radians, sin
from pathlib import Path

COMBINATIONS = [("DL", 1.0, 0.0, 0.0), ("DL+LL", 1.25, 0.0, 0.0)] + [
    (f"{name}+E{step * 360 / 99:03.0f}", gravity, cos(radians(step * 360 / 99)), sin(radians(step * 360 / 99)))
    for name, gravity in (("DL", 1.0), ("DL+LL", 1.25))
    for step in range(99)
]

lines = ["Node,Load,FX(kN),FY(kN),FZ(kN),MX(kN·m),MY(kN·m),MZ(kN·m)"]
for name, gravity, x, y in COMBINATIONS:
    for node in range(40):
        row, column = divmod(node, 8)
        # An outer column carries half a bay, and the overturning. An edge column's weak axis draws little moment.
        end, side = (column == 7) - (column == 0), (row == 4) - (row == 0)
        along_x, along_y = 18 * x * (0.4 if side and not end else 1), 18 * y * (0.4 if end and not side else 1)
        upward = 200 * gravity / (1 + abs(end)) / (1 + abs(side)) + 45 * (end * x + side * y) + node % 7
        values = -along_x, -along_y, upward, 2.2 * along_y, -2.2 * along_x, 0
        lines.append(f"{node + 1},{name}," + ",".join(f"{round(value, 1) + 0:g}" for value in values))
Path(__file__).with_name("reactions.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
