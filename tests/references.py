"""The reference cases, and how close an answer must be to them."""

import json
from pathlib import Path

import pytest

import pvstudio

FOLDER = Path(__file__).parent / "reference"

# Relative and absolute tolerances.
AGAINST_NGSPICE = {
    "p_mpp_w": (1e-3, 0.01),
    "p_modules_w": (1e-3, 0.01),
    "u_oc_v": (1e-3, 0),
    "i_sc_a": (1e-3, 1e-3),
    "duration_s": (0, 0.01),
    "mismatch_loss_pct": (0, 0.05),
    "max_mismatch_loss_pct": (0, 0.1),
}
AGAINST_PAPERS = {"p_mpp_w": (6e-3, 0), "max_mismatch_loss_pct": (0, 0.2)}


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
    for values, tolerances in (
        (answers, AGAINST_NGSPICE),
        (answers.get("published", {}), AGAINST_PAPERS),
    ):
        for key in values.keys() & tolerances.keys():
            relative, absolute = tolerances[key]
            assert getattr(result, key) == pytest.approx(values[key], rel=relative, abs=absolute), (
                key
            )
    for peak in answers.get("peaks", ()):
        assert any(
            found.p_w == pytest.approx(peak["p_w"], rel=2e-3, abs=0.01)
            and found.u_v == pytest.approx(peak["u_v"], rel=0.02)
            for found in result.peaks
        ), peak
    if "most_peaks" in answers:
        assert len(result.peaks) <= answers["most_peaks"]
