"""The reference cases, and how close an answer must be to them."""

import json
from pathlib import Path

import pytest

import pvstudio
from pvstudio.studies.instant import Instant

FOLDER = Path(__file__).parent / "reference"

# The README's claims, and for the rest those of docs/validation.md. None may be loosened.
AGAINST_NGSPICE = {
    **{key: {"rel": 1e-4} for key in ("p_mpp_w", "p_modules_w", "u_oc_v", "i_sc_a")},
    **{key: {"rel": 1e-4} for key in ("p_dc_w", "p_ac_w")},
    "duration_s": {"abs": 1e-4},
    "mismatch_loss_pct": {"abs": 0.02},
    "max_mismatch_loss_pct": {"abs": 0.02},
}
AGAINST_PAPERS = {"p_mpp_w": {"rel": 5e-3}, "max_mismatch_loss_pct": {"abs": 0.1}}


def expected(folder):
    return json.loads((FOLDER / f"{folder}.expected.json").read_text())


def cases(*folders):
    return [
        pytest.param(FOLDER / folder / f"{name}.json", answers, id=name)
        for folder in folders
        for name, answers in expected(folder).items()
    ]


def scenario(name):
    return pvstudio.load(FOLDER / f"{name}.json")


def assert_agrees(result, answers):
    figures = {k: v for k, v in answers.items() if k not in ("published", "peaks", "most_peaks")}
    assert figures
    for values, tolerances in (
        (figures, AGAINST_NGSPICE),
        (answers.get("published", {}), AGAINST_PAPERS),
    ):
        for key, value in values.items():
            assert getattr(result, key) == pytest.approx(value, **tolerances[key]), key
    for peak in answers.get("peaks", ()):
        assert any(
            found.p_w == pytest.approx(peak["p_w"], rel=5e-4)
            and found.u_v == pytest.approx(peak["u_v"], rel=0.01)
            for found in result.peaks
        ), peak
    if "most_peaks" in answers:
        assert len(result.peaks) <= answers["most_peaks"]


def circuit_of(scenario):
    return Instant(scenario).circuit
