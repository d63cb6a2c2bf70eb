"""How the results change from the normal mesh to the fine one, on every example under its own loads.

python -m verification.convergence
"""

import sys

import numpy as np

from anchorfem.arrays import Floats
from anchorfem.fem import analyse, refined
from anchorfem.model import load_array
from verification.bases import ROOT, example


def _change(normal: Floats | None, fine: Floats | None) -> float:
    """The greatest by which the normal mesh differs, with its sign, as a share of each load's greatest fine value."""
    normal, fine = (np.reshape(np.asarray(values), (len(np.asarray(values)), -1)) for values in (normal, fine))
    greatest = np.abs(fine).max(axis=1, keepdims=True)
    changes = np.nan_to_num((normal - fine) / np.where(greatest > 0, greatest, np.nan)).ravel()
    return float(changes[np.abs(changes).argmax()])


def main() -> int:
    worst = 0.0
    print("| Example | Elements | Tension | Plate stress | Rotational stiffness |\n|---|---|---|---|---|")
    for path in sorted((ROOT / "examples").glob("*.toml")):
        case = example(path.stem)
        bases = analyse(case), refined(case)
        normal, fine = (base.solve_many(load_array(case.loads), plate_stress=True) for base in bases)
        changes = [
            _change(getattr(normal, n), getattr(fine, n)) for n in ("tension", "plate_stress", "rotational_stiffness")
        ]
        worst = max(worst, abs(changes[0]))
        sizes = " → ".join(f"{base.mesh.elements:,}" for base in bases)
        print(
            f"| {path.stem} | {sizes} | " + " | ".join(f"{100 * change:+.1f} %" for change in changes) + " |",
            flush=True,
        )
    return int(worst >= 0.02)


if __name__ == "__main__":
    sys.exit(main())
