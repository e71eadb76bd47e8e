"""The terms of the sun, the site and the year."""

from pvstudio.language import tr

from .term import Term, term


def terms() -> dict[str, Term]:
    return _of_the_sky() | _of_the_site() | _of_the_year()


def _of_the_sky() -> dict[str, Term]:
    return {
        "azimuth": term(
            tr("Azimuth", "glossary"),
            tr(
                "An azimuth is a compass direction, counted clockwise from north. East is 90°, "
                "south is 180° and west is 270°."
            ),
            tr("azimuth, azimuths", "spellings, with commas"),
        ),
        "elevation": term(
            tr("Elevation", "glossary"),
            tr(
                "The elevation says how high something stands in the sky. It is 0° level with "
                "your eyes and 90° straight above you."
            ),
            tr("elevation, elevations", "spellings, with commas"),
        ),
        "direct-light": term(
            tr("Direct light", "glossary"),
            tr(
                "Direct light comes straight from the sun and casts sharp shadows. It is "
                "measured on a surface that faces the sun, and is then called DNI."
            ),
            tr("direct light, direct sunlight, DNI", "spellings, with commas"),
        ),
        "diffuse-light": term(
            tr("Diffuse light", "glossary"),
            tr(
                "Diffuse light comes from the whole sky, so it also reaches into shadows. It is "
                "measured on level ground, and is then called DHI."
            ),
            tr("diffuse light, light from the sky, DHI", "spellings, with commas"),
        ),
        "clear-sky": term(
            tr("Clear sky", "glossary"),
            tr(
                "A clear sky has no clouds at all. Its light is worked out from the height of "
                "the sun, and is not measured."
            ),
            tr("clear sky, clear skies", "spellings, with commas"),
        ),
        "solstice": term(
            tr("Solstice", "glossary"),
            tr(
                "The solstices are the longest and the shortest day of the year. They fall "
                "around 21 June and 21 December."
            ),
            tr("solstice, solstices", "spellings, with commas"),
        ),
        "equinox": term(
            tr("Equinox", "glossary"),
            tr(
                "At an equinox, day and night are equally long. That happens around 20 March "
                "and 22 September."
            ),
            tr("equinox, equinoxes", "spellings, with commas"),
        ),
    }


def _of_the_site() -> dict[str, Term]:
    return {
        "latitude": term(
            tr("Latitude", "glossary"),
            tr(
                "The latitude says how far a place lies from the equator. It is positive in the "
                "north and negative in the south."
            ),
            tr("latitude, latitudes", "spellings, with commas"),
        ),
        "longitude": term(
            tr("Longitude", "glossary"),
            tr(
                "The longitude says how far east or west of Greenwich a place lies. It is "
                "positive in the east and negative in the west."
            ),
            tr("longitude, longitudes", "spellings, with commas"),
        ),
        "time-zone": term(
            tr("Time zone", "glossary"),
            tr(
                "The time zone says how many hours the local clock is ahead of world time (UTC). "
                "Daylight saving is left out."
            ),
            tr("time zone, time zones, UTC", "spellings, with commas"),
        ),
        "albedo": term(
            tr("Albedo", "glossary"),
            tr(
                "The albedo is the share of the light that the ground reflects. Grass has about "
                "0.2, and fresh snow about 0.8."
            ),
            tr("albedo", "spellings, with commas"),
        ),
        "horizon": term(
            tr("Horizon", "glossary"),
            tr(
                "The horizon is the line where the sky meets distant hills or buildings. It "
                "hides the same part of the sky from every module."
            ),
            tr("horizon, skyline", "spellings, with commas"),
        ),
        "obstacle": term(
            tr("Obstacle", "glossary"),
            tr("An obstacle is a thing near the array that casts a shadow, such as a chimney."),
            tr("obstacle, obstacles", "spellings, with commas"),
        ),
        "rack": term(
            tr("Rack", "glossary"),
            tr(
                "A rack is a group of modules that lie side by side in one plane, such as one "
                "face of a roof or one table in a field."
            ),
            tr("rack, racks", "spellings, with commas"),
        ),
        "portrait": term(
            tr("Portrait", "glossary"),
            tr("A module in portrait stands on its short side. Its long side runs up the slope."),
            tr("portrait", "spellings, with commas"),
        ),
        "landscape": term(
            tr("Landscape", "glossary"),
            tr("A module in landscape lies on its long side. Its short side runs up the slope."),
            tr("landscape", "spellings, with commas"),
        ),
    }


def _of_the_year() -> dict[str, Term]:
    return {
        "kwh": term(
            tr("Kilowatt-hour (kWh)", "glossary"),
            tr(
                "A kilowatt-hour is the energy of 1000 watts for one hour. Electricity is bought "
                "and sold in kilowatt-hours."
            ),
            tr("kWh, kilowatt-hour, kilowatt-hours", "spellings, with commas"),
        ),
        "typical-year": term(
            tr("Typical year", "glossary"),
            tr(
                "A typical year gives the weather of one place for every hour. It is put "
                "together from real months of many years, each chosen for being ordinary."
            ),
            tr("typical year, typical years, TMY", "spellings, with commas"),
        ),
    }
