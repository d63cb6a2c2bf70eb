import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

from anchorfem import hand
from anchorfem.model import load_array
from verification.bases import example
from verification.random_bases import random_base, random_loads

CASE = example()


def solve(method, case=CASE):
    return hand.solve(method, case, load_array(case.loads))


# From an independent brute-force solver.
@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("pile", [[53.95, 53.95, -103.95, -103.95], [50] * 4, [73.68, -5.26, -44.74, -123.68]]),
        ("rc", [[51.66, 51.66, 0, 0], [50] * 4, [53.38, 22.54, 4.31, 0]]),
        ("formula", [[49.81, 49.81, 0, 0], [50] * 4, [np.nan] * 4]),
    ],
)
def test_column_base(method, expected):
    assert solve(method).tension == pytest.approx(np.array(expected), rel=1e-3, nan_ok=True)


def test_tunnel_sign_and_pier():
    sign, pier = example("tunnel_sign"), example("pier")
    assert solve("pile", sign).tension[0, ::2] == pytest.approx([1.882, 1.488, 0.228, -0.166], abs=6e-4)
    assert solve("rc", sign).tension[0, ::2] == pytest.approx([1.823, 1.486, 0.405, 0.067], abs=6e-4)
    assert 1600 * solve("formula", sign).tension[0, 0] == pytest.approx(3517, rel=1e-3)
    assert solve("formula", sign).neutral_axis_depth[0] == pytest.approx(166.58, abs=0.01)
    for method, expected in (("pile", [499.2, -499.2]), ("rc", [446.5, -294.9])):
        assert solve(method, pier).tension[0, [0, 11]] == pytest.approx(expected, rel=1e-3)


@given(st.floats(10, 500), st.floats(300, 3000))
def test_rc_meets_the_column_base_cubic(compression, eccentricity):
    factor = 6 * 15 * 706 / 500 * (eccentricity + 250 - 60)
    x = max(
        np.roots([1, 3 * (eccentricity - 250), factor, -factor * 440]), key=lambda root: (root.imag == 0, root.real)
    ).real
    forces = hand.solve("rc", CASE, [[0, 0, -compression, 0, -compression * eccentricity / 1e3, 0]])[0]
    assert forces.neutral_axis_depth == pytest.approx(x, rel=1e-8)
    assert forces.tension.sum() == pytest.approx(compression * (eccentricity - 250 + x / 3) / (440 - x / 3), rel=1e-8)


@pytest.mark.parametrize("seed", [1, 2, 3, 5])
def test_rc_meets_a_fibre_section_under_biaxial_load(seed):
    case = random_base(seed)
    load = random_loads(case, 1, seed)[0] * [1, 1, 0.3, 1, 1, 1]
    x0, y0, x1, y1 = case.plan.plate.bounds
    x, y = (each.ravel() for each in np.meshgrid(np.linspace(x0, x1, 1001)[1::2], np.linspace(y0, y1, 1001)[1::2]))
    fibres = np.column_stack([np.ones_like(x), y / 1e3, -x / 1e3])[shapely.contains_xy(case.plan.plate, x, y)]
    bars = np.array([(1, a.y / 1e3, -a.x / 1e3) for a in case.all_anchors])
    cell, bar = (x1 - x0) * (y1 - y0) / 500**2 / 1e3, 15 * case.all_anchors[0].area / 1e3
    least = -np.inf if case.all_anchors[0].pushes else 0

    def energy(plane):
        pressed, pulled = np.minimum(fibres @ plane, 0), np.maximum(bars @ plane, least)
        gradient = cell * pressed @ fibres + bar * pulled @ bars - load[2:5]
        return (cell * pressed @ pressed + bar * pulled @ pulled) / 2 - load[2:5] @ plane, gradient

    expected = bar * np.maximum(bars @ minimize(energy, np.zeros(3), jac=True).x, least)
    assert hand.solve("rc", case, [load]).tension[0] == pytest.approx(expected, abs=1e-3 * np.abs(expected).max())


def test_torsion_is_shared_about_the_anchors_own_centroid():
    case = example(anchors={"positions": [[190, 200], [190, 0]]})
    shear = hand.solve("rc", case, [[10, 0, 0, 0, 0, 0]]).shear_xy[0]
    assert shear == pytest.approx(np.array([[0, 0], [10, 0]]))


def test_hand_stiffness_is_the_japanese_formula():
    expected = 205_000 * 2 * np.pi * 12**2 * (190 + 125) ** 2 / (2 * 505) / 1e6
    assert hand.rotational_stiffness(CASE, load_array(CASE.loads))[:2] == pytest.approx([expected, np.nan], nan_ok=True)
