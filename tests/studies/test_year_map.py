import numpy as np
import pytest

from pvstudio.studies.year_map import year_map


def times_from(start, days, minutes=60):
    first = np.datetime64(start, "s") + np.timedelta64(30 * minutes, "s")
    return first + np.arange(days * 1440 // minutes) * np.timedelta64(minutes, "m")


def by_day(times):
    """1000 W from 06:00 to 18:00."""
    hour = (times - times.astype("datetime64[D]")) / np.timedelta64(1, "h")
    return 1000.0 * ((hour >= 6) & (hour < 18))


def mapped(times, minutes=60, lost_w=()):
    offered_w = by_day(times)
    for time, each_w in dict(lost_w).items():
        offered_w[times == np.datetime64(time)] -= each_w
    return year_map(times, minutes / 60, by_day(times), offered_w)


def dates_of(binned):
    return list(zip(binned.months.tolist(), binned.days.tolist(), strict=True))


@pytest.mark.parametrize(("year", "days", "first_of_march"), [(2023, 365, 59), (2024, 366, 60)])
def test_a_loss_lands_on_its_day_and_hour(year, days, first_of_march):
    times, moment = times_from(f"{year}-01-01", days), f"{year}-03-01T09:30"
    binned = mapped(times, lost_w={moment: 400})
    assert binned.loss_w.shape == (days, 24)
    assert binned.worst == (first_of_march, 9)
    assert binned.loss_w[binned.worst] == binned.loss_w.sum() == 400
    assert times[binned.rows[binned.worst]] == np.datetime64(moment)
    assert dates_of(binned)[first_of_march] == (3, 1)
    assert binned.month_spans[2] == (3, first_of_march, first_of_march + 31)
    assert binned.lit_slots == range(6, 18)


def test_minutes_are_averaged_and_the_worst_of_them_stands_for_its_quarter_hour():
    times = times_from("2023-06-01", 2, 1)
    binned = mapped(times, 1, {"2023-06-02T10:17:30": 150, "2023-06-02T10:29:30": 600})
    assert (binned.loss_w.shape, binned.worst) == ((2, 96), (1, 41))
    assert binned.loss_w[1, 41] == pytest.approx(750 / 15)
    assert times[binned.rows[1, 41]] == np.datetime64("2023-06-02T10:29:30")


@pytest.mark.parametrize("minutes", [5, 10, 20, 30, 45, 180])
def test_no_step_leaves_holes(minutes):
    assert (mapped(times_from("2023-06-01", 3, minutes), minutes).rows >= 0).all()


def test_a_winter_is_not_cut_in_two_and_a_gap_stays_empty():
    binned = mapped(np.concatenate([times_from("2022-12-30", 3), times_from("2023-01-03", 1)]))
    assert dates_of(binned) == [(12, 30), (12, 31), (1, 1), (1, 2), (1, 3)]
    assert (binned.rows >= 0).all(axis=1).tolist() == [True, True, True, False, True]


def test_a_typical_year_on_another_clock_runs_from_january_without_a_leap_day():
    months = [times_from("2011-01-01", 31), times_from("2008-02-01", 28)]
    times = np.concatenate([*months, times_from("2015-03-01", 306)])
    for ahead_h in (1, -5):
        dates = dates_of(mapped(times + np.timedelta64(ahead_h, "h")))
        assert (len(dates), dates[0], dates[-1]) == (365, (1, 1), (12, 31))


def test_polar_night_has_a_map():
    times = times_from("2023-12-20", 2)
    binned = year_map(times, 1.0, np.zeros(48), np.zeros(48))
    assert (binned.lit_slots, binned.is_lit.any()) == (range(24), False)
    assert binned.rows[binned.worst] >= 0
