"""A load on the base."""

from collections.abc import Iterable, Mapping
from typing import Annotated, ClassVar, Literal

import numpy as np

from anchorfem.arrays import Floats
from anchorfem.model.base import Model
from anchorfem.model.values import Folded, Number, Text, within

Term = Literal["long", "short"]
COMPONENTS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")
GREATEST_COMPONENT = 1e15

_Component = Annotated[Number, within(-GREATEST_COMPONENT, GREATEST_COMPONENT, "kN or kN·m")]
_CONVENTION = (
    "the sign of N, M and Q is a matter of habit, so give Fx, Fy, Fz (kN) and Mx, My, Mz (kN·m) as the column applies "
    "them to the base: Fz > 0 pulls the plate off (compression is negative), Mx > 0 lifts the +y side, "
    "My > 0 lifts the −x side"
)


class Load(Model):
    """What the column applies to the base, in kN and kN·m, at the column's axis on the plate's underside.

    Fz > 0 pulls the plate off, Mx > 0 lifts the +y side, and My > 0 lifts the −x side.
    """

    _explained: ClassVar[Mapping[str, str]] = dict.fromkeys("nmq", _CONVENTION)

    name: Text = ""
    term: Annotated[Term, Folded] = "long"
    Fx: _Component = 0.0
    Fy: _Component = 0.0
    Fz: _Component = 0.0
    Mx: _Component = 0.0
    My: _Component = 0.0
    Mz: _Component = 0.0


def load_array(loads: Iterable[Load]) -> Floats:
    """The loads as rows of Fx, Fy, Fz, Mx, My, Mz."""
    return np.array([(a.Fx, a.Fy, a.Fz, a.Mx, a.My, a.Mz) for a in loads], dtype=float).reshape(-1, 6)
