from itertools import product
from math import pi, sqrt

import numpy as np
import pytest
import shapely

import anchorfem
from anchorfem.published.value import plain_case
from anchorfem.standards.pier_ultimate import full_plasticity, staged_failure

KGF = 0.0980665
BAR = {"type": "bonded", "diameter": 30, "area": 700, "yield_strength": 345, "embedment": 360, "unbonded": 30}


def bars(positions, **changes):
    return plain_case({"standard": "pier"}, BAR | {"positions": positions} | changes, 24).all_anchors


def test_one_bar_meets_the_closed_form_at_every_stage():
    stages, top = staged_failure(bars([[0, 0]]), [1], cone=1.5, bond=1e4), 30
    for stage in stages:
        depth = min(top + sqrt(top**2 + top * 30), 360)
        assert stage.load == pytest.approx(1.5 * pi * depth * (depth + 30) * (360 - top) / (depth - top), rel=1e-5)
        assert stage.depths == pytest.approx([depth], rel=1e-3)
        top = stage.depths[0]
    assert (len(stages), top) == (4, 360)


def test_the_most_loaded_bar_slips_first():
    (stage,) = staged_failure(bars([[100, 0], [700, 0]]), [3, 1], cone=100, bond=2)
    assert (stage.mode, stage.load) == ("bond", pytest.approx(2 * pi * 30 * 330 / 0.75))


@pytest.mark.parametrize(
    ("positions", "tensions"),
    [([[100, 0], [190, 0]], [1, 1]), ([[100, 0], [170, 0]], [3, 1]), ([[100, 0], [180, 0], [140, 70]], [5, 3, 2])],
)
def test_a_group_meets_a_brute_force_search(positions, tensions):
    shares = np.array(tensions) / sum(tensions)

    def load(depths):
        area = shapely.union_all(shapely.buffer(shapely.points(positions), np.add(depths, 15), quad_segs=24)).area
        return 1.5 * (area - len(depths) * pi * 15**2) / max(shares @ np.subtract(depths, 30) / 330, 1e-9)

    least = min(map(load, product(np.geomspace(30, 360, 60 if len(shares) == 2 else 20), repeat=len(shares))))
    first = staged_failure(bars(positions), tensions, cone=1.5, bond=100)[0]
    assert first.load == pytest.approx(load(first.depths), rel=2e-3)
    assert 0.98 * least <= first.load <= 1.002 * least


def test_full_plasticity_of_four_bolts():
    bolts = bars([[150, 100], [150, -100], [-150, 100], [-150, -100]])
    assert full_plasticity(bolts, np.array([0, 0, 0, 0, 1, 0])) == pytest.approx(4 * 700 * 345 * 150 / 1e6)
    assert full_plasticity(bolts, np.array([1, 0, 1, 0, 0, 0])) == pytest.approx(4 * 700 * 345 / 2 / 1e3)


def test_allowable_forces_of_a_bar_and_of_a_frame():
    settings = {"standard": "pier", "allowable": {"bolt_short": 300}}
    long, short = anchorfem.capacity(plain_case(settings, BAR | {"positions": [[0, 0]]}, 24)).capacities
    expected = {"steel": 1400 * 700, "cone": 4.8 * pi * 360 * 390, "bond": 26 * pi * 30 * 330}
    assert long.tension == pytest.approx({mode: value * KGF / 1e3 for mode, value in expected.items()})
    assert (short.tension["steel"], short.tension["bond"]) == pytest.approx((210, 1.5 * long.tension["bond"]))
    frame = BAR | {"type": "framed", "head_diameter": 100, "positions": [[200, 0], [-200, 0]]}
    found = anchorfem.capacity(plain_case(settings, frame, 24)).capacities[0].tension
    assert found["cone"] == pytest.approx(8.5 * KGF * (800 + 100 * pi) / 2 * 360 / 1e3, rel=1e-3)
    assert found["head"] == pytest.approx(12 * ((40_000 + 2500 * pi) / 2 - 225 * pi) / 1e3, rel=1e-3)
