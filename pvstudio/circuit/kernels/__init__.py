"""The solver's inner loops, compiled by numba.

For a whole curve:

    device       the one-diode equation, and tables of I(U) made from it
    alike        many devices' tables, each begun from a similar one
    exact        the same equation solved at single points
    table        a table read as a smooth curve
    algebra      tables added in series and in parallel
    network      Newton's method for any other circuit of tables
    reading      many elements' tables, read again and again
    star_mesh    the linear step of that method, by sparse elimination
    sweep        that circuit's whole curve, peaks and end points
    survey       single passes over an array's modules, in place of many small NumPy calls
    units        tables that each have a tracker of their own

For the global peak alone, in many states of light:

    atlas        modules at many levels of light, on one grid of voltages
    look_up      an element's curve and power in an atlas, at any light
    chains       strings in parallel or rows in series, solved from an atlas
    ceiling      a rough curve of those, which shows where a peak can be
    peak_search  where to solve a curve next, to find its global peak
    peaks        that search, for chains and for any network

Under the sun:

    rays         the shadows of convex bodies on cells
    levels       modules with a few levels of light on their cells, many at once
    smooth       coarse tables added as cubics, for those

A current is positive where a device generates. Names end in their unit: _v, _a, _w, _ohm and
_siemens. A slope is dI/dU, in siemens. docs/model.md gives the sources in full. A constant that
is "chosen by trial" has no derivation, and only the tests vouch for its size.
"""
