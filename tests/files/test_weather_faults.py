"""Gaps, odd calendars, wrong clocks and missing parts of the light."""

import numpy as np
import pandas as pd
import pytest

from pvstudio import InputError
from pvstudio.files.weather.frames import weather_in_frame
from pvstudio.files.weather.reader import MAX_WEATHER_BYTES, read_weather
from pvstudio.light.skies import clear_year, clock_shift_h, is_elsewhere, shifted, skies_of
from pvstudio.model.limits import MAX_WEATHER_ROWS
from pvstudio.model.sun.site import Location
from tests.made_up_weather import HOUR, PLACE, epw, nsrdb_in_utc, pvgis_csv, rows, sam, titled
from tests.outside_data import outside

NOON = 12


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "weather").write_text(text, "utf-8")
        return read_weather(tmp_path / "weather")

    return read


def said(result, words):
    return [warning for warning in result.warnings if words in warning]


def frame_of(these):
    return pd.DataFrame(these).set_index("time").tz_localize("Etc/GMT-1")


def hourly(start, hours, freq="h"):
    return pd.DataFrame({"ghi": 0.0}, pd.date_range(start, periods=hours, freq=freq, tz="UTC"))


@pytest.mark.parametrize("mark", [-999, 9999])
def test_gaps_in_the_light_are_counted_and_dark(read, mark):
    these = list(rows())
    these[10:13] = [row._replace(ghi=mark, dni=mark, dhi=mark) for row in these[10:13]]
    skies = skies_of(read(epw(these)), PLACE)
    assert said(skies, "3 rows have a gap in place of their light")
    assert np.array(skies.daylight)[:, 10:13].max() == 0
    assert skies.daylight.ghi_w_m2[13] == these[13].ghi > 0


def test_a_gap_in_one_part_of_the_light_is_worked_out_from_the_others(read):
    these = list(rows())
    for index, part in enumerate(("ghi", "dni", "dhi"), 10):
        these[index] = these[index]._replace(**{part: 9999})
    skies = skies_of(read(epw(these)), PLACE)
    assert said(skies, "3 rows have a gap in GHI, DNI or DHI")
    np.testing.assert_allclose(np.array(skies.daylight).T, [row[1:4] for row in rows()], atol=1)


def test_gaps_in_the_air_and_the_wind_are_bridged(read):
    these = list(rows())
    these[2], these[3] = these[2]._replace(air=99.9), these[3]._replace(wind=999)
    weather = read(epw(these))
    assert said(weather, "2 rows have a gap in the air temperature or the wind")
    assert (weather.air_c[2], weather.wind_m_s[3]) == pytest.approx((rows()[2].air, rows()[3].wind))


def test_a_leap_day_counts_whatever_the_header_says(read):
    weather = read(epw(rows("2016-02-28")))
    assert len(weather.times) == 72
    assert weather.times[24] == np.datetime64("2016-02-29T00:30")


def test_a_leap_year_is_whole_with_or_without_its_leap_day():
    frame = hourly("2016", 8784)
    for kept in (frame, frame[frame.index.day_of_year != 60]):
        weather = weather_in_frame(kept.assign(temp_air=5, wind_speed=1))
        assert (len(weather.times), weather.warnings) == (len(kept), ())


def test_of_several_years_the_first_twelve_months_are_used():
    weather = weather_in_frame(hourly("2017-07-01", 3 * 8760))
    assert (len(weather.times), weather.times[-1]) == (8760, np.datetime64("2018-06-30T23"))
    assert said(weather, "twelve months from 2017-07-01")
    weather = weather_in_frame(hourly("2017", 8761))
    assert (len(weather.times), said(weather, "more than a year")) == (8760, [])


def test_rows_may_be_missing_repeated_or_newest_first(read):
    weather = read(titled([*rows()[:10], *rows()[15:], rows()[20]][::-1]))
    assert weather.ghi_w_m2.tolist() == [row.ghi for row in (*rows()[:10], *rows()[15:])]
    assert said(weather, "5 rows are missing")
    assert said(weather, "1 row repeats")


def test_a_logger_may_sleep_at_night(read):
    assert read(titled(row for row in rows() if row.ghi)).step_h == 1


def test_uneven_and_repeated_times_are_refused():
    with pytest.raises(InputError, match="not evenly spaced"):
        weather_in_frame(pd.concat([hourly("2019-01", 300, "10min"), hourly("2019-02", 200)]))
    with pytest.raises(InputError, match="same time"):
        weather_in_frame(pd.concat([hourly("2019", 50)] * 2))
    assert said(weather_in_frame(hourly("2019", 50, "3h")), "3 hours apart")


def test_light_in_another_unit_is_refused(read):
    with pytest.raises(InputError, match="not W/m²"):
        read(titled(row._replace(ghi=3.6 * row.ghi) for row in rows()))


def test_too_much_is_refused_before_it_is_read(tmp_path):
    path = tmp_path / "weather"
    path.write_bytes(b"x\n" * (MAX_WEATHER_ROWS + 2000))
    with pytest.raises(InputError, match="600,000"):
        read_weather(path)
    with path.open("wb") as stream:
        stream.truncate(MAX_WEATHER_BYTES + 1)
    with pytest.raises(InputError, match="150 MB"):
        read_weather(path)
    with pytest.raises(InputError, match="600,000"):
        weather_in_frame(hourly("2019", MAX_WEATHER_ROWS + 1, "s"))


