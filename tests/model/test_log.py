import numpy as np

from pvstudio.model.log import Log


def test_the_outline_keeps_single_spikes_and_breaks_at_a_gap():
    t_s = np.concatenate([np.arange(5_000.0), np.arange(6_000.0, 11_000)])
    light_w_m2 = np.full((len(t_s), 1), 500.0)
    light_w_m2[[1_234, 7_654], 0] = 20, 1_300
    log = Log(["roof"])
    log.append(t_s, light_w_m2)
    drawn_s, drawn_w_m2 = log.outline(0, 11_000, log.overview())
    assert len(drawn_s) < 1_500
    assert (np.nanmin(drawn_w_m2), np.nanmax(drawn_w_m2)) == (20, 1_300)
    (gap,) = np.flatnonzero(np.isnan(drawn_w_m2))
    assert drawn_s[gap - 1] < 5_000 < 6_000 <= drawn_s[gap + 1]
