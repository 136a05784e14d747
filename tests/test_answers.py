"""The answers against published figures and closed forms."""

import json
import math

import pytest
from pytest import approx
from reference import GALLERY, VALVE

import camdraw


def solved(name, **more):
    return camdraw.solve(camdraw.load(GALLERY / f"{name}.toml"), **more)


def test_the_valve_cam():
    answer = solved("valve", at=[60, 0, 360, -300])
    rise, _, fall, _ = answer["segments"]
    assert (rise["max_velocity"], rise["max_acceleration"], rise["max_jerk"]) == approx((0.3927, 6.1685, 96.89), 1e-4)
    assert (fall["max_velocity"], fall["max_acceleration"]) == approx((0.7854, 24.674), 1e-4)
    assert answer["max_pressure_angle"] == approx(61.11, abs=0.005)
    assert answer["min_curvature_radius"] == approx(12.63, abs=0.01)
    assert answer["shocks"] == [{"angle": angle, "infinite": "jerk"} for angle in (0, 120, 150, 210)]
    middle, start, end, again = answer["at"]
    assert middle["contact"] == again["contact"] == approx([-50.34, 7.48], abs=0.01)
    assert middle["acceleration"] == 0
    assert start["acceleration"] == end["acceleration"] == approx(6.1685, 1e-4)
    assert [warning["code"] for warning in answer["warnings"]] == ["pressure-angle"]


@pytest.mark.parametrize(
    ("law", "peaks"),
    [
        ("uniform-velocity", (1, 0, 0)),
        ("parabolic", (2, 4, 0)),
        ("parabolic ratio=3", (2, 8, 0)),
        ("modified-uniform", (4 / 3, 16 / 3, 0)),
        ("shm", (math.pi / 2, math.pi**2 / 2, math.pi**3 / 2)),
        ("cycloidal", (2, math.tau, math.tau**2)),
    ],
)
def test_peak_coefficients(law, peaks):
    answer = camdraw.solve(camdraw.build(base_radius=9, motion=f"rise 1 in 1 rad {law}; dwell; return in 1 rad {law}"))
    assert answer["rate_units"] == "mm/rad"
    for stroke in answer["segments"][::2]:
        assert [stroke[f"max_{rate}"] for rate in ("velocity", "acceleration", "jerk")] == approx(peaks, rel=2e-5)


def test_published_coordinates():
    motion = "rise 80 in 60 cycloidal; dwell 210; return in 60 cycloidal; dwell 30"
    problem = camdraw.build(prime_radius=100, rotation="ccw", follower="roller", roller_radius=8, motion=motion)
    first, second = camdraw.solve(problem, at=[15, 55])["at"]
    assert first["pitch"] + first["contact"] == approx([27.7629, 103.6125, 30.5591, 96.1171], abs=2e-4)
    assert second["contact"] == approx([140.9195, 98.1176], abs=2e-4)


def test_a_flat_face():
    answer = solved("shm-flat")
    assert answer["min_curvature_radius"] == approx(25 + 20 - 10 * 1.5**2)
    assert answer["dimensions"]["face_width"] == approx(2 * 10 * 1.5)
    assert (answer["max_pressure_angle"], answer["pitch_point"]) == (0, None)


def test_a_roller_loses_lift_at_a_corner_and_a_knife_does_not():
    keys = {"base_radius": 40, "motion": "rise 30 in 90 uniform; dwell 60; return in 60 uniform; dwell"}
    roller = camdraw.solve(camdraw.build(follower="roller", roller_diameter=24, **keys))
    assert (roller["undercut"], roller["min_curvature_radius"]) == (True, 0)
    assert roller["lost_lift"] == approx(0.206, abs=0.002)
    knife = camdraw.solve(camdraw.build(**keys))
    assert (knife["undercut"], knife["lost_lift"], knife["min_curvature_radius"]) == (False, 0, 0)


def test_a_tight_hollow_is_no_undercut():
    motion = "rise 30 in 170 shm; return 20 in 150 shm; return 10 in 20 shm; dwell"
    steep = camdraw.solve(camdraw.build(base_radius=60, follower="roller", roller_radius=5, motion=motion))
    assert not steep["undercut"]


def test_harmonic_strokes_that_meet_have_no_shock():
    assert camdraw.solve(camdraw.build(base_radius=40, motion="rise 9 in 180 shm; return in 180 shm"))["shocks"] == []


def test_people_are_told_of_infinities(cli):
    status, table, messages = cli("solve", GALLERY / "uniform-knife.toml", "--at", 0)
    assert status == 0
    assert next(line for line in table.splitlines() if "Peak acceleration" in line).count("∞ at the ends") == 2
    assert "∞, then 0" in table
    assert "velocity jumps at 0°, 60°, 90° and 150°" in messages


def test_json_is_all_that_goes_to_standard_output(cli):
    assert json.loads(cli("solve", VALVE, "--json", "--at", "1/6 turn")[1]) == solved("valve", at=[60])
    assert json.loads(cli("steps", VALVE, "--json")[1]) == camdraw.steps(camdraw.load(VALVE))
