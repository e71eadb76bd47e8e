"""Small files in the formats of public stations. Each holds the same three values."""

GLOBAL_W_M2 = [812, 655, 300]
ROWS = list(enumerate(GLOBAL_W_M2))


def _noaa(minute, values):
    stamp = f" 2024 155  6  3 18{minute:3d}{18 + minute / 60:7.3f}  25.10"
    return stamp + "".join(f"{value:8.1f} 0" for value in values)


def _bsrn(minute, w_m2):
    return [
        f"  3 {1080 + minute:4d}  {w_m2:5d}   1.0{w_m2:5d}{w_m2:5d}    700   1.0  699  701",
        "            110   0.5  109  111    350   0.2  349  351     21.5  40.0  950",
    ]


STATIONS = {
    "SURFRAD": [
        " Somewhere",
        "   40.05 -105.20 1500 m version 1",
        *(_noaa(minute, [w_m2, 150, 700, 110, *[20] * 16]) for minute, w_m2 in ROWS),
    ],
    "SOLRAD": [
        " Somewhere",
        "   35.00000 -106.50000 1500 -7  version 1",
        *(_noaa(minute, [w_m2, 700, 110, 60, 43]) + "     0.400" * 4 for minute, w_m2 in ROWS),
    ],
    "CRN": [
        f"50000 20240603 18{5 * step:02} 20240603 11{5 * step:02}      3 -111.00   32.00    21.5"
        f"     0.0{w_m2:7d} 0    30.0 C 0    40 0 -99.000 -9999.0  1100 0   2.00 0"
        for step, w_m2 in ROWS
    ],
    "SRML": [
        "90000\t2024\t2010\t0\t1000\t0\t9300\t0",
        *(f"155\t{1101 + minute}\t700\t12\t{w_m2}\t12\t21.5\t12" for minute, w_m2 in ROWS),
    ],
    "BSRN": [
        *("*U0001", " 99  6 2024  1", "*U0004", " -1 -1 -1", " 13  1", "Somewhere"),
        *("XXX".ljust(21) + "XXX", "XXX".ljust(16) + "XXX", " 136.800 186.900  490 XXXXX"),
        *(" -1 -1 -1", "   0  1  90  2  -1 -1", "*U0100"),
        *(line for row in ROWS for line in _bsrn(*row)),
    ],
    "MIDC": [
        "DATE (MM/DD/YYYY),MST,Temperature [deg C],Direct NIP [W/m^2],Global PSP [W/m^2]",
        *(f"06/03/2024,11:0{minute},21.5,700,{w_m2}" for minute, w_m2 in ROWS),
    ],
    "MIDC, raw, with more values than titles": [
        ",Year,DOY,CST,Battery [VDC],Global (stdev) [W/m^2],Global Horizontal [W/m^2]",
        *(f"0,2024,155,{(1159, 1200, 1201)[i]},13.5,0.1,{w_m2},-7999" for i, w_m2 in ROWS),
    ],
}
