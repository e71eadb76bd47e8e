"""Prints the figures of docs/validation.md. Run: python -m tests.benchmarks.validation"""

import numpy as np

import pvstudio
from tests import outside_data, references
from tests.studies.test_datasheet_fit import fitted_share, matrix_errors_pct
from tests.studies.test_shading_testbed import scores as testbed_scores


def against_ngspice():
    for folder in ("circuits", "papers", "cells", "modules", "mixed", "inverters"):
        worst = dict.fromkeys(("p_mpp_w", "u_oc_v", "i_sc_a", "p_ac_w"), 0.0)
        for name, answers in references.expected(folder).items():
            solution = pvstudio.solve(references.scenario(f"{folder}/{name}"))
            for key in worst:
                if answers.get(key):
                    worst[key] = max(worst[key], abs(getattr(solution, key) / answers[key] - 1))
        errors = " | ".join(f"{100 * error:.4f} %" for error in worst.values())
        print(f"| `{folder}` | {len(references.expected(folder))} | {errors} |")
    misses = []
    for name, answers in references.expected("passages").items():
        result = pvstudio.passage(references.scenario(f"passages/{name}"))
        keys = ("mismatch_loss_pct", "max_mismatch_loss_pct")
        misses.append([abs(getattr(result, key) - answers[key]) for key in keys])
        if "published" in answers:
            print(name, f"{result.max_mismatch_loss_pct:.2f}", answers["published"])
    print("passages, worst miss in points:", np.max(misses, axis=0).round(4))


def against_papers():
    rows = {}
    for name, answers in references.expected("papers").items():
        ours = pvstudio.solve(references.scenario(f"papers/{name}")).p_mpp_w
        case, wiring = name.rsplit("-", 1)
        published = answers["published"]["p_mpp_w"]
        rows.setdefault(case, []).append(f"{wiring} {ours:.1f} / {published:.1f}")
    for case, cells in rows.items():
        print(f"| {case} | {' | '.join(cells)} |")


def worst_instants():
    for rows in (28, 21, 14):
        typical = references.scenario(f"passages/typical-{rows}-in-series")
        for key, values in (("b_s", np.arange(1, 8) / 10), ("speed_m_s", np.arange(5, 26, 2) / 10)):
            worst = max(
                pvstudio.passage(
                    typical.replace(cloud=typical.cloud.replace(**{key: value}))
                ).max_mismatch_loss_pct
                for value in values
            )
            print(f"{rows} in series, maximum over {key}: {worst:.1f} %")


def shading_testbed():
    if outside_data.FOLDER:
        for case, (ours, published) in testbed_scores().items():
            cells = (f"{a:.3f} / {b:g}" for a, b in zip(ours, published, strict=True))
            print(f"| {case.title()} | {' | '.join(cells)} |")


def modules():
    print(f"datasheets that fit: {100 * fitted_share(1000, seed=0):.1f} %")
    if not outside_data.FOLDER:
        print("The errors against measurements need PVSTUDIO_TEST_DATA.")
        return
    errors = matrix_errors_pct()
    for light in sorted({key[1] for key in errors}):
        found = np.array([error for key, error in errors.items() if key[1] == light])
        print(
            f"| {light:.0f} | {len(found)} | {found.mean():+.1f} % | {max(found, key=abs):+.1f} % |"
        )


if __name__ == "__main__":
    against_ngspice()
    against_papers()
    worst_instants()
    shading_testbed()
    modules()