@pytest.mark.parametrize("late_h", [0, 0.5, -0.5, 1, -1, 8, -11])
def test_a_wrong_clock_is_named_but_not_changed(read, late_h):
    weather = read(nsrdb_in_utc(row._replace(time=row.time + late_h * HOUR) for row in rows()))
    skies = skies_of(weather, PLACE)
    assert clock_shift_h(weather, PLACE) == -late_h
    assert skies.local_times[0] == rows()[0].time + late_h * HOUR
    minutes = f"{-60 * late_h:+.0f} minutes".replace("-", "−")
    assert len(said(skies, "clock")) == len(said(skies, minutes)) == bool(late_h)
    mended = skies_of(shifted(weather, -late_h), PLACE)
    assert (mended.local_times[0], said(mended, "clock")) == (rows()[0].time, [])


def test_with_ghi_alone_a_wrong_zone_is_found_but_cloudy_afternoons_are_no_alarm():
    frame = frame_of(rows())[["ghi"]]
    assert clock_shift_h(weather_in_frame(frame.shift(5, "h")), PLACE) == -5
    frame.loc[frame.index.hour > NOON, "ghi"] *= 0.2
    assert clock_shift_h(weather_in_frame(frame), PLACE) == 0


@pytest.mark.parametrize("absent", ["ghi", "dni", "dhi"])
def test_a_missing_part_follows_from_the_other_two(absent):
    skies = skies_of(weather_in_frame(frame_of(rows()).drop(columns=absent)), PLACE)
    is_high = skies.sun.elevation_deg > 15
    expected = np.array([row[1:4] for row in rows()])[is_high]
    np.testing.assert_allclose(np.array(skies.daylight).T[is_high], expected, atol=2)
    assert not said(skies, "Erbs")


@pytest.mark.parametrize("unknown", [9999, 0])
def test_ghi_alone_is_split_after_erbs(read, unknown):
    """Their diffuse share is 1 − 0.09·kt under cloud, and 0.165 above kt = 0.8."""
    these = [row._replace(dni=unknown, dhi=unknown) for row in rows()]
    these[NOON], these[NOON + 24] = (
        these[NOON]._replace(ghi=122),
        these[NOON + 24]._replace(ghi=1050),
    )
    skies = skies_of(read(epw(these)), PLACE)
    ghi, dni, dhi = skies.daylight
    assert said(skies, "Erbs")
    assert (dhi[NOON], dhi[NOON + 24]) == pytest.approx((122 * 0.991, 1050 * 0.165), rel=1e-3)
    np.testing.assert_allclose(dhi + dni * skies.sun.cos_zenith, ghi, atol=1e-6)


def test_the_polar_night_is_dark_and_no_fault():
    svalbard = Location(78.2, 15.6, 1.0)
    skies = skies_of(
        weather_in_frame(frame_of(rows("2019-12-20", place=svalbard))[["ghi"]]), svalbard
    )
    assert not np.any(skies.daylight)
    assert not said(skies, "clock")


def test_the_weather_s_own_place_is_used_and_a_far_site_is_told(read):
    weather, far = read(sam(rows())), Location(46.5, 8.25, 3.0)
    skies = skies_of(weather, far)
    assert skies.location == PLACE
    assert said(skies, "111 km")
    assert not said(skies_of(weather, Location(45.6, 8.3, 1.0)), "km")
    assert not is_elsewhere(Location(0, 179.9, 12), Location(0, -179.9, -12))


def test_a_site_nearby_gives_its_clock_only_to_a_file_that_has_none(read):
    site = PLACE._replace(utc_offset_h=2.0)
    assert skies_of(read(pvgis_csv(rows())), site).local_times[0] == rows()[0].time + HOUR
    assert skies_of(read(nsrdb_in_utc(rows())), site).local_times[0] == rows()[0].time


def test_a_clear_year_is_pvlib_s_and_says_that_it_is_an_upper_bound():
    from pvlib.location import Location as Place

    weather = clear_year(PLACE)
    times = pd.DatetimeIndex(weather.times).tz_localize("Etc/GMT-1")
    theirs = Place(45.5, 8.25, altitude=250).get_clearsky(times, linke_turbidity=3.0)
    np.testing.assert_allclose(weather.ghi_w_m2, theirs["ghi"], atol=0.5)
    assert "upper bound" in weather.name
    assert said(skies_of(weather, PLACE), "") == said(weather, "upper bound") != []


def skies_in(name):
    weather = read_weather(outside(f"weather/{name}"))
    return skies_of(weather, weather.location)


def test_los_angeles_is_stamped_an_hour_late():
    (warning,) = skies_in("los_angeles_sam_15min.csv").warnings
    assert "−60 minutes (−1 h)" in warning


def test_zurich_has_a_leap_day_and_120_gaps():
    skies = skies_in("zurich_2016_leap.epw")
    assert (len(skies.local_times), np.min(skies.daylight)) == (8784, 0)
    assert said(skies, "120 rows have a gap")


def test_fairbanks_has_only_ghi_and_is_in_utc():
    skies = skies_in("nsrdb_psm4_fairbanks_ghi_only_utc.csv")
    assert said(skies, "Erbs")
    assert not said(skies, "clock")
    assert skies.local_times[0] == np.datetime64("2022-12-31T15:00")
    assert skies.daylight.ghi_w_m2[skies.sun.elevation_deg < -5].max() < 5
