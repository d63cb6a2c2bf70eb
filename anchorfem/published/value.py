"""One printed value beside ours."""

from dataclasses import dataclass
from typing import Any

from anchorfem.model import Case

TOLERANCE = 0.005


@dataclass(frozen=True)
class Value:
    """`printed` keeps its digits. A misprint has a `right` value; one with only a `reason` is not reproduced."""

    name: str
    printed: str
    computed: float
    reason: str = ""
    right: str | None = None

    @property
    def difference(self) -> float:
        return self.computed / float(self.printed.replace(",", "")) - 1

    @property
    def status(self) -> str:
        """Publications round as they go, so a value is met within 0.5 % or one unit in its last digit."""
        digits = (self.right or self.printed).replace(",", "")
        unit = 10.0 ** -len(digits.partition(".")[2])
        if abs(self.computed - float(digits)) <= max(TOLERANCE * abs(float(digits)), unit * (1 + 1e-9)):
            return "misprint" if self.right else "met"
        return "not reproduced" if self.reason and not self.right else "MISSED"


def plain_case(standard: dict[str, Any], anchors: dict[str, Any], strength: float, **tables: Any) -> Case:
    """Anchors under a 1,550 × 400 plate, far from any edge unless the tables say otherwise."""
    footing = {
        "length": 2400,
        "width": 1200,
        "depth": 400,
        "strength": strength,
        "continuous": ["+x", "-x", "+y", "-y"],
    }
    return Case.model_validate(
        {
            "column": {"shape": "box", "depth": 100, "width": 100, "thickness": 6},
            "plate": {"length": 1550, "width": 400, "thickness": 25},
            "anchors": [anchors],
            "check": standard,
            **tables,
            "footing": footing | tables.get("footing", {}),
        }
    )
