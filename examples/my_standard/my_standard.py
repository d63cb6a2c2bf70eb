"""A made-up office rule and a made-up table format, to show how a package extends anchorfem."""

import json
from math import sqrt

from anchorfem import InputError
from anchorfem.model import Anchor
from anchorfem.standards import Conditions, Factors, Standard, Strength
from anchorfem.tables import Grid, Reader


class OfficeFactors(Factors):
    safety: float = 2.0


class Office(Standard):
    source = "Office rule 1"
    anchor_types = ("headed",)
    factor_model = OfficeFactors

    def strengths(self, anchor: Anchor, at: Conditions) -> list[Strength]:
        safety = self.factors.safety
        steel = {"σy": anchor.yield_strength, "a": anchor.area, "F": safety}
        cone = {"σB": self.concrete, "Ac": at.cone_area, "F": safety}
        squash = anchor.yield_strength * anchor.area / safety
        return [
            Strength("tension.steel", squash, "σy·a/F", steel, self.source),
            Strength(
                "tension.cone", 0.3 * sqrt(self.concrete) * at.cone_area / safety, "0.3·√(σB)·Ac/F", cone, self.source
            ),
            Strength("shear.steel", 0.6 * squash, "0.6·σy·a/F", steel, self.source),
        ]


def _read_rows(data: bytes) -> list[Grid]:
    """A JSON list of rows, the first of them the headings."""
    try:
        return [Grid(list(enumerate(json.loads(data), 1)), "JSON rows")]
    except ValueError as error:
        raise InputError(f"is not valid JSON: {error}") from None


JSON_ROWS = Reader(accepts=lambda name, data: name.endswith(".rows.json"), read=_read_rows)
