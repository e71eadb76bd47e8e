"""A PV module: its one-diode parameters, bypass diodes, size and cell layout."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, StrictInt, model_validator

from ..language import tr, tr_plural
from .base import Number, Value, WholeNumber, invalid

_Count = Annotated[StrictInt, Field(ge=1, le=2_000), WholeNumber]
_SaturationCurrent = Annotated[Number, Field(ge=1e-30, le=0.1)]
_Ideality = Annotated[Number, Field(ge=0.1, le=20)]
_SeriesResistance = Annotated[Number, Field(ge=0, le=1_000)]
_ShuntResistance = Annotated[Number, Field(ge=0.01)]
_Metres = Annotated[Number, Field(ge=0.001, le=100)]

# What a `pvsyst` module has where it states nothing. The last two are the defaults of pvlib's
# `calcparams_pvsyst`, R_sh_exp and EgRef.
PVSYST_DARK_SHUNT_RATIO = 4.0  # The shunt resistance in the dark over that at 1000 W/m².
PVSYST_SHUNT_EXPONENT = 5.5
SILICON_BAND_GAP_EV = 1.121

_PVSYST_KEYS = (
    *("mu_ideality_per_k", "dark_shunt_resistance_ohm", "shunt_exponent", "band_gap_ev"),
    "recombination",
)


class Diode(Value):
    """A bypass or blocking diode: I = I0·(exp((U − I·Rs)/(ideality·Ut)) − 1).

    Attributes
    ----------
    saturation_current_a : float
        I0. It does not change with temperature. [A]
    ideality : float
        The ideality factor, which multiplies the thermal voltage Ut = kT/q.
    series_resistance_ohm : float
        Rs. [Ω]

    Examples
    --------
    A blocking diode for each string:

    >>> import pvstudio
    >>> diode = pvstudio.Diode(saturation_current_a=1e-9, ideality=1.5, series_resistance_ohm=0.005)
    >>> pvstudio.Array(rows=6, columns=4, blocking_diode=diode).blocking_diode.ideality
    1.5
    """

    saturation_current_a: _SaturationCurrent
    ideality: _Ideality
    series_resistance_ohm: _SeriesResistance


SCHOTTKY_DIODE = Diode(saturation_current_a=3.2e-6, ideality=1.5, series_resistance_ohm=0.02)
SILICON_DIODE = Diode(saturation_current_a=1e-9, ideality=1.5, series_resistance_ohm=0.005)


class Breakdown(Value):
    """Bishop's reverse breakdown, for one cell."""

    factor: Annotated[Number, Field(ge=0, le=1)]
    voltage_v: Annotated[Number, Field(ge=-10_000, le=-0.1)]
    exponent: Annotated[Number, Field(ge=0.5, le=20)]


USUAL_BREAKDOWN = Breakdown(factor=0.002, voltage_v=-20.0, exponent=3.28)
BACK_CONTACT_BREAKDOWN = USUAL_BREAKDOWN.replace(voltage_v=-4.0)


class Recombination(Value):
    """A thin film loses Iph·d2mutau_v/(cells_in_series·built_in_voltage_v − Ud) of its current."""

    d2mutau_v: Annotated[Number, Field(gt=0, le=1_000)]
    built_in_voltage_v: Annotated[Number, Field(ge=0.1, le=10)]


