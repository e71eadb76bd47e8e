"""What the dialog shows of one module. It is worked out on a worker."""

from collections.abc import Callable
from typing import Any, NamedTuple

from pvstudio.circuit.cancel import Cancel
from pvstudio.model.base import Bools
from pvstudio.model.datasheet import Datasheet, ModuleRecord, Rating
from pvstudio.model.override_edits import with_module
from pvstudio.model.scenario import Scenario

from ...shared.charts.series import Series

_IRRADIANCES_W_M2, _TEMPERATURES_C = (1000, 600, 200), (0, 25, 75)


class Preview(NamedTuple):
    record: ModuleRecord
    annotated: ModuleRecord  # With sentences on the stated figures that it misses.
    is_new: bool
    rating: Rating
    by_light: list[Series]
    by_temperature: list[Series]
    figures: dict[str, float]
    losing_shade: int  # Modules that would lose all their shade on cells.
    old_grid: tuple[int, int] | None  # Of the cells of a shaded module, if that changes.


def preview_of(
    make: Callable[[], ModuleRecord],
    is_new: bool,
    scenario: Scenario,
    places: Bools | None,
    cancel: Cancel,
) -> Preview:
    from pvstudio.circuit.one_module import OneModule
    from pvstudio.studies.module_figures import datasheet_figures, with_deviation_notes

    record = make()
    by_light = [
        Series(f"{light} W/m²", *OneModule(record.module, light).curve(), dashes=index)
        for index, light in enumerate(_IRRADIANCES_W_M2)
    ]
    by_temperature = [
        Series(
            f"{celsius} °C",
            *OneModule(record.module, 1000, celsius).curve(),
            colour=1,
            dashes=(1, 0, 2)[index],
        )
        for index, celsius in enumerate(_TEMPERATURES_C)
    ]
    rating, figures = OneModule(record.module).rating(), datasheet_figures(record.module)
    losing_shade = len(scenario.cell_shade) - len(
        with_module(scenario, record.module, places).cell_shade
    )
    shaded = (
        each
        for each in scenario.cell_shade
        if places is None or places[each.row - 1, each.column - 1]
    )
    grids = ((len(each.shade), len(each.shade[0])) for each in shaded)
    old_grid = next((grid for grid in grids if grid != record.module.cell_grid), None)
    return Preview(
        record,
        with_deviation_notes(record),
        is_new,
        rating,
        by_light,
        by_temperature,
        figures,
        losing_shade,
        old_grid,
    )


def fitted_to_datasheet(values: dict[str, Any]) -> ModuleRecord:
    from pvstudio.studies.datasheet_fit import fit_datasheet, require_falling_coefficients

    sheet = Datasheet.model_validate(values)
    require_falling_coefficients(sheet)
    return fit_datasheet(sheet)