class Module(Value):
    """Electrical values are those of the whole module at 1000 W/m² and 25 °C.

    Attributes
    ----------
    name : str, optional
    model : str
        How light and temperature change the parameters: "villalva", "cec" (as pvlib's
        `calcparams_cec`) or "pvsyst" (as `calcparams_pvsyst`).
    cells_in_series : int
        A half-cut module has half as many as it shows.
    photocurrent_a : float
        Iph, pvlib's I_L_ref. [A]
    saturation_current_a : float
        I0, pvlib's I_o_ref. [A]
    ideality : float
        Of one cell. It is pvlib's gamma_ref, or a_ref over cells_in_series·kT/q.
    series_resistance_ohm : float
        Rs, pvlib's R_s. [Ω]
    shunt_resistance_ohm : float or None
        Rsh, pvlib's R_sh_ref. None is infinite. [Ω]
    alpha_isc_a_per_k : float, default 0
        The temperature coefficient of the current, pvlib's alpha_sc. [A/K]
    adjust_pct : float, default 0
        Only "cec" uses it. It lowers that coefficient, as pvlib's Adjust. [%]
    mu_ideality_per_k : float, optional
        Only for "pvsyst": the ideality's change with temperature, mu_gamma; 0 if not given. [1/K]
    dark_shunt_resistance_ohm : float, optional
        Only for "pvsyst": Rsh in the dark, R_sh_0; four times Rsh if not given. [Ω]
    shunt_exponent : float, optional
        Only for "pvsyst": how quickly Rsh falls with light, R_sh_exp; 5.5 if not given.
    band_gap_ev : float, optional
        Only for "pvsyst": EgRef; 1.121 if not given. [eV]
    bypass_diodes : int
        How many there are. It may be 0.
    bypass_diode : Diode, default a Schottky diode
    length_m, width_m : float
        The length lies along the string. [m]
    cell_rows, cell_columns : int, optional
        The cells as they are seen. Without them, each bypass diode has one column.
    half_cut : bool, default False
        Whether the upper and lower half of each bypass group are in parallel.
    breakdown : dict, optional
        One cell's reverse breakdown (Bishop 1988), with the keys "factor", "voltage_v" [V], which
        is negative, and "exponent". Without it, cells never break down.
    bypass_columns : sequence of int, optional
        How many cell columns each diode protects, where they differ.
    recombination : dict, optional
        Only for "pvsyst": a thin film's loss (Merten et al. 1998), with the keys "d2mutau_v" for
        the module and "built_in_voltage_v" for one cell. [V]

    Examples
    --------
    The NAPS NP190GKg, which is rated at 190 W:

    >>> import pvstudio
    >>> module = pvstudio.Module(
    ...     model="villalva",
    ...     cells_in_series=54,
    ...     photocurrent_a=8.034,
    ...     saturation_current_a=8.417e-8,
    ...     ideality=1.3,
    ...     series_resistance_ohm=0.329,
    ...     shunt_resistance_ohm=188.0,
    ...     bypass_diodes=3,
    ...     length_m=1.475,
    ...     width_m=0.986,
    ... )
    >>> alone = pvstudio.Scenario(module=module, array=pvstudio.Array(rows=1, columns=1))
    >>> round(pvstudio.solve(alone).p_mpp_w)
    190
    """

    name: str = ""
    model: Literal["villalva", "cec", "pvsyst"]
    cells_in_series: _Count
    photocurrent_a: Annotated[Number, Field(gt=0, le=1_000)]
    saturation_current_a: _SaturationCurrent
    ideality: _Ideality
    series_resistance_ohm: _SeriesResistance
    shunt_resistance_ohm: _ShuntResistance | None
    alpha_isc_a_per_k: Annotated[Number, Field(ge=-1, le=1)] = 0.0
    adjust_pct: Annotated[Number, Field(ge=-1_000, le=1_000)] = 0.0
    mu_ideality_per_k: Annotated[Number, Field(ge=-0.1, le=0.1)] | None = None
    dark_shunt_resistance_ohm: _ShuntResistance | None = None
    shunt_exponent: Annotated[Number, Field(ge=0.01, le=100)] | None = None
    band_gap_ev: Annotated[Number, Field(ge=0.1, le=5)] | None = None
    bypass_diodes: Annotated[StrictInt, Field(ge=0, le=2_000), WholeNumber]
    bypass_diode: Diode = SCHOTTKY_DIODE
    length_m: _Metres
    width_m: _Metres
    cell_rows: _Count | None = None
    cell_columns: _Count | None = None
    half_cut: StrictBool = False
    breakdown: Breakdown | None = None
    bypass_columns: tuple[_Count, ...] | None = None
    recombination: Recombination | None = None

    @property
    def cell_grid(self) -> tuple[int, int]:
        """Rows and columns of cells. With no stated grid, each diode has one column."""
        if self.cell_rows and self.cell_columns:
            return self.cell_rows, self.cell_columns
        columns = max(self.bypass_diodes, 1)
        return max(self.cells_in_series // columns, 1) * (2 if self.half_cut else 1), columns

    @property
    def group_columns(self) -> tuple[int, ...]:
        """The cell columns under each bypass diode. Without diodes, all are one group."""
        groups = max(self.bypass_diodes, 1)
        return self.bypass_columns or (self.cell_grid[1] // groups,) * groups

    @property
    def has_whole_grid(self) -> bool:
        """False when there is no stated grid and the diodes do not divide the cells."""
        rows, columns = self.cell_grid
        return rows * columns == self.cells_in_series * (2 if self.half_cut else 1)

    @model_validator(mode="after")
    def _check_layout(self) -> Self:
        if self.bypass_diodes > self.cells_in_series:
            raise invalid(tr("there are more diodes than cells"), "bypass_diodes")
        if (self.cell_rows is None) != (self.cell_columns is None):
            raise invalid(tr("give both cell_rows and cell_columns, or neither"))
        if self.cell_rows is None or self.cell_columns is None:
            return self
        if self.half_cut and self.cell_rows % 2:
            raise invalid(tr("a half-cut module needs an even number of rows"), "cell_rows")
        if not self.has_whole_grid:
            cells = self.cells_in_series
            if self.half_cut:
                message = tr_plural(
                    "{rows} × {columns} does not fit {count} cell in series, cut in two",
                    "{rows} × {columns} does not fit {count} cells in series, each cut in two",
                    cells,
                )
            else:
                message = tr_plural(
                    "{rows} × {columns} does not fit {count} cell in series",
                    "{rows} × {columns} does not fit {count} cells in series",
                    cells,
                )
            raise invalid(
                message.format(rows=self.cell_rows, columns=self.cell_columns, count=cells),
                "cell_rows",
            )
        return self

    @model_validator(mode="after")
    def _check_groups(self) -> Self:
        groups, diodes, columns = self.bypass_columns, self.bypass_diodes, self.cell_columns
        if groups is None:
            if diodes and columns and columns % diodes:
                message = tr_plural(
                    "{diodes} diodes do not divide {columns} cell column. "
                    "For uneven groups, give bypass_columns",
                    "{diodes} diodes do not divide {columns} cell columns. "
                    "For uneven groups, give bypass_columns",
                    columns,
                )
                raise invalid(message.format(diodes=diodes, columns=columns), "bypass_diodes")
        elif columns is None:
            raise invalid(
                tr("the module needs cell_rows and cell_columns for this"), "bypass_columns"
            )
        elif len(groups) != diodes:
            message = tr_plural(
                "needs one number for {count} bypass diode, but has {found}",
                "needs one number for each of {count} bypass diodes, but has {found}",
                diodes,
            )
            raise invalid(message.format(count=diodes, found=len(groups)), "bypass_columns")
        elif sum(groups) != columns:
            message = tr_plural(
                "adds up to {total}, but there is {count} cell column",
                "adds up to {total}, but there are {count} cell columns",
                columns,
            )
            raise invalid(message.format(total=sum(groups), count=columns), "bypass_columns")
        return self

    @model_validator(mode="after")
    def _check_model(self) -> Self:
        for key in _PVSYST_KEYS:
            if self.model != "pvsyst" and getattr(self, key) is not None:
                message = tr('belongs to the "pvsyst" model, not "{model}"')
                raise invalid(message.format(model=self.model), key)
        drift = self.mu_ideality_per_k or 0.0
        if min(self.ideality - 85 * drift, self.ideality + 125 * drift) < 0.1:
            raise invalid(
                tr("takes the ideality below 0.1 between −60 and 150 °C"), "mu_ideality_per_k"
            )
        loss = self.recombination
        if loss and loss.d2mutau_v > self.cells_in_series * loss.built_in_voltage_v / 2:
            raise invalid(tr("this would take over half of the photocurrent"), "recombination")
        return self
